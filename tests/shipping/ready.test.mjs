// The files in small/ and whole/, each taken into an empty folder or a fresh project, on each runtime.
import assert from "node:assert/strict";
import { createServer } from "node:http";
import { after, before, describe, test } from "node:test";
import {
  smallCopy,
  smallDeclarations,
  smallJavaScript,
  source,
  wholeDeclarations,
  wholeJavaScript,
} from "../support/build.mjs";
import {
  commandOf,
  execute,
  folderWith,
  needs,
  outputOf,
  programs,
  read,
  root,
} from "../support/programs.mjs";
import { passesRows } from "../support/rows.mjs";
import { RUNTIMES } from "../support/runtimes.mjs";

const CALL = `const options = { jobs: { type: int, short: "j" }, dryRun: false };
console.log(JSON.stringify(parseSimple({ options, operands: { file: String } })));`;
const scriptOn = (file) => `import { int, parseSimple } from "./${file}";\n${CALL}`;

/** Checks a script's values, help and errors, and that it prints nothing else. */
async function works(command, name, options) {
  const tool = (...words) => execute([...command, ...words], options);
  const stdout = '{"jobs":4,"dryRun":true,"file":"a b"}\n';
  assert.deepEqual(await tool("-j4", "a b", "--dry-run"), { status: 0, stdout, stderr: "" });
  const help = await tool("--help");
  assert.deepEqual([help.status, help.stderr], [0, ""]);
  assert.ok(help.stdout.startsWith(`Usage: ${name} [options] <file>\n`), help.stdout);
  const stderr = `${name}: -j: expected an integer, got "x"
${name}: missing <file>
Try '${name} --help' for more information.\n`;
  assert.deepEqual(await tool("-jx"), { status: 2, stdout: "", stderr });
}

const READY = [
  ["small", smallJavaScript, smallDeclarations],
  ["whole", wholeJavaScript, wholeDeclarations],
];

for (const [folder, code] of READY) {
  describe(`beside only ${folder}/argparse.mjs`, { concurrency: 2 }, () => {
    for (const name of RUNTIMES) {
      test(`${name} runs a script, also after npm init -y`, needs(name, "npm"), async () => {
        const files = { "argparse.mjs": code, "tool.mjs": scriptOn("argparse.mjs") };
        const cwd = folderWith(files);
        const program = name === "deno 1.46" ? "script" : "tool.mjs";
        await works([...commandOf(name), "tool.mjs"], program, { cwd });
        await outputOf([programs.npm, "init", "-y"], { cwd });
        await works([...commandOf(name), "tool.mjs"], program, { cwd });
      });
    }

    for (const name of ["this Node", "node24"]) {
      const canRequire = name !== "this Node" || process.features.require_module;
      const options = canRequire ? needs(name) : { skip: "this Node cannot require a module" };
      test(`${name} requires it from CommonJS`, options, async () => {
        const script = `const { int, parseSimple } = require("./argparse.mjs");\n${CALL}`;
        const cwd = folderWith({ "argparse.mjs": code, "tool.cjs": script });
        await works([...commandOf(name), "tool.cjs"], "tool.cjs", { cwd });
      });
    }
  });
}

describe("a tool with subcommands runs beside only whole/argparse.mjs", { concurrency: 2 }, () => {
  const cwd = folderWith({
    "argparse.mjs": wholeJavaScript,
    "tool.mjs": `import { int, run } from "./argparse.mjs";
      const commands = { add: { operands: { a: int, b: int } }, stop: {} };
      await run({ name: "tool", commands }, { add: ({ a, b }) => console.log(\`\${a + b}\`) });`,
  });
  for (const name of RUNTIMES) {
    test(name, needs(name), async () => {
      const tool = (...words) => execute([...commandOf(name), "tool.mjs", ...words], { cwd });
      assert.deepEqual(await tool("add", "2", "-3"), { status: 0, stdout: "-1\n", stderr: "" });
      assert.match((await tool("help", "add")).stdout, /^Usage: tool add /);
      const { status, stderr } = await tool("stpo");
      assert.deepEqual([status, stderr.includes("did you mean stop?")], [2, true]);
    });
  }
});

describe("deno run <URL> needs no permission, and shows the script's name", () => {
  const served = {
    "/js/argparse.mjs": smallJavaScript,
    "/js/tool.mjs": scriptOn("argparse.mjs"),
    "/whole/argparse.mjs": wholeJavaScript,
    "/whole/tool.mjs": scriptOn("argparse.mjs"),
    "/ts/argparse.ts": smallCopy,
    "/ts/tool.ts": scriptOn("argparse.ts"),
    "/whole/argparse.ts": source,
    "/whole/tool.ts": scriptOn("argparse.ts"),
    "/whole/grown.ts": scriptOn("argparse.ts").replaceAll("parseSimple", "parse"),
  };
  const server = createServer(({ url }, response) => {
    const text = served[url.split("?")[0]];
    response.writeHead(text === undefined ? 404 : 200).end(text);
  });
  before(() => new Promise((done) => server.listen(0, "127.0.0.1", done)));
  after(() => {
    server.close();
    server.closeAllConnections();
  });

  for (const name of ["deno 2.0", "deno 2.1", "deno"]) {
    test(`on ${name}`, needs(name), async () => {
      const options = { cwd: folderWith(), env: { DENO_DIR: folderWith() } };
      // Without --quiet, Deno lists what it downloads.
      const start = [...commandOf(name), "--quiet"];
      const tool = (path) => [...start, `http://127.0.0.1:${server.address().port}${path}`];
      await works(tool("/js/tool.mjs"), "tool.mjs", options);
      await works(tool("/whole/tool.mjs"), "tool.mjs", options);
      await works(tool("/ts/tool.ts?key=a/b"), "tool.ts", options);
      await works(tool("/whole/tool.ts"), "tool.ts", options);
      const help = await outputOf([...tool("/whole/grown.ts"), "--help"], options);
      assert.match(help, /^Usage: grown\.ts /);
    });
  }
});

describe("where Deno would want a permission for the script's name, it is script", () => {
  const cwd = folderWith({
    "argparse.mjs": smallJavaScript,
    "argparse.ts": source,
    "small.mjs": 'import { parseSimple } from "./argparse.mjs"; parseSimple({}, ["-h"]);',
    "whole.mjs": 'import { parse } from "./argparse.ts"; parse({}, ["-h"]);',
    "global.mjs": 'import process from "node:process"; globalThis.process = process;',
    "small-global.mjs": 'import "./global.mjs"; import "./small.mjs";',
    "whole-global.mjs": 'import "./global.mjs"; import "./whole.mjs";',
    "worker.mjs": 'new Worker(import.meta.resolve(Deno.args[0]), { type: "module" });',
  });
  for (const copy of ["small", "whole"]) {
    const readable = `--allow-read=${copy}.mjs,argparse.mjs,argparse.ts`;
    for (const [name, ...words] of [
      ["deno 1.46", `${copy}-global.mjs`],
      ["deno 2.1", readable, "worker.mjs", `./${copy}.mjs`],
    ]) {
      test(`${name} ${words.join(" ")}`, needs(name), async () => {
        assert.match(await outputOf([...commandOf(name), ...words], { cwd }), /^Usage: script /);
      });
    }
  }
});

describe("argparse.test.ts", () => {
  const tests = read(root, "argparse.test.ts");

  test("passes beside small/argparse.ts", needs("node24"), async () => {
    const cwd = folderWith({ "argparse.ts": smallCopy, "argparse.test.ts": tests });
    const command = [programs.node24, "--test", "--test-reporter=tap", "argparse.test.ts"];
    assert.match(await outputOf(command, { cwd }), /^# pass \d{3}$/m);
  });

  for (const [folder, code] of READY) {
    test(`passes on ${folder}/argparse.mjs`, () => passesRows(code));
  }

  for (const name of ["tsc", "tsc 5.4"]) {
    test(`does not fail a project's ${name} --strict`, needs(name), async () => {
      const cwd = folderWith({ "argparse.ts": smallCopy, "argparse.test.ts": tests });
      const flags = ["--strict", "--noEmit", "--target", "es2022", "--module", "esnext"];
      await outputOf([programs[name], ...flags, "argparse.test.ts"], { cwd });
    });
  }
});

for (const [folder, code, declarations] of READY) {
  describe(`with ${folder}/argparse.d.mts beside argparse.mjs, types are exact`, () => {
    const fixture = (name) => read(root, "tests/types", name);
    const project = () =>
      folderWith({
        "argparse.mjs": code,
        "argparse.d.mts": declarations,
        "good.mts": fixture("simple.ts")
          .replace("small.ts", "argparse.mjs")
          .replace('import { same } from "./same.ts";', fixture("same.ts")),
        "wrong.mts": `import { type Arity, parseSimple, type Problem, type Reader } from "./argparse.mjs";
        import type { SimpleSpec } from "./argparse.mjs";
        parseSimple({ options: { port: { shrot: "p" } } });
        export type All = [Arity, Problem, Reader, SimpleSpec];`,
      });
    const REFUSED = ["wrong.mts:2", "wrong.mts:3"];
    const places = (text, pattern) =>
      Array.from(text.matchAll(pattern), (it) => `${it[1]}:${it[2]}`);

    test("after tsc --init, also with checkJs", async () => {
      const cwd = project();
      await outputOf([programs.tsc, "--init"], { cwd });
      for (const flags of [[], ["--checkJs", "--skipLibCheck", "false"]]) {
        const { stdout } = await execute([programs.tsc, "--noEmit", ...flags], { cwd });
        assert.deepEqual(places(stdout, /^(\S+)\((\d+),\d+\): error/gm), REFUSED, stdout);
        assert.match(stdout, /"unknown field": "shrot"/);
      }
    });

    test("in deno check", needs("deno"), async () => {
      const options = { cwd: project(), env: { NO_COLOR: "1" } };
      const { stderr } = await execute([programs.deno, "check", "good.mts", "wrong.mts"], options);
      assert.deepEqual(places(stderr, /^ {4}at file:.*\/(\S+):(\d+):\d+$/gm), REFUSED, stderr);
      assert.match(stderr, /"unknown field": "shrot"/);
    });
  });

  test(`without argparse.d.mts, a project's checkJs passes over ${folder}/argparse.mjs`, async () => {
    const cwd = folderWith({ "argparse.mjs": code });
    await outputOf([programs.tsc, "--strict", "--checkJs", "--noEmit", "argparse.mjs"], { cwd });
  });
}
