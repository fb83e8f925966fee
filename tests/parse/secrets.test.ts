// What help and errors leave out. argparse.test.ts has the keys and the forms of a URL.
import assert from "node:assert/strict";
import { test } from "node:test";
import { duration, int, oneOf, pair, refine, usage } from "../../argparse.ts";
import { attempt, rows } from "./support.ts";

const LOGIN = "https://me:s3cret@example.com/";

test("help hides a secret's default and shortcuts, and the login of a URL", () => {
  const options = {
    token: { default: "s3cret", shortcuts: { "--demo": "s3cret" } },
    keys: { separator: ",", default: ["s3cret", "s3cret"] },
    auth: { type: [oneOf(["basic"]), String], default: ["basic", "s3cret"] },
    timeToKey: { type: duration, default: 5000 },
    password: { default: "s3cret", defaultText: "from the keychain" },
    site: { type: URL, default: new URL(LOGIN) },
    mirror: { default: () => LOGIN, defaultText: LOGIN },
    proxy: { type: pair(), default: ["all", LOGIN] },
  };
  const help = usage({ options, operands: { secret: "s3cret" } }, { width: 999 });
  assert.deepEqual(help.match(/(?<=\((default|--demo): )[^)]*/g), [
    ...["***", "***", "***", "***,***", "basic ***", "5s", "from the keychain"],
    ...["https://***@example.com/", "https://***@example.com/", "all=https://***@example.com/"],
  ]);
});

const echo = (text) => assert.fail(`bad ${text}`);
const schema = {
  "~standard": { validate: (text) => ({ issues: [{ message: `received "${text}"` }] }) },
};

rows(
  "no error shows a secret's text, wherever that came from",
  {
    options: {
      token: { type: echo, env: "TOKEN" },
      credentials: (text) => JSON.parse(atob(text)),
      key: refine(String, (text) => text.length > 20, "a key is longer"),
      secret: schema,
      auth: pair(String, echo),
      password: { short: "p" },
      pass: { bare: "" },
      j: int,
    },
  },
  ["--token s3cret", ['invalid: --token: bad ***, got "***"']],
  ["", ["invalid: $TOKEN: bad ***"], { env: { TOKEN: "s3cret" } }],
  ["", ['invalid: config key "token": bad ***'], { config: { token: "s3cret" } }],
  [`--credentials ${btoa("s3cret")}`, ['invalid: --credentials: invalid syntax, got "***"']],
  ["--key longer", ['invalid: --key: a key is longer, got "***"']],
  ["--secret s3cret", ['invalid: --secret: received "***", got "***"']],
  ["--auth me=s3cret", ['invalid: --auth: invalid value, got "***"']],
  ...["-p --s3cret", "-p -j5ecret", "-p --"].map((line) => [line, ["missing: -p needs a value"]]),
  [
    "--pass s3cret",
    ['unexpected: unexpected "***"; if "***" is the value of --pass, write --pass=***'],
  ],
);

rows(
  "an error leaves out the value of a word that looks like an option",
  {
    options: { token: { short: "t" }, out: String },
    commands: {
      deploy: {},
      wrap: { operands: { files: { multiple: true }, cmd: { rest: true } } },
    },
  },
  [
    "-- --token=s3cret deploy",
    ['unknown-command: unknown command "--token"; options end at --, so --token is not one'],
  ],
  [
    "-- deploy --token s3cret -ts3cret2",
    ['unexpected: unexpected "--token *** -t"; options end at --, so --token is not one'],
  ],
  ["deploy --tokn:s3cret", ['unknown-option: unknown option "--tokn:..."; did you mean --token?']],
  ["deploy --out -ts3cret", ['missing: --out needs a value before "-t"']],
  ["wrap a -ts3cret", ['unexpected: unexpected "-t" after an operand; put it before the operands']],
);
rows("so does the error for a command after --", { commands: { "": { commands: {} }, a: {} } }, [
  "-- --other=s3cret",
  ['unexpected: unexpected "--other"'],
]);

test("a login is hidden in the messages of a check and of a config function", () => {
  for (const [spec, config] of [
    [{ check: () => `cannot reach ${LOGIN}` }],
    [{}, () => assert.fail(`cannot reach ${LOGIN}`)],
  ]) {
    assert.match(attempt(spec, "", { config }).problems[0].message, /reach https:..\*{3}@example/);
  }
});

test("the TypeError for a wrong default does not show a secret", () => {
  const options = { tokens: { multiple: true, default: "s3cret" } };
  assert.throws(() => attempt({ options }, ""), /not the text "\*\*\*"$/);
});
