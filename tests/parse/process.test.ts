// Printing and exiting, against stand-ins for the process. The real ones are under tests/hosts/.
import assert from "node:assert/strict";
import { test } from "node:test";
import { int, parse, run, UsageError, usage } from "../../argparse.ts";

/** Runs `body` with a stand-in for the process, and gives what was done to that. */
async function withProcess(overrides, body) {
  const real = Object.getOwnPropertyDescriptor(globalThis, "process");
  const calls = [];
  const terminal = (name) => ({ isTTY: true, write: (text) => calls.push([name, text]) });
  const value = {
    argv: ["node", "tool"],
    env: { NO_COLOR: "1" },
    stdout: terminal("stdout"),
    stderr: terminal("stderr"),
    exit: (status) => calls.push(["exit", status]),
    getBuiltinModule: () => assert.fail("a terminal was written to as a file"),
    ...overrides,
  };
  Object.defineProperty(globalThis, "process", { value, configurable: true });
  try {
    await body();
  } finally {
    Object.defineProperty(globalThis, "process", real);
  }
  return calls;
}

const pipeWith = (writeSync) => ({ stdout: {}, getBuiltinModule: () => ({ writeSync }) });
const failure = (code) => Object.assign(new Error(code), { code });

test("a terminal is written through its stream, as a Windows console needs", async () => {
  assert.deepEqual(await withProcess({}, () => parse({ version: "é日" }, ["--version"])), [
    ["stdout", "é日\n"],
    ["exit", 0],
  ]);
});

test("a full pipe is waited for by sleeping", async (t) => {
  const wait = t.mock.method(Atomics, "wait", () => "timed-out");
  let tries = 0;
  const pipe = pipeWith(() => {
    if (++tries <= 3) throw failure("EAGAIN");
    return 1;
  });
  assert.deepEqual(await withProcess(pipe, () => parse({ version: "1" }, ["--version"])), [
    ["exit", 0],
  ]);
  assert.deepEqual([tries, wait.mock.callCount()], [5, 3]);
});

test("where exit returns, nothing is done twice and no handler runs", async () => {
  const broken = pipeWith(() => {
    throw failure("EIO");
  });
  assert.deepEqual(await withProcess(broken, () => run({}, assert.fail, ["-h"])), [["exit", 1]]);
  const refuse = () => Promise.reject(new UsageError("no"));
  const calls = await withProcess({}, () => run({}, refuse, []));
  assert.deepEqual(
    calls.map(([name]) => name),
    ["stderr", "exit"],
  );
});

test("a handler's error is reported for a command whose key holds a space", async () => {
  const handlers = { "a b": () => Promise.reject({ code: 7 }) };
  assert.deepEqual(
    await withProcess({}, () => run({ commands: { "a b": {} } }, handlers, ["a b"])),
    [
      ["stderr", 'tool: {"code":7}\n'],
      ["exit", 1],
    ],
  );
});

test("where a handler and its cleanup both throw, both messages are printed", async () => {
  const both = Object.assign(new Error("suppressed"), {
    name: "SuppressedError",
    suppressed: new Error("work"),
    error: new Error("cleanup", { cause: "disk" }),
  });
  assert.deepEqual(await withProcess({}, () => run({}, () => Promise.reject(both), [])), [
    ["stderr", "tool: suppressed\n  caused by: work\n  caused by: cleanup\n  caused by: disk\n"],
    ["exit", 1],
  ]);
});

test("a terminal has colour, unless a variable turns it off", async () => {
  for (const [env, expected] of [
    [{ TERM: "xterm" }, true],
    [{ TERM: "dumb" }, false],
    [{ FORCE_COLOR: "false" }, false],
    [{ TERM: "dumb", FORCE_COLOR: "1" }, true],
  ]) {
    await withProcess({ env }, () => assert.equal(usage({}).includes("\x1b[1m"), expected));
  }
});

test("run awaits a config function, and calls it and each value type once", async () => {
  const seen = [];
  const type = (text) => seen.push(text) && text;
  const spec = { options: { file: type, a: { type, env: "A" }, b: type }, operands: { c: type } };
  async function config(options) {
    seen.push(options);
    await new Promise((done) => setTimeout(done, 1));
    return { a: "unused", b: "config" };
  }
  const settings = { argv: ["--file", "f", "c"], env: { A: "env" }, config };
  await run(spec, (args) => seen.push(args), settings);
  const known = { file: "f", a: "env", b: undefined };
  assert.deepEqual(seen, ["f", "env", known, "c", "config", { ...known, b: "config", c: "c" }]);
});

test("what an async config function throws or wrongly gives is a usage error", async () => {
  for (const [config, message] of [
    [() => Promise.reject(new Error("no\x1b file")), "config: no%1B file"],
    [async () => [1], "config: expected an object of keys and values"],
    [async () => null, "config: expected an object of keys and values"],
    [async () => ({ jbos: 1 }), 'unknown config key "jbos"; did you mean jobs?'],
    [async () => ({ jobs: "x" }), 'config key "jobs": expected an integer'],
    [async () => undefined, "missing --jobs"],
  ]) {
    const spec = { options: { jobs: { type: int, required: true } } };
    const [[, text], exit] = await withProcess({}, () => run(spec, assert.fail, { config }));
    assert.deepEqual([text.match(/(?<=^tool: ).*/gm), exit], [[message], ["exit", 2]]);
  }
});

test("for help or a wrong option, run exits at once, and calls no config function", async () => {
  for (const [word, status] of [
    ["--help", 0],
    ["--nope", 2],
  ]) {
    const order = [];
    const config = async () => order.push("config");
    await withProcess({ exit: (given) => order.push(given) }, () => {
      run({}, assert.fail, { argv: [word], config });
      order.push("next statement");
    });
    assert.deepEqual(order, [status, "next statement"]);
  }
});
