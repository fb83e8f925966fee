// The manual's dry run, started through the real runners, which keep or misplace the flag.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { commandOf, execute, NPMS, needs, programs, shellQuote } from "../support/programs.mjs";
import { folderFor, recipe } from "../support/recipes.mjs";

const dryRun = recipe("A dry run");
const [isDry] = /^const isDry.*\n/m.exec(dryRun);
const withOperands = (operands) => dryRun.replace("options:", `operands: ${operands}, options:`);

/** Each script prints whether its run is dry. With it come dry lines and real ones. */
const SCRIPTS = {
  "an operand": {
    code: withOperands("{ level: String }"),
    dry: ["minor --dry-run", "--dry-run minor"],
    real: ["minor"],
  },
  "a list": {
    code: withOperands("{ files: { multiple: true } }"),
    dry: ["-- --dry-run", "a -- b --dry-run"],
    real: ["-- a"],
  },
  "Pass arguments on": {
    // The other program prints nothing, whichever words reach it.
    code: recipe("Pass arguments on")
      .replace("const { quiet }", `${isDry}const { quiet, dryRun }`)
      .replace("quiet: false", "quiet: false, dryRun: isDry")
      .replace('await runAndExit("node", ', 'console.log(dryRun);\nawait runAndExit("true", '),
    dry: ["--dry-run", "-- --dry-run", "-- -- --dry-run"],
    real: ["", "-- --"],
  },
  rest: {
    code: recipe("`rest`")
      .replace("const {", `${isDry}const {`)
      .replace("dryRun: false", "dryRun: isDry")
      .replace("log(dryRun, target, line)", "log(dryRun)"),
    dry: ["prod --dry-run", "-- prod --dry-run", "prod ls -- --dry-run"],
    real: ["prod ls"],
  },
};

const RUNNERS = [
  ...NPMS.map((npm) => ({ ...npm, runtime: "this Node", start: ["run", "--silent"] })),
  { name: "bun", runtime: "bun", start: ["run", "--silent"] },
  { name: "deno", runtime: "deno", start: ["task", "--quiet"] },
];

for (const { name, runtime, start, command = [programs[name]], needed = [name] } of RUNNERS) {
  describe(`${name} ${start[0]}`, { concurrency: 2, ...needs(...needed) }, () => {
    const permissions = runtime === "deno" ? ["--allow-env", "--allow-run"] : [];
    const x = [...commandOf(runtime), ...permissions, "tool.mjs"].map(shellQuote).join(" ");
    for (const [title, { code, dry, real }] of Object.entries(SCRIPTS)) {
      const cwd = folderFor(runtime, code);
      writeFileSync(join(cwd, "package.json"), JSON.stringify({ scripts: { x } }));
      for (const line of [...dry, ...real]) {
        test(`with ${title}: x ${line}`, async () => {
          const words = line.split(" ").filter(Boolean);
          const { status, stdout, stderr } = await execute([...command, ...start, "x", ...words], {
            cwd,
          });
          assert.deepEqual([status, stdout], [0, `${dry.includes(line)}\n`], stderr);
        });
      }
    }
  });
}
