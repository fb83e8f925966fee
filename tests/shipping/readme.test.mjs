// The README's commands, and the code in its tables and traps. docs.test.mjs runs its scripts.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as small from "../../small/argparse.mjs";
import { bool, split, tryParse } from "../../whole/argparse.mjs";
import { folderWith, needs, outputOf, programs, read, root } from "../support/programs.mjs";
import { trySimple } from "../support/simple.mjs";

const readme = read(root, "README.md");

// npm ci and npm test are what runs this file.
test("npm start prints a Map", needs("npm"), async () => {
  const files = ["package.json", "argparse.ts", "examples/getopt.ts"];
  const cwd = folderWith(Object.fromEntries(files.map((file) => [file, read(root, file)])));
  symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"));
  const printed = await outputOf(["sh", "-ec", /npm start .*/.exec(readme)[0]], { cwd });
  assert.match(printed, /^Map\(8\) {.*'-d' => \[ 'e', 'f', 'g' \].*'-p' => \[ 'q r s' \]/ms);
});

/** The pieces of code in the second cell of the row that begins so, each as a function of `v`. */
function codeIn(start) {
  const [row] = RegExp(`(?<=^\\| ${start}.*? \\| ).*`, "m").exec(readme);
  return Array.from(row.matchAll(/`(.*?)`/g), ([, code]) => (v) => {
    const value = /^\w+: /.test(code) ? `{ ${code} }` : code;
    return new Function("v", "bool", `return ${value}`)(v, bool);
  });
}
/** The values of a line on the small copy, or `undefined` if it is refused. */
const simply = (spec, line) => trySimple(small, spec, split(line)).args;

test("the row for an optional operand", () => {
  const spec = { operands: { dir: codeIn("Make an operand")[0]() } };
  assert.deepEqual(
    ["", "''", "-- -a", "a b"].map((line) => simply(spec, line)),
    [{ dir: undefined }, { dir: "" }, { dir: "-a" }, undefined],
  );
});

test("the row for a list", () => {
  const list = codeIn("Take a list")[0]();
  const spec = { options: { tag: list }, operands: { files: list } };
  assert.deepEqual(simply(spec, ""), { tag: [], files: [] });
  assert.deepEqual(simply(spec, "--tag a b --tag= -- -c"), { tag: ["a", ""], files: ["b", "-c"] });
});

test("the row for a flag with a value", () => {
  const spec = { options: { headless: codeIn("Take `--headless")[0]() } };
  assert.deepEqual(
    ["false", "no --headless 1", "''", ""].map((end) => simply(spec, `--headless ${end}`)),
    [{ headless: false }, { headless: true }, undefined, undefined],
  );
});

test("the row for a count agrees with count", () => {
  const pieces = codeIn("Count");
  const [options, count] = [pieces[0], pieces.at(-1)];
  for (const line of ["", "-v", "-vvv", "-v -v --", "-vv --no-v", "-vv --no-v -v"]) {
    const { args } = tryParse({ options: { v: { count: true } } }, split(line));
    assert.equal(count(simply({ options: options() }, line).v), args.v, line);
  }
});

test("the row for CommonJS", needs("node24"), async () => {
  const [required] = /(?<=`)require\([^`]*/.exec(readme);
  const cwd = folderWith({
    "argparse.mjs": read(root, "small/argparse.mjs"),
    "tool.cjs": `console.log(${required}.parseSimple({ options: { n: 1 } }));`,
  });
  assert.equal(await outputOf([programs.node24, "tool.cjs", "-n2"], { cwd }), "{ n: 2 }\n");
});

test("the row for a URL agrees with URL", () => {
  const options = codeIn("Take a URL")[0]();
  for (const text of ["https://example.com/é", "localhost:3000", "example.com", "''", "--"]) {
    const { args } = tryParse({ options: { site: URL } }, split(`--site ${text}`));
    assert.equal(simply({ options }, `--site ${text}`)?.site.href, args?.site.href, text);
  }
});

test("a config's value as a default agrees with config", () => {
  const [code] = /(?<=`){[^`]*config\.minify[^`]*/.exec(readme);
  for (const config of [{}, { minify: true }, { minify: false }]) {
    const options = { minify: new Function("config", `return ${code}`)(config) };
    for (const line of ["", "--minify", "--no-minify", "--minify=maybe"]) {
      const { args } = tryParse({ options: { minify: false } }, { argv: split(line), config });
      assert.deepEqual(simply({ options }, line), args, line);
    }
  }
});
