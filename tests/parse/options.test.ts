// Options: names, flags, counts, lists and defaults.
import assert from "node:assert/strict";
import { test } from "node:test";
import { int, oneOf, pair, refine } from "../../argparse.ts";
import { attempt, rows } from "./support.ts";

rows(
  "an option also answers to its key as written",
  {
    options: { outDir: { short: "o" }, skipTests: true, n: 1, port: 80, v: false },
    operands: { inFile: { required: false } },
  },
  ["--outDir a --no-skipTests --n 5", { outDir: "a", skipTests: false, n: 5 }],
  ["--outDir=a --out-dir b --skipTests=no --n:2", { outDir: "b", skipTests: false, n: 2 }],
  ["--outdir a", ['unknown-option: unknown option "--outdir"; did you mean --out-dir?']],
  ["-outDir a", ['unknown-option: wrong dashes in "-outDir"; did you mean --outDir?']],
  ["—n 1", ['unknown-option: wrong dashes in "—n"; did you mean -n?']],
  ["a --inFile=b", ['unknown-option: unknown option "--inFile"']],
  ["--help", /^(?!.*(outDir|skipTests|--n ))/s],
);
rows(
  "a declared name wins over a key as written",
  { options: { outDir: String, other: { aliases: ["--outDir"] } } },
  ["--outDir x", { outDir: undefined, other: "x" }],
);
rows(
  "where unknown options are kept, so is a key as written",
  {
    options: { dryRun: false },
    commands: { "": { keepUnknown: true, operands: { all: { multiple: true } } }, go: {} },
  },
  ["--dryRun --no-dryRun -dryRun", { dryRun: false, all: ["--dryRun", "--no-dryRun", "-dryRun"] }],
  ["go --dryRun", { dryRun: true }],
);
rows(
  "a dash before white space starts a value",
  { keepUnknown: true, operands: { text: String, others: { multiple: true } } },
  ...["- buy milk", "-\tx", "-\n"].map((text) => [[text], { text, others: [] }]),
);
rows(
  "a cluster with an unknown letter does nothing",
  { options: { v: { type: Boolean, required: true }, l: { print: () => "licence" } } },
  ["-v -host x", ['unknown-option: unknown option "-o" in "-ho..."']],
  ["-vlz", ['unknown-option: unknown option "-z" in "-vlz"']],
  ["-vh", /^Usage/],
  ["-v --=x", ['unknown-option: unknown option "--=x"']],
);

rows(
  "each name of a flag has a negation",
  { options: { color: { default: true, aliases: ["--colour", "-tint"] } } },
  ["--no-colour", { color: false }],
  ["--no-tint", { color: false }],
  ["--no-color=1", ["unexpected: --no-color takes no value"]],
);

rows(
  "what would be a misread is refused",
  { options: { out: { short: "o" }, force: false } },
  ["--out --force", ['missing: --out needs a value before "--force"']],
  ["-o -- x", ['missing: -o needs a value before "--"', 'unexpected: unexpected "x"']],
  [
    "--out '--zzz=a b'",
    ['missing: --out needs a value before "--zzz"', 'unknown-option: unknown option "--zzz"'],
  ],
  ["-out x", ['unknown-option: wrong dashes in "-out"; did you mean --out?']],
);

rows(
  "counts, shortcuts and bare values",
  {
    options: {
      verbose: { count: true, short: "v", default: 1, shortcuts: { "-q": -1 } },
      mode: { default: "dev", shortcuts: { "--prod": "production" } },
      color: { type: oneOf(["auto", "always"]), bare: "always" },
      lang: { multiple: true, shortcuts: { "--web": ["js", "css"] } },
      size: { type: [int, int], shortcuts: { "--hd": [1280, 720] } },
    },
    operands: { file: { required: false } },
  },
  ["", { verbose: 1, mode: "dev", color: undefined, file: undefined }],
  ["-vvv -q --prod --hd", { verbose: 3, mode: "production", size: [1280, 720] }],
  ["-vv --no-verbose -v", { verbose: 1 }],
  ["--color a.txt", { color: "always", file: "a.txt" }],
  ["--color=AUTO --lang c --web", { color: "auto", lang: ["c", "js", "css"] }],
  [
    "--verbose=2 --prod=1",
    ["unexpected: --verbose takes no value", "unexpected: --prod takes no value"],
  ],
);

rows(
  "lists and tuples",
  {
    options: {
      tag: { multiple: true, default: ["js"] },
      jars: { separator: "," },
      path: { separator: /[:;]/g },
      range: [Number, Number],
      point: { type: [String, int], multiple: true },
      define: { type: pair(), short: "D", greedy: true },
      pick: { greedy: true, multiple: [2, 3], required: false, default: ["x", "y"] },
    },
    operands: { file: { required: false } },
  },
  ["", { tag: ["js"], jars: [], range: undefined, point: [], pick: ["x", "y"] }],
  ["--tag ts --tag a,b f", { tag: ["ts", "a,b"], file: "f" }],
  [
    "--jars ' a , b' --jars= --jars c,,d --path 'a:b;c'",
    { jars: ["a", "b", "c", "", "d"], path: ["a", "b", "c"] },
  ],
  ["--range 0 0 --range -25 45 f", { range: [-25, 45], file: "f" }],
  [
    "--point a 1 --point=b 2",
    {
      point: [
        ["a", 1],
        ["b", 2],
      ],
    },
  ],
  [
    "-Da=1 f -D b=2 c=x=y -D",
    {
      define: [
        ["a", "1"],
        ["b", "2"],
        ["c", "x=y"],
      ],
      file: "f",
    },
  ],
  ["--pick a b --pick c d", ["unexpected: --pick takes at most 3 values"]],
  ["--pick a", ["missing: --pick needs at least 2 values"]],
  ["--range 25 --tag a", ['missing: --range needs 2 values before "--tag"']],
);

rows("a separator's groups add no values", { options: { p: { separator: /(,)|\s*(;)/ } } }, [
  "-p 'a,b ;c,,d'",
  { p: ["a", "b", "c", "", "d"] },
]);

rows(
  "a separator that depends on its context loses no part and adds none",
  { options: { p: { separator: /^\+|,/ }, q: { separator: /(?<=\d)(-)/ } } },
  ["-p a,+b -q 1-2", { p: ["a", "+b"], q: ["1", "2"] }],
);

test("a computed default is called only for a good line that needs it", () => {
  let calls = 0;
  const spec = { options: { day: { type: int, default: () => ++calls } } };
  for (const line of ["--day 5", "--help", "--nope"]) attempt(spec, line);
  assert.deepEqual([attempt(spec, "").args.day, calls], [1, 1]);
});

test("changing a result does not change the spec", () => {
  const spec = {
    options: {
      env: {
        type: pair(),
        multiple: true,
        default: [["a", "1"]],
        shortcuts: { "-b": [["b", "2"]] },
      },
    },
  };
  for (const line of ["", "-b"]) attempt(spec, line).args.env[0].push("changed");
  assert.deepEqual(
    [attempt(spec, "").args.env, attempt(spec, "-b").args.env],
    [[["a", "1"]], [["b", "2"]]],
  );
});

rows(
  "an option that prints wins over other problems",
  {
    name: "tool",
    options: {
      show: { type: oneOf(["a"]), print: (spec, value) => `${spec.name} ${value}` },
      licence: { print: () => "free\n" },
    },
    operands: { file: String },
  },
  ["--nope=1 --show A", /^tool a\n$/],
  ["--licence --show a", /^free\n$/],
  ["--licnce --licence", /^free\n$/],
  ["--show b", ['invalid: --show: expected one of a, got "b"']],
  ["--show --help", /^Usage/],
  ["--version f", ['unknown-option: unknown option "--version"']],
);
const printValue = (_, value) => JSON.stringify(value);
rows(
  "a flag that prints is a flag, whatever is attached to it",
  {
    options: {
      one: { print: printValue, default: () => false },
      many: { print: printValue, multiple: true },
    },
  },
  ["--one=x", /^true\n$/],
  ["--many --many", /^\[true,true\]\n$/],
);
rows(
  "an option that prints reads text if its bare value is text",
  { options: { show: { print: printValue, bare: "all" } } },
  ["--show", /^"all"\n$/],
  ["--show=1", /^"1"\n$/],
);
rows(
  "a declared name wins over an automatic one",
  { version: "1", options: { help: String, version: int } },
  ["--help me --version 2", { help: "me", version: 2 }],
  ["-h", /\n {2}-h +Show this help\n$/],
);

rows(
  "a tuple is whole within one occurrence",
  { options: { p: { type: [int, int], greedy: true }, q: { type: [int, int], separator: "," } } },
  [
    "-p 1 2 -p 3 4",
    {
      p: [
        [1, 2],
        [3, 4],
      ],
    },
  ],
  ["-p 1 2 3 -p 4", ["missing: -p needs 2 values at a time"]],
  ["-q 1,2 3 -q 4 5,6", ["missing: -q needs 2 values at a time"]],
);

rows(
  "a count is a number, and only false resets it",
  {
    options: {
      v: { count: true, default: 2, shortcuts: { "--same": 0, "--reset": false } },
      b: { count: true, env: "B" },
      late: { count: true, default: () => 10 },
    },
  },
  ["-v --same --late", { v: 3, b: 0, late: 11 }],
  ["-v --reset -v -bb --no-late", { v: 1, b: 2, late: 0 }],
  ["", { b: 3 }, { env: { B: "3" } }],
  ["", ["invalid: $B: expected an integer"], { env: { B: "yes" } }],
);

test("a count's computed default waits for a good line", () => {
  const spec = { options: { v: { count: true, default: () => assert.fail("called") } } };
  const kinds = ["-v --bogus", "-v --help", "--no-v"].map((line) => attempt(spec, line).kind);
  assert.deepEqual(kinds, ["error", "print", "ok"]);
});

rows(
  "a flag whose computed default gives undefined has three states",
  { options: { color: { type: Boolean, default: () => undefined } } },
  ["", { color: undefined }],
  ["--color", { color: true }],
  ["--no-color", { color: false }],
);

rows("such a default alone makes no flag", { options: { color: { default: () => undefined } } }, [
  "--color",
  ["missing: --color needs a value"],
]);

test("a default or shortcut that is one of oneOf's values is that very value", () => {
  const choices = { call: () => assert.fail("called"), list: [1, 2] };
  for (const value of Object.values(choices)) {
    for (const type of [oneOf(choices), refine(oneOf(choices), () => true, "")]) {
      const one = { type, default: value };
      const many = { type, multiple: true, default: [value], shortcuts: { "-s": [value] } };
      assert.equal(attempt({ options: { one } }, "").args.one, value);
      for (const line of ["", "-s"])
        assert.equal(attempt({ options: { many } }, line).args.many[0], value);
    }
  }
});

test("value types run in the order of the line, once for each value", () => {
  const seen = [];
  const rule = (sign) => ({ type: (text) => seen.push(sign + text), multiple: true });
  attempt({ options: { keep: rule("+"), drop: rule("-") } }, "--drop a --keep b --nope --drop c");
  assert.deepEqual(seen, ["-a", "+b", "-c"]);
});
