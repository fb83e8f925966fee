// A right line for a spec, and that line with a slip. A line is a list of groups, each of which is
// an option with its values, an operand, a command's name or a --.
import { below, pick, shuffle } from "./random.mjs";

export const group = (role, ...words) => ({ role, words });
export const wordsOf = (line) => line.flatMap(({ words }) => words);
export const having = (line, role) => line.filter((each) => each.role === role);
/** The index of the first group after the last command's name. */
export const afterCommands = (line) => line.findLastIndex(({ role }) => role === "command") + 1;
/** The line with this group in place of the one at an index. */
export const replaced = (line, at, by) => line.map((each, index) => (index === at ? by : each));

/** The line with a group moved, so that it then stands at the index `to`. */
export function moved(line, from, to) {
  const others = line.filter((_, index) => index !== from);
  return [...others.slice(0, to), line[from], ...others.slice(to)];
}

const valuesFor = (type, plain) => [type].flat().map((each) => each?.choices?.[0] ?? plain);

function optionGroup([key, { type, short, count, bare, default: preset }]) {
  const name = pick([`--${key}`, `--${key}`, `-${short}`]);
  if (count) return group("option", name);
  if (type === Boolean || preset === true) return group("option", pick([name, `${name}=false`]));
  if (bare) return group("option", `${name}=${valuesFor(type, "1")}`);
  if (type === String && !below(3)) return group("option", `${name}=--zzz`);
  return group("option", name, ...valuesFor(type, "1"));
}

/** A line down to a last command, which gets its options, then --, then its operands. */
export function rightLine({ options, operands, commands = {}, defaultCommand }) {
  const { rest, ...others } = operands;
  const given = Object.entries(options).filter(() => below(3));
  const words = Object.values(others).flatMap(({ type }) => valuesFor(type, "2"));
  const key = pick(Object.keys(commands));
  const [first] = Object.values(others);
  if (key === undefined && first?.type === String && !below(3)) words[0] = "-zeta.txt";
  const named = given.map(optionGroup);
  const placed = words.map((word) => group("operand", word));
  if (rest) return [...named, ...placed, group("dashes", "--"), group("operand", "ls")];
  if (key === undefined) return [...named, group("dashes", "--"), ...placed];
  const isLeftOut = key === "" || (key === defaultCommand && below(2));
  return [
    ...placed,
    ...named,
    group("command", ...(isLeftOut ? [] : [key])),
    ...rightLine(commands[key]),
  ];
}

/** The last command's options among its operands, with no -- unless one ends a list. */
function loosened(line, keepsDashes) {
  const [from, to] = [afterCommands(line), keepsDashes ? -2 : line.length];
  const operands = having(line.slice(from, to), "operand");
  const mixed = shuffle([...having(line.slice(from), "option"), ...operands.map(() => undefined)]);
  return [...line.slice(0, from), ...mixed.map((it) => it ?? operands.shift()), ...line.slice(to)];
}

function misspelt(word) {
  const [, dashes, stem, value] = /^(-*)([^=]*)(.*)/.exec(word);
  if (dashes === "") return pick([stem.slice(0, -1), `${stem}x`]);
  const pasted = [`—${stem}`, `\xa0${dashes}${stem}`, `\u200b${dashes}${stem}`];
  const mistyped = dashes === "--" ? [`--${stem.slice(0, -1)}`, `--${stem}x`, `-${stem}`] : [];
  return pick([...pasted, ...mistyped]) + value;
}

const isNamed = ({ role, words }) => /option|command/.test(role) && words.length > 0;

/** The line with the first word of one option or command changed into these words. */
function changed(line, wordsFor) {
  const at = line.indexOf(pick(line.filter(isNamed)));
  if (at < 0) return line;
  const { role, words } = line[at];
  const slip = { role, words: [...wordsFor(words[0]), ...words.slice(1)], isSlip: true };
  return replaced(line, at, slip);
}

/** The line with one option moved to just before the name of its command. */
function misplaced(line) {
  const at = line.indexOf(pick(having(line, "option")));
  const command = line.findLastIndex((each, index) => index < at && each.role === "command");
  if (command < 0) return line;
  return moved(replaced(line, at, { ...line[at], isSlip: true }), at, command);
}

/** Each kind of slip, as a function of the right line and of whether its -- ends a list. */
export const SLIPS = {
  loosened,
  misplaced,
  misspelt: (line) => changed(line, (word) => [misspelt(word)]),
  cutInTwo: (line) => changed(line, (word) => word.split(/[= ]/)),
};
