// The README's commands, and the code in its tables. docs.test.mjs runs its scripts.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { split, tryParse } from "../../dist/argparse.js";
import * as small from "../../small/argparse.mjs";
import { folderWith, needs, outputOf, read, root } from "../support/programs.mjs";
import { trySimple } from "../support/simple.mjs";

const readme = read(root, "README.md");
// Away from UTC, so that the two readings of a day differ.
process.env.TZ = "Asia/Tokyo";

// npm ci and npm test are what runs this file.
test("npm start prints a Map", needs("npm"), async () => {
  const files = ["package.json", "argparse.ts", "examples/getopt.ts"];
  const cwd = folderWith(Object.fromEntries(files.map((file) => [file, read(root, file)])));
  symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"));
  const printed = await outputOf(["sh", "-ec", /npm start .*/.exec(readme)[0]], { cwd });
  assert.match(printed, /^Map\(8\) {.*'-d' => \[ 'e', 'f', 'g' \].*'-p' => \[ 'q r s' \]/ms);
});

for (const [key, simply, fully = simply] of [
  ["tags", ["a", "b"]],
  ["v", [true, true, true], 3],
  ["site", new URL("https://example.com")],
  ["since", new Date("2026-01-02T00:00Z"), new Date("2026-01-02T00:00+09:00")],
]) {
  test(`the row for ${key} works on the small copy, and with parse`, () => {
    const row = RegExp(`^\\| \`(.*?)\` \\| \`(${key}: .*?)\`.* \\| \`(.*?)\``, "m");
    const [, line, entry, field] = row.exec(readme);
    const specOf = (text) => ({ options: new Function(`return { ${text} }`)() });
    assert.deepEqual(trySimple(small, specOf(entry), split(line)).args, { [key]: simply });
    assert.deepEqual(tryParse(specOf(`${key}: { ${field} }`), split(line)).args, { [key]: fully });
  });
}
