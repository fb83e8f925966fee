// Makes a script of the manual ready for each runtime, so that all can be held to one output.
import { commandOf, shellQuote } from "./programs.mjs";

export const RUNTIMES = [
  ...["this Node", "node 18", "node 22.2", "node24"],
  ...["deno 1.46", "deno 2.0", "deno 2.1", "deno", "bun 1.1", "bun"],
];

const PROCESS_IMPORT = 'import process from "node:process";';

// Deno and Bun lay out objects in their own ways.
const PRINT_AS_NODE = `import { format } from "node:util";
for (const method of ["log", "error"]) {
  const print = console[method];
  console[method] = (...values) => print(format(...values));
}`;

/** The script as this runtime is given it. */
export function scriptFor(runtime, code) {
  if (/node/i.test(runtime)) return code;
  const lacksProcess = runtime === "deno 1.46" && /\bprocess\b/.test(code);
  return [lacksProcess ? PROCESS_IMPORT : "", PRINT_AS_NODE, code].join("\n");
}

/** The words that start a script, up to its own. */
export function wordsFor(runtime, file) {
  // Deno 1 looks for packages in node_modules only when told to.
  const modules = runtime === "deno 1.46" ? ["--unstable-byonm"] : [];
  if (runtime.startsWith("deno")) return [...commandOf(runtime), "--allow-all", ...modules, file];
  // Bun drops a -- just after the script's name, so it gets one to drop.
  return [...commandOf(runtime), file, ...(runtime.startsWith("bun") ? ["--"] : [])];
}

/** A line for sh, with this runtime in place of the `node` of each `node tool.mjs`. */
export function lineFor(runtime, line) {
  const start = (_, file) => wordsFor(runtime, file).map(shellQuote).join(" ");
  return line.replace(/\bnode ([\w-]+\.(?:mjs|ts))/g, start);
}

export function canRun(runtime, code) {
  const isNode18 =
    runtime === "node 18" || (runtime === "this Node" && /^v18/.test(process.version));
  if (isNode18) return !code.includes('from "yargs"'); // It needs Node 20.
  // Deno 1 has no global `process`, so the parser does not see an `exit` that a script replaced.
  return runtime !== "deno 1.46" || !code.includes("process.exit =");
}
