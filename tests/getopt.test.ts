// getopt, with and without a spec, and the limits.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { getopt, split, UsageError } from "../argparse.ts";
import { attempt, words } from "./support.ts";

function maps(behaviour, spec, ...table) {
  describe(behaviour, () => {
    for (const [line, expected] of table) {
      test(JSON.stringify(line), () => {
        if (!Array.isArray(expected))
          return assert.deepEqual([...getopt(words(line), spec)], Object.entries(expected));
        assert.throws(
          () => getopt(words(line), spec),
          (error) => {
            assert.ok(error instanceof UsageError);
            assert.deepEqual(
              error.problems.map(({ code, message }) => `${code}: ${message}`),
              expected,
            );
            return true;
          },
        );
      });
    }
  });
}

maps(
  "getopt without a spec gives an option every word up to the next",
  undefined,
  ["", {}],
  ["-a -b c -d e f --join 'k l'", { "-a": [], "-b": ["c"], "-d": ["e", "f"], "--join": ["k l"] }],
  ["x -I a -I b '' ", { "": ["x"], "-I": ["a", "b", ""] }],
  ["--k=v=w x --e= --max:lib", { "--k": ["v=w"], "": ["x"], "--e": [""], "--max:lib": [] }],
  ["-xVf a.tar", { "-x": [], "-V": [], "-f": ["a.tar"] }],
  ["-n5 y -o=x -d= -a-b", { "-n": ["5"], "": ["y"], "-o": ["x"], "-d": ["="], "-a": ["-b"] }],
  ["-aé -😀", { "-a": [], "-é": [], "-😀": [] }],
  ["--by -7 -.25 -4e-2 -5s -", { "--by": ["-7", "-.25", "-4e-2", "-5s", "-"] }],
  ["-a 1 -- -b -- 2", { "-a": ["1"], "": ["-b", "--", "2"] }],
  ["--", {}],
);

maps(
  "getopt follows an option string",
  ":vo:c::1",
  ["-vofile x -c y -cz", { "-v": [], "-o": ["file"], "": ["x", "y"], "-c": ["z"] }],
  ["-o -v -o -- -o: -o=", { "-o": ["-v", "--", ":", "="] }],
  ["-1 -1v -10", { "-1": [], "-v": [], "": ["-10"] }],
  ["-vzq -o", ['unknown-option: unknown option "-z" in "-vzq"', "missing: -o needs a value"]],
);

maps("a leading + ends options at the first operand", "+v", [
  "-v run -v -- x",
  { "-v": [], "": ["run", "-v", "--", "x"] },
]);

maps(
  "getopt follows a table",
  {
    "--verbose|-v|--loud": 0,
    "--out|-o": 1,
    "--range": 2,
    "--color": "?",
    "--link": "*",
    "--file": "+",
    "-nk": 0,
    "-list": 1,
    "--a:b": 1,
  },
  ["-vo a --out b c --loud", { "--verbose": [], "--out": ["a", "b"], "": ["c"] }],
  [
    "--range=1 2 3 --color y --color=z",
    { "--range": ["1", "2"], "": ["3", "y"], "--color": ["z"] },
  ],
  ["--link m n -nk --file=a b", { "--link": ["m", "n"], "-nk": [], "--file": ["a"], "": ["b"] }],
  ["--out:a=b -list=c --a:b d", { "--out": ["a=b"], "-list": ["c"], "--a:b": ["d"] }],
  [
    "--verb --verbose:1",
    ['unknown-option: unknown option "--verb"', 'unknown-option: unknown option "--verbose:1"'],
  ],
  ["--verbose= -v=1", ["unexpected: --verbose takes no value", "unexpected: -v takes no value"]],
  ["--file -v --range 1", ["missing: --file needs a value", "missing: --range needs 2 values"]],
);

test("getopt refuses a bad spec or argv", () => {
  const specs = [
    { out: 1 },
    { "--": 0 },
    { "--a=b": 1 },
    { "-a|": 0 },
    { "-a": -1 },
    { "-a": 1.5 },
    { "-a": "1" },
    { "-a": 0, "--b|-a": 0 },
    "aa",
    "a:::",
  ];
  for (const spec of specs) assert.throws(() => getopt([], spec), TypeError, JSON.stringify(spec));
  assert.throws(() => getopt("vo:"), TypeError);
});

test("at most 20 problems are kept", () => {
  const argv = Array.from({ length: 50 }, (_, index) => `--o${index}`);
  assert.throws(
    () => getopt(argv, ""),
    (error) => error.problems.length === 20,
  );
  assert.equal(attempt({}, argv).problems.length, 20);
});

test("a million words or characters are read, and one more is refused", () => {
  assert.equal(getopt(Array(1e6).fill("x")).get("").length, 1e6);
  assert.equal(getopt(["x".repeat(1e6)]).get("")[0].length, 1e6);
  for (const argv of [Array(1e6 + 1).fill("x"), ["x".repeat(1e6 + 1)]]) {
    assert.throws(() => getopt(argv), { name: "UsageError", message: /1,000,000/ });
    assert.match(attempt({}, argv).problems[0].message, /1,000,000/);
    assert.throws(() => split(argv.join(" ")), /1,000,000/);
  }
});

maps(
  "a declared name of several letters takes a colon, and may begin with a digit",
  { "-out": 1, "-o": 1, "-3d": 0, "-😀": 1 },
  ["-out:a.exe -o:b -😀:c", { "-out": ["a.exe"], "-o": [":b"], "-😀": [":c"] }],
  ["-3d -3", { "-3d": [], "": ["-3"] }],
);

test("the modes of an option string that are left out say what to do instead", () => {
  assert.throws(() => getopt([], "-vo:"), { name: "TypeError", message: /leading "-".*operands/ });
  assert.throws(() => getopt([], "vW;"), { name: "TypeError", message: /"W;".*table/ });
});

test("a word that is not text is read as its text, and a hole is refused", () => {
  assert.deepEqual([...getopt(["-n", 5])], [["-n", ["5"]]]);
  assert.throws(() => getopt(["-n", undefined]), /argv\[1\] is undefined/);
});
