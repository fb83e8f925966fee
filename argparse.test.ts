// Needs only argparse.ts, so it can be copied along with it. Most tests are rows: a command line,
// then the values it gives or the problems it has.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
  bool,
  command,
  completion,
  duration,
  getopt,
  int,
  oneOf,
  pair,
  parse,
  refine,
  run,
  split,
  tryParse,
  UsageError,
  usage,
} from "./argparse.ts";

const words = (line) => Object.freeze(typeof line === "string" ? split(line) : line);
const attempt = (spec, line, settings = {}) =>
  tryParse(spec, { argv: words(line), env: {}, color: false, width: 80, ...settings });

/**
 * Each row is [line, expected, settings?]. An object is some of the values, an array is all the
 * problems as "code: message", and a RegExp matches the printed text.
 */
function rows(behaviour, spec, ...table) {
  describe(behaviour, () => {
    for (const [line, expected, settings] of table) {
      test(JSON.stringify(line) + (settings ? ` with ${JSON.stringify(settings)}` : ""), () => {
        const result = attempt(spec, line, settings);
        if (expected instanceof RegExp) {
          assert.equal(result.kind, "print", result.text);
          assert.match(result.text, expected);
        } else if (Array.isArray(expected)) {
          assert.deepEqual(
            result.problems?.map(({ code, message }) => `${code}: ${message}`),
            expected,
          );
        } else {
          assert.equal(result.kind, "ok", result.text);
          assert.deepEqual(result.args, { ...result.args, ...expected });
        }
      });
    }
  });
}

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
);

maps(
  "getopt follows an option string",
  ":vo:c::1",
  ["-vofile x -c y -cz", { "-v": [], "-o": ["file"], "": ["x", "y"], "-c": ["z"] }],
  ["-o -v -o -- -o: -o=", { "-o": ["-v", "--", ":", "="] }],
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
  assert.equal(attempt({}, argv).problems.length, 20);
});

test("a million words or characters are read, and one more is refused", () => {
  assert.equal(getopt(Array(1e6).fill("x")).get("").length, 1e6);
  assert.equal(getopt(["x".repeat(1e6)]).get("")[0].length, 1e6);
  for (const argv of [Array(1e6 + 1).fill("x"), ["x".repeat(1e6 + 1)]]) {
    assert.throws(() => getopt(argv), { name: "UsageError", message: /1,000,000/ });
    assert.match(attempt({}, argv).problems[0].message, /1,000,000/);
    assert.throws(() => split(argv.join(" ")), /1,000,000/);
  }
});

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
    },
  },
  ["", { port: 8080, dryRun: false, baseURL: undefined, x: undefined }],
  [
    "--port 1 --port=2 --dry-run --base-url ' 007 ' -Vx3",
    { port: 2, dryRun: true, baseURL: " 007 ", x: 3, V: true },
  ],
  ["--user-ids a --http-proxy= --port:80", { userIDs: "a", HTTPProxy: "", port: 80 }],
  ["--port x --port 1", ['invalid: --port: expected a number, got "x"']],
  ["--port -7 -x=-7", { port: -7, x: -7 }],
);
rows("a short name may be written with its dash", { options: { out: { short: "-o" } } }, [
  "-ox",
  { out: "x" },
]);

rows(
  "a flag turns on and off, and never takes the next word",
  {
    options: {
      color: { default: true, short: "c", aliases: ["--colour"] },
      noVerify: false,
      x: true,
      cache: false,
      noCache: String,
    },
  },
  ["--no-color --no-verify --no-x", { color: false, noVerify: true, x: false }],
  ["--no-colour", { color: false }],
  ["--color=off -x=no", { color: false, x: false }],
  ["--no-color -c", { color: true }],
  ["--cache --no-cache here", { cache: true, noCache: "here" }],
  ["--color false", ['unexpected: unexpected "false"']],
  ["--no-color=1", ["unexpected: --no-color takes no value"]],
  ["--color=maybe", ['invalid: --color: expected true or false, got "maybe"']],
  ["--no-help", ['unknown-option: unknown option "--no-help"; did you mean --help?']],
);

rows(
  "what would be a silent misread is refused",
  {
    options: {
      out: { short: "o" },
      force: { type: Boolean, short: "f" },
      dir: { short: "d" },
      jobs: { type: int, short: "j" },
    },
    operands: { files: { multiple: true } },
  },
  ["--out --force", ["missing: --out needs a value; did you mean --out=--force?"]],
  ["-o -- x", ["missing: -o needs a value; did you mean -o=--?"]],
  ["--out -fj4", ["missing: --out needs a value; did you mean --out=-fj4?"]],
  [
    "--out --forse",
    [
      "missing: --out needs a value; did you mean --out=--forse?",
      'unknown-option: unknown option "--forse"; did you mean --force?',
    ],
  ],
  ["--out -date", { out: "-date" }],
  ["--out '--a=1 --b=2'", { out: "--a=1 --b=2" }],
  [
    "--out '--zzz=a b'",
    [
      "missing: --out needs a value; did you mean --out=--zzz=a b?",
      'unknown-option: unknown option "--zzz"',
    ],
  ],
  ["--out '--a --b' -d ---", { out: "--a --b", dir: "---" }],
  ["--out=--force", { out: "--force", force: false }],
  ["-out x", ['unknown-option: wrong dashes in "-out"; did you mean --out?']],
  ["-out=x", ['unknown-option: wrong dashes in "-out=x"; did you mean --out?']],
  ["–f", ['unknown-option: wrong dashes in "–f"; did you mean -f?']],
  [
    "-d —force",
    [
      "missing: -d needs a value; did you mean -d=—force?",
      'unknown-option: wrong dashes in "—force"; did you mean --force?',
    ],
  ],
  ["—title.txt -- —force", { files: ["—title.txt", "—force"] }],
);

rows(
  "each mistake is one problem",
  {
    options: { port: { type: int, required: true }, verbose: false, secret: { hidden: true } },
    operands: { age: int, name: String },
  },
  ["--prot 80 1 a", ['unknown-option: unknown option "--prot"; did you mean --port?']],
  ["--port 1 --verbos 1 a", ['unknown-option: unknown option "--verbos"; did you mean --verbose?']],
  ["--port 1 --verb=1 1 a", ['unknown-option: unknown option "--verb"; did you mean --verbose?']],
  ["--port 1 --zzz 9 1 a", ['unknown-option: unknown option "--zzz"']],
  ["--port 1 1 a --secrte", ['unknown-option: unknown option "--secrte"']],
  ["1 a --port", ["missing: --port needs a value"]],
  ["--port 1 1 a b c", ['unexpected: unexpected "b c"']],
  [
    "--port x --zzz=1 old",
    [
      'invalid: --port: expected an integer, got "x"',
      'unknown-option: unknown option "--zzz"',
      'invalid: <age>: expected an integer, got "old"',
      "missing: missing <name>",
    ],
  ],
);

test("quoted input is short, and cannot steer a terminal", () => {
  const echo = (text) => assert.fail(`cannot read ${text}`);
  const { text } = attempt({ options: { a: echo } }, [
    "--\x1b[2J\r\x9b\u202e\u2066\n",
    "-a",
    "\x1b[2J",
    `--${"x".repeat(999)}`,
  ]);
  for (const char of "\x1b\r\x9b\u202e\u2066") assert.ok(!text.includes(char));
  assert.equal(text.split("\n").length, 6);
  assert.match(text, /"--x{58}\.\.\."/);
});

rows(
  "counts, shortcuts and bare values",
  {
    options: {
      verbose: { count: true, short: "v", default: 1, shortcuts: { "-q": -1 } },
      mode: { default: "dev", shortcuts: { "--prod": "production" } },
      color: { type: oneOf(["auto", "always"]), bare: "always" },
      lang: { multiple: true, shortcuts: { "--web": ["js", "css"] } },
      size: { type: [int, int], shortcuts: { "--hd": [1280, 720] } },
    },
    operands: { file: { required: false } },
  },
  ["", { verbose: 1, mode: "dev", color: undefined, file: undefined }],
  ["-vvv -q --prod --hd", { verbose: 3, mode: "production", size: [1280, 720] }],
  ["-vv --no-verbose -v", { verbose: 1 }],
  ["--color a.txt", { color: "always", file: "a.txt" }],
  ["--color=AUTO --lang c --web", { color: "auto", lang: ["c", "js", "css"] }],
  [
    "--verbose=2 --prod=1",
    ["unexpected: --verbose takes no value", "unexpected: --prod takes no value"],
  ],
);

rows(
  "lists and tuples",
  {
    options: {
      tag: { multiple: true, default: ["js"] },
      jars: { separator: "," },
      path: { separator: /[:;]/g },
      range: [Number, Number],
      point: { type: [String, int], multiple: true },
      define: { type: pair(), short: "D", greedy: true },
      pick: { greedy: true, multiple: [2, 3], required: false, default: ["x", "y"] },
    },
    operands: { file: { required: false } },
  },
  ["", { tag: ["js"], jars: [], range: undefined, point: [], pick: ["x", "y"] }],
  ["--tag ts --tag a,b f", { tag: ["ts", "a,b"], file: "f" }],
  [
    "--jars ' a , b' --jars= --jars c,,d --path 'a:b;c'",
    { jars: ["a", "b", "c", "", "d"], path: ["a", "b", "c"] },
  ],
  ["--range 0 0 --range -25 45 f", { range: [-25, 45], file: "f" }],
  [
    "--point a 1 --point=b 2",
    {
      point: [
        ["a", 1],
        ["b", 2],
      ],
    },
  ],
  [
    "-Da=1 f -D b=2 c=x=y -D",
    {
      define: [
        ["a", "1"],
        ["b", "2"],
        ["c", "x=y"],
      ],
      file: "f",
    },
  ],
  ["--pick a b --pick c d", ["unexpected: --pick takes at most 3 values"]],
  ["--pick a", ["missing: --pick needs 2 values"]],
  ["--range 25 --tag a", ["missing: --range needs 2 values"]],
);

rows(
  "an operand leaves enough words for the required ones after it",
  {
    operands: {
      mode: { required: false },
      sources: { multiple: true, required: true },
      target: String,
    },
  },
  ["a dir", { mode: undefined, sources: ["a"], target: "dir" }],
  ["m a - -- -b dir", { mode: "m", sources: ["a", "-", "-b"], target: "dir" }],
  ["a", ["missing: missing <target>"]],
  ["'' '' ''", { mode: "", sources: [""], target: "" }],
);

rows(
  "a list before another list stops at the first word its type rejects",
  {
    operands: {
      as: { type: int, multiple: true, required: true },
      b: String,
      bs: { type: Number, multiple: true },
    },
  },
  ["1 2 second 4 5.5", { as: [1, 2], b: "second", bs: [4, 5.5] }],
  ["1 2 3", { as: [1, 2], b: "3", bs: [] }],
  ["x b", ['invalid: <as>: expected an integer, got "x"']],
  ["1 b 2 x 3", ['invalid: <bs>: expected a number, got "x"']],
);

rows(
  "tuples as operands take whole groups of words",
  {
    operands: {
      at: { type: [int, int], required: false },
      pairs: { type: [String, int], multiple: true, required: true },
    },
  },
  ["a 1", { at: undefined, pairs: [["a", 1]] }],
  [
    "1 2 a 1 b 2",
    {
      at: [1, 2],
      pairs: [
        ["a", 1],
        ["b", 2],
      ],
    },
  ],
  ["a 1 b", ["missing: <pairs> needs more values"]],
);

rows(
  "an operand given by name takes no word by position",
  { operands: { i: { type: int, short: "i" }, text: { aliases: ["--text"] } } },
  ...["1 abc", "-i 1 --text abc", "--text abc 1", "abc -i 1"].map((line) => [
    line,
    { i: 1, text: "abc" },
  ]),
  ["1 abc -i 2", ['unexpected: unexpected "abc"']],
);

rows(
  "rest keeps words verbatim",
  { options: { v: false }, operands: { host: String, program: String, words: { rest: true } } },
  ["-v h grep -v --help", { v: true, program: "grep", words: ["-v", "--help"] }],
  ["h -- ls -l -- x", { program: "ls", words: ["-l", "--", "x"] }],
  ["h ls -- -- x", { words: ["--", "x"] }],
  ["h ls x -- y", { words: ["x", "--", "y"] }],
  ["-- h ls -- x", { words: ["--", "x"] }],
  ["--zzz h ls -l", ['unknown-option: unknown option "--zzz"']],
);

rows(
  "keepUnknown hands whole words to the last operand, in order",
  {
    keepUnknown: true,
    options: { f: String, v: false },
    operands: { file: String, others: { multiple: true } },
  },
  [
    "-x -f name a --deep=1 y -vz",
    { f: "name", v: false, file: "a", others: ["-x", "--deep=1", "y", "-vz"] },
  ],
  ["a -hz", { others: ["-hz"] }],
  ["--deep", ["missing: missing <file>"]],
);

rows(
  "a list does not yield halfway through a word",
  { operands: { sizes: { type: int, separator: "," }, names: { multiple: true } } },
  ["1,2 x,3", { sizes: [1, 2], names: ["x,3"] }],
  ["1,x y", ['invalid: <sizes>: expected an integer, got "x"']],
);
rows(
  "a list does not yield halfway through a tuple",
  { operands: { spots: { type: [int, int], multiple: true }, names: { multiple: true } } },
  ["1 2 x 3", { spots: [[1, 2]], names: ["x", "3"] }],
  ["1 x", ['invalid: <spots>: expected an integer, got "x"']],
);

rows("a separator's groups add no values", { options: { p: { separator: /(,)|\s*(;)/ } } }, [
  "-p 'a,b ;c,,d'",
  { p: ["a", "b", "c", "", "d"] },
]);

rows(
  "a separator that depends on its context loses no part and adds none",
  { options: { p: { separator: /^\+|,/ }, q: { separator: /(?<=\d)(-)/ } } },
  ["-p a,+b -q 1-2", { p: ["a", "+b"], q: ["1", "2"] }],
);

function reads(name, type, good, bad) {
  const spec = { options: { v: { type } } };
  test(`${name} reads what it should, and names the cause for the rest`, () => {
    for (const [text, value] of good)
      assert.deepEqual(attempt(spec, ["-v", text]).args, { v: value }, text);
    for (const [cause, texts] of Object.entries(bad)) {
      for (const text of texts)
        assert.match(attempt(spec, ["-v", text]).text ?? "", RegExp(`-v: .*${cause}`), text);
    }
  });
}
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
  "BigInt",
  BigInt,
  [
    ["9_007_199_254_740_993", 9007199254740993n],
    [" -0xFF ", -255n],
  ],
  { integer: ["", "1.5", "1e9", "0b1"] },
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
  "Date",
  Date,
  [
    ["2020-12-23", new Date(2020, 11, 23)],
    [" 2020/12/23 08:30 ", new Date(2020, 11, 23, 8, 30)],
    ["2024-02-29T08:30:05.25", new Date(2024, 1, 29, 8, 30, 5, 250)],
    ["2020-12-23T08:30:00+02:00", new Date("2020-12-23T06:30Z")],
    ["2020-12-23 08:30 -0330", new Date("2020-12-23T12:00Z")],
    ["2020-12-23Z", new Date("2020-12-23T00:00Z")],
  ],
  {
    "YYYY-MM-DD": ["03/04/2021", "5", "2020-12-23-08:30"],
    "no such": [
      "2021-02-29",
      "2021-02-30T00:00Z",
      "2020-13-01",
      "2020-12-23T24:00",
      "2020-12-23T08:60",
      "2020-12-23T08:30+25:00",
    ],
  },
);
reads("URL", URL, [[" https://example.com/a?b=c ", new URL("https://example.com/a?b=c")]], {
  absolute: ["example.com", "/a", ""],
});
reads(
  "duration",
  duration,
  [
    ["500ms", 500],
    ["1h30m", 5400000],
    ["1h 30 mins", 5400000],
    [" 5 Seconds ", 5000],
    ["1.1h", 3960000],
    ["2d", 172800000],
    ["1w", 604800000],
    ["0", 0],
    ["3 milliseconds", 3],
  ],
  {
    "with a unit": [
      "30",
      "",
      "5 parsecs",
      "1h30",
      "-5s",
      "1M",
      "1 month",
      "1.2.3s",
      "s",
      "1e3s",
      `${"9".repeat(400)}s`,
    ],
  },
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
reads(
  "pair",
  pair(String, int),
  [
    ["a=1", ["a", 1]],
    [" a = 1 ", ["a", 1]],
  ],
  { "key=value": ["a"], integer: ["a=b"] },
);
reads(
  "pair of strings",
  pair(),
  [
    ["prompt==> ", ["prompt", "=> "]],
    ["a=", ["a", ""]],
  ],
  { "key=value": [""] },
);
reads(
  "refine",
  refine(
    refine(int, (n) => n > 0, "must be positive"),
    (n) => n < 9,
    "must be small",
  ),
  [["8", 8]],
  { positive: ["0"], small: ["9"], integer: ["x"] },
);
reads("oneOf of white space", oneOf([" ", "\t"]), [["\t", "\t"]], { "one of": [""] });
reads("a function", Number.parseInt, [["10px", 10]], {});
const validate = (text) =>
  text.includes("@") ? { value: text.length } : { issues: [{ message: "needs an @" }] };
reads(
  "a callable schema",
  Object.assign(() => "called", { "~standard": { validate } }),
  [["a@b", 3]],
  { "needs an @": ["ab"] },
);

test("a computed default is called only for a good line that needs it", () => {
  let calls = 0;
  const spec = { options: { day: { type: int, default: () => ++calls } } };
  for (const line of ["--day 5", "--help", "--nope"]) attempt(spec, line);
  assert.deepEqual([attempt(spec, "").args.day, calls], [1, 1]);
});

test("changing a result does not change the spec", () => {
  const spec = {
    options: {
      env: {
        type: pair(),
        multiple: true,
        default: [["a", "1"]],
        shortcuts: { "-b": [["b", "2"]] },
      },
    },
  };
  for (const line of ["", "-b"]) attempt(spec, line).args.env[0].push("changed");
  assert.deepEqual(
    [attempt(spec, "").args.env, attempt(spec, "-b").args.env],
    [[["a", "1"]], [["b", "2"]]],
  );
});

describe("the author's mistakes are a TypeError that names the key", () => {
  const option = (entry) => ({ options: { key: entry } });
  for (const [what, spec, line = ""] of [
    ["an unknown field", option({ typ: int })],
    ["an unknown field of a command", { commands: { key: { option: {} } } }],
    ["a name declared twice", { options: { a: { short: "v" }, key: { short: "v" } } }],
    [
      "a name that a parent has",
      { options: { v: false }, commands: { a: option({ short: "v" }) } },
    ],
    [
      "a key that a parent has",
      { operands: { key: String }, commands: { a: { commands: { b: option(1) } } } },
    ],
    ["a key in both options and operands", { ...option(1), operands: { key: 1 } }],
    ["a command name declared twice", { commands: { a: {}, key: { aliases: ["a"] } } }],
    ["an alias with no dash", option({ aliases: ["in"] })],

    ["required with a default", option({ required: true, default: 0 })],
    ["a tuple of one", option([String])],
    ["a list as shorthand", option(["a", "b"])],
    ["a type that is none", option({ type: "string" })],
    ["numbers with no type", option({ multiple: true, default: [1, 2] })],
    ["a Date with no type", option({ default: new Date() })],
    ["a Date as shorthand", option(new Date())],
    ["an array where the result is not one", option({ type: int, default: [1] })],
    ["no array where the result is one", option({ multiple: true, default: "a" })],
    ["a default outside the choices", option({ type: oneOf(["a"]), default: "b" })],
    ["a tuple default of the wrong length", option({ type: [int, int], default: [1] })],
    ["rest before another operand", { operands: { key: { rest: true }, b: String } }],
    ["rest on an option", option({ rest: true })],
    [
      "keepUnknown with no list",
      { commands: { key: { keepUnknown: true, operands: { a: String } } } },
    ],
    ["a default command that is not there", { defaultCommand: "key", commands: { a: {} } }],
    ["an asynchronous schema", option({ "~standard": { validate: async () => ({}) } }), "--key x"],
  ]) {
    test(what, () =>
      assert.throws(() => attempt(spec, line), { name: "TypeError", message: /^key: / }),
    );
  }
  test("the key command beside commands, and only there", () => {
    assert.throws(
      () => attempt({ options: { command: "" }, commands: { a: {} } }, ""),
      /TypeError: command/,
    );
    assert.throws(
      () => attempt({ commands: { a: { operands: { command: "" } } } }, ""),
      /TypeError: command/,
    );
    assert.deepEqual(attempt({ operands: { command: String } }, "ls").args, { command: "ls" });
  });
});

const git = command({
  name: "git",
  version: "2.0",
  options: { verbose: { type: Boolean, short: "v" }, stage: "dev", tag: { greedy: true } },
  commands: {
    update: {
      help: "Fetch changes\nIn detail.",
      aliases: ["up"],
      options: { all: false },
      check: (args) => (args.all && args.verbose ? ["too", undefined, "loud"] : undefined),
    },
    remote: {
      commands: {
        add: { help: "Add a remote", options: { host: { short: "h" } }, operands: { url: String } },
        list: {},
      },
    },
    "first-thing": {},
    debug: { hidden: true },
  },
});
rows(
  "commands nest, and a parent's options work on both sides",
  git,
  ["-v up", { command: "update", verbose: true, all: false }],
  [
    "--stage update remote add list -v -h x",
    { command: "remote add", stage: "update", url: "list", verbose: true, host: "x" },
  ],
  ["--tag a b update", { command: "update", tag: ["a", "b"] }],
  ["FirstThing", { command: "first-thing" }],
  ["first_thing", { command: "first-thing" }],
  ["-- debug", { command: "debug" }],
  ["update --all -v", ["invalid: too", "invalid: loud"]],
  ["updaet --all x", ['unknown-command: unknown command "updaet"; did you mean update?']],
  [
    "debgu",
    ['unknown-command: unknown command "debgu" (commands: update, up, remote, first-thing)'],
  ],
  ["remote", ["missing: missing command (commands: add, list)"]],
  ["--all update", ['unknown-option: unknown option "--all"']],
  ["remote list --all", ['unknown-option: unknown option "--all"']],
  ...[
    "remote add --help",
    "-h remote add",
    "help remote add",
    "remote help add",
    "--version remote add --nope --help",
  ].map((line) => [line, /^Usage: git remote add \[options\] <url>\n\nAdd a remote/]),
  ["nope remote --help", /^Usage: git \[options\] <command>/],
  ["remote add --version", /^2\.0\n$/],
);

rows(
  "a command is recognised once its parent's required operands are filled",
  {
    operands: { project: String, sizes: { type: int, multiple: true } },
    commands: { build: { operands: { n: 0 } } },
  },
  ["build build", { project: "build", sizes: [], command: "build" }],
  ["p 1 2 build 3", { sizes: [1, 2], n: 3 }],
  ["help build", { project: "help" }],
  ["p 1", ["missing: missing command (commands: build)"]],
);

rows(
  "a default command is entered at the first word that its parent cannot use",
  {
    name: "site",
    options: { v: false },
    defaultCommand: "serve",
    commands: {
      serve: { options: { port: { default: 80, short: "p" }, h: false }, operands: { dir: "." } },
      build: { options: { minify: false } },
    },
  },
  ["", { command: "serve", port: 80, dir: "." }],
  ["-vp 1 -h site", { command: "serve", v: true, port: 1, h: true, dir: "site" }],
  ["-v build", { command: "build" }],
  ["serve build", { command: "serve", dir: "build" }],
  ["--port 1 -- build", { command: "serve", dir: "build" }],
  ["--port 1 build --minify", ['unexpected: put the command "build" first']],
  ["a build", ['unexpected: unexpected "build"']],
  ["--port 1 --help", /^Usage: site \[options\] \[command\].*serve +\(default\).*--port/s],
  ["--help build", /^Usage: site build/],
);
rows(
  "a misspelt command is not lost in a default command",
  { defaultCommand: "a", commands: { a: {}, watch: {} } },
  ["wacth", ['unexpected: unexpected "wacth"; did you mean watch?']],
);
rows(
  "a default command can keep unknown options",
  {
    defaultCommand: "a",
    commands: { a: { keepUnknown: true, operands: { all: { multiple: true } } } },
  },
  ["--x y", { command: "a", all: ["--x", "y"] }],
);

rows("a command's own version wins", { version: "1", commands: { a: { version: "2" } } }, [
  "a --version",
  /^2\n$/,
]);
rows(
  "a parent with operands takes a loose spelling as an operand",
  { operands: { name: { required: false } }, commands: { build: {} } },
  ["Build build", { name: "Build", command: "build" }],
);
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
  operands: { files: { multiple: true }, target: { env: "TARGET" } },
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
  ["a b", { files: ["a", "b"], target: "t" }, { env: { TARGET: "t" } }],
  ["a b", { files: ["a"], target: "b" }],
  ["t", ["invalid: $PORT: expected a number"], { env: { PORT: "secret" } }],
  [
    "t",
    [
      'invalid: config key "port": unexpected object',
      'invalid: config key "apiKey": unexpected object',
    ],
    { config: { port: {}, apiKey: ["a"] } },
  ],
  ["t", ["unexpected: --size takes at most 2 values"], { config: { size: [1, 2, 3, 4] } }],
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
  const env = new Proxy({}, { get: (_, name) => assert.fail(`read ${name}`) });
  const spec = {
    options: { a: { env: "A" } },
    operands: { b: { env: "B" }, c: { env: "C" }, d: { multiple: true } },
  };
  assert.equal(tryParse(spec, { argv: ["-a", "1", "2", "3"], env }).kind, "ok");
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
  "an option that prints wins over other problems",
  {
    name: "tool",
    options: {
      show: { type: oneOf(["a"]), print: (spec, value) => `${spec.name} ${value}` },
      licence: { print: () => "free\n" },
    },
    operands: { file: String },
  },
  ["--nope=1 --show A", /^tool a\n$/],
  ["--licence --show a", /^free\n$/],
  ["--licnce --licence", /^free\n$/],
  ["--show b", ['invalid: --show: expected one of a, got "b"']],
  ["--show --help", /^Usage/],
  ["--version f", ['unknown-option: unknown option "--version"']],
);
rows(
  "a declared name wins over an automatic one",
  { version: "1", options: { help: String, version: int } },
  ["--help me --version 2", { help: "me", version: 2 }],
  ["-h", /\n {2}-h +Show this help\n$/],
);

const ping = command({
  name: "ping",
  help: "Send echo requests to a host.",
  options: {
    count: { type: int, short: "c", default: 10, help: "Number of packets" },
    timeout: {
      type: duration,
      default: 5000,
      env: "PING_TIMEOUT",
      help: "Time to wait for each reply",
    },
    format: { type: oneOf(["text", "json"]), required: true, help: "How to print replies" },
    resolve: { default: true, help: "Look up host names" },
  },
  operands: { host: { help: "Name or address" } },
});

test("help lines up in two columns", () => {
  assert.equal(
    usage(ping, { width: 80, color: false }),
    `Usage: ping [options] <host>

Send echo requests to a host.

Arguments:
  <host>                    Name or address

Options:
  -c, --count <int>         Number of packets (default: 10)
      --timeout <duration>  Time to wait for each reply (default: 5s)
                            (env: PING_TIMEOUT)
      --format <text|json>  How to print replies (required)
      --[no-]resolve        Look up host names (default: true)
  -h, --help                Show this help
`,
  );
});

test("help has one column under 60 cells", () => {
  assert.match(
    usage(ping, { width: 59, color: false }),
    /\n {2}-c, --count <int>\n {8}Number of packets/,
  );
  assert.match(
    usage(ping, { width: 60, color: false }),
    /\n {2}-c, --count <int> +Number of packets/,
  );
});

test("a label of over half the width gets its own line", () => {
  const spec = { options: { ["k".repeat(30)]: { help: "Text" } } };
  assert.match(usage(spec, { width: 80 }), /<string>\n {14}Text\n {2}-h, --help {2}Show/);
});

test("a label that is wider than the screen wraps too", () => {
  const spec = { options: { firstName: { aliases: ["--second-name", "--third-name"] } } };
  assert.match(
    usage(spec, { width: 40 }),
    /\n {2}--first-name, --second-name,\n {4}--third-name <string>\n/,
  );
});

test("errors end with the usage line and where to look", () => {
  assert.equal(
    attempt(ping, "h --format text --count ten --timout 5s").text,
    `ping: --count: expected an integer, got "ten"
ping: unknown option "--timout"; did you mean --timeout?
Usage: ping [options] <host>
Try 'ping --help' for more information.
`,
  );
});

describe("help shows each kind of parameter", () => {
  for (const [entry, expected] of [
    [{ type: Date, default: new Date(2020, 11, 23) }, "--key <date> (default: 2020-12-23)"],
    [{ type: duration, default: 90_000 }, "--key <duration> (default: 90s)"],
    [{ type: oneOf({ low: 1, high: 9 }), default: 9 }, "--key <low|high> (default: high)"],
    [{ type: oneOf(["a", "b"]), placeholder: "kind" }, "--key <kind> (one of a, b)"],
    [
      { type: oneOf(["a".repeat(13), "b".repeat(13)]) },
      "--key <choice> (one of aaaaaaaaaaaaa, bbbbbbbbbbbbb)",
    ],
    [{ type: refine(int, Boolean, ""), default: 0 }, "--key <int> (default: 0)"],
    [
      {
        type: pair(),
        separator: ",",
        default: [
          ["a", "1"],
          ["b", "2"],
        ],
      },
      "--key <key=value>... (default: a=1,b=2)",
    ],
    [{ type: [int, URL], default: [1, new URL("a:b")] }, "--key <int> <url> (default: 1 a:b)"],
    [{ default: "two words" }, '--key <string> (default: "two words")'],
    [{ default: () => "x" }, "--key <string>"],
    [{ default: false }, "--key"],
    [{ default: () => "x", defaultText: "today" }, "--key <string> (default: today)"],
    [{ type: (text) => text, bare: "x" }, "--key[=<value>]"],
    [
      { count: true, short: "k", aliases: ["--loud"], shortcuts: { "-q": -1 } },
      "-k, --key, --loud (-q: -1)",
    ],
  ]) {
    test(expected, () => {
      const lines = usage({ options: { key: entry } }, { width: 200, color: false }).split("\n");
      assert.equal(lines[3].trim().replace(/ +/g, " "), expected);
    });
  }
});

test("help groups options, leaves out what is hidden, and ends with the notes", () => {
  const spec = {
    ...git,
    notes: "  as   written",
    options: { a: { group: "Net" }, b: { hidden: true } },
  };
  const text = usage(spec, { width: 80, color: false });
  assert.match(
    text,
    /Commands:\n {2}update, up +Fetch changes\n.*\nNet:\n {2}-a <string>\n\n.*\n\n {2}as {3}written\n$/s,
  );
  assert.doesNotMatch(text, /debug|-b|In detail/);
  assert.match(usage(git, { command: "remote add" }), /--host.*--verbose|--verbose.*--host/s);
  assert.throws(() => usage(git, { command: "remote nope" }), /TypeError: nope/);
});

test("help wraps by terminal cells, and never inside a URL", () => {
  const wrapped = (help) =>
    usage({ help }, { width: 10, color: false }).split("\n\n")[1].split("\n");
  assert.deepEqual(wrapped("日本語の文章です"), ["日本語の文", "章です"]);
  for (const wide of ["👩‍👩‍👧", "🇯🇵", "👍🏽", "❤️", "1️⃣", "한", "𠮷"])
    assert.deepEqual(wrapped(wide.repeat(6)), [wide.repeat(5), wide]);
  assert.deepEqual(wrapped("cafe\u0301 cafe\u0301s x"), ["cafe\u0301 cafe\u0301s", "x"]);
  assert.deepEqual(wrapped("see https://a.example/日本語 now\n  - kept"), [
    "see",
    "https://a.example/日本語",
    "now",
    "  - kept",
  ]);
});

test("colour follows the setting, then FORCE_COLOR", () => {
  const coloured = (color, env) =>
    tryParse(ping, { argv: ["-h"], color, env }).text.includes("\x1b[1mOptions:");
  assert.deepEqual(
    [
      coloured(true, { NO_COLOR: "1" }),
      coloured(false, { FORCE_COLOR: "1" }),
      coloured(undefined, { FORCE_COLOR: "1", NO_COLOR: "1" }),
      coloured(undefined, { FORCE_COLOR: "0" }),
    ],
    [true, false, true, false],
  );
});

test("parse returns the values, and command returns its spec", () => {
  assert.deepEqual(parse({ options: { n: 1 } }, ["-n", "2"]), { n: 2 });
  assert.equal(command(git), git);
});

test("run awaits the handler of the command, or the only one", async () => {
  const seen = [];
  const later = async (args) => seen.push(await args.command);
  await run(git, { "remote list": later }, ["remote", "list"]);
  await run(git, later, ["up"]);
  assert.deepEqual(seen, ["remote list", "update"]);
  await assert.rejects(
    run({ commands: { toString: {} } }, {}, ["toString"]),
    /TypeError: toString/,
  );
});

test("completion leaves out what is hidden, and refuses other shells", () => {
  assert.match(completion(git, "fish"), /first-thing/);
  assert.doesNotMatch(completion(git, "fish"), /debug/);
  assert.throws(() => completion(git, "constructor"), TypeError);
});

test("split follows POSIX quoting and expands nothing", () => {
  assert.deepEqual(split(`a "b c"'d\\e' f\\ g "" $HOME "\\$\\a\\"" #x h\\\ni\r\n`), [
    "a",
    "b cd\\e",
    "f g",
    "",
    "$HOME",
    '$\\a"',
    "#x",
    "hi",
  ]);
  assert.deepEqual(split(" \\\n "), []);
  for (const line of ["a 'b", 'a "b\\"']) assert.throws(() => split(line), UsageError);
});
