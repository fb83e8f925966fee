// What holds for every command line.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  completion,
  getopt,
  int,
  oneOf,
  pair,
  run,
  tryParse,
  UsageError,
  usage,
} from "../../whole/argparse.mjs";
import { below, pick, rounds, several, shuffle, text } from "../support/random.mjs";

const AWKWARD = [
  "",
  "-",
  "--",
  "---",
  "--=",
  "-=",
  "-5",
  "\n",
  "😀",
  "-😀",
  "\ud800",
  "--__proto__",
  "-v",
  "-vo",
  "--out",
  "--out=a",
  "--outt",
  "—out",
  "go",
  "og",
  "--no-v",
];
const LINES = [[]];
for (const line of LINES)
  if (line.length < 3) LINES.push(...AWKWARD.map((word) => [...line, word]));

function deepFreeze(value) {
  if (typeof value === "object" && value)
    for (const part of Object.values(Object.freeze(value))) deepFreeze(part);
  return value;
}
deepFreeze(LINES);

/** The words that must turn up as values, in order, if all the known options did their job. */
function valuesIn(argv, named) {
  const end = argv.indexOf("--");
  return argv.flatMap((word, at) => {
    if (at === end) return [];
    if (end >= 0 && at > end) return [word];
    return word === "--out=a" ? ["a"] : named.includes(word) ? [] : [word];
  });
}
const NAMED = ["-v", "-vo", "--out", "--no-v"];
const sorted = (words) => [...words].sort();

const options = { v: { count: true }, out: { short: "o", multiple: true } };
const all = { multiple: true };
const SPECS = deepFreeze({
  "no operands": { options },
  "a list": { options, operands: { all } },
  "optional and required operands": { options, operands: { a: { required: false }, b: String } },
  "a greedy option": {
    options: { ...options, out: { short: "o", greedy: true } },
    operands: { all },
  },
  keepUnknown: { options, keepUnknown: true, operands: { a: String, all } },
  commands: { options, commands: { go: { operands: { all } } } },
  "a default command": {
    defaultCommand: "x",
    commands: { x: { options, operands: { all } }, go: { operands: { all } } },
  },
});

for (const [name, spec] of Object.entries(SPECS)) {
  test(`with ${name}, every word is a value, an option or a problem`, () => {
    let good = 0;
    for (const argv of LINES) {
      const result = tryParse(spec, { argv, env: {}, color: false, width: 80 });
      if (result.kind === "error") {
        assert.ok(result.problems.length > 0 && result.problems.length <= argv.length + 1);
        assert.equal(result.text.split("Usage:")[0].split("\n").length, result.problems.length + 1);
        assert.doesNotMatch(result.text, /\p{Surrogate}/u); // No pair was cut in two.
        continue;
      }
      const { v, command, ...values } = result.args;
      const found = [
        ...Object.values(values)
          .flat()
          .filter((value) => value !== undefined),
        ...(command === "go" ? ["go"] : []),
      ];
      assert.deepEqual(sorted(found), sorted(valuesIn(argv, NAMED)), JSON.stringify(argv));
      good++;
    }
    assert.ok(good > 50);
  });
}

test("with rest, the words from the first operand on are kept but for one --", () => {
  for (const argv of LINES) {
    const { args } = tryParse({ operands: { words: { rest: true } } }, { argv, color: false });
    if (args) assert.deepEqual(args.words, argv[0] === "--" ? argv.slice(1) : argv);
    else assert.match(argv[0], /^-[^5]/);
  }
});

/** How getopt reads each of the words that is an option, with no spec: names, and attached value. */
const FREELY = {
  "---": [["---"]],
  "--=": [["--"], ""],
  "-=": [["-="]],
  "-😀": [["-😀"]],
  "--__proto__": [["--__proto__"]],
  "-v": [["-v"]],
  "-vo": [["-v", "-o"]],
  "--out": [["--out"]],
  "--out=a": [["--out"], "a"],
  "--outt": [["--outt"]],
  "--no-v": [["--no-v"]],
};

test("without a spec, getopt loses no word, and puts each under the option before it", () => {
  for (const argv of LINES) {
    const expected = new Map();
    const add = (key, ...values) => expected.set(key, [...(expected.get(key) ?? []), ...values]);
    const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
    let taker = "";
    for (const word of argv.slice(0, end)) {
      const [names, attached] = FREELY[word] ?? [[], word];
      for (const name of names) add(name);
      if (attached !== undefined) add(names.at(-1) ?? taker, attached);
      if (names.length > 0) taker = attached === undefined ? names.at(-1) : "";
    }
    for (const word of argv.slice(end + 1)) add("", word);
    assert.deepEqual([...getopt(argv)], [...expected], JSON.stringify(argv));
  }
});

test("with a spec, getopt throws only UsageError, and loses no word", () => {
  for (const argv of LINES) {
    for (const spec of [
      { "-v": 0, "--out|-o": "*" },
      { "-v": 0, "--out|-o": "?" },
    ]) {
      let found;
      try {
        found = getopt(argv, Object.freeze(spec));
      } catch (error) {
        assert.ok(error instanceof UsageError && error.problems.length > 0);
      }
      if (found)
        assert.deepEqual(
          sorted([...found.values()].flat()),
          sorted(valuesIn(argv, NAMED)),
          JSON.stringify(argv),
        );
    }
  }
});

test("values come back the same in every spelling and order", () => {
  const spec = {
    options: {
      text: { short: "t" },
      number: { type: Number, short: "n", aliases: ["-num"] },
      flag: { type: Boolean, short: "f" },
      count: { count: true, short: "c" },
      map: { type: pair(String, int), short: "m" },
    },
    operands: { files: all },
  };
  const anyText = () => text(["a", "-", "=", ":", " ", "'", "\n", "😀", "5", "--flag"], 4);
  function spell(name, value) {
    const short = `-${name[0]}`;
    const ways = [[`--${name}=${value}`], [`--${name}:${value}`]];
    if (value) ways.push([`${short}=${value}`]);
    if (/^[^=]/.test(value)) ways.push([short + value]);
    if (!/^-[^\d]/.test(value)) ways.push([`--${name}`, value], [short, value]);
    if (name === "number") ways.push([`-num=${value}`]);
    return pick(ways);
  }
  for (let round = 0; round < rounds(5000); round++) {
    const args = {
      text: anyText(),
      number: (below(2001) - 1000) / 8,
      flag: !below(2),
      count: below(4),
      map: [`k${below(9)}`, below(99) - 50],
      files: several(3, anyText),
    };
    const groups = shuffle([
      spell("text", args.text),
      spell("number", `${args.number}`),
      spell("map", args.map.join("=")),
      pick(
        args.flag
          ? [["-f"], ["--flag"], ["--flag=yes"], ["--no-flag", "-f"]]
          : [[], ["--no-flag"], ["-f", "--flag=0"]],
      ),
      ...Array.from({ length: args.count }, () => [pick(["-c", "--count"])]),
    ]);
    const files = [...args.files];
    const argv = [];
    for (const group of groups) {
      if (files.length > 0 && !files[0].startsWith("-") && below(2)) argv.push(files.shift());
      const cluster = argv.at(-1) === "-c" && /^-(?!num)[^-]/.test(group[0] ?? "");
      argv.push(...(cluster ? [argv.pop() + group[0].slice(1), ...group.slice(1)] : group));
    }
    argv.push("--", ...files);
    assert.deepEqual(tryParse(spec, argv).args, args, JSON.stringify(argv));
  }
});

test("frozen input works, and no state passes between calls", () => {
  const spec = deepFreeze({
    options: {
      list: { multiple: true, default: ["a"] },
      parts: { separator: /,/gy, env: "PARTS" },
      spots: { type: [int, int], multiple: true, default: [[1, 2]] },
      tags: { multiple: true },
      loud: { count: true, default: 1 },
    },
  });
  const settings = deepFreeze({
    argv: ["--loud"],
    env: { PARTS: "a,b,c" },
    config: { tags: ["t"] },
  });
  for (let call = 0; call < 3; call++) {
    const { args } = tryParse(spec, settings);
    assert.deepEqual(args, {
      list: ["a"],
      parts: ["a", "b", "c"],
      spots: [[1, 2]],
      tags: ["t"],
      loud: 2,
    });
    for (const list of [args.list, args.parts, args.spots, args.spots[0], args.tags])
      list.push("changed");
    assert.equal(tryParse(spec, ["--list", "b", "--nope"]).problems.length, 1);
  }
});

for (const name of Object.getOwnPropertyNames(Object.prototype)) {
  test(`${name} is an ordinary name`, async () => {
    const codes = (spec, settings) =>
      tryParse(spec, settings).problems?.map((problem) => problem.code);
    const keyed = { options: { [name]: { aliases: ["--it"], env: name } } };
    for (const [settings, value, source] of [
      [{ argv: [], env: {}, config: {} }, undefined, "default"],
      [{ argv: [] }, undefined, "default"],
      [{ argv: ["--it", "a"] }, "a", "argv"],
      [{ argv: [], env: { [name]: "e" } }, "e", "env"],
      [{ argv: [], config: { [name]: "c" } }, "c", "config"],
    ]) {
      assert.deepEqual(tryParse(keyed, settings), {
        kind: "ok",
        args: { [name]: value },
        sources: { [name]: source },
      });
    }
    assert.deepEqual(tryParse({ operands: { [name]: all } }, ["a"]).args, { [name]: ["a"] });
    assert.deepEqual([...getopt([`--${name}`, "a"], { [`--${name}`]: 1 })], [[`--${name}`, ["a"]]]);
    assert.deepEqual(tryParse({ operands: { a: oneOf({ [name]: 1 }) } }, [name]).args, { a: 1 });
    assert.deepEqual(codes({ operands: { a: oneOf({ x: 1 }) } }, [name]), ["invalid"]);
    assert.deepEqual(codes({}, { argv: [`--${name}`], config: { [name]: 1 } }), [
      "unknown-option",
      "unknown-option",
    ]);
    assert.deepEqual(codes({ commands: { a: {} } }, [name]), ["unknown-command"]);
    assert.throws(() => tryParse({ options: { a: { [name]: 1 } } }, []), /unknown field/);
    const tool = { commands: { [name]: { options: { a: { group: name } } } } };
    assert.ok(
      usage(tool, { command: name }).includes(`${name}:`) &&
        completion(tool, "bash").includes(name),
    );
    let ran;
    await run(
      tool,
      {
        [name]: (args) => {
          ran = args.command;
        },
      },
      [name],
    );
    assert.equal(ran, name);
  });
}
