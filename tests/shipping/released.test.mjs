// A program written against the last release keeps working. Wording may change, so none is compared.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { inspect, isDeepStrictEqual } from "node:util";
import { importText, smallDeclarations, source, wholeDeclarations } from "../support/build.mjs";
import { folderWith, outputOf, programs, root, skipIf } from "../support/programs.mjs";
import { below, pick, rounds, several, text } from "../support/random.mjs";
import { trySimple } from "../support/simple.mjs";
import { randomLine, randomParameters, specFor } from "../support/simple-specs.mjs";
import { commandsOf } from "../support/specs.mjs";
import { randomSettings, randomTool, withTypesOf } from "../support/tool-specs.mjs";

const RELEASE = "0c09fbc";

const hasRelease = spawnSync("git", ["cat-file", "-e", RELEASE], { cwd: root }).status === 0;
const git = (...words) => execFileSync("git", words, { cwd: root, encoding: "utf8" });
const released = (path) => git("show", `${RELEASE}:${path}`);

const topOf = (code) => code.slice(0, code.lastIndexOf("cut here"));
const DECLARATION =
  /^(export )?(?:async |abstract |declare )*(function\*?|const|let|var|class|type|interface) ([\w$]+)/gm;
const declarationsIn = (code) =>
  Array.from(code.matchAll(DECLARATION), ([, isExported, kind, name]) => ({
    name,
    isExported,
    isType: kind === "type" || kind === "interface",
  }));

/** What a program can rely on in the outcome of a call. */
function gist(call) {
  try {
    const result = call();
    if (result instanceof Map) return { kind: "ok", entries: [...result] };
    const { kind, args = {}, sources, problems, text } = result;
    const printed = kind === "print" && (text.includes("[options]") ? "help" : text);
    const codes = problems?.map(({ code }) => code);
    return { kind, entries: Object.entries(args), sources, codes, printed };
  } catch ({ name, problems }) {
    return { kind: problems ? "error" : name, codes: problems?.map(({ code }) => code) };
  }
}

// What the release misread, and is now refused. Delete these when RELEASE moves on.
const follows = (argv, before, word) =>
  argv.some((each, at) => word.test(each) && before.test(argv[at - 1] ?? ""));

function mayHaveDetachedValue(spec, argv) {
  const options = commandsOf(spec).flatMap((command) => Object.entries(command.options));
  const bare = options.filter(([, { bare, type }]) => bare !== undefined && type.choices);
  return (
    follows(argv, /^-/, /^(true|false)$/) ||
    bare.some(([key]) => follows(argv, /^-[^=]*$/, RegExp(`^${key}\\d$`)))
  );
}

function mayHaveLateOption(spec, argv) {
  const isBeforeRest = ({ operands }) => operands.rest && Object.keys(operands).length > 1;
  const beforeDashes = argv.slice(0, argv.includes("--") ? argv.indexOf("--") : undefined);
  return (
    commandsOf(spec).some(isBeforeRest) && follows(beforeDashes, /^[^-]|^-3$|^$/, /^\W+[a-z]/i)
  );
}

/** After the first error, the value of --name:value or of a secret is now passed over. */
const mayHoldSecret = ({ argv = [], parameters = [] }) =>
  argv.some((word) => /^-[^=]*:/.test(word)) || parameters.some(({ key }) => key === "key");

/** A whole number of 16 digits or more, an underscore beside an exponent, or a host and a port. */
const MISREAD = /=[ +-]*(0x[\da-f_]{14,}|[\d_]{16,}) *$|_e|e_|= *[\w.]+:\d+\b/;

describe(`against ${RELEASE}`, skipIf(!hasRelease, `the git history lacks ${RELEASE}`), () => {
  let modules;
  before(async () => {
    modules = await Promise.all([released("argparse.ts"), source].map(importText));
  });

  /** A usage error validates every subcommand, so it is a TypeError where one of them is wrong. */
  function refusalFor({ spec = {} }) {
    const [api] = modules;
    const { kind } = gist(() => api.tryParse(withTypesOf(api, spec), ["--help"]));
    return kind === "TypeError" ? kind : "error";
  }

  /**
   * Each case is its input, a call that takes the module, and whether it may now be a usage error
   * whatever it gave before. Both good and bad lines must occur.
   */
  function compare(count, makeCase) {
    const kinds = [];
    for (let round = 0; round < rounds(count); round++) {
      const [input, call, mayBeRefused] = makeCase();
      const [was, is] = modules.map((api) => gist(() => call(api)));
      if (mayBeRefused && is.kind === refusalFor(input) && was.kind !== "print") continue;
      if (mayHoldSecret(input)) for (const { codes } of [was, is]) codes?.splice(1);
      if (!isDeepStrictEqual(is, was)) assert.fail(inspect({ input, was, is }, { depth: 9 }));
      kinds.push(was.kind);
    }
    for (const kind of ["ok", "error"]) {
      assert.ok(kinds.filter((each) => each === kind).length > kinds.length / 20, `few ${kind}`);
    }
  }

  test("each ready file is still at its path", () => {
    const paths = git("ls-tree", "-r", "--name-only", RELEASE, "small", "whole").match(/.+/g);
    assert.deepEqual(
      paths.filter((path) => !existsSync(join(root, path))),
      [],
    );
  });

  test("each copy still has its exports, both values and types", async () => {
    const whole = released("argparse.ts");
    const copies = [
      ["./whole.mts", whole],
      ["./top.mts", topOf(whole)],
      ["./small/argparse.mjs", topOf(whole)],
      ["./whole/argparse.mjs", whole],
    ];
    const users = copies.map(([path, code], index) => {
      const exported = declarationsIn(code).filter(({ isExported }) => isExported);
      const names = (some) => [...new Set(some.map(({ name }) => name))];
      const values = names(exported.filter(({ isType }) => !isType));
      assert.ok(values.includes("getopt") && names(exported).includes("Problem"));
      return [`user${index}.mts`, `import { ${names(exported)} } from "${path}"; [${values}];`];
    });
    const cwd = folderWith({
      ...Object.fromEntries(users),
      "whole.mts": source,
      "top.mts": topOf(source),
      "small/argparse.d.mts": smallDeclarations,
      "whole/argparse.d.mts": wholeDeclarations,
    });
    const flags = ["--noEmit", "--allowImportingTsExtensions", "--module", "nodenext"];
    await outputOf([programs.tsc, ...flags, ...users.map(([name]) => name)], { cwd });
  });

  test("getopt gives the same Map or problems", () => {
    const NAMES = ["--out|-o", "-v", "-x|--all", "-list", "-1"];
    const PIECES = [
      "-",
      "-",
      "--",
      "o",
      "v",
      "x",
      "1",
      "out",
      "all",
      "list",
      "=",
      ":",
      " ",
      "é",
      ".",
    ];
    compare(30_000, () => {
      const table = NAMES.map((name) => [name, pick([0, 0, 1, 2, "?", "*", "+"])]);
      const letters = [..."ovx1"].map((letter) => letter + text([":"], 2)).join("");
      const spec = pick([undefined, Object.fromEntries(table), pick(["", "+", ":"]) + letters]);
      const argv = several(5, () => pick(["", "-", "--"]) + text(PIECES, 3));
      return [{ spec, argv }, (api) => api.getopt(argv, spec)];
    });
  });

  test("parseSimple and tryParse give the same on a simple spec", () => {
    compare(10_000, () => {
      const parameters = randomParameters();
      const top = { version: pick([undefined, "1.2.3"]), keepUnknown: !below(6) };
      const argv = randomLine(parameters);
      const wrapper = pick([trySimple, (api, spec) => api.tryParse(spec, argv)]);
      return [
        { parameters, top, argv },
        (api) => wrapper(api, specFor(api, parameters, top), argv),
        follows(argv, /^-/, /^(true|false)$/i),
      ];
    });
  });

  test("tryParse gives the same values, sources and codes, with variables and a config", () => {
    compare(12_000, () => {
      const spec = randomTool();
      const settings = randomSettings(spec);
      return [
        { spec, settings },
        (api) => api.tryParse(withTypesOf(api, spec), settings),
        mayHaveDetachedValue(spec, settings.argv) || mayHaveLateOption(spec, settings.argv),
      ];
    });
  });

  test("each value type reads the same", () => {
    const NUMERAL = ["0", "1", "25", "0x", "f", "e", "_", ".", "-", "+", " ", "9007199254740993"];
    const TYPES = [
      [() => Number, NUMERAL],
      [() => BigInt, NUMERAL],
      [(api) => api.int, NUMERAL],
      [(api) => api.refine(api.int, (number) => number > 0, "too small"), NUMERAL],
      [(api) => api.bool, "true false yes no On OFF 1 0 y".split(" ").concat(" ")],
      [(api) => api.oneOf(["a", "A", "b", 1]), ["a", "A", "B", "1", " "]],
      [(api) => api.pair(String, api.int), ["k", "k=", "=", "1", " "]],
      [(api) => api.duration, ["0", "1", "1.5h", "2w", "3 days", "4m", "5ms", "s", "M", " ", "-"]],
      [
        () => Date,
        ["2024-02-29", "2023/02/28", "2023-02-29", " 08:30", "T23:59:59.5", "Z", "+02:00"],
      ],
      [() => URL, ["https://", "a:", "b.c", "/", " ", "80"]],
    ];
    compare(10_000, () => {
      const [type, pieces] = pick(TYPES);
      const argv = [`--value=${text(pieces, 3)}`];
      return [
        { type: `${type}`, argv },
        (api) => api.tryParse({ options: { value: type(api) } }, argv),
        MISREAD.test(argv[0]),
      ];
    });
  });
});
