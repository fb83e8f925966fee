// Type-checks and runs the scripts in the manual, as they stand there, and follows its links.
import assert from "node:assert/strict";
import { existsSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import * as api from "../../whole/argparse.mjs";
import {
  bundle,
  smallCopy,
  smallDeclarations,
  smallJavaScript,
  source,
  wholeDeclarations,
  wholeJavaScript,
} from "../support/build.mjs";
import {
  executeLine,
  folderWith,
  installed,
  needs,
  outputOf,
  programs,
  read,
  root,
} from "../support/programs.mjs";
import { needsWholeFile, runAndExitCode } from "../support/recipes.mjs";
import { canRun, lineFor, RUNTIMES, scriptFor } from "../support/runtimes.mjs";
import { PAGES, snippet, snippets } from "../support/snippets.mjs";

/** A script in a folder of its own, with the least of the module that it should need. */
function filesFor({ file, code }, index) {
  const extension = file.split(".").at(-1);
  const copy = `../${needsWholeFile(code) ? "whole" : "small"}.${extension}`;
  return [
    [`${index}/${file}`, code],
    [`${index}/argparse.${extension}`, `export * from "${copy}";`],
  ];
}

const { compilerOptions } = JSON.parse(read(root, "tsconfig.json"));
const typeRoots = [join(root, "node_modules/@types")];
const hostedOptions = { ...compilerOptions, skipLibCheck: true, typeRoots };
/** A tsconfig for the scripts with this extension, less those that show another parser. */
function settings(extension, more) {
  const files = snippets.flatMap(({ file, code }, index) =>
    code.includes(`"./argparse.${extension}"`) ? `${index}/${file}` : [],
  );
  return JSON.stringify({ compilerOptions: { ...hostedOptions, ...more }, files });
}

/** A project that holds every script, as this runtime is given it. */
function projectFor(runtime) {
  const scripts = snippets.map(({ file, code }) => ({ file, code: scriptFor(runtime, code) }));
  const folder = folderWith({
    "package.json": '{ "type": "module" }',
    "ts.json": settings("ts"),
    "js.json": settings("mjs", { noImplicitAny: false, useUnknownInCatchVariables: false }),
    "small.ts": smallCopy,
    "small.mjs": smallJavaScript,
    "small.d.mts": smallDeclarations,
    "whole.ts": source,
    "whole.mjs": wholeJavaScript,
    "whole.d.mts": wholeDeclarations,
    ...Object.fromEntries(scripts.flatMap(filesFor)),
  });
  symlinkSync(installed(""), join(folder, "node_modules"));
  return folder;
}

test("each script has a command line after it, and a file name of its own", () => {
  for (const each of snippets) {
    assert.ok(each.steps.length > 0, each.code);
    assert.equal(snippet(each.file), each);
  }
});

test("the scripts type-check", needs("zod"), async () => {
  const folder = projectFor("this Node");
  for (const project of ["ts.json", "js.json"]) {
    await outputOf([programs.tsc, "-p", project], { cwd: folder });
  }
});

test("with three annotations, runAndExit compiles in TypeScript", async () => {
  const typed = `await runAndExit(line[0] ?? "", line.slice(1));\n${runAndExitCode()}`
    .replace("(program, words)", "(program: string, words: string[])")
    .replace("let child", "let child: ReturnType<typeof spawn>")
    .replace("error.message", "(error as Error).message");
  const code = snippet("wrap.mjs").code.replace("argparse.mjs", "argparse.ts");
  const cwd = folderWith({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions: hostedOptions }),
    "argparse.ts": source,
    "tool.ts": code + typed,
  });
  await outputOf([programs.tsc], { cwd });
});

test("the recipe for a JavaScript config has no any, as it is or in TypeScript", async () => {
  const { code } = snippet("module.mjs");
  const typed = code
    .replace("argparse.mjs", "argparse.ts")
    .replace("let plugins", "let plugins: unknown[]")
    .replace("loadConfig(path)", "loadConfig(path: string)")
    .replace("{ default: file }", "{ default: file }: { default?: Record<string, unknown> }");
  // Either line would compile if the value were any.
  const probe = (text) =>
    text
      .replace("    plugins = listed;", "$&\n// @ts-expect-error\noptions.jobs.x;")
      .replace("    if (config !==", "// @ts-expect-error\nconfig.x;\n$&");
  const cwd = folderWith({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions: hostedOptions, files: ["a.mjs", "b.ts"] }),
    "argparse.ts": source,
    "argparse.d.mts": wholeDeclarations,
    "a.mjs": probe(code),
    "b.ts": probe(typed),
  });
  assert.equal(probe(code).match(/@ts-expect-error/g).length, 2);
  await outputOf([programs.tsc], { cwd });
});

for (const runtime of RUNTIMES) {
  describe(`on ${runtime}, the scripts print what the page says`, needs(runtime, "zod"), () => {
    const folder = projectFor(runtime);
    const env = { NODE_COMPILE_CACHE: join(folder, "cache") };
    const stripsTypes = /^(node24|deno|bun)/.test(runtime);
    for (const [index, { page, file, code, steps }] of snippets.entries()) {
      if (!canRun(runtime, code)) continue;
      test(`${page}: ${file}`, async () => {
        const cwd = join(folder, `${index}`);
        const name = stripsTypes ? file : file.replace(/\.ts$/, ".mjs");
        if (name !== file) bundle(join(cwd, file), join(cwd, name));
        for (const { command, output } of steps) {
          const line = `exec 2>&1; ${lineFor(runtime, command.replaceAll(file, name))}`;
          const { stdout } = await executeLine(process.execPath, line, { cwd, env });
          // Deno 1 does not tell the parser the script's name.
          const named = runtime === "deno 1.46" ? stdout.replace(/\bscript\b/g, name) : stdout;
          assert.equal(named, output.replaceAll(file, name), line);
        }
      });
    }
  });
}

test("the reference names every export and field", () => {
  const reference = read(root, "docs/small-copy.md") + read(root, "docs/parse.md");
  const interfaces = source.match(/^(export interface|interface SimpleSpec)\b.*?^}/gms).join("\n");
  const names = [
    ...Object.keys(api),
    ...source.match(/(?<=^export (type|interface) )\w+/gm),
    ...interfaces.match(/(?<=^ {2})\w+/gm),
  ];
  assert.ok(names.includes("keepUnknown") && names.includes("defaultCommand"));
  assert.deepEqual(
    names.filter((name) => !RegExp(`\`(\\{ )?(\\w+, )?${name}\\b`).test(reference)),
    [],
  );
});

test("each link between the pages leads to a file, and to a heading in it", () => {
  for (const page of PAGES) {
    const links = read(root, page).matchAll(/\]\((?!http)([^#)]*)#?(.*?)\)/g);
    for (const [link, file, anchor] of links) {
      const path = file === "" ? join(root, page) : join(root, dirname(page), file);
      assert.ok(existsSync(path), link);
      if (anchor === "") continue;
      const headings = read(path)
        .toLowerCase()
        .match(/(?<=^#+ ).*/gm);
      const anchors = headings.map((text) => text.replace(/[^\w -]/g, "").replaceAll(" ", "-"));
      assert.ok(anchors.includes(anchor), link);
    }
  }
});
