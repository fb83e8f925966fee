// Copies only argparse.ts and a script into an empty folder, and runs that on each runtime.
import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, test } from "node:test";
import { bundle, smallCopy, source } from "../support/build.mjs";
import {
  execute,
  folderWith,
  needs,
  programs,
  root,
  shellQuote,
  start,
} from "../support/programs.mjs";

const NOTES = "0123456789 abcdéfg\n".repeat(20_000);
const lines = () =>
  Array.from({ length: 200 }, (_, at) => `${"é".repeat((at * 371) % 3000)}\n`).join("");
const LINES = lines();
const script = `
import { int, oneOf, parse, run, UsageError } from "./argparse.ts";

const loop: Error = new Error("loop");
loop.cause = loop;
const failures = {
  usage: new UsageError("not like\\x1b that"),
  plain: new Error("outer", { cause: new Error("inner", { cause: "root" }) }),
  bug: new TypeError("a bug"),
  coded: Object.assign(new RangeError("coded"), { code: "E" }),
  loop,
  text: "just text",
  gathered: new TypeError("fetch failed", { cause: new AggregateError([new Error("one"), "two"]) }),
};
const abuses = {
  ended: (stream) => stream.end("x"),
  corked: (stream) => [stream.cork(), stream.write("x")],
  mocked: (stream) => Object.assign(stream, { write: () => true }),
  written: (stream) => stream.write("x".repeat(400_000)),
};
await run(
  {
    help: "word ".repeat(30),
    notes: "0123456789 abcdéfg\\n".repeat(20_000),
    options: {
      jobs: { type: int, short: "j", env: "JOBS" },
      fail: oneOf(failures),
      loud: false,
      lines: { print: ${lines} },
      stdout: oneOf(abuses),
    },
    operands: { file: String },
  },
  (args) => {
    if (args.loud) console.log("x".repeat(400_000));
    if (globalThis.process) args.stdout?.(process.stdout);
    if (args.fail) throw args.fail;
    if (args.file === "again") parse({ version: "2" }, ["--version"]);
    setTimeout(() => console.log(args.jobs + " " + args.file));
  },
);
`;
// Once Node has used a pipe, that pipe does not block, for a child that shares it either.
const parent = `import { spawn } from "node:child_process";
const child = spawn(process.argv[2], process.argv.slice(3), { stdio: "inherit", timeout: 60_000 });
child.on("exit", (status) => process.exit(status ?? 1));
process.stdout.write("");`;
const cwd = folderWith({ "argparse.ts": source, "tool.ts": script, "parent.mjs": parent });
bundle(join(cwd, "tool.ts"), join(cwd, "tool.mjs"));

const small = folderWith({
  "argparse.ts": smallCopy,
  "tool.ts": `import { int, parseSimple } from "./argparse.ts";
    const notes = "0123456789 100%% é\\n".repeat(3000);
    const spec = { notes, options: { jobs: { type: int, short: "j" } }, operands: { file: String } };
    console.log(JSON.stringify(parseSimple(spec)));`,
});
bundle(join(small, "tool.ts"), join(small, "tool.mjs"));

const wrapping = folderWith({
  "argparse.ts": smallCopy,
  "tool.ts": `import { spawnSync } from "node:child_process";
    import { parseSimple } from "./argparse.ts";
    const { node, passed } = parseSimple({
      keepUnknown: true,
      options: { node: "node" },
      operands: { passed: { multiple: true } },
    });
    process.exit(spawnSync(node, ["--test", ...passed], { stdio: "inherit" }).status ?? 1);`,
  "a b.test.mjs": `import { test } from "node:test";
    test("is chosen", () => {});
    test("fails", () => { throw new Error(); });`,
});

for (const [name, ...flags] of [
  ["node24"],
  ["deno", "run", "--allow-run", "--allow-env"],
  ["bun"],
]) {
  test(
    `${name}: the small copy passes options on to node --test`,
    needs(name, "node24"),
    async () => {
      const first = [programs[name], ...flags, "tool.ts", "--test-reporter=tap"];
      const tool = (...words) =>
        execute([...first, "--node", programs.node24, ...words, "a b.test.mjs"], { cwd: wrapping });
      const { status, stdout, stderr } = await tool("--test-name-pattern", "is chosen");
      assert.equal(status, 0, stdout + stderr);
      assert.match(stdout, /^ok 1 - is chosen$/m);
      assert.match((await tool()).stdout, /^not ok 2 - fails$/m);
    },
  );
}

const cache = folderWith();

const runtimes = {
  node24: [programs.node24, "tool.ts"],
  deno: [programs.deno, "run", "tool.ts"],
  bun: [programs.bun, "tool.ts"],
  "node 18": [programs["node 18"], "tool.mjs"],
  "node 22.2": [programs["node 22.2"], "tool.mjs"],
  "deno 1.46": [programs["deno 1.46"], "run", "tool.ts"],
  "deno 2.0": [programs["deno 2.0"], "run", "tool.ts"],
  "bun 1.1": [programs["bun 1.1"], "tool.ts"],
  "this Node": [programs["this Node"], "tool.mjs"],
};

for (const [name, command] of Object.entries(runtimes)) {
  describe(name, { concurrency: 4, ...needs(name) }, () => {
    const tool = command.map(shellQuote).join(" ");
    // Deno 1 tells a script its own name only with --allow-read.
    const program = name === "deno 1.46" ? "script" : command.at(-1);
    const shell = (line, env) =>
      execute(["sh", "-c", line], { cwd, env: { NODE_COMPILE_CACHE: cache, ...env } });

    test("the small copy parses, refuses, and gets 60 KB of help through a slow pipe", async () => {
      const script = `${tool} -j4 'a b'; ${tool} -j x a; echo $?; ${tool} -h | { sleep 0.6; cat; }`;
      const { stdout, stderr } = await execute(["sh", "-c", script], { cwd: small });
      assert.ok(
        stdout.startsWith(`{"jobs":4,"file":"a b"}\n2\nUsage: ${program} [options] <file>\n`),
      );
      assert.ok(stdout.endsWith(`\n\n${"0123456789 100%% é\n".repeat(3000)}`));
      const tryHelp = `Try '${program} --help' for more information.`;
      assert.equal(stderr, `${program}: -j: expected an integer, got "x"\n${tryHelp}\n`);
    });

    test("a good line parses, and the process lives on", async () => {
      assert.deepEqual(await shell(`${tool} -j4 'a b'`), {
        status: 0,
        stdout: "4 a b\n",
        stderr: "",
      });
    });

    test("a bad line goes to stderr with status 2, under the script's name", async () => {
      const { status, stdout, stderr } = await shell(`${tool} -j x a`);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.ok(stderr.startsWith(`${program}: -j: expected an integer, got "x"\nUsage: `), stderr);
    });

    test("400 KB of help arrives whole through a slow pipe", async () => {
      const { stdout, stderr } = await shell(
        `{ ${tool} --help; echo $? >&2; } | { sleep 0.6; cat; }`,
      );
      assert.ok(
        stdout.startsWith(`Usage: ${program}`) && stdout.endsWith(`\n\n${NOTES}`),
        `${stdout.length} characters`,
      );
      assert.equal(stderr, "0\n");
    });

    // Bun 1.1 can be written to only through its console, which drops what does not fit.
    if (name !== "bun 1.1") {
      test("lines of any length arrive once through a pipe that does not block", async () => {
        const parent = [process.execPath, "parent.mjs"].map(shellQuote).join(" ");
        const line = `{ ${parent} ${tool} --lines; echo $? >&2; } | { sleep 1; head -c 2000000; }`;
        const { stdout, stderr } = await shell(line);
        assert.ok(stdout === LINES, `${stdout.length} of ${LINES.length} characters`);
        assert.equal(stderr, "0\n");
      });
    }

    test("a closed pipe prints nothing", async () => {
      assert.equal((await shell(`{ ${tool} --help; echo $? >&2; } | true`)).stderr, "0\n");
    });

    // Bun 1.1 can be written to only through its console, which reports no error.
    if (name !== "bun 1.1") {
      test("a full disk is a failure", needs("/dev/full"), async () => {
        assert.equal((await shell(`${tool} -j1 again > /dev/full`)).status, 1);
      });
    }

    test(
      "a handler's error is printed whatever state stdout is in",
      needs("/dev/full"),
      async () => {
        for (const state of ["ended", "corked", "mocked", "corked > /dev/full"]) {
          const { status, stderr } = await shell(`${tool} -j1 a --fail text --stdout ${state}`);
          assert.deepEqual([status, stderr], [1, `${program}: just text\n`], state);
        }
      },
    );

    // On Deno, it is the write of the handler itself that waits.
    if (!name.startsWith("deno")) {
      test("the error does not wait for a reader that has stalled, and the output still arrives", async () => {
        const { child, done } = start(
          [...command, ..."-j1 a --fail text --stdout written".split(" ")],
          { cwd, env: { NODE_COMPILE_CACHE: cache } },
        );
        child.stdout.pause();
        child.stderr.once("data", () => child.stdout.resume());
        const { status, stdout, stderr } = await done;
        assert.deepEqual([status, stdout.length, stderr], [1, 400_000, `${program}: just text\n`]);
      });
    }

    test("what a failing handler printed still arrives, unless the pipe is closed", async () => {
      const failing = `${tool} -j1 a --loud --fail text`;
      assert.equal((await shell(`${failing} | { sleep 0.4; cat; }`)).stdout.length, 400_001);
      // An older Deno's console.log throws at a closed pipe, so there the handler fails sooner.
      const message = name.startsWith("deno ") ? "Broken pipe (os error 32)" : "just text";
      assert.equal((await shell(`${failing} | true`)).stderr, `${program}: ${message}\n`);
    });

    test("a handler's errors get their status, and a stack only for a bug", async () => {
      for (const [failure, status, text] of [
        ["usage", 2, /: not like%1B that\nUsage: /],
        ["plain", 1, /: outer\n {2}caused by: inner\n {2}caused by: root\n$/],
        ["bug", 1, /: TypeError: a bug\n +at /],
        ["coded", 1, /: coded\n$/],
        ["gathered", 1, /: fetch failed\n.*AggregateError\n.*: one\n.*: two\n$/],
        ["loop", 1, /: loop\n$/],
      ]) {
        const result = await shell(`${tool} -j1 a --fail ${failure}`);
        assert.equal(result.status, status, failure);
        assert.match(result.stderr, text);
      }
    });

    test("a variable is read, or on Deno refused in one line", async () => {
      const { status, stdout, stderr } = await shell(`${tool} a`, { JOBS: "7" });
      if (!name.startsWith("deno")) return assert.equal(stdout, "7 a\n");
      assert.equal(status, 2);
      assert.match(stderr, /^\S+: reading \$JOBS needs --allow-env\nUsage: /);
      assert.equal(
        (await shell(`${tool.replace("'run'", "run --allow-env=JOBS")} a`, { JOBS: "7" })).stdout,
        "7 a\n",
      );
    });

    test("a terminal gives its width and colour", needs("python3"), async () => {
      const terminal = (columns, env) =>
        execute(
          [
            programs.python3,
            join(root, "tests/hosts/screen.py"),
            "sh",
            "-c",
            `stty cols ${columns} rows 24; ${tool} -j x a; ${tool} -h`,
          ],
          { cwd, env },
        );
      const narrow = await terminal(40, { TERM: "xterm" });
      const wide = await terminal(120, { NO_COLOR: "1" });
      assert.ok(narrow.stdout.includes('"x"\r\n\x1b[1mUsage:'), narrow.stdout.slice(0, 300));
      assert.ok(narrow.stdout.endsWith(NOTES.replaceAll("\n", "\r\n")));
      assert.ok(!wide.stdout.includes("\x1b[1m") && /--help +Show/.test(wide.stdout));
      if (name === "deno 1.46") return; // With no process, it has no streams to ask for a width.
      assert.ok(narrow.stdout.includes("--help\r\n        Show"));
      assert.match(wide.stdout, /\n(word ){19}word\r\n/);
    });
  });
}
