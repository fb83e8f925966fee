// The file stays small enough to read before pasting.
import assert from "node:assert/strict";
import { test } from "node:test";
import { minifiedBytes, sizes, source } from "./support/build.mjs";

for (const [name, size, limit] of sizes()) {
  test(`${name}: at most ${limit}`, () => assert.ok(size <= limit, `${size}`));
}

test("no line is over 100 columns", () => {
  assert.deepEqual(
    source.split("\n").filter((line) => line.length > 100),
    [],
  );
});

test("what is not imported is shaken away", () => {
  assert.ok(minifiedBytes('export { UsageError } from "./argparse.ts";') < 300);
});
