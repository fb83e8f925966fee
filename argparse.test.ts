// Tests of all that stands above the second cut of argparse.ts. They need only that part and Node,
// so this file can be copied beside it: node --test argparse.test.ts
import assert from "node:assert/strict";
import { describe, mock, test } from "node:test";
import { format } from "node:util";
import { bool, getopt, int, oneOf, parseSimple, UsageError } from "./argparse.ts";

const many = { multiple: true };

/** A line is an array, or text that is cut at the spaces outside single quotes. */
function words(line) {
  if (Array.isArray(line)) return Object.freeze(line);
  return Object.freeze([...line.matchAll(/'([^']*)'|\S+/g)].map(([word, inner]) => inner ?? word));
}

/** The values that parseSimple returns, or the status that it exits with and what it printed. */
function outcome(spec, line) {
  const printed = { stdout: "", stderr: "" };
  const exited = new Error("exited");
  const collect =
    (stream) =>
    (...parts) => {
      printed[stream] += `${format(...parts)}\n`;
    };
  mock.method(console, "log", collect("stdout"));
  mock.method(console, "error", collect("stderr"));
  mock.method(process, "exit", (status) => {
    throw Object.assign(exited, { status });
  });
  try {
    return { args: parseSimple({ name: "tool", ...spec }, words(line)), ...printed };
  } catch (error) {
    if (error !== exited) throw error;
    return {
      status: exited.status,
      mistakes: printed.stderr.match(/(?<=^tool: ).*/gm),
      ...printed,
    };
  } finally {
    mock.reset();
  }
}

/** Rows for getopt: a line, then the Map as an object, or all the problems as "code: message". */
function maps(behaviour, spec, ...table) {
  describe(behaviour, () => {
    for (const [line, expected] of table) {
      test(JSON.stringify(line), () => {
        if (!Array.isArray(expected))
          return assert.deepEqual([...getopt(words(line), spec)], Object.entries(expected));
        assert.throws(
          () => getopt(words(line), spec),
          (error) => {
            assert.ok(error instanceof UsageError);
            assert.deepEqual(
              error.problems.map(({ code, message }) => `${code}: ${message}`),
              expected,
            );
            return true;
          },
        );
      });
    }
  });
}

/** Rows for parseSimple: a line, then some of its values, all its mistakes, or what it prints. */
function rows(behaviour, spec, ...table) {
  describe(behaviour, () => {
    for (const [line, expected] of table) {
      test(JSON.stringify(line), () => {
        const { args, status, mistakes, stdout, stderr } = outcome(spec, line);
        if (expected instanceof RegExp) {
          assert.deepEqual([status, stderr], [0, ""]);
          assert.match(stdout, expected);
        } else if (Array.isArray(expected)) {
          assert.deepEqual([status, mistakes, stdout], [2, expected, ""]);
        } else {
          assert.deepEqual([args, stdout + stderr], [{ ...args, ...expected }, ""]);
        }
      });
    }
  });
}

/** Rows for a type: texts with their values, then the texts that are refused, by cause. */
function reads(name, type, good, bad) {
  const spec = { options: { v: { type } } };
  test(`${name} reads what it should, and names the cause for the rest`, () => {
    for (const [text, value] of good) {
      assert.deepEqual(outcome(spec, ["-v", text]).args, { v: value }, text);
    }
    for (const [cause, texts] of Object.entries(bad)) {
      for (const text of texts) {
        assert.match(outcome(spec, ["-v", text]).stderr, RegExp(`-v: .*${cause}`), text);
      }
    }
  });
}

// ---- getopt -------------------------------------------------------------------------------------

maps(
  "getopt without a spec gives an option every word up to the next",
  undefined,
  ["", {}],
  ["-a -b c -d e f --join 'k l'", { "-a": [], "-b": ["c"], "-d": ["e", "f"], "--join": ["k l"] }],
  ["x -I a -I b '' ", { "": ["x"], "-I": ["a", "b", ""] }],
  ["--k=v=w x --e= --max:lib", { "--k": ["v=w"], "": ["x"], "--e": [""], "--max:lib": [] }],
  ["-xVf a.tar", { "-x": [], "-V": [], "-f": ["a.tar"] }],
  ["-n5 y -o=x -d= -a-b", { "-n": ["5"], "": ["y"], "-o": ["x"], "-d": ["="], "-a": ["-b"] }],
  ["-aé -😀", { "-a": [], "-é": [], "-😀": [] }],
  ["--by -7 -.25 -4e-2 -5s -", { "--by": ["-7", "-.25", "-4e-2", "-5s", "-"] }],
  ["-a 1 -- -b -- 2", { "-a": ["1"], "": ["-b", "--", "2"] }],
  ["--", {}],
  [["-a", "- buy milk", "-\tx", "-\n"], { "-a": ["- buy milk", "-\tx", "-\n"] }],
);

maps(
  "getopt follows an option string",
  ":vo:c::1",
  ["-vofile x -c y -cz", { "-v": [], "-o": ["file"], "": ["x", "y"], "-c": ["z"] }],
  ["-o -v -o -- -o: -o=", { "-o": ["-v", "--", ":", "="] }],
  [["- v", "-v"], { "": ["- v"], "-v": [] }],
  ["--=x", ['unknown-option: unknown option "--=x"']],
  ["-1 -1v -10", { "-1": [], "-v": [], "": ["-10"] }],
  ["-vzq -o", ['unknown-option: unknown option "-z" in "-vzq"', "missing: -o needs a value"]],
);

maps("a leading + ends options at the first operand", "+v", [
  "-v run -v -- x",
  { "-v": [], "": ["run", "-v", "--", "x"] },
]);

maps(
  "getopt follows a table",
  {
    "--verbose|-v|--loud": 0,
    "--out|-o": 1,
    "--range": 2,
    "--color": "?",
    "--link": "*",
    "--file": "+",
    "-nk": 0,
    "-list": 1,
    "--a:b": 1,
  },
  ["-vo a --out b c --loud", { "--verbose": [], "--out": ["a", "b"], "": ["c"] }],
  [
    "--range=1 2 3 --color y --color=z",
    { "--range": ["1", "2"], "": ["3", "y"], "--color": ["z"] },
  ],
  ["--link m n -nk --file=a b", { "--link": ["m", "n"], "-nk": [], "--file": ["a"], "": ["b"] }],
  ["--out:a=b -list=c --a:b d", { "--out": ["a=b"], "-list": ["c"], "--a:b": ["d"] }],
  [
    "--verb --verbose:1",
    ['unknown-option: unknown option "--verb"', 'unknown-option: unknown option "--verbose:1"'],
  ],
  ["--verbose= -v=1", ["unexpected: --verbose takes no value", "unexpected: -v takes no value"]],
  ["--file -v --range 1", ["missing: --file needs a value", "missing: --range needs 2 values"]],
);

test("getopt refuses a bad spec or argv", () => {
  const specs = [
    { out: 1 },
    { "--": 0 },
    { "--a=b": 1 },
    { "-a|": 0 },
    { "-a": -1 },
    { "-a": 1.5 },
    { "-a": "1" },
    { "-a": 0, "--b|-a": 0 },
    "aa",
    "a:::",
  ];
  for (const spec of specs) assert.throws(() => getopt([], spec), TypeError, JSON.stringify(spec));
  assert.throws(() => getopt("vo:"), TypeError);
});

test("at most 20 problems are kept", () => {
  const argv = Array.from({ length: 50 }, (_, index) => `--o${index}`);
  assert.throws(
    () => getopt(argv, ""),
    (error) => error.problems.length === 20,
  );
  assert.equal(outcome({}, argv).mistakes.length, 20);
  assert.equal(
    outcome({ operands: { n: { type: int, multiple: true } } }, ["--", ...argv]).mistakes.length,
    20,
  );
  assert.equal(outcome({}, [...argv, "-h"]).status, 0);
});

test("a million words or characters are read, and one more is refused", () => {
  assert.equal(getopt(Array(1e6).fill("x")).get("").length, 1e6);
  assert.equal(outcome({ operands: { all: many } }, Array(1e6).fill("x")).args.all.length, 1e6);
  assert.equal(getopt(["x".repeat(1e6)]).get("")[0].length, 1e6);
  for (const argv of [Array(1e6 + 1).fill("x"), ["x".repeat(1e6 + 1)]]) {
    assert.throws(() => getopt(argv), { name: "UsageError", message: /1,000,000/ });
    assert.match(outcome({}, argv).mistakes[0], /1,000,000/);
  }
});

maps(
  "a declared name of several letters takes a colon, and may begin with a digit",
  { "-out": 1, "-o": 1, "-3d": 0, "-😀": 1 },
  ["-out:a.exe -o:b -😀:c", { "-out": ["a.exe"], "-o": [":b"], "-😀": [":c"] }],
  ["-3d -3", { "-3d": [], "": ["-3"] }],
);

test("the modes of an option string that are left out say what to do instead", () => {
  assert.throws(() => getopt([], "-vo:"), { name: "TypeError", message: /leading "-".*operands/ });
  assert.throws(() => getopt([], "vW;"), { name: "TypeError", message: /"W;".*table/ });
});

test("a word that is not text is read as its text, and a hole is refused", () => {
  assert.deepEqual([...getopt(["-n", 5])], [["-n", ["5"]]]);
  assert.throws(() => getopt(["-n", undefined]), /argv\[1\] is undefined/);
});

test("with no argv, the script's own words are read", (t) => {
  const { argv } = process;
  t.after(() => Object.assign(process, { argv }));
  process.argv = ["node", "/some/where/tool.ts", "-n", "5"];
  assert.deepEqual([...getopt()], [["-n", ["5"]]]);
  assert.deepEqual(parseSimple({ options: { n: 1 } }), { n: 5 });
  assert.match(outcome({ name: undefined }, "-h").stdout, /^Usage: tool\.ts /);
});

// ---- parseSimple --------------------------------------------------------------------------------

rows(
  "keys become names, and the last occurrence wins",
  {
    options: {
      port: 8080,
      dryRun: false,
      baseURL: String,
      userIDs: String,
      HTTPProxy: String,
      x: int,
      V: false,
      "log-to": String,
    },
  },
  ["", { port: 8080, dryRun: false, baseURL: undefined, x: undefined }],
  [
    "--port 1 --port=2 --dry-run --base-url ' 007 ' -Vx3",
    { port: 2, dryRun: true, baseURL: " 007 ", x: 3, V: true },
  ],
  [
    "--user-ids a --http-proxy= --port:80 --log-to b",
    { userIDs: "a", HTTPProxy: "", port: 80, "log-to": "b" },
  ],
  ["--dryRun --baseURL=u --x 5", { dryRun: true, baseURL: "u", x: 5 }],
  ["--port x --port 1", ['--port: expected a number, got "x"']],
  ["--port -7 -x=-7", { port: -7, x: -7 }],
);

rows(
  "a flag turns on and off, and never takes the next word",
  {
    options: {
      color: { default: true, short: "c" },
      skipTests: true,
      x: true,
      cache: false,
      noCache: String,
      each: { type: Boolean, multiple: true },
      headless: { type: bool, default: true },
    },
  },
  ["--no-color --no-skip-tests --no-x", { color: false, skipTests: false, x: false }],
  ["--no-c --no-skipTests", { color: false, skipTests: false }],
  ["--color=off -x=no --headless false", { color: false, x: false, headless: false }],
  ["--no-color -c", { color: true }],
  ["--cache --no-cache here", { cache: true, noCache: "here" }],
  ["--each --no-each --each=1", { each: [true, false, true] }],
  ["--color false", ['unexpected "false"']],
  ["--no-color=1", ["--no-color takes no value"]],
  ["--color=maybe", ['--color: expected true or false, got "maybe"']],
  ["--no-help", ['unknown option "--no-help"']],
);

rows(
  "what would be a silent misread is refused",
  {
    options: {
      out: { short: "o" },
      force: { type: Boolean, short: "f" },
      maxJobs: { type: int, short: "m" },
    },
    operands: { files: many },
  },
  ["--out --force", ["--out needs a value"]],
  ["-o -- x", ["-o needs a value"]],
  ["--out -fm4", ["--out needs a value"]],
  ["--out --forse", ["--out needs a value", 'unknown option "--forse"; did you mean --force?']],
  ["--out -mtime", { out: "-mtime" }],
  ["--out '--a=1 --b=2'", { out: "--a=1 --b=2" }],
  ["--out --- '- buy milk'", { out: "---", files: ["- buy milk"] }],
  ["--out=--force", { out: "--force", force: false }],
  ["-out x", ['wrong dashes in "-out"; did you mean --out?']],
  ["-maxJobs=1", ['wrong dashes in "-maxJobs"; did you mean --maxJobs?']],
  ["–f", ['wrong dashes in "–f"; did you mean -f?']],
  ["-o —force", ["-o needs a value", 'wrong dashes in "—force"; did you mean --force?']],
  ["—title.txt -- —force -h", { files: ["—title.txt", "—force", "-h"] }],
  ["-hz x", ['unknown option "-z" in "-hz"']],
);

rows(
  "a word of distinct flags is a cluster even if it spells a long name",
  {
    options: {
      x: false,
      z: false,
      xz: false,
      a: false,
      l: false,
      all: false,
      o: String,
      xo: false,
      hz: false,
    },
  },
  ["-xz", { x: true, z: true, xz: false }],
  ["-all", ['wrong dashes in "-all"; did you mean --all?']],
  ["-xo", ['wrong dashes in "-xo"; did you mean --xo?']],
  ["-xz=no", ['wrong dashes in "-xz"; did you mean --xz?']],
  ["-hz", ['wrong dashes in "-hz"; did you mean --hz?']],
  ["-xo -hoz", /^Usage/],
);

rows(
  "operands take words from the left, and leave one for each required operand",
  {
    operands: {
      mode: "copy",
      sources: { multiple: true, required: true },
      level: { type: int, required: false },
      target: String,
    },
  },
  ["a dir", { mode: "copy", sources: ["a"], level: undefined, target: "dir" }],
  ["move a - -- -b dir", { mode: "move", sources: ["a", "-", "-b"], level: undefined }],
  ["'' '' ''", { mode: "", sources: [""], target: "" }],
  ["a", ["missing <target>"]],
  ["", ["missing <sources>", "missing <target>"]],
);

rows(
  "the mistakes in names come together, and without any, those in values and operands",
  { options: { port: { type: int, required: true }, verbose: false }, operands: { age: int } },
  [
    "--prot 80 --verb=1 --zzz x",
    [
      'unknown option "--prot"; did you mean --port?',
      'unknown option "--verb"; did you mean --verbose?',
      'unknown option "--zzz"',
    ],
  ],
  ["old a b", ['<age>: expected an integer, got "old"', 'unexpected "a b"', "missing --port"]],
  ["1 --port", ["--port needs a value"]],
);

rows(
  "help wins over the version, and both over every mistake",
  { version: "100%% 1.2", options: { n: int } },
  ["-n x --nope --version", /^100%% 1\.2\n$/],
  ["--version --help=x", /^Usage/],
  ["--version=2.0.0", ["--version takes no value"]],
  ["-n -h", /^Usage/],
);

rows(
  "a declared name wins over an automatic one",
  { version: "1", options: { host: { short: "h" }, version: int } },
  ["-h box --version 2", { host: "box", version: 2 }],
  ["--help", /<int>\n {6}--help +Show this help\n$/],
);

test("help shows every name, choice and default", () => {
  const spec = {
    version: "1",
    help: "Bundle the project.",
    notes: "Example:\n  tool  a.ts\n",
    options: {
      outDir: { short: "o", default: "my dist", placeholder: "dir", help: "Where to\nwrite" },
      mode: { type: oneOf(["dev", "prod"]), required: true },
      level: { type: oneOf({ low: 1, high: 9 }), default: 9, placeholder: "<level>" },
      tag: { multiple: true, default: ["a", "b"] },
      minify: true,
      x: true,
      watch: false,
      headless: { type: bool, default: false },
      data: { type: JSON.parse, default: {} },
      target: { type: oneOf(["es2020", "es2021", "es2022", "esnext"]), help: "Syntax" },
    },
    operands: {
      kind: oneOf(["app", "lib"]),
      entryPoints: { multiple: true, help: "What to bundle" },
    },
  };
  assert.equal(
    outcome(spec, "-h").stdout,
    `Usage: tool [options] <kind> [entry-points]...

Bundle the project.

  <kind>                 (one of app, lib)
  [entry-points]...      What to bundle
  -o, --out-dir <dir>    Where to
                         write (default: "my dist")
      --mode <dev|prod>  (required)
      --level <level>    (one of low, high) (default: high)
      --tag <string>     (repeatable) (default: a b)
      --[no-]minify      (default: true)
  -x, --no-x             (default: true)
      --watch
      --headless <bool>  (default: false)
      --data <value>
      --target <choice>  Syntax (one of es2020, es2021, es2022, esnext)
  -h, --help             Show this help
      --version          Show version

Example:
  tool  a.ts
`,
  );
});

test("mistakes end with a line to try, if there is one that prints help", () => {
  const text = (options) => outcome({ options }, "x").stderr;
  assert.equal(text({}), `tool: unexpected "x"\nTry 'tool --help' for more information.\n`);
  assert.match(text({ help: String }), /Try 'tool -h' for/);
  assert.equal(text({ help: { short: "h" } }), 'tool: unexpected "x"\n');
});

test("a user's text is cut short, and cannot steer a terminal", () => {
  const echo = (text) => assert.fail(`cannot read ${text}`);
  const marks = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069";
  for (const char of `\x1b\r\x7f\x9b${marks}`) {
    for (const line of [[`--a${char}`], [char], ["-a", char]]) {
      const { status, stderr } = outcome({ options: { a: echo } }, line);
      assert.deepEqual([status, stderr.includes(char)], [2, false], stderr);
    }
  }
  assert.match(outcome({}, [`--${"x".repeat(999)}`]).stderr, /"--x{58}\.\.\."/);
});

test("a result shares no list with the spec, and any plain word can be a key", () => {
  const tag = Object.freeze({ multiple: true, default: Object.freeze(["a"]) });
  const spec = { options: { tag, toString: String, ["__proto__"]: { short: "p" } } };
  const { args } = outcome(spec, "-p x");
  args.tag.push("b");
  assert.deepEqual(Object.entries(args), [
    ["tag", ["a", "b"]],
    ["toString", undefined],
    ["__proto__", "x"],
  ]);
});

test("types run in the order of the line, and a default that is a choice is not called", () => {
  const seen = [];
  const rule = (sign) => ({ type: (text) => seen.push(sign + text), multiple: true });
  const op = { type: oneOf({ fail: assert.fail }), default: assert.fail };
  const { args } = outcome(
    { options: { keep: rule("+"), drop: rule("-"), op } },
    "--drop a --keep b --drop c",
  );
  assert.deepEqual([seen, args.op], [["-a", "+b", "-c"], assert.fail]);
});

describe("what parseSimple cannot take is a TypeError that names the key and points to parse", () => {
  const option = (key) => ({ options: { key } });
  const schema = { "~standard": { validate: (value) => ({ value }) } };
  const types = [Date, BigInt, URL, Map, class {}, "string", null, [int, int], schema];
  for (const [fault, ...specs] of [
    ['"spec": parseSimple cannot take its commands', { commands: {} }],
    [
      '"spec": parseSimple cannot take its operands',
      { operands: ["file"] },
      { operands: new Map() },
    ],
    ["its env", option({ env: "KEY" }), option({ env: undefined })],
    ["its defualt", option({ defualt: 1 })],
    ["its toString", option({ toString: String })],
    ["its required", option({ required: "false" })],
    ["its multiple", option({ multiple: [1, 2] })],
    ["its short", ...["nk", "-", "=", 1].map((short) => option({ short }))],
    ["its short", { operands: { key: { short: "k" } } }],
    ["its type", ...types.map((type) => option({ type })), option(Object.assign(() => 1, schema))],
    ["its type: oneOf takes an array", option(oneOf)],
    ["its default", option(null), option(new Date(0))],
    [
      "its default",
      option({ type: int, default: "80" }),
      option({ type: oneOf(["a"]), default: "b" }),
    ],
    ["its default", option({ default: () => "a" }), option({ type: JSON.parse, default: () => 1 })],
    [
      "its default",
      option({ multiple: true, default: "a" }),
      option({ multiple: true, default: [1] }),
    ],
    ["its default", option({ required: true, default: "a" })],
    [
      "a key that is no plain word",
      ...["--key", "key=", "a key", "k|key"].map((key) => ({ options: { [key]: 1 } })),
    ],
    ["a key twice", { ...option(1), operands: { key: 1 } }],
    ["the name -k twice", { options: { k: 1, key: { short: "k" } } }],
    ["a second list", { operands: { first: many, key: many } }],
  ]) {
    test(fault, () => {
      for (const spec of specs) {
        const message = RegExp(`^(?="(spec|[^"]*key[^"]*)").*${fault}.*placeholder\\. parse`, "s");
        assert.throws(() => outcome(spec, "--key x"), { name: "TypeError", message });
      }
    });
  }
  test("the arguments in the wrong order", () => {
    assert.throws(() => parseSimple([], {}), { name: "TypeError", message: /but an object/ });
    assert.throws(() => parseSimple({}, { argv: [] }), { name: "TypeError", message: /array/ });
  });
});

// ---- Readers ------------------------------------------------------------------------------------

reads(
  "Number",
  Number,
  [
    ["1.5", 1.5],
    ["-4e-2", -0.04],
    ["0x1f", 31],
    ["0xff_ff", 65535],
    ["1_000", 1000],
    ["010", 10],
    [" 7\r", 7],
    ["+.5", 0.5],
  ],
  {
    "a number": [
      "",
      " ",
      "-",
      ".",
      "1,5",
      "12px",
      "NaN",
      "Infinity",
      "1e999",
      "1__0",
      "_1",
      "1_",
      "0b1",
      "+-1",
      "- 1",
      "1 2",
      "1\n2",
    ],
  },
);
reads(
  "int",
  int,
  [
    ["-0x10", -16],
    ["+3", 3],
    ["-0", 0],
    ["1e3", 1000],
    ["9007199254740991", 2 ** 53 - 1],
  ],
  { integer: ["1.5", "ten", ""], "too large": ["9007199254740992", "-9007199254740993"] },
);
reads(
  "int, with a point or an exponent",
  int,
  [
    ["1.5e3", 1500],
    ["2.0", 2],
    ["1200e-2", 12],
    ["0x1e", 30],
    ["0.0e-9", 0],
  ],
  {
    integer: ["4503599627370497.5", "1.00000000000000000001", "1e-400", "1.00000000000000000001e3"],
  },
);
reads(
  "bool",
  bool,
  [
    ["OFF", false],
    ["1", true],
    [" Yes ", true],
    ["no", false],
  ],
  { "true or false": ["maybe", "", "tru"] },
);
reads(
  "oneOf",
  oneOf(["html", "csv", "a", "A", "Ab", "aB", 5]),
  [
    ["CSV ", "csv"],
    ["A", "A"],
    ["5", 5],
  ],
  { "one of html, csv": ["cs", "ab", "constructor", "length"] },
);
reads(
  "oneOf with values",
  oneOf({ low: 1, none: undefined }),
  [
    ["low", 1],
    ["none", undefined],
  ],
  { "one of low, none": ["1", "toString"] },
);
reads("oneOf of white space", oneOf([" ", "\t"]), [["\t", "\t"]], { "one of": [""] });
reads(
  "oneOf with a numeric enum",
  oneOf({ 0: "Debug", "-1": "Off", Debug: 0, Off: -1, Named: "text" }),
  [
    ["debug", 0],
    ["Off", -1],
    ["Named", "text"],
  ],
  { "one of Debug, Off, Named,": ["0", "-1"] },
);
reads(
  "oneOf with numbers as names",
  oneOf({ 1: "small", 2: "1" }),
  [
    ["2", "1"],
    ["1", "small"],
  ],
  {},
);
reads("parseInt", Number.parseInt, [["10px", 10]], { "expected a number": ["many", ""] });
reads("a function that makes a date", (text) => new Date(text), [["1970-01-01", new Date(0)]], {
  "expected a date": ["yesterday"],
});
reads("oneOf with NaN as a value", oneOf({ auto: Number.NaN }), [["auto", Number.NaN]], {});
reads(
  "a function with a property UTC",
  Object.assign((text) => text, { UTC: () => 0 }),
  [["CET", "CET"]],
  {},
);
reads("oneOf with no choices", oneOf([]), [], { "no choices": ["a"] });

test("oneOf needs an array or an object", () => {
  for (const choices of ["dev", undefined, new Set(["dev"])]) {
    assert.throws(() => oneOf(choices), { name: "TypeError", message: /oneOf takes an array/ });
  }
});
