// The text of each copy of the module, and esbuild's bundles of scripts that use it.
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import { folderWith, read, root } from "./programs.mjs";

export const source = read(root, "argparse.ts");
export const smallCopy = read(root, "small/argparse.ts");
export const smallJavaScript = read(root, "small/argparse.mjs");
export const smallDeclarations = read(root, "small/argparse.d.mts");
export const wholeJavaScript = read(root, "whole/argparse.mjs");
export const wholeDeclarations = read(root, "whole/argparse.d.mts");
export const [getoptCopy] = /^.*?cut here[^\n]*\n/s.exec(source);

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

/** Imports a module from its TypeScript text. */
export const importText = (typescript) =>
  import(join(folderWith({ "module.mjs": javascript(typescript) }), "module.mjs"));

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
