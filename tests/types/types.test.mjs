// Compiles the files in types/ beside a copy of the module, with each compiler.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, test } from "node:test";
import { getoptCopy, smallCopy, source, wholeDeclarations } from "../support/build.mjs";
import { execute, folderWith, needs, programs, root } from "../support/programs.mjs";
import { blocksOf, snippet } from "../support/snippets.mjs";

const fixture = (name) => readFileSync(join(root, "tests/types", name), "utf8");
const many = (count, entry) => Array.from({ length: count }, (_, index) => entry(index)).join(", ");
const KINDS = [
  "80",
  "{ type: int, multiple: true }",
  'oneOf(["a", "b"])',
  '{ type: (text) => [text], help: "" }',
];
const large = `import { int, oneOf, run } from "./argparse.ts";
run(
  {
    options: { ${many(100, (index) => `o${index}: ${KINDS[index % 4]}`)} },
    commands: { ${many(30, (index) => `c${index}: { operands: { a${index}: int } }`)} },
    check: (args) => args.o98,
  },
  { ${many(30, (index) => `c${index}: (args) => args.a${index}.toFixed(args.o97[0])`)} },
);`;

// The README's script, held to the type that the README shows for it.
const { text: shown } = blocksOf("README.md").find(({ language }) => language === "typescript");
const readme = `import { same } from "./same.ts";
${snippet("build.mjs").code.replace("argparse.mjs", "small.ts")}same<${/{.*}/s.exec(shown)}>()(args);`;

const strict = {
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  allowImportingTsExtensions: true,
  noEmit: true,
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
};
const hosted = {
  ...strict,
  lib: ["es2022", "dom"],
  types: ["node"],
  typeRoots: [join(root, "node_modules/@types")],
  skipLibCheck: true,
};
const USERS = ["exact.ts", "simple.ts", "grown.ts", "large.ts", "readme.ts", "wrong.ts"];
const FILES = {
  "argparse.ts": source,
  "first.ts": getoptCopy,
  "small.ts": smallCopy,
  "same.ts": fixture("same.ts"),
  "simple.ts": fixture("simple.ts"),
  "grown.ts": fixture("simple.ts")
    .replaceAll("parseSimple", "parse")
    .replace("small.ts", "argparse.ts"),
  "exact.ts": fixture("exact.ts"),
  "wrong.ts": fixture("wrong.ts"),
  "large.ts": large,
  "readme.ts": readme,
  "bare.json": JSON.stringify({
    compilerOptions: { ...strict, lib: ["es2022"], types: [], noUnusedLocals: true },
    files: ["argparse.ts", "first.ts", "small.ts"],
  }),
  "hosted.json": JSON.stringify({
    compilerOptions: hosted,
    files: USERS,
  }),
  "deno.json": JSON.stringify({
    compilerOptions: { noUncheckedIndexedAccess: true, exactOptionalPropertyTypes: true },
  }),
};
const cwd = folderWith(FILES);
// The same users, of the ready file.
const onReady = USERS.map((name) => [name, FILES[name].replaceAll("argparse.ts", "argparse.mjs")]);
const ready = folderWith({
  ...FILES,
  ...Object.fromEntries(onReady),
  "argparse.d.mts": wholeDeclarations,
});

const marked = fixture("wrong.ts")
  .split("\n")
  .flatMap((line, index) => (line.endsWith("// error") ? [`wrong.ts:${index + 1}`] : []));
const places = (output, pattern) => [
  ...new Set([...output.matchAll(pattern)].map(([, file, line]) => `${file}:${line}`)),
];

for (const name of ["tsc", "tsc 5.4"]) {
  describe(name, needs(name), () => {
    test("no copy needs host typings", async () => {
      assert.deepEqual(await execute([programs[name], "-p", "bare.json"], { cwd }), {
        status: 0,
        stdout: "",
        stderr: "",
      });
    });

    test("beside Node's and the DOM's typings, types are exact and errors point at the mistake", async () => {
      const { stdout } = await execute([programs[name], "-p", "hosted.json"], { cwd });
      assert.deepEqual(places(stdout, /^(\S+)\((\d+),\d+\): error/gm), marked, stdout);
      for (const field of ["shrot", "requierd", "optoins", "env"]) {
        assert.match(stdout, RegExp(`"unknown field": "${field}"`));
      }
      assert.doesNotMatch(stdout, /type 'never'/);
    });

    test("whole/argparse.d.mts gives the same types and errors", async () => {
      const { stdout } = await execute([programs[name], "-p", "hosted.json"], { cwd: ready });
      assert.deepEqual(places(stdout, /^(\S+)\((\d+),\d+\): error/gm), marked, stdout);
    });
  });
}

test("deno check finds the same", needs("deno"), async () => {
  const { stderr } = await execute([programs.deno, "check", "first.ts", ...USERS], {
    cwd,
    env: { NO_COLOR: "1" },
  });
  assert.deepEqual(places(stderr, /^ {4}at file:.*\/(\S+):(\d+):\d+$/gm), marked, stderr);
});

/** What an editor shows for `args` in this statement, where fields may hold `undefined`. */
function hover(statement) {
  const ts = createRequire(import.meta.url)("typescript-5.4");
  const code = `import { int, parse, parseSimple } from "./argparse.ts"; export ${statement}`;
  const path = join(folderWith({ "argparse.ts": source, "hover.ts": code }), "hover.ts");
  const options = { ...strict, exactOptionalPropertyTypes: false, lib: ["es2022"], types: [] };
  const program = ts.createProgram([path], ts.convertCompilerOptionsFromJson(options).options);
  const file = program.getSourceFile(path);
  assert.equal(program.getSemanticDiagnostics(file).length, 0);
  const checker = program.getTypeChecker();
  const [declaration] = file.statements[1].declarationList.declarations;
  const flags = ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  return checker.typeToString(checker.getTypeAtLocation(declaration), undefined, flags);
}

describe("a hover shows plain fields, and no private name", needs("tsc 5.4"), () => {
  for (const [call, shown] of [
    [
      "parse({ options: { n: int }, commands: { a: { operands: { b: String } }, c: {} } })",
      '{ n: number | undefined; b: string; command: "a"; } | { n: number | undefined; command: "c"; }',
    ],
    [
      "parseSimple({ options: { n: int, l: { multiple: true } }, operands: { s: { required: false } } })",
      "{ n: number | undefined; l: string[]; s: string | undefined; }",
    ],
    [
      'parse({ options: { n: { print: undefined, default: 1 }, s: { print: undefined }, b: { print: () => "" } } })',
      "{ n: number; s: string | undefined; b: boolean; }",
    ],
  ]) {
    test(call, () => assert.equal(hover(`const args = ${call};`), shown));
  }
});
