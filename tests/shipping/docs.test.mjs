// Type-checks and runs the scripts in the manual, as they stand there.
import assert from "node:assert/strict";
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import * as api from "../../dist/argparse.js";
import { smallCopy, source } from "../support/build.mjs";
import { execute, folderWith, installed, needs, programs, root } from "../support/programs.mjs";
import { snippetsOf } from "../support/snippets.mjs";

const PAGES = ["README.md", "docs/recipes.md", "docs/reference.md", "docs/comparison.md"];
const snippets = PAGES.flatMap((page) => snippetsOf(page).map((snippet) => ({ page, ...snippet })));

const { compilerOptions } = JSON.parse(readFileSync(join(root, "tsconfig.json"), "utf8"));
const folder = folderWith({
  "package.json": '{ "type": "module" }',
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      ...compilerOptions,
      checkJs: false,
      skipLibCheck: true,
      typeRoots: [join(root, "node_modules/@types")],
    },
  }),
  ...Object.fromEntries(snippets.map(({ file, code }, index) => [`${index}/${file}`, code])),
});
symlinkSync(installed(""), join(folder, "node_modules"));
writeFileSync(join(folder, "argparse.ts"), source);
writeFileSync(join(folder, "small.ts"), smallCopy);
const needsOnlySmallCopy = ({ code }) => /\b(getopt|parseSimple)\(/.test(code);
for (const [index, snippet] of snippets.entries()) {
  const copy = needsOnlySmallCopy(snippet) ? "small" : "argparse";
  writeFileSync(join(folder, `${index}/argparse.ts`), `export * from "../${copy}.ts";`);
}

test("the recipes for the small copy come first", () => {
  const order = snippetsOf("docs/recipes.md").map(needsOnlySmallCopy);
  assert.equal(order.lastIndexOf(true) + 1, order.indexOf(false));
});

test("the scripts type-check", needs("zod"), async () => {
  assert.deepEqual(await execute([programs.tsc, "-p", folder]), {
    status: 0,
    stdout: "",
    stderr: "",
  });
});

describe("the scripts print what the page says", needs("node24", "zod"), () => {
  const env = {
    PATH: `${dirname(programs.node24)}:${process.env.PATH}`,
    NODE_COMPILE_CACHE: join(folder, "cache"),
  };
  for (const [index, { page, heading, steps }] of snippets.entries()) {
    test(`${page}: ${heading}`, async () => {
      assert.ok(steps.length > 0, "a script needs a command line after it");
      for (const { command, output } of steps) {
        const { stdout } = await execute(["sh", "-c", `exec 2>&1; ${command}`], {
          cwd: join(folder, `${index}`),
          env,
        });
        assert.equal(stdout, output, command);
      }
    });
  }
});

test("the reference names every export and field", () => {
  const reference = readFileSync(join(root, "docs/reference.md"), "utf8");
  const interfaces = source.match(/^export interface .*?^}/gms).join("\n");
  const names = [
    ...Object.keys(api),
    ...source.match(/(?<=^export (type|interface) )\w+/gm),
    ...interfaces.match(/(?<=^ {2})\w+/gm),
  ];
  assert.deepEqual(
    names.filter((name) => !RegExp(`\`(\\{ )?(\\w+, )?${name}\\b`).test(reference)),
    [],
  );
});

test("each link between the pages leads to a file, and to a heading in it", () => {
  for (const page of [...PAGES, "docs/contributing.md"]) {
    const links = readFileSync(join(root, page), "utf8").matchAll(/\]\((?!http)([^#)]*)#?(.*?)\)/g);
    for (const [link, file, anchor] of links) {
      const path = file === "" ? join(root, page) : join(root, dirname(page), file);
      assert.ok(existsSync(path), link);
      if (anchor === "") continue;
      const headings = readFileSync(path, "utf8")
        .toLowerCase()
        .match(/(?<=^#+ ).*/gm);
      const anchors = headings.map((text) => text.replace(/[^\w -]/g, "").replaceAll(" ", "-"));
      assert.ok(anchors.includes(anchor), link);
    }
  }
});
