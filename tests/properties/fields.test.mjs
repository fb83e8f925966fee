// Every field of a spec, with values of every kind. Runtimes run scripts without the compiler.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { completion, int, tryParse, usage } from "../../whole/argparse.mjs";
import { pick, rounds } from "../support/random.mjs";
import { randomSpec } from "../support/specs.mjs";

const attempt = (spec, argv) => tryParse(spec, { argv, env: {}, color: false });

/** Each field, with the others that it needs if it is to make any difference. */
const FIELDS = {
  command: {
    name: {},
    version: {},
    versionShort: { version: "1" },
    help: {},
    notes: {},
    options: {},
    operands: {},
    commands: {},
    defaultCommand: { commands: { text: {} } },
    aliases: {},
    hidden: {},
    keepUnknown: { operands: { others: { multiple: true } } },
    check: {},
  },
  parameter: {
    type: {},
    default: {},
    defaultText: {},
    required: {},
    short: {},
    aliases: {},
    multiple: {},
    separator: {},
    greedy: {},
    count: {},
    bare: {},
    shortcuts: {},
    rest: {},
    env: {},
    print: {},
    help: {},
    placeholder: {},
    group: {},
    hidden: {},
  },
};
const WRONG = [
  ...[
    null,
    undefined,
    false,
    true,
    0,
    7,
    Number.NaN,
    7n,
    "",
    "text",
    Symbol("s"),
    /x/,
    new Date(0),
  ],
  ...[[], ["a"], [1, 2], [null], [{}], [int], {}, { a: null }, Object.create(null), new Set(["a"])],
  ...[new Map(), () => 5, async () => "", class {}, Promise.resolve()],
];

/** A spec whose command or option "marked" has these fields. Only the root's name is ever shown. */
function specWith(level, field, fields) {
  if (field === "name") return fields;
  return { commands: { marked: level === "command" ? fields : { options: { marked: fields } } } };
}

/** All that can be seen of a spec: its help, and the result or the TypeError of each line. */
function behaviour(spec) {
  const lines = [
    "-h",
    ...["", "-h", "--version", "--nope", "1", "--marked", "--marked 1 2"].map(
      (line) => `marked ${line}`,
    ),
  ];
  return lines.map((line) => {
    try {
      return inspect(attempt(spec, line.trim().split(" ")), { depth: 5 });
    } catch (error) {
      assert.ok(
        error instanceof TypeError && /"marked\b|^spec: name/.test(error.message),
        error.stack,
      );
      return "refused";
    }
  });
}

/** Like false and null, a collection with nothing in it asks for nothing. */
const isEmpty = (value) =>
  !value || /^(\[\]|\[ null \]|(\[Object: null prototype\] |Map\(0\) )?{})$/.test(inspect(value));

test("a field of any kind makes a difference, or throws a TypeError that names its key", () => {
  const ignored = [];
  for (const [level, fields] of Object.entries(FIELDS)) {
    for (const [field, others] of Object.entries(fields)) {
      const without = behaviour(specWith(level, field, others)).join();
      for (const value of WRONG.filter((each) => !isEmpty(each))) {
        const seen = behaviour(specWith(level, field, { ...others, [field]: value })).join();
        if (seen === without) ignored.push(`${level} ${field}: ${inspect(value)}`);
      }
    }
  }
  assert.deepEqual(ignored, []);
});

test("among any other fields, one of the wrong kind causes no crash and no garbled text", () => {
  const cases = Object.entries(FIELDS).flatMap(([level, fields]) =>
    Object.keys(fields).flatMap((field) => WRONG.map((value) => ({ level, field, value }))),
  );
  for (let round = 0; round < rounds(3); round++) {
    for (const { level, field, value } of cases) {
      const command = randomSpec({}, 2);
      const role = pick(["options", "operands"]);
      const base = { ...pick([{}, ...Object.values(command.options)]), short: "k" };
      if (level === "command") command[field] = value;
      else command[role].marked = { ...base, [field]: value };
      const spec = { commands: { marked: command } };
      const lines = ["", "-h", "--version", "--nope", "1", "1 2", "-k", "-k 1", "-k 1,2 3", "-k=1"];
      const calls = lines.map(
        (line) => () => attempt(spec, `marked ${line}`.trim().split(" ")).text,
      );
      for (const call of [...calls, () => usage(spec), () => completion(spec, "bash")]) {
        let text;
        try {
          text = call();
        } catch (error) {
          const note = `${level} ${field}, value ${WRONG.indexOf(value)}: ${error.stack}`;
          assert.ok(error instanceof TypeError && /"marked\b/.test(error.message), note);
        }
        assert.doesNotMatch(
          text ?? "",
          /\[object|undefined|is not a function/,
          `${field} ${WRONG.indexOf(value)}`,
        );
      }
    }
  }
});
