// A word that may be an operand, or the value of the option before it.
import { bool, int, oneOf } from "../../argparse.ts";
import { rows } from "./support.ts";

const many = { multiple: true };
const AS_OPERAND = " (if it is an operand, write the options, then --, then the operands)";
const attach = (name, word, end = AS_OPERAND) => [
  `unexpected: unexpected "${word}"; if "${word}" is the value of ${name}, write ${name}=${word}${end}`,
];
const noValue = (name, word) => [
  `unexpected: unexpected "${word}"; ${name} takes no value${AS_OPERAND}`,
];
const options = { force: { default: false, short: "f" } };

rows(
  "it is refused if it reads like that option's value",
  {
    options: {
      ...options,
      v: { count: true },
      stage: { shortcuts: { "--prod": "production" } },
      color: { type: oneOf(["always", "Never"]), bare: "always", short: "c" },
      jobs: { type: int, bare: 8 },
      port: { type: (text) => Number(text), multiple: true, bare: [80] },
      id: { type: BigInt, bare: 1n },
      headless: { type: bool, bare: true },
      size: { type: [int, int], bare: [1, 1] },
      backup: { bare: "~" },
    },
    operands: { files: many },
  },
  ["-vf False a", attach("-f", "False")],
  ["--no-force false", noValue("--no-force", "false")],
  ["-v true", noValue("-v", "true")],
  ["--prod false", noValue("--prod", "false")],
  ["--color never a", attach("--color", "never")],
  ["a -fc ALWAYS", attach("-c", "ALWAYS")],
  ...["--jobs", "--port", "--id"].map((name) => [`${name} 4 a`, attach(name, "4")]),
  ["--headless false", attach("--headless", "false")],
  ["--size 4 3", noValue("--size", "4")],
  ["--color=never never --jobs -- 4", { color: "Never", jobs: 8, files: ["never", "4"] }],
  ["--color true --jobs 4.txt -v 2 --headless no", { files: ["true", "4.txt", "2", "no"] }],
  ["--backup 1 --backup true --stage a false", { backup: "~", files: ["1", "true", "false"] }],
  ["--force false --nope", ['unknown-option: unknown option "--nope"']],
);

rows(
  "it is an operand where one needs it, unless a variable or the config can fill that one",
  { options, operands: { name: String, value: { env: "VALUE" } } },
  ["color -f false", { force: true, value: "false" }],
  ["color -f false", attach("-f", "false"), { env: { VALUE: "x" } }],
  ["color -f false", attach("-f", "false"), { config: () => ({ value: "x" }) }],
);
rows(
  "or where a tuple needs it",
  { options, operands: { settings: { ...many, type: [String, String] } } },
  [
    "a 1 b -f false",
    {
      settings: [
        ["a", "1"],
        ["b", "false"],
      ],
    },
  ],
);
rows(
  "a kept option fills a required list",
  { options, keepUnknown: true, operands: { passed: { ...many, required: true } } },
  ["-f false", { passed: ["false"] }],
  ["--other false", { passed: ["--other", "false"] }],
  ["-f false --other", attach("-f", "false")],
);
rows(
  "the first word of rest is a program's name",
  { options, operands: { line: { rest: true } } },
  ["-f true", { force: true, line: ["true"] }],
  ["-f false x -f false", { line: ["false", "x", "-f", "false"] }],
);
rows(
  "but an operand before rest is judged",
  { options, operands: { host: String, line: { rest: true } } },
  ["-f false box ls", attach("-f", "false")],
  ["-f false", { host: "false" }],
);
rows(
  "no -- is advised where it would end a list",
  { options, operands: { files: many, line: { rest: true } } },
  ["-f false a -- ls", attach("-f", "false", "")],
);
rows(
  "the words of a default command count, unless it is named",
  {
    options,
    operands: { site: String },
    defaultCommand: "build",
    commands: { build: { operands: { files: many } } },
  },
  ["-f false blog", attach("-f", "false", "")],
  ["-f false", { site: "false" }],
  ["-f false build a", { site: "false", files: ["a"] }],
  ["blog -f false", attach("-f", "false")],
  ["blog -f build false", { files: ["false"] }],
);
