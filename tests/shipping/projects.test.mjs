// Each copy passes other projects' linters and compiler settings, with no ignore comments.
import assert from "node:assert/strict";
import { symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, test } from "node:test";
import { getoptCopy, smallCopy, source } from "../support/build.mjs";
import { execute, folderWith, needs, programs, root } from "../support/programs.mjs";

const FILES = { "first.ts": getoptCopy, "small.ts": smallCopy, "argparse.ts": source };
const names = Object.keys(FILES);
const settings = (compilerOptions) =>
  JSON.stringify({
    compilerOptions: {
      target: "es2022",
      module: "esnext",
      lib: ["es2022"],
      types: [],
      noEmit: true,
      ...compilerOptions,
    },
    files: names,
  });
const cwd = folderWith({
  ...FILES,
  "eslint.config.mjs": `import js from "@eslint/js"; import ts from "typescript-eslint";
    export default [js.configs.recommended, ...ts.configs.recommended];`,
  "loose.json": settings({ strict: false }),
  "fussy.json": settings({
    strict: true,
    noPropertyAccessFromIndexSignature: true,
    noImplicitReturns: true,
    noFallthroughCasesInSwitch: true,
    allowUnusedLabels: false,
    isolatedModules: true,
  }),
});
symlinkSync(join(root, "tests/hosts/older/node_modules"), join(cwd, "node_modules"));

describe("no copy causes an error", { concurrency: 2 }, () => {
  for (const [name, ...flags] of [
    ["eslint", "--max-warnings=0", ...names],
    ["deno", "lint", ...names],
    ["biome", "lint", "--error-on-warnings", ...names],
    ["tsc", "-p", "loose.json"],
    ["tsc", "-p", "fussy.json"],
    ["tsc 5.4", "-p", "loose.json"],
  ]) {
    test(`${name} ${flags.join(" ")}`, needs(name), async () => {
      const { status, stdout, stderr } = await execute([programs[name], ...flags], { cwd });
      assert.equal(status, 0, stdout + stderr);
    });
  }
});

test(
  "Babel's TypeScript preset, which Jest uses, compiles it as it comes",
  needs("babel"),
  async () => {
    const babel = createRequire(import.meta.url)(programs.babel);
    const options = { cwd, filename: "argparse.ts", presets: ["@babel/preset-typescript"] };
    writeFileSync(join(cwd, "babel.mjs"), babel.transformSync(source, options).code);
    const { int, parse, UsageError } = await import(join(cwd, "babel.mjs"));
    assert.deepEqual(parse({ options: { n: int } }, ["-n1"]), { n: 1 });
    assert.deepEqual(new UsageError("no").problems, [{ code: "invalid", message: "no" }]);
  },
);

test("it has no ignore comments", () => {
  assert.doesNotMatch(source, /@ts-|(eslint|lint|biome)-(disable|ignore)/);
});
