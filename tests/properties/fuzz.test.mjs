// Feeds random text to the number, date and duration readers and to help, against simple models.
import assert from "node:assert/strict";
import { test } from "node:test";
import { duration, int, tryParse, usage } from "../../whole/argparse.mjs";
import { below, pick, rounds, several, text } from "../support/random.mjs";

const read = (type, word) =>
  tryParse({ options: { v: type } }, { argv: [`-v=${word || " "}`], color: false }).args?.v;
const repeat = (count, body) => {
  for (let round = 0; round < rounds(count); round++) body();
};

test("numbers are read exactly where the text is a numeral", () => {
  const digits = "\\d+(_\\d+)*";
  const numeral = RegExp(
    `^[+-]?(0x[\\da-f]+(_[\\da-f]+)*|(${digits}(\\.(${digits})?)?|\\.${digits})(e[+-]?${digits})?)$`,
    "i",
  );
  repeat(8000, () => {
    const word = text(
      ["0", "1", "9", "25", "0x", "f", "e", "_", ".", "-", "+", " ", ",", "b", "n", "٣"],
      5,
    );
    const plain = word.trim().replaceAll("_", "");
    const value =
      numeral.test(word.trim()) && !word.includes("._")
        ? (plain[0] === "-" ? -1 : 1) * Number(plain.replace(/^[+-]/, ""))
        : Number.NaN;
    assert.equal(read(Number, word), Number.isFinite(value) ? value : undefined, word);
    assert.equal(read(int, word), Number.isSafeInteger(value) ? value + 0 : undefined, word);
    const whole = !Number.isNaN(value) && /^[+-]?(0x.*|\d+)$/.test(plain);
    assert.equal(read(BigInt, word), whole ? BigInt(value) : undefined, word);
  });
});

test("a duration is the sum of its parts, and help writes one that reads back", () => {
  const UNITS = Object.entries({
    ms: 1,
    milliseconds: 1,
    s: 1000,
    sec: 1000,
    m: 6e4,
    Minutes: 6e4,
    h: 36e5,
    hour: 36e5,
    d: 864e5,
    days: 864e5,
    w: 6048e5,
  });
  repeat(3000, () => {
    const parts = [0, ...several(2, () => 0)].map(() => [below(400) / 4, ...pick(UNITS)]);
    const word = parts
      .map(([amount, unit]) => amount + pick(["", " "]) + unit)
      .join(pick(["", " "]));
    const total = parts.reduce((sum, [amount, , size]) => sum + amount * size, 0);
    assert.equal(read(duration, word), total, word);
    assert.equal(read(duration, word + pick(["5", "x", ".", "-1s", ",1s"])), undefined, word);
    const [, shown] = /default: (.*)\)/.exec(
      usage({ options: { v: { type: duration, default: total } } }),
    );
    assert.equal(read(duration, shown), total, shown);
  });
});

const two = (number) => `${number}`.padStart(2, "0");
for (const zone of [
  "UTC",
  "America/New_York",
  "America/Sao_Paulo",
  "Asia/Kolkata",
  "Australia/Lord_Howe",
  "Pacific/Apia",
]) {
  test(`in ${zone}, a date is read as written or refused`, () => {
    process.env.TZ = zone;
    repeat(1200, () => {
      // These months and early hours hold the zones' changes to and from daylight saving.
      const fields = [
        pick([2011, 2017, 2020]),
        pick([0, 2, 3, 10, 11, 12, 13]),
        below(33),
        pick([0, 1, 2, 3, 23, 24]),
        pick([0, 15, 30, 60]),
      ];
      const [year, month, day, hour, minute] = fields;
      const word = `${[year, two(month), two(day)].join(pick(["-", "/"]))}${pick(["T", " "])}${two(hour)}:${two(minute)}`;
      const local = new Date(year, month - 1, day, hour, minute);
      const exists =
        `${[local.getFullYear(), local.getMonth() + 1, local.getDate(), local.getHours(), local.getMinutes()]}` ===
        `${fields}`;
      assert.deepEqual(read(Date, word), exists ? local : undefined, word);
      const utc = new Date(Date.UTC(year, month - 1, day, hour, minute));
      const real = utc.getUTCMonth() + 1 === month && utc.getUTCHours() === hour && minute < 60;
      assert.deepEqual(read(Date, `${word}-01:30`), real ? new Date(+utc + 54e5) : undefined, word);
      if (!exists) return;
      const [, shown] = /default: (.*)\)/.exec(
        usage({ options: { v: { type: Date, default: local } } }),
      );
      assert.deepEqual(read(Date, shown), local, shown);
    });
  });
}

test("the hour that daylight saving skips is refused, but not a day that starts late", () => {
  process.env.TZ = "America/New_York";
  assert.equal(read(Date, "2021-03-14 02:30"), undefined);
  assert.equal(read(Date, "2021-03-14 03:30") - read(Date, "2021-03-14 01:30"), 36e5);
  process.env.TZ = "America/Sao_Paulo";
  assert.equal(read(Date, "2017-10-15").toISOString(), "2017-10-15T03:00:00.000Z");
});

test("help fits its width, and loses or breaks nothing", () => {
  const CELLS = new Map([
    ["word", 4],
    ["x", 1],
    ["e\u0301", 1],
    ["日本", 4],
    ["한", 2],
    ["ｗ", 2],
    ["😀", 2],
    ["👩‍🔬", 2],
    ["🇳🇴", 2],
    ["☀️", 2],
  ]);
  const cells = (line) =>
    [...CELLS].reduce((rest, [piece, size]) => rest.replaceAll(piece, ".".repeat(size)), line)
      .length;
  const prose = () =>
    several(30, () => text([...CELLS.keys()], 3)).join(pick([" ", "  "])) +
    pick(["", "\nword", " http://a.b/c"]);
  repeat(600, () => {
    const [help, about, width] = [prose(), prose(), 30 + below(71)];
    const page = usage(
      { name: "x", help, options: { name: { help: about, env: "NAME", default: "a b" } } },
      { width, color: false },
    );
    for (const line of page.split("\n")) assert.ok(cells(line) <= width, `${width}: ${line}`);
    for (const part of [help, about])
      assert.ok(page.replace(/\s/g, "").includes(part.replace(/\s/g, "")));
    for (const whole of ["(env: NAME)", '(default: "a b")']) assert.ok(page.includes(whole));
    for (const whole of ["http://a.b/c", "👩‍🔬", "🇳🇴", "word"])
      assert.equal(page.split(whole).length, `${help} ${about}`.split(whole).length);
  });
});
