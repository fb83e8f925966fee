// Runs a script of the manual, as it stands there, on lines that are not its own examples.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { javascript, smallJavaScript, wholeJavaScript } from "./build.mjs";
import { executeLine, folderWith, installed, needs } from "./programs.mjs";
import { canRun, lineFor, RUNTIMES, scriptFor } from "./runtimes.mjs";
import { snippet } from "./snippets.mjs";

/** The code of the manual's script with this file name, as JavaScript. */
export function recipe(file) {
  const { code } = snippet(file);
  return file.endsWith(".ts") ? javascript(code).replace("argparse.ts", "argparse.mjs") : code;
}

/** Whether a script calls one of the functions that the small copy lacks. */
export const needsWholeFile = (code) => /(?<![.\w])(parse|tryParse|run|split)\(/.test(code);

/** The function `runAndExit` with the imports that it needs, as a user copies it to another script. */
export function runAndExitCode() {
  return recipe("forward.mjs")
    .match(/^import [^\n]*"node:\w+";$|^async function runAndExit.*?^}$/gms)
    .join("\n");
}

/** A folder that holds the code as tool.mjs, beside the least of the module that it needs. */
export function folderFor(runtime, code, files) {
  const module = needsWholeFile(code) ? wholeJavaScript : smallJavaScript;
  const script = { "tool.mjs": scriptFor(runtime, code), "package.json": "{}" };
  const cwd = folderWith({ ...files, ...script, "argparse.mjs": module });
  symlinkSync(installed(""), join(cwd, "node_modules"));
  return cwd;
}

/**
 * Each row is a line for sh, in which `tool` is the recipe, on each runtime. Then comes the text that
 * it prints with status 0, or a pattern for its stderr. The status is then 2, unless the row gives one.
 * `edit` changes the script as its user would, and `except` matches the runtimes to leave out.
 */
export function tryRecipe(file, rows, { files, packages = [], edit, except } = {}) {
  const code = edit?.(recipe(file)) ?? recipe(file);
  for (const runtime of RUNTIMES) {
    if (except?.test(runtime) || !canRun(runtime, code)) continue;
    describe(`${file}, on ${runtime}`, { concurrency: 2, ...needs(runtime, ...packages) }, () => {
      const cwd = folderFor(runtime, code, files);
      for (const row of rows) test(row[0], () => tryRow(runtime, cwd, row));
    });
  }
}

async function tryRow(runtime, cwd, [line, wanted, failure = 2]) {
  const started = lineFor(runtime, line.replace(/tool(?!\.)/g, "node tool.mjs"));
  const script = `unset TOKEN PORT MINIFY; ${started}`;
  const { status, stdout, stderr } = await executeLine(process.execPath, script, { cwd });
  if (typeof wanted === "string") {
    assert.deepEqual([status, stdout.trimEnd()], [0, wanted], stderr);
  } else {
    assert.deepEqual([status, stdout], [failure, ""], stderr);
    assert.match(stderr, wanted);
  }
}
