// The README's commands for a clone. docs.test.mjs runs its scripts.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folderWith, needs, outputOf, read, root } from "../support/programs.mjs";
import { blocksOf } from "../support/snippets.mjs";

// npm ci and npm test are what runs this file.
test("npm start prints the Map that the README shows", needs("npm"), async () => {
  const blocks = blocksOf("README.md");
  const at = blocks.findIndex(({ text }) => text.includes("npm start"));
  const files = ["package.json", "argparse.ts", "examples/getopt.ts"];
  const cwd = folderWith(Object.fromEntries(files.map((file) => [file, read(root, file)])));
  symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"));
  const printed = await outputOf(["sh", "-ec", /npm start .*/.exec(blocks[at].text)[0]], { cwd });
  assert.equal(printed.slice(printed.indexOf("Map(")), blocks[at + 1].text);
});
