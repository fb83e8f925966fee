// The shape of the file: its width, and the parts that can be left out.
import assert from "node:assert/strict";
import { test } from "node:test";
import { minifiedBytes, source } from "./support/build.mjs";

test("no line is over 100 columns", () => {
  assert.deepEqual(
    source.split("\n").filter((line) => line.length > 100),
    [],
  );
});

test("what is not imported is shaken away", () => {
  assert.ok(minifiedBytes('export { UsageError } from "./argparse.ts";') < 300);
});
