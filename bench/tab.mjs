// The time of one Tab in each shell, on a small spec and on a large one.

import { folderWith, programs } from "../tests/support/programs.mjs";
import { completion, oneOf } from "../whole/argparse.mjs";
import { interleave, median, table, timeOf, times } from "./samples.mjs";
import { manyCommands } from "./shapes.mjs";

const TABS = 30;

// Each calls what the shell calls for a Tab, and prints the offer. zsh's menu is left out.
const SHELLS = {
  bash: {
    flags: ["--norc"],
    tab: (line) =>
      `COMP_LINE='${line}' COMP_POINT=${line.length}; _argparse_tool tool s; echo "$COMPREPLY"`,
  },
  zsh: {
    flags: ["-f"],
    setup: 'compdef() { :; }; _describe() { echo "$entries"; }',
    tab: (line) => `words=(${line}) CURRENT=${line.split(" ").length} PREFIX=s; _argparse_tool`,
  },
  fish: { flags: ["--no-config"], tab: (line) => `complete -C '${line}'` },
};

/** The milliseconds of a Tab: those of a shell that presses many, less one that presses none. */
function timeOfTab(shell, commands, options, rounds) {
  const { flags, setup = "", tab } = SHELLS[shell];
  const cwd = folderWith({ script: completion(manyCommands(commands, options, oneOf), shell) });
  const line = `tool command${commands - 1} --option0 --option${options - 2} s`;
  function pressing(count) {
    const text = [setup, "source ./script", ...Array(count).fill(tab(line)), "true"].join("\n");
    return timeOf([programs[shell], ...flags, "-c", text], "slow\n".repeat(count), { cwd });
  }
  const { none, many } = interleave({ none: pressing(0), many: pressing(TABS) }, rounds);
  return (median(many) - median(none)) / TABS;
}

export function measure(rounds) {
  const rows = Object.keys(SHELLS).map((shell) => {
    const [small, large] = [timeOfTab(shell, 3, 3, rounds), timeOfTab(shell, 150, 30, rounds)];
    return [shell, small.toFixed(1), large.toFixed(1), times(large / small)];
  });
  table(["One Tab, ms", "3 commands of 3 options", "150 of 30", "Ratio"], rows);
}
