// Nested and default commands.
import assert from "node:assert/strict";
import { test } from "node:test";
import { completion, int, run, usage } from "../../argparse.ts";
import { attempt, git, rows } from "./support.ts";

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
  ["--all update", ['unknown-option: unknown option "--all"; it goes after the command "update"']],
  [
    "remote list --all",
    ['unknown-option: unknown option "--all"; it belongs to the command "update"'],
  ],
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

test("after an unknown command, no operand's type runs", () => {
  const seen = [];
  const spec = { operands: { site: (text) => seen.push(text) }, commands: { build: {} } };
  const codes = attempt(spec, "blog biuld").problems.map(({ code }) => code);
  assert.deepEqual([codes, seen], [["unknown-command"], []]);
  assert.deepEqual([attempt(spec, "blog build").kind, seen], ["ok", ["blog"]]);
});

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
  [
    "--port 1 build --minify",
    ['unexpected: the command "build" cannot follow words of the default command'],
  ],
  ["a build", ['unexpected: unexpected "build"']],
  [
    "--port 1 --help",
    /^Usage: site \[options\] \[dir\]\n +site \[options\] <command>.*serve \[dir\] +\(default\).*--port/s,
  ],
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

rows(
  "versionShort holds for the commands below, unless they declare the name or have their own",
  {
    version: "3",
    versionShort: "v",
    commands: {
      add: {},
      log: { options: { verbose: { default: false, short: "v" } } },
      old: { version: "1", versionShort: "V" },
    },
  },
  ...["-v", "add -v", "-v log", "log --version"].map((line) => [line, /^3\n$/]),
  ["log -v", { verbose: true }],
  ["old -V", /^1\n$/],
  ["add -v=1", ["unexpected: -v takes no value"]],
  ["add -h", /\n {2}-v, --version +Show version\n/],
  ["log -h", /\n {6}--version +Show version\n/],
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

rows(
  "a command's name is never the first operand of a default command",
  {
    defaultCommand: "a",
    commands: {
      a: {
        defaultCommand: "x",
        commands: { x: { options: { p: 1 }, operands: { all: { multiple: true } } }, y: {} },
      },
      b: {},
    },
  },
  ["y", { command: "a y" }],
  ["-p 2 y", ['unexpected: the command "y" cannot follow words of the default command']],
  ["-p 2 b", ['unexpected: the command "b" cannot follow words of the default command']],
  ["-p 2 -- y", { command: "a x", all: ["y"] }],
  ["z y", { all: ["z", "y"] }],
);

rows(
  "the word help takes only commands",
  { commands: { device: { commands: { "": {}, list: {} } } } },
  ["help bogus", ['unknown-command: unknown command "bogus" (commands: device)']],
  ["help device bogus", ['unknown-command: unknown command "bogus" (commands: list)']],
  ["device help list", /^Usage: \S+ device list/],
  ["help bogus --help", /^Usage/],
  ["--help help bogus", /^Usage/],
);

const tool = {
  name: "tool",
  commands: {
    "": {
      help: "Convert the files",
      options: { fast: false },
      operands: { files: { multiple: true } },
    },
    remote: { commands: { "": { options: { long: false } }, add: { operands: { url: String } } } },
  },
};
rows(
  'the command named "" is entered when the line names none',
  tool,
  ["", { command: "", files: [] }],
  ["'' help --fast", { command: "", files: ["", "help"], fast: true }],
  ["remote --long", { command: "remote", long: true }],
  ["remote add u", { command: "remote add", url: "u" }],
  [
    "--fast remote",
    ['unexpected: the command "remote" cannot follow words of the default command'],
  ],
  [
    "remote add u --fast",
    ['unknown-option: unknown option "--fast"; it belongs to "tool" with no further command'],
  ],
  [
    "-h",
    /^Usage: tool \[options\] \[files\]\.\.\.\n {7}tool \[options\] <command>\n\nConvert the files\n.*Commands:\n {2}remote\n\n/s,
  ],
);

test('the handler of "" has its parent\'s path', async () => {
  const seen = [];
  const handlers = { "": () => seen.push("root"), remote: () => seen.push("remote") };
  for (const argv of [["a"], ["remote"]]) await run(tool, handlers, argv);
  assert.deepEqual(seen, ["root", "remote"]);
});

rows(
  "a command may reuse a parent's name",
  {
    options: { dir: { short: "C" }, color: true, level: { shortcuts: { "-q": "quiet" } } },
    commands: {
      commit: { options: { reuse: { short: "C" }, when: { aliases: ["--color", "-q"] } } },
      log: {},
    },
  },
  ["-C repo commit -C HEAD", { dir: "repo", reuse: "HEAD" }],
  [
    "--no-color -q commit --color auto --dir x",
    { color: false, level: "quiet", when: "auto", dir: "x" },
  ],
  ["log -C repo", { dir: "repo" }],
  [
    "commit -h",
    /Options:\n {2}-C, --reuse.*Global options:\n {6}--dir <string>\n {6}--level <string>\n$/s,
  ],
);

test("a good line compiles only the commands that it enters", () => {
  const spec = { options: { v: 0 }, commands: { good: {}, bad: { options: { n: { typ: int } } } } };
  assert.equal(attempt(spec, "good", { config: { v: 1, $schema: "" } }).kind, "ok");
  for (const call of [
    () => attempt(spec, "good --help"),
    () => attempt(spec, "good -v x"),
    () => attempt(spec, "good", { config: { n: 1 } }),
    () => usage(spec, { command: "good" }),
    () => completion(spec, "bash"),
  ]) {
    assert.throws(call, /option "n" of command "bad"/);
  }
});

rows(
  "an option of the default command prints its own value, whatever command follows",
  {
    commands: {
      "": { options: { show: { type: String, print: (_, value) => value } } },
      a: { commands: { b: { options: { other: String } } } },
    },
  },
  ["--show mine a b --other theirs", /^mine\n$/],
);

rows(
  "only a name in kebab-case is found in other styles",
  { commands: { firstThing: {} } },
  ["firstThing", { command: "firstThing" }],
  ["first-thing", ['unknown-command: unknown command "first-thing"; did you mean firstThing?']],
);

const migrate = {
  commands: {
    make: { help: "New", operands: { name: String, note: { hidden: true, required: false } } },
    up: { aliases: ["u"], operands: { name: { required: false } } },
    seed: { commands: { "": { operands: { files: { multiple: true } } }, list: {} } },
    rollback: { options: { all: false } },
  },
};
const whose = (words) => [
  `unknown-option: unknown option "--all"; it ${words} the command "rollback"`,
];
rows("a list of commands shows their operands", migrate, [
  "--help",
  /\n {2}make <name> +New\n {2}up, u \[name\]\n {2}seed \[files\]\.{3}\n {2}rollback\n/,
]);
rows(
  "where the line names another command, a hint only says whose option it is",
  migrate,
  ...["up --all", "--all up", "--all seed list"].map((line) => [line, whose("belongs to")]),
  ["--all rollback", whose("goes after")],
);
