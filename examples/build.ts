// A build script on esbuild. Try: build.ts -D VERSION=1.2 src/main.ts, build.ts watch, build.ts clean
import { rm } from "node:fs/promises";
import * as esbuild from "esbuild";
import { type Args, command, oneOf, pair, run } from "../argparse.ts";

const bundling = command({
  options: {
    mode: {
      type: oneOf(["development", "production"]),
      default: "development",
      env: "BUILD_MODE",
      help: "Production is minified",
    },
    define: {
      type: pair(),
      short: "D",
      multiple: true,
      help: "Replace a global name with a string",
    },
  },
  operands: { entries: { multiple: true, default: ["src/main.ts"], help: "Files to bundle" } },
});

const spec = command({
  name: "build",
  help: "Bundle this project into dist/.",
  defaultCommand: "build",
  commands: {
    build: { ...bundling, help: "Bundle once" },
    watch: { ...bundling, help: "Bundle on every change" },
    clean: { help: "Remove dist/" },
  },
});

function settings({ mode, define, entries }: Args<typeof bundling>): esbuild.BuildOptions {
  return {
    entryPoints: entries,
    outdir: "dist",
    bundle: true,
    minify: mode === "production",
    define: Object.fromEntries(define.map(([name, text]) => [name, JSON.stringify(text)])),
  };
}

await run(spec, {
  // What goes wrong in a single build is thrown, and run prints it.
  build: (args) => esbuild.build({ ...settings(args), logLevel: "silent" }),
  watch: async (args) => (await esbuild.context({ ...settings(args), logLevel: "info" })).watch(),
  clean: () => rm("dist", { recursive: true, force: true }),
});
