// The manual's dry run, started through the real runners, which keep or misplace the flag.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { commandOf, NPMS, needs, outputOf, programs, shellQuote } from "../support/programs.mjs";
import { folderFor, recipe } from "../support/recipes.mjs";

// `dashes` is what a runner needs before the script's words. `dry` has the lines that ask the runner
// itself for a dry run, if it takes them.
const NPM_RUNNERS = NPMS.map((npm) => ({
  ...npm,
  runtime: "this Node",
  start: ["run", "--silent"],
  dashes: "-- ",
  dry: ["--dry-run x"],
}));
const ownRunner = (name) => ({ name, runtime: name, command: [programs[name]], needed: [name] });
const RUNNERS = [
  ...NPM_RUNNERS,
  { ...ownRunner("bun"), start: ["run", "--silent"], dashes: "", dry: ["--dry-run x"] },
  { ...ownRunner("deno"), start: ["task", "--quiet"], dashes: "", dry: [] },
];

/** Makes a project, in whose entries `tool` is the code. Gives a function that runs a line there. */
function projectFor({ runtime, command, start }, code, entries, files) {
  const permissions = runtime === "deno" ? ["--allow-env", "--allow-run"] : [];
  const tool = [...commandOf(runtime), ...permissions, "tool.mjs"].map(shellQuote).join(" ");
  const scripts = Object.fromEntries(
    Object.entries(entries).map(([name, entry]) => [name, entry.replaceAll("tool", () => tool)]),
  );
  const cwd = folderFor(runtime, code, files);
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ scripts }));
  return (line) => outputOf([...command, ...start, ...line.split(" ")], { cwd });
}

const dryRun = recipe("publish.mjs");
const [options] = /(?<=options: { )dryRun: \w+/.exec(dryRun);
const [report] = /^if \(dryRun\).*/ms.exec(dryRun);
// A list takes the words behind a --, which the recipe as it stands would refuse.
const withList = dryRun.replace("options:", "operands: { files: { multiple: true } }, options:");
// The other program prints nothing, whichever words reach it.
const passingOn = recipe("forward.mjs")
  .replace("const { quiet }", "const { quiet, dryRun }")
  .replace("quiet: false", `quiet: false, ${options}`)
  .replace('await runAndExit("node", ', `${report}await runAndExit("true", `);

/** What each run said of itself. A dry one names the flag that would make it real. */
const runsIn = (output) =>
  output.match(/.+/g).map((line) => (line.includes("--no-dry-run") ? "dry" : "real"));

/**
 * Each set-up runs the code `count` times, and `real` is those runs under --no-dry-run. Hooks have
 * no `real`, since runners differ on whether a hook gets the words.
 */
const SET_UPS = [
  { title: "one command", entries: { x: "tool" }, count: 1, real: ["real"] },
  { title: "an && entry", entries: { x: "tool && tool" }, count: 2, real: ["dry", "real"] },
  { title: "hooks", entries: { prex: "tool", x: "tool", postx: "tool" }, count: 3 },
  { title: "Pass arguments on", code: passingOn, entries: { x: "tool" }, count: 1, real: ["real"] },
];
const DRY_LINES = ["x --dry-run", "x -- --dry-run", "x -- --dry-run=true", "x -- -- --dry-run"];

for (const runner of RUNNERS) {
  const { name, needed, dashes, dry } = runner;
  describe(`dry by default, under ${name}`, { concurrency: 2, ...needs(...needed) }, () => {
    for (const { title, code = withList, entries, count, real } of SET_UPS) {
      const run = projectFor(runner, code, entries);
      const rows = [...DRY_LINES, ...dry].map((line) => [line, Array(count).fill("dry")]);
      if (real) rows.push([`x ${dashes}--no-dry-run`, real]);
      for (const [line, runs] of rows) {
        test(`with ${title}: ${line}`, async () => assert.deepEqual(runsIn(await run(line)), runs));
      }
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
