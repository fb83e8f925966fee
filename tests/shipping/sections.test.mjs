// The shape of the file: its width, and the parts that can be left out.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { buildSync } from "esbuild";
import {
  bundle,
  getoptCopy,
  minified,
  smallCopy,
  smallJavaScript,
  source,
  wholeJavaScript,
  withoutSections,
} from "../support/build.mjs";
import { execute, folderWith, programs, root } from "../support/programs.mjs";

test("no line is over 100 columns", () => {
  assert.deepEqual(
    `${source}${smallJavaScript}${wholeJavaScript}`.split("\n").filter((line) => line.length > 100),
    [],
  );
});

test("what is not imported is shaken away", () => {
  for (const path of ["./argparse.ts", "./whole/argparse.mjs"]) {
    assert.ok(minified(`export { UsageError } from "${path}";`).length < 300, path);
  }
});

test("there are two cuts", () => {
  assert.equal(source.match(/cut here/g).length, 2);
});

const secondCut = wholeJavaScript.indexOf("// ---- cut here: parseSimple");
for (const [title, part] of Object.entries({
  "the small copy": smallCopy,
  "the rest": source.slice(smallCopy.length),
  "small/argparse.mjs": smallJavaScript,
  "the top of whole/argparse.mjs": wholeJavaScript.slice(0, secondCut),
  "the rest of whole/argparse.mjs": wholeJavaScript.slice(secondCut).replace(/.*/, ""),
})) {
  test(`${title} opens with a map of its own sections, in order, with their exports`, () => {
    const [header, ...sections] = part
      .split(/^\/\/ ---- /m)
      .filter((text) => !text.startsWith("cut"));
    const mapped = [...header.matchAll(/^\/\/ {3}(\S.*?) {2,}.*?(?:\[(.*)\])?$/gm)];
    assert.deepEqual(
      mapped.map(([, name, names]) => [name, new Set(names?.split(", "))]),
      sections.map((text) => [
        text.split(":")[0],
        new Set(text.match(/(?<=^export (async )?\w+ )(?!function)\w+/gm)),
      ]),
    );
  });
}

for (const [names, copy] of [
  ["getopt, UsageError", getoptCopy],
  ["parseSimple, int, bool, oneOf", smallCopy],
]) {
  test(`importing ${names} bundles nothing from below their cut`, () => {
    const [fromWhole, fromCopy] = [source, copy].map((text) => {
      const stdin = { contents: `export { ${names} } from "./argparse.ts";` };
      const folder = folderWith({ "argparse.ts": text });
      const options = { absWorkingDir: folder, bundle: true, format: "esm", write: false };
      return buildSync({ stdin: { ...stdin, resolveDir: folder }, ...options }).outputFiles[0].text;
    });
    assert.equal(fromWhole, fromCopy);
  });
}

test("the small copy leaves free the names that scripts declare", () => {
  const usual = `args argv config error exit fail flags format help host isArray isObject isRecord
    isString kebabCase log main name options parse path quote read reject run scan sleep stop usage
    version wrap write Args Command Config Entry Field Flag Item Options Result Row Table Token Value
    dirname filename fileName invokedPath isMain programName rootDir script scriptArgs scriptDir
    scriptFile scriptName scriptPath scriptUrl Writable`;
  const taken = smallCopy.match(/(?<=^(export )?(function|const|class|type|interface) )\w+/gm);
  assert.ok(taken.includes("parseSimple"));
  assert.deepEqual(
    usual.split(/\s+/).filter((name) => taken.includes(name)),
    [],
  );
});

const LAST = ["run", "completion", "split"];
for (const names of [...LAST.map((name) => [name]), LAST]) {
  test(`without ${names.join(", ")}, the rest type-checks and runs`, async () => {
    const folder = folderWith({
      "argparse.ts": withoutSections(...names),
      "package.json": '{ "type": "module" }',
      "tsconfig.json": JSON.stringify({
        extends: join(root, "tsconfig.json"),
        compilerOptions: { types: [] },
        include: ["argparse.ts"],
      }),
    });
    assert.equal((await execute([programs.tsc, "-p", folder])).stdout, "");
    const api = await import(bundle(join(folder, "argparse.ts"), join(folder, "argparse.js")));
    assert.deepEqual(
      LAST.filter((name) => !(name in api)),
      names,
    );
    const spec = { options: { n: api.int } };
    assert.deepEqual(api.parse(spec, ["-n1"]), { n: 1 });
    assert.match(api.tryParse(spec, ["-h"]).text, /-n <int>/);
    assert.match(api.tryParse(spec, ["-nx"]).text, /expected an integer/);
  });
}
