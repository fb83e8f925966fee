// A to-do list in a JSON file. Try: todo.ts add buy milk, todo.ts tag add 1 home, todo.ts shell
import { existsSync, readFileSync } from "node:fs";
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
import { replaceFile } from "./replace-file.mjs";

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
  const items = readItems(args.file);
  if (args.command === "list") {
    for (const [index, { text, done, tags }] of items.entries()) {
      const label = printable([text, ...tags].join(" #"));
      if (args.all || !done) console.log(`${index + 1}. [${done ? "x" : " "}] ${label}`);
    }
    return;
  }
  if (args.command === "add") items.push({ text: args.words.join(" "), done: false, tags: [] });
  else {
    const item = items[args.item - 1];
    if (!item) throw new UsageError(`there is no item ${args.item}`);
    if (args.command === "done") item.done = true;
    else item.tags = args.command === "tag add" ? [...item.tags, args.name] : [];
  }
  replaceFile(args.file, `${JSON.stringify(items, null, 2)}\n`);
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
  const items = existsSync(path) ? readJson(path, []) : [];
  const isItem = (item?: Item): boolean =>
    typeof item?.text === "string" && Array.isArray(item.tags);
  if (!Array.isArray(items) || !items.every(isItem)) throw new Error(`${path} is not a to-do list`);
  return items;
}

/** A file with nothing in it but white space holds the `empty` value. */
function readJson(path: string, empty: unknown): unknown {
  let bytes: Uint8Array | undefined;
  try {
    bytes = readFileSync(path);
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
