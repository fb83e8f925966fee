// Tests of all that stands above the second cut of argparse.ts. They need only that part and Node,
// so this file can be copied beside it: node --test argparse.test.ts
// @ts-nocheck: the tests have no annotations, and many of their specs are wrong on purpose.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { format } from "node:util";
import { bool, getopt, int, oneOf, parseSimple, UsageError } from "./argparse.ts";

const many = { multiple: true };

/** A line is an array, or text that is cut at the spaces outside single quotes. */
function words(line) {
  if (Array.isArray(line)) return Object.freeze(line);
  return Object.freeze([...line.matchAll(/'([^']*)'|\S+/g)].map(([word, inner]) => inner ?? word));
}

/** Calls a function while these globals stand in for the runtime's own. */
function withGlobals(globals, call) {
  const real = Object.fromEntries(Object.keys(globals).map((name) => [name, globalThis[name]]));
  Object.assign(globalThis, globals);
  try {
    return call();
  } finally {
    Object.assign(globalThis, real);
  }
}

/** Stands in for an exit, after which nothing more may run. */
function exit(status) {
  throw { status };
}

/** The values that parseSimple returns, or the status that it exits with and what it printed. */
function outcome(spec, line, host = { process: { exit } }) {
  const printed = { stdout: "", stderr: "" };
  const print = (stream, parts) => {
    printed[stream] += `${format(...parts)}\n`;
  };
  const console = {
    log: (...parts) => print("stdout", parts),
    error: (...parts) => print("stderr", parts),
  };
  const call = () => parseSimple({ name: "tool", ...spec }, words(line));
  try {
    return { args: withGlobals({ console, ...host }, call), ...printed };
  } catch (error) {
    if (error.status === undefined) throw error;
    return { status: error.status, mistakes: printed.stderr.match(/(?<=^tool: ).*/gm), ...printed };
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
function reads(name, type, good, bad = {}) {
  const spec = { options: { v: { type } } };
  test(`${name} reads what it should, and names the cause for the rest`, () => {
    for (const [text, value] of Object.entries(good)) {
      assert.deepEqual(outcome(spec, ["-v", text]).args, { v: value }, text);
    }
    for (const [cause, texts] of Object.entries(bad)) {
      for (const text of texts) {
        const expected = `-v: ${cause}, got ${JSON.stringify(text)}`;
        assert.deepEqual(outcome(spec, ["-v", text]).mistakes, [expected]);
      }
    }
  });
}

/** Rows for the author's mistakes: the message of a TypeError, then the specs that cause it. */
function refusals(behaviour, call, ...table) {
  describe(behaviour, () => {
    for (const [message, ...specs] of table) {
      test(message, () => {
        for (const spec of specs) assert.throws(() => call(spec), { name: "TypeError", message });
      });
    }
  });
}

/** Rows for help: an option or operand, then its row there, with | for the gap. */
function helps(behaviour, role, ...table) {
  describe(behaviour, () => {
    for (const [entries, expected] of table) {
      test(expected, () => {
        const [, shown] = outcome({ [role]: entries }, "--help").stdout.split("\n\n");
        assert.equal(shown.trim().split("\n")[0].replace(/ {2,}/, " | "), expected);
      });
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
  ["-ox -fa.tar", { "-o": [], "-x": [], "-f": [], "-a": [".tar"] }],
  ["-n5 y -o=x -d= -a-b", { "-n": ["5"], "": ["y"], "-o": ["x"], "-d": ["="], "-a": ["-b"] }],
  ["-aé -😀", { "-a": [], "-é": [], "-😀": [] }],
  ["-baz{1} -o_x", { "-b": [], "-a": [], "-z": ["{1}"], "-o": ["_x"] }],
  ["--by -0.5 -9 -0", { "--by": ["-0.5", "-9", "-0"] }],
  ["-. -.x -: -/", { "-.": [], "-x": [], "-:": [], "-/": [] }],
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
  ["-v -- -o", { "-v": [], "": ["-o"] }],
  ["--=x", ['unknown-option: unknown option "--=x"']],
  ["-=x", ['unknown-option: unknown option "-="']],
  ["-vz=secret", ['unknown-option: unknown option "-z" in "-vz"']],
  ["-2v", { "": ["-2v"] }],
  ["-1 -1v -10", { "-1": [], "-v": [], "": ["-10"] }],
  ["-vzq -o", ['unknown-option: unknown option "-z" in "-vz..."', "missing: -o needs a value"]],
);

maps(
  "a leading + ends options at the first operand",
  "+v",
  ["-v run -v -- x", { "-v": [], "": ["run", "-v", "--", "x"] }],
  ["-+", ['unknown-option: unknown option "-+"']],
);
maps("a + elsewhere is a letter", "v+", ["x -+", { "": ["x"], "-+": [] }]);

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
  ["--link --file a b -v", { "--link": [], "--file": ["a", "b"], "--verbose": [] }],
  ["--link=a b --link", { "--link": ["a"], "": ["b"] }],
  ["--out:a=b -list=c --a:b d", { "--out": ["a=b"], "-list": ["c"], "--a:b": ["d"] }],
  [
    "--verb --verbose:1",
    ['unknown-option: unknown option "--verb"', 'unknown-option: unknown option "--verbose:..."'],
  ],
  ["--verbose= -v=1", ["unexpected: --verbose takes no value", "unexpected: -v takes no value"]],
  ["--file -v --range 1", ["missing: --file needs a value", "missing: --range needs 2 values"]],
);

refusals(
  "getopt says what is wrong with a spec",
  (spec) => getopt([], spec),
  ...["out", "--", "--a=b", "-a|", "-a|b", "-a -b"].map((entry) => [
    `getopt: "${entry}": write it as "--out|-o"`,
    { [entry]: 1 },
  ]),
  [
    'getopt: "-a": its arity must be a count of words, "?", "*" or "+"',
    ...[-1, 1.5, "1", true].map((arity) => ({ "-a": arity })),
  ],
  ['getopt: "--b|-a": -a is declared twice', { "-a": 0, "--b|-a": 0 }],
  ['getopt: "aa": -a is declared twice', "aa"],
  ['getopt: "a:::": a letter takes at most two colons', "a:::"],
  ['getopt: "::a": a letter takes at most two colons', "::a"],
  ['getopt: "-vo:": write no inner or leading "-"; operands are under ""', "-vo:"],
  ['getopt: "vW;": "W;" is not supported; a table has long names', "vW;"],
);

refusals(
  "argv is an array of strings",
  (argv) => getopt(argv),
  ["argv must be an array of words, or undefined", "vo:", null],
  ["argv[1] must be a string; convert or remove it", ["-n", undefined], ["-n", 5]],
  ["argv[0] must be a string; convert or remove it", [null], Array(1)],
);

test("a UsageError has each problem on a line, and a plain message is one problem", () => {
  assert.throws(() => getopt(["-a", "-b"], ""), {
    name: "UsageError",
    message: 'unknown option "-a"\nunknown option "-b"',
  });
  const error = new UsageError("too late", { cause: "clock" });
  assert.deepEqual(error.problems, [{ code: "invalid", message: "too late" }]);
  assert.deepEqual([error.message, error.cause], ["too late", "clock"]);
});

test("at most 20 mistakes are reported, and no value is tried after them", () => {
  const argv = Array.from({ length: 50 }, (_, index) => `--o${index}`);
  assert.throws(
    () => getopt(argv, ""),
    (error) => error.problems.length === 20,
  );
  assert.equal(outcome({}, argv).mistakes.length, 20);
  assert.equal(outcome({ options: { o: String } }, Array(50).fill("-o")).mistakes.length, 20);
  assert.equal(outcome({}, [...argv, "-h"]).status, 0);
  const tried = [];
  const type = (text) => assert.fail(`bad ${tried.push(text)}`);
  const { mistakes } = outcome({ operands: { n: { type, multiple: true } } }, ["--", ...argv]);
  assert.deepEqual([mistakes.length, tried.length], [20, 20]);
});

test("a million words or characters are read, and one more is refused", () => {
  const message = "over the limit of 1,000,000 words or characters";
  const million = Array(1e6).fill("x");
  assert.equal(getopt(million).get("").length, 1e6);
  assert.equal(outcome({ operands: { all: many } }, million).args.all.length, 1e6);
  assert.equal(getopt(["x".repeat(1e6)]).get("")[0].length, 1e6);
  for (const argv of [
    [...million, "x"],
    ["x", "x".repeat(1e6 + 1)],
  ]) {
    assert.throws(() => getopt(argv), { name: "UsageError", message });
    assert.deepEqual(outcome({}, argv).mistakes, [message]);
  }
});

maps(
  "a declared name of several letters takes a colon, and may begin with a digit",
  { "-out": 1, "-o": 1, "-3d": 0, "-😀": 1 },
  ["-out:a.exe -o:b -😀:c", { "-out": ["a.exe"], "-o": [":b"], "-😀": [":c"] }],
  ["-3d -3", { "-3d": [], "": ["-3"] }],
  ["-3d=x", ["unexpected: -3d takes no value"]],
  ["-o= -out=", { "-o": ["="], "-out": [""] }],
);

describe("with no argv, the script's own words are read", () => {
  const given = ["-n", "5"];
  const withPath = ["node", "/some/tool.ts", ...given];
  const evaluating = ["-e", "-p", "-pe", "--eval", "--print", "--eval=1"].map((flag) => [
    `under node ${flag}, which has no path before them`,
    { process: { argv: ["node", ...given], execArgv: ["--no-warnings", flag] } },
  ]);
  for (const [title, host] of [
    ["after its path", { process: { argv: withPath } }],
    ...evaluating,
    [
      "under flags that only look like -e",
      { process: { argv: withPath, execArgv: ["--print-bytecode", "--title=a-e"] } },
    ],
    [
      "in a worker under node -e",
      { process: { argv: withPath, execArgv: ["-e"], chdir: { disabled: true } } },
    ],
    [
      "under bun -e, which has a path",
      { process: { argv: withPath, execArgv: ["-e"] }, Bun: { main: "/some/tool.ts" } },
    ],
    ["on a Deno with no process", { process: undefined, Deno: { args: given } }],
  ]) {
    test(title, () => {
      const read = () => [[...getopt()], parseSimple({ options: { n: 1 } })];
      assert.deepEqual(withGlobals(host, read), [[["-n", ["5"]]], { n: 5 }]);
    });
  }
  test("and a host with no arguments has none", () => {
    assert.equal(withGlobals({ process: undefined }, getopt).size, 0);
  });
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
      s3Bucket: String,
      useAsync: false,
      getAUsers: false,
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
  ["--s3-bucket b --use-async --get-a-users", { s3Bucket: "b", useAsync: true, getAUsers: true }],
  ["--dryRun --baseURL=u --x 5", { dryRun: true, baseURL: "u", x: 5 }],
  ["--port x --port 1", ['--port: expected a number, got "x"']],
  ["--port -7 -x=-7", { port: -7, x: -7 }],
  ["--port -0.5 -x -9", { port: -0.5, x: -9 }],
  ["-V --no-V", { V: false }],
  ["--no-v", ['unknown option "--no-v"; did you mean --no-V?']],
  ["--no-undefined", ['unknown option "--no-undefined"']],
  ["--no-baseURL", ['unknown option "--no-baseURL"']],
  ["--no-port", ['unknown option "--no-port"']],
  ["--version", ['unknown option "--version"']],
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
  ["", { color: true, cache: false, each: [] }],
  ["--no-color --no-skip-tests --no-x", { color: false, skipTests: false, x: false }],
  ["--no-c --no-skipTests", { color: false, skipTests: false }],
  ["--color=off -x=no --headless false", { color: false, x: false, headless: false }],
  ["--no-color -c", { color: true }],
  ["--cache --no-cache here", { cache: true, noCache: "here" }],
  ["--each --no-each --each=1", { each: [true, false, true] }],
  [
    "--color false",
    ['unexpected "false"; if "false" is the value of --color, write --color=false'],
  ],
  ["--no-color=1", ["--no-color takes no value"]],
  ["--color=maybe", ['--color: expected true or false, got "maybe"']],
  ["--no-help", ['unknown option "--no-help"']],
);

rows(
  "an absent flag is false, but an absent bool or Boolean operand is undefined",
  {
    options: { flag: Boolean, word: bool },
    operands: { last: { type: Boolean, required: false } },
  },
  ["", { flag: false, word: undefined, last: undefined }],
  ["--flag --word no yes", { flag: true, word: false, last: true }],
);

rows(
  "a list collects each use, and given values replace its default",
  { options: { tag: { multiple: true, default: ["a"] }, id: { type: int, multiple: true } } },
  ["", { tag: ["a"], id: [] }],
  ["--tag b --id 1 --tag=c --id 2", { tag: ["b", "c"], id: [1, 2] }],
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
  ["--out --forse=1", ["--out needs a value", 'unknown option "--forse"; did you mean --force?']],
  ["--out -f", ["--out needs a value"]],
  ["--out -m4x", ["--out needs a value"]],
  ["--out -m-x", ["--out needs a value"]],
  ["--out -mtime", { out: "-mtime" }],
  ["--out off", { out: "off" }],
  ["--out -z", { out: "-z" }],
  ["--out -z--x", { out: "-z--x" }],
  ["--out '--a b'", { out: "--a b" }],
  ["--out '--a=1 --b=2'", { out: "--a=1 --b=2" }],
  ["--out --- '- buy milk'", { out: "---", files: ["- buy milk"] }],
  ["--out=--force", { out: "--force", force: false }],
  ["-out x", ['wrong dashes in "-out"; did you mean --out?']],
  ["-maxJobs=1", ['wrong dashes in "-maxJobs"; did you mean --maxJobs?']],
  ["-out:secret", ['wrong dashes in "-out"; did you mean --out?']],
  ["-out -z", ['wrong dashes in "-out"; did you mean --out?', 'unknown option "-z"']],
  ["-max-jobs", ['wrong dashes in "-max-jobs"; did you mean --max-jobs?']],
  ["-mo -o=x -o:y", ['-m: expected an integer, got "o"']],
  ...["\u2010", "\u2015", "\u2212", "––"].map((dash) => [
    `${dash}force`,
    [`wrong dashes in "${dash}force"; did you mean --force?`],
  ]),
  ["xforce •force", { files: ["xforce", "•force"] }],
  ["–f", ['wrong dashes in "–f"; did you mean -f?']],
  ["-o —force", ["-o needs a value", 'wrong dashes in "—force"; did you mean --force?']],
  ["—title.txt -- —force -h", { files: ["—title.txt", "—force", "-h"] }],
  ["-hz x", ['unknown option "-z" in "-hz"']],
  [["a\xa0--force"], { files: ["a\xa0--force"] }],
);

rows(
  "the shape of a word with a dash decides whether an option takes it",
  { options: { out: String, t: String, x: false, z: false } },
  ...["-tweb", "-xtweb", "-q", "-xq", "---"].map((word) => [["--out", word], { out: word }]),
  ...["-t a", "-xz", "-xt a", "-t=web", "-t1"].map((end) => [
    `--out ${end}`,
    ["--out needs a value"],
  ]),
);

for (const [blank, shown] of [
  ["\xa0", "%C2%A0"],
  ["\u200b", "%E2%80%8B"],
  ["\u2060", "%E2%81%A0"],
  ["\ufeff\xa0", "%EF%BB%BF%C2%A0"],
]) {
  const wrong = (typed, meant = typed) =>
    `wrong dashes in "${shown}${typed}"; did you mean ${meant}?`;
  rows(
    `a declared name behind a pasted ${encodeURI(blank)} is refused`,
    { options: { dryRun: false, v: false, title: { short: "t" } }, operands: { files: many } },
    [["a", `${blank}--dry-run`], [wrong("--dry-run")]],
    [[`${blank}--title=secret`], [wrong("--title")]],
    [[`${blank}-vtsecret`], [wrong("-vt")]],
    [[`${blank}—dry-run`], [wrong("—dry-run", "--dry-run")]],
    [
      ["-t", `${blank}-v`],
      ["-t needs a value", wrong("-v")],
    ],
    [
      [`--dry-run${blank[0]}`],
      [`unknown option "--dry-run${encodeURI(blank[0])}"; did you mean --dry-run?`],
    ],
    [["--", `${blank}-v`], { v: false, files: [`${blank}-v`] }],
    [[`--title=${blank}-v`], { v: false, title: `${blank}-v` }],
    ...[
      " -v",
      `é${blank}-v`,
      blank,
      `${blank}v`,
      `${blank}xvv`,
      `—${blank}v`,
      `${blank}-vz`,
      `${blank}--other`,
    ].map((word) => [[word], { v: false, files: [word] }]),
  );
}

rows(
  "too many operands come with their likely cause",
  {
    options: { minify: { type: Boolean, short: "m" }, out: { short: "o" } },
    operands: { dir: "." },
  },
  [
    "--minify false src",
    ['unexpected "false"; if "false" is the value of --minify, write --minify=false'],
  ],
  ["src -m true", ['unexpected "true"; if "true" is the value of -m, write -m=true']],
  ["--minify maybe src", ['unexpected "src"']],
  ["--no-minify false src", ['unexpected "false"; --no-minify takes no value']],
  ["--out false false src", ['unexpected "src"']],
  ["--minify -- false src", ['unexpected "src"']],
  ["-- --minify false", ['unexpected "false"; options end at --, so --minify is not one']],
  ["-- src -mo=x", ['unexpected "-mo"; options end at --, so -mo is not one']],
  ["-- src --out=secret a=b", ['unexpected "--out a=b"; options end at --, so --out is not one']],
  [
    `-- src -${"m".repeat(99)}`,
    [`unexpected "-${"m".repeat(59)}..."; options end at --, so -${"m".repeat(60)} is not one`],
  ],
  ["-- src --other", ['unexpected "--other"']],
  ["-- --minify", { minify: false, dir: "--minify" }],
);

const AS_OPERAND = " (if it is an operand, write the options, then --, then the operands)";
const detached = (name, word) => [
  `unexpected "${word}"; if "${word}" is the value of ${name}, write ${name}=${word}${AS_OPERAND}`,
];

rows(
  "true or false straight after a flag is refused, since it may be the flag's value",
  {
    options: { force: { default: false, short: "f" }, v: false, out: { short: "o" } },
    operands: { files: many },
  },
  ["--force false a", detached("--force", "false")],
  ["a --force true -v false", detached("--force", "true")],
  ["-vf FALSE", detached("-f", "FALSE")],
  ["--no-force true", [`unexpected "true"; --no-force takes no value${AS_OPERAND}`]],
  ["--force false -h", /^Usage/],
  ["--force=false true", { force: false, files: ["true"] }],
  ["--force -- false", { force: true, files: ["false"] }],
  ["-- --force false", { force: false, files: ["--force", "false"] }],
  ["false --force a false", { force: true, files: ["false", "a", "false"] }],
  ["-vo false -vox true xvf true", { out: "x", files: ["true", "xvf", "true"] }],
  ["-f no -f 1 -f untrue -f true.txt", { files: ["no", "1", "untrue", "true.txt"] }],
);

rows(
  "but not where a required operand needs that word",
  { options: { global: false }, operands: { name: String, value: String, file: "" } },
  ["color --global false", { global: true, value: "false" }],
  ["color --global false a", detached("--global", "false")],
);

rows(
  "a kept option spares no word for another operand",
  { keepUnknown: true, options: { q: false }, operands: { script: String, passed: many } },
  ["-q false --bail", { script: "false", passed: ["--bail"] }],
  ["a.js --bail false", { passed: ["--bail", "false"] }],
  ["a.js -q false", detached("-q", "false")],
);

rows(
  "but it fills a required list",
  { keepUnknown: true, options: { q: false }, operands: { passed: { ...many, required: true } } },
  ["-q false", { passed: ["false"] }],
  ["-q false --bail", detached("-q", "false")],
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
  ["—xz", ['wrong dashes in "—xz"; did you mean --xz?']],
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
      target: String,
    },
  },
  ["a dir", { mode: "copy", sources: ["a"], target: "dir" }],
  ["move a - -- -b dir", { mode: "move", sources: ["a", "-", "-b"] }],
  ["'' '' ''", { mode: "", sources: [""], target: "" }],
  ["a", ["missing <target>"]],
  ["", ["missing <sources>", "missing <target>"]],
);

rows(
  "an operand with a default is optional, and takes one word",
  { operands: { from: "", to: { default: 0 } } },
  ["", { from: "", to: 0 }],
  ["a", { from: "a", to: 0 }],
  ["a 1 b", ['unexpected "b"']],
);

rows(
  "a message calls an operand by its placeholder, or else by its key",
  { operands: { src: { placeholder: "file" }, outDir: String } },
  ["", ["missing <file>", "missing <out-dir>"]],
);

rows(
  "keepUnknown hands each word with an unknown option to the last operand, whole and in order",
  {
    keepUnknown: true,
    options: { dryRun: false, v: false, out: String },
    operands: { script: String, passed: many },
  },
  ["a.js", { script: "a.js", passed: [] }],
  [
    "--inspect=9229 a.js --dry-run --grep x -vq --out o y",
    { dryRun: true, v: false, out: "o", passed: ["--inspect=9229", "--grep", "x", "-vq", "y"] },
  ],
  ["--bail -- -a.js -v --", { v: false, script: "-a.js", passed: ["--bail", "-v", "--"] }],
  ["a.js --dryRun --no-dryRun --v", { dryRun: false, passed: ["--dryRun", "--no-dryRun", "--v"] }],
  ["a.js -v --no-v --dry-run --no-dry-run", { v: false, dryRun: false, passed: [] }],
  ["--bail", ["missing <script>"]],
  ["a.js -dry-run", ['wrong dashes in "-dry-run"; did you mean --dry-run?']],
  ["a.js -help", ['wrong dashes in "-help"; did you mean --help?']],
  ["a.js --out --bail", ["--out needs a value"]],
  ["a.js --bail -h", /^Usage/],
);

rows(
  "kept words fill a required list, and go through its type",
  {
    keepUnknown: true,
    operands: {
      a: "",
      b: "",
      passed: { type: (text) => text.length, multiple: true, required: true },
    },
  },
  ["--bail", { passed: [6] }],
  ["", ["missing <passed>"]],
);

describe("an unknown option gets the nearest name, unless that may be its opposite", () => {
  const keys = "config include uninstall secure outDir port ports verbose j".split(" ");
  const options = Object.fromEntries(keys.map((key) => [key, String]));
  for (const [word, guess] of [
    ["--onfig", "--config"],
    ["--xonfig", "--config"],
    ["--ocnfig", "--config"],
    ["--coonfig", "--config"],
    ["--cnofgi", "--config"],
    ["--ocnfxx", undefined],
    ["--confiiig", "--config"],
    ["--vrbse", undefined],
    ["--vrbosr", "--verbose"],
    ["--vexxose", "--verbose"],
    ["--vxxxose", undefined],
    ["--vexrose", "--verbose"],
    ["--prot", "--port"],
    ["--pxot", undefined],
    ["--prxt", undefined],
    ["--portss", "--ports"],
    ["--OUT_DIR", "--out-dir"],
    ["--ve", "--verbose"],
    ["--v", undefined],
    ["-J", "-j"],
    ["--no-config", undefined],
    ["--insecure", undefined],
    ["--install", undefined],
    ["--exclude", undefined],
  ]) {
    test(word, () => {
      const hint = guess ? `; did you mean ${guess}?` : "";
      assert.deepEqual(outcome({ options }, [word]).mistakes, [`unknown option "${word}"${hint}`]);
    });
  }
});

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
  ["-prot=secret", ['unknown option "-p" in "-p..."; did you mean --port?']],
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

rows(
  "versionShort is a second name of --version",
  {
    version: "2.1",
    versionShort: "V",
    options: { v: false, o: String },
    operands: { files: many },
  },
  ...["-V", "a -V", "-vV", "--nope -V", "--version"].map((line) => [line, /^2\.1\n$/]),
  ["-V=2", ["-V takes no value"]],
  ["-o=-V -- -V", { v: false, o: "-V", files: ["-V"] }],
  ["-V -h", /\n {2}-V, --version +Show version\n$/],
);

rows(
  "a declared name wins over versionShort",
  { version: "2.1", versionShort: "v", options: { v: false } },
  ["-v", { v: true }],
  ["-h", /\n {6}--version +Show version\n$/],
);

rows("versionShort needs a version", { versionShort: "V" }, ["-V", ['unknown option "-V"']]);

rows(
  "without versionShort, -V is no name",
  { version: "2.1", options: { o: String } },
  ["-o -V", { o: "-V" }],
  ["-h", /\n {6}--version +Show version\n$/],
);

rows(
  "the start of many surplus words is quoted",
  {},
  [Array(300).fill(""), [`unexpected "${" ".repeat(60)}..."`]],
  [["😀".repeat(300)], [`unexpected "${"😀".repeat(60)}..."`]],
);

// ---- Help and messages --------------------------------------------------------------------------

test("help shows every name, choice and default", () => {
  const spec = {
    version: "1",
    help: "Bundle the project.",
    notes: "Example:\n  tool  a.ts\n",
    options: {
      outDir: { short: "o", default: "my dist", placeholder: "dir", help: "Where to\nwrite\n" },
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

test("a long label does not move the other rows, and keeps its own lines under each other", () => {
  const fits = { placeholder: "x".repeat(23), help: "Fits" };
  const wider = { placeholder: "x".repeat(23), help: "One\r\n\r\n  two" };
  assert.equal(
    outcome({ options: { fits, wider } }, "-h").stdout,
    `Usage: tool [options]

      --fits <xxxxxxxxxxxxxxxxxxxxxxx>  Fits
      --wider <xxxxxxxxxxxxxxxxxxxxxxx>  One

                                           two
  -h, --help                            Show this help
`,
  );
});

const described = (fields) => Object.assign((text) => text, fields);

helps(
  "help shows an option as it is typed",
  "options",
  [{ n: 1.5 }, "-n <number> | (default: 1.5)"],
  [{ n: { type: int, default: 0 } }, "-n <int> | (default: 0)"],
  [{ s: "" }, "-s <string>"],
  [{ s: { multiple: true, default: ["", ""] } }, "-s <string> | (repeatable)"],
  [{ s: { placeholder: "<k>=<v>" } }, "-s <k>=<v>"],
  [{ s: { type: (text) => text, default: 5 } }, "-s <value> | (default: 5)"],
  [{ s: described({ placeholder: "url" }) }, "-s <url>"],
  [{ s: { type: described({ format: () => "now" }), default: {} } }, "-s <value> | (default: now)"],
  [{ s: oneOf([]) }, "-s <choice>"],
  [{ s: oneOf([1, 2]) }, "-s <1|2>"],
  [{ s: oneOf(["a".repeat(22), "b"]) }, `-s <${"a".repeat(22)}|b>`],
  [{ s: oneOf(["a".repeat(23), "b"]) }, `-s <choice> | (one of ${"a".repeat(23)}, b)`],
  [{ s: oneOf(["a b", "c"]) }, '-s <choice> | (one of "a b", c)'],
  [{ s: oneOf(["a|b"]) }, "-s <choice> | (one of a|b)"],
  [{ color: { default: true, short: "c" } }, "-c, --[no-]color | (default: true)"],
  [{ color: true, noColor: String }, "--color | (default: true)"],
  [{ "a--b": { short: "a" } }, "-a, --a--b <string>"],
);

helps(
  "help shows an operand as it is typed",
  "operands",
  [{ src: { placeholder: "file" } }, "<file>"],
  [{ src: { placeholder: "file", default: "a" } }, "[file] | (default: a)"],
  [{ src: { multiple: true, required: true } }, "<src>..."],
  [{ on: false }, "[on] | (default: false)"],
);

describe("the program's name is the script's, unless the spec has one", () => {
  for (const [name, process] of [
    ["tool.ts", { argv: ["node", "/some/where/tool.ts"] }],
    ["tool.ts", { argv: ["node", "C:\\Users\\me\\tool.ts"] }],
    ["a%1B.ts", { argv: ["node", "a\x1b.ts"] }],
    ["script", { argv: ["node"] }],
    ["script", { argv: ["node", "word"], execArgv: ["-e"] }],
    ["script", {}],
  ]) {
    test(JSON.stringify(process), () => {
      const { stdout } = outcome({ name: undefined }, "-h", { process: { ...process, exit } });
      assert.equal(stdout.split("\n")[0], `Usage: ${name} [options]`);
    });
  }
});

test("under deno run <URL>, the name is the URL's, and process.argv[1] is left unread", () => {
  const argv = ["deno", "", "-h"];
  Object.defineProperty(argv, 1, { get: () => assert.fail("this needs a permission") });
  const usage = (mainModule, argv) => {
    const host = { process: { argv, exit }, Deno: { mainModule } };
    return outcome({ name: undefined }, "-h", host).stdout.split("\n")[0];
  };
  for (const end of ["", "?token=a/b", "#a/b"]) {
    assert.equal(usage(`https://example.com/v1/tool.ts${end}`, argv), "Usage: tool.ts [options]");
  }
  assert.equal(usage("file:///a%20%23.ts", ["deno", "/a #.ts"]), "Usage: a #.ts [options]");
  assert.deepEqual([...withGlobals({ process: { argv } }, getopt)], [["-h", []]]);
});

test("where Deno refuses to tell the script's path, the name is script", () => {
  const guarded = (object, key) =>
    Object.defineProperty(object, key, { get: () => assert.fail("this needs a permission") });
  for (const host of [
    { process: { argv: ["deno", "tool.ts"], exit }, Deno: guarded({}, "mainModule") },
    { process: { argv: guarded(["deno", ""], 1), exit }, Deno: {} },
  ]) {
    assert.match(outcome({ name: undefined }, "-h", host).stdout, /^Usage: script /);
    assert.match(outcome({ name: undefined }, "x", host).stderr, /^script: unexpected/);
    assert.match(outcome({ name: "a\x1b" }, "-h", host).stdout, /^Usage: a%1B /);
  }
});

test("with no process it exits through Deno, and with neither it throws", () => {
  assert.equal(outcome({}, "x", { process: undefined, Deno: { exit } }).status, 2);
  assert.throws(() => outcome({}, "x", { process: {} }), /no process to exit$/);
});

test("mistakes end with a line to try, if there is one that prints help", () => {
  const text = (options) => outcome({ options }, "x").stderr;
  assert.equal(text({}), `tool: unexpected "x"\nTry 'tool --help' for more information.\n`);
  assert.match(text({ help: String }), /Try 'tool -h' for/);
  assert.equal(text({ help: { short: "h" } }), 'tool: unexpected "x"\n');
});

test("a user's text cannot steer a terminal", () => {
  const echo = (text) => assert.fail(`cannot read ${text}`);
  const marks = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069";
  for (const char of `\x1b\r\x7f\x9b${marks}`) {
    for (const line of [[`--a${char}`], [char], ["-a", char]]) {
      const { status, stderr } = outcome({ options: { a: echo } }, line);
      assert.deepEqual([status, stderr.includes(char)], [2, false], stderr);
    }
  }
});

rows(
  "a user's text is quoted, escaped and cut to 60 characters",
  {},
  [['say "hi"\n'], ['unexpected "say \\"hi\\"\\n"']],
  [["\x1b[2J\x7f\u202e"], ['unexpected "\\u001b[2J%7F%E2%80%AE"']],
  [["é日\u3000😀~¡"], ['unexpected "é日\u3000😀~¡"']],
  [["--env\xa0prod"], ['unknown option "--env%C2%A0prod"']],
  [["x".repeat(60)], [`unexpected "${"x".repeat(60)}"`]],
  [["😀".repeat(99)], [`unexpected "${"😀".repeat(60)}..."`]],
);

rows(
  "the author's text keeps a character with no width, which Thai puts between words",
  { help: "a\u200bb", options: { n: () => assert.fail("a\u200bb") } },
  ["-n \u200b", ['-n: a\u200bb, got "%E2%80%8B"']],
  ["-h", /a\u200bb/],
);

rows(
  "what a type throws is the cause, be it an error or a string",
  {
    options: {
      e: () => assert.fail("no such file"),
      s: () => {
        throw "too\tlate";
      },
    },
  },
  ["-e a -s b", ['-e: no such file, got "a"', '-s: too\tlate, got "b"']],
);

// ---- Secrets ------------------------------------------------------------------------------------

test("a key is secret if its last word is one for a secret", () => {
  const isHidden = (key) =>
    /\(default: \*\*\*\)/.test(outcome({ options: { [key]: "x" } }, "-h").stdout);
  const secret = `token githubToken authtoken tokens client-secret PGPASSWORD passwd passphrase key
    apiKey API_KEY APIKey apikey sshKeys auth basicAuth authorization credential credentials dbPass pwd`;
  const plain = "tokenFile secretName keyFile monkey keyboard author oauth bypass passes";
  assert.deepEqual(`${secret} ${plain}`.split(/\s+/).filter(isHidden), secret.split(/\s+/));
});

helps(
  "help hides a secret's default, unless it is a number, a flag or a choice",
  "options",
  [{ token: "s3cret" }, "--token <string> | (default: ***)"],
  [{ token: "" }, "--token <string>"],
  [{ keys: { ...many, default: ["a", "b"] } }, "--keys <string> | (repeatable) (default: *** ***)"],
  [
    { key: { type: described({ format: () => "x" }), default: {} } },
    "--key <value> | (default: ***)",
  ],
  [{ maxTokens: 4096 }, "--max-tokens <number> | (default: 4096)"],
  [{ key: { type: described({}), default: 7n } }, "--key <value> | (default: 7)"],
  [{ key: { type: described({ choices: ["a"] }), default: "b" } }, "--key <a> | (default: ***)"],
  [{ auth: true }, "--[no-]auth | (default: true)"],
  [{ auth: { type: oneOf(["a", "b"]), default: "b" } }, "--auth <a|b> | (default: b)"],
);

describe("a URL's user and password are hidden in a default and in an error", () => {
  const echo = (text) => assert.fail(`bad ${text}`);
  for (const [url, shown = url] of [
    ["postgres://me:s3cret@db/app", "postgres://***@db/app"],
    ["https://s3cret@git.example/@a", "https://***@git.example/@a"],
    ["redis://:s3cret@db:6379", "redis://***@db:6379"],
    ["smtp://me@a.org:s3@cret@mail", "smtp://***@mail"],
    ["db://me:s3/cr#e?t@db", "db://***@db"],
    ["db://me:12s3/cret@db", "db://***@db"],
    ["db://me:123@db", "db://***@db"],
    [`https://me:${"s3cret".repeat(9999)}@db`, "https://***@db"],
    ["a://b:s3cret@c,d://e:s3cret@f", "a://***@c,d://***@f"],
    ["db://host/app?user=me&Password=s3cret&ssl=1", "db://host/app?user=me&Password=***&ssl=1"],
    ["https://host?access_token=s3cret", "https://host?access_token=***"],
    ["https://example.com/@me?tokens=1"],
    ["https://example.com?to=me@a.org"],
    ["http://localhost:3000/@vite"],
    ["http://[::1]:80/a@1"],
    ["me@example.com"],
  ]) {
    test(url.slice(0, 60), () => {
      assert.ok(outcome({ options: { db: url } }, "-h").stdout.includes(`(default: ${shown})`));
      assert.deepEqual(outcome({}, [url]).mistakes, [`unexpected "${shown}"`]);
      const [mistake] = outcome({ options: { db: echo } }, ["--db", url]).mistakes;
      assert.ok(mistake.endsWith(`${shown}"`) && !/s3|cret/.test(mistake), mistake);
    });
  }
});

const throwing = (message) => (text) => assert.fail(message(text));

rows(
  "no error shows a secret's text, but it keeps the cause where it can",
  {
    options: {
      pinKey: int,
      auth: oneOf(["basic", "none"]),
      credentials: JSON.parse,
      token: throwing(() => "must begin with ghp"),
      aKey: throwing((text) => `no file ${text}`),
      bKey: throwing((text) => `bad ${text.slice(-4).toUpperCase()}`),
      password: { short: "p" },
      u: String,
      force: false,
    },
  },
  ["--pin-key integer", ['--pin-key: expected an integer, got "***"']],
  ["--auth basi", ['--auth: expected one of basic, none, got "***"']],
  ["--credentials s3cret", ['--credentials: invalid syntax, got "***"']],
  ["--token s3cret", ['--token: must begin with ghp, got "***"']],
  ["--token ''", ['--token: must begin with ghp, got "***"']],
  ["--a-key S3cret", ['--a-key: no file ***, got "***"']],
  ["--a-key s3c", ['--a-key: invalid value, got "***"']],
  ["--b-key s3creT", ['--b-key: invalid value, got "***"']],
  ["-p -us3cret", ["-p needs a value"]],
  ["-p --s3cret --nope", ["-p needs a value", 'unknown option "--nope"']],
  ["-p --force=x --nope", ["-p needs a value", 'unknown option "--nope"']],
  ["-p -- -h", ["-p needs a value"]],
  ["-p -h", /^Usage/],
  ["-p -hu=x", /^Usage/],
  ["-p", ["-p needs a value"]],
  ["--password= s3cret", ['unexpected "***"']],
  ["-- --other-token s3cret", ['unexpected "--other-token ***"']],
  ["-- -p s3cret a", ['unexpected "-p *** a"; options end at --, so -p is not one']],
);

rows(
  "a flag holds no secret, and the words after a secret operand may be parts of it",
  { options: { auth: true }, operands: { n: int, passphrase: String } },
  ["--auth x a", ['<n>: expected an integer, got "x"']],
  ["1 correct horse", ['unexpected "***"']],
);

rows(
  "an error leaves out the value of a word that looks like an option",
  {
    options: { password: { short: "p" }, n: throwing((text) => `bad ${text}`) },
    operands: { count: { type: int, required: false } },
  },
  ["--pasword:s3cret", ['unknown option "--pasword:..."; did you mean --password?']],
  ["-Qs3cret", ['unknown option "-Q" in "-Q..."']],
  ["-n=--other=s3cret", ['-n: bad --other***, got "--other"']],
  ["-- --other:s3cret", ['<count>: expected an integer, got "--other"']],
  ["1 —other=s3cret -5:30 a-b=c", ['unexpected "—other -5:30 a-b=c"']],
  [["1", "\u200b--other=s3cret"], ['unexpected "%E2%80%8B--other"']],
  ["1 -- --é=s3cret -notes.txt", ['unexpected "--é -n"; options end at --, so -n is not one']],
  ["1 -- -ps3cret -x.txt", ['unexpected "-p -x.txt"; options end at --, so -p is not one']],
);

// ---- Results and specs --------------------------------------------------------------------------

test("a result shares no list with the spec, or with another result", () => {
  const spec = { options: { tag: { multiple: true, default: ["a"] }, id: many } };
  const first = outcome(spec, "").args;
  first.tag.push("b");
  first.id.push("c");
  assert.deepEqual(spec.options.tag.default, ["a"]);
  assert.deepEqual(outcome(spec, "").args, { tag: ["a"], id: [] });
});

test("any plain word can be a key, and the result has the options first", () => {
  const options = { toString: String, ["__proto__"]: { short: "p" }, größe: 1, $: 2 };
  const { args } = outcome({ operands: { file: String }, options }, "a -p x");
  const expected = { toString: undefined, ["__proto__"]: "x", größe: 1, $: 2, file: "a" };
  assert.deepEqual(
    Object.getOwnPropertyDescriptors(args),
    Object.getOwnPropertyDescriptors(expected),
  );
  assert.deepEqual(Object.keys(args), Object.keys(expected));
});

rows(
  "a field that is undefined is as good as absent",
  { version: undefined, options: { n: { type: undefined, default: 1, short: undefined } } },
  ["-n 2", { n: 2 }],
);

rows("so is an empty short", { options: { n: { short: "" } } }, ["-n 2", { n: "2" }]);

test("the options may be the exports of a module", async () => {
  const options = await import("data:text/javascript,export const port = 80");
  assert.deepEqual(outcome({ options }, "").args, { port: 80 });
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

const option = (key) => ({ options: { key } });
const schema = { "~standard": { validate: (value) => ({ value }) } };
const FakeDate = Object.assign(() => "now", { UTC: Date.UTC, now: () => 0 });

refusals(
  "an author's mistake is one line that names the key and what to write",
  (spec) => outcome(spec, "--key x"),
  ['"key": unknown field "defualt"; did you mean default?', option({ defualt: 1 })],
  ['"key": unknown field "alias"; did you mean short?', option({ alias: "k" })],
  ['"key": unknown field "description"; did you mean help?', option({ description: "" })],
  ['"key": unknown field "choices"; did you mean type: oneOf([...])?', option({ choices: [] })],
  ['"spec": unknown field "description"; did you mean help?', { description: "" }],
  ['"spec": version must be text in quotes', { version: 1.2 }],
  [
    '"spec": versionShort must be one letter with no dash, such as "v"',
    ...["-V", "ver", "-", " ", true, 1].map((versionShort) => ({ versionShort })),
  ],
  ['"spec": keepUnknown must be true or false', { keepUnknown: "yes" }],
  [
    '"spec": operands must be an object of keys and values',
    ...[["file"], new Map(), null, "file", Promise.resolve({})].map((operands) => ({ operands })),
  ],
  ['"key": help must be text in quotes', option({ help: true }), option({ help: null })],
  ['"key": required must be true or false', option({ required: "false" })],
  ['"key": multiple must be true or false', option({ multiple: [1, 2] })],
  [
    '"key": short must be one letter with no dash, such as "v"',
    ...["nk", "-k", "-", "=", " "].map((short) => option({ short })),
  ],
  [
    '"key": type must be a function such as String; a list is multiple: true',
    ...[[String], [80, 443], [int, "int"], Map, Set, class {}].map(option),
    ...["string", null, [String], {}].map((type) => option({ type })),
  ],
  ['"key": oneOf takes an array, as in oneOf(["dev", "prod"]), or an object', option(oneOf)],
  ['"key": it is required and has a default; remove one', option({ required: true, default: "a" })],
  ['"key": with multiple, default must be an array', option({ multiple: true, default: "a" })],
  [
    '"key": default must be a value of its type, string; change it, or set type',
    ...[null, new Date(0), { multiple: true, default: ["a", 443] }].map(option),
  ],
  [
    '"key": default must be a value of its type, string; a list is multiple: true',
    option({ default: ["a"] }),
  ],
  [
    '"key": default must be a value of its type, int; change it, or set type',
    option({ type: int, default: "80" }),
  ],
  [
    '"key": default must be a value of its type, a|b; change it, or set type',
    option({ type: oneOf(["a", "b"]), default: "c" }),
  ],
  ...["--key", "key=", "a key", "k|key", ""].map((key) => [
    `"${key}": write the key as a plain word, such as dryRun`,
    { options: { [key]: 1 } },
  ]),
  [
    '"key": an option and an operand both have this key; rename one',
    { options: { a: 1, key: 1 }, operands: { b: 1, key: 1 } },
  ],
  [
    '"key": -k is already a name of "k"; change one of them',
    { options: { k: 1, key: { short: "k" } } },
  ],
  [
    '"key": the list before it would take its word; make it an option',
    { operands: { all: many, key: "." } },
    { operands: { all: many, target: String, key: { required: false } } },
  ],
  [
    '"spec": keepUnknown needs a list as the last operand, such as { multiple: true }',
    { keepUnknown: true },
    { keepUnknown: true, operands: { all: many, file: String } },
  ],
);

refusals(
  "a message points to parse for what parse may take",
  (spec) => outcome(spec, ""),
  ...["env", "toString"].map((field) => [
    `"key": unknown field "${field}"; parseSimple has type, default, required, short, multiple, help, placeholder, and parse, in the whole file, has more`,
    option({ [field]: undefined }),
  ]),
  ...["commands", "alias", "choices"].map((field) => [
    `"spec": unknown field "${field}"; parseSimple has name, version, versionShort, help, notes, options, operands, keepUnknown, and parse, in the whole file, has more`,
    { [field]: {} },
  ]),
  [
    '"key": its type needs parse, in the whole file; or write a function that reads the text',
    ...[Date, FakeDate, BigInt, URL, [int, URL], schema, described(schema)].map(option),
  ],
  [
    '"key": a function as default needs parse, in the whole file; or write its value',
    option({ default: () => "a" }),
    option({ type: oneOf(["a"]), default: () => "a" }),
  ],
  [
    '"key": short on an operand needs parse, in the whole file; or move it to options',
    { operands: { key: { short: "k" } } },
  ],
  [
    '"key": a second list of operands needs parse, in the whole file',
    { operands: { first: many, key: many } },
  ],
);

test("Date is still told apart while a class stands in for it, as under a faked clock", () => {
  const Faked = class extends Date {};
  const host = { Date: Faked };
  assert.throws(() => outcome(option(Faked), "", host), /its type needs parse/);
});

refusals(
  "the arguments of parseSimple are the spec, then the words",
  (both) => parseSimple(...both),
  ['"spec": it comes first, and must be an object', [[], {}], []],
  ["argv must be an array of words, or undefined", [{}, { argv: [] }]],
);

// ---- Value types --------------------------------------------------------------------------------

reads("String", String, { " 007 ": " 007 ", "": "" });
reads(
  "Number",
  Number,
  {
    1.5: 1.5,
    "-4e-2": -0.04,
    "0x1f": 31,
    "0xff_ff": 65535,
    "0x1_0": 16,
    "1_000": 1000,
    "010": 10,
    " 7\r": 7,
    "+.5": 0.5,
    "1_0e1_0": 1e11,
    "9007199254740992": 2 ** 53,
    "1000000000000000000": 1e18,
    "0x20000000000000": 2 ** 53,
    "9007199254740993.0": 2 ** 53,
    "1234567890123456789e0": 1.2345678901234568e18,
  },
  {
    "expected a number": [
      ...["", " ", "-", ".", "1,5", "12px", "NaN", "Infinity", "1e999"],
      ...["1__0", "_1", "1_", "0b1", "0o7", "0B1", "+-1", "- 1", "+ 1", "1-", "1 2", "1\n2"],
      ...["1_e3", "1e_3", "1_.5", "0x_f", "0_x1"],
    ],
    "too large to hold exactly": [
      ...["1234567890123456789", "-9007199254740993", " 9_007_199_254_740_993 "],
      ...["09007199254740993", "0x20000000000001"],
    ],
  },
);
reads(
  "int",
  int,
  { "-0x10": -16, "+3": 3, "-0": 0, "1e3": 1000, "1_0": 10, 9007199254740991: 2 ** 53 - 1 },
  {
    "expected an integer": ["1.5", "ten", "", "1x", "x1", "0o7", "1_e3"],
    "too large to hold exactly": ["9007199254740992", "-9007199254740993"],
  },
);
reads(
  "int, with a point or an exponent",
  int,
  { "1.5e3": 1500, "2.0": 2, "1200e-2": 12, "0x1e": 30, "0x1ef": 495, "0.0e-9": 0, "1.25e2": 125 },
  {
    "expected an integer": [
      ...["4503599627370497.5", "1.00000000000000000001", "1.00000000000000000001e3"],
      ...["1e-400", "10e-2", "10e-3"],
    ],
  },
);
reads(
  "bool",
  bool,
  { true: true, " Yes ": true, on: true, 1: true, false: false, no: false, OFF: false, 0: false },
  { "expected true or false": ["maybe", "", "tru"] },
);
reads(
  "oneOf",
  oneOf(["csv", "a", "A", "Ab", "aB", 5]),
  { "CSV ": "csv", A: "A", 5: 5 },
  { "expected one of csv, a, A, Ab, aB, 5": ["cs", "ab", "constructor", "length"] },
);
reads(
  "oneOf with values",
  oneOf({ low: 1, none: undefined, auto: Number.NaN }),
  { low: 1, none: undefined, auto: Number.NaN },
  { "expected one of low, none, auto": ["1", "toString"] },
);
reads(
  "oneOf of white space",
  oneOf([" ", "\t"]),
  { "\t": "\t" },
  { "expected one of  , \t": [""] },
);
reads(
  "oneOf with a numeric enum",
  oneOf({ 0: "Debug", "-1": "Off", Debug: 0, Off: -1, Alias: "Off" }),
  { debug: 0, Off: -1, Alias: "Off" },
  { "expected one of Debug, Off, Alias": ["0", "-1"] },
);
reads("oneOf with numbers as names", oneOf({ 1: "2", 2: "1" }), { 1: "2", 2: "1" });
reads("oneOf with numbers as names and values", oneOf({ 1: 2, 2: 1 }), { 1: 2, 2: 1 });
reads("oneOf with no choices", oneOf([]), {}, { "it has no choices": ["a"] });
reads("parseInt", Number.parseInt, { "10px": 10 }, { "expected a number": ["many", ""] });
reads(
  "a function that makes a date",
  (text) => new Date(text),
  { "1970-01-01": new Date(0) },
  { "expected a date": ["yesterday"] },
);
reads("JSON.parse", JSON.parse, { null: null, '{"a":1}': { a: 1 } });
reads("a function with a property UTC", described({ UTC: () => 0 }), { CET: "CET" });
reads("a function with a property now", described({ now: () => 0 }), { noon: "noon" });
reads("a function with class in its text", (text) => `class ${text}`, { A: "class A" });

refusals("oneOf needs an array or an object", oneOf, [
  'oneOf takes an array, as in oneOf(["dev", "prod"]), or an object',
  ...["dev", undefined, null, new Set(["dev"])],
]);
