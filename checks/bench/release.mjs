// The first call in a fresh process, beside release 1.0.0, which is taken from git's history.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { javascript, source } from "../support/build.mjs";
import { folderWith, root } from "../support/programs.mjs";
import { interleave, median, milliseconds, printedBy, table, times } from "./samples.mjs";
import { manyCommands } from "./shapes.mjs";

const RELEASE = "9e980a4";

const help = {
  spec: `(${manyCommands})(1, 20, oneOf).commands.command0`,
  argv: ["--help"],
  isRight: 'result.text.includes("--option19")',
};
const CALLS = {
  "First parse, on 100 commands of 20 options": {
    spec: `(${manyCommands})(100, 20, oneOf)`,
    argv: ["command50", "--option0", "--option1", "slow", "a.txt"],
    isRight: 'result.args.option1 === "slow"',
  },
  "First --help, of 20 options in ASCII": help,
  "The same, once the script has used process.stdout": { ...help, before: "process.stdout;" },
};

const script = (
  file,
  { spec, argv, isRight, before = "" },
) => `import { oneOf, tryParse } from "./${file}";
  const spec = ${spec};
  ${before}
  const began = performance.now();
  const result = tryParse(spec, ${JSON.stringify(argv)});
  const time = performance.now() - began;
  if (!(${isRight})) throw new Error(JSON.stringify(result));
  console.log(String(time));`;

export function measure(rounds) {
  const released = execFileSync("git", ["show", `${RELEASE}:argparse.ts`], { cwd: root });
  const modules = { "new.mjs": javascript(source), "old.mjs": javascript(String(released)) };
  const rows = Object.entries(CALLS).map(([title, call]) => {
    const scripts = { "now.mjs": script("new.mjs", call), "before.mjs": script("old.mjs", call) };
    const folder = folderWith({ ...modules, ...scripts });
    const sampler = (file) => printedBy(join(folder, file));
    const samplers = { now: sampler("now.mjs"), before: sampler("before.mjs") };
    const { now, before } = interleave(samplers, rounds * 9);
    return [title, milliseconds(now), milliseconds(before), times(median(now) / median(before))];
  });
  table(["After the import", "ms", "1.0.0, ms", "Ratio"], rows);
}
