// A to-do list in a JSON file. Try: todo.ts add buy milk, todo.ts tag add 1 home, todo.ts shell
import { existsSync, readFileSync, writeFileSync } from "node:fs";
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

type Item = { text: string; done: boolean; tags: string[] };

/** A byte-order mark tells UTF-16, which Windows PowerShell writes. Other text must be UTF-8. */
function decoderFor(start: Uint8Array): (bytes?: Uint8Array, hasMore?: boolean) => string {
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[start[0] ?? 0] ?? "utf-8";
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes, hasMore = false) => {
    const text = decoder.decode(bytes, { stream: hasMore });
    if (text.includes("\0")) throw new Error("expected UTF-8, or UTF-16 with a byte-order mark");
    return text;
  };
}

/** A file with nothing in it but white space holds the `empty` value. */
function readJson(path: string, empty: unknown): unknown {
  try {
    const bytes = readFileSync(path);
    const text = decoderFor(bytes)(bytes);
    return text.trim() === "" ? empty : parseJson(text);
  } catch (error) {
    throw new Error(`cannot read ${path}: ${(error as Error).message}`);
  }
}

/** The message of JSON.parse can quote the text, which may be secret. Only its position is kept. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const place = / at position \d+( \(line \d+ column \d+\))?$/.exec((error as Error).message);
    throw new Error(`invalid JSON${place?.[0] ?? ""}`);
  }
}

function readItems(path: string): Item[] {
  const items = existsSync(path) ? readJson(path, []) : [];
  const isItem = (item?: Item): boolean =>
    typeof item?.text === "string" && Array.isArray(item.tags);
  if (!Array.isArray(items) || !items.every(isItem)) throw new Error(`${path} is not a to-do list`);
  return items;
}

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

function perform(args: Exclude<Args<typeof spec>, { command: "shell" }>): void {
  const items = readItems(args.file);
  if (args.command === "list") {
    for (const [index, { text, done, tags }] of items.entries()) {
      const labels = tags.map((tag) => ` #${tag}`).join("");
      if (args.all || !done) console.log(`${index + 1}. [${done ? "x" : " "}] ${text}${labels}`);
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
  writeFileSync(args.file, `${JSON.stringify(items, null, 2)}\n`);
}

function answer(inherited: string[], words: string[]): void {
  if (words.length === 0) return;
  const result = tryParse(spec, { argv: [...inherited, ...words], config: loadConfig });
  if (result.kind === "print") process.stdout.write(result.text);
  else if (result.kind === "error") process.stderr.write(result.text);
  else if (result.args.command !== "shell") perform(result.args);
}

async function* typedLines(): AsyncGenerator<string> {
  const lines = createInterface({ input: process.stdin, output: process.stderr, prompt: "todo> " });
  lines.prompt();
  for await (const line of lines) {
    yield line;
    lines.prompt();
  }
}

/** Not readline, which would put U+FFFD in place of bytes that are not UTF-8. */
async function* pipedLines(): AsyncGenerator<string> {
  let decode: ReturnType<typeof decoderFor> | undefined;
  let unfinished = "";
  try {
    for await (const bytes of process.stdin) {
      decode ??= decoderFor(bytes);
      const lines = (unfinished + decode(bytes, true)).split(/[\r\n]/);
      unfinished = lines.pop() ?? "";
      yield* lines;
    }
    yield unfinished + (decode?.() ?? "");
  } catch (error) {
    throw new Error(`cannot read the input: ${(error as Error).message}`);
  }
}

async function shell({ file, config }: Args<typeof spec>): Promise<void> {
  const inherited = [`--file=${file}`, ...(config === undefined ? [] : [`--config=${config}`])];
  for await (const line of process.stdin.isTTY ? typedLines() : pipedLines()) {
    try {
      answer(inherited, split(line));
    } catch (error) {
      console.error(`todo: ${(error as Error).message}`);
    }
  }
}

await run(spec, (args) => (args.command === "shell" ? shell(args) : perform(args)), {
  config: loadConfig,
});
