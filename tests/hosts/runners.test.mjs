// The manual's dry run, started through the real runners, which keep or misplace the flag.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { commandOf, NPMS, needs, outputOf, programs, shellQuote } from "../support/programs.mjs";
import { folderFor, recipe } from "../support/recipes.mjs";

// `dashes` is what a runner needs before the script's words.
const NPM_RUNNERS = NPMS.map((npm) => ({
  ...npm,
  runtime: "this Node",
  start: ["run", "--silent"],
  dashes: "-- ",
}));
const ownRunner = (name) => ({ name, runtime: name, command: [programs[name]], needed: [name] });
const RUNNERS = [
  ...NPM_RUNNERS,
  { ...ownRunner("bun"), start: ["run", "--silent"], dashes: "" },
  { ...ownRunner("deno"), start: ["task", "--quiet"], dashes: "" },
];

/** Makes a project, in whose entries `tool` is the code. Gives a function that runs a line there. */
function projectFor({ runtime, command, start }, code, entries) {
  const permissions = runtime === "deno" ? ["--allow-env", "--allow-run"] : [];
  const tool = [...commandOf(runtime), ...permissions, "tool.mjs"].map(shellQuote).join(" ");
  const scripts = Object.fromEntries(
    Object.entries(entries).map(([name, entry]) => [name, entry.replaceAll("tool", () => tool)]),
  );
  const cwd = folderFor(runtime, code);
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ scripts }));
  return (line) => outputOf([...command, ...start, ...line.split(" ")], { cwd });
}

const dryRun = recipe("publish.mjs");
const [options] = /(?<=options: { )dryRun: \w+/.exec(dryRun);
const [report] = /^if \(dryRun\).*/ms.exec(dryRun);
// The other program prints nothing, whichever words reach it.
const passingOn = recipe("forward.mjs")
  .replace("const { quiet }", "const { quiet, dryRun }")
  .replace("quiet: false", `quiet: false, ${options}`)
  .replace('await runAndExit("node", ', `${report}await runAndExit("true", `);

/** What each run said of itself. A dry one names the flag that would make it real. */
const runsIn = (output) =>
  output.match(/.+/g).map((line) => (line.includes("--no-dry-run") ? "dry" : "real"));

// A run is dry whether or not --dry-run arrives, so only --no-dry-run can show what a runner does.
const SET_UPS = [
  { title: "one command", entry: "tool", runs: ["real"] },
  { title: "an && entry", entry: "tool && tool", runs: ["dry", "real"] },
  { title: "arguments that are passed on", code: passingOn, entry: "tool", runs: ["real"] },
];

for (const runner of RUNNERS) {
  const { name, needed, dashes } = runner;
  describe(`--no-dry-run, under ${name}`, { concurrency: 2, ...needs(...needed) }, () => {
    for (const { title, code = dryRun, entry, runs } of SET_UPS) {
      const run = projectFor(runner, code, { x: entry });
      test(`with ${title}`, async () => {
        assert.deepEqual(runsIn(await run(`x ${dashes}--no-dry-run`)), runs);
      });
    }
  });
}

for (const runner of NPM_RUNNERS) {
  const { name, needed } = runner;
  describe(`the second best, under ${name}`, { concurrency: 2, ...needs(...needed) }, () => {
    const run = projectFor(runner, recipe("real.mjs"), { x: "tool" });
    for (const [line, isDry] of [
      ["x --dry-run", true],
      ["x -- --dry-run", true],
      ["x", false],
      ["x --no-dry-run", false],
    ]) {
      test(line, async () => assert.equal(await run(line), `${isDry}\n`));
    }
  });
}
