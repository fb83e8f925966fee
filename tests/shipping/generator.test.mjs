// The files in small/ are what `npm run small` writes, which it does here in a copy of the project.
import assert from "node:assert/strict";
import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { smallCopy, smallDeclarations, smallJavaScript, source } from "../support/build.mjs";
import { execute, folderWith, read, root } from "../support/programs.mjs";

const NAMES = ["argparse.d.mts", "argparse.mjs", "argparse.ts"];

/** Runs the generator on this source, over files that hold "old". Gives their texts after it. */
async function generate(text) {
  const needed = ["scripts/small.mjs", "biome.json", ".gitignore"];
  const cwd = folderWith({
    ...Object.fromEntries(needed.map((file) => [file, read(root, file)])),
    ...Object.fromEntries(NAMES.map((name) => [`small/${name}`, "old"])),
    "argparse.ts": text,
  });
  symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"));
  const result = await execute([process.execPath, "scripts/small.mjs"], { cwd });
  assert.deepEqual(readdirSync(join(cwd, "small")), NAMES);
  return { ...result, texts: NAMES.map((name) => read(cwd, "small", name)) };
}

test("the files in small/ are current", async () => {
  const { status, stderr, texts } = await generate(source);
  assert.equal(status, 0, stderr);
  for (const [index, name] of NAMES.entries()) {
    assert.ok(read(root, "small", name) === texts[index], `small/${name} is stale: npm run small`);
  }
});

for (const marker of [
  "---- cut here: parseSimple",
  "---- getopt:",
  "---- Simple types:",
  "This file can end",
  "Down to the first cut",
  "Down to the second cut",
  "SPDX-",
]) {
  test(`without "${marker}", it says so and leaves the old files`, async () => {
    const { status, stderr, texts } = await generate(source.replace(marker, "Gone"));
    assert.deepEqual([status, texts], [1, ["old", "old", "old"]]);
    assert.match(stderr, RegExp(`^cannot write small/: argparse.ts has no line .*${marker}.*\n$`));
  });
}

for (const [place, line] of [
  [/^(?=type NoEntries)/m, "const late = 1;"],
  [/^(?=\/\/ ---- cut here: parseSimple)/m, "/* Note. */ export function late(): void {}"],
]) {
  test(`"${line}" among the types is refused, since the .mjs would lack it`, async () => {
    const { status, stderr, texts } = await generate(source.replace(place, `${line}\n`));
    assert.deepEqual([status, texts], [1, ["old", "old", "old"]]);
    assert.match(stderr, /^cannot write small\/: move this above "Simple types": .*late/);
  });
}

test("an error of the compiler is shown, and leaves the old files", async () => {
  const { status, stderr, texts } = await generate(source.replace(": WordMap {", ": Gone {"));
  assert.deepEqual([status, texts], [1, ["old", "old", "old"]]);
  assert.match(stderr, /Cannot find name 'Gone'/);
});

test("the .ts is the top of the source, and each header has the version and the way to the rest", () => {
  assert.ok(source.startsWith(smallCopy));
  const { version } = JSON.parse(read(root, "package.json"));
  for (const name of NAMES) {
    const [header] = read(root, "small", name).split("\n\n");
    assert.ok(header.startsWith(`// ${name} ${version}: `), header);
    assert.match(header, /0BSD.*The whole file.*repository/s);
  }
});

test("the .mjs keeps the comment of each function, on the function, and that of no type", () => {
  const commented = (text) =>
    Array.from(text.matchAll(/\*\/\n(?:export )?(\w*) ?(\w*)/g), (match) => match.slice(1));
  const code = commented(smallCopy).filter(([kind]) => /^(function|const|class)$/.test(kind));
  assert.ok(code.some(([, name]) => name === "parseSimple"));
  assert.deepEqual(
    commented(smallJavaScript).filter(([kind, name]) => kind || name),
    code,
  );
  assert.doesNotMatch(smallJavaScript, /\*\/\n(\n|\/\*\*)/);
  assert.match(smallDeclarations, /\*\/\nexport declare function parseSimple/);
});
