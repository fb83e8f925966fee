// Where parse has a field for a recipe's job, the two give the same values and refuse the same lines.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as small from "../../small/argparse.mjs";
import { int, tryParse } from "../../whole/argparse.mjs";
import { pick, rounds, several, text } from "../support/random.mjs";
import { recipe } from "../support/recipes.mjs";
import { trySimple } from "../support/simple.mjs";

const REFUSED = Symbol("status 2");

/** Runs a recipe in this process. Gives what it printed last, or REFUSED. */
function outcomeOf(file, argv, env = {}, edit = (code) => code) {
  let outcome;
  const scope = {
    ...small,
    parseSimple(spec, words = argv) {
      const { kind, args } = trySimple(small, spec, words);
      if (kind !== "ok") throw REFUSED;
      return args;
    },
    console: {
      log(...values) {
        outcome = values;
      },
      error() {},
    },
    process: {
      argv: ["node", "tool.mjs", ...argv],
      env,
      exit(status) {
        if (status === 2) throw REFUSED;
      },
    },
  };
  const body = edit(recipe(file)).replace(/^import .*/gm, "");
  try {
    new Function(...Object.keys(scope), body)(...Object.values(scope));
    return outcome;
  } catch (error) {
    if (error !== REFUSED) throw error;
    return REFUSED;
  }
}

/** Compares a recipe with `parse` on each case, of which over a tenth must be good. */
function agrees(file, spec, asOutcome, cases) {
  let good = 0;
  for (const { argv, env = {} } of cases) {
    const { kind, args } = tryParse(spec, { argv, env });
    const expected = kind === "ok" ? asOutcome(args) : REFUSED;
    assert.deepEqual(outcomeOf(file, argv, env), expected, JSON.stringify({ argv, env }));
    if (kind === "ok") good++;
  }
  assert.ok(good > cases.length / 10, `${good} of ${cases.length}`);
}
const random = (make) => Array.from({ length: rounds(1000) }, make);

test("env.mjs agrees with env", () => {
  const options = {
    token: { env: "TOKEN" },
    port: { type: int, default: 80, env: "PORT" },
    minify: { default: false, env: "MINIFY" },
  };
  const TEXTS = [undefined, "", "0", "1", " 1 ", "81", "-1", "1.5", "true", "NO", " ", "many"];
  const cases = random(() => {
    const argv = several(2, () => pick(["--token=a", "--token=", "--port=0", "--port=x", "--"]));
    const env = { TOKEN: pick(TEXTS), PORT: pick(TEXTS), MINIFY: pick(TEXTS) };
    // The recipe reads MINIFY even where the line has the flag, so the flag gets only good ones.
    const flags = ["", "1", "NO"].includes(env.MINIFY) ? ["--minify", "--no-minify"] : [];
    return { argv: [...several(1, () => pick(flags) ?? "--port=1"), ...argv], env };
  });
  agrees("env.mjs", { options }, (args) => [args], cases);
});

test("commas.mjs agrees with separator, but for empty parts", () => {
  const ids = { type: (part) => (part === "" ? part : int(part)), separator: "," };
  const options = { tags: { separator: "," }, ids };
  const use = () => [pick(["--tags", "--ids"]), text(["0", "-1", "7", "a", ",", ",", " "], 4)];
  const filled = (args) => [args.tags, args.ids].map((list) => list.filter((it) => it !== ""));
  const cases = random(() => ({ argv: several(3, use).flat() }));
  agrees("commas.mjs", { options }, filled, cases);
});

test("count.mjs agrees with count", () => {
  const cases = random(() => ({ argv: several(4, () => pick(["-v", "-vvv", "--no-v", "--"])) }));
  agrees("count.mjs", { options: { v: { count: true } } }, ({ v }) => [v], cases);
});

test("defaults.mjs agrees with config", () => {
  const options = { minify: false, jobs: { type: int, default: 1 }, token: String };
  for (const config of [{}, { minify: true, jobs: 0 }, { minify: false, token: "a" }]) {
    const edit = (code) => code.replace(/(?<=^const config = ).*/m, JSON.stringify(config));
    for (const argv of [[], ["--minify", "--jobs=2"], ["--no-minify", "--token="]]) {
      const { minify, jobs, token } = tryParse({ options }, { argv, config }).args;
      assert.deepEqual(outcomeOf("defaults.mjs", argv, {}, edit), [minify, jobs, token]);
    }
  }
});

// São Paulo had no midnight on 2018-11-04, and Apia had no 2011-12-30.
for (const zone of ["UTC", "Asia/Tokyo", "America/Sao_Paulo", "Pacific/Apia"]) {
  test(`date.mjs agrees with Date in ${zone}`, () => {
    process.env.TZ = zone;
    const upTo = (last) => Array.from({ length: last + 1 }, (_, at) => `${at}`.padStart(2, "0"));
    const days = ["0001", "1900", "2011", "2018", "2024"].flatMap((year) =>
      upTo(13).flatMap((month) => upTo(32).map((day) => `${year}-${month}-${day}`)),
    );
    const cases = days.map((day) => ({ argv: ["--since", day] }));
    agrees("date.mjs", { options: { since: Date } }, ({ since }) => [since], cases);
  });
}

test("unknown.mjs agrees with rest, but keeps a -- after an unknown option", () => {
  const spec = { keepUnknown: true, options: { quiet: false }, operands: { line: { rest: true } } };
  const OPTIONS = ["-x", "--depth", "--depth=1", "-?"];
  const WORDS = ["--", "--", "--", "log", "", "-", "-5", "- a", ...OPTIONS];
  const cases = random(() => ({
    argv: [...several(1, () => "--quiet"), ...several(5, () => pick(WORDS))],
  }));
  function dashesFollowOption({ argv }) {
    const passed = argv.filter((word) => word !== "--quiet");
    const end = passed.indexOf("--");
    return end > 0 && passed.slice(0, end).every((word) => OPTIONS.includes(word));
  }
  const alike = cases.filter((each) => !dashesFollowOption(each));
  agrees("unknown.mjs", spec, ({ quiet, line }) => [quiet, line], alike);
  for (const { argv } of cases.filter(dashesFollowOption)) {
    const passed = argv.filter((word) => word !== "--quiet");
    assert.deepEqual(outcomeOf("unknown.mjs", argv), [argv[0] === "--quiet", passed]);
  }
});
