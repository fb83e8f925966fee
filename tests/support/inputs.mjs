// Large inputs of each kind, for the tests of the limits and for the benchmark.
import { trySimple } from "./simple.mjs";

const repeat = (size, ...words) =>
  Array.from({ length: size }, (_, index) => words[index % words.length]);
const names = (size) => Array.from({ length: size }, (_, index) => `--o${index}`);

/**
 * For each kind, `make(size)` builds an input and returns the call that reads it. With a million
 * words or characters, `summary` of what that call gives must be `expected`.
 */
export function largeInputs(api) {
  const { duration, getopt, int, oneOf, split, tryParse } = api;
  const list = { multiple: true };
  const reading = (read) => (spec, makeInput, expected) => ({
    expected,
    make(size) {
      const input = makeInput(size);
      return () => read(spec, input);
    },
  });
  const untyped = reading((_, argv) => getopt(argv));
  const splitting = reading((_, line) => split(line));
  const typed = reading(tryParse);
  const simple = reading((spec, argv) => trySimple(api, spec, argv));
  const bad = (type, piece, expected) =>
    typed(
      { options: { v: type } },
      (size) => ["-v", `${piece.repeat((size - 1) / piece.length)}!`],
      expected,
    );

  const cluster = (size) => [`-${"v".repeat(size - 1)}`];
  const letters = (size) => repeat(size, "a");
  const inBoth = {
    "one long cluster": [
      { options: { v: { ...list, type: Boolean } } },
      cluster,
      /^v: 999999 items$/,
    ],
    repeats: [
      { options: { t: list, x: true } },
      (size) => repeat(size, "-t", "a", "--no-x", "-x"),
      /^t: 250000 items, x: true$/,
    ],
    operands: [
      { operands: { files: list, last: String } },
      letters,
      /^files: 999999 items, last: a$/,
    ],
    "kept options": [
      { keepUnknown: true, operands: { first: String, files: list } },
      (size) => repeat(size, "--x", "a"),
      /^first: a, files: 999999 items$/,
    ],
    "bad operands": [
      { operands: { n: { ...list, type: int } } },
      letters,
      /<n>: expected an integer/,
    ],
    "surplus operands": [{}, letters, /unexpected "a a a/],
    "surplus operands beyond Latin-1": [
      { operands: { file: String } },
      (size) => Array.from({ length: size }, (_, index) => `photos/2024/写真/IMG_${index}.jpeg`),
      /unexpected "photos\/2024\/写真\/IMG_1\.jpeg photos.*\.\.\."/,
    ],
    "long surplus operands": [
      {},
      (size) => Array(600).fill("a".repeat(size)),
      /unexpected "a{60}\.\.\."/,
    ],
    "one long cluster with no value": [
      { options: { v: false, o: String } },
      (size) => [`-${"v".repeat(size - 2)}o`, "--zzz"],
      /-o needs a value/,
    ],
    "one long pasted cluster": [
      { options: { v: false } },
      (size) => [`${"\xa0".repeat(size / 2)}-${"v".repeat(size / 2 - 1)}`],
      /wrong dashes/,
    ],
    "flags that are each followed by false": [
      { options: { v: false }, operands: { files: list } },
      (size) => repeat(size, "-v", "false"),
      /write -v=false/,
    ],
    "one long word of URLs": [{}, (size) => ["://a:".repeat(size / 5)], /unexpected ":\/\/a:/],
    "one long query": [{}, (size) => [`?${"token".repeat(size / 5 - 1)}`], /unexpected "\?token/],
    "one long login": [{}, (size) => [`a://b:${"c".repeat(size - 8)}@d`], /"a:\/\/\*{3}@d"/],
    "unknown options": [{ options: { other: false } }, names, /unknown option "--o0"/],
    "one long unknown option": [
      { options: { ooo: false } },
      (size) => [`--${"o".repeat(size - 2)}`],
      /unknown option "--ooo/,
    ],
  };
  const beforeCommands = {
    options: { only: { greedy: true }, x: false },
    operands: { first: String, parts: { separator: ",", required: true } },
    commands: { go: {} },
  };
  return {
    "many flags, getopt": untyped(undefined, names, /^1000000 keys$/),
    "one long cluster, getopt": untyped(undefined, cluster, /^1 keys$/),
    ...Object.fromEntries(
      Object.entries(inBoth).flatMap(([kind, input]) => [
        [`${kind}, parseSimple`, simple(...input)],
        [kind, typed(...input)],
      ]),
    ),
    "one long count": typed({ options: { v: { count: true } } }, cluster, /^v: 999999$/),
    "command names after one long operand": typed(
      beforeCommands,
      (size) => ["a,".repeat(size / 2), "--only", ...repeat(size - 2, "go")],
      /missing command/,
    ),
    "command names among empty operands": typed(
      beforeCommands,
      (size) => repeat(size, "", "--only", "go", "-x"),
      /missing command/,
    ),
    "another program's options in a list": typed(
      { options: { poll: false }, operands: { own: list, others: { rest: true } } },
      (size) => ["run", ...names(size - 2), "--"],
      /^poll: false, own: 999999 items, others: 0 items$/,
    ),
    "one long list": typed(
      { options: { v: { separator: "," } } },
      (size) => ["-v", "a,".repeat(size / 2)],
      /^v: 500001 items$/,
    ),
    "long surplus operands that differ at the end": typed(
      {},
      (size) => names(size / 100).map((name) => name.padStart(17_000, "a")),
      /unexpected "a{60}\.\.\."/,
    ),
    "one long unknown config key": reading((spec, config) => tryParse(spec, { argv: [], config }))(
      {},
      (size) => ({ ["写".repeat(size * 10)]: 1 }),
      /unknown config key "写{60}\.\.\."/,
    ),
    "one long unknown command": typed(
      { commands: { a: {} } },
      (size) => ["aB".repeat(size / 2)],
      /unknown command "aBaB/,
    ),
    "one long bad number": bad(Number, "1", /expected a number/),
    "one long bad BigInt": bad(BigInt, "1_", /expected an integer/),
    "one long bad date": typed(
      { options: { v: Date } },
      (size) => ["-v", `2020-01-01 00:${"0".repeat(size - 15)}!`],
      /expected a date/,
    ),
    "one long bad duration": bad(duration, "1", /expected a duration/),
    "one long bad series of durations": bad(duration, "1s ", /expected a duration/),
    "one long bad choice": bad(oneOf(["a"]), " ", /expected one of a/),
    "split, many words": splitting(
      undefined,
      (size) => "a ".repeat(size),
      /^1000000 words, the first of length 1$/,
    ),
    "split, one long word": splitting(
      undefined,
      (size) => `"${'\\"'.repeat(size - 1)}"`,
      /^1 words, the first of length 999999$/,
    ),
  };
}

/** What a call gave, in short. For a line that was refused, it is all the text. */
export function summary(outcome) {
  if (outcome instanceof Map) return `${outcome.size} keys`;
  if (Array.isArray(outcome))
    return `${outcome.length} words, the first of length ${outcome[0].length}`;
  if (outcome.kind !== "ok") return outcome.text;
  const show = (value) => (Array.isArray(value) ? `${value.length} items` : value);
  return Object.entries(outcome.args)
    .map(([key, value]) => `${key}: ${show(value)}`)
    .join(", ");
}
