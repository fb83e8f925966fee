// Each copy passes other projects' linters and compiler settings, and survives their fixes.
import assert from "node:assert/strict";
import { symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, test } from "node:test";
import { transformSync } from "esbuild";
import {
  getoptCopy,
  smallCopy,
  smallDeclarations,
  smallJavaScript,
  source,
  wholeDeclarations,
  wholeJavaScript,
} from "../support/build.mjs";
import {
  execute,
  folderWith,
  needs,
  outputOf,
  programs,
  read,
  root,
} from "../support/programs.mjs";
import { passesRows } from "../support/rows.mjs";

const FILES = { "first.ts": getoptCopy, "small.ts": smallCopy, "argparse.ts": source };
const READY = {
  "argparse.mjs": smallJavaScript,
  "argparse.d.mts": smallDeclarations,
  "whole.mjs": wholeJavaScript,
  "whole.d.mts": wholeDeclarations,
};
const names = Object.keys(FILES);
const allNames = [...names, ...Object.keys(READY)];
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
    files: [...names, "argparse.d.mts", "whole.d.mts"],
  });
const cwd = folderWith({
  ...FILES,
  ...READY,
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
    // typescript-eslint forbids the @ts-nocheck of the .mjs.
    ["eslint", "--max-warnings=0", ...names, "argparse.d.mts", "whole.d.mts"],
    [
      "eslint",
      "--max-warnings=0",
      "--rule=@typescript-eslint/ban-ts-comment: 0",
      "argparse.mjs",
      "whole.mjs",
    ],
    ["deno", "lint", ...allNames],
    ["biome", "lint", "--error-on-warnings", ...allNames],
    ["oxlint", "--deny-warnings", ...allNames],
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

describe("each copy still works after the default fixes", { concurrency: 2 }, () => {
  for (const [name, ...flags] of [
    ["oxlint", "--fix"],
    ["biome", "check", "--write"],
    ["deno", "lint", "--fix"],
  ]) {
    test(`${name} ${flags.join(" ")}`, needs(name), async () => {
      const cwd = folderWith({ ...FILES, ...READY });
      await outputOf([programs[name], ...flags, ...allNames], { cwd });
      await passesRows(read(cwd, "argparse.mjs"));
      // Printed anew, TypeScript whose layout alone has changed is the same JavaScript.
      const code = (text) => transformSync(text, { loader: "ts", minifyWhitespace: true }).code;
      for (const [file, text] of Object.entries({ ...FILES, "whole.mjs": wholeJavaScript })) {
        assert.ok(code(read(cwd, file)) === code(text), file);
      }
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

test("the source has no ignore comments", () => {
  assert.doesNotMatch(source, /@ts-|(eslint|lint|biome)-(disable|ignore)/);
});
