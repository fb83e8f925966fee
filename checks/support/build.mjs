// Builds the module and scripts that use it with esbuild, and measures the module's size.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { root } from "./programs.mjs";

export const source = readFileSync(join(root, "argparse.ts"), "utf8");
export const aboveCut = source.slice(0, source.lastIndexOf("\n", source.indexOf("cut here")) + 1);

/** One JavaScript file for Node that holds the entry and all that it imports. */
export function bundle(entry, outfile, options) {
  buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    ...options,
  });
  return outfile;
}

export function minifiedBytes(contents, resolveDir = root) {
  const options = { bundle: true, minify: true, format: "esm", platform: "node", write: false };
  return buildSync({ stdin: { contents, resolveDir }, ...options }).outputFiles[0].contents.length;
}

const bytesOf = (names) => minifiedBytes(`export ${names} from "./argparse.ts";`);
const linesOf = (text) => text.split("\n").length - 1;

/** Each budget as [name, measured, most allowed]. */
export const sizes = () => [
  ["minified bytes, getopt", bytesOf("{ getopt }"), 3300],
  ["minified bytes, parse + int + oneOf", bytesOf("{ parse, int, oneOf }"), 16_000],
  ["minified bytes, everything", bytesOf("*"), 22_000],
  ["lines, whole file", linesOf(source), 1500],
  ["lines, above the cut", linesOf(aboveCut), 250],
];
