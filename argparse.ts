// argparse.ts 1.0.0: a command-line parser in one file, made to be copied.
// SPDX-License-Identifier: 0BSD
//
//   getopt(["-a", "-d", "e", "f"]); // Map { "-a" => [], "-d" => ["e", "f"] }
//   parse({ options: { port: 8080 }, operands: { file: String } }); // { port, file }, with --help
//
// --out x  --out=x  -o x  -ox  -o=x   an option with the value x; also --out:x, once declared
// -xvf a.tar                          a cluster: the first letter that takes a value takes the rest
// -list                               a declared name wins over a cluster
// -  -5  -.25                         values, unless a spec declares -5
// --                                  ends options; before it, options and operands mix freely
//
// Text is never trimmed, unquoted or guessed to be a number, and names are never abbreviated.

// ---- getopt: words become a Map -----------------------------------------------------------------

/** One mistake on a command line: its kind, and a message for the person who typed it. */
export interface Problem {
  code: "unknown-option" | "unknown-command" | "missing" | "unexpected" | "invalid";
  message: string;
}

/** The user's mistakes. The author's, in a spec, are a `TypeError` instead. */
export class UsageError extends Error {
  override name = "UsageError";
  /** The first 20 mistakes. A plain message makes one `invalid` problem. */
  declare readonly problems: Problem[];

  constructor(wrong: string | Problem[], options?: ErrorOptions) {
    const all: Problem[] = Array.isArray(wrong) ? wrong : [{ code: "invalid", message: wrong }];
    super(all.map((problem) => problem.message).join("\n"), options);
    this.problems = all;
  }
}

/** The words an option takes: so many, `"?"` an attached one, `"*"` any, `"+"` at least one. */
export type Arity = number | "?" | "*" | "+";
type Table = Readonly<Record<string, Arity>>;
/** The keys of the Map: `{ "--out|-o": 1 }` gives `"--out" | ""`. */
type MapKey<Spec> = Spec extends string ? string : FirstName<keyof Spec & string> | "";
type FirstName<Names> = Names extends `${infer First}|${string}` ? First : Names;
/** An option of `getopt`, and the key that its values go under. */
type TableOption = { key: string; arity: Arity };

const MAX_PROBLEMS = 20;
const MAX_SIZE = 1_000_000;
const OVER_LIMIT = "over the limit of 1,000,000 words or characters";

/**
 * Reads `argv` (default: the script's arguments) into a Map from each option to its values, with
 * operands under `""`. Without a spec, an option takes every word up to the next one. With an
 * option string (`"vo:c::"`) or a table (`{ "--out|-o": 1 }`) it is strict: see `UsageError`.
 */
export function getopt<const Spec extends string | Table = string>(
  argv?: readonly string[],
  spec?: Spec,
): Map<MapKey<Spec>, string[]>;
export function getopt(argv?: readonly string[], spec?: string | Table): Map<string, string[]> {
  const words = wordsOf(argv);
  if (isOverLimit(words)) throw new UsageError(OVER_LIMIT);
  if (spec === undefined) return collectFreely(words);
  if (typeof spec !== "string") return collectStrictly(words, compileTable(spec), false);
  return collectStrictly(words, compileOptionString(spec), spec.startsWith("+"));
}

function collectFreely(argv: readonly string[]): Map<string, string[]> {
  const found = new Map<string, string[]>();
  let optionsEnded = false;
  let openValues: string[] | undefined; // Those of the option that the next words belong to.
  for (const word of argv) {
    if (optionsEnded || !isOption(word)) {
      (openValues ?? valuesUnder(found, "")).push(word);
    } else if (word === "--") {
      optionsEnded = true;
      openValues = undefined;
    } else {
      const { flags, name, attached } = scanOption(word);
      for (const flag of flags) valuesUnder(found, flag);
      const values = valuesUnder(found, name);
      if (attached !== undefined) values.push(attached);
      openValues = attached === undefined ? values : undefined;
    }
  }
  return found;
}

function collectStrictly(
  argv: readonly string[],
  names: Map<string, TableOption>,
  operandEndsOptions: boolean,
): Map<string, string[]> {
  const scanner: Scanner = { argv, at: 0, names };
  const found = new Map<string, string[]>();
  const problems: Problem[] = [];
  let optionsEnded = false;
  while (scanner.at < argv.length && problems.length < MAX_PROBLEMS) {
    const word = argv[scanner.at++] as string;
    if (optionsEnded || !isOption(word, names)) {
      valuesUnder(found, "").push(word);
      if (operandEndsOptions) optionsEnded = true;
      continue;
    }
    if (word === "--") {
      optionsEnded = true;
      continue;
    }
    const { flags, name, attached } = scanOption(word, names);
    for (const flag of flags) valuesUnder(found, (names.get(flag) as TableOption).key);
    const option = names.get(name);
    if (option === undefined) {
      problems.push({ code: "unknown-option", message: describeUnknown(name, word) });
      continue;
    }
    const words = scanValues(scanner, option.arity, attached);
    if (!fitsArity(words, option.arity)) problems.push(arityProblem(name, option.arity));
    const values = found.get(option.key);
    if (values === undefined) found.set(option.key, words);
    else for (const value of words) values.push(value);
  }
  if (problems.length > 0) throw new UsageError(problems);
  return found;
}

function valuesUnder(found: Map<string, string[]>, key: string): string[] {
  let values = found.get(key);
  if (values === undefined) {
    values = [];
    found.set(key, values);
  }
  return values;
}

function compileTable(table: Table): Map<string, TableOption> {
  const names = new Map<string, TableOption>();
  for (const entry in table) {
    const arity = table[entry];
    if (!isArity(arity)) refuseEntry(entry, 'its arity must be a count of words, "?", "*" or "+"');
    const spellings = entry.split("|");
    const option = { key: spellings[0] as string, arity };
    for (const name of spellings) {
      if (!isName(name) || name.includes(" ")) refuseEntry(entry, 'write names as in "--out|-o"');
      const owner = names.get(name);
      if (owner !== undefined) refuseEntry(entry, `${name} is already a name of ${owner.key}`);
      names.set(name, option);
    }
  }
  return names;
}

function compileOptionString(spec: string): Map<string, TableOption> {
  if (spec.startsWith("-")) {
    refuseEntry(spec, 'a leading "-" is not supported; remove it, and find operands under ""');
  }
  if (spec.includes("W;")) {
    refuseEntry(spec, '"W;" is not supported; for long names, use a table such as { "--out": 1 }');
  }
  const names = new Map<string, TableOption>();
  // A leading "+" is a mode, and a leading ":" only silences the C library's messages.
  for (const [, letter, colons = ""] of spec.replace(/^\+?:?/, "").matchAll(/(.)(:*)/gsu)) {
    const key = `-${letter}`;
    if (letter === ":" || colons.length > 2) refuseEntry(spec, "a letter takes at most two colons");
    if (letter === "-") refuseEntry(spec, 'write letters without dashes, as in "vo:"');
    if (names.has(key)) refuseEntry(spec, `${key} is declared twice`);
    names.set(key, { key, arity: colons === "::" ? "?" : colons.length });
  }
  return names;
}

function isArity(value: unknown): value is Arity {
  if (typeof value === "number") return Number.isInteger(value) && value >= 0;
  return value === "?" || value === "*" || value === "+";
}

/** Whether an option could be typed under this name. */
function isName(name: string): boolean {
  return name[0] === "-" && name !== "--" && !name.includes("=");
}

function refuseEntry(entry: string, message: string): never {
  throw new TypeError(`getopt: ${quote(entry)}: ${message}`);
}

// ---- The scanner: what is an option, and which words are its values -----------------------------

/** The declared names. */
interface Names {
  get(name: string): { readonly arity: Arity } | undefined;
}

interface Scanner {
  readonly argv: readonly string[];
  /** The index of the next word. */
  at: number;
  readonly names: Names;
}

/** A word that holds options: `-xvfa.tar` has the flags -x and -v, then -f with "a.tar". */
interface Token {
  flags: string[];
  name: string;
  attached: string | undefined;
}

function isOption(word: string, names?: Names): boolean {
  if (word[0] !== "-" || word === "-") return false;
  const looksNegative = isDigit(word[1] === "." ? word[2] : word[1]);
  if (!looksNegative) return true;
  if (names === undefined) return false;
  if (names.get(wholeName(word, names) ?? word) !== undefined) return true;
  // Where ls declares -1, the word -1a is a cluster, but -10 is still a number.
  return Number.isNaN(Number(word)) && names.get(word.slice(0, 2)) !== undefined;
}

function scanOption(word: string, names?: Names): Token {
  const name = wholeName(word, names);
  if (name === undefined) return scanCluster(word, names);
  return { flags: [], name, attached: name === word ? undefined : word.slice(name.length + 1) };
}

/** The name in `-v`, `--out=x`, or a declared `-out:x`. Any other word is a cluster. */
function wholeName(word: string, names: Names | undefined): string | undefined {
  if (word.length === 2) return word;
  const name = textBefore("=", word);
  if (names !== undefined && name.includes(":") && names.get(name) === undefined) {
    const start = textBefore(":", name);
    const takesValue = (names.get(start)?.arity ?? 0) !== 0;
    // cut -d: means the value ":", so one letter is not enough.
    if (takesValue && [...start].length > 2) return start;
  }
  if (word[1] === "-") return name;
  return name.length > 2 && names?.get(name) !== undefined ? name : undefined;
}

/** With no names to say which letters are flags, a cluster goes on for as long as letters do. */
function scanCluster(word: string, names: Names | undefined): Token {
  const flags: string[] = [];
  for (let start = 1; ; ) {
    const isSurrogatePair = (word.codePointAt(start) as number) > 0xffff;
    const end = start + (isSurrogatePair ? 2 : 1);
    const name = `-${word.slice(start, end)}`;
    if (end === word.length) return { flags, name, attached: undefined };
    const next = word.charAt(end);
    if (next === "=") {
      // cut -d= means the value "=".
      return { flags, name, attached: end + 1 === word.length ? "=" : word.slice(end + 1) };
    }
    const goesOn = names === undefined ? isLetter(next) : names.get(name)?.arity === 0;
    if (!goesOn) return { flags, name, attached: word.slice(end) };
    flags.push(name);
    start = end;
  }
}

/** Takes the attached value and the words that the arity asks for, up to one that `stopsAt`. */
function scanValues<State extends Scanner>(
  scanner: State,
  arity: Arity,
  attached: string | undefined,
  stopsAt?: (scanner: State, word: string) => boolean,
): string[] {
  const values = attached === undefined ? [] : [attached];
  const isGreedy = (arity === "*" || arity === "+") && attached === undefined;
  const wanted = typeof arity === "number" ? arity : 0;
  while ((isGreedy || values.length < wanted) && scanner.at < scanner.argv.length) {
    const word = scanner.argv[scanner.at] as string;
    if (isGreedy && isOption(word, scanner.names)) break;
    if (stopsAt?.(scanner, word)) break;
    values.push(word);
    scanner.at++;
  }
  return values;
}

function fitsArity(values: readonly string[], arity: Arity): boolean {
  if (typeof arity === "number") return values.length === arity;
  return arity !== "+" || values.length > 0;
}

function isDigit(char: string | undefined): boolean {
  return char !== undefined && char >= "0" && char <= "9";
}

function isLetter(char: string): boolean {
  return (char >= "a" && char <= "z") || char.toLowerCase() !== char.toUpperCase();
}

/** The text up to the first separator, or all of it if there is none. */
function textBefore(separator: string, text: string): string {
  const end = text.indexOf(separator);
  return end < 0 ? text : text.slice(0, end);
}

// ---- The words: those given, or the script's own ------------------------------------------------

function wordsOf(argv: unknown): readonly string[] {
  if (argv === undefined) return scriptInvocation().words;
  if (!Array.isArray(argv)) {
    throw new TypeError('argv must be an array of words, as in getopt(["-o", "x"], spec)');
  }
  for (const word of argv) {
    if (typeof word !== "string") return Array.from(argv, toWord);
  }
  return argv;
}

function toWord(item: unknown, index: number): string {
  if (item !== undefined && item !== null) return String(item);
  throw new TypeError(`argv[${index}] is ${item}; leave it out, since argv holds only text`);
}

function isOverLimit(argv: readonly string[]): boolean {
  for (const word of argv) {
    if (word.length > MAX_SIZE) return true;
  }
  return argv.length > MAX_SIZE;
}

/** Where the runtimes keep their arguments. A bundler's `process` for browsers has only `argv`. */
interface ArgumentHost {
  process?: { argv?: string[]; execArgv?: string[]; chdir?: { disabled?: boolean } };
  Deno?: { args: string[] };
  Bun?: { main: string };
}

function scriptInvocation(): { path: string; words: string[] } {
  const { process, Deno, Bun } = globalThis as ArgumentHost;
  if (process?.argv === undefined) return { path: "", words: Deno?.args ?? [] };
  const path = process.argv[1] ?? "";
  // Under node -e there is no path before the words. A worker inherits the flag, but has a path.
  const isWorker = process.chdir?.disabled === true;
  const hasPath = isWorker || path === Bun?.main || !process.execArgv?.some(isEvalFlag);
  if (hasPath) return { path, words: process.argv.slice(2) };
  return { path: "", words: process.argv.slice(1) };
}

function isEvalFlag(word: string): boolean {
  return ["-e", "-p", "-pe", "--eval", "--print"].includes(textBefore("=", word));
}

// ---- Messages that getopt and parse share -------------------------------------------------------

function arityProblem(name: string, arity: Arity): Problem {
  if (arity === 0) return { code: "unexpected", message: `${name} takes no value` };
  const wanted = typeof arity === "number" && arity > 1 ? `${arity} values` : "a value";
  return { code: "missing", message: `${name} needs ${wanted}` };
}

function describeUnknown(name: string, word: string): string {
  const cluster = textBefore("=", word) === name ? "" : ` in ${quote(word)}`;
  return `unknown option ${quote(name)}${cluster}`;
}

/** A user's text, cut to 60 characters, in quotes. */
function quote(text: string): string {
  return printable(JSON.stringify(text.replace(/^(.{60}).+/su, "$1...")));
}

/** Escapes what a terminal would obey: direction marks, and controls but tab and newline. */
function printable(text: string): string {
  const controls = /[^\t\n -~\xa0-\uffff]/g;
  const directionMarks = /[\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
  return text.replace(controls, encodeURI).replace(directionMarks, encodeURI);
}

// ---- cut here: getopt needs nothing below this line ---------------------------------------------

// ---- Specs --------------------------------------------------------------------------------------

type Test = (text: string) => unknown;
const isArray = Array.isArray;
const lower = (text: string): string => text.toLowerCase();

const mistake = (key: string, message: string): never => {
  throw new TypeError(`${key}: ${message}`);
};

const addName = <T>(names: Map<string, T>, name: string, option: T, key: string): void => {
  if (names.has(name) || !isName(name)) mistake(key, `${name} is taken or malformed`);
  names.set(name, option);
};

/** A function that throws to reject its text, a synchronous Standard Schema, or `URL`. */
export type ValueType = ((text: string) => unknown) | Schema | (new (url: string) => Url);
type Url = { href: string };
type Schema<Outcome = unknown> = { "~standard": { validate(value: unknown): Outcome } };
type Tuple = readonly [ValueType, ValueType, ...ValueType[]];
type Shorthand = string | number | boolean | ValueType | Tuple;
type Entries = Readonly<Record<string, Parameter | Shorthand>>;
type Commands = Readonly<Record<string, Command>>;

/** An option or operand. A bare default is short for `{ default }`, a value type for `{ type }`. */
export interface Parameter {
  /** Reads the text; two or more take that many words. Default: that of `default`, or `String`. */
  type?: ValueType | Tuple;
  /** The value when none is given, or a function that is called only then. */
  default?: unknown;
  /** What help shows in place of the default. */
  defaultText?: string;
  /** Without this or a default, options and lists are optional and single operands required. */
  required?: boolean;
  /** A name with one dash, written without it: `"o"`. It lets an operand be given by name. */
  short?: string;
  /** More names, as typed: `["--in", "-list"]`. They let an operand be given by name. */
  aliases?: readonly string[];
  /** Collects a list, one value per occurrence; `[min, max]` bounds its length. */
  multiple?: boolean | readonly [min: number, max: number];
  /** Splits each value into trimmed parts, which add up to a list. */
  separator?: string | RegExp;
  /** Collects a list from all the words up to the next option or command. */
  greedy?: boolean;
  /** A flag that counts: `-vvv` adds 3 to the default, and `--no-verbose` resets it to 0. */
  count?: boolean;
  /** The value when none is attached, as in `--color`. The option never takes the next word. */
  bare?: unknown;
  /** Names that stand for a value: `{ "--prod": "production" }`. On a count, it is added. */
  shortcuts?: Readonly<Record<string, unknown>>;
  /** On the last operand: options end at the first operand, and the rest is kept verbatim. */
  rest?: boolean;
  /** The environment variable to fall back on. */
  env?: string;
  /** Prints the returned text and stops, like `--version`. A flag unless it has a `type`. */
  print?(spec: Command, value: unknown): string;
  /** The description in help and completion. */
  help?: string;
  /** The value's name in help: `"file"` shows as `<file>`. */
  placeholder?: string;
  /** The heading that help lists it under. */
  group?: string;
  /** Leaves it out of help, completion and suggestions. */
  hidden?: boolean;
}

/** A program, or one of its commands. */
export interface Command {
  /** The program's name in help and messages. Default: the script's file name. */
  name?: string;
  /** Adds `--version`, which prints this. */
  version?: string;
  /** The description. A list of commands shows its first line. */
  help?: string;
  /** Printed last in help, as written. */
  notes?: string;
  /** Parameters given by name: the key `dryRun` is `--dry-run`, and `x` is `-x`. */
  options?: Entries;
  /** Parameters given by position, in this order. */
  operands?: Entries;
  /** Nested commands. The result's `command` is the path taken, joined by spaces. */
  commands?: Commands;
  /** The key in `commands` to enter when the line names none. */
  defaultCommand?: string;
  /** More names for this command. */
  aliases?: readonly string[];
  /** Leaves this command out of help, completion and suggestions. */
  hidden?: boolean;
  /** Hands each word that holds an unknown option to the last operand, which must be a list. */
  keepUnknown?: boolean;
  /** Runs once all else is valid, and returns what is wrong, if anything. */
  check?(args: Record<string, unknown>, sources: Record<string, Source>): Verdict;
}

/** Where a value came from. Each source wins over those after it. */
export type Source = "argv" | "env" | "config" | "default";
type Verdict = string | readonly (string | undefined)[] | undefined;

/** What to read and how to print. Each field defaults to the host's. */
export interface Settings {
  /** The words to read, without the program's name. */
  argv?: readonly string[] | undefined;
  /** The environment variables. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /** A flat object of values to fall back on, by result key or its kebab-case. */
  config?: object | undefined;
  /** The width of help, in terminal cells. */
  width?: number | undefined;
  /** Whether help and errors are coloured. */
  color?: boolean | undefined;
}

// ---- Result types -------------------------------------------------------------------------------

/** What parsing with a spec gives: `Args<typeof spec>`. */
export type Args<Spec> = Flat<Walk<Spec, "">>;

/** What `tryParse` returns: the values, text for stdout, or text for stderr. */
export type Result<Values = Record<string, unknown>> =
  | { kind: "ok"; args: Values; sources: Sources<Values> }
  | { kind: "print"; text: string }
  | { kind: "error"; text: string; problems: Problem[] };

type None = Record<never, never>;
type Flat<T> = T extends unknown ? { [K in keyof T]: T[K] } : never;
type Field<T, Name> = T extends unknown ? Exclude<T[Name & keyof T], undefined | false> : never;
type If<T, Names, Then, Else> = [Field<T, Names>] extends [never] ? Else : Then;
type Part<Spec, Name> = If<Spec, Name, Field<Spec, Name>, None>;
type Keys<T> = T extends { command: infer Path } ? Exclude<keyof T, Literal<Path>> : keyof T;
type Literal<Path> = string extends Path ? never : "command";
type Sources<T> = Flat<Record<Keys<T>, Source>>;

/** What a value type gives. `Date` goes before functions, since `Date()` returns a string. */
type Output<T> = T extends DateConstructor ? Date : T extends Schema<infer R> ? Valid<R> : Call<T>;
type Valid<R> = R extends { value: infer Value; issues?: undefined } ? Value : never;
type Call<T> = T extends (text: string) => infer Value ? Value : Construct<T>;
type Construct<T> = T extends new (text: string) => infer Value ? Value : Outputs<T>;
type Outputs<T> = { -readonly [I in keyof T]: Output<T[I]> };

type Expand<E> = E extends ValueType | Tuple ? { type: E } : E extends object ? E : { default: E };
type Item<P> = P extends { type: infer T } ? Output<T> : If<P, "count", number, Implied<P>>;
type Implied<P> = P extends { default: number } ? number : P extends Flag ? boolean : string;
type Flag = { type: BooleanConstructor } | { default: boolean } | { print: unknown; type?: never };
type ListField = "multiple" | "separator" | "greedy" | "rest";
type Given<P> = If<P, ListField, Item<P>[], Item<P>>;
type Filled<P, Sure> = P extends Sure | { required: true } | { default: None } ? never : undefined;
type Absent<P, Sure> = P extends { default: () => infer Value }
  ? Extract<Value, undefined>
  : Filled<P, Sure>;
type Value<P, Sure> = If<P, ListField | "count", Given<P>, Given<P> | Absent<P, Sure>>;
/** `Sure` matches the parameters that always have a value, even with no default. */
type Values<E, Sure> = { -readonly [K in keyof E]-?: Value<Expand<E[K]>, Sure> };

/** One member for each path through the commands. */
type Walk<Spec, Path extends string> = Values<Part<Spec, "options">, Flag> &
  Values<Part<Spec, "operands">, object & { required?: true }> &
  (string extends keyof Part<Spec, "commands"> ? unknown : Below<Part<Spec, "commands">, Path>);
type Below<C, Path extends string> = [keyof C] extends [never]
  ? Record<Path extends "" ? never : "command", Path extends ` ${infer Words}` ? Words : never>
  : { [K in keyof C]: Walk<C[K], `${Path} ${K & (string | number)}`> }[keyof C];

/** Makes the compiler point at each field of `T` that is unknown or breaks its rule. */
type Obeys<T, Rules> = { [F in keyof T]: F extends keyof Rules ? Fits<T[F], Rules[F]> : never };
type Fits<T, Rule> = [T] extends [Rule | undefined] ? unknown : { expected: Rule };
type Frozen<T> = T extends readonly unknown[] ? { readonly [I in keyof T]: Frozen<T[I]> } : T;
type Rules<T> = Record<Exclude<keyof Parameter, "default" | "bare" | "shortcuts">, unknown> & {
  default: T | (() => T | undefined);
  bare: T;
  shortcuts: Record<string, T>;
};
type CheckedEntries<E> = {
  [K in keyof E]: E[K] extends Shorthand ? unknown : Obeys<E[K], Rules<Frozen<Given<E[K]>>>>;
};
type CheckedCommand<S> = Obeys<S, Record<keyof Command, unknown>> & {
  options?: CheckedEntries<Field<S, "options">>;
  operands?: CheckedEntries<Field<S, "operands">>;
  commands?: CheckedCommands<Field<S, "commands">>;
};
type CheckedCommands<C> = { [K in keyof C]: CheckedCommand<C[K]> };

/** A command as it is inferred. Three type parameters let `check` and handlers be typed too. */
interface Inferred<O, P, C> extends Omit<Command, keyof Parts<O, P, C> | "check"> {
  options?: O & Entries & NoInfer<CheckedEntries<O>>;
  operands?: P & Entries & NoInfer<CheckedEntries<P>>;
  commands?: C & Commands & NoInfer<CheckedCommands<C>>;
  check?(args: Parsed<O, P, C>, sources: Sources<Parsed<O, P, C>>): Verdict;
}
type Parts<O, P, C> = { options: O; operands: P; commands: C };
type Parsed<O, P, C> = Args<NoInfer<Parts<O, P, C>>>;
type Handler<A> = (args: A) => unknown;
type Handlers<A> = { [K in Field<A, "command"> & string]: Handler<Extract<A, { command: K }>> };

/** Returns its argument, keeping the literal types of a spec that is held in a variable. */
export function command<const O = None, const P = None, const C = None>(
  spec: Inferred<O, P, C>,
): NoInfer<Omit<Command, keyof Parts<O, P, C>> & Parts<O, P, C>> {
  return spec as never;
}

// ---- Value types --------------------------------------------------------------------------------

/** A value type that also describes itself to help and completion. */
export type Reader<T = unknown> = ((text: string) => T) & {
  /** The value's name in help. */
  placeholder?: string;
  /** The only words that it accepts. */
  choices?: readonly string[];
  /** Writes a value as a user would type it, or gives `undefined` if it is not of this type. */
  format?: Format;
};
type Format = (value: unknown) => string | undefined;

const trim = (text: string): string => text.trim();

const reader = <T>(placeholder: string, format: Format, read: Reader<T>): Reader<T> => {
  read.placeholder = placeholder;
  read.format = format;
  return read;
};

/** A value type whose values are all of one `typeof` kind, and are written as they print. */
const plain = <T>(placeholder: string, kind: string, read: Reader<T>): Reader<T> =>
  reader(placeholder, (value) => (typeof value === kind ? `${value}` : undefined), read);

/** The built-in messages never hold the text, which may be a secret from the environment. */
const reject = (message: string): never => {
  throw new Error(message);
};
const expect = (what: string): never => reject(`expected ${what}`);

/** A numeral's sign and digits, less the underscores between them. Anything else gives "?". */
const numeral = (text: string): [sign: number, digits: string] => {
  const bare = trim(text).replace(/(?<=[\da-f])_(?=[\da-f])/gi, "");
  return [bare[0] === "-" ? -1 : 1, /^[+-]?(?!0[bo])([\d.].*)$/i.exec(bare)?.[1] ?? "?"];
};

const readNumber = (text: string, kind = "a number"): number => {
  const [sign, digits] = numeral(text);
  return +digits < Infinity ? sign * +digits : expect(kind);
};

const readBigInt = (text: string): bigint => {
  const [sign, digits] = numeral(text);
  return /^(0x[\da-f]+|\d+)$/i.test(digits) ? BigInt(sign) * BigInt(digits) : expect("an integer");
};

const readDate = (text: string): Date => {
  const dashed = trim(text).replace(/\//g, "-");
  const [, day, time = "", zone = ""] =
    /^(\d{4}-\d\d-\d\d)(?!-)(?:[T ](\d\d:[\d:.]+))? ?(Z|[+-]\d\d:?\d\d)?$/i.exec(dashed) ??
    expect("a date, YYYY-MM-DD [hh:mm]");
  const clock = `${day}T${time || "00:00"}`;
  const date = new Date(clock + zone);
  // Date turns February 30, or the hour that daylight saving skips, into some other time.
  const seen = zone ? date.toJSON() && new Date(`${clock}Z`).toJSON() : localTime(date);
  return seen?.startsWith(`${day}T${time.slice(0, 5)}`) ? date : reject("no such date");
};

const localTime = (date: Date): string => new Date(+date - date.getTimezoneOffset() * 6e4).toJSON();
const formatDate: Format = (date) =>
  date instanceof Date ? localTime(date)?.replace(/(T00:00:00)?(\.000)?Z/, "") : undefined;

const readUrl = (text: string): Url =>
  host.URL.canParse(text) ? new host.URL(text) : expect("an absolute URL");

const string = /* @__PURE__ */ plain("string", "string", (text) => text);

/** A safe integer: `42`, `-0x10`, `1_000`. */
export const int: Reader<number> = /* @__PURE__ */ plain("int", "number", (text) => {
  const value = readNumber(text, "an integer") || 0;
  if (value % 1) expect("an integer");
  return Math.abs(value) < 2 ** 53 ? value : reject("too large");
});

/** One of the words true/false, yes/no, on/off or 1/0. For a flag, use `Boolean`. */
export const bool: Reader<boolean> = /* @__PURE__ */ plain("bool", "boolean", (text) => {
  const match = /^((true|yes|on|1)|false|no|off|0)$/i.exec(trim(text));
  return match ? !!match[2] : expect("true or false");
});

const UNITS = { w: 604_800_000, d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };

const readDuration = (text: string): number => {
  const part =
    /([\d.]+)\s*(ms|[wdhms]|(week|day|h(ou)?r|min(ute)?|(milli)?sec(ond)?)s?)(?![a-z])\s*/gy;
  // A lone M could be a month as well as a minute.
  let total = /M(?![A-Za-z])|^\s*$/.test(text) ? NaN : 0;
  const rest = lower(trim(text)).replace(part, (_, amount: string, unit: string) => {
    total += +amount * UNITS[(/^(ms|mil)/.test(unit) ? "ms" : unit[0]) as "s"];
    return "";
  });
  // Without rounding, 1.1h is 3960000.0000000005.
  if ((!rest && total < 1e15) || trim(text) === "0") return +total.toPrecision(15);
  return expect("a duration with a unit: ms, s, m, h, d or w");
};

const formatDuration: Format = (value) => {
  if (typeof value !== "number") return undefined;
  const [unit, size] = Object.entries(UNITS).find((each) => value % each[1] === 0) ?? ["ms", 1];
  return value && value < Infinity ? value / size + unit : `${value}`;
};

/** A length of time, in milliseconds: `500ms`, `1h30m`, `5 seconds`. */
export const duration = /* @__PURE__ */ reader("duration", formatDuration, readDuration);

/** One of these names, or the value that a name maps to. Case matters only between two names. */
export function oneOf<const T extends readonly (string | number)[] | Record<string, unknown>>(
  given: T,
): Reader<T extends readonly unknown[] ? T[number] : T[keyof T]> {
  const values = Object.values(given);
  const names = isArray(given) ? given.map(String) : Object.keys(given);
  const read: Reader = (text) => {
    const isAlike = (name: string): boolean => lower(name) === lower(trim(text));
    const alike = names.includes(text) ? [text] : names.filter(isAlike);
    if (alike.length !== 1) expect(`one of ${names.join(", ")}`);
    return values[names.indexOf(alike[0] as string)];
  };
  read.choices = names;
  return reader("choice", (value) => names[values.indexOf(value)], read) as never;
}

/** `key=value`, split at the first `=`, as `[key, value]`. A list of them feeds `new Map()`. */
export function pair<K extends ValueType = Reader<string>, V extends ValueType = Reader<string>>(
  key?: K,
  value?: V,
): Reader<[Output<K>, Output<V>]> {
  const types = [toReader(key ?? String, "pair"), toReader(value ?? String, "pair")] as const;
  const format: Format = (both) => (isArray(both) ? formatAll(types, both)?.join("=") : undefined);
  return reader("key=value", format, (text) => {
    const name = textBefore("=", text);
    if (name === text) expect("key=value");
    return [types[0](trim(name)), types[1](text.slice(name.length + 1))] as never;
  });
}

/** The values of `type` that pass `test`. The rest are refused with `message`. */
export function refine<T extends ValueType>(
  type: T,
  test: (value: Output<T>) => boolean,
  message: string,
): Reader<Output<T>> {
  const inner = toReader(type, "refine") as Reader<Output<T>>;
  const accept = (value: Output<T>): Output<T> => (test(value) ? value : reject(message));
  return Object.assign((text: string) => accept(inner(text)), inner);
}

const toReader = (type: unknown, key: string): Reader => {
  if (type === String) return string;
  if (type === Boolean) return bool;
  if (type === Number) return plain("number", "number", readNumber);
  if (type === BigInt) return plain("int", "bigint", readBigInt);
  if (type === Date) return reader("date", formatDate, readDate);
  if (type === host.URL) return plain("url", "object", readUrl);
  if (!isSchema(type))
    return typeof type === "function" ? (type as Reader) : mistake(key, "bad type");
  return (text) => {
    const outcome = type["~standard"].validate(text) as { value?: unknown; issues?: Error[] };
    // Caught where the parameter's key is known, and reported as the author's mistake.
    if (outcome instanceof Promise) throw outcome;
    return outcome.issues ? reject(outcome.issues.map(messageOf).join("; ")) : outcome.value;
  };
};

const isSchema = (type: unknown): type is Schema => !!(type as Schema)?.["~standard"];
const messageOf = (error: unknown): string => (error as Error)?.message || `${error}`;

/** Values as the words that give them, or `undefined` if the types, in turn, never could. */
const formatAll = (types: readonly Reader[], values: unknown[]): string[] | undefined => {
  const words = values.map((value, at) => (types[at % types.length]?.format ?? formatAny)(value));
  return words.includes(undefined) ? undefined : (words as string[]);
};
/** Nothing is known about how a custom type's objects are typed. */
const formatAny: Format = (value) => (Object(value) === value ? "" : `${value}`);

// ---- Compiling: a spec becomes scopes and slots, made anew for each call ------------------------

/** A command, and the words that the line has given it. */
interface Scope {
  spec: Command;
  name: string;
  parent: Scope | undefined;
  children: Scope[];
  /** Its default command. */
  implied?: Scope;
  operands: Slot[];
  /** Its last operand, if that takes the rest of the line. */
  rest?: Slot;
  /** These three include the parents', and the last one the automatic names too. */
  slots: Slot[];
  names: Map<string, Option>;
  all?: Map<string, Option>;
  /** Indexes into argv: of its operands, and of the unknown options that it keeps. */
  words: number[];
  kept?: number[];
}

/** A parameter, and what it has been given. */
interface Slot {
  key: string;
  spec: Parameter;
  /** Its name in messages: `--port` or `<file>`. */
  label: string;
  flag: boolean;
  list: boolean;
  /** One type for each word of a tuple, and one value for each word read. */
  types: Reader[];
  values: unknown[];
  required: boolean;
  /** How many values it must have and may have, once given. */
  min: number;
  max: number;
  from?: Source;
  config?: Outside;
  /** Whether a problem already speaks of it. */
  failed?: boolean;
}

/** What a name stands for. Only a shortcut, such as `--prod` or `--no-color`, has a preset. */
type Option = { slot: Slot; arity: Arity; preset?: unknown };
type Maybe<T> = T | false | null | undefined;
type Outside = [source: Source, label: string, value: unknown];

// Node, Deno and Bun run scripts without checking their types, so a misspelt field is caught here.
const COMMAND_FIELDS = /* @__PURE__ */ `name version help notes options operands commands
defaultCommand aliases hidden keepUnknown check`.split(/\s/);
const PARAMETER_FIELDS = /* @__PURE__ */ `type default defaultText required short aliases multiple
separator greedy count bare shortcuts rest env print help placeholder group hidden`.split(/\s/);

const TAKEN = "declared twice";

const checkFields = (key: string, record: object, fields: string[]): void => {
  for (const field in record) if (!fields.includes(field)) mistake(key, `unknown field ${field}`);
};

/** `dryRun` is `dry-run`, and `baseURL` is `base-url`. One letter keeps its case. */
const kebab = (key: string): string =>
  key[1] && key !== lower(key)
    ? lower(key.replace(/[a-z\d](?=[A-Z])|[A-Z](?=[A-Z](?!s$)[a-z])/g, "$&-"))
    : key;

const compile = (spec: Command, name = "spec", parent?: Scope): Scope => {
  checkFields(name, spec, COMMAND_FIELDS);
  const { options, operands, commands, defaultCommand } = spec;
  const slots = parent ? [...parent.slots] : [];
  const names = new Map(parent?.names);
  const scope: Scope = { spec, name, parent, slots, names, operands: [], children: [], words: [] };
  for (const key in options) addSlot(scope, key, expand(options[key]), false);
  for (const key in operands) addSlot(scope, key, expand(operands[key]), true);
  if (spec.keepUnknown) {
    scope.kept = scope.operands.at(-1)?.list ? [] : mistake(name, "keepUnknown needs a list");
  }
  for (const key in commands) {
    const child = compile(commands[key] as Command, key, scope);
    if (namesOf(child).some((each) => childOf(scope, each))) mistake(key, TAKEN);
    scope.children.push(child);
  }
  if (defaultCommand) scope.implied = commandAt(scope, defaultCommand);
  return scope;
};

/** Turns a shorthand into the parameter that it stands for. */
const expand = (entry: unknown): Parameter => {
  const isType = typeof entry === "function" || isArray(entry) || isSchema(entry);
  if (isType) return { type: entry as never };
  return typeof entry !== "object" || entry instanceof Date ? { default: entry } : (entry as None);
};

const impliedType = ({ count, default: value, print }: Parameter): ValueType => {
  if (typeof value === "boolean" || print) return Boolean;
  return count ? int : typeof value === "number" ? Number : String;
};

const addSlot = (scope: Scope, key: string, spec: Parameter, operand: boolean): void => {
  checkFields(key, spec, PARAMETER_FIELDS);
  const { type = impliedType(spec), multiple } = spec;
  const types = isArray(type) ? type.map((each) => toReader(each, key)) : [toReader(type, key)];
  if (isArray(type) && !type[1]) mistake(key, "for a list, use multiple");
  const list = !!(multiple || spec.separator || spec.greedy || spec.rest);
  const [least, most] = isArray(multiple) ? multiple : [0, list ? Infinity : 1];
  const required = spec.required ?? (spec.default === undefined && (list ? least > 0 : operand));
  const min = (least || +(!list || required)) * types.length;
  const max = most * types.length;
  const name = kebab(key);
  const label = operand ? `<${spec.placeholder ?? name}>` : (key[1] ? "--" : "-") + name;
  const flag = !!spec.count || (type === Boolean && !operand);
  const slot: Slot = { key, spec, label, flag, list, types, values: [], required, min, max };
  if (spec.default !== undefined) checkDefault(slot, spec.default);
  if (scope.rest || (spec.rest && !operand)) mistake((scope.rest ?? slot).key, "rest must be last");
  if (spec.rest) scope.rest = slot;
  const reserved = key === "command" && (scope.parent || scope.spec.commands);
  if (reserved || scope.slots.some((other) => other.key === key)) mistake(key, TAKEN);
  addNames(scope, slot, operand);
  scope.slots.push(slot);
  if (operand) scope.operands.push(slot);
};

const checkDefault = (slot: Slot, value: unknown): void => {
  if (slot.required) mistake(slot.key, "required with a default");
  const words = formatValue(slot, value);
  const fits = words && !(words.length % slot.types.length) && (!slot.list || isArray(value));
  if (!fits && typeof value !== "function") mistake(slot.key, "impossible default");
};

const addNames = ({ names }: Scope, slot: Slot, operand: boolean): void => {
  const { key, spec, label } = slot;
  const { short, shortcuts, bare } = spec;
  const arity = bare !== undefined ? "?" : spec.greedy ? "*" : slot.flag ? 0 : slot.types.length;
  const option: Option = { slot, arity };
  if (short) addName(names, short[0] === "-" ? short : `-${short}`, option, key);
  if (!operand) addName(names, label, option, key);
  for (const alias of spec.aliases ?? []) addName(names, alias, option, key);
  for (const name in shortcuts)
    addName(names, name, { slot, arity: 0, preset: shortcuts[name] }, key);
};

/** A list or tuple as one value for each of its words. */
const flatten = ({ list, types }: Slot, value: unknown): unknown[] =>
  isArray(value) ? [value].flat(+list + +!!types[1]) : [value];
const formatValue = (slot: Slot, value: unknown): string[] | undefined =>
  formatAll(slot.types, flatten(slot, value));

// ---- Looking names up ---------------------------------------------------------------------------

/** A flag that prints. What it prints depends on the line, so `interpret` fills that in. */
const HELP = { short: "h", help: "Show this help", print: String };

/** The scopes from the root down to this one. */
const lineage = (scope?: Scope): Scope[] => (scope ? [...lineage(scope.parent), scope] : []);
/** Where a line ends up if it names no further command. */
const innermost = (scope: Scope): Scope => (scope.implied ? innermost(scope.implied) : scope);
const isShown = ({ spec }: Scope | Slot): boolean => !spec.hidden;
const namesOf = ({ name, spec }: Scope): string[] => [name, ...(spec.aliases ?? [])];
const childOf = (scope: Scope, name: string): Scope | undefined =>
  scope.children.find((child) => namesOf(child).includes(name));
const commandAt = (scope: Scope, name: string): Scope =>
  childOf(scope, name) ?? mistake(name, "no such command");

/** Whether the option has a --no- form. */
const isSwitch = ({ slot, preset }: Option): boolean =>
  slot.flag && preset === undefined && !slot.spec.print;

/** The declared names in scope, the default command's too, then the automatic ones left free. */
const allNames = (scope: Scope): Map<string, Option> => {
  const { names } = innermost(scope);
  const version = lineage(scope).reduce((found, { spec }) => spec.version ?? found, "");
  const extra = version && { version: { help: "Show version", print: () => version } };
  const automatic = compile({ options: { help: HELP, ...extra } }).names;
  for (const [name, option] of names) {
    if (!isSwitch(option)) continue;
    automatic.set(name.replace(/--?/, "--no-"), { ...option, arity: 0, preset: false });
  }
  scope.all = new Map([...names, ...automatic, ...names]);
  return scope.all;
};

const findOption = (scope: Scope, name: string): Option | undefined =>
  innermost(scope).names.get(name) ??
  (/^-h$|^--(he|ve|no)/.test(name) ? (scope.all ?? allNames(scope)).get(name) : undefined);

const shownNames = (scope: Scope): [string, Option][] =>
  [...allNames(scope)].filter(([, { slot }]) => isShown(slot));

/** The name that is fewest edits from the word, else one that begins with it. */
const suggest = (word: string, names: string[]): string => {
  const simplify = (text: string): string => lower(text).replace(/[-_]/g, "");
  const typed = simplify(word);
  for (let edits = 0; edits < 3 && edits <= typed.length / 3; edits++) {
    const near = names.find((name) => isWithin(edits, typed, simplify(name)));
    if (near) return near;
  }
  return names.find((name) => typed[1] && simplify(name).startsWith(typed)) ?? "";
};

/** An edit adds, drops or changes a character, or swaps two neighbours. */
const isWithin = (edits: number, a: string, b: string): boolean => {
  const skip = (x: number, y: number, left = edits - 1) => isWithin(left, a.slice(x), b.slice(y));
  if (a === b || !edits) return a === b;
  if (a[0] === b[0]) return skip(1, 1, edits);
  return skip(1, 1) || skip(1, 0) || skip(0, 1) || (a[0] === b[1] && a[1] === b[0] && skip(2, 2));
};

const hint = (guess: string): string => guess && `; did you mean ${guess}?`;

// ---- Reading: each word goes to an option, a command or a command's operands --------------------

/** One command line, while it is read. */
interface Line extends Scanner {
  argv: readonly string[];
  find(name: string): Option | undefined;
  env: Settings["env"];
  /** The command that words now go to, and the last one that the line named. */
  scope: Scope;
  named: Scope;
  problems: Problem[];
  /** What ended the options: a `--`, or the first operand of a command with `rest`. */
  ended?: "--" | "rest";
  /** Set by a wrong command, after which only help and the like still count. */
  lost?: boolean;
  /** The option that prints and stops. */
  printer?: Slot;
}

const isFull = (line: Line): boolean => line.lost || line.problems.length >= MAX_PROBLEMS;

const report = (line: Line, code: Problem["code"], message: string, slot?: Slot): void => {
  if (slot) slot.failed = true;
  if (!isFull(line)) line.problems.push({ code, message: printable(message) });
};

const readWord = (line: Line, word: string): void => {
  const meant = !line.ended && withRightDashes(line, word);
  if (meant) reportUnknown(line, word, `wrong dashes in ${quote(word)}`, meant);
  else if (line.ended || !isOption(word, line.names)) readOperand(line, word);
  else if (word === "--") line.ended = word;
  else readOption(line, word);
};

/** The name meant by -output, which is not -o utput, or by —force from a word processor. */
const withRightDashes = ({ find }: Line, word: string): Maybe<string> => {
  const match = /^(?!--)[-‐-―−]{1,2}([^=:]+)/.exec(word);
  return match && !find(match[0]) && [`--${match[1]}`, `-${match[1]}`].find(find);
};

const readOption = (line: Line, word: string): void => {
  const { scope, find } = line;
  const { flags, name, attached } = scanOption(word, line.names);
  const keeper = scope.kept ? scope : innermost(scope);
  if (keeper.kept && !find(name)) {
    line.scope = keeper;
    keeper.kept.push(line.at - 1);
    return;
  }
  for (const flag of flags) useOption(line, flag);
  if (find(name)) useOption(line, name, attached);
  else if (!isFull(line)) {
    const names = shownNames(scope).map(([each]) => each);
    reportUnknown(line, word, describeUnknown(name, word), suggest(textBefore("=", word), names));
  }
};

/** Whether taking this word as a value would be a misreading, as in --out --force. */
const isNoValue = (line: Line, word: string): unknown => {
  if (!isOption(word, line.names)) return withRightDashes(line, word);
  const { name, attached } = scanOption(word, line.names);
  // In --sort -date, the last word is not -d with the value "ate". Nor is "--a --b" one option.
  const declared = line.find(name) && !(attached && /^-[a-z]+$/i.test(word));
  return declared || /^--(?!-|.* -)[^\s=]*(=|$)/.test(word);
};

const useOption = (line: Line, name: string, attached?: string): void => {
  const option = line.find(name) as Option;
  const { slot, arity } = option;
  const { spec } = slot;
  // An option of the default command enters that command.
  while (line.scope.implied && !spec.print && !line.scope.slots.includes(slot)) {
    line.scope = line.scope.implied;
  }
  const stop: Test = (word) => isNoValue(line, word) || (arity === "*" && findCommand(line, word));
  const words = scanValues(line, arity, attached, (_, word) => Boolean(stop(word)));
  const problem =
    (spec.count || !isSwitch(option)) &&
    !fitsArity(words, arity) &&
    arityProblem(name, arity).message;
  if (spec === HELP || (spec.print && !line.printer)) line.printer = slot;
  if (problem) {
    const next = !words.length && line.argv[line.at];
    const advice = next ? hint(`${name}=${quote(next).slice(1, -1)}`) : "";
    report(line, arity ? "missing" : "unexpected", problem + advice, slot);
    return;
  }
  const { bare = true } = spec;
  const { preset = bare } = option;
  // A count adds its preset, where true is 1, and false starts again from 0.
  const step = +(preset as number);
  const value = spec.count ? step && step + (result(slot) as number) : copy(preset);
  if (!slot.list) slot.values = [];
  slot.from = "argv";
  for (const word of words) give(line, slot, word, name);
  if (!words.length && arity !== "*") slot.values.push(...flatten(slot, value));
};

/** Reports an option, and excuses both the one that it probably meant and the word after it. */
const reportUnknown = (line: Line, word: string, message: string, guess: string): void => {
  const { slot, arity } = line.find(guess) ?? {};
  const wanted = arity !== "?" && arity;
  report(line, "unknown-option", message + hint(guess), slot);
  // Without its first operand, a wrapped program's options would be taken for ours.
  if (word.includes("=") || (!wanted && line.scope.rest)) return;
  const stop: Test = (next) => isOption(next, line.names) || findCommand(line, next);
  if (!scanValues(line, wanted || 1, undefined, (_, next) => Boolean(stop(next))).length || wanted)
    return;
  // The word may have been an operand, so there is no telling which the others are.
  for (const each of innermost(line.scope).slots) each.failed ||= each.label[0] === "<";
};

/** The command that the word names here, or that it would have named before a default's option. */
const findCommand = (line: Line, word: string): Maybe<Scope> => {
  const { scope, named } = line;
  const count = scope.words.length;
  const loose = scope.implied || scope.operands[0] ? word : kebab(word).replace(/_/g, "-");
  const ready = count >= needed(line, scope.operands, count);
  const child = ready && (childOf(scope, word) ?? childOf(scope, loose));
  return child || (scope !== named && !count && childOf(named, word));
};

const readOperand = (line: Line, word: string): void => {
  const { scope, named, ended } = line;
  const { operands, words, implied } = scope;
  // After --, a command's name is an operand of the default command, if there is one.
  const child = named.children[0] && !(ended && named.implied) && findCommand(line, word);
  if (line.lost) return;
  if (child && child.parent === scope) line.scope = line.named = child;
  else if (child) lose(line, "unexpected", `put the command ${quote(word)} first`);
  else if (ended === "rest" && word === "--" && words.length <= room(operands.slice(0, -1))) {
    line.ended = word;
  } else if (!scope.children[0] || words.length < room(operands)) {
    words.push(line.at - 1);
    if (scope.rest) line.ended ??= "rest";
  } else if (implied) {
    line.scope = implied;
    readOperand(line, word);
  } else if (word === "help" && !operands[0]) useOption(line, "--help");
  else lose(line, "unknown-command", `unknown command ${quote(word)}${commandHint(scope, word)}`);
};

const lose = (line: Line, code: Problem["code"], message: string): void => {
  report(line, code, message);
  line.lost = true;
};

const commandHint = (scope: Scope, word: string): string => {
  const names = scope.children.filter(isShown).flatMap(namesOf);
  return hint(suggest(word, names)) || ` (commands: ${names.join(", ")})`;
};
// ---- Binding: words, variables and config become values -----------------------------------------

/** Reads a word into a slot. On `trial`, a word that its type rejects is handed back instead. */
const give = (line: Line, slot: Slot, word: string, label: string, trial?: boolean): boolean => {
  const { types, values, from = "argv" } = slot;
  for (const text of separate(word, slot.spec.separator)) {
    try {
      // Throwing is slow, so a million bad words are not all tried.
      values.push(slot.failed && isFull(line) ? text : types[values.length % types.length]?.(text));
    } catch (error) {
      if (error instanceof Promise) mistake(slot.key, "async schema");
      if (trial) return false;
      const got = from === "argv" ? `, got ${quote(text)}` : "";
      report(line, "invalid", `${label}: ${messageOf(error)}${got}`, slot);
      values.push(text);
    }
    trial = false;
  }
  slot.from = from;
  return true;
};

const separate = (word: string, separator?: string | RegExp): string[] => {
  if (!separator) return [word];
  // After each part, split() returns one item for each group of a RegExp. A string has none.
  const empty = RegExp(`|${(separator as RegExp).source}`, (separator as RegExp).flags).exec("");
  const items = trim(word) ? trim(word).split(separator) : [];
  return items.filter((_, at) => !(at % (empty as string[]).length)).map(trim);
};

/** A slot's value in the result: what it was given, else its default. */
const result = ({ spec, values, types, list, flag, from }: Slot): unknown => {
  if (!from) {
    const value = typeof spec.default === "function" ? spec.default() : copy(spec.default);
    return value ?? (list ? [] : spec.count ? 0 : flag ? false : value);
  }
  const size = types.length;
  const tuple = (_: unknown, at: number) => (at % size ? [] : [values.slice(at, at + size)]);
  const items = size > 1 ? values.flatMap(tuple) : values;
  return list ? items : items[0];
};

/** Keeps a caller who changes a result from changing the spec. */
const copy = (value: unknown): unknown => (isArray(value) ? value.map(copy) : value);

/** How many words these operands have room for. */
const room = (operands: Slot[]): number =>
  operands.reduce((sum, slot) => sum + (slot.from ? 0 : slot.max), 0);

/** How many words these operands must have. Env and config are asked only where `have` runs out. */
const needed = (line: Line, operands: Slot[], have: number): number =>
  operands.reduce((sum, slot) => {
    const open = slot.required && !slot.from && !slot.failed;
    return open && (sum + slot.min <= have || !findOutside(line, slot)) ? sum + slot.min : sum;
  }, 0);

/** Shares the words out in order. Each operand leaves enough for the required ones after it. */
const fillOperands = (line: Line, { operands, words, kept }: Scope): void => {
  const text = (index?: number): string => line.argv[index as number] as string;
  operands.forEach((slot, index) => {
    const later = operands.slice(index + 1);
    if (kept && !later[0]) words = words.concat(kept).sort((a, b) => a - b);
    const size = slot.types.length;
    const spare = words.length - needed(line, later, words.length - slot.max);
    const least = needed(line, [slot], spare);
    const share = later[0] ? Math.max(least, spare - (spare % size)) : spare;
    const most = Math.min(share, room([slot]), words.length);
    // A list with another after it stops at the first word that its type rejects.
    const yields = slot.list && later.some((other) => other.list);
    // After a word in doubt, the others may be in the wrong places, so they are not read.
    let at = slot.failed && operands[1] ? most : 0;
    for (; at < most; at++) {
      const trial = yields && at >= least && !(at % size);
      if (!give(line, slot, text(words[at]), slot.label, trial)) break;
    }
    words = words.slice(at);
  });
  if (!words.length) return;
  // A default command with no operands was probably handed a misspelt command.
  const extra = words.map(text).join(" ");
  const advice = line.named.implied && !operands[0] ? commandHint(line.named, extra) : "";
  report(line, "unexpected", `unexpected ${quote(extra)}${advice}`);
};

/** What the environment, or else the config, holds for a slot. */
const findOutside = (line: Line, { spec: { env }, config }: Slot): Outside | undefined => {
  const text = env && readVariable(env, line.env);
  return text ? ["env", `$${env}`, text] : config;
};

/** Gives a slot what argv did not, and checks how many values it has. */
const settle = (line: Line, slot: Slot): void => {
  const outside = !slot.from && findOutside(line, slot);
  const { min, max, label } = slot;
  if (outside) {
    const [source, name, value] = outside;
    slot.from = source;
    for (const item of flatten(slot, value)) {
      if (typeof item !== "object") give(line, slot, `${item}`, name);
      else report(line, "invalid", `${name}: unexpected object`, slot);
    }
  }
  const count = slot.values.length;
  if (slot.failed) return;
  if (count > max) report(line, "unexpected", `${label} takes at most ${max} values`);
  else if (slot.from ? count < min || count % slot.types.length : slot.required) {
    const wanted = `${label} needs ${count < min ? min : "more"} values`;
    report(line, "missing", count ? wanted : `missing ${label}`);
  }
};

const allSlots = (scope: Scope): Slot[] => [...scope.slots, ...scope.children.flatMap(allSlots)];

/** Hands each entry of the config to the slots, in any command, that have its key. */
const spreadConfig = (line: Line, slots: Slot[], config: object): void => {
  const keys = slots.filter(isShown).map((slot) => slot.key);
  const owners = (key: string) =>
    slots.filter((slot) => key === slot.key || key === kebab(slot.key));
  for (const key in config) {
    const value: unknown = config[key as never];
    const label = `config key ${quote(key)}`;
    for (const slot of owners(key)) if (value != null) slot.config = ["config", label, value];
    if (owners(key)[0] || key[0] === "$") continue;
    const guess = suggest(key, keys);
    report(line, "unknown-option", `unknown ${label}${hint(guess)}`, owners(guess)[0]);
  }
};

/** Finishes the values of every command on the path, and checks them together. */
const bind = (line: Line): Maybe<Result> => {
  const leaf = innermost(line.scope);
  const { slots } = leaf;
  const path = lineage(leaf);
  for (const scope of path) fillOperands(line, scope);
  if (leaf.children[0]) report(line, "missing", `missing command${commandHint(leaf, "")}`);
  for (const slot of slots) settle(line, slot);
  // A computed default may prompt or be slow, so it waits until the line is known to be good.
  if (line.problems[0]) return undefined;
  // Assigning to __proto__ makes a plain key only where there already is one.
  const blank = slots.some((slot) => slot.key === "__proto__") && ({ ["__proto__"]: 0 } as None);
  const args: Record<string, unknown> = { ...blank };
  const sources: Record<string, Source> = { ...blank };
  const [, ...names] = path.map((scope) => scope.name);
  if (names[0]) args.command = names.join(" ");
  for (const slot of slots) {
    args[slot.key] = result(slot);
    sources[slot.key] = slot.from ?? "default";
  }
  for (const { spec } of path) {
    const messages = spec.check ? [spec.check(args, sources)].flat() : [];
    for (const message of messages) if (message) report(line, "invalid", message);
  }
  return { kind: "ok", args, sources };
};

// ---- Help ---------------------------------------------------------------------------------------

type Style = { width: number; color: Maybe<boolean> };
/** An entry in help: its heading, its label, its text, and notes that are never broken. */
type Row = [heading: string, label: string, text: string, ...notes: unknown[]];

// A character two cells wide with all that attaches to it, and one of no width. They stay strings,
// since a RegExp literal with \p{...} is slow to load even if it never runs.
const WIDE =
  "(?:\\p{RI}{2}|.(?=\ufe0f|\\p{EMod})|[\\p{EPres}\\p{Ideo}\u2e80-\ud7a3" +
  "\ufe30-\uff60\uffe0-\uffe6])(?:\u200d\\p{ExtPict}|[\\p{M}\\p{EMod}])*";
const UNSEEN = "[\\p{Mn}\\p{Me}\\p{Cf}]";

const cells = (text: string): number =>
  [...text.replace(RegExp(WIDE, "gu"), "..").replace(RegExp(UNSEEN, "gu"), "")].length;

/** Fills lines, breaking at spaces and around wide characters, but not in a URL or a note. */
const wrap = (text: string, indent: number, width: number, notes: unknown[] = []): string => {
  const piece = RegExp(` *(?:\n|${WIDE}|(?:://\\S*|(?!${WIDE})[^ \n])+)`, "gu");
  const whole = notes.filter(Boolean).map((note) => ` ${note}`);
  const lines = [""];
  for (const each of [...(trim(text).match(piece) ?? []), ...whole]) {
    const last = lines.pop() as string;
    const full = each.endsWith("\n") || (last && indent + cells(last + each) > width);
    lines.push(...(full ? [last, trim(each)] : [last + each]));
  }
  return trim(lines.join("\n".padEnd(indent + 1)));
};

const bold = ({ color }: Style, text: string): string => (color ? `\x1b[1m${text}\x1b[0m` : text);
const endLine = (text: string): string => text.replace(/\n?$/, "\n");
const summary = ({ spec }: Scope | Slot): string => textBefore("\n", spec.help ?? "");

const operandLabel = ({ label, list, required, types }: Slot): string =>
  types.map(() => (required ? label : `[${label.slice(1, -1)}]`)).join(" ") + (list ? "..." : "");
const operandsOf = (scope: Scope): Slot[] => scope.operands.filter(isShown);

/** The words that lead to a command, beginning with the program's name. */
const invocation = ({ parent, name, spec }: Scope): string[] =>
  parent
    ? [...invocation(parent), ...operandsOf(parent).map(operandLabel), name]
    : [spec.name ?? (scriptInvocation().path.replace(/.*[\\/]/, "") || "script")];

const usageLine = (scope: Scope, style: Style): string => {
  const next = scope.children[0] && (scope.implied ? "[command]" : "<command>");
  const words = [...invocation(scope), "[options]", ...operandsOf(scope).map(operandLabel), next];
  return `${bold(style, "Usage:")} ${wrap("", 7, style.width, words)}`;
};

/** A value as a user would type it. */
const showValue = (slot: Slot, value: unknown): string => {
  const { separator } = slot.spec;
  const words = formatValue(slot, value) ?? [];
  const typed = words.map((word) => (/\s/.test(word) ? JSON.stringify(word) : word));
  return printable(typed.join(typeof separator === "string" ? separator : " "));
};

const parameterRow = (heading: string, label: string, slot: Slot): Row => {
  const { group = heading, help = "", default: value, defaultText, env, shortcuts } = slot.spec;
  const choices = slot.types.flatMap((type) => type.choices ?? []).join(", ");
  const text = choices && !label.includes("|") ? `${help} (one of ${choices})` : help;
  const shown = defaultText ?? (slot.flag && !value ? "" : showValue(slot, value ?? []));
  const notes = [slot.required && label[0] !== "<" && "(required)", shown && `(default: ${shown})`];
  for (const name in shortcuts) notes.push(`(${name}: ${showValue(slot, shortcuts[name])})`);
  return [group, label, text, ...notes, env && `(env: ${env})`];
};

const optionRow = ([{ slot, arity }, names]: [Option, string[]]): Row => {
  const words = slot.types.map(({ choices, placeholder = "value" }) => {
    const inline = choices?.join("|");
    return `<${slot.spec.placeholder ?? (inline && inline.length < 25 ? inline : placeholder)}>`;
  });
  const value = words.join(" ") + (slot.list ? "..." : "");
  const padded = names.join(", ").replace(/^--/, "    --");
  const label = padded.replace("--", slot.spec.default === true && !arity ? "--[no-]" : "--");
  const whole = label + (arity === "?" ? `[=${value}]` : arity ? ` ${value}` : "");
  return parameterRow("Options", whole, slot);
};

const helpRows = (scope: Scope): Row[] => {
  const commands = scope.children.filter(isShown).map((child): Row => {
    const label = namesOf(child).join(", ");
    return ["Commands", label, summary(child), child === scope.implied && "(default)"];
  });
  const options = new Map<Option, string[]>();
  for (const [name, option] of shownNames(scope)) {
    if (option.preset === undefined) options.set(option, [...(options.get(option) ?? []), name]);
  }
  const operands = lineage(innermost(scope)).flatMap(operandsOf);
  const rows = operands.map((slot) => parameterRow("Arguments", operandLabel(slot), slot));
  return [...rows, ...commands, ...[...options].map(optionRow)];
};

const helpText = (scope: Scope, style: Style): string => {
  const { width } = style;
  const rows = helpRows(scope);
  // A label that would take over half the width, or any on a narrow screen, gets its own line.
  const fits = (end: number): boolean => width > 59 && end <= width / 2;
  const column = Math.max(8, ...rows.map(([, label]) => cells(label) + 4).filter(fits));
  const tables = new Map<string, string>();
  for (const [heading, label, text, ...notes] of rows) {
    const end = cells(label) + 4;
    const gap = fits(end) ? " ".repeat(column - end + 2) : "\n".padEnd(column + 1);
    const head = end > width ? wrap(label, 4, width) : label;
    const row = `\n  ${head}${gap}${wrap(text, column, width, notes)}`;
    tables.set(heading, (tables.get(heading) ?? bold(style, `${heading}:`)) + row.trimEnd());
  }
  const { help = "", notes } = scope.spec;
  const blocks = [usageLine(scope, style), wrap(help, 0, width), ...tables.values(), notes];
  return blocks.filter(Boolean).join("\n\n");
};

/** Returns the help of the program, or of the `command` at a path such as `"remote add"`. */
export function usage(
  spec: Command,
  settings: Pick<Settings, "width" | "color"> & { command?: string | undefined } = {},
): string {
  return endLine(helpText(scopeAt(spec, settings.command), styleFor("stdout", settings)));
}

const scopeAt = (spec: Command, path = ""): Scope =>
  (path.match(/\S+/g) ?? ([] as string[])).reduce(commandAt, compile(spec));

// ---- The process: only this section and scriptInvocation know about Node, Deno and Bun -----------------

type Stream = { isTTY?: boolean; columns?: number; write(text: string, done: () => void): void };
const host = globalThis as unknown as {
  URL: { new (text: string): { href: string }; canParse(text: string): boolean };
  TextEncoder: new () => { encode(text: string): Uint8Array };
  process: Record<"stdout" | "stderr", Stream> & {
    env: Settings["env"];
    exit(status: number): never;
    getBuiltinModule(name: "fs"): { writeSync(fd: number, data: Uint8Array): number };
  };
};

const readVariable = (name: string, env = host.process?.env): string => {
  try {
    const text = env?.[name];
    return typeof text === "string" ? text : "";
  } catch {
    throw new UsageError(`reading $${name} needs --allow-env`);
  }
};

/** Reads no variable but these two, since Deno asks permission for all others. */
const styleFor = (name: "stdout" | "stderr", { width, color, env }: Settings): Style => {
  const stream = host.process?.[name];
  const forced = readVariable("FORCE_COLOR", env);
  color ??= forced ? forced !== "0" : !readVariable("NO_COLOR", env) && stream?.isTTY;
  return { width: width ?? Math.min(stream?.columns || 80, 100), color };
};

/** Writes synchronously, since exiting drops what a pipe has not yet taken from a stream. */
const exitWith = (status: number, text: string): never => {
  const { process } = host;
  const fs = process.getBuiltinModule("fs");
  for (let data = new host.TextEncoder().encode(text); data.length; ) {
    try {
      data = data.subarray(fs.writeSync(status ? 2 : 1, data));
    } catch (error) {
      const { code } = error as { code?: string };
      // A reader that has left, as in tool --help | head, is no failure. A full disk is.
      if (code !== "EAGAIN") process.exit(status || +(code !== "EPIPE"));
    }
  }
  return process.exit(status);
};

/** Waits until what the program has written so far is on its way. */
const flush = (name: "stdout" | "stderr"): Promise<void> =>
  new Promise((done) => host.process[name].write("", done));

// ---- Parsing and running ------------------------------------------------------------------------

const interpret = (spec: Command, given: Settings | readonly string[] = {}): Result => {
  const settings = (isArray(given) ? { argv: given } : given) as Settings;
  const scope = compile(spec);
  const problems: Problem[] = [];
  const find = (name: string): Option | undefined => findOption(line.scope, name);
  const line: Line = {
    argv: [],
    at: 0,
    find,
    names: { get: find },
    env: settings.env,
    scope,
    named: scope,
    problems,
  };
  try {
    line.argv = wordsOf(settings.argv);
    if (isOverLimit(line.argv)) throw new UsageError(OVER_LIMIT);
    if (settings.config) spreadConfig(line, allSlots(scope), settings.config);
    while (line.at < line.argv.length) readWord(line, line.argv[line.at++] as string);
    const { printer } = line;
    if (printer && (printer.flag || !printer.failed)) {
      const help = printer.spec === HELP && helpText(line.named, styleFor("stdout", settings));
      const text = help || (printer.spec as Required<Parameter>).print(spec, result(printer));
      return { kind: "print", text: endLine(text) };
    }
    const outcome = !printer && bind(line);
    if (outcome && !problems[0]) return outcome;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    problems.push(...error.problems);
  }
  return failure(line.named, problems, settings);
};

const failure = (scope: Scope, problems: Problem[], settings: Settings): Result => {
  const words = invocation(scope);
  const lines = problems.map(({ message }) => `${words[0]}: ${printable(message)}`);
  const style = styleFor("stderr", settings);
  lines.push(usageLine(scope, style), `Try '${words.join(" ")} --help' for more information.\n`);
  return { kind: "error", text: lines.join("\n"), problems };
};

const argsOrExit = (outcome: Result): Record<string, unknown> =>
  outcome.kind === "ok" ? outcome.args : exitWith(outcome.kind === "print" ? 0 : 2, outcome.text);

/** Reads a command line, and never writes or exits. An array is short for `{ argv }`. */
export function tryParse<const O = None, const P = None, const C = None>(
  spec: Inferred<O, P, C>,
  settings?: Settings | readonly string[],
): Result<Parsed<O, P, C>> {
  return interpret(spec as never, settings) as never;
}

/** Returns the values of a command line, or prints and exits: 0 after help, 2 after mistakes. */
export function parse<const O = None, const P = None, const C = None>(
  spec: Inferred<O, P, C>,
  settings?: Settings | readonly string[],
): Parsed<O, P, C> {
  return argsOrExit(interpret(spec as never, settings)) as never;
}

/**
 * Parses, then awaits `handler`: one function, or one for each command path. If that throws, it
 * prints the error and exits: 2 for a `UsageError`, else 1.
 */
export async function run<const O = None, const P = None, const C = None>(
  spec: Inferred<O, P, C>,
  handler: ((args: Parsed<O, P, C>) => unknown) | Handlers<Parsed<O, P, C>>,
  settings?: Settings | readonly string[],
): Promise<void> {
  const args = argsOrExit(interpret(spec as never, settings));
  const path = ((spec.commands && args.command) ?? "") as string;
  const chosen =
    typeof handler === "function"
      ? handler
      : Object.hasOwn(handler, path) && handler[path as never];
  if (!chosen) return mistake(path, "this command has no handler");
  try {
    await chosen(args as never);
  } catch (error) {
    const scope = scopeAt(spec as never, path);
    await Promise.all([flush("stdout"), flush("stderr")]);
    if (error instanceof UsageError)
      argsOrExit(failure(scope, error.problems, (settings ?? {}) as Settings));
    exitWith(1, `${invocation(scope)[0]}: ${printable(explain(error))}\n`);
  }
}

/** An error's message and causes, with the stack where it signals a bug. A failed fetch is none. */
const explain = (error: unknown): string => {
  const chain = new Set([error]);
  const lines: string[] = [];
  for (const link of chain) {
    const { code, cause, stack } = Object(link);
    const suspect = [TypeError, RangeError, ReferenceError].some((type) => link instanceof type);
    lines.push(suspect && !code && !cause ? stack : messageOf(link));
    if (cause) chain.add(cause);
  }
  return lines.join("\n  caused by: ");
};

// ---- Completion ---------------------------------------------------------------------------------

// Every shell hands the line's words to this sh script, which prints what to offer, or fails to ask
// for file names. Its state is a command's number with an x for each operand so far ("3:xx"), or
// the numbers of the values still due ("5,6,"). A row of `table` holds a pattern of states, a word,
// the state it leads to ("." for a flag, after "=" for an attached value), and a description.
const WALK = `
step() { case \${due:-$at} in $1) [ "$2" = "$word" ] && next=$3; esac; }
offer() {
  case \${due:-$at} in $1) seen=\${seen:-$due};; *) return; esac
  case $due$word:$2 in :-*) return; esac
  case $head$2 in "$word"*) seen=1; printf '%s\\t%s\\n' "$head$2" "$4"; esac
}
find() { word=$1 next=; table step; }
option() {
  find "$1"
  case $next:$1 in :-[!-]?*)
  find "\${1%"\${1#??}"}"; [ "$next" = . ] && option "-\${1#??}" || next=; esac
}
at=0: due= head= seen=
while shift; [ $# -gt 1 ]; do case $due:$1 in
  :--) at=;;
  :-?*) option "$1"; due=\${next%%[.=]*};;
  :*) find "$1"; at=\${next:-\${at}x};;
  *) due=\${due#*,}
esac; done
case $due:$1 in :-*=*) find "\${1%%=*}"; head=$word= due=\${next#=}.; esac
word=$1; table offer; [ "$seen" ]`;

/** Quotes text alike for sh, bash, zsh and fish. */
const shellQuote = (text: string): string => `'${text.replace(/['\\]/g, "'\\$&'")}'`;

const completionTable = (root: Scope): string => {
  let table = "";
  let count = 0;
  const offer = (state: string, words: readonly string[] = [], next = "", help = ""): void => {
    const row = (word: string) => [state, word, next, printable(help)].map(shellQuote).join(" ");
    for (const word of words) table += `$1 ${row(word)}\n`;
  };
  const value = ({ choices }: Reader): string => {
    offer(`${++count},*`, choices);
    return `${count},`;
  };
  const visit = (scope: Scope, id: string): string => {
    const { names, rest, operands } = innermost(scope);
    for (const [name, { slot, arity, preset }] of shownNames(scope)) {
      // As in help, an automatic --no-x shows only where --x is on by default.
      const shown = preset !== false || names.has(name) || (slot.spec.default && name[6]);
      const next = arity ? (arity === "?" ? "=" : "") + slot.types.map(value).join("") : ".";
      if (shown) offer(rest ? id : `${id}*`, [name], next, summary(slot));
    }
    const state = scope.implied ? id : `${id}*`;
    for (const child of scope.children.filter(isShown)) {
      offer(state, namesOf(child), visit(child, `${++count}:`), summary(child));
    }
    let place = id;
    for (const slot of operands) {
      for (const { choices } of slot.types) {
        if (isShown(slot)) offer(slot.list ? `${place}*` : place, choices);
        place += "x";
      }
    }
    return id;
  };
  visit(root, "0:");
  return table;
};

/** Returns a script that completes commands, options, choices and otherwise files in that shell. */
export function completion(spec: Command, shell: "bash" | "zsh" | "fish"): string {
  const root = compile(spec);
  const name = invocation(root).join("");
  const id = `_argparse_${name.replace(/\W/g, "_")}`;
  const walk = `printf %s ${shellQuote(`table() {\n${completionTable(root)}}${WALK}`)} | sh -s --`;
  const scripts = {
    // Bash cuts words at = and :, so they are joined again, and replies leave out what it cut off.
    bash: `${id}() {
  local line=$COMP_LINE words=() at=0 word head found; COMPREPLY=()
  for word in "\${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
    [[ $line == \\ * ]] && ((++at)); line=\${line#*"$word"}
    read word <<< "$word"; head=\${words[at]-}; words[at]+=$word
  done
  [[ $word == [=:] ]] && head+=$word
  found=$(${walk} "\${words[@]}") && compopt +o default 2>/dev/null
  while IFS=$'\\t' read -r word _ && [[ $word ]]; do
    COMPREPLY+=("$(printf %q "\${word#"$head"}")")
  done <<< "$found"
}
complete -o default -F ${id} ${shellQuote(name)}`,
    zsh: `#compdef ${name.replace(/\s/g, "_")}
${id}() {
  local -a found
  found=(\${(f)"$(${walk} "\${(@Q)words[1,CURRENT-1]}" "\${(Q)PREFIX}")"}) ||
    { compset -P 1 '-*='; _files; return; }
  found=(\${\${\${\${found//\\\\/\\\\\\\\}//:/\\\\:}/$'\\t'/:}%:})
  _describe word found
}
compdef ${id} ${shellQuote(name)}
[[ $zsh_eval_context[-1] != loadautofunc ]] || ${id}`,
    fish: `function ${id}
  ${walk} (commandline -opc) (commandline -ct | string unescape)
end
complete -c ${shellQuote(name)} -n '${id} >/dev/null' -f -a '(${id})'`,
  };
  return Object.hasOwn(scripts, shell) ? `${scripts[shell]}\n` : mistake(shell, "no such shell");
}

// ---- Splitting ----------------------------------------------------------------------------------

/** Cuts a line into words by POSIX quoting, expanding nothing. An open quote is a `UsageError`. */
export function split(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let open = "";
  // One step past the end finishes the last word, as a space would.
  for (let at = 0; at <= line.length; at++) {
    const char = line[at] ?? " ";
    const next = line[at + 1];
    if (char === "\\" && next && open !== "'" && (!open || '$`"\\\n'.includes(next))) {
      if (next !== "\n") word = (word ?? "") + next;
      at++;
    } else if (open ? char === open : char === "'" || char === '"') {
      open = open ? "" : char;
      word ??= "";
    } else if (open || !" \t\r\n".includes(char)) word = (word ?? "") + char;
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
    if ((word?.length ?? words.length) > MAX_SIZE) throw new UsageError(OVER_LIMIT);
  }
  if (open) throw new UsageError(`missing closing ${open}`);
  return words;
}
