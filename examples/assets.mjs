// Copies files under names that hold a hash of their content, so that browsers can cache them for
// good, and lists the new names in manifest.json. Try: node assets.mjs --dry-run app.js logo.svg
import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join, parse } from "node:path";
import { int, oneOf, parseSimple } from "../small/argparse.mjs";

/** @type {(path: string) => string} */
function existingFile(path) {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new Error("expected a file");
  return path;
}

/** @type {(text: string) => number} */
function digitCount(text) {
  const count = int(text);
  if (count < 8 || count > 32) throw new Error("expected 8 to 32");
  return count;
}

const { outDir, hash, digits, dryRun, files } = parseSimple({
  help: "Copy files under names that hold a hash of their content, and write manifest.json.",
  options: {
    outDir: { short: "o", default: "dist", placeholder: "dir", help: "Where to write" },
    hash: { type: oneOf(["sha256", "sha1", "md5"]), default: "sha256", help: "The algorithm" },
    digits: { type: digitCount, default: 8, placeholder: "n", help: "Digits of the hash to keep" },
    dryRun: { type: Boolean, short: "n", help: "Print the new names, and write nothing" },
  },
  operands: { files: { type: existingFile, multiple: true, required: true, help: "What to copy" } },
});

/** @type {(path: string) => string} */
function hashedName(path) {
  const { name, ext } = parse(path);
  const digest = createHash(hash).update(readFileSync(path)).digest("hex");
  return `${name}.${digest.slice(0, digits)}${ext}`;
}

/**
 * Escapes the characters that a terminal would obey.
 * @type {(text: string) => string}
 */
function printable(text) {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, encodeURI);
}

try {
  const names = new Map(files.map((file) => [file, hashedName(file)]));
  if (!dryRun) {
    mkdirSync(outDir, { recursive: true });
    for (const [file, name] of names) {
      const copy = join(outDir, name);
      // The content is compared, since a run that was killed can leave half a copy.
      const isThere = existsSync(copy) && readFileSync(copy).equals(readFileSync(file));
      if (!isThere) copyFileSync(file, copy);
    }
    // The manifest comes last, so that it never names a copy that failed.
    const manifest = JSON.stringify(Object.fromEntries(names), null, 2);
    writeFileSync(join(outDir, "manifest.json"), `${manifest}\n`);
  }
  for (const [file, name] of names) console.log(printable(`${file} -> ${join(outDir, name)}`));
} catch (error) {
  console.error(`assets.mjs: ${printable(Object(error).message)}`);
  process.exitCode = 1;
}
