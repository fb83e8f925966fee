// Compares tryParse with Node's util.parseArgs in strict mode. The lines leave out the deliberate
// differences that docs/comparison.md lists, and any other disagreement fails.
import assert from "node:assert/strict";
import { test } from "node:test";
import { parseArgs } from "node:util";
import { tryParse } from "../../whole/argparse.mjs";
import { below, pick, rounds, several, shuffle, text } from "../support/random.mjs";

const NAMES = ["alpha", "beta", "copy", "depth", "force"];
const VALUES = ["x", "", "-", "a b", "a=b", "007", "é"];

function theirs(options, args) {
  try {
    const { values, positionals } = parseArgs({
      options,
      args,
      strict: true,
      allowPositionals: true,
    });
    const absent = ({ type, multiple }) => (multiple ? [] : type === "boolean" ? false : undefined);
    const entries = Object.entries(options).map(([name, option]) => [
      name,
      values[name] ?? absent(option),
    ]);
    return { ...Object.fromEntries(entries), positionals };
  } catch (error) {
    assert.match(error.code, /^ERR_PARSE_ARGS/);
    return undefined;
  }
}

function ours(options, argv) {
  const convert = ([name, option]) => [
    name,
    { ...option, type: option.type === "boolean" ? Boolean : String },
  ];
  const spec = {
    options: Object.fromEntries(Object.entries(options).map(convert)),
    operands: { positionals: { multiple: true } },
  };
  return tryParse(spec, argv).args;
}

function awaitsValue(options, word = "") {
  const isLast = ([name, { short }]) =>
    word === `--${name}` || (/^-[^-]/.test(word) && word.endsWith(short));
  return Object.entries(options).find(isLast)?.[1].type === "string";
}

test("tryParse agrees with util.parseArgs", () => {
  let good = 0;
  for (let round = 0; round < rounds(6000); round++) {
    const names = shuffle(NAMES).slice(below(3));
    const options = Object.fromEntries(
      names.map((name) => [
        name,
        { type: pick(["boolean", "string"]), short: name[0], multiple: !below(3) },
      ]),
    );
    const word = () =>
      pick([
        () => pick(VALUES),
        () => pick([...VALUES, "--"]),
        () => `-${pick(names)[0]}${text([..."abcdfz"], 2)}`,
        () => `--${pick(NAMES)}${pick(["", `=${pick(VALUES)}`])}`,
      ])();
    const argv = several(5, word);
    // We take a word such as -az as a value unless it reads as declared options. They refuse it.
    if (argv.some((it, at) => /^-[^-]./.test(it) && awaitsValue(options, argv[at - 1]))) continue;
    const expected = theirs(options, argv);
    assert.deepEqual(ours(options, argv), expected, JSON.stringify({ options, argv }));
    if (expected) good++;
  }
  assert.ok(good > 1500);
});
