// Does what each hint says to a line, and parses again.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as small from "../../small/argparse.mjs";
import { split, tryParse } from "../../whole/argparse.mjs";
import { pick, rounds } from "../support/random.mjs";
import { trySimple } from "../support/simple.mjs";
import {
  afterCommands,
  group,
  having,
  moved,
  replaced,
  rightLine,
  SLIPS,
  wordsOf,
} from "../support/slips.mjs";
import { randomSpec } from "../support/specs.mjs";

/** The group that a message is about, and the start of it that is quoted last before the hint. */
function culprit(line, message) {
  const typed = decodeURI(/"([^"]*)"[^"]*$/.exec(message.split("; ")[0])[1]);
  const texts = line.map(({ words }) => `${words.join(" ")} `);
  const names = [typed, typed.split(" ")[0]];
  for (const name of names) {
    const at = texts.findIndex((text) => text.startsWith(name) && /[ =]/.test(text[name.length]));
    if (at >= 0) return { at, typed: name };
  }
  assert.fail(`${message} quotes no word of ${wordsOf(line)}`);
}

function respelt(line, message, name) {
  const { at, typed } = culprit(line, message);
  const { role, words } = line[at];
  if (role === "command") return replaced(line, at, group(role, ...split(name)));
  return replaced(line, at, group(role, words[0].replace(typed, name), ...words.slice(1)));
}

function attached(line, _, spelling) {
  const at = line.findIndex(({ words, isSlip }) => isSlip && words.join("=") === spelling);
  assert.ok(at >= 0, `${spelling} is about no option of ${wordsOf(line)}`);
  return replaced(line, at, group("option", spelling));
}

function reordered(line) {
  const own = line.slice(afterCommands(line));
  const ordered = [...having(own, "option"), group("dashes", "--"), ...having(own, "operand")];
  return [...line.slice(0, afterCommands(line)), ...ordered];
}

function movedFirst(line, message, name) {
  const { at } = culprit(line, message);
  return moved(name === "it" ? line : respelt(line, message, name), at, afterCommands(line));
}

function movedAfterCommand(line, message) {
  const { at } = culprit(line, message);
  // Read as the default command's, the misplaced option may have put the others out of place.
  if (!line[at].isSlip) return undefined;
  const ends = line.filter(({ role }, index) => index > at && /command|dashes/.test(role));
  return moved(line, at, line.indexOf(ends[1]) - 1);
}

const ORDER = "write the options, then --, then the operands";
/**
 * Each kind of hint: its pattern, and the line that a user who follows it types. One that holds on
 * a condition is followed only after the slip that makes the condition true.
 */
const HINTS = [
  ["a name", /did you mean ([^=]*)\?/, respelt],
  ["a flag's value", /, write (\S+=\S+)/, attached, "cutInTwo"],
  ["a value with dashes", /did you mean (\S+=\S+)\?/, attached],
  ["an operand with a dash", RegExp(`if it is an operand, ${ORDER}`), reordered, "loosened"],
  ["operands that an option took", RegExp(`took it, ${ORDER}`), reordered, "loosened"],
  ["an option before the operands", /put (\S+) before the operands/, movedFirst],
  ["an option after its command", /it goes after/, movedAfterCommand, "misplaced"],
];

function withParse(spec, argv) {
  const { args, problems = [] } = tryParse(spec, { argv, env: {}, color: false });
  return { args, messages: problems.map(({ message }) => message) };
}

function withParseSimple(spec, argv) {
  const { args, text = "" } = trySimple(small, { ...spec, name: "tool" }, argv);
  return { args, messages: text.match(/(?<=^tool: ).*/gm) ?? [] };
}

/** Makes one slip in a right line, and follows the first hint. Gives the kind of that hint. */
function slipAndFollow(attempt, spec) {
  const right = rightLine(spec);
  const { args } = attempt(spec, wordsOf(right));
  if (args === undefined) return undefined;
  const hasRest = spec.operands.rest !== undefined;
  const slip = pick(Object.keys(SLIPS));
  let line = SLIPS[slip](right, hasRest);
  if (hasRest && slip === "misspelt") line = SLIPS.loosened(line, true);
  const [message = ""] = attempt(spec, wordsOf(line)).messages;
  const [kind, pattern, mend, cause = slip] = HINTS.find(([, each]) => each.test(message)) ?? [];
  const followed = cause === slip ? mend?.(line, message, pattern.exec(message)[1]) : undefined;
  if (followed === undefined) return undefined;
  const mended = wordsOf(followed);
  const after = attempt(spec, mended);
  const note = JSON.stringify({ line: wordsOf(line), message, mended, after, spec });
  // The same values also show that no option has become an operand or a value.
  assert.deepEqual(after.args, args, note);
  return kind;
}

function wrapperSpec() {
  const operands = { files: { multiple: true }, rest: { rest: true } };
  return { options: Object.fromEntries(Object.entries(randomSpec().options).slice(-1)), operands };
}

function greedySpec() {
  const options = { alpha: { greedy: true, short: "a" }, bravo: { type: Boolean, short: "b" } };
  return { options, operands: { file: { type: String } } };
}

function spacedSpec() {
  const { options, operands, commands } = randomSpec();
  return { options, operands, commands: commands && { "db migrate": commands.build } };
}

function simpleSpec() {
  const option = (key) => [key, { type: pick([Boolean, String, Number]), short: key[0] }];
  const operands = pick([{}, { file: { type: String } }, { files: { multiple: true } }]);
  return { options: Object.fromEntries(["alpha", "bravo", "cue"].map(option)), operands };
}

for (const [wrapper, attempt, makers, hints] of [
  ["parse", withParse, [randomSpec, randomSpec, wrapperSpec, greedySpec, spacedSpec], HINTS],
  ["parseSimple", withParseSimple, [simpleSpec], HINTS.slice(0, 2)],
]) {
  test(`after one slip, following a hint of ${wrapper} gives the values that were meant`, () => {
    const kinds = Array.from({ length: rounds(10_000) }, () =>
      slipAndFollow(attempt, pick(makers)()),
    );
    for (const [kind] of hints) assert.ok(kinds.filter((each) => each === kind).length > 20, kind);
  });
}
