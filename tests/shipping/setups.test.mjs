// Runs the README's script in each set-up of the manual, with the fenced commands of that page.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import {
  smallCopy,
  smallDeclarations,
  smallJavaScript,
  wholeDeclarations,
  wholeJavaScript,
} from "../support/build.mjs";
import { execute, folderWith, needs, outputOf, programs } from "../support/programs.mjs";
import { scriptFor } from "../support/runtimes.mjs";
import { blocksOf, snippet } from "../support/snippets.mjs";

/** The fenced command that holds this text. */
const commandWith = (part) =>
  blocksOf("docs/set-ups.md")
    .find(({ text }) => text.includes(part))
    .text.trim();

const { code, steps } = snippet("build.mjs");
const typed = `${code}export const jobs: number = args.jobs;\n// @ts-expect-error\nargs.jbos;\n`;
const project = (extension, { imported = extension, runtime = "node" } = {}) =>
  folderWith({
    [`argparse.${extension}`]: smallCopy,
    [`build.${extension}`]: scriptFor(
      runtime,
      typed.replace("argparse.mjs", `argparse.${imported}`),
    ),
  });

const PATH = [dirname(programs.tsc), dirname(programs.node24), process.env.PATH].join(":");
/** Runs a line with Node 24, Deno, Bun and tsc on the path, and gives what it printed. */
const shell = (cwd, line) => outputOf(["sh", "-ec", line], { cwd, env: { PATH } });
const AS_MODULE = `echo '{ "type": "module" }' > package.json`;

/** Runs the README's good line, with this in place of "node build.mjs". */
async function builds(cwd, start) {
  const [{ command, output }] = steps;
  const printed = await shell(cwd, command.replace("node build.mjs", start));
  assert.ok(printed.endsWith(output), printed);
}

describe("the README's script runs", needs("node24", "node 18", "deno", "bun", "npm"), () => {
  test("in an empty folder, on small/argparse.ts", async () => {
    for (const runtime of ["node", "deno run", "bun"]) {
      const cwd = project("ts", { runtime });
      for (const { command, output } of steps) {
        const line = `exec 2>&1; ${command.replace("node build.mjs", `${runtime} build.ts`)}`;
        const { stdout } = await execute(["sh", "-c", line], { cwd, env: { PATH } });
        assert.equal(stdout, output.replaceAll("build.mjs", "build.ts"), line);
      }
    }
  });

  test("with the small copy pasted above it, below a shebang", async () => {
    const script = typed.replace(/^import .*/m, 'const scriptPath = "its own";');
    const pasted = `#!/usr/bin/env node\n${smallCopy}${script}`;
    const cwd = folderWith({ "build.ts": pasted });
    await builds(cwd, "tsc --strict --noEmit build.ts; node build.ts");
  });

  test("after npm init -y, as .mts", () => builds(project("mts"), "npm init -y; node build.mts"));

  test("after npm init -y and tsc --init, once the setting for TS5097 is on", async () => {
    const cwd = project("ts");
    await shell(cwd, `npm init -y; ${commandWith("npm pkg")}; tsc --init`);
    await assert.rejects(shell(cwd, "tsc --noEmit"), /TS5097/);
    await builds(cwd, "tsc --allowImportingTsExtensions --noEmit; node build.ts");
  });

  for (const [imported, flag] of [
    ["js", ""],
    ["ts", "--rewriteRelativeImportExtensions"],
  ]) {
    test(`built by tsc, importing the .${imported}`, async () => {
      const setup = `${AS_MODULE}; tsc --init; tsc --outDir out ${flag}`;
      await builds(project("ts", { imported }), `${setup}; node out/build.js`);
    });
  }

  test("but tsc --outDir leaves the .mjs behind", async () => {
    const files = { "argparse.mjs": smallJavaScript, "argparse.d.mts": smallDeclarations };
    const cwd = folderWith({ ...files, "build.mts": typed });
    await shell(cwd, "tsc --init; tsc --outDir out");
    const built = (name) => existsSync(join(cwd, "out", name));
    assert.deepEqual([built("build.mjs"), built("argparse.mjs")], [true, false]);
  });

  test("as CommonJS, also on Node 18", async () => {
    const script = code.replace(/^import (.*) from .*/m, 'const $1 = require("./argparse.mjs");');
    const cwd = folderWith({
      "argparse.mjs": smallJavaScript,
      "build.js": script,
      "old.js": script.replace("argparse.mjs", "argparse.cjs"),
    });
    await builds(cwd, "npm init -y; node build.js");
    await builds(cwd, `${commandWith("--format=cjs")}; ${programs["node 18"]} old.js`);
  });

  test("as a .ts script, built for Node 18", () => {
    const line = commandWith("--bundle").replaceAll("tool.", "build.");
    return builds(project("ts"), `${line}; ${programs["node 18"]} build.mjs`);
  });

  test("with one word changed, on the files in whole/", async () => {
    const cwd = folderWith({
      "argparse.mjs": wholeJavaScript,
      "argparse.d.mts": wholeDeclarations,
      "build.mjs": code.replaceAll("parseSimple", "parse"),
      "typed.mts": typed.replaceAll("parseSimple", "parse"),
    });
    await builds(cwd, `tsc --strict --noEmit typed.mts; ${programs["node 18"]} build.mjs`);
  });

  test("behind a runner that leaves its path in front of the words", async () => {
    const cwd = folderWith({
      "argparse.mjs": smallJavaScript,
      "build.mjs": code.replace("});", "}, process.argv.slice(3));"),
      "runner.mjs": "await import(process.argv[2]);",
    });
    await builds(cwd, "node runner.mjs ./build.mjs");
  });

  test("from npm run, but only with a --", async () => {
    const cwd = project("mts");
    await shell(cwd, `echo '{ "scripts": { "b": "node build.mts" } }' > package.json`);
    await builds(cwd, "npm run b --");
    await assert.rejects(builds(cwd, "npm run b"), /minify: false|unexpected|unknown/i);
  });

  test("from deno task, but only with no --", async () => {
    const cwd = project("ts", { runtime: "deno" });
    await shell(cwd, `echo '{ "tasks": { "build": "deno run build.ts" } }' > deno.json`);
    await builds(cwd, "deno task build");
    await assert.rejects(
      builds(cwd, "deno task build --"),
      /options end at --, so --minify is not/,
    );
  });
});
