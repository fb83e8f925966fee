// Builds the module and scripts that use it with esbuild, and measures a bundle's size.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import { folderWith, root } from "./programs.mjs";

export const source = readFileSync(join(root, "argparse.ts"), "utf8");
/** A text of the module, down to each of its two cuts. */
export const copiesOf = (text) =>
  [...text.matchAll(/^.*cut here.*\n/gm)].map((cut) => text.slice(0, cut.index + cut[0].length));
export const [getoptCopy, smallCopy] = copiesOf(source);

/** The source less the sections with these names. */
export function withoutSections(...names) {
  const sections = source.split(/^(?=\/\/ ---- )/m);
  const kept = sections.filter(
    (text) => !names.some((name) => text.startsWith(`// ---- ${name}:`)),
  );
  if (kept.length !== sections.length - names.length) throw new Error(`no section in ${names}`);
  return kept.join("");
}

export const javascript = (typescript) => transformSync(typescript, { loader: "ts" }).code;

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

/** The minified bundle of a module with this text. */
export function minified(contents, resolveDir = root) {
  const options = { bundle: true, minify: true, format: "esm", platform: "node", write: false };
  return buildSync({ stdin: { contents, resolveDir }, ...options }).outputFiles[0].text;
}

/** Imports TypeScript source as a module of its own. */
export function importSource(typescript) {
  return import(join(folderWith({ "argparse.mjs": javascript(typescript) }), "argparse.mjs"));
}
