// Writes each contender as one unminified file, and the scripts that time it in a fresh process.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import {
  getoptCopy,
  javascript,
  minified,
  smallJavaScript,
  wholeJavaScript,
} from "../tests/support/build.mjs";
import { folderWith, root } from "../tests/support/programs.mjs";
import { contenders, isOurs } from "./contenders.mjs";

const peers = join(root, "tests");
const folder = folderWith({
  "package.json": '{ "type": "module" }',
  "getopt.js": javascript(getoptCopy),
  "small.js": smallJavaScript,
  "argparse.js": wholeJavaScript,
  "first.js": "",
  "empty.js": "",
});
let count = 0;

function write(text) {
  const path = join(folder, `script${count++}.js`);
  writeFileSync(path, text);
  return path;
}

const isDefault = ({ imports }) => !imports.startsWith("{");
const exportsOf = (contender) =>
  `export ${isDefault(contender) ? "{ default }" : contender.imports} from "${contender.from}";`;
const isBuiltIn = ({ from }) => from.startsWith("node:");

function fileOf(contender) {
  if (isOurs(contender)) return `./${contender.from}.js`;
  if (isBuiltIn(contender)) return contender.from;
  const options = {
    stdin: { contents: exportsOf(contender), resolveDir: peers },
    bundle: true,
    platform: "node",
    format: "esm",
    write: false,
  };
  const { text } = buildSync(options).outputFiles[0];
  // A CommonJS package in a module still has to reach Node's own modules.
  const shim = text.includes("__require(")
    ? 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);\n'
    : "";
  return pathToFileURL(write(shim + text)).href;
}
const files = new Map(Object.values(contenders).map((contender) => [contender, fileOf(contender)]));

const load = (contender) =>
  `const ${isDefault(contender) ? `{ default: ${contender.imports} }` : contender.imports} = await import("${files.get(contender)}");`;
const argvOf = (shape) => `const argv = ${JSON.stringify(shape.argv)};`;

export function bytesOf(contender) {
  if (isBuiltIn(contender)) return undefined;
  const entry = exportsOf(isOurs(contender) ? { ...contender, from: "../argparse.ts" } : contender);
  return Buffer.byteLength(minified(entry, peers));
}

/** Fails unless the contender finds the values that the line means, be they text or numbers. */
export async function verify(name, shape) {
  const contender = contenders[name];
  const script = write(
    `${load(contender)} ${argvOf(shape)} export default ${contender.call(shape.options)};`,
  );
  const [values, operands] = contender.read(
    (await import(pathToFileURL(script))).default,
    shape.options,
  );
  for (const [key, value] of Object.entries(shape.values)) {
    const expected = contender.keepsLastOnly ? [value].flat().at(-1) : value;
    assert.equal(String(values[key]), String(expected), `${name}: ${key}`);
  }
  assert.deepEqual(operands, shape.operands, name);
}

/** A script that prints parses per second, measured after a warm-up. */
export const throughputScript = (contender, shape) =>
  write(`${load(contender)} ${argvOf(shape)}
    const once = () => ${contender.call(shape.options)};
    function rate(milliseconds) {
      const began = performance.now();
      let calls = 0;
      for (; performance.now() - began < milliseconds; calls += 100) {
        for (let call = 0; call < 100; call++) globalThis.outcome = once();
      }
      return (calls * 1000) / (performance.now() - began);
    }
    rate(300);
    console.log(String(rate(200)));`);

// The first import starts the runtime's loader, which no contender should pay for.
const timed = (work) =>
  write(`await import("./first.js");
    const began = performance.now();
    ${work}
    const time = performance.now() - began;
    console.log(String(time));`);

/** Scripts that print the milliseconds for an import and a first parse, or for an empty module. */
export const coldScript = (contender, shape) =>
  timed(
    `${load(contender)} ${argvOf(shape)} globalThis.outcome = ${contender.call(shape.options)};`,
  );
export const emptyScript = () => timed('await import("./empty.js");');
