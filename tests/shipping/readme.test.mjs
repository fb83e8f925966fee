// Follows the README as a newcomer would, with its script and its commands as they stand.
// The reference has the rarer set-ups, which are followed too.
import assert from "node:assert/strict";
import { readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import { smallCopy, source } from "../support/build.mjs";
import {
  execute,
  folderWith,
  needs,
  outputOf,
  programs,
  read,
  root,
} from "../support/programs.mjs";
import { snippetsOf } from "../support/snippets.mjs";

const readme = read(root, "README.md");
/** The command in a page that begins so: a line of its own, or in backquotes. */
const commandIn = (page, start) => RegExp(`(?<=^|\`)${start}[^\`\n]*`, "m").exec(page)[0];

const { code, steps } = snippetsOf("README.md").find(({ file }) => file === "build.ts");
const typed = `${code}export const jobs: number = args.jobs;\n// @ts-expect-error\nargs.jbos;\n`;
const project = (extension, imported = extension) =>
  folderWith({
    [`argparse.${extension}`]: source,
    [`build.${extension}`]: typed.replace("argparse.ts", `argparse.${imported}`),
  });

const PATH = [dirname(programs.tsc), dirname(programs.node24), process.env.PATH].join(":");
/** Runs a line with Node 24, Deno, Bun and tsc on the path, and gives what it printed. */
const shell = (cwd, line) => outputOf(["sh", "-ec", line], { cwd, env: { PATH } });

/** Runs the README's good line, with this in place of "node build.ts". */
async function builds(cwd, start) {
  const [{ command, output }] = steps;
  const printed = await shell(cwd, command.replace("node build.ts", start));
  assert.ok(printed.endsWith(output), printed);
}

describe("the README's script runs", needs("node24", "deno", "bun", "npm"), () => {
  test("in an empty folder, on the small copy that its sed command writes", async () => {
    const cwd = project("ts");
    await shell(cwd, commandIn(readme, "sed "));
    assert.deepEqual(readdirSync(cwd), ["argparse.ts", "build.ts"]);
    assert.equal(read(cwd, "argparse.ts"), smallCopy);
    for (const runtime of ["node", "deno run", "bun"]) {
      for (const { command, output } of steps) {
        const line = `exec 2>&1; ${command.replace("node", runtime)}`;
        const { stdout } = await execute(["sh", "-c", line], { cwd, env: { PATH } });
        assert.equal(stdout, output, line);
      }
    }
  });

  test("with the small copy pasted above it, below a shebang", async () => {
    const pasted = `#!/usr/bin/env node\n${smallCopy}${typed.replace(/^import .*/, "")}`;
    const cwd = folderWith({ "build.ts": pasted });
    await builds(cwd, "tsc --strict --noEmit build.ts; node build.ts");
  });

  test("with one word changed, on the whole file", async () => {
    const script = typed.replaceAll("parseSimple", "parse");
    const cwd = folderWith({ "argparse.ts": source, "build.ts": script });
    await builds(cwd, "node build.ts");
  });

  test("after npm init -y, as .mts", () => builds(project("mts"), "npm init -y; node build.mts"));

  test("after npm init -y and tsc --init", async () => {
    const cwd = project("ts");
    await shell(cwd, `npm init -y; ${commandIn(readme, "npm pkg")}; tsc --init`);
    await builds(cwd, "tsc --allowImportingTsExtensions --noEmit; node build.ts");
  });

  test("built by tsc", async () => {
    const setup = `echo '{"type":"module"}' >package.json; tsc --init; tsc`;
    await builds(project("ts", "js"), `${setup}; node build.js`);
  });

  for (const [title, copy] of Object.entries({ "small copy": smallCopy, "whole file": source })) {
    test(`as CommonJS, on the ${title}`, async () => {
      const required = commandIn(readme, "require");
      const script = code.replace(/^import (.*) from .*/, `const $1 = ${required};`);
      const cwd = folderWith({ "argparse.ts": copy, "build.js": script });
      await shell(cwd, `npm init -y; ${commandIn(readme, "npx [^`]*cjs")}`);
      for (const runtime of ["node", process.execPath]) await builds(cwd, `${runtime} build.js`);
    });
  }

  for (const line of [
    commandIn(readme, "npx [^`]*argparse\\.js"),
    commandIn(read(root, "docs/reference.md"), "node -e"),
  ]) {
    test(`with its types, on the JavaScript copy from ${line.split(" ")[0]}`, async () => {
      const cwd = project("ts", "js");
      await shell(cwd, line);
      assert.deepEqual(readdirSync(cwd), ["argparse.js", "argparse.ts", "build.ts"]);
      await builds(cwd, "tsc --strict --noEmit build.ts; node build.ts");
    });
  }

  test("behind a runner that leaves its path in front of the words", async () => {
    const script = code.replace(
      "});",
      `}, ${commandIn(readme.slice(readme.indexOf("- zx")), "process")});`,
    );
    const runner = "await import(process.argv[2]);";
    const cwd = folderWith({ "argparse.ts": smallCopy, "build.ts": script, "runner.mjs": runner });
    await builds(cwd, "node runner.mjs ./build.ts");
  });

  test("from npm run, but only with a --", async () => {
    const cwd = project("ts");
    await shell(
      cwd,
      `echo '{ "type": "module", "scripts": { "b": "node build.ts" } }' > package.json`,
    );
    await builds(cwd, "npm run b --");
    await assert.rejects(builds(cwd, "npm run b"), /missing --target|unknown|EUNKNOWN/i);
  });

  test("from deno task, but only with no --", async () => {
    const cwd = project("ts");
    await shell(cwd, `echo '{ "tasks": { "build": "deno run build.ts" } }' > deno.json`);
    await builds(cwd, "deno task build");
    await assert.rejects(builds(cwd, "deno task build --"), /unexpected "--target/);
  });
});

// docs.test.mjs runs the recipes.
test("the code that the README's table recommends stands in the recipe that its row links to", () => {
  const recipes = snippetsOf("docs/recipes.md");
  const rows = [...readme.matchAll(/^\| \[.*\]\(docs\/recipes\.md#(.*)\) \| (.*) \|$/gm)];
  assert.equal(rows.length, 5);
  for (const [, anchor, advice] of rows) {
    const recipe = recipes.find(
      ({ heading }) => heading.toLowerCase().replaceAll(" ", "-") === anchor,
    );
    const [recommended] = advice.split(/\. (?:Not|With only) /);
    const mentioned = recipe.code.replace('process, "exit"', "process.exit");
    for (const [, code] of recommended.matchAll(/`(.*?)`/g)) {
      assert.ok(code === "--" || mentioned.includes(code), code);
    }
  }
});

// npm ci and npm test are what runs this file.
test("the README's npm start prints a Map", needs("npm"), async () => {
  const files = ["package.json", "argparse.ts", "examples/getopt.ts"];
  const cwd = folderWith(Object.fromEntries(files.map((file) => [file, read(root, file)])));
  symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"));
  const printed = await shell(cwd, /npm start .*/.exec(readme)[0]);
  assert.match(printed, /^Map\(8\) {.*'-d' => \[ 'e', 'f', 'g' \].*'-p' => \[ 'q r s' \]/ms);
});
