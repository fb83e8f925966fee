// A to-do list in a JSON file. Try: todo.ts add buy milk, todo.ts tag add 1 home, todo.ts shell
import * as fs from "node:fs";
import { dirname, isAbsolute } from "node:path";
import { createInterface } from "node:readline";
import {
  type Args,
  command,
  completion,
  int,
  oneOf,
  run,
  split,
  tryParse,
  UsageError,
} from "../argparse.ts";

const spec = command({
  name: "todo",
  version: "1.0.0",
  options: {
    file: {
      default: "todo.json",
      env: "TODO_FILE",
      placeholder: "file",
      help: "Where the list is",
    },
    config: { placeholder: "file", help: "Read options from a JSON file" },
    completion: {
      type: oneOf(["bash", "zsh", "fish"]),
      print: completion,
      help: "Print a completion script",
    },
  },
  commands: {
    add: { help: "Add an item", operands: { words: { multiple: true, required: true } } },
    list: {
      help: "Show open items",
      aliases: ["ls"],
      options: { all: { default: false, short: "a", help: "Show done ones too" } },
    },
    done: { help: "Mark an item as done", operands: { item: int } },
    tag: {
      help: "Change an item's tags",
      commands: {
        add: { help: "Add a tag", operands: { item: int, name: String } },
        clear: { help: "Remove all tags", operands: { item: int } },
      },
    },
    shell: { help: "Read commands from a prompt" },
  },
});

/** Each file is read once, so that it can be a pipe even for the many lines of a shell. */
const configFiles = new Map<string, unknown>();

/** The file's own keys, then its section for the command: { "file": "a", "list": { "all": true } }. */
function loadConfig(options: { config: string | undefined; command: string }): object | undefined {
  const { config: path } = options;
  if (path === undefined) return undefined;
  if (!configFiles.has(path)) configFiles.set(path, readJson(path, {}));
  const file = asObject(configFiles.get(path), path);
  const shared = Object.entries(file).filter(([key]) => !Object.hasOwn(spec.commands, key));
  const [name = ""] = options.command.split(" ");
  return { ...Object.fromEntries(shared), ...asObject(file[name] ?? {}, `"${name}" in ${path}`) };
}

function asObject(value: unknown, title: string): Record<string, unknown> {
  if (value?.constructor !== Object) throw new Error(`${title} must hold an object`);
  return value as Record<string, unknown>;
}

type Item = { text: string; done: boolean; tags: string[] };

function perform(args: Exclude<Args<typeof spec>, { command: "shell" }>): void {
  if (args.command === "list") {
    for (const [index, { text, done, tags }] of readItems(args.file).entries()) {
      const label = printable([text, ...tags].join(" #"));
      if (args.all || !done) console.log(`${index + 1}. [${done ? "x" : " "}] ${label}`);
    }
    return;
  }
  changeItems(args.file, (items) => {
    if (args.command === "add") items.push({ text: args.words.join(" "), done: false, tags: [] });
    else {
      const item = items[args.item - 1];
      if (!item) throw new UsageError(`there is no item ${args.item}`);
      if (args.command === "done") item.done = true;
      else item.tags = args.command === "tag add" ? [...item.tags, args.name] : [];
    }
  });
}

/**
 * Writes the changed list to a draft and renames that over the old one, so a failure loses nothing.
 * Only one run can create the draft, and it does so before it reads, so the draft is also a lock.
 */
function changeItems(file: string, change: (items: Item[]) => void): void {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error(`${file} is not a regular file`);
  if (old) fs.accessSync(file, fs.constants.W_OK); // A rename would replace even a read-only list.
  const path = followLinks(file);
  const draft = `${path}.draft`;
  const handle = openDraft(draft, old?.mode);
  try {
    const items = readItems(path);
    change(items);
    if (old) fs.chmodSync(draft, old.mode); // The umask may have taken some of it away.
    fs.writeFileSync(handle, `${JSON.stringify(items, null, 2)}\n`);
    fs.fsyncSync(handle);
    fs.renameSync(draft, path);
  } catch (error) {
    fs.rmSync(draft); // Not in `finally`: after the rename, a draft would be another run's.
    throw Object(error).code ? new Error(`cannot write ${file}: ${Object(error).message}`) : error;
  } finally {
    fs.closeSync(handle);
  }
}

/** The file that a symbolic link leads to, even if there is none yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const target = fs.readlinkSync(path);
  return followLinks(isAbsolute(target) ? target : `${dirname(path)}/${target}`);
}

function openDraft(draft: string, mode: number | undefined): number {
  try {
    return fs.openSync(draft, "wx", mode);
  } catch (error) {
    const { code, message } = Object(error);
    const busy = "another todo is saving, so try again; if none is running, delete the draft";
    throw new Error(`cannot write ${draft}: ${code === "EEXIST" ? busy : message}`);
  }
}

async function shell({ file, config }: Args<typeof spec>): Promise<void> {
  const inherited = [`--file=${file}`, ...(config === undefined ? [] : [`--config=${config}`])];
  const { isTTY } = process.stdin;
  const output = isTTY ? process.stderr : undefined;
  const lines = createInterface({ input: process.stdin, output, prompt: "todo> " });
  if (isTTY) lines.prompt();
  for await (const line of lines) {
    const hasWorked = answer(inherited, line);
    // A person at the prompt has seen the error, but a script sees only the status.
    if (isTTY) lines.prompt();
    else if (!hasWorked) process.exitCode = 1;
  }
}

/** Runs one line of the shell. Gives `false` if it failed. */
function answer(inherited: string[], line: string): boolean {
  try {
    // readline puts U+FFFD in place of bad bytes, and keeps a byte-order mark, which is trimmed.
    if (line.includes("\ufffd")) throw new Error("expected UTF-8 text");
    const words = split(line.trimStart());
    if (words.length === 0) return true;
    const result = tryParse(spec, { argv: [...inherited, ...words], config: loadConfig });
    if (result.kind === "print") process.stdout.write(result.text);
    else if (result.kind === "error") process.stderr.write(result.text);
    else if (result.args.command !== "shell") perform(result.args);
    return result.kind !== "error";
  } catch (error) {
    console.error(`todo: ${printable((error as Error).message)}`);
    return false;
  }
}

/** Escapes the characters that a terminal would obey. */
function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\p{Bidi_Control}]/gu, encodeURI);
}

function readItems(path: string): Item[] {
  const items = fs.existsSync(path) ? readJson(path, []) : [];
  const isItem = (item?: Item): boolean =>
    typeof item?.text === "string" && Array.isArray(item.tags);
  if (!Array.isArray(items) || !items.every(isItem)) throw new Error(`${path} is not a to-do list`);
  return items;
}

/** A file with nothing in it but white space holds the `empty` value. */
function readJson(path: string, empty: unknown): unknown {
  let bytes: Uint8Array | undefined;
  try {
    bytes = fs.readFileSync(path);
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return text.trim() === "" ? empty : JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    // The message of JSON.parse can quote the text, which may be secret. Only its position is kept.
    const place = / at position \d+( \(line \d+ column \d+\))?$/.exec(message)?.[0];
    const content = `expected valid JSON in UTF-8${place ? `, but it goes wrong${place}` : ""}`;
    throw new Error(`cannot read ${path}: ${bytes ? content : message}`);
  }
}

await run(spec, (args) => (args.command === "shell" ? shell(args) : perform(args)), {
  config: loadConfig,
});
