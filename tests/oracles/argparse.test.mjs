// Compares how operands are filled with Python's argparse.
import assert from "node:assert/strict";
import { test } from "node:test";
import { tryParse } from "../../whole/argparse.mjs";
import { execute, needs, programs } from "../support/programs.mjs";
import { below, pick, rounds, several } from "../support/random.mjs";

const PYTHON = `
import argparse, json, sys

class Parser(argparse.ArgumentParser):
    def error(self, message):
        raise ValueError(message)

def fill(kinds, words):
    parser = Parser(add_help=False)
    for index, kind in enumerate(kinds):
        parser.add_argument(f"p{index}", nargs=kind)
    try:
        return vars(parser.parse_args(words))
    except ValueError:
        return None

print(json.dumps([fill(*case) for case in json.load(sys.stdin)]))
`;

const OPERANDS = new Map([
  [null, String],
  ["?", { required: false }],
  ["*", { multiple: true }],
  ["+", { multiple: true, required: true }],
  [2, [String, String]],
  [3, { multiple: [3, 3] }],
]);

test("operands are filled as by Python's argparse", needs("python3"), async () => {
  const anyKinds = () => several(4, () => pick([...OPERANDS.keys()]));
  // Python accepts an optional operand after an open list, although it can never get a word.
  const canGetWord = (kind, at, all) => kind !== "?" || !/[*+]/.test(all.slice(0, at).join());
  const kinds = () => anyKinds().filter(canGetWord);
  const words = () =>
    Array.from({ length: below(8) }, (_, index) => pick([`w${index}`, `-${index}`, "", "-"]));
  const cases = Array.from({ length: rounds(3000) }, () => [kinds(), words()]);
  const expected = JSON.parse(
    (await execute([programs.python3, "-c", PYTHON], { input: JSON.stringify(cases), timeout: 0 }))
      .stdout,
  );
  for (const [index, [declared, argv]] of cases.entries()) {
    const operands = Object.fromEntries(declared.map((kind, at) => [`p${at}`, OPERANDS.get(kind)]));
    const actual = JSON.stringify(tryParse({ operands }, argv).args, (_, value) => value ?? null);
    assert.deepEqual(JSON.parse(actual), expected[index], JSON.stringify([declared, argv]));
  }
  assert.ok(expected.filter(Boolean).length > cases.length / 4);
});
