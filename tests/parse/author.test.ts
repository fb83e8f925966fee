// The author's mistakes: a TypeError says where each is, and what it must be.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { duration, int, oneOf, pair, refine, run, tryParse, usage } from "../../argparse.ts";
import { attempt, git, rows } from "./support.ts";

const option = (entry) => ({ options: { key: entry } });
const many = { multiple: true };
const refuses = (call, message) => assert.throws(call, { name: "TypeError", message });

describe("a parameter", () => {
  for (const [entry, advice, line = ""] of [
    [{ typ: int }, 'unknown field "typ"; did you mean type?'],
    [{ zzz: 1 }, "the fields are type, default"],
    [{ alias: "k" }, "did you mean short or aliases?"],
    [{ description: "" }, "did you mean help?"],
    [{ choices: ["a"] }, "oneOf"],
    [null, "default must be what its type (string) returns"],
    [{ type: "string" }, "type must be String, Number, Boolean"],
    [{ type: { a: 1 } }, "oneOf"],
    [[String], "multiple: true"],
    [["a", "b"], 'oneOf(["a", "b"])'],
    [{ type: [int, "int"] }, "or a tuple such as [int, int]"],
    [{ type: Map }, "not a class"],
    [{ type: oneOf }, "oneOf takes an array", "--item x"],
    [{ short: true }, 'short must be like "p"'],
    [{ short: "-o" }, "with no dash"],
    [{ multiple: 2 }, "or [least, most] such as [1, 3], not the number 2"],
    ...[Boolean, int, refine(int, Boolean, "no")].map((type) => [
      { count: true, type },
      "remove any type",
    ]),
    [{ count: true, default: true }, "its type (int)"],
    [{ count: true, shortcuts: { "-q": "-1" } }, "a number, on a count"],
    [{ env: true }, 'the name of a variable, such as "PORT"'],
    [{ shortcuts: ["-q"] }, 'an object such as { "--prod"'],
    [{ type: /^a/ }, "not this regexp"],
    [{ type: pair }, "as in pair()", "--item a=b"],
    [{ aliases: "--in" }, "aliases must be an array"],
    [{ aliases: ["p"] }, 'must be like -p or --port, not the text "p"'],
    [{ aliases: ["--item"] }, "--item is already a name"],
    [{ shortcuts: { "--a=b": "x" } }, 'not the text "--a=b"'],
    [{ help: true }, "help must be text"],
    [{ multiple: [3, 1] }, "[least, most]"],
    [{ count: true, separator: "," }, "count gives one number"],
    [{ count: true, shortcuts: { "-q": "less" } }, "-q must be a number"],
    [{ type: [int, int], bare: 1 }, "bare must be an array of 2"],
    [{ rest: true }, "last operand"],
    [{ required: true, default: 0 }, "remove one"],
    [
      { multiple: true, default: [1, 2] },
      "(string) returns, or with multiple an array of that, not this array",
    ],
    [new Date(0), "not this date"],
    [/x/, "array of that, not this regexp"],
    [
      { type: Boolean, default: null },
      "its type (bool) returns, or with multiple an array of that, not null",
    ],
    [{ type: int, default: [1] }, "its type (int)"],
    [{ multiple: true, default: "a" }, 'an array of that, not the text "a"'],
    [{ type: oneOf(["a"]), default: "b" }, "its type (a)"],
    [{ type: [int, int], default: [1] }, "its type (int, int)"],
    [
      { type: duration, default: "5s" },
      '(duration) returns, or with multiple an array of that, not the text "5s"',
    ],
    [
      refine(String, async () => false, "no"),
      "what refine's test returns must be a boolean",
      "--item x",
    ],
    [refine(async () => assert.fail(), Boolean, "no"), "what refine's type returns", "--item x"],
    [{ print: () => undefined }, "what print returns must be text", "--item"],
  ]) {
    test(advice, () => {
      assert.throws(
        () => attempt({ commands: { go: { options: { item: entry } } } }, `go ${line}`),
        (error) => {
          assert.equal(error.name, "TypeError");
          assert.ok(error.message.startsWith('option "item" of command "go": '), error.message);
          assert.ok(error.message.includes(advice), error.message);
          return true;
        },
      );
    });
  }
});

describe("a spec", () => {
  for (const [spec, message] of [
    [
      { port: 80 },
      /^spec: unknown field "port"; the fields are name, version, versionShort, help, notes, options/,
    ],
    [{ alias: "a" }, /did you mean aliases/],
    ...["-V", "ver", "=", true, 1].map((versionShort) => [
      { versionShort },
      /^spec: versionShort must be one letter/,
    ]),
    [{ commands: { key: { option: {} } } }, /^command "key": .*did you mean options/],
    [{ commands: { key: "Build" } }, /the command "key" must be an object/],
    ...[() => {}, false, true, undefined, Promise.resolve({})].map((key) => [
      { commands: { key } },
      /the command "key" must be an object, not .*; leave out .* handlers to run/,
    ]),
    [
      { commands: { a: {}, key: { aliases: "rm" } } },
      /aliases of the command "key" must be an array/,
    ],
    [{ options: { "--port": { short: "p" } } }, /^option "--port": .*no leading dash/],
    [{ options: { "a=b": { short: "p" } } }, /^option "a=b": a name must be like/],
    [{ commands: [{ name: "a" }] }, /commands must be an object/],
    [{ operands: ["file"] }, /operands must be an object/],
    [{ options: { "--port": 80 } }, /^option "--port": .*no leading dash/],
    [{ options: { a: { short: "v" }, key: { short: "v" } } }, /^option "key": -v .* option "a"/],
    [
      { options: { v: false }, commands: { "": option({ short: "v" }) } },
      /^option "key" of command "": -v is already a name of option "v"/,
    ],
    [
      { operands: { key: String }, commands: { a: { commands: { b: option(1) } } } },
      /^option "key" of command "a b": .* operand "key"/,
    ],
    [{ ...option(1), operands: { key: 1 } }, /^operand "key": .* option "key"/],
    [{ commands: { a: {}, key: { aliases: ["a"] } } }, /"a" and "key" are both named a/],
    ...[".", { required: false }, { env: "KEY" }, { type: [int, int], required: false }].map(
      (key) => [
        { operands: { all: many, key } },
        /^operand "key": the list before it .*make it an option/,
      ],
    ),
    [{ operands: { all: { separator: "," }, last: String, key: "." } }, /^operand "key": the list/],
    [{ operands: { all: many, two: { multiple: [2, 2] }, key: "." } }, /^operand "key": the list/],
    [{ operands: { key: { rest: true }, b: String } }, /^operand "key": rest/],
    [
      { commands: { key: { keepUnknown: true, operands: { a: String } } } },
      /^command "key": keepUnknown/,
    ],
    [
      { defaultCommand: "key", commands: { a: {} } },
      /defaultCommand must be in commands, not the text "key"/,
    ],
    [{ defaultCommand: "a", commands: { "": {}, a: {} } }, /^command "": .*remove defaultCommand/],
    [
      { commands: { a: { commands: { "": { aliases: ["x"] } } } } },
      /^command "" under "a": .*aliases/,
    ],
    [{ commands: { "": { commands: { a: {} } } } }, /move its commands/],
    [{ options: { command: "" }, commands: { a: {} } }, /^option "command": .*rename/],
    [{ commands: { a: { operands: { command: "" } } } }, /^operand "command" of command "a"/],
    [{ check: () => true }, /what check returns must be a message/],
    [{ check: () => new Error("bad") }, /not this error$/],
    [{ check: async () => assert.fail() }, /check returns must be .*promise/i],
  ]) {
    test(String(message), () => refuses(() => attempt(spec, ""), message));
  }
});

test("the arguments of a call", async () => {
  refuses(() => tryParse([], option(1)), /the spec, which comes first, must be an object/);
  for (const settings of ["a b", null]) refuses(() => tryParse({}, settings), /split/);
  refuses(() => tryParse({}, ["-n", 5]), /argv\[1\] must be a string/);
  for (const config of [[], null, false, new Map()]) {
    refuses(() => attempt({}, "", { config }), /config must be an object/);
  }
  refuses(() => refine(int, Boolean), /refine's third argument must be a message/);
  refuses(() => pair(null), /pair's key must be a value type/);
  refuses(() => attempt({}, "", { config: "app.json" }), /config must be an object.*"app.json"/);
  refuses(
    () => attempt({}, "", { config: async () => assert.fail() }),
    /config must be .*only run awaits.*promise/i,
  );
  refuses(() => usage(git, "remote"), /\{ command: /);
  refuses(() => refine((n) => n > 0, "positive"), /refine's second argument must be a test/);
  await assert.rejects(run({}, [], Boolean), /the spec, then the handler/);
});

rows(
  "what is odd but works is not refused",
  {
    options: {
      limit: { type: refine(int, (n) => n > 0, "must be positive"), default: 0 },
      later: async (text) => text,
      unset: { default: undefined, env: "", help: undefined, aliases: [] },
      several: { short: "nk" },
      command: "kept",
    },
    check: () => false,
  },
  ["-nk a", { limit: 0, unset: undefined, several: "a", command: "kept" }],
);
