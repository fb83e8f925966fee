// What a user waits for: a whole process that runs a TypeScript script, with the peers installed.
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { getoptCopy, javascript, smallCopy, source } from "../tests/support/build.mjs";
import { folderWith, installed, programs, QUIET } from "../tests/support/programs.mjs";
import { contenders } from "./contenders.mjs";
import { interleave, milliseconds, table, timeOf } from "./samples.mjs";
import { shapes } from "./shapes.mjs";

const { argv, options } = shapes.typical;
const folder = folderWith({
  "package.json": '{ "type": "module" }',
  "argparse.ts": source,
  "argparse.js": javascript(source),
  "first.ts": getoptCopy,
  "small.ts": smallCopy,
  "small.js": javascript(smallCopy),
});
symlinkSync(installed(""), join(folder, "node_modules"));

const RUNTIMES = {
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
const PARSERS = {
  "No parser": "",
  "**The getopt copy**": using(contenders["getopt, table"], "./first.ts"),
  "**The small copy**": using(contenders.parseSimple, "./small.ts"),
  "**The small copy** as `.js`": using(contenders.parseSimple, "./small.js"),
  "**The whole file**": using(contenders.parse, "./argparse.ts"),
  "**The whole file** as `.js`": using(contenders.parse, "./argparse.js"),
  arg: using(contenders.arg, "arg"),
  cac: using(contenders.cac, "cac"),
  commander: using(contenders.commander, "commander"),
};

function samplersOn({ command, env }) {
  const settings = { cwd: folder, env: { ...process.env, ...QUIET, ...env } };
  return Object.entries(PARSERS).map(([name, work], index) => {
    const file = `tool${index}.ts`;
    const start = "const argv: string[] = process.argv.slice(2);";
    writeFileSync(join(folder, file), `${start}\n${work}\nconsole.log("done");\n`);
    const sample = timeOf([...command, file, ...argv], "done\n", settings);
    sample(); // Fills the runtime's caches, as any earlier run would have.
    return [name, sample];
  });
}

export function measure(rounds) {
  const columns = Object.values(RUNTIMES).map((runtime) =>
    interleave(Object.fromEntries(samplersOn(runtime)), rounds * 6),
  );
  const [baseline, ...others] = Object.keys(PARSERS);
  const added = (name) => columns.map((times) => milliseconds(times[name], times[baseline]));
  table(
    ["Whole process, ms", ...Object.keys(RUNTIMES)],
    [
      [`${baseline}, in all`, ...columns.map((times) => milliseconds(times[baseline]))],
      ...others.map((name) => [`${name} adds`, ...added(name)]),
    ],
  );
}
