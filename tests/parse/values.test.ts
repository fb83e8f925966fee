// The value types that the small copy leaves out.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bool, duration, int, oneOf, pair, refine, usage } from "../../argparse.ts";
import { attempt, rows } from "./support.ts";

function reads(name, type, good, bad) {
  const spec = { options: { v: { type } } };
  test(`${name} reads what it should, and names the cause for the rest`, () => {
    for (const [text, value] of good)
      assert.deepEqual(attempt(spec, ["-v", text]).args, { v: value }, text);
    for (const [cause, texts] of Object.entries(bad)) {
      for (const text of texts)
        assert.match(attempt(spec, ["-v", text]).text ?? "", RegExp(`-v: .*${cause}`), text);
    }
  });
}
reads(
  "BigInt",
  BigInt,
  [
    ["9_007_199_254_740_993", 9007199254740993n],
    [" -0xFF ", -255n],
  ],
  { integer: ["", "1.5", "1e9", "0b1"] },
);
reads(
  "Date",
  Date,
  [
    ["2020-12-23", new Date(2020, 11, 23)],
    [" 2020/12/23 08:30 ", new Date(2020, 11, 23, 8, 30)],
    ["2024-02-29T08:30:05.25", new Date(2024, 1, 29, 8, 30, 5, 250)],
    ["2020-12-23T08:30:00+02:00", new Date("2020-12-23T06:30Z")],
    ["2020-12-23 08:30 -0330", new Date("2020-12-23T12:00Z")],
    ["2020-12-23Z", new Date("2020-12-23T00:00Z")],
  ],
  {
    "YYYY-MM-DD": ["03/04/2021", "5", "2020-12-23-08:30"],
    "no such": [
      "2021-02-29",
      "2021-02-30T00:00Z",
      "2020-13-01",
      "2020-12-23T24:00",
      "2020-12-23T08:60",
      "2020-12-23T08:30+25:00",
    ],
  },
);
const urls =
  `http://localhost:3000 mailto:a@example.com tel:112 SMS:12345 tel:5551234567 urn:isbn:123
  file:/tmp geo:37.7,-122.4 doi:10.1000/182`.split(/\s+/);
reads(
  "URL",
  URL,
  [" https://example.com/a?b=c ", ...urls].map((text) => [text, new URL(text)]),
  {
    scheme: [
      ...[
        "example.com",
        "/a",
        "",
        "127.0.0.1:80",
        "localhost:3000",
        " LocalHost:3000 ",
        "hotel:80",
      ],
      ...["example.com:8080/docs", "db:5432?ssl", "db:1#top"],
    ],
  },
);
reads(
  "duration",
  duration,
  [
    ["500ms", 500],
    ["1h30m", 5400000],
    ["1h 30 mins", 5400000],
    [" 5 Seconds ", 5000],
    ["1.1h", 3960000],
    ["2d", 172800000],
    ["1w", 604800000],
    ["0", 0],
    ["3 milliseconds", 3],
  ],
  {
    "with a unit": [
      "30",
      "",
      "5 parsecs",
      "1h30",
      "-5s",
      "1M",
      "1 month",
      "1.2.3s",
      "s",
      "1e3s",
      `${"9".repeat(400)}s`,
    ],
  },
);
reads(
  "pair",
  pair(String, int),
  [
    ["a=1", ["a", 1]],
    [" a = 1 ", ["a", 1]],
  ],
  { "key=value": ["a"], integer: ["a=b"] },
);
reads(
  "pair of strings",
  pair(),
  [
    ["prompt==> ", ["prompt", "=> "]],
    ["a=", ["a", ""]],
  ],
  { "key=value": [""] },
);
reads(
  "refine",
  refine(
    refine(int, (n) => n > 0, "must be positive"),
    (n) => n < 9,
    "must be small",
  ),
  [["8", 8]],
  { positive: ["0"], small: ["9"], integer: ["x"] },
);
const validate = (text) =>
  text.includes("@") ? { value: text.length } : { issues: [{ message: "needs an @" }] };
reads(
  "a callable schema",
  Object.assign(() => "called", { "~standard": { validate } }),
  [["a@b", 3]],
  { "needs an @": ["ab"] },
);

reads(
  "Date, with a comma",
  Date,
  [["2017-01-30T16:04:01,5+01:00", new Date("2017-01-30T15:04:01.5Z")]],
  {},
);

const schema = (validate) => ({ "~standard": { validate } });
reads(
  "a schema that throws",
  schema(() => Promise.reject(new Error("no"))),
  [],
  {
    "threw an error, or is asynchronous": ["x"],
  },
);
reads(
  "a schema with paths",
  schema(() => ({ issues: [{ message: "is missing", path: ["user", { key: 0 }] }] })),
  [],
  { "user.0: is missing": ["x"] },
);

// Each type has a text for each way in which it refuses one. All the texts hold SECRET.
const SECRET = "4711";
for (const [name, parameter, ...texts] of [
  ["Number", Number, "4711x"],
  ["int", int, "4711x", "4711.5", "47110000000000000"],
  ["bool", bool, "4711"],
  ["Boolean", Boolean, "4711"],
  ["oneOf", oneOf(["a"]), "4711"],
  ["oneOf with no choices", oneOf({}), "4711"],
  ["BigInt", BigInt, "4711x"],
  ["Date", Date, "4711", "4711-13-01", "4711-02-30"],
  ["URL", URL, "4711", "host:4711"],
  ["duration", duration, "4711", "4711M", "47110000000w"],
  ["pair", pair(int, int), "4711", "4711x=1", "4711=x", "1=4711x"],
  ["refine", refine(int, (n) => n < 9, "must be small"), "4711", "4711x"],
  ["a count", { count: true }, "4711x"],
  ["a list", { type: int, separator: "," }, "4711,x", "1,4711x"],
]) {
  test(`${name} does not show a bad variable or config value`, () => {
    const fields = typeof parameter === "function" ? { type: parameter } : parameter;
    const spec = { options: { key: { ...fields, env: "KEY" } } };
    for (const text of texts) {
      assert.ok(text.includes(SECRET), text);
      for (const [source, settings] of [
        ["$KEY: ", { env: { KEY: text } }],
        ['config key "key": ', { config: { key: text } }],
      ]) {
        const result = attempt(spec, "", settings);
        assert.ok(result.problems?.[0].message.startsWith(source), `${text}: ${result.text}`);
        assert.ok(!JSON.stringify(result).includes(SECRET), result.text);
      }
    }
  });
}

test("an old day is read and shown as written, in any zone", (t) => {
  const { TZ } = process.env;
  t.after(() => (TZ === undefined ? delete process.env.TZ : Object.assign(process.env, { TZ })));
  for (const zone of ["Europe/Paris", "America/New_York", "Asia/Kolkata", "Africa/Monrovia"]) {
    process.env.TZ = zone;
    for (const day of ["0099-12-31", "1800-01-01", "1900-01-01", "1970-01-01"]) {
      const date = new Date(`${day}T00:00`);
      const spec = { options: { at: { type: Date, default: date } } };
      assert.deepEqual(attempt(spec, ["--at", day]).args, { at: date });
      assert.ok(usage(spec).includes(`(default: ${day})`), usage(spec));
    }
  }
});

test("a URL with a non-ASCII host is read however often", () => {
  const spec = { operands: { urls: { type: URL, multiple: true } } };
  const { args } = attempt(spec, Array(30_000).fill("https://münchen.de/"));
  assert.equal(args.urls.at(-1).host, "xn--mnchen-3ya.de");
});

const loose = Number.parseInt;
rows(
  "NaN and an invalid date are rejected, wherever a type stands and wherever its text is from",
  {
    options: {
      jobs: { type: loose, env: "JOBS" },
      since: (text) => new Date(text),
      max: pair(loose, loose),
      size: [loose, loose],
      even: refine(loose, (n) => n % 2 !== 1, "odd"),
      schema: { "~standard": { validate: (text) => ({ value: loose(text) }) } },
      level: pair(
        String,
        refine(oneOf({ auto: Number.NaN }), () => true, ""),
      ),
    },
    operands: { ids: { type: loose, multiple: true }, names: { multiple: true } },
  },
  ["--since then", ['invalid: --since: expected a date, got "then"']],
  ["--max x=1", ['invalid: --max: expected a number, got "x=1"']],
  ["--max 1=x", ['invalid: --max: expected a number, got "1=x"']],
  ["--size 1 x", ['invalid: --size: expected a number, got "x"']],
  ["--even x", ['invalid: --even: expected a number, got "x"']],
  ["--schema x", ['invalid: --schema: expected a number, got "x"']],
  ["", ["invalid: $JOBS: expected a number"], { env: { JOBS: "x" } }],
  ["", ['invalid: config key "jobs": expected a number'], { config: { jobs: "x" } }],
  ["1 2 red", { ids: [1, 2], names: ["red"] }],
  ["--level a=auto", { level: ["a", Number.NaN] }],
);

const zone = Object.assign((text) => text.length, { UTC: () => 0 });
reads("a function with a property UTC", zone, [["CET", 3]], {});

const RealDate = Date;
for (const [title, fake] of Object.entries({
  "a subclass": class extends Date {},
  "a function that inherits the statics": Object.setPrototypeOf(function Fake(...args) {
    return new.target ? new RealDate(...args) : "now";
  }, Date),
})) {
  test(`Date works while the global is ${title}, whichever of the two the spec holds`, (t) => {
    t.after(() => Object.assign(globalThis, { Date: RealDate }));
    const preset = new Date(2001, 1, 3);
    globalThis.Date = fake;
    for (const type of [RealDate, fake]) {
      const spec = { options: { since: { type, default: preset } } };
      const { since } = attempt(spec, "--since 2020-12-23").args;
      assert.equal(since.getTime(), new RealDate(2020, 11, 23).getTime());
      assert.equal(attempt(spec, "").args.since, preset);
      assert.equal(attempt(spec, "--since nonsense").kind, "error");
      assert.match(attempt(spec, "-h").text, /\(default: 2001-02-03\)/);
    }
  });
}

rows(
  "only the kind of a default is checked",
  { options: { jobs: { type: int, default: 1.5 }, wait: { type: duration, default: -5 } } },
  ["", { jobs: 1.5, wait: -5 }],
  ["--wait 30d", { wait: 2_592_000_000 }],
);
