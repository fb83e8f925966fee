// The shape of the file: its width, and the parts that can be left out.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { bundle, minifiedBytes, source, withoutSections } from "./support/build.mjs";
import { execute, folderWith, programs, root } from "./support/programs.mjs";

test("no line is over 100 columns", () => {
  assert.deepEqual(
    source.split("\n").filter((line) => line.length > 100),
    [],
  );
});

test("what is not imported is shaken away", () => {
  assert.ok(minifiedBytes('export { UsageError } from "./argparse.ts";') < 300);
});

const LAST = ["run", "completion", "split"];
for (const names of [...LAST.map((name) => [name]), LAST]) {
  test(`without ${names.join(", ")}, the rest type-checks and runs`, async () => {
    const folder = folderWith({
      "argparse.ts": withoutSections(...names),
      "package.json": '{ "type": "module" }',
      "tsconfig.json": JSON.stringify({
        extends: join(root, "tsconfig.json"),
        compilerOptions: { types: [] },
        include: ["argparse.ts"],
      }),
    });
    assert.equal((await execute([programs.tsc, "-p", folder])).stdout, "");
    const api = await import(bundle(join(folder, "argparse.ts"), join(folder, "argparse.js")));
    assert.deepEqual(
      LAST.filter((name) => !(name in api)),
      names,
    );
    const spec = { options: { n: api.int } };
    assert.deepEqual(api.parse(spec, ["-n1"]), { n: 1 });
    assert.match(api.tryParse(spec, ["-h"]).text, /-n <int>/);
    assert.match(api.tryParse(spec, ["-nx"]).text, /expected an integer/);
  });
}
