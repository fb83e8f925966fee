// Variables, config and checks.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { int, refine, tryParse } from "../../argparse.ts";
import { attempt, git, rows } from "./support.ts";

rows("a hidden key is not suggested for config", { options: { secret: { hidden: true } } }, [
  "",
  ['unknown-option: unknown config key "secrte"'],
  { config: { secrte: 1 } },
]);

const sourced = {
  options: {
    port: { default: 80, env: "PORT" },
    debug: { default: true, env: "DEBUG" },
    apiKey: String,
    tags: { separator: ",", env: "TAGS" },
    size: [int, int],
    spots: { type: [int, int], multiple: true },
    v: { count: true, env: "V" },
  },
  operands: { target: { env: "TARGET" }, files: { multiple: true } },
};
rows(
  "argv beats env, which beats config, which beats the default",
  sourced,
  ["t --port 9", { port: 9 }, { env: { PORT: "junk" }, config: { port: {} } }],
  [
    "t",
    { port: 1, debug: false, tags: ["a", "b"], v: 2 },
    { env: { PORT: "1", DEBUG: "0", TAGS: "a,b", V: "2" }, config: { port: 2 } },
  ],
  [
    "t",
    { port: 2, apiKey: "7", tags: ["a"], size: [1, 2], spots: [[3, 4]] },
    {
      env: { PORT: "" },
      config: { port: 2, "api-key": 7, tags: ["a"], size: [1, 2], spots: [[3, 4]] },
    },
  ],
  ["t", { port: 80, debug: false }, { config: { $schema: {}, port: null, debug: false } }],
  ["t -v", { v: 1 }, { env: { V: "3" } }],
  ["t -v", { v: 1 }, { config: { v: 3 } }],
  ["", { files: [], target: "t" }, { env: { TARGET: "t" } }],
  ["a b", { files: ["b"], target: "a" }, { env: { TARGET: "t" } }],
  ["t", ["invalid: $PORT: expected a number"], { env: { PORT: "secret" } }],
  [
    "t",
    [
      'invalid: config key "port": unexpected object',
      'invalid: config key "apiKey": unexpected array',
    ],
    { config: { port: {}, apiKey: ["a"] } },
  ],
  [
    "t",
    ['unexpected: config key "size" takes at most 2 values'],
    { config: { size: [1, 2, 3, 4] } },
  ],
  [
    "",
    ['unknown-option: unknown config key "targte"; did you mean target?'],
    { config: { targte: "t" } },
  ],
);
rows("config may hold the keys of other commands", git, [
  "up",
  { command: "update" },
  { config: { url: "u" } },
]);

test("sources say where each value came from", () => {
  const { sources } = attempt(sourced, "t", { env: { PORT: "1" }, config: { apiKey: "k" } });
  assert.deepEqual(
    [sources.target, sources.port, sources.apiKey, sources.debug, sources.files],
    ["argv", "env", "config", "default", "default"],
  );
});

test("a variable is not read when argv gives the value", () => {
  const read = [];
  const env = new Proxy({}, { get: (_, name) => read.push(name) });
  const spec = {
    options: { a: { env: "A" } },
    operands: { b: { env: "B" }, c: { env: "C", multiple: [1, 2] }, d: { multiple: true } },
  };
  assert.equal(tryParse(spec, { argv: ["-a", "1", "2", "3"], env }).kind, "ok");
  assert.deepEqual(read, []);
});

test("checks run from the root down, and only once all else is valid", () => {
  const spec = {
    options: { n: 0 },
    check: (_, from) => `root ${from.n}`,
    commands: { a: { check: () => "child" } },
  };
  assert.deepEqual(
    attempt(spec, "a -n 1").problems.map((problem) => problem.message),
    ["root argv", "child"],
  );
  assert.equal(attempt(spec, "a -n x").problems.length, 1);
});

rows(
  "each inner array of a config is one tuple",
  sourced,
  [
    "t",
    {
      spots: [
        [1, 2],
        [3, 4],
      ],
    },
    { config: { spots: [1, 2, 3, 4] } },
  ],
  [
    "t",
    ['missing: config key "spots" needs 2 values at a time'],
    { config: { spots: [[1], [2]] } },
  ],
  [
    "t",
    ['unexpected: config key "spots": each inner array takes 2 values'],
    { config: { spots: [[1, 2, 3], [4]] } },
  ],
  ["t", ['invalid: config key "tags": unexpected null'], { config: { tags: ["a", null] } }],
);

describe("a config function", () => {
  const spec = {
    options: {
      file: { default: "a.json", env: "FILE" },
      token: { required: true },
      late: { default: () => "computed" },
      pick: { multiple: [0, 1] },
    },
    commands: { build: { options: { jobs: int }, operands: { target: String } } },
  };
  const problems = (line, config, settings) =>
    attempt(spec, line, { config, ...settings }).problems.map(
      ({ code, message }) => `${code}: ${message}`,
    );
  const never = () => assert.fail("called");

  test("is called once, with the command and the options so far", () => {
    const calls = [];
    const config = (options) => calls.push(options) && { token: "t", target: "all", jobs: 1 };
    const { args, sources } = attempt(spec, "build --jobs 2", { config, env: { FILE: "b.json" } });
    const known = { command: "build", file: "b.json", pick: [], jobs: 2 };
    assert.deepEqual(calls, [{ ...known, token: undefined, late: undefined }]);
    assert.deepEqual(args, { ...known, token: "t", late: "computed", target: "all" });
    assert.deepEqual([sources.file, sources.token, sources.jobs], ["env", "config", "argv"]);
  });

  test("is not called for help, or where an option or command is wrong", () => {
    assert.equal(attempt(spec, "build -h", { config: never }).kind, "print");
    for (const line of ["", "biuld", "build --jobs x", "build --nope", "build --pick a --pick b"]) {
      assert.equal(problems(line, never).length, 1, line);
      assert.doesNotMatch(problems(line, never)[0], /called/);
    }
  });

  test("may give nothing, and what it throws or wrongly gives is one problem", () => {
    assert.equal(attempt(spec, "build x --token t", { config: () => undefined }).kind, "ok");
    assert.deepEqual(problems("build", never), ["invalid: config: called"]);
    assert.deepEqual(
      problems("build", () => [1]),
      ["invalid: config: expected an object of keys and values"],
    );
    assert.deepEqual(
      problems("build x", () => ({ tokn: "t" })),
      ['unknown-option: unknown config key "tokn"; did you mean token?'],
    );
  });

  test("plays no part in recognising a command, as an object does", () => {
    const nested = { operands: { project: String }, commands: { go: {} } };
    const config = { project: "p" };
    assert.equal(attempt(nested, "go", { config }).args.project, "p");
    assert.equal(attempt(nested, "go go", { config: () => config }).args.project, "go");
  });
});

const saved = (json) => ({ config: JSON.parse(json) });
const LONG = "1234567890123456789";
const inQuotes = (key) => [
  `invalid: config key "${key}": a number like this can lose digits, so put it in quotes`,
];
rows(
  "a number in the config is refused where it may not be what the user wrote",
  {
    options: {
      id: String,
      big: BigInt,
      own: (text) => `<${text}>`,
      tag: refine(String, Boolean, "empty"),
      all: { multiple: true },
      both: [Number, String],
      ratio: refine(Number, Boolean, "zero"),
    },
  },
  ...["id", "big", "own", "tag"].map((key) => ["", inQuotes(key), saved(`{"${key}": -${LONG}}`)]),
  ...["id", "tag"].map((key) => ["", inQuotes(key), saved(`{"${key}": 3.10}`)]),
  ["", inQuotes("id"), saved('{"id": 1e999}')],
  ["", inQuotes("all"), saved('{"all": [3, 3.10]}')],
  ["", inQuotes("both"), saved('{"both": [1, 3.10]}')],
  ["", { both: [3.1, "1"], own: "<0.5>" }, saved('{"both": [3.10, 1], "own": 0.5}')],
  ["", { id: "3.10", big: BigInt(LONG) }, saved(`{"id": "3.10", "big": "${LONG}"}`)],
  ["", { id: "9007199254740991" }, saved('{"id": 9007199254740991}')],
  ["", { ratio: -1.2345678901234568e18 }, saved(`{"ratio": -${LONG}}`)],
  ["--id 7", { id: "7" }, saved('{"id": 3.10}')],
);

const afterList = (key) => [
  `invalid: config key "${key}": <to-dir> follows a list, so give it on the command line`,
];
rows(
  "the config cannot fill an operand that follows a list",
  {
    commands: { copy: { operands: { all: { type: int, multiple: true }, toDir: String } }, ls: {} },
  },
  ["copy 1 2 dir", afterList("toDir"), { config: { toDir: "x" } }],
  ["copy 1 2 dir", afterList("to-dir"), { config: () => ({ "to-dir": "x" }) }],
  ["copy 1 2 dir", { all: [1, 2], toDir: "dir" }, { config: { toDir: null } }],
  ["copy dir", { all: [3], toDir: "dir" }, { config: { all: [3] } }],
  ["ls", { command: "ls" }, { config: { toDir: "x" } }],
);
