// Compares getopt with util-linux getopt. The lines leave out the deliberate differences that
// docs/comparison.md lists, and any other disagreement fails.
import assert from "node:assert/strict";
import { test } from "node:test";
import { getopt, split, UsageError } from "../../whole/argparse.mjs";
import { execute, needs, programs, shellQuote } from "../support/programs.mjs";
import { below, pick, rounds, several, shuffle, text } from "../support/random.mjs";

// No name begins with another, so none is an abbreviation.
const NAMES = ["alpha", "beta", "c-d", "e", "force"];
const VALUES = ["x", "", "-", "a b", "a=b", "x:y", "é", "--"];
const ARITIES = [0, 1, "?"];

function randomCase(withTable) {
  const options = shuffle(NAMES)
    .slice(below(4))
    .map((name) => ({ name, letter: name[0], colons: below(3) }));
  const mark = ({ colons }) => ":".repeat(colons);
  const letters =
    (withTable ? "" : pick(["", "+"])) + options.map((it) => it.letter + mark(it)).join("");
  const table = Object.fromEntries(
    options.map((it) => [`--${it.name}|-${it.letter}`, ARITIES[it.colons]]),
  );
  const word = () =>
    pick([
      () => pick(VALUES),
      () => pick(VALUES),
      () =>
        `-${pick(options).letter}${text([..."abcef"], 2)}${pick(["", "", "", "x", ":", "5", "x=y"])}`,
      () =>
        `--${pick(withTable ? [...options, { name: "zzz" }] : [{ name: "zzz" }]).name}${pick(["", `=${pick(VALUES)}`])}`,
    ])();
  const longs = withTable ? options.map((it) => it.name + mark(it)).join() : "";
  return { options, letters, longs, spec: withTable ? table : letters, argv: several(5, word) };
}

/** Their normalised words as our Map. They write an absent optional value as an empty one. */
function theirs({ options, longs }, output) {
  const [status, ...words] = split(output);
  if (status !== "0") return "error";
  const found = new Map();
  for (let name = words.shift(); name !== "--"; name = words.shift()) {
    const option = options.find((it) => name === `--${it.name}` || name === `-${it.letter}`);
    const key = longs ? `--${option.name}` : name;
    const values = words
      .splice(0, Math.min(option.colons, 1))
      .filter((value) => value || option.colons === 1);
    found.set(key, [...(found.get(key) ?? []), ...values]);
  }
  return { options: [...found], operands: words };
}

function ours({ argv, spec, options }) {
  try {
    const found = getopt(argv, spec);
    const operands = found.get("") ?? [];
    found.delete("");
    for (const { name } of options.filter((it) => it.colons === 2)) {
      if (found.has(`--${name}`)) found.set(`--${name}`, found.get(`--${name}`).filter(Boolean));
    }
    return { options: [...found], operands };
  } catch (error) {
    assert.ok(error instanceof UsageError);
    return "error";
  }
}

for (const withTable of [true, false]) {
  test(
    `getopt with ${withTable ? "a table" : "an option string"} agrees with util-linux`,
    needs("util-linux getopt", "sh"),
    async () => {
      const cases = Array.from({ length: rounds(700) }, () => randomCase(withTable));
      const call = ({ letters, longs, argv }) =>
        [programs["util-linux getopt"], "-q", "-o", letters, "-l", longs, "--", ...argv]
          .map(shellQuote)
          .join(" ");
      const input = cases.map((it) => `words=$(${call(it)}); echo "$? $words"\n`).join("");
      const outputs = (await execute([programs.sh], { input, timeout: 0 })).stdout.split("\n");
      const expected = cases.map((it, index) => theirs(it, outputs[index]));
      for (const [index, it] of cases.entries())
        assert.deepEqual(ours(it), expected[index], call(it));
      assert.ok(expected.filter((it) => it !== "error").length > cases.length / 3);
    },
  );
}
