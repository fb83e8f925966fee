// The bash script against the parser, on random specs and lines.
import assert from "node:assert/strict";
import { test } from "node:test";
import { completion, oneOf, tryParse } from "../../whole/argparse.mjs";
import { execute, needs, programs, shellQuote } from "../support/programs.mjs";
import { below, pick, rounds } from "../support/random.mjs";
import { commandsOf, randomSpec } from "../support/specs.mjs";

/** Calls the completion function as bash would for each line, and gives the replies. */
async function repliesTo(requests) {
  const script = requests.map(({ spec, lines }) => {
    const calls = lines.map(
      ([line, replaced]) => `tab ${shellQuote(line)} ${shellQuote(replaced)}`,
    );
    return `${completion(spec, "bash")}${calls.join("\n")}\n`;
  });
  const tab = `tab() {
    COMP_LINE=$1 COMP_POINT=\${#1}; read -ra COMP_WORDS <<< "$1"; COMP_CWORD=$((\${#COMP_WORDS[@]} - 1))
    _argparse_tool tool "$2"; echo "\${COMPREPLY[*]}"
  }\n`;
  const { stdout, stderr } = await execute([programs.bash], { input: tab + script.join("") });
  assert.equal(stderr, "");
  return stdout.split("\n").map((line) => line.split(" ").filter(Boolean));
}

function vocabulary(spec) {
  return commandsOf(spec).flatMap(({ options, operands, commands = {} }) => [
    ...Object.entries(options).flatMap(([key, { short }]) => [
      `--${key}`,
      `-${short}`,
      `${key}1`,
      "7",
    ]),
    ...Object.keys(operands).flatMap((key) => [`${key}1`, `${key}2`]),
    ...Object.keys(commands).flatMap((key) => (key ? [key, key, key] : [])),
    "--",
  ]);
}

/** The spec with optional operands, which take their words as they will once the line is whole. */
function relaxed({ operands, commands = {}, ...spec }) {
  const singles = Object.entries(operands).flatMap(([key, operand]) => {
    const types = operand.multiple ? [operand.type] : [operand.type].flat();
    return types.map((type, at) => [`${key}_${at}`, { ...operand, type, required: false }]);
  });
  const children = Object.entries(commands).map(([key, child]) => [key, relaxed(child)]);
  return { ...spec, operands: Object.fromEntries(singles), commands: Object.fromEntries(children) };
}

/** What is wrong with a line, apart from its stopping too soon. */
function faultsOf(spec, argv) {
  const { problems = [] } = tryParse(spec, { argv, env: {}, color: false });
  return problems.filter(
    ({ code, message }) => code !== "missing" || /before "|did you/.test(message),
  );
}

/** A word of a line that is not whole may go to a later operand for now, and be invalid there. */
function isAccepted(spec, argv, word) {
  const faults = [
    ...faultsOf(spec, [...argv, word]).filter(({ code }) => code !== "invalid"),
    ...faultsOf(relaxed(spec), [...argv, word]).filter(({ message }) =>
      message.includes(`got "${word}"`),
    ),
  ];
  // A message does not say which of two equal words it is about.
  return faults.length === 0 || (argv.includes(word) && faults[0].code === "invalid");
}

test("the parser accepts what is offered", needs("bash"), async () => {
  const requests = Array.from({ length: rounds(60) }, () => {
    const spec = { ...randomSpec({ onlyChoices: true }), name: "tool" };
    const words = vocabulary(spec);
    const prefixes = [[]];
    for (let tries = 0; tries < 40 && prefixes.length < 7; tries++) {
      const longer = [...prefixes.at(-1), pick(words)];
      if ([spec, relaxed(spec)].every((it) => faultsOf(it, longer).length === 0))
        prefixes.push(longer);
    }
    const starts = prefixes.map(() => (below(3) ? "" : "-"));
    const lines = prefixes.map((argv, at) => [["tool", ...argv, starts[at]].join(" "), starts[at]]);
    return { spec, prefixes, lines };
  });
  const replies = await repliesTo(requests);
  let offered = 0;
  for (const { spec, prefixes } of requests) {
    for (const argv of prefixes) {
      for (const word of replies.shift()) {
        assert.ok(isAccepted(spec, argv, word), JSON.stringify({ spec, argv, word }));
        offered++;
      }
    }
  }
  assert.ok(offered > 500, `${offered}`);
});

test("versionShort is offered, in a command too", needs("bash"), async () => {
  const spec = { name: "tool", version: "1", versionShort: "V", commands: { go: {} } };
  const [offers] = await repliesTo([{ spec, lines: [["tool go -", "-"]] }]);
  assert.deepEqual(offers, ["-h", "--help", "-V", "--version"]);
});

test("with the words of bash 3.2, which are not cut at = or :", needs("bash"), async () => {
  const spec = { name: "tool", options: { mode: oneOf(["fast", "a:b"]) } };
  const lines = [
    ["tool --mode=f", "f"],
    ["tool --mode a:", ""],
  ];
  assert.deepEqual((await repliesTo([{ spec, lines }])).slice(0, 2), [["fast"], ["b"]]);
});

test("a read-only variable of the script's is named, and nothing runs", needs("bash"), async () => {
  const script = completion({ name: "tool", options: { mode: oneOf(["fast"]) } }, "bash");
  const tab = `COMP_LINE='tool --mode f' COMP_POINT=13; _argparse_tool; echo "<\${COMPREPLY[*]}>"`;
  const input = `${script}\nreadonly unrelated=1\n${tab}\nreadonly key='echo run'\n${tab}\n`;
  const { stdout, stderr } = await execute([programs.bash], { input });
  assert.equal(stdout, "<fast>\n<>\n");
  assert.match(stderr, /key: readonly variable/);
});
