// The user's mistakes, and what the messages suggest.
import assert from "node:assert/strict";
import { test } from "node:test";
import { int, oneOf } from "../../argparse.ts";
import { attempt, ping, rows } from "./support.ts";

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

rows(
  "a spelling is suggested only if it works",
  {
    options: {
      v: false,
      j: int,
      o: String,
      own: (text) => text,
      color: { type: oneOf(["on"]), bare: "on" },
      level: { type: int, bare: 1 },
      force: false,
    },
  },
  [
    "-vo --zzz",
    [
      "missing: -o needs a value; did you mean -vo=--zzz?",
      'unknown-option: unknown option "--zzz"',
    ],
  ],
  ...["-v", "-vj", "--force", "--no-force"].map((option) => [
    `-o ${option.replace("j", "j1")}`,
    [`missing: -o needs a value before "${option}"`],
  ]),
  ["-j -v", ['missing: -j needs a value before "-v"']],
  ["--own -v", ['missing: --own needs a value before "-v"']],
  [
    "--force true",
    ['unexpected: unexpected "true"; if "true" is the value of --force, write --force=true'],
  ],
  [
    "--color on",
    ['unexpected: unexpected "on"; if "on" is the value of --color, write --color=on'],
  ],
  ["--no-force true", ['unexpected: unexpected "true"']],
  ["--level 2", ['unexpected: unexpected "2"; if "2" is the value of --level, write --level=2']],
  ["--level true", ['unexpected: unexpected "true"']],
  ["--color off", ['unexpected: unexpected "off"']],
  [
    ["-o", "--force=a b"],
    [
      'missing: -o needs a value before "--force"',
      'invalid: --force: expected true or false, got "a b"',
    ],
  ],
  ["--force maybe", ['unexpected: unexpected "maybe"']],
);

rows(
  "a mistake in a name does not repeat the value after it",
  { options: { out: String, password: String } },
  ["-password=x", ['unknown-option: wrong dashes in "-password"; did you mean --password?']],
  ["—password:x", ['unknown-option: wrong dashes in "—password"; did you mean --password?']],
  ["-pasword=x", ['unknown-option: unknown option "-p" in "-p..."; did you mean --password?']],
  ["--out --password=x", ['missing: --out needs a value before "--password"']],
  [
    "--out --pasword=x",
    [
      'missing: --out needs a value before "--pasword"',
      'unknown-option: unknown option "--pasword"; did you mean --password?',
    ],
  ],
);

rows(
  "a word that resembles a name of any command is not offered as a value",
  {
    options: { out: String, verbose: false },
    commands: { a: {}, b: { options: { secret: { hidden: true } } } },
  },
  ["a --out --", ['missing: --out needs a value before "--"']],
  ...[
    ["--verbos", 'unknown option "--verbos"; did you mean --verbose?'],
    ["--secrt", 'unknown option "--secrt"'],
  ].map(([word, second]) => [
    `a --out ${word}`,
    [`missing: --out needs a value before "${word}"`, `unknown-option: ${second}`],
  ]),
);

rows(
  "a declared name behind a pasted character is one problem",
  { options: { j: int, dryRun: false }, operands: { file: String } },
  [
    ["a", "\xa0--dry-run"],
    ['unknown-option: wrong dashes in "%C2%A0--dry-run"; did you mean --dry-run?'],
  ],
  [["\u200b-j4", "a"], ['unknown-option: wrong dashes in "%E2%80%8B-j"; did you mean -j?']],
  [["\u200b-j", "4", "a"], ['unknown-option: wrong dashes in "%E2%80%8B-j"; did you mean -j?']],
);

rows(
  "a hint is about the command whose words it names",
  {
    options: { dir: { short: "d" } },
    defaultCommand: "serve",
    commands: {
      serve: { operands: { root: "." } },
      build: { options: { dry: { type: Boolean, short: "d" } } },
    },
  },
  ["-d true build true", ['unexpected: unexpected "true"']],
  [
    "docs build --dry",
    ['unknown-option: unknown option "--dry"', 'unexpected: unexpected "build"'],
  ],
);

rows(
  "a name with wrong dashes and an attached value takes no further word, whatever that value is",
  { options: { out: String }, operands: { file: String } },
  ...["-out=x a", "-out=out a", "-out:layout a"].map((line) => [
    line,
    ['unknown-option: wrong dashes in "-out"; did you mean --out?'],
  ]),
);

const spaced = {
  name: "tool",
  commands: { "db migrate": { commands: { up: { options: { all: false } } } }, go: {} },
};
rows(
  "a command whose key has a space is shown as it has to be typed",
  spaced,
  ["db migrate", ['unknown-command: unknown command "db"; did you mean "db migrate"?']],
  ["", ['missing: missing command (commands: "db migrate", go)']],
  [
    "go --all",
    ['unknown-option: unknown option "--all"; it belongs to the command "db migrate" up'],
  ],
  ["--help", /^ {2}"db migrate"$/m],
  ["'db migrate' up --help", /^Usage: tool "db migrate" up /],
);

rows(
  "a command is not suggested where it would come too late",
  {
    defaultCommand: "serve",
    commands: { serve: { options: { port: 80 } }, build: {} },
  },
  ["biuld", ['unexpected: unexpected "biuld"; did you mean build?']],
  ["--port 1 biuld", ['unexpected: unexpected "biuld"']],
);
rows(
  "-- is not advised before a command's name",
  { options: { only: { greedy: true } }, operands: { site: String }, commands: { build: {} } },
  ["-x.org=1 a build", ['unknown-option: unknown option "-x" in "-x..."']],
  ["--only a build", ["missing: missing command (commands: build)", "missing: missing <site>"]],
);

rows(
  "what may be the opposite is not suggested",
  { options: { config: String, include: String }, commands: { install: {} } },
  ["install --no-config", ['unknown-option: unknown option "--no-config"']],
  ["install --exclude", ['unknown-option: unknown option "--exclude"']],
  ["uninstall", ['unknown-command: unknown command "uninstall" (commands: install)']],
  ["install", ['unknown-option: unknown config key "noConfig"'], { config: { noConfig: true } }],
);

rows(
  "the value of an opposite is passed over, so that the options after it are still read",
  { options: { include: String }, operands: { line: { rest: true } } },
  ["--exclude x --help", /^Usage/],
);

rows(
  "--version takes no value, in any command",
  { version: "1.0.0", commands: { release: {} } },
  ["release --version=2.0.0", ["unexpected: --version takes no value"]],
  ["--version= release", ["unexpected: --version takes no value"]],
  ["--version=2.0.0 --help=x", /^Usage/],
);

rows(
  "a message says where -- would help, or is the cause",
  {
    options: { only: { greedy: true }, ids: { type: int, greedy: true }, json: false },
    operands: { file: String },
  },
  [
    "-notes.txt",
    [
      'unknown-option: unknown option "-n" in "-n..."; if it is an operand, write the options, then --, then the operands',
      "missing: missing <file>",
    ],
  ],
  [
    ["-----BEGIN KEY-----\nab=="],
    [
      'unknown-option: unknown option "-----BEGIN KEY-----\\nab"; if it is an operand, write the options, then --, then the operands',
      "missing: missing <file>",
    ],
  ],
  [["--json", "--", "-----BEGIN KEY-----"], { json: true, file: "-----BEGIN KEY-----" }],
  ["f ---", ['unknown-option: unknown option "---"']],
  ["f -z", ['unknown-option: unknown option "-z"']],
  [
    "--only a f",
    ["missing: missing <file>; if --only took it, write the options, then --, then the operands"],
  ],
  ["--only=a", ["missing: missing <file>"]],
  ["f --ids x --only a x", ['invalid: --ids: expected an integer, got "x"']],
  ["-- f --json", ['unexpected: unexpected "--json"; options end at --, so --json is not one']],
  [
    "-- f --json=secret",
    ['unexpected: unexpected "--json"; options end at --, so --json is not one'],
  ],
  ["-- f --other", ['unexpected: unexpected "--other"']],
);
rows(
  "a -- that a package manager passed on is named as the cause, with no advice that would fail",
  { commands: { build: { options: { watch: false } } } },
  [
    "-- build --watch",
    ['unexpected: unexpected "--watch"; options end at --, so --watch is not one'],
  ],
);
rows(
  "after --, a default command's commands are neither unknown nor suggested",
  { defaultCommand: "remote", commands: { remote: { commands: { add: {} } } } },
  ["-- add", ['unknown-command: "add" names no command after --']],
  ["ad", ['unknown-command: unknown command "ad"; did you mean add?']],
);
rows(
  "-- is not advised where it would end a list",
  {
    options: { only: { greedy: true } },
    operands: { files: { multiple: true, required: true }, run: { rest: true } },
  },
  ["-x.js", ['unknown-option: unknown option "-x" in "-x..."', "missing: missing <files>"]],
  ["--only a.js", ["missing: missing <files>"]],
);
rows(
  "a missing option names its variable, or the -- that hid it",
  { options: { title: { required: true, env: "TOKEN" } }, operands: { all: { multiple: true } } },
  ["", ["missing: missing --title (or set $TOKEN)"]],
  [
    "-- --title t",
    ["missing: missing --title (or set $TOKEN); options end at --, so --title is not one"],
  ],
);
rows(
  "an option of another command names that command, unless it is hidden",
  {
    commands: {
      install: {
        options: {
          save: { type: Boolean, short: "S" },
          title: { required: true },
          secret: { hidden: true },
        },
      },
      list: { options: { l: false, long: false } },
      debug: { hidden: true, options: { trace: false } },
    },
  },
  [
    "--title t install",
    ['unknown-option: unknown option "--title"; it goes after the command "install"'],
  ],
  [
    "list -lS",
    ['unknown-option: unknown option "-S" in "-lS"; it belongs to the command "install"'],
  ],
  [
    "install --title --long",
    [
      'missing: --title needs a value before "--long"',
      'unknown-option: unknown option "--long"; it belongs to the command "list"',
    ],
  ],
  ["install --title t -level", ['unknown-option: unknown option "-l" in "-l..."']],
  ["install --title t -Sll", ['unknown-option: unknown option "-l" in "-Sl..."']],
  ["install --title t -lx=l", ['unknown-option: unknown option "-l" in "-l..."']],
  [
    "install --title t -l=1",
    ['unknown-option: unknown option "-l"; it belongs to the command "list"'],
  ],
  [
    "list --secret --trace",
    ['unknown-option: unknown option "--secret"', 'unknown-option: unknown option "--trace"'],
  ],
);
rows(
  "a sibling's parameter with the same key does not stop an option that prints",
  {
    commands: { a: { options: { list: { print: () => "all" } } }, b: { options: { list: false } } },
  },
  ["--list a --list", /^all\n$/],
);
rows(
  "counts are in the user's terms",
  {
    options: {
      n: { multiple: [0, 1] },
      p: { type: [int, int], multiple: [2, 2], required: false },
    },
  },
  ["-n a -n b", ["unexpected: -n takes at most 1 value"]],
  ["-p 1 2", ["missing: -p needs at least 2 groups of 2 values"]],
);

test("the line to try can be typed", () => {
  const operands = { project: String, files: { multiple: true } };
  const spec = { name: "tool", options: { help: String }, operands, commands: { update: {} } };
  assert.match(attempt(spec, "p update --x").text, /Try 'tool <project> update -h' for/);
});

test("at most 20 problems are kept", () => {
  const argv = Array.from({ length: 50 }, (_, index) => `--o${index}`);
  assert.equal(attempt({}, argv).problems.length, 20);
});
