// Runs a script of the manual, as it stands there, on lines that are not its own examples.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { javascript, smallJavaScript, source } from "./build.mjs";
import { executeLine, folderWith, installed, needs } from "./programs.mjs";
import { snippetsOf } from "./snippets.mjs";

const scripts = ["README.md", "docs/recipes.md", "docs/parse.md"].flatMap(snippetsOf);
const wholeJavaScript = javascript(source);

/** The code of the first script under the heading that begins so, as JavaScript. */
export function recipe(start) {
  const { code, file } = scripts.find(({ heading }) => heading.startsWith(start));
  return file.endsWith(".ts") ? javascript(code).replace("argparse.ts", "argparse.mjs") : code;
}

/** A folder that holds the recipe as tool.mjs, beside the least of the module that it needs. */
export function folderFor(start, files) {
  const code = recipe(start);
  const module = code.includes("parseSimple(") ? smallJavaScript : wholeJavaScript;
  const cwd = folderWith({ ...files, "tool.mjs": code, "argparse.mjs": module });
  symlinkSync(installed(""), join(cwd, "node_modules"));
  return cwd;
}

/**
 * Each row is a line for sh, in which `tool` is the recipe on this Node. Then comes the text that it
 * prints with status 0, or a pattern for its stderr. The status is then 2, unless the row gives one.
 */
export function tryRecipe(start, rows, { files, packages = [] } = {}) {
  describe(start, { concurrency: 2, ...needs(...packages) }, () => {
    const cwd = folderFor(start, files);
    for (const [line, wanted, failure = 2] of rows) {
      test(line, async () => {
        const script = `unset TOKEN PORT DRY_RUN; ${line.replace(/tool(?!\.)/g, "node tool.mjs")}`;
        const { status, stdout, stderr } = await executeLine(process.execPath, script, { cwd });
        if (typeof wanted === "string") {
          assert.deepEqual([status, stdout.trimEnd()], [0, wanted], stderr);
        } else {
          assert.deepEqual([status, stdout], [failure, ""], stderr);
          assert.match(stderr, wanted);
        }
      });
    }
  });
}
