// Help.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { completion, duration, int, oneOf, pair, refine, tryParse, usage } from "../../argparse.ts";
import { attempt, git, ping } from "./support.ts";

const firstRow = (spec) =>
  usage(spec, { width: 200, color: false }).split("\n")[3].trim().replace(/ +/g, " ");

test("help lines up in two columns", () => {
  assert.equal(
    usage(ping, { width: 80, color: false }),
    `Usage: ping [options] <host>

Send echo requests to a host.

Arguments:
  <host>                    Name or address

Options:
  -c, --count <int>         Number of packets (default: 10)
      --timeout <duration>  Time to wait for each reply (default: 5s)
                            (env: PING_TIMEOUT)
      --format <text|json>  How to print replies (required)
      --[no-]resolve        Look up host names (default: true)
  -h, --help                Show this help
`,
  );
});

test("help has one column under 60 cells", () => {
  assert.match(
    usage(ping, { width: 59, color: false }),
    /\n {2}-c, --count <int>\n {8}Number of packets/,
  );
  assert.match(
    usage(ping, { width: 60, color: false }),
    /\n {2}-c, --count <int> +Number of packets/,
  );
});

test("a label of over half the width gets its own line", () => {
  const spec = { options: { ["k".repeat(30)]: { help: "Text" } } };
  assert.match(usage(spec, { width: 80 }), /<string>\n {14}Text\n {2}-h, --help {2}Show/);
});

test("a label that is wider than the screen wraps too", () => {
  const spec = { options: { firstName: { aliases: ["--second-name", "--third-name"] } } };
  assert.match(
    usage(spec, { width: 40 }),
    /\n {2}--first-name, --second-name,\n {4}--third-name <string>\n/,
  );
});

describe("help shows each kind of parameter", () => {
  for (const [entry, expected] of [
    [{ type: Date, default: new Date(2020, 11, 23) }, "--val <date> (default: 2020-12-23)"],
    [{ type: duration, default: 90_000 }, "--val <duration> (default: 90s)"],
    [{ type: oneOf({ low: 1, high: 9 }), default: 9 }, "--val <low|high> (default: high)"],
    [{ type: oneOf(["a", "b"]), placeholder: "kind" }, "--val <kind> (one of a, b)"],
    [
      { type: oneOf(["a".repeat(13), "b".repeat(13)]) },
      "--val <choice> (one of aaaaaaaaaaaaa, bbbbbbbbbbbbb)",
    ],
    [{ type: refine(int, Boolean, ""), default: 0 }, "--val <int> (default: 0)"],
    [
      {
        type: pair(),
        separator: ",",
        default: [
          ["a", "1"],
          ["b", "2"],
        ],
      },
      "--val <key=value>,... (default: a=1,b=2)",
    ],
    [{ type: [int, URL], default: [1, new URL("a:b")] }, "--val <int> <url> (default: 1 a:b)"],
    [{ default: "two words" }, '--val <string> (default: "two words")'],
    [{ default: () => "x" }, "--val <string>"],
    [{ default: false }, "--val"],
    [{ default: () => "x", defaultText: "today" }, "--val <string> (default: today)"],
    [{ type: (text) => text, bare: "x" }, "--val[=<value>]"],
    [
      { count: true, short: "k", aliases: ["--loud"], shortcuts: { "-q": -1 } },
      "-k, --val, --loud (-q: -1)",
    ],
  ]) {
    test(expected, () => assert.equal(firstRow({ options: { val: entry } }), expected));
  }
});

test("help groups options, leaves out what is hidden, and ends with the notes", () => {
  const spec = {
    ...git,
    notes: "  as   written",
    options: { a: { group: "Net" }, b: { hidden: true } },
  };
  const text = usage(spec, { width: 80, color: false });
  assert.match(
    text,
    /Commands:\n {2}update, up +Fetch changes\n.*\nNet:\n {2}-a <string>\n\n.*\n\n {2}as {3}written\n$/s,
  );
  assert.doesNotMatch(text, /debug|-b|In detail/);
  assert.match(usage(git, { command: "remote add" }), /--host.*--verbose|--verbose.*--host/s);
  assert.throws(() => usage(git, { command: "remote nope" }), /TypeError: .*no command "nope"/);
});

describe("a subcommand's help lists its own options first, and its parents' last", () => {
  const spec = {
    options: { server: String, debug: { default: false, group: "Diagnosis" } },
    operands: { site: String },
    defaultCommand: "upload",
    commands: {
      upload: { options: { album: String } },
      tag: {
        options: { owner: String, trace: { default: false, group: "Diagnosis" } },
        commands: { add: { options: { label: String } }, "": { options: { all: false } } },
      },
    },
  };
  for (const [command, expected] of [
    ["", "Arguments: Commands: Options: --server --album --help Diagnosis: --debug"],
    ["upload", "Arguments: Options: --album --help Global options: --server Diagnosis: --debug"],
    [
      "tag",
      "Arguments: Commands: Options: --owner --all --help Diagnosis: --trace --debug Global options: --server",
    ],
    [
      "tag add",
      "Arguments: Options: --label --help Global options: --server --owner Diagnosis: --debug --trace",
    ],
  ]) {
    test(command || "the root", () => {
      const text = usage(spec, { command, width: 80, color: false });
      assert.equal(text.match(/^[\w ]+:$|--\w+/gm).join(" "), expected);
    });
  }
});

test("a summary is the first line that holds text, in help and in completion", () => {
  for (const start of ["\n", "\r\n  ", " \n\n\t"]) {
    const help = `${start}Build it.\n\n  In detail.\n`;
    const spec = { name: "tool", commands: { build: { help } } };
    assert.match(usage(spec, { width: 80, color: false }), /^ {2}build +Build it\.\n\nOptions/m);
    assert.match(completion(spec, "zsh"), /'Build it\.'/);
    assert.match(completion({ name: "tool", options: { all: { help } } }, "zsh"), /'Build it\.'/);
  }
});

test("help wraps by terminal cells, and never inside a URL", () => {
  const wrapped = (help) =>
    usage({ help }, { width: 10, color: false }).split("\n\n")[1].split("\n");
  assert.deepEqual(wrapped("日本語の文章です"), ["日本語の文", "章です"]);
  for (const wide of ["👩‍👩‍👧", "🇯🇵", "👍🏽", "❤️", "1️⃣", "한", "𠮷"])
    assert.deepEqual(wrapped(wide.repeat(6)), [wide.repeat(5), wide]);
  assert.deepEqual(wrapped("cafe\u0301 cafe\u0301s x"), ["cafe\u0301 cafe\u0301s", "x"]);
  assert.deepEqual(wrapped("see https://a.example/日本語 now\n  - kept"), [
    "see",
    "https://a.example/日本語",
    "now",
    "  - kept",
  ]);
});

test("colour follows the setting, then FORCE_COLOR", () => {
  const coloured = (color, env) =>
    tryParse(ping, { argv: ["-h"], color, env }).text.includes("\x1b[1mOptions:");
  assert.deepEqual(
    [
      coloured(true, { NO_COLOR: "1" }),
      coloured(false, { FORCE_COLOR: "1" }),
      coloured(undefined, { FORCE_COLOR: "1", NO_COLOR: "1" }),
      coloured(undefined, { FORCE_COLOR: "0" }),
      coloured(undefined, { FORCE_COLOR: "false" }),
    ],
    [true, false, true, false, false],
  );
});

describe("help shows a list in a form that can be typed", () => {
  for (const [entry, expected] of [
    [{ multiple: true }, "--val <string> (repeatable)"],
    [
      { multiple: [2, 3] },
      "--val <string> (required) (repeatable) (at least 2 values) (at most 3 values)",
    ],
    [{ separator: "," }, "--val <string>,..."],
    [{ separator: " " }, '--val <string> (repeatable) (separated by " ")'],
    [{ separator: /[:;]/ }, "--val <string> (repeatable) (separated by /[:;]/)"],
    [{ greedy: true }, "--val <string>..."],
    [{ type: [int, int], placeholder: ["from", "to"] }, "--val <from> <to>"],
    [{ type: [int, int], env: "UNUSABLE" }, "--val <int> <int>"],
    [{ placeholder: "<key>=<n>" }, "--val <key>=<n>"],
    [{ type: oneOf(["a|b", "c d"]) }, '--val <choice> (one of a|b, "c d")'],
    [{ type: Boolean, default: () => undefined }, "--[no-]val"],
  ]) {
    test(expected, () => assert.equal(firstRow({ options: { val: entry } }), expected));
  }
  test("a flag of one letter that is on", () => {
    assert.equal(firstRow({ options: { x: true } }), "-x, --no-x (default: true)");
  });
  test("an operand with a name", () => {
    const spec = { operands: { size: { short: "s", help: "Edge" } } };
    assert.equal(firstRow(spec), "<size>, -s <size> Edge");
    assert.equal(usage(spec).split("Edge").length, 2);
  });
});

describe("usage lines", () => {
  const go = { hidden: true, operands: { page: String } };
  for (const [spec, ...expected] of [
    [
      { operands: { at: { type: [int, int], required: false, placeholder: ["x", "y"] } } },
      "t [options] [x y]",
    ],
    [
      { operands: { files: { multiple: true }, cmd: { rest: true } } },
      "t [options] [files]... -- [cmd]...",
    ],
    [
      { defaultCommand: "go", commands: { go, init: {} } },
      "t [options] <page>",
      "t [options] <command>",
    ],
    [{ defaultCommand: "init", commands: { init: {} } }, "t [options] [command]"],
    [{ operands: { site: String }, commands: { "": go } }, "t <site> [options] <page>"],
  ]) {
    test(expected.join(", "), () => {
      const [lines] = usage({ name: "t", ...spec }, { color: false }).split("\n\n");
      assert.equal(lines, `Usage: ${expected.join("\n       ")}`);
    });
  }
});

test("colour codes in an author's text take no cells", () => {
  const help = (word) =>
    usage({ options: { a: { help: `${word} `.repeat(30) } } }, { width: 80, color: false });
  const red = "\x1b[31mvalue\x1b[39m";
  assert.equal(help(red).replaceAll(red, "value"), help("value"));
});

test("usage finds a command by alias, and by a key that holds a space", () => {
  assert.match(usage(git, { command: "up" }), /Fetch changes/);
  assert.match(usage({ commands: { "a b": { help: "Spaced" } } }, { command: "a b" }), /Spaced/);
});

test("the default that is shown for a separated list gives that default when typed", () => {
  for (const [type, separator, preset, shown] of [
    [[int, int], "x", [[800, 600]], "800 600"],
    [
      [int, int],
      "x",
      [
        [1, 2],
        [3, 4],
      ],
      "1x2 3x4",
    ],
    [String, ",", ["a b", "c"], '"a b,c"'],
    [String, " ", ["a", "b"], '"a b"'],
  ]) {
    const spec = { options: { size: { type, separator, default: preset } } };
    assert.equal(/\(default: (.*)\)/.exec(usage(spec))[1], shown);
    assert.deepEqual(attempt(spec, `--size ${shown}`).args, { size: preset });
  }
});
