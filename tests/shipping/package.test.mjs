// Installs the package outside the checkout, and copies its JavaScript, as users would.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as api from "../../dist/argparse.js";
import { source } from "../support/build.mjs";
import { folderWith, NPMS, needs, outputOf, programs, read, root } from "../support/programs.mjs";

const manifest = JSON.parse(read(root, "package.json"));
const script = (from) => `import { getopt, int, parse } from "${from}";
console.log(getopt().get("-n")?.[0], parse({ options: { n: int } }).n);`;
const typed = `import { command, int, parse } from "argparse.ts";
export const spec = command({ options: { n: { type: int, default: 1 } } });
export const n: number = parse(spec).n;
// @ts-expect-error
parse(spec).m;`;

const page = read(root, "docs/set-ups.md");
const [ALLOW_GIT] = /(?<=`)allow-git[^`]*/.exec(page);
const [ALLOW_SCRIPTS] = /(?<=`)"allowScripts"[^`]*/.exec(page);
const NO_DIST = /Cannot find module .*dist.argparse\.js/;

const succeed = (cwd, ...command) => outputOf(command, { cwd });

/** A repository of the working files, so that nothing here rebuilds the checkout's dist/. */
async function repository() {
  const folder = folderWith();
  const files = [
    "argparse.ts",
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    "tsconfig.dist.json",
    "README.md",
    "LICENSE",
    ".gitignore",
  ];
  for (const file of files) cpSync(join(root, file), join(folder, file));
  await succeed(
    folder,
    "sh",
    "-c",
    "git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm test && git tag --no-sign v1",
  );
  return folder;
}

async function installAndUse(npm, address, files) {
  const cwd = folderWith({
    "package.json": '{ "type": "module" }',
    ...files,
    "tool.js": script("argparse.ts"),
    "typed.ts": typed,
  });
  await succeed(cwd, ...npm, "install", "--no-audit", address);
  assert.equal(await succeed(cwd, process.execPath, "tool.js", "-n", "0x10"), "0x10 16\n");
  await succeed(cwd, programs.tsc, "--strict", "--declaration", "--module", "nodenext", "typed.ts");
}

for (const { name, command, needed } of NPMS) {
  test(`${name} packs it, and installs that`, needs(...needed, "git"), async () => {
    const folder = await repository();
    await succeed(folder, "ln", "-s", join(root, "node_modules"));
    await succeed(folder, ...command, "pack");
    await installAndUse(command, join(folder, `argparse.ts-${manifest.version}.tgz`));
  });

  test(`${name} installs it from a git URL`, needs(...needed, "git"), async () => {
    const url = `git+file://${await repository()}`;
    // Unless it is strict, npm 12 only warns, and a wrong key in allowScripts would pass.
    const strict = name === "npm 12" ? "strict-allow-scripts=true" : "";
    await installAndUse(command, `${url}#v1`, {
      ".npmrc": `${ALLOW_GIT}\n${strict}`,
      "package.json": `{ "type": "module", ${ALLOW_SCRIPTS.replace("<git URL>", url)} }`,
    });
  });
}

test(
  "bun add of a git URL builds nothing, so it works on Bun alone",
  needs("bun", "git"),
  async () => {
    const cwd = folderWith({
      "package.json": '{ "type": "module" }',
      "tool.js": script("argparse.ts"),
      "typed.ts": typed,
    });
    await succeed(
      cwd,
      programs.bun,
      "add",
      "--no-cache",
      `argparse.ts@git+file://${await repository()}`,
    );
    assert.equal(await succeed(cwd, programs.bun, "tool.js", "-n", "0x10"), "0x10 16\n");
    await succeed(cwd, programs.tsc, "--strict", "--noEmit", "--module", "nodenext", "typed.ts");
    await assert.rejects(succeed(cwd, process.execPath, "tool.js"), NO_DIST);
  },
);

test("the built JavaScript works as one copied file, and keeps the header", async () => {
  const built = read(root, "dist/argparse.js");
  assert.ok(
    built.startsWith(source.slice(0, source.indexOf("\n\n"))) &&
      built.includes("SPDX-License-Identifier: 0BSD"),
  );
  const cwd = folderWith({ "argparse.mjs": built, "tool.mjs": script("./argparse.mjs") });
  assert.equal(await succeed(cwd, process.execPath, "tool.mjs", "-n5"), "5 5\n");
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
