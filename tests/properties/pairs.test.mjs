// Every pair of a parameter's fields, on an option and on an operand, fed from each source. A pair
// is refused as the author's mistake, or gives the documented shape with every word accounted for.
import assert from "node:assert/strict";
import { test } from "node:test";
import { int, tryParse, usage } from "../../whole/argparse.mjs";
import { below, pick, rounds, several } from "../support/random.mjs";

const isList = (spec) => Boolean(spec.multiple || spec.separator || spec.greedy || spec.rest);
const isTuple = (spec) => Array.isArray(spec.type);

/** A value of the parameter's own type, with no number above 9. Typed numbers start at 10. */
function preset(spec) {
  if (spec.count) return 2;
  const isBoolean = spec.type === Boolean || (spec.print && !spec.type);
  const item = isTuple(spec) ? [1, 2] : spec.type === int ? 1 : isBoolean ? true : "1";
  return isList(spec) ? [item] : item;
}

const FIELDS = [
  ["type", () => int],
  ["type", () => Boolean],
  ["type", () => [int, int]],
  ["multiple", () => true],
  ["multiple", () => [2, 3]],
  ["separator", () => ","],
  ["separator", () => /(,)/],
  ["greedy", () => true],
  ["rest", () => true],
  ["count", () => true],
  ["print", () => (_, value) => JSON.stringify(value)],
  ["required", () => true],
  ["required", () => false],
  ["short", () => "s"],
  ["hidden", () => true],
  ["placeholder", () => "name"],
  // These come last, since their values depend on the others.
  ["default", preset],
  ["default", (spec) => () => preset(spec)],
  ["bare", preset],
  ["shortcuts", (spec) => ({ "--cut": preset(spec) })],
];

function refusal(spec, role) {
  if (spec.count && (isList(spec) || spec.type)) return /count gives one number/;
  if (spec.rest && role === "options") return /last operand/;
  return spec.required && "default" in spec ? /required and has a default/ : undefined;
}

function assertShape(spec, value, note) {
  if (spec.count) return assert.ok(Number.isInteger(value), note);
  assert.ok(!isList(spec) || Array.isArray(value), note);
  const example = preset({ ...spec, multiple: true })[0];
  for (const item of isList(spec) ? value : [value]) {
    assert.equal(typeof item, typeof example, note);
    if (isTuple(spec)) assert.deepEqual(item.map(Number.isInteger), [true, true], note);
  }
}

/** Random input from one source, and the words of each occurrence in it. */
function feed(source, role, spec) {
  let next = 10;
  const isBoolean = typeof preset({ ...spec, multiple: true })[0] === "boolean";
  const part = () => (isBoolean ? pick(["true", "false"]) : `${next++}`);
  const word = () => (spec.separator && below(2) ? `${part()},${part()}` : part());
  if (source === "env") {
    const text = word();
    return { settings: { env: { KEY: text } }, occurrences: [[text]] };
  }
  if (source === "config") {
    const key = pick([word, () => several(4, word), () => several(2, () => several(3, word))])();
    return { settings: { config: { key } }, occurrences: [[key].flat(2)] };
  }
  if (role === "operands" && below(2)) {
    const argv = several(4, word);
    return { settings: { argv }, occurrences: [argv] };
  }
  const occurrences = several(3, () => several(3, word));
  const argv = occurrences.flatMap((words) => {
    const name = pick(spec.shortcuts && words.length === 0 ? ["--cut", "--key"] : ["--key"]);
    return words.length > 0 && below(2)
      ? [`${name}=${words[0]}`, ...words.slice(1)]
      : [name, ...words];
  });
  return { settings: { argv }, occurrences };
}

function checkPair(fields, role) {
  const spec = {};
  for (const [field, make] of fields) spec[field] = make(spec);
  const named = role === "operands" ? { aliases: ["--key"] } : {};
  const whole = { [role]: { key: { ...spec, ...named, env: "KEY" } } };
  if (refusal(spec, role)) {
    assert.throws(() => usage(whole), { name: "TypeError", message: refusal(spec, role) });
    return;
  }
  let good = 0;
  for (let round = 0; round < rounds(150); round++) {
    const { settings, occurrences } = feed(pick(["argv", "argv", "env", "config"]), role, spec);
    const result = tryParse(whole, { argv: [], env: {}, color: false, ...settings });
    if (result.kind === "error") continue;
    const value = result.kind === "ok" ? result.args.key : JSON.parse(result.text);
    const note = JSON.stringify({ role, spec, settings, value });
    if (value === undefined) {
      assert.deepEqual([occurrences.flat(), "default" in spec], [[], false], note);
      continue;
    }
    assertShape(spec, value, note);
    good++;
    // Text is printed whatever else is on the line, and a count adds up.
    if (result.kind === "print" || spec.count) continue;
    const typed = (isList(spec) ? occurrences.flat() : (occurrences.at(-1) ?? [])).join(",");
    const parts = typed.split(",").filter(Boolean);
    const found = [value].flat(2).map(String);
    if (/true|false/.test(typed)) assert.ok(isSubsequence(parts, found), note);
    else
      assert.deepEqual(
        found.filter((part) => Number(part) >= 10),
        parts,
        note,
      );
    const [min, max] = Array.isArray(spec.multiple) ? spec.multiple : [];
    if (max && result.sources.key !== "default") {
      assert.ok(value.length >= min && value.length <= max, note);
    }
  }
  assert.ok(good > 0, `nothing was accepted by ${role} with ${Object.keys(spec)}`);
}

function isSubsequence(parts, found) {
  return found.reduce((at, item) => (item === parts[at] ? at + 1 : at), 0) === parts.length;
}

for (const role of ["options", "operands"]) {
  test(`each pair of fields of ${role} is refused, or loses no word`, () => {
    for (const [index, first] of FIELDS.entries()) {
      for (const second of FIELDS.slice(index + 1)) {
        if (first[0] !== second[0]) checkPair([first, second], role);
      }
    }
  });
}
