// getopt finds the script's own arguments, however the script was started.
import assert from "node:assert/strict";
import { test } from "node:test";
import { smallJavaScript } from "../support/build.mjs";
import { execute, folderWith, needs, programs } from "../support/programs.mjs";

const cwd = folderWith({
  "argparse.mjs": smallJavaScript,
  "show.mjs":
    'import { getopt } from "./argparse.mjs"; console.log(JSON.stringify([...getopt()]));',
});
const WORDS = ["a", "-b", "c"];
const show = 'import("./show.mjs")';
const inWorker = `import("node:worker_threads").then(({ Worker }) =>
  new Worker("./show.mjs", { argv: ${JSON.stringify(WORDS)} }))`;
const withShim = `globalThis.process = { env: {}, argv: ["browser", "page", ...${JSON.stringify(WORDS)}] };`;

for (const [title, name, ...flags] of [
  ["-e", "node24", "-e", show],
  ["-e", "node 18", "-e", show],
  ["-e", "bun", "-e", show],
  ["-e, which keeps the first word for itself", "bun 1.1", "-e", show, "first"],
  ["--eval=", "node24", `--eval=${show}`],
  ["eval", "deno", "eval", show],
  ["run, with no process", "deno 1.46", "run", "show.mjs"],
  ["a V8 flag", "node24", "--print-bytecode-filter=none", "show.mjs"],
  ["a worker under -e", "node24", "-e", inWorker, "outer"],
  ["a worker under -e", "node 18", "-e", inWorker, "outer"],
  ["a worker under -e", "bun", "-e", inWorker, "outer"],
  ["a stand-in for a browser's process", "node24", "-e", `${withShim} ${show}`],
]) {
  test(`${name}: ${title}`, needs(name), async () => {
    const { stdout, stderr } = await execute([programs[name], ...flags, ...WORDS], { cwd });
    assert.equal(stdout, '[["",["a"]],["-b",["c"]]]\n', stderr);
  });
}
