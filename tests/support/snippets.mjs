// Reads the fenced blocks of the manual. A `ts` or `js` block is a script, and the `console` block
// after it holds commands, each after "$ ", with their output. Those commands give the script its
// file name, by which the tests find it. A later `console` block may run that file again.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { read, root } from "./programs.mjs";

export const PAGES = [
  "README.md",
  ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`),
];

export function blocksOf(page) {
  const blocks = read(root, page).matchAll(/^```(\w*)\n(.*?)^```$/gms);
  return Array.from(blocks, ([, language, text]) => ({ language, text }));
}

function stepsOf(transcript) {
  const [, ...steps] = transcript.split(/^\$ /m);
  return steps.map((step) => {
    const [command, ...output] = step.split("\n");
    return { command, output: output.join("\n") };
  });
}

function scriptsOf(page) {
  const scripts = [];
  for (const { language, text } of blocksOf(page)) {
    if (language === "js" || language === "ts") scripts.push({ page, code: text, steps: [] });
    if (language !== "console") continue;
    const [, file] = /\bnode ([\w-]+\.(?:ts|mjs))/.exec(text);
    const script = scripts.find((each) => each.file === file) ?? scripts.at(-1);
    script.file ??= file;
    script.steps.push(...stepsOf(text));
  }
  return scripts;
}

export const snippets = PAGES.flatMap(scriptsOf);

/** The one script with this file name. */
export function snippet(file) {
  const found = snippets.filter((each) => each.file === file);
  if (found.length !== 1) throw new Error(`the manual has ${found.length} scripts named ${file}`);
  return found[0];
}
