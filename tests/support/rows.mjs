// Runs the rows of argparse.test.ts on another text of the module.
import assert from "node:assert/strict";
import { folderWith, outputOf, read, root } from "./programs.mjs";

export async function passesRows(javascript) {
  const tests = read(root, "argparse.test.ts").replace('"./argparse.ts"', '"./argparse.mjs"');
  const cwd = folderWith({ "argparse.mjs": javascript, "rows.mjs": tests });
  const command = [process.execPath, "--test-reporter=tap", "rows.mjs"];
  assert.match(await outputOf(command, { cwd }), /^# pass \d{3}$/m);
}
