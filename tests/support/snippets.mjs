// Reads the scripts out of a Markdown page. A `ts` or `js` block is a script, and a `console`
// block after it holds commands, each after "$ ", with their output. A script for another parser
// may share the block of the script before it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./programs.mjs";

export function snippetsOf(page) {
  const text = readFileSync(join(root, page), "utf8");
  let transcript = "";
  return [...text.matchAll(/^```[tj]s\n(.*?)^```\n(?:\n```console\n(.*?)^```$)?/gms)].map(
    (match) => {
      const [, code, own] = match;
      const isOurs = code.includes("./argparse.");
      transcript = own ?? (isOurs ? "" : transcript);
      const heading = text
        .slice(0, match.index)
        .match(/(?<=^#+ ).*/gm)
        .at(-1);
      const steps = transcript
        .split(/^\$ /m)
        .slice(1)
        .map((step) => {
          const [command, ...output] = step.split("\n");
          return { command, output: output.join("\n") };
        });
      return {
        heading,
        code,
        steps,
        file: /node (\S+\.(?:ts|mjs))/.exec(transcript)?.[1] ?? "tool.ts",
      };
    },
  );
}
