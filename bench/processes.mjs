// What a user waits for: a whole process that runs a script, with the peers installed.
import { symlinkSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import {
  getoptCopy,
  smallCopy,
  smallJavaScript,
  source,
  wholeJavaScript,
} from "../tests/support/build.mjs";
import { folderWith, installed, programs, QUIET } from "../tests/support/programs.mjs";
import { contenders } from "./contenders.mjs";
import { interleave, median, milliseconds, table, timeOf, times } from "./samples.mjs";
import { shapes } from "./shapes.mjs";

const { argv, options } = shapes.typical;
const folder = folderWith({
  "package.json": '{ "type": "module" }',
  "argparse.ts": source,
  "whole/argparse.mjs": wholeJavaScript,
  "first.ts": getoptCopy,
  "small/argparse.ts": smallCopy,
  "small/argparse.mjs": smallJavaScript,
});
symlinkSync(installed(""), join(folder, "node_modules"));

const RUNTIMES = {
  "Node 18": { command: [programs["node 18"]], cannotRun: ["tool.ts", "cac"] },
  "Node 24": { command: [programs.node24] },
  "Node 24, NODE_COMPILE_CACHE": {
    command: [programs.node24],
    env: { NODE_COMPILE_CACHE: join(folder, "cache") },
  },
  // Only commander needs the permission.
  Deno: { command: [programs.deno, "run", "--allow-env"] },
  Bun: { command: [programs.bun] },
};

const using = ({ imports, call }, from) => `import ${imports} from "${from}"; ${call(options)};`;
const SMALL = "**`small/argparse.mjs`**";
const WHOLE = "**`whole/argparse.mjs`**";
// Node loads its type stripper for any .ts file, so each kind of script has its own baseline.
const SCRIPTS = {
  "tool.mjs": {
    [SMALL]: using(contenders.parseSimple, "./small/argparse.mjs"),
    [WHOLE]: using(contenders.parse, "./whole/argparse.mjs"),
    arg: using(contenders.arg, "arg"),
    cac: using(contenders.cac, "cac"),
    commander: using(contenders.commander, "commander"),
  },
  "tool.ts": {
    "**The getopt copy**": using(contenders["getopt, table"], "./first.ts"),
    "**`small/argparse.ts`**": using(contenders.parseSimple, "./small/argparse.ts"),
    "**`argparse.ts`**": using(contenders.parse, "./argparse.ts"),
  },
};

/** A sampler for each parser, and under the name of each script, one for no parser. */
function samplersOn({ command, env, cannotRun = [] }) {
  const settings = { cwd: folder, env: { ...process.env, ...QUIET, ...env } };
  const canRun = ([name]) => !cannotRun.includes(name);
  return Object.entries(SCRIPTS)
    .filter(canRun)
    .flatMap(([script, parsers]) =>
      Object.entries({ [script]: "", ...parsers })
        .filter(canRun)
        .map(([name, work], index) => {
          const file = `tool${index}${extname(script)}`;
          const start = "const argv = process.argv.slice(2);";
          writeFileSync(join(folder, file), `${start}\n${work}\nconsole.log("done");\n`);
          const sample = timeOf([...command, file, ...argv], "done\n", settings);
          sample(); // Fills the runtime's caches, as any earlier run would have.
          return [name, sample];
        }),
    );
}

export function measure(rounds) {
  const columns = Object.values(RUNTIMES).map((runtime) =>
    interleave(Object.fromEntries(samplersOn(runtime)), rounds * 9),
  );
  const cells = (name, baseline) =>
    columns.map((all) => (name in all ? milliseconds(all[name], all[baseline]) : "cannot run"));
  table(
    ["Whole process, ms", ...Object.keys(RUNTIMES)],
    Object.entries(SCRIPTS).flatMap(([script, parsers]) => [
      [`\`${script}\` with no parser, in all`, ...cells(script)],
      ...Object.keys(parsers).map((name) => [`${name} adds`, ...cells(name, script)]),
    ]),
  );
  const added = (all, name) => median(all[name]) - median(all["tool.mjs"]);
  table(
    ["Time added", ...Object.keys(RUNTIMES)],
    [
      [SMALL, "cac"],
      [SMALL, "commander"],
      [WHOLE, "commander"],
    ].map(([ours, peer]) => [
      `${ours} against ${peer}`,
      ...columns.map((all) =>
        peer in all ? times(added(all, ours) / added(all, peer)) : "cannot run",
      ),
    ]),
  );
}
