// Writes the files in small/ and whole/ from argparse.ts. Run it with: npm run generate
// small/argparse.ts is the top of the source. For an .mjs, SWC blanks out the types and Biome lays
// out the rest, since tsc and esbuild drop blank lines or comments.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "@swc/wasm-typescript";

const root = fileURLToPath(new URL("..", import.meta.url));
const COMMENTS = /\/\/.*|\/\*[\s\S]*?\*\//g;

/** What a copy calls itself, where it sends the reader for the other, and how it titles its map. */
const SMALL = {
  title: "the small copy",
  other:
    "The whole file, which goes on to add `parse`, is in whole/ of the argparse.ts repository.",
  upper: "Down to the cut, for a Map of words:",
  lower: "Below the cut, for typed values, help and errors:",
};
const WHOLE = {
  title: "the whole file",
  other:
    "The small copy, which ends at the second cut, is in small/ of the argparse.ts repository.",
  upper: "Down to the first cut, for a Map of words:",
  lower: "Down to the second cut, for typed values, help and errors:",
};

try {
  const source = readFileSync(join(root, "argparse.ts"), "utf8");
  const [header, , body] = splitAt(source, /^(?=\/\/ ---- getopt:)/m);
  const [above, cut] = splitAt(body, /^\/\/ ---- cut here: parseSimple.*\n/m);
  // All are made before any is written, so that a failure leaves the old ones as they were.
  const files = {
    "small/argparse.ts": header + above + cut,
    "small/argparse.mjs": javascript(SMALL, header, above),
    "small/argparse.d.mts": declarations(SMALL, header, above),
    "whole/argparse.mjs": javascript(WHOLE, header, body),
    "whole/argparse.d.mts": declarations(WHOLE, header, body),
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(join(root, dirname(path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
} catch (error) {
  console.error(`cannot generate: ${Object(error).stdout || Object(error).message}`);
  process.exitCode = 1;
}

/**
 * The text before a marker, the marker, and the text after it.
 * @type {(text: string, marker: RegExp) => [string, string, string]}
 */
function splitAt(text, marker) {
  const match = marker.exec(text);
  if (match === null) throw new Error(`argparse.ts has no line that matches ${marker}`);
  return [text.slice(0, match.index), match[0], text.slice(match.index + match[0].length)];
}

/** @type {(copy: typeof SMALL, header: string, body: string) => string} */
function javascript(copy, header, body) {
  const sections = withoutTypes(body).split(/^(?=\/\/ ---- )/m);
  // A section that held only types is left out whole, so that its comments go too.
  const kept = sections.filter(
    (text) => text.includes("cut here") || text.replace(COMMENTS, "").trim() !== "",
  );
  const code = withTrueMaps(javascriptHeader(copy, header) + kept.join(""));
  // Specs is such a section.
  return layOut("argparse.mjs", code.replace("read Specs.", "read argparse.d.mts."));
}

/** @type {(body: string) => string} */
function withoutTypes(body) {
  // A type's comment goes with it. That of a stripped overload stays, and lands on the function.
  const typeComment = /^(\/\*\*.*\n( \*.*\n)*|(\/\/ .*\n)+)(?=(export )?(type|interface) )/gm;
  const typed = body.replace(typeComment, "");
  // The stripper puts spaces in place of the types, so every line keeps its number.
  const stripped = transformSync(typed, { mode: "strip-only" }).code.split("\n");
  const lines = typed.split("\n");
  return stripped.filter((line, index) => line.trim() !== "" || lines[index] === "").join("\n");
}

/** @type {(copy: typeof SMALL, header: string) => string} */
function javascriptHeader(copy, header) {
  const [grammar] = splitAt(header, /^\/\/ This file can end at either cut/m);
  const [, , map] = splitAt(header, /^\/\/ Down to the first cut.*\n/m);
  const [upper, , lower] = splitAt(map, /^\/\/ Down to the second cut.*\n/m);
  return `${grammar.replace("argparse.ts", "argparse.mjs")}\
// This is ${copy.title} of argparse.ts, as JavaScript.
// ${copy.other}
// These are the sections, with all that is public in brackets.
//
// ${copy.upper}
${upper}// ${copy.lower}
${lower}\
// @ts-nocheck: the types are in argparse.d.mts, which can be copied beside this file.
// @ts-self-types="./argparse.d.mts"

`;
}

/**
 * Takes out of the maps of sections each section and each export that the code does not have.
 * @type {(code: string) => string}
 */
function withTrueMaps(code) {
  const exported = Array.from(code.matchAll(/^export (?:async )?\w+ (\w+)/gm), ([, name]) => name);
  const row = /^(\/\/ {3}([\w' ]+?) {2,}.*?)(?: \[(.*)\])?\n/gm;
  const map = /^(\/\/ {3}.*\n)*\/\/ {3}.*\]\n(\/\/ {3}.*\n)*/gm;
  return code.replace(map, (rows) =>
    rows.replace(row, (_, start, section, names = "") => {
      if (!code.includes(`// ---- ${section}:`)) return "";
      const values = String(names)
        .split(", ")
        .filter((name) => exported.includes(name));
      return values.length > 0 ? `${start} [${values.join(", ")}]\n` : `${start}\n`;
    }),
  );
}

/** @type {(copy: typeof SMALL, header: string, body: string) => string} */
function declarations(copy, header, body) {
  const [, version] = splitAt(header, /(?<=^\/\/ argparse\.ts )[\d.]+/);
  const [, licence] = splitAt(header, /^\/\/ SPDX-.*/m);
  const text = `\
// argparse.d.mts ${version}: the types of argparse.mjs, ${copy.title} of argparse.ts.
${licence}
//
// Keep it beside argparse.mjs. Only editors and type checkers read it.
// ${copy.other}

${compileTypes(body)}`;
  return layOut("argparse.d.mts", text, "--expand=never");
}

/** @type {(body: string) => string} */
function compileTypes(body) {
  const cwd = mkdtempSync(join(tmpdir(), "argparse-"));
  try {
    writeFileSync(join(cwd, "argparse.mts"), body);
    const flags = ["--declaration", "--emitDeclarationOnly", "--strict", "--target", "es2022"];
    runTool("typescript/bin/tsc", [...flags, "argparse.mts"], { cwd });
    // A list of exports keeps the other types private, like the `export {}` that linters remove.
    const types = body.match(/(?<=^export (type|interface) )\w+/gm)?.sort();
    return readFileSync(join(cwd, "argparse.d.mts"), "utf8")
      .replace(/^export (?=type|interface)/gm, "")
      .replace("export {};", `\nexport type { ${types} };`)
      .replace(/^\/\*\*/gm, "\n$&");
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** @type {(name: string, input: string, ...flags: string[]) => string} */
function layOut(name, input, ...flags) {
  const words = ["format", `--stdin-file-path=${name}`, ...flags];
  return runTool("@biomejs/biome/bin/biome", words, { cwd: root, input });
}

/** @type {(path: string, words: string[], options: { cwd: string, input?: string }) => string} */
function runTool(path, words, options) {
  const script = join(root, "node_modules", path);
  return execFileSync(process.execPath, [script, ...words], { encoding: "utf8", ...options });
}
