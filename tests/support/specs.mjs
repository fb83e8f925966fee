// Random specs that use most of the fields. Every value type in them takes a numeral or a choice.
import { int, oneOf } from "../../whole/argparse.mjs";
import { below, pick, several, shuffle } from "./random.mjs";

const choices = (key) => oneOf([`${key}1`, `${key}2`]);

const OPTIONS = [
  () => ({ type: Boolean }),
  () => ({ default: true }),
  () => ({ count: true }),
  (type) => ({ type }),
  (type) => ({ type, multiple: true }),
  (type) => ({ type, separator: "," }),
  (type) => ({ type, separator: " " }),
  (type) => ({ type, greedy: true }),
  (type) => ({ type, bare: "bare" }),
  (type) => ({ type: [type, int] }),
  (type) => ({ type: [int, type], multiple: true }),
  (type) => ({ type: [type, type], greedy: true }),
];

const OPERANDS = [
  (type) => ({ type }),
  (type) => ({ type, required: false }),
  (type) => ({ type: [type, type] }),
];
const LAST_OPERANDS = [
  ...OPERANDS,
  (type) => ({ type, multiple: true }),
  (type) => ({ type, separator: ",", required: true }),
  (type) => ({ type: [type, type], multiple: true }),
];

const KEYS = [
  ["alpha", "bravo", "cue"],
  ["delta", "echo", "fox"],
  ["golf", "india", "juliet"],
];
const COMMANDS = [
  ["build", "test"],
  ["start", "stop"],
];

/** With `onlyChoices`, every value is a choice but for one place in some tuples. */
export function randomSpec({ onlyChoices = false } = {}, depth = 0, isDefault = false) {
  const typeFor = (key) => (onlyChoices ? choices(key) : pick([String, int, choices(key)]));
  const letters = shuffle(isDefault ? KEYS[depth] : KEYS.slice(0, depth + 1).flat());
  const options = KEYS[depth].slice(below(3)).map((key, index) => {
    // A command that is not the default may reuse a parent's letter.
    return [key, { ...pick(OPTIONS)(typeFor(key)), short: letters[index][0] }];
  });
  const hasCommands = depth < 2 && !isDefault && below(2) === 0;
  const keys = several(hasCommands ? 1 : 2, (_, index) => `p${depth}${index}`);
  const operands = keys.map((key) => {
    const kinds = key === keys.at(-1) ? LAST_OPERANDS : OPERANDS;
    return [key, pick(kinds)(typeFor(key))];
  });
  const spec = { options: Object.fromEntries(options), operands: Object.fromEntries(operands) };
  if (!hasCommands) return spec;
  const [first, second] = COMMANDS[depth];
  const child = (asDefault) => randomSpec({ onlyChoices }, depth + 1, asDefault);
  const takesAllWords = operands.some(([, { multiple, separator }]) => multiple || separator);
  const unnamed = takesAllWords ? undefined : pick([undefined, undefined, "", first]);
  spec.commands = { [first]: child(unnamed === first), [second]: child(false) };
  if (unnamed === "") spec.commands[""] = child(true);
  if (unnamed === first) spec.defaultCommand = first;
  return spec;
}

/** A spec and all the commands below it. */
export function commandsOf(spec) {
  return [spec, ...Object.values(spec.commands ?? {}).flatMap(commandsOf)];
}
