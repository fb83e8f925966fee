// Every field of a spec, with values of every kind. Runtimes run scripts without the compiler.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { completion, int, tryParse, usage } from "../../whole/argparse.mjs";
import { pick, rounds } from "../support/random.mjs";
import { randomSpec } from "../support/specs.mjs";

const attempt = (spec, argv) => tryParse(spec, { argv, env: {}, color: false });

const text = (value) => typeof value === "string";
const flag = (value) => typeof value === "boolean";
const texts = (value) => Array.isArray(value) && value.every(text);
const entries = (value) => /^(\[Object: null prototype\] )?{/.test(inspect(value));
const callable = (value) => typeof value === "function" && !`${value}`.startsWith("class");
const anything = () => true;

/** Each field, with a test for the values that its TypeScript type allows. */
const FIELDS = {
  command: {
    name: text,
    version: text,
    versionShort: text,
    help: text,
    notes: text,
    options: entries,
    operands: entries,
    commands: entries,
    defaultCommand: text,
    aliases: texts,
    hidden: flag,
    keepUnknown: flag,
    check: callable,
  },
  parameter: {
    type: callable,
    default: anything,
    defaultText: text,
    required: flag,
    short: text,
    aliases: texts,
    multiple: (value) => flag(value) || inspect(value) === "[ 1, 2 ]",
    separator: (value) => text(value) || value instanceof RegExp,
    greedy: flag,
    count: flag,
    bare: anything,
    shortcuts: entries,
    rest: flag,
    env: text,
    print: callable,
    help: text,
    placeholder: (value) => text(value) || texts(value),
    group: text,
    hidden: flag,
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
  ...[
    [],
    ["a"],
    [1, 2],
    [1],
    ["1", "2"],
    [1, 2, 3],
    [null],
    [{}],
    [int],
    {},
    { a: null },
    Object.create(null),
    new Set(["a"]),
  ],
  ...[new Map(), () => 5, async () => "", class {}, Promise.resolve()],
];

const specWith = (level, fields) => ({
  commands: { marked: level === "command" ? fields : { options: { marked: fields } } },
});

for (const [level, fields] of Object.entries(FIELDS)) {
  for (const [field, isInType] of Object.entries(fields)) {
    test(`a ${level}'s ${field} may be undefined, and is a TypeError outside its type`, () => {
      assert.equal(attempt(specWith(level, { [field]: undefined }), ["marked"]).kind, "ok");
      const message = RegExp(`"marked".*\\b${field} must be|${field} of .*"marked" must be`);
      for (const value of WRONG.filter((each) => each !== undefined && !isInType(each))) {
        const call = () => attempt(specWith(level, { [field]: value }), ["marked"]);
        assert.throws(call, { name: "TypeError", message }, inspect(value));
      }
    });
  }
}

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
        let printed;
        try {
          printed = call();
        } catch (error) {
          const note = `${level} ${field}, value ${WRONG.indexOf(value)}: ${error.stack}`;
          assert.ok(error instanceof TypeError && /"marked\b/.test(error.message), note);
        }
        assert.doesNotMatch(
          printed ?? "",
          /\[object|undefined|is not a function/,
          `${field} ${WRONG.indexOf(value)}`,
        );
      }
    }
  }
});
