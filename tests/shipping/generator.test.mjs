// The ready files are what `npm run generate` writes, which it does here in a copy of the project.
import assert from "node:assert/strict";
import { readdirSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import * as ready from "../../whole/argparse.mjs";
import {
  importText,
  smallCopy,
  smallDeclarations,
  smallJavaScript,
  source,
  wholeDeclarations,
  wholeJavaScript,
} from "../support/build.mjs";
import { execute, folderWith, read, root } from "../support/programs.mjs";

const PATHS = [
  ...["small/argparse.d.mts", "small/argparse.mjs", "small/argparse.ts"],
  ...["whole/argparse.d.mts", "whole/argparse.mjs"],
];
const UNTOUCHED = PATHS.map(() => "old");

/** Runs the generator on this source, over files that hold "old". Gives their texts after it. */
async function generate(text) {
  const needed = ["scripts/generate.mjs", "biome.json", ".gitignore"];
  const cwd = folderWith({
    ...Object.fromEntries(needed.map((file) => [file, read(root, file)])),
    ...Object.fromEntries(PATHS.map((path) => [path, "old"])),
    "argparse.ts": text,
  });
  symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"));
  const result = await execute([process.execPath, "scripts/generate.mjs"], { cwd });
  const listed = (folder) => readdirSync(join(cwd, folder)).map((name) => `${folder}/${name}`);
  assert.deepEqual(["small", "whole"].flatMap(listed), PATHS);
  return { ...result, texts: PATHS.map((path) => read(cwd, path)) };
}

test("the files in small/ and whole/ are current", async () => {
  const { status, stderr, texts } = await generate(source);
  assert.equal(status, 0, stderr);
  for (const [index, path] of PATHS.entries()) {
    assert.ok(read(root, path) === texts[index], `${path} is stale: npm run generate`);
  }
});

for (const marker of [
  "---- cut here: parseSimple",
  "---- getopt:",
  "This file can end",
  "Down to the first cut",
  "Down to the second cut",
  "SPDX-",
]) {
  test(`without "${marker}", it says so and leaves the old files`, async () => {
    const { status, stderr, texts } = await generate(source.replace(marker, "Gone"));
    assert.deepEqual([status, texts], [1, UNTOUCHED]);
    assert.match(stderr, RegExp(`^cannot generate: argparse.ts has no line .*${marker}.*\n$`));
  });
}

test("code in a section of types is not lost with that section", async () => {
  const late = "/* Note. */ export function late(): void {}\n";
  const { texts } = await generate(source.replace(/^(?=type NoEntries)/m, late));
  for (const text of texts) assert.match(text, /function late\(\)/);
});

test("an error of the compiler is shown, and leaves the old files", async () => {
  const { status, stderr, texts } = await generate(source.replace(": WordMap {", ": Gone {"));
  assert.deepEqual([status, texts], [1, UNTOUCHED]);
  assert.match(stderr, /Cannot find name 'Gone'/);
});

test("the .ts is the top of the source, and each header has the version and the way to the other", () => {
  assert.ok(source.startsWith(smallCopy));
  const { version } = JSON.parse(read(root, "package.json"));
  for (const path of PATHS) {
    const [header] = read(root, path).split("\n\n");
    assert.ok(header.startsWith(`// ${basename(path)} ${version}: `), header);
    const other = path.startsWith("small") ? "The whole file" : "The small copy";
    assert.match(header, RegExp(`0BSD.*${other}.*repository`, "s"));
  }
});

for (const [folder, typescript, code, declarations] of [
  ["small", smallCopy, smallJavaScript, smallDeclarations],
  ["whole", source, wholeJavaScript, wholeDeclarations],
]) {
  test(`${folder}/argparse.mjs keeps the comment of each function, and that of no type`, () => {
    const commented = (text) =>
      Array.from(text.matchAll(/\*\/\n(?:export )?(?:async )?(\w*) ?(\w*)/g), (it) => it.slice(1));
    const kept = commented(typescript).filter(([kind]) => /^(function|const|class)$/.test(kind));
    assert.ok(kept.some(([, name]) => name === "parseSimple"));
    assert.deepEqual(
      commented(code).filter(([kind, name]) => kind || name),
      kept,
    );
    assert.doesNotMatch(code, /\*\/\n(\n|\/\*\*)/);
    assert.match(declarations, /\*\/\nexport declare function parseSimple/);
  });
}

test("laying out the code leaves the shell scripts inside it unchanged", async () => {
  const plain = await importText(source);
  const spec = { name: "tool", options: { all: false }, commands: { go: { help: "Go" } } };
  for (const shell of ["bash", "zsh", "fish"]) {
    assert.equal(ready.completion(spec, shell), plain.completion(spec, shell));
  }
});
