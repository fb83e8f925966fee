// How words are shared among operands.
import { int } from "../../argparse.ts";
import { rows } from "./support.ts";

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
  ["a 1 b", ["missing: <pairs> needs 2 values at a time"]],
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
  "an operand given by name leaves its word to the next, so a later word is the default command's",
  {
    operands: { a: { short: "a" }, b: String, c: String },
    commands: { "": { operands: { d: String } } },
  },
  ["x y -a z w", { a: "z", b: "x", c: "y", d: "w" }],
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
  "the word after an unknown option still begins rest, so a later --help is not ours",
  { operands: { line: { rest: true } } },
  ["--nope ls --help", ['unknown-option: unknown option "--nope"']],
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

const env = { env: { HOST: "h", DB: "d" } };
rows(
  "an operand that env can fill takes a word only if one is to spare",
  { operands: { host: { env: "HOST" }, db: { env: "DB" }, table: String } },
  ["users", { host: "h", db: "d", table: "users" }, env],
  ["prod users", { host: "prod", db: "d", table: "users" }, env],
  ["x users", { host: "h", db: "x", table: "users" }, { env: { HOST: "h" } }],
  ["prod users", { host: "prod", db: "c", table: "users" }, { config: { host: "a", db: "c" } }],
);

const point = { separator: ",", multiple: [2, 2] };
rows(
  "bounds count values, not words",
  { operands: { before: { multiple: true }, point } },
  ["1,2", { before: [], point: ["1", "2"] }],
  ["f 1,2", { before: ["f"], point: ["1", "2"] }],
  ["f 1 2", { before: ["f"], point: ["1", "2"] }],
  ["1,2,3", ["unexpected: <point> takes at most 2 values"]],
);
rows(
  "a command is recognised by values, not words",
  { operands: { point }, commands: { go: {} } },
  ["1,2 go", { point: ["1", "2"], command: "go" }],
  ["1 go go", { point: ["1", "go"], command: "go" }],
  ["1,2 og", ['unknown-command: unknown command "og" (commands: go)']],
);

const wrapper = { operands: { files: { multiple: true }, cmd: { rest: true } } };
rows(
  "-- ends a list that stands before rest",
  wrapper,
  ["a b -- npm test -- -x", { files: ["a", "b"], cmd: ["npm", "test", "--", "-x"] }],
  ["-- npm", { files: [], cmd: ["npm"] }],
  ["a b", { files: ["a", "b"], cmd: [] }],
);
rows("only a command's own -- ends its list", { commands: { "": wrapper } }, [
  "-- npm",
  { files: [], cmd: ["npm"] },
]);
rows("a -- before a command's word is not its own", { commands: { go: wrapper } }, [
  "-- go a",
  { files: ["a"], cmd: [] },
]);
rows(
  "no word crosses the -- to fill a required list",
  {
    operands: {
      mode: "m",
      files: { multiple: true, required: true },
      cmd: { rest: true, required: true },
    },
  },
  ["a -- x y", { mode: "m", files: ["a"], cmd: ["x", "y"] }],
  ["a b c --", ["missing: missing <cmd>"]],
  ["-- x y", ["missing: missing <files>"]],
);
rows(
  "a -- after the first word of rest is kept",
  { operands: { sizes: { type: int, multiple: true }, cmd: { rest: true } } },
  ["1 2 rm -- -x", { sizes: [1, 2], cmd: ["rm", "--", "-x"] }],
);

const late = (typed, meant = "it") => [
  `unexpected: unexpected "${typed}" after an operand; put ${meant} before the operands`,
];
const options = {
  poll: { type: Boolean, short: "p" },
  out: { required: true, short: "o" },
  label: String,
  only: { greedy: true },
  trace: { hidden: true },
};
rows(
  "an option between a list and its -- is refused, and is not also called missing",
  { ...wrapper, options },
  ["a.js --poll -- npm test", late("--poll")],
  ["a.js -p b.js --", late("-p")],
  ["a.js -pox --", late("-po")],
  ["a.js --out=secret -- npm", late("--out")],
  ...["--no-poll", "--help", "-h"].map((word) => [`a.js ${word} -- npm`, late(word)]),
  ...["--pol", "--POLL", "-poll"].map((word) => [`a.js ${word} -- npm`, late(word, "--poll")]),
  ["a.js —poll -- npm", late("—poll", "--poll")],
  ["a.js -lable=secret -- npm", late("-lable", "--label")],
  ["--out o a.js - -5 '- x' -- npm -p", { files: ["a.js", "-", "-5", "- x"], cmd: ["npm", "-p"] }],
);
rows(
  "it is refused without the -- too",
  { ...wrapper, options },
  ["-oo a.js --poll", late("--poll")],
  ["-oo a.js -p b.js", late("-p")],
  ["-oo a.js npm test --pol", late("--pol", "--poll")],
  ["-oo a.js -- npm --poll", { files: ["a.js"], cmd: ["npm", "--poll"] }],
  ["-oo ls -la --color", { files: ["ls", "-la", "--color"] }],
);
rows(
  "so is one that would go to a single operand, but the words of rest are never judged",
  {
    options: { poll: false },
    commands: { ssh: { operands: { host: String, user: String, cmd: { rest: true } } } },
  },
  ["ssh box --poll ls", late("--poll")],
  ["ssh box --poll -- ls", late("--poll")],
  ["ssh box --help", late("--help")],
  ["ssh box root --poll", { poll: false, cmd: ["--poll"] }],
  ["ssh box root --poll -- ls", { poll: false, cmd: ["--poll", "--", "ls"] }],
  ...["ssh box -- --poll", "ssh -- box --poll", "-- ssh box --poll"].map((line) => [
    line,
    { poll: false, user: "--poll" },
  ]),
);
rows(
  "without a --, the word after a full list begins rest",
  { options: { poll: false }, operands: { two: { multiple: [2, 2] }, cmd: { rest: true } } },
  ["a b --poll", { poll: false, cmd: ["--poll"] }],
);
rows(
  "no order is given for an option that would take the operands, or for a hidden one",
  { ...wrapper, options },
  ["a.js --only x -- npm", ['unexpected: unexpected "--only" after an operand']],
  ["a.js --trce -- npm", ['unexpected: unexpected "--trce" after an operand']],
);
rows(
  "any other word there is an item",
  { ...wrapper, options },
  [
    "-oo ls -la -P --color=x -- wc -l",
    { files: ["ls", "-la", "-P", "--color=x"], cmd: ["wc", "-l"] },
  ],
  [
    "-oo a -pz --version --unpoll --now --",
    { files: ["a", "-pz", "--version", "--unpoll", "--now"] },
  ],
);
rows(
  "a near miss is one edit from a name, or its beginning, in any style",
  { ...wrapper, version: "1", options: { dryRun: false, insecure: false, securePort: int } },
  ...["--dry", "--dry-ru", "--dry-rnu", "--dry_run", "--DryRun"].map((word) => [
    `a ${word} -- x`,
    late(word, "--dry-run"),
  ]),
  ["a --verison -- x", late("--verison", "--version")],
  ["run --person p -- x", { files: ["run", "--person", "p"], cmd: ["x"] }],
  ["run --d -dr -- x", { files: ["run", "--d", "-dr"] }],
  ["run --self --try-rum --secure -- x", { files: ["run", "--self", "--try-rum", "--secure"] }],
);
rows(
  "a name that is two edits away does not hide one that the word begins",
  { ...wrapper, version: "1", options: { personName: String } },
  ["run --person p -- x", late("--person", "--person-name")],
);
rows(
  "with keepUnknown, a near miss or a key as written is an item",
  { ...wrapper, keepUnknown: true, options: { dryRun: false } },
  ["run --release -- x", { files: ["run", "--release"], cmd: ["x"] }],
  ["run --dryrun --dryRun -- x", { dryRun: false, files: ["run", "--dryrun", "--dryRun"] }],
  ["run --release --dry-run -- x", late("--dry-run")],
);
for (const [title, before] of Object.entries({
  "is full": { files: { multiple: [1, 2] } },
  "rejects it": { sizes: { type: int, multiple: true } },
  "is separated": { files: { separator: "," } },
  "is the second of two": { sizes: { type: int, multiple: true }, files: { multiple: true } },
  "stands between single operands": { host: String, files: { multiple: true }, program: String },
})) {
  rows(
    `an option is refused after a list that ${title}`,
    {
      commands: { go: { options: { poll: false }, operands: { ...before, cmd: { rest: true } } } },
    },
    ["go 1 2 --poll -- npm test", late("--poll")],
  );
}
rows(
  "an option after the wrapped program's name is that program's",
  { operands: { sizes: { type: int, multiple: true }, program: String, cmd: { rest: true } } },
  ["1 2 npm --poll -- x", { sizes: [1, 2], program: "npm", cmd: ["--poll", "--", "x"] }],
);

rows(
  "an operand may be optional after a list that has a bound",
  { operands: { sizes: { multiple: [2, 2] }, unit: "cm" } },
  ["1 2 mm", { sizes: ["1", "2"], unit: "mm" }],
);
rows(
  "or after one that its type ends",
  { operands: { sizes: { type: int, multiple: true }, unit: "cm", names: { multiple: true } } },
  ["1 2 mm a", { sizes: [1, 2], unit: "mm", names: ["a"] }],
);
rows(
  "or after one that a -- ends",
  { operands: { files: { multiple: true }, program: "make", cmd: { rest: true } } },
  ["a b -- npm test", { files: ["a", "b"], program: "npm", cmd: ["test"] }],
);
