// Writes the three files in small/ from the top of argparse.ts. Run it with: npm run small
// The .ts is the top of the source. For the .mjs, SWC blanks out the types and Biome lays out the
// rest, since tsc and esbuild drop blank lines or comments.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "@swc/wasm-typescript";

const root = fileURLToPath(new URL("..", import.meta.url));
const WHOLE_FILE = `\
// The whole file, which goes on to add \`parse\`, is at the top of the argparse.ts repository.`;
const COMMENTS = /\/\/.*|\/\*[\s\S]*?\*\//g;

try {
  const source = readFileSync(join(root, "argparse.ts"), "utf8");
  const [above, cut] = splitAt(source, /^\/\/ ---- cut here: parseSimple.*\n/m);
  const [header, , body] = splitAt(above, /^(?=\/\/ ---- getopt:)/m);
  const code = withoutTypes(body);
  const types = declarationsHeader(header) + declarations(body);
  // All three are made before any is written, so that a failure leaves the old ones as they were.
  const files = {
    "argparse.ts": above + cut,
    "argparse.mjs": layOut("argparse.mjs", javascriptHeader(header, code) + code),
    "argparse.d.mts": layOut("argparse.d.mts", types, "--expand=never"),
  };
  mkdirSync(join(root, "small"), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, "small", name), text);
} catch (error) {
  console.error(`cannot write small/: ${Object(error).stdout || Object(error).message}`);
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

/** @type {(body: string) => string} */
function withoutTypes(body) {
  const [code, , types] = splitAt(body, /^(?=\/\/ ---- Simple types:)/m);
  // That section is left out whole, so that its comments go too.
  const lost = transformSync(types, { mode: "strip-only" }).code.replace(COMMENTS, "").trim();
  if (lost !== "") throw new Error(`move this above "Simple types": ${lost.split("\n")[0]}`);
  // A type's comment goes with it. That of a stripped overload stays, and lands on the function.
  const typeComment = /^(\/\*\*.*\n( \*.*\n)*|(\/\/ .*\n)+)(?=(export )?(type|interface) )/gm;
  const typed = code.replace(typeComment, "");
  // The stripper puts spaces in place of the types, so every line keeps its number.
  const stripped = transformSync(typed, { mode: "strip-only" }).code.split("\n");
  const lines = typed.split("\n");
  return stripped.filter((line, index) => line.trim() !== "" || lines[index] === "").join("\n");
}

/** @type {(header: string, code: string) => string} */
function javascriptHeader(header, code) {
  const [grammar] = splitAt(header, /^\/\/ This file can end at either cut/m);
  const [, , map] = splitAt(header, /^\/\/ Down to the first cut.*\n/m);
  const [upper, , lower] = splitAt(map, /^\/\/ Down to the second cut.*\n/m);
  const exported = Array.from(code.matchAll(/^export \w+ (\w+)/gm), ([, name]) => name);
  const sections = `${upper}// Below the cut, for typed values, help and errors:\n${lower}`
    .replace(/^\/\/ +Simple types .*\n/m, "")
    .replace(/, (\w+)(?=[\w, ]*\]$)/gm, (item, name) => (exported.includes(name) ? item : ""));
  return `${grammar.replace("argparse.ts", "argparse.mjs")}\
// This is the small copy of argparse.ts, as JavaScript.
${WHOLE_FILE}
// These are the sections, with all that is public in brackets.
//
// Down to the cut, for a Map of words:
${sections}\
// @ts-nocheck: the types are in argparse.d.mts, which can be copied beside this file.
// @ts-self-types="./argparse.d.mts"

`;
}

/** @type {(header: string) => string} */
function declarationsHeader(header) {
  const [, version] = splitAt(header, /(?<=^\/\/ argparse\.ts )[\d.]+/);
  const [, licence] = splitAt(header, /^\/\/ SPDX-.*/m);
  return `// argparse.d.mts ${version}: the types of argparse.mjs, the small copy of argparse.ts.
${licence}
//
// Keep it beside argparse.mjs. Only editors and type checkers read it.
${WHOLE_FILE}

`;
}

/** @type {(body: string) => string} */
function declarations(body) {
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
  const words = ["format", `--stdin-file-path=small/${name}`, ...flags];
  return runTool("@biomejs/biome/bin/biome", words, { cwd: root, input });
}

/** @type {(path: string, words: string[], options: { cwd: string, input?: string }) => string} */
function runTool(path, words, options) {
  const script = join(root, "node_modules", path);
  return execFileSync(process.execPath, [script, ...words], { encoding: "utf8", ...options });
}
