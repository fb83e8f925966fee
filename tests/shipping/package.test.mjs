// Installs the package outside the checkout, as users would.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import * as api from "../../whole/argparse.mjs";
import { source } from "../support/build.mjs";
import { folderWith, NPMS, needs, outputOf, programs, read, root } from "../support/programs.mjs";
import { RUNTIMES, wordsFor } from "../support/runtimes.mjs";

const manifest = JSON.parse(read(root, "package.json"));
const script = `import { getopt, int, parse } from "argparse.ts";
console.log(getopt().get("-n")?.[0], parse({ options: { n: int } }).n);`;
const typed = `import { command, int, parse } from "argparse.ts";
export const spec = command({ options: { n: { type: int, default: 1 } } });
export const n: number = parse(spec).n;
// @ts-expect-error
parse(spec).m;`;

const succeed = (cwd, ...command) => outputOf(command, { cwd });

/** A repository of the working files, with the tag v1. */
async function repository() {
  const folder = folderWith();
  for (const file of ["argparse.ts", "whole", "package.json", "package-lock.json", "LICENSE"]) {
    cpSync(join(root, file), join(folder, file), { recursive: true });
  }
  await succeed(
    folder,
    "sh",
    "-c",
    "git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm test && git tag --no-sign v1",
  );
  return folder;
}

/** Installs the package in a new project, and uses it from Node and from TypeScript. */
async function installAndUse(command, files) {
  const cwd = folderWith({
    "package.json": '{ "type": "module" }',
    ...files,
    "tool.js": script,
    "typed.ts": typed,
  });
  await succeed(cwd, ...command);
  assert.equal(await succeed(cwd, process.execPath, "tool.js", "-n", "0x10"), "0x10 16\n");
  const flags = ["--strict", "--declaration", "--outDir", "out", "--module", "nodenext"];
  await succeed(cwd, programs.tsc, ...flags, "typed.ts");
  return cwd;
}

for (const { name, command, needed } of NPMS) {
  const install = [...command, "install", "--no-audit"];

  test(`${name} packs it, and installs that`, needs(...needed, "git"), async () => {
    const folder = await repository();
    await succeed(folder, ...command, "pack");
    await installAndUse([...install, join(folder, `argparse.ts-${manifest.version}.tgz`)]);
  });

  for (const flag of ["--ignore-scripts", "--no-ignore-scripts"]) {
    test(`${name} installs it from a git URL with ${flag}`, needs(...needed, "git"), async () => {
      // Being strict, npm 12 would refuse a package that has a script to run. The machine's own npm
      // may be of any version, and one that does not know a setting passes over it.
      const settings = "allow-git=root\nstrict-allow-scripts=true";
      const url = `git+file://${await repository()}#v1`;
      await installAndUse([...install, flag, url], { ".npmrc": settings });
    });
  }
}

test(
  "it has types under module: commonjs on TypeScript 5",
  needs("npm", "git", "tsc 5.4"),
  async () => {
    const cwd = await installAndUse([programs.npm, "install", "--no-audit", await repository()]);
    const flags = ["--strict", "--noEmit", "--target", "es2022", "--module", "commonjs"];
    await succeed(cwd, programs["tsc 5.4"], ...flags, "typed.ts");
  },
);

test("pnpm installs it from a git URL", needs("pnpm", "git"), async () => {
  const url = `git+file://${await repository()}#v1`;
  await installAndUse([programs.pnpm, "add", "--store-dir", folderWith(), url]);
});

describe("bun add installs it from a git URL", needs("bun", "git"), () => {
  let cwd;
  before(async () => {
    const url = `argparse.ts@git+file://${await repository()}`;
    cwd = await installAndUse([programs.bun, "add", "--no-cache", url]);
  });

  for (const runtime of RUNTIMES) {
    test(`and ${runtime} imports it`, needs(runtime), async () => {
      assert.equal(await succeed(cwd, ...wordsFor(runtime, "tool.js"), "-n5"), "5 5\n");
    });
  }
});

test("the header has the package's version", () => {
  assert.equal(/^\/\/ argparse\.ts (\S+):/.exec(source)[1], manifest.version);
});

test("it has sixteen exports and no dependency", () => {
  assert.equal(
    Object.keys(api).join(" "),
    "UsageError bool command completion duration getopt int oneOf pair parse parseSimple refine run split tryParse usage",
  );
  assert.equal(manifest.dependencies, undefined);
  assert.doesNotMatch(source, /^import /m);
});
