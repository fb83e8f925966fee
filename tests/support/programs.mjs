// Finds and starts the other programs that the tests need.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const read = (...path) => readFileSync(join(...path), "utf8");
export const installed = (path) => join(root, "tests/node_modules", path);
const hosted = (path) => join(root, "tests/hosts/older/node_modules", path);
const onPath = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync) ?? "";
/** The same, but only where what it prints for --version matches. */
function versionOnPath(name, version) {
  const path = onPath(name);
  return path && version.test(spawnSync(path, ["--version"]).stdout) ? path : "";
}

export const programs = {
  "this Node": process.execPath,
  node24: installed(".bin/node"),
  deno: installed(".bin/deno"),
  bun: installed(".bin/bun"),
  "node 18": hosted("node-18/bin/node"),
  "node 22.2": hosted("node-22.2/bin/node"),
  "deno 1.46": hosted("deno-1.46/deno"),
  "deno 2.0": hosted("deno-2.0/deno"),
  "deno 2.1": hosted("deno-2.1/deno"),
  "bun 1.1": hosted("bun-1.1/bin/bun"),
  "npm 10": hosted("npm-10/bin/npm-cli.js"),
  "npm 12": hosted("npm-12/bin/npm-cli.js"),
  pnpm: hosted("pnpm-12/pnpm"),
  eslint: hosted(".bin/eslint"),
  oxlint: hosted(".bin/oxlint"),
  babel: hosted("@babel/core"),
  biome: join(root, "node_modules/.bin/biome"),
  "tsc 5.4": installed("typescript-5.4/bin/tsc"),
  tsc: join(root, "node_modules/.bin/tsc"),
  zod: installed("zod"),
  "string-width": installed("string-width"),
  "/dev/full": "/dev/full",
  "bash-completion": "/usr/share/bash-completion/bash_completion",
  // A Mac has BSD's getopt, and bash 3.2.
  "util-linux getopt": versionOnPath("getopt", /util-linux/),
  "bash 4 or later": versionOnPath("bash", /^\D*([4-9]|\d\d+)\./),
  ...Object.fromEntries(
    ["bash", "zsh", "fish", "sh", "python3", "git", "npm"].map((name) => [name, onPath(name)]),
  ),
};

// Deno's packages leave this to the install script of the package that wraps them.
for (const [name, path] of Object.entries(programs)) {
  if (name.startsWith("deno ") && existsSync(path)) chmodSync(path, 0o755);
}

/** The words that run a script on this runtime. */
export function commandOf(name) {
  return name.startsWith("deno") ? [programs[name], "run"] : [programs[name]];
}

/** This machine's npm and the pinned ones, each with its command and the programs that it needs. */
export const NPMS = [["npm"], ["node24", "npm 10"], ["node24", "npm 12"]].map((names) => ({
  name: names.at(-1),
  command: names.map((name) => programs[name]),
  needed: names,
}));

/** Options for a test that needs these programs. */
export function needs(...names) {
  const absent = names.filter((name) => !existsSync(programs[name]));
  return skipIf(absent.length > 0, `not installed: ${absent.join(", ")}`);
}

/** Options for a test that may be unable to run. With NO_SKIP set, that is a failure. */
export function skipIf(cannotRun, reason) {
  if (cannotRun && process.env.NO_SKIP) throw new Error(reason);
  return { skip: cannotRun && reason };
}

/** A new folder outside the checkout, holding these files, and removed at exit. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "argparse-"));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
const folders = [];
process.on("exit", () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

const { FORCE_COLOR, NO_COLOR, NODE_TEST_CONTEXT, ...inherited } = process.env;
// The npm that runs the tests hands these on. They would silence another npm, or make its run dry.
delete inherited.npm_config_loglevel;
delete inherited.npm_config_dry_run;
export const QUIET = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

/**
 * Starts a program. Its `done` gives { status, stdout, stderr }, or fails if the program runs out of
 * time. Its `output` is what came so far.
 */
export function start([program, ...args], { env, timeout = 120_000, ...options } = {}) {
  const child = spawn(program, args, {
    ...options,
    env: { ...inherited, ...QUIET, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  // A program may exit without reading its input.
  child.stdin.on("error", () => {});
  const done = new Promise((resolve, reject) => {
    function giveUp() {
      child.kill("SIGKILL");
      reject(new Error(`${program} timed out after ${timeout} ms`));
    }
    const timer = timeout > 0 ? setTimeout(giveUp, timeout) : undefined;
    child.on("error", reject).on("close", (status) => {
      clearTimeout(timer);
      resolve({ status, ...output });
    });
  });
  return { child, output, done };
}

export function execute(command, { input, ...options } = {}) {
  const { child, done } = start(command, options);
  child.stdin.end(input);
  return done;
}

/** Runs a line for sh, in which `node` is the one at this path. */
export function executeLine(node, line, { cwd, env }) {
  const PATH = `${dirname(node)}:${process.env.PATH}`;
  return execute(["sh", "-c", line], { cwd, env: { ...env, PATH } });
}

/** Runs a program that must exit with 0, and gives its stdout. npm uses its cache if it can. */
export async function outputOf(command, { cwd, env }) {
  const options = { cwd, env: { npm_config_prefer_offline: "true", ...env } };
  const { status, stdout, stderr } = await execute(command, options);
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

export const shellQuote = (word) => `'${word.replaceAll("'", "'\\''")}'`;
