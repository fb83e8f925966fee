// Compares how words are shared among operands with the reference's rule, applied by brute force.
import assert from "node:assert/strict";
import { test } from "node:test";
import { tryParse } from "../../whole/argparse.mjs";
import { below, pick, rounds, several } from "../support/random.mjs";

const TUPLE = [String, String];
const KINDS = [
  {},
  { required: false },
  { type: TUPLE },
  { type: TUPLE, required: false },
  { type: TUPLE, multiple: [1, 2] },
  { multiple: true },
  { multiple: true, required: true },
  { multiple: [2, 3] },
  { separator: "," },
  { separator: ",", required: true },
  { separator: ",", multiple: [2, 2] },
  { separator: ",", multiple: [1, 3] },
];

/** An operand as the rule sees it. Its bounds are in parts, of which a tuple has two. */
function describe(spec, hasFallback) {
  const size = spec.type?.length ?? 1;
  const isList = Boolean(spec.multiple || spec.separator);
  const [least, most] = Array.isArray(spec.multiple) ? spec.multiple : [0, isList ? Infinity : 1];
  const isRequired = spec.required ?? (least > 0 || !isList);
  const min = Math.max(least, isRequired || !isList ? 1 : 0) * size;
  const split = (word) => (spec.separator ? word.split(",").filter(Boolean) : [word]);
  const partsOf = (words) => words.flatMap(split);
  return { size, min, max: most * size, needs: isRequired && !hasFallback ? min : 0, partsOf };
}

const lengthsUpTo = (words) => Array.from({ length: words.length + 1 }, (_, length) => length);

/** Whether some way of cutting the words gives each operand what it needs. */
function areEnough([first, ...later], words) {
  if (!first) return true;
  return lengthsUpTo(words).some(
    (length) =>
      first.partsOf(words.slice(0, length)).length >= first.needs &&
      areEnough(later, words.slice(length)),
  );
}

/** The words of each operand, or `undefined` for a bad line. */
function share([first, ...later], words) {
  if (!first) return words.length === 0 ? [] : undefined;
  const count = (length) => first.partsOf(words.slice(0, length)).length;
  const length = lengthsUpTo(words).findLast(
    (length) =>
      (length === 0 || count(length - 1) < first.max) &&
      count(length) % first.size === 0 &&
      areEnough(later, words.slice(length)),
  );
  if (length === undefined) return undefined;
  const fits =
    length === 0 ? !first.needs : count(length) >= first.min && count(length) <= first.max;
  const others = fits ? share(later, words.slice(length)) : undefined;
  return others && [words.slice(0, length), ...others];
}

function randomCase() {
  const specs = several(4, () => pick(KINDS));
  const config = {};
  for (const [index, spec] of specs.entries()) {
    // After an open list, a single operand can neither be optional nor come from the config.
    const followsOpenList = specs.slice(0, index).some((each) => describe(each).max === Infinity);
    if (followsOpenList && !spec.multiple && !spec.separator) specs[index] = { type: spec.type };
    else if (!below(4)) config[`p${index}`] = Array(describe(spec).min || 1).fill("config");
    if (!spec.type && !spec.multiple && !spec.separator) config[`p${index}`] &&= "config";
  }
  const operands = Object.fromEntries(specs.map((spec, index) => [`p${index}`, spec]));
  const model = specs.map((spec, index) => describe(spec, config[`p${index}`] !== undefined));
  const argv = several(6, (_, at) => pick([`a${at}`, `a${at}`, `a${at}`, `b${at},c${at}`, ""]));
  return { operands, config, model, argv };
}

for (const [title, commands, tail] of [
  ["alone", undefined, []],
  ["before a command", { go: {} }, ["go"]],
]) {
  test(`operands ${title} take the words that the rule gives them`, () => {
    let good = 0;
    for (let round = 0; round < rounds(6000); round++) {
      const { operands, config, model, argv } = randomCase();
      const settings = { argv: [...argv, ...tail], config, color: false };
      const { args, sources } = tryParse({ operands, commands }, settings);
      const actual =
        args &&
        Object.keys(operands).map((key) => (sources[key] === "argv" ? [args[key]].flat(2) : []));
      const expected = share(model, argv)?.map((words, index) => model[index].partsOf(words));
      assert.deepEqual(actual, expected, JSON.stringify({ operands, config, argv }));
      if (args) good++;
    }
    assert.ok(good > 1000);
  });
}
