// argparse.ts 2.0.0: a command-line parser in one file, made to be copied.
// SPDX-License-Identifier: 0BSD
//
// --out x  --out=x  -o x  -o=x        an option with the value x
// -ox  --out:x                        the same, once the option is declared to take a value
// -xvf a.tar                          a cluster: the first letter that takes a value takes the rest
// -list                               a declared name wins over a cluster
// --dry-run  --dryRun  --no-dry-run   the flag with the key dryRun: on, on and off
// -  -5  -.25  "- a note"             values, unless a spec declares -5
// --                                  ends options; before it, options and operands mix freely
//
// Names are never abbreviated, and a word is never unquoted or guessed to be a number.
//
// This file can end at either cut. If it ends at the second, it is the small copy. The whole file,
// which goes on to add `parse`, is at the top of the argparse.ts repository.
// These are the sections, with all that is public in brackets.
//
// Down to the first cut, for a Map of words:
//   getopt             words become a Map [getopt, UsageError, Problem, Arity]
//   Scanner            what is an option, and which words are its values
//   Words              those given, or the script's own
//   Messages           a user's mistake in words
// Down to the second cut, the small copy, for most scripts:
//   parseSimple        words become typed values [parseSimple]
//   Simple specs       a spec becomes nodes and names
//   Simple checks      an author's mistake in words
//   Names              how an option is spelt, and misspelt
//   Secrets            what help and errors leave out
//   Readers            text becomes a value [int, bool, oneOf, Reader]
//   Printing           help, mistakes and the exit
//   Simple types       what the compiler infers and refuses

// ---- getopt: words become a Map -----------------------------------------------------------------

/** One mistake on a command line: its kind, and a message for the person who typed it. */
export interface Problem {
  code: "unknown-option" | "unknown-command" | "missing" | "unexpected" | "invalid";
  message: string;
}

/** The user's mistakes. The author's, in a spec, are a `TypeError` instead. */
export class UsageError extends Error {
  override name = "UsageError";
  /** The mistakes, of which a parse reports up to 20. A plain message is one `invalid` problem. */
  readonly problems: Problem[];

  constructor(wrong: string | Problem[], options?: ErrorOptions) {
    const all: Problem[] = Array.isArray(wrong) ? wrong : [{ code: "invalid", message: wrong }];
    super(all.map((problem) => problem.message).join("\n"), options);
    this.problems = all;
  }
}

/** How many words an option takes: a count, `"?"` an attached one, `"*"` any, `"+"` one or more. */
export type Arity = number | "?" | "*" | "+";
type ArityTable = Readonly<Record<string, Arity>>;
type WordMap = Map<string, string[]>;
/** The keys of the Map: `{ "--out|-o": 1 }` gives `"--out" | ""`. */
type MapKey<Spec> = Spec extends string ? string : FirstName<keyof Spec & string> | "";
type FirstName<Names> = Names extends `${infer First}|${string}` ? First : Names;
/** An option of `getopt`, and the key that its values go under. */
type TableOption = { key: string; arity: Arity };

const MAX_PROBLEMS = 20;
const MAX_ARGV_SIZE = 1_000_000;
const OVER_LIMIT = "over the limit of 1,000,000 words or characters";

/**
 * Reads `argv` (default: the script's arguments) into a Map from each option to its values, with
 * operands under `""`. Without a spec, an option takes every word up to the next one. With an
 * option string (`"vo:c::"`) or a table it is strict, and throws a `UsageError`.
 *
 * @example
 * getopt(["-a", "-d", "e", "f"]); // Map { "-a" => [], "-d" => ["e", "f"] }
 * getopt(["-o", "e", "f"], { "--out|-o": 1 }); // Map { "--out" => ["e"], "" => ["f"] }
 */
export function getopt<const Spec extends string | ArityTable = string>(
  argv?: readonly string[],
  spec?: Spec,
): Map<MapKey<Spec>, string[]>;
export function getopt(argv?: readonly string[], spec?: string | ArityTable): WordMap {
  const words = wordsOf(argv);
  if (isOverLimit(words)) throw new UsageError(OVER_LIMIT);
  return spec === undefined ? collectFreely(words) : collectStrictly(words, spec);
}

function collectFreely(argv: readonly string[]): WordMap {
  const found: WordMap = new Map();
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

function collectStrictly(argv: readonly string[], spec: string | ArityTable): WordMap {
  const names = typeof spec === "string" ? compileOptionString(spec) : compileTable(spec);
  const scanner: Scanner = { argv, at: 0, names };
  const found: WordMap = new Map();
  const problems: Problem[] = [];
  for (let use = scanUse(scanner); use && problems.length < MAX_PROBLEMS; use = scanUse(scanner)) {
    const { word, flags, name, values } = use;
    const option = names.get(name);
    if (name === "") {
      valuesUnder(found, "").push(word);
      if (typeof spec === "string" && spec.startsWith("+")) break;
    } else if (option === undefined) {
      problems.push({ code: "unknown-option", message: describeUnknown(name, word) });
    } else {
      if (!fitsArity(values, option.arity)) problems.push(arityProblem(name, option.arity));
      for (const flag of flags) valuesUnder(found, (names.get(flag) as TableOption).key);
      const earlier = found.get(option.key);
      if (earlier === undefined) found.set(option.key, values);
      else for (const value of values) earlier.push(value);
    }
  }
  if (problems.length > 0) throw new UsageError(problems);
  while (scanner.at < argv.length) valuesUnder(found, "").push(argv[scanner.at++] as string);
  return found;
}

function valuesUnder<Key, Value>(found: Map<Key, Value[]>, key: Key): Value[] {
  const values = found.get(key) ?? [];
  if (values.length === 0) found.set(key, values);
  return values;
}

function compileTable(table: ArityTable): Map<string, TableOption> {
  const names = new Map<string, TableOption>();
  for (const entry in table) {
    const arity = table[entry] as Arity;
    const isCount = typeof arity === "number" && Number.isInteger(arity) && arity >= 0;
    const isArity = isCount || arity === "?" || arity === "*" || arity === "+";
    if (!isArity) refuseEntry(entry, 'its arity must be a count of words, "?", "*" or "+"');
    const option = { key: textBefore("|", entry), arity };
    // This loop is entry.split("|"), which would add about a fifth to the time of a parse.
    for (let start = 0; start <= entry.length; ) {
      const name = start === 0 ? option.key : textBefore("|", entry.slice(start));
      if (!isOptionName(name) || name.includes(" ")) refuseEntry(entry, 'write it as "--out|-o"');
      if (names.has(name)) refuseEntry(entry, `${name} is declared twice`);
      names.set(name, option);
      start += name.length + 1;
    }
  }
  return names;
}

function compileOptionString(spec: string): Map<string, TableOption> {
  if (spec.includes("W;")) refuseEntry(spec, '"W;" is not supported; a table has long names');
  const names = new Map<string, TableOption>();
  // A leading "+" is a mode, and a leading ":" only silences the C library's messages.
  for (const [, letter, colons = ""] of spec.replace(/^\+?:?/, "").matchAll(/(.)(:*)/gsu)) {
    const key = `-${letter}`;
    if (letter === ":" || colons.length > 2) refuseEntry(spec, "a letter takes at most two colons");
    if (letter === "-") refuseEntry(spec, 'write no inner or leading "-"; operands are under ""');
    if (names.has(key)) refuseEntry(spec, `${key} is declared twice`);
    names.set(key, { key, arity: colons === "::" ? "?" : colons.length });
  }
  return names;
}

/** Whether an option could be typed under this name. */
function isOptionName(name: string): boolean {
  return name[0] === "-" && name !== "--" && !name.includes("=");
}

function refuseEntry(entry: string, message: string): never {
  throw new TypeError(`getopt: ${quoteInput(entry)}: ${message}`);
}

// ---- Scanner: what is an option, and which words are its values ---------------------------------

/** Finds what a declared name stands for. */
type DeclaredNames<Option = { readonly arity: Arity }> = { get(name: string): Option | undefined };

interface Scanner {
  readonly argv: readonly string[];
  /** The index of the next word. */
  at: number;
  readonly names: DeclaredNames;
}

/** A word that holds options: `-xvfa.tar` has the flags -x and -v, then -f with "a.tar". */
type OptionWord = { flags: string[]; name: string; attached: string | undefined };
/** The word at an index of argv, with the values that it took. An operand has the name `""`. */
type WordUse = { word: string; at: number; flags: string[]; name: string; values: string[] };
/** Whether an option may take the next word as a value. Without such a test, it may. */
type ValueTest = (word: string) => boolean;

/** Reads one operand, or one option with its values. Gives `undefined` at `--` and at the end. */
function scanUse(scanner: Scanner, takes?: ValueTest): WordUse | undefined {
  const { argv, at, names } = scanner;
  const word = at < argv.length ? argv[scanner.at++] : undefined;
  if (word === undefined || word === "--") return undefined;
  if (!isOption(word, names)) return { word, at, flags: [], name: "", values: [] };
  const { flags, name, attached } = scanOption(word, names);
  const values = scanValues(scanner, names.get(name)?.arity ?? 0, attached, takes);
  return { word, at, flags, name, values };
}

function isOption(word: string, names?: DeclaredNames): boolean {
  if (word[0] !== "-" || word === "-") return false;
  if (word[1] === " " || word[1] === "\t" || word[1] === "\n") return false; // "- buy milk"
  const digit = word.charAt(word[1] === "." ? 2 : 1);
  const looksNegative = digit >= "0" && digit <= "9";
  if (!looksNegative) return true;
  if (names === undefined) return false;
  if (names.get(wholeName(word, names) ?? word) !== undefined) return true;
  // Where ls declares -1, the word -1a is a cluster, but -10 is still a number.
  return Number.isNaN(Number(word)) && names.get(word.slice(0, 2)) !== undefined;
}

function scanOption(word: string, names?: DeclaredNames): OptionWord {
  const name = wholeName(word, names);
  if (name === undefined) return scanCluster(word, names);
  return { flags: [], name, attached: name === word ? undefined : word.slice(name.length + 1) };
}

/** The name in a word that holds just one: `-v`, `--out=x`, `-out:x`. Any other is a cluster. */
function wholeName(word: string, names: DeclaredNames | undefined): string | undefined {
  if (word.length === 2) return word;
  const name = textBefore("=", word);
  if (names !== undefined) {
    if (name.length > 2 && names.get(name) !== undefined) return name;
    const beforeColon = textBefore(":", name);
    if (beforeColon !== name && takesColon(beforeColon, names)) return beforeColon;
  }
  return word[1] === "-" ? name : undefined;
}

/** Whether a `:` after this name works as `=`. After one letter it does not: cut -d: means ":". */
function takesColon(name: string, names: DeclaredNames): boolean {
  const arity = names.get(name)?.arity ?? 0;
  return arity !== 0 && [...name].length > 2;
}

/** Cuts a word like -xvf into its options. Where no names are declared, each letter is a flag. */
function scanCluster(word: string, names: DeclaredNames | undefined): OptionWord {
  const flags: string[] = [];
  for (let start = 1; ; ) {
    const isSurrogatePair = (word.codePointAt(start) as number) > 0xffff;
    const end = start + (isSurrogatePair ? 2 : 1);
    const name = `-${word.slice(start, end)}`;
    if (end === word.length) return { flags, name, attached: undefined };
    const next = word.charAt(end);
    // cut -d= means the value "=".
    if (next === "=") return { flags, name, attached: word.slice(end + 1) || "=" };
    const isLetter = (next >= "a" && next <= "z") || next.toLowerCase() !== next.toUpperCase();
    const goesOn = names === undefined ? isLetter : names.get(name)?.arity === 0;
    if (!goesOn) return { flags, name, attached: word.slice(end) };
    flags.push(name);
    start = end;
  }
}

/** Takes the attached value, then as many of the next words as the arity asks for. */
function scanValues(
  scanner: Scanner,
  arity: Arity,
  attached?: string,
  takes?: ValueTest,
): string[] {
  const values = attached === undefined ? [] : [attached];
  const isGreedy = (arity === "*" || arity === "+") && attached === undefined;
  const wanted = typeof arity === "number" ? arity : 0;
  while ((isGreedy || values.length < wanted) && scanner.at < scanner.argv.length) {
    const word = scanner.argv[scanner.at] as string;
    if (isGreedy && isOption(word, scanner.names)) break;
    if (takes?.(word) === false) break;
    values.push(word);
    scanner.at++;
  }
  return values;
}

function fitsArity(values: readonly string[], arity: Arity): boolean {
  if (typeof arity === "number") return values.length === arity;
  return arity !== "+" || values.length > 0;
}

/** The text up to the first separator, or all of it if there is none. */
function textBefore(separator: string, text: string): string {
  const end = text.indexOf(separator);
  return end < 0 ? text : text.slice(0, end);
}

// ---- Words: those given, or the script's own ----------------------------------------------------

function wordsOf(argv: unknown): readonly string[] {
  if (argv === undefined) return scriptWords();
  if (!Array.isArray(argv)) throw new TypeError("argv must be an array of words, or undefined");
  const wrong = argv.findIndex((word) => typeof word !== "string");
  if (wrong >= 0) throw new TypeError(`argv[${wrong}] must be a string; convert or remove it`);
  return argv;
}

function isOverLimit(argv: readonly string[]): boolean {
  return argv.length > MAX_ARGV_SIZE || argv.some((word) => word.length > MAX_ARGV_SIZE);
}

/** Where the runtimes keep their arguments. A bundler's `process` for browsers has only `argv`. */
interface ArgumentHost {
  process?: { argv?: string[]; execArgv?: string[]; chdir?: { disabled?: boolean } };
  Deno?: { args: string[]; mainModule?: string };
  Bun?: { main: string };
}

function scriptWords(): string[] {
  const { process, Deno } = globalThis as ArgumentHost;
  return process?.argv?.slice(hasScriptPath() ? 2 : 1) ?? Deno?.args ?? [];
}

/** Under node -e there is no path before the words. A worker inherits the flag, but has a path. */
function hasScriptPath(): boolean {
  const { process, Bun } = globalThis as ArgumentHost;
  const evalFlag = /^(-e|-p|-pe|--eval|--print)(=|$)/;
  if (!process?.execArgv?.some((flag) => evalFlag.test(flag))) return true;
  const isWorker = process.chdir?.disabled === true;
  return isWorker || (Bun !== undefined && process.argv?.[1] === Bun.main);
}

// ---- Messages: a user's mistake in words, with the user's text kept as text ---------------------

function arityProblem(name: string, arity: Arity): Problem {
  if (arity === 0) return { code: "unexpected", message: `${name} takes no value` };
  const wanted = typeof arity === "number" && arity > 1 ? `${arity} values` : "a value";
  return { code: "missing", message: `${name} needs ${wanted}` };
}

/** The message for an unknown option. It leaves out what may be a value, and so a secret. */
function describeUnknown(name: string, word: string): string {
  if (word.startsWith("--=")) return `unknown option ${quoteInput(word)}`; // It has no name.
  if (word[1] === "-") return `unknown option ${quoteInput(name.replace(/:.+/s, ":..."))}`;
  // In a cluster, all that follows the unknown letter may be its value, as in -Phunter2.
  const letter = name.slice(1);
  const typed = textBefore("=", word);
  const end = word.indexOf(letter, 1) + letter.length;
  const shown = typed.length > end ? `${typed.slice(0, end)}...` : typed;
  const cluster = typed.length > name.length ? ` in ${quoteInput(shown)}` : "";
  return `unknown option ${quoteInput(name)}${cluster}`;
}

/** A user's text in quotes, cut to 60 characters, with no-break and zero-width spaces escaped. */
function quoteInput(text: string): string {
  // A login is hidden first, since the cut may take away the @ that shows it to be one.
  const start = withoutLogins(text).slice(0, 200); // The pattern would overflow on a huge text.
  const quoted = JSON.stringify(start.replace(/^(.{60}).+/su, "$1..."));
  return printable(quoted).replace(/[\xa0\u200b\u2060\ufeff]/g, encodeURI);
}

/** Hides logins, and escapes direction marks and controls but tab and newline. */
function printable(text: string): string {
  const controls = /[^\t\n -~\xa0-\uffff]/g;
  const directionMarks = /[\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
  return withoutLogins(text).replace(controls, encodeURI).replace(directionMarks, encodeURI);
}

/** The text with `***` for the user and password of each URL, and for a password in a query. */
function withoutLogins(text: string): string {
  // People leave a / or # in a password unescaped, so after a colon and no port, any @ may end it.
  const login = /^(?:[^\s/?#:[]*:(?!\d+\b).*|[^\s/?#]*)@/;
  return text
    .split("://")
    .map((part, index) => (index === 0 ? part : part.replace(login, "***@")))
    .join("://")
    .replace(/([?&;]\w*(?:password|pwd|secret|token)=)[^\s&;"]+/gi, "$1***");
}

// ---- cut here: getopt needs nothing below this line ---------------------------------------------

// ---- parseSimple: words become typed values -----------------------------------------------------

/** An option or operand. A bare default is short for `{ default }`, a function for `{ type }`. */
interface SimpleParameter {
  /** Reads the text, and throws to reject it. Default: the type of `default`, or `String`. */
  type?: Reader;
  /** The value when none is given. */
  default?: unknown;
  /** Without this or a default, options and lists are optional and single operands required. */
  required?: boolean;
  /** One letter, for an option: `"o"` adds the name `-o`. */
  short?: string;
  /** Collects a list, which is `[]` when no value is given. */
  multiple?: boolean;
  /** The description in help. */
  help?: string;
  /** The value's name in help: `"file"` shows as `<file>`. */
  placeholder?: string;
}

type SimpleShorthand = string | number | boolean | Reader;
type SimpleEntries = Readonly<Record<string, SimpleParameter | SimpleShorthand>>;

interface SimpleSpec<Options = SimpleEntries, Operands = SimpleEntries> {
  /** The program's name in help and messages. Default: the script's file name. */
  name?: string;
  /** Adds `--version`, which prints this. */
  version?: string;
  /** One letter, as a second name for `--version`: `"V"` adds `-V`. */
  versionShort?: string;
  /** The description in help. */
  help?: string;
  /** Printed last in help, as written. */
  notes?: string;
  /** Parameters given by name: the key `dryRun` is `--dry-run`, and `x` is `-x`. */
  options?: Options;
  /** Parameters given by position, in this order. */
  operands?: Operands;
  /** Hands each word that holds an unknown option to the last operand, which must be a list. */
  keepUnknown?: boolean;
}

/** What a command line says. Each step of `parseSimple` adds to it. */
interface SimpleLine extends Scanner {
  readonly names: SimpleNames;
  /** The values of the options, in the order of the line. */
  readonly optionTexts: SimpleText[];
  /** The other words, in the order of the line. Most have no parameter until `assignOperands`. */
  readonly operandTexts: SimpleText[];
  /** What it asks to have printed: help, the version, or both. */
  readonly requests: PrintAction[];
  readonly mistakes: string[];
  /** The first operand that may have been meant as the value of a flag, as in --force false. */
  detached?: { name: string; word: string };
}

/** The text of one value, with the name that was typed for it, if any. */
type SimpleText = { text: string; parameter?: SimpleNode; name?: string };
/** The values of each parameter that the line gives. */
type GivenValues = Map<SimpleNode, unknown[]>;

/**
 * Returns the typed values of `argv` (default: the script's arguments), or prints and exits: with
 * 0 after `--help` or `--version`, and with 2 after mistakes.
 *
 * @example
 * // For --out-dir lib -j4 a.ts, this gives "lib", 4, false and ["a.ts"].
 * const { outDir, jobs, watch, files } = parseSimple({
 *   options: { outDir: "dist", jobs: { type: int, short: "j" }, watch: false },
 *   operands: { files: { multiple: true, help: "What to bundle" } },
 * });
 */
export function parseSimple<const Options = NoEntries, const Operands = NoEntries>(
  spec: SimpleSpec<CheckedSimply<Options>, CheckedSimply<Operands>>,
  argv?: readonly string[],
): FlatObject<NoInfer<SimpleValues<Options, "option"> & SimpleValues<Operands, "operand">>>;
export function parseSimple(spec: SimpleSpec, argv?: readonly string[]): unknown {
  const program = compileSimple(spec);
  const words = wordsOf(argv);
  if (isOverLimit(words)) return exitWithMistakes(program, [OVER_LIMIT]);
  const line = readSimpleLine(program, words);
  const { requests, mistakes, detached } = line;
  if (requests.includes(SHOW_HELP)) return exitProcess(0, simpleHelp(program));
  if (requests.includes(SHOW_VERSION)) return exitProcess(0, spec.version);
  // After a mistake in a name, there is no telling which words are values and which are operands.
  if (mistakes.length > 0) return exitWithMistakes(program, mistakes);
  const isDoubtful = detached !== undefined && hasSpareText(line, program.operands);
  const surplus = assignOperands(line, program.operands);
  const given = convertTexts(line);
  if (isDoubtful) {
    const canAttach = program.names.get(detached.name)?.kind === "read";
    mistakes.push(describeDetached(detached.name, detached.word, canAttach, surplus.length === 0));
  } else if (surplus.length > 0) {
    mistakes.push(describeSurplus(line, surplus, program.operands) + surplusHint(line));
  }
  for (const parameter of program.parameters) {
    if (parameter.isRequired && !given.has(parameter)) mistakes.push(`missing ${parameter.name}`);
  }
  if (mistakes.length > 0) return exitWithMistakes(program, mistakes);
  return simpleResult(program.parameters, given);
}

function readSimpleLine(program: SimpleProgram, argv: readonly string[]): SimpleLine {
  const { spec, operands, names } = program;
  const line: SimpleLine = {
    argv,
    at: 0,
    names,
    optionTexts: [],
    operandTexts: [],
    requests: [],
    mistakes: [],
  };
  const takes: ValueTest = (word) => canBeValue(word, names);
  for (let use = scanUse(line, takes); use; use = scanUse(line, takes)) {
    const { word, flags, name, values } = use;
    const meant = withRightDashes(word, names);
    if (meant !== undefined) {
      line.mistakes.push(describeWrongDashes(word, meant));
      line.at = use.at + 1; // It is no option, so the next word is not its value.
    } else if (name === "") {
      line.operandTexts.push({ text: word });
      const before = isTrueOrFalse(word) ? nameBefore(line, use.at) : "";
      if (names.get(before)?.arity === 0) line.detached ??= { name: before, word };
    } else if (names.has(name)) {
      for (const flag of flags) noteOption(line, flag);
      noteOption(line, name, values[0]);
      if (values.length === 0 && takesSecret(names, name)) skipRefusedSecret(line);
    } else if (spec.keepUnknown) {
      line.operandTexts.push({ text: word, parameter: operands.at(-1) as SimpleNode });
    } else if (line.mistakes.length < MAX_PROBLEMS) {
      const typed = withoutValue(word);
      const guess = unlessOpposite(typed, nearestName(typed, [...names.keys()]));
      line.mistakes.push(describeUnknown(name, word) + didYouMean(guess));
    }
  }
  for (const text of argv.slice(line.at)) line.operandTexts.push({ text }); // Those after --.
  return line;
}

function noteOption(line: SimpleLine, name: string, value?: string): void {
  const action = line.names.get(name) as SimpleAction;
  const lacksValue = value === undefined && action.arity === 1;
  // Whoever types --help=x wants help, but --version=2.0.0 was meant to set something.
  const refusesValue = action.kind === "negate" || action === SHOW_VERSION;
  if (lacksValue || (value !== undefined && refusesValue)) {
    line.mistakes.push(arityProblem(name, action.arity).message);
  } else if (action.kind === "print") {
    line.requests.push(action);
  } else {
    // A flag alone is short for --watch=true, and its negation for --watch=false.
    const text = value ?? (action.kind === "negate" ? "false" : "true");
    line.optionTexts.push({ text, parameter: action.parameter, name });
  }
}

/** Whether the required operands could do without one of the words. */
function hasSpareText({ operandTexts }: SimpleLine, operands: SimpleNode[]): boolean {
  const free = operandTexts.filter((word) => word.parameter === undefined);
  // Unknown options that are kept fill the last operand.
  const unfilled = free.length < operandTexts.length ? operands.slice(0, -1) : operands;
  return free.length > unfilled.filter((operand) => operand.isRequired).length;
}

/**
 * Operands take words from the left, and each leaves one for every required operand after it.
 * Gives the words that are left over.
 */
function assignOperands(line: SimpleLine, operands: SimpleNode[]): string[] {
  const free = line.operandTexts.filter((word) => word.parameter === undefined);
  const required = operands.filter((operand) => operand.isRequired);
  let spare = Math.max(free.length - required.length, 0);
  for (const operand of operands) {
    const needed = operand.isRequired ? 1 : 0;
    const extra = operand.spec.multiple ? spare : Math.min(spare, 1 - needed);
    spare -= extra;
    for (const word of free.splice(0, needed + extra)) word.parameter = operand;
  }
  return free.map((word) => word.text);
}

/** A likely cause of too many operands: an option after the -- that pnpm passes on. */
function surplusHint({ argv, names }: SimpleLine): string {
  const ended = argv.includes("--") ? argv.slice(argv.indexOf("--") + 1) : [];
  for (const word of ended) {
    const late = declaredPart(word, names);
    if (late !== undefined) return endedHint(late);
  }
  return "";
}

function convertTexts(line: SimpleLine): GivenValues {
  const { optionTexts, operandTexts, mistakes } = line;
  const given: GivenValues = new Map();
  for (const { parameter, name, text } of [...optionTexts, ...operandTexts]) {
    // Throwing is slow, so a million bad words are not all tried.
    if (parameter === undefined || mistakes.length >= MAX_PROBLEMS) continue;
    const values = valuesUnder(given, parameter);
    try {
      values.push(applyReader(parameter.reader, text));
    } catch (error) {
      if (error instanceof SpecError) refuseKey(parameter.key, error.message);
      const shown = quotableWord(line, text, parameter);
      const cause = safeCause(error, `${Object(error).message || error}`, text.replace(shown, ""));
      mistakes.push(`${name ?? parameter.name}: ${cause}, got ${quoteInput(shown)}`);
    }
  }
  return given;
}

function simpleResult(parameters: SimpleNode[], given: GivenValues): object {
  const args = {};
  for (const parameter of parameters) {
    const { key, spec, isFlag } = parameter;
    const values = given.get(parameter) ?? defaultValues(spec);
    if (spec.multiple) setOwnField(args, key, [...values]);
    else if (isFlag && values.length === 0) setOwnField(args, key, false);
    else setOwnField(args, key, values.at(-1));
  }
  return args;
}

function setOwnField(record: Record<string, unknown>, key: string, value: unknown): void {
  // Assigning to __proto__ would change the prototype, unless the record has its own such field.
  if (key === "__proto__") {
    Object.defineProperty(record, key, { writable: true, enumerable: true, configurable: true });
  }
  record[key] = value;
}

// ---- Simple specs: a spec becomes a node for each parameter, and an action for each name --------

interface SimpleProgram {
  readonly spec: SimpleSpec;
  readonly options: SimpleNode[];
  readonly operands: SimpleNode[];
  /** The options, then the operands. */
  readonly parameters: SimpleNode[];
  readonly names: SimpleNames;
}

type SimpleNames = Map<string, SimpleAction>;
/** What a name does: `--color` reads a value, `--no-color` negates it, and `--help` prints. */
type SimpleAction = { kind: "read" | "negate"; arity: 0 | 1; parameter: SimpleNode } | PrintAction;

interface SimpleNode {
  readonly key: string;
  readonly spec: SimpleParameter;
  readonly reader: OwnReader;
  /** Its name in help and messages: `--out-dir` or `<file>`. */
  readonly name: string;
  /** Whether it is an option, and not an operand. */
  readonly isNamed: boolean;
  readonly isFlag: boolean;
  readonly isRequired: boolean;
}

function compileSimple(spec: SimpleSpec): SimpleProgram {
  if (!isKeyedObject(spec as unknown)) refuseKey("spec", "it comes first, and must be an object");
  checkSimpleFields("spec", spec, SIMPLE_SPEC_FIELDS);
  const options: SimpleNode[] = [];
  const operands: SimpleNode[] = [];
  for (const key in spec.options) options.push(compileSimpleNode(key, spec.options[key], true));
  for (const key in spec.operands) operands.push(compileSimpleNode(key, spec.operands[key], false));
  const parameters = [...options, ...operands];
  const program = { spec, options, operands, parameters, names: declaredNames(options) };
  checkSimpleOperands(program);
  addAutomaticNames(program);
  return program;
}

function compileSimpleNode(key: string, entry: unknown, isNamed: boolean): SimpleNode {
  const spec: SimpleParameter = expandShorthand(entry);
  checkSimpleFields(key, spec, SIMPLE_PARAMETER_FIELDS);
  checkSimpleNames(key, spec, isNamed);
  const { type = typeOfDefault(spec.default) } = spec;
  const reader = simpleReader(type) ?? refuseSimpleType(key, type);
  if (spec.default !== undefined) checkSimpleDefault(key, spec, reader);
  const name = isNamed ? optionName(key) : valueName(spec.placeholder || kebabCaseOf(key));
  const isFlag = isNamed && type === Boolean;
  const isRequired = spec.required ?? (!isNamed && !spec.multiple && spec.default === undefined);
  return { key, spec, reader, name, isNamed, isFlag, isRequired };
}

/** `int` is short for `{ type: int }`, and `80` for `{ default: 80 }`. */
function expandShorthand(entry: unknown): object {
  const isType = typeof entry === "function" || Array.isArray(entry) || isStandardSchema(entry);
  if (isType) return { type: entry };
  // A Date or a RegExp, like a number, can only have been meant as a default.
  return tagOf(entry) === "Object" ? (entry as object) : { default: entry };
}

function typeOfDefault(value: unknown): Reader {
  if (typeof value === "boolean") return Boolean;
  return typeof value === "number" ? Number : String;
}

function defaultValues(spec: SimpleParameter): readonly unknown[] {
  if (spec.default === undefined) return [];
  return spec.multiple ? (spec.default as unknown[]) : [spec.default];
}

function declaredNames(options: SimpleNode[]): SimpleNames {
  const names: SimpleNames = new Map();
  for (const parameter of options) {
    const { key, spec, isFlag } = parameter;
    const action: SimpleAction = { kind: "read", arity: isFlag ? 0 : 1, parameter };
    for (const name of spec.short ? [`-${spec.short}`, parameter.name] : [parameter.name]) {
      const rival = names.get(name)?.parameter;
      if (rival) refuseKey(key, `${name} is already a name of "${rival.key}"; change one of them`);
      names.set(name, action);
    }
  }
  return names;
}

/** Adds the automatic names that are still free, so an earlier kind wins over a later one. */
function addAutomaticNames({ spec, options, names }: SimpleProgram): void {
  function add(name: string, action: SimpleAction): void {
    if (!names.has(name)) names.set(name, action);
  }
  function negation(parameter: SimpleNode): SimpleAction {
    return { kind: "negate", arity: 0, parameter };
  }
  for (const flag of options.filter((option) => option.isFlag)) {
    add(`--no-${kebabCaseOf(flag.key)}`, negation(flag));
    if (flag.spec.short) add(`--no-${flag.spec.short}`, negation(flag));
  }
  // A key as written, such as --dryRun, works too. With keepUnknown it may be another program's.
  if (!spec.keepUnknown) {
    const unlikeName = options.filter(({ key, name }) => name.slice("--".length) !== key);
    for (const each of unlikeName) if (each.isFlag) add(`--no-${each.key}`, negation(each));
    for (const each of unlikeName) add(`--${each.key}`, names.get(each.name) as SimpleAction);
  }
  add("-h", SHOW_HELP);
  add("--help", SHOW_HELP);
  if (spec.version && spec.versionShort) add(`-${spec.versionShort}`, SHOW_VERSION);
  if (spec.version) add("--version", SHOW_VERSION);
}

// ---- Simple checks: the author's mistakes, since runtimes run a script without the compiler -----

/** What a field may hold besides `undefined`, as a test and in words. */
type FieldRule = { allows(value: unknown): boolean; wanted: string };
type FieldRules = Record<string, FieldRule>;
type WrongField = { field: string; value: unknown; rule: FieldRule | undefined };

// A field that may hold anything is checked by a function of its own.
const ANY_FIELD: FieldRule = { allows: () => true, wanted: "anything" };
const TEXT_FIELD: FieldRule = { allows: (it) => typeof it === "string", wanted: "text in quotes" };
const FLAG_FIELD: FieldRule = { allows: (it) => typeof it === "boolean", wanted: "true or false" };
const KEYED_FIELD: FieldRule = { allows: isKeyedObject, wanted: "an object of keys and values" };
const LETTER_FIELD: FieldRule = {
  allows: (it) => typeof it === "string" && /^[^\s=-]?$/.test(it),
  wanted: 'one letter with no dash, such as "v"',
};

const SIMPLE_SPEC_FIELDS: FieldRules = {
  name: TEXT_FIELD,
  version: TEXT_FIELD,
  versionShort: LETTER_FIELD,
  help: TEXT_FIELD,
  notes: TEXT_FIELD,
  options: KEYED_FIELD,
  operands: KEYED_FIELD,
  keepUnknown: FLAG_FIELD,
};

const SIMPLE_PARAMETER_FIELDS: FieldRules = {
  type: ANY_FIELD,
  default: ANY_FIELD,
  required: FLAG_FIELD,
  short: LETTER_FIELD,
  multiple: FLAG_FIELD,
  help: TEXT_FIELD,
  placeholder: TEXT_FIELD,
};

const NEEDS_PARSE = "needs parse, in the whole file";
const KEEP_NEEDS_LIST = "keepUnknown needs a list as the last operand, such as { multiple: true }";
const LOST_TO_LIST = "the list before it would take its word; make it an option";

function checkSimpleFields(key: string, spec: object, rules: FieldRules): void {
  const wrong = firstWrongField(spec, rules);
  if (wrong === undefined) return;
  if (wrong.rule === undefined) refuseSimpleField(key, wrong.field, Object.keys(rules));
  refuseKey(key, `${wrong.field} must be ${wrong.rule.wanted}`);
}

/** The first field that breaks its rule, or that is unknown and so has none. */
function firstWrongField(spec: object, rules: FieldRules): WrongField | undefined {
  for (const field in spec) {
    const value = (spec as Record<string, unknown>)[field];
    const rule = Object.hasOwn(rules, field) ? rules[field] : undefined;
    if (rule === undefined || (value !== undefined && !rule.allows(value))) {
      return { field, value, rule };
    }
  }
  return undefined;
}

function refuseSimpleField(key: string, field: string, fields: string[]): never {
  const others = `; parseSimple has ${fields.join(", ")}, and parse, in the whole file, has more`;
  const hint = didYouMean(nearestField(field, fields)) || others;
  return refuseKey(key, `unknown field ${quoteInput(field)}${hint}`);
}

/** The field that was probably meant, by a habit from other parsers or by a slip in typing. */
function nearestField(field: string, fields: string[]): string | undefined {
  if (field === "description") return "help";
  if (field === "alias" && fields.includes("short")) return "short";
  if (field === "choices" && fields.includes("type")) return "type: oneOf([...])";
  return nearestName(field, fields);
}

function checkSimpleNames(key: string, { short }: SimpleParameter, isNamed: boolean): void {
  const plainWord = /^(?!-)[\w$\x80-\uffff-]+$/;
  if (!plainWord.test(key)) refuseKey(key, "write the key as a plain word, such as dryRun");
  if (short && !isNamed) {
    refuseKey(key, `short on an operand ${NEEDS_PARSE}; or move it to options`);
  }
}

function refuseSimpleType(key: string, type: unknown): never {
  const isType = (each: unknown) => isCallable(each) || needsWholeFile(each);
  const isTuple = Array.isArray(type) && type.length > 1 && type.every(isType);
  if (isTuple || needsWholeFile(type)) {
    refuseKey(key, `its type ${NEEDS_PARSE}; or write a function that reads the text`);
  }
  return refuseKey(key, "type must be a function such as String; a list is multiple: true");
}

function checkSimpleDefault(key: string, spec: SimpleParameter, reader: OwnReader): void {
  if (spec.required) refuseKey(key, "it is required and has a default; remove one");
  const isComputed = isCallable(spec.default) && !reader.choiceValues?.includes(spec.default);
  if (isComputed) refuseKey(key, `a function as default ${NEEDS_PARSE}; or write its value`);
  const hasArray = Array.isArray(spec.default);
  if (spec.multiple && !hasArray) refuseKey(key, "with multiple, default must be an array");
  if (defaultValues(spec).every((value) => formatAs(reader, value) !== undefined)) return;
  const fix = hasArray && !spec.multiple ? "a list is multiple: true" : "change it, or set type";
  refuseKey(key, `default must be a value of its type, ${typeName(reader)}; ${fix}`);
}

function checkSimpleOperands({ spec, options, operands }: SimpleProgram): void {
  const twin = operands.find(({ key }) => options.some((option) => option.key === key));
  if (twin) refuseKey(twin.key, "an option and an operand both have this key; rename one");
  let followsList = false;
  for (const operand of operands) {
    const { multiple = false } = operand.spec;
    if (followsList && multiple) refuseKey(operand.key, `a second list of operands ${NEEDS_PARSE}`);
    if (followsList && !operand.isRequired) refuseKey(operand.key, LOST_TO_LIST);
    followsList ||= multiple;
  }
  if (spec.keepUnknown && !operands.at(-1)?.spec.multiple) refuseKey("spec", KEEP_NEEDS_LIST);
}

function refuseKey(key: string, message: string): never {
  throw new TypeError(`${quoteInput(key)}: ${message}`);
}

// ---- Names: how an option is spelt, and the slips that would otherwise be misread ---------------

type WrapperNames = DeclaredNames<{ kind: string; arity: Arity; parameter?: HasKey | undefined }>;
type WrapperLine = { readonly argv: readonly string[]; readonly names: WrapperNames };
type HasKey = { readonly key: string };
type PrintAction = { kind: "print"; arity: 0; help: string; parameter?: undefined };

// What the automatic `--help` and `--version` do.
const SHOW_HELP: PrintAction = { kind: "print", arity: 0, help: "Show this help" };
const SHOW_VERSION: PrintAction = { kind: "print", arity: 0, help: "Show version" };

/** `dryRun` is `--dry-run`, and `x` is `-x`. */
function optionName(key: string): string {
  return key.length > 1 ? `--${kebabCaseOf(key)}` : `-${key}`;
}

/** `baseURL` is `base-url`, and `userIDs` is `user-ids`. One letter keeps its case. */
function kebabCaseOf(key: string): string {
  if (key.length === 1 || key === key.toLowerCase()) return key;
  const endOfWord = /[a-z\d](?=[A-Z])|[A-Z](?=[A-Z](?!s$)[a-z])/g;
  return key.replace(endOfWord, "$&-").toLowerCase();
}

/** The name that was meant, where only the dashes are wrong: -output, or a pasted —force. */
function withRightDashes(word: string, names: WrapperNames): string | undefined {
  // A line from a web page can have a no-break space, or one with no width, before the dashes.
  const bare = word.charAt(0) > "~" ? word.replace(/^[\xa0\u200b\u2060\ufeff]+/, "") : word;
  if (bare !== word) return withRightDashes(bare, names) ?? declaredPart(bare, names);
  if (!isDashLike(word.charAt(0)) || word.startsWith("--")) return undefined;
  const typed = withoutValue(word);
  if (names.get(word) !== undefined || names.get(typed) !== undefined) return undefined;
  const letters = typed.slice(isDashLike(word.charAt(1)) ? 2 : 1);
  const meant = [`-${letters}`, `--${letters}`].find((name) => names.get(name) !== undefined);
  return meant === undefined || isClusterOfFlags(word, names) ? undefined : meant;
}

/** `--out=x` and `--out:x` both give `--out`. */
function withoutValue(word: string): string {
  return textBefore(":", textBefore("=", word));
}

function isDashLike(char: string): boolean {
  return char === "-" || (char >= "\u2010" && char <= "\u2015") || char === "\u2212";
}

/** A word of declared options, less any attached value: -vj4 gives -vj, and --out=x gives --out. */
function declaredPart(word: string, names: DeclaredNames): string | undefined {
  if (!isOption(word, names)) return undefined;
  const { flags, name } = scanOption(word, names);
  if (names.get(name) === undefined) return undefined;
  const shown = [...flags, name].slice(0, 60); // Messages repeat it, so a huge cluster is cut.
  return `-${shown.map((option) => option.slice(1)).join("")}`;
}

/** tar -xz is a cluster even beside --xz, but -all is not -a -l -l. */
function isClusterOfFlags(word: string, names: WrapperNames): boolean {
  const letters = Array.from(word.slice(1));
  if (word[0] !== "-" || new Set(letters).size < letters.length) return false;
  const options = letters.map((letter) => names.get(`-${letter}`));
  return options.every((option) => option?.arity === 0 && option.kind !== "print");
}

/** Whether an option may take this word. In --out --force, the value was forgotten. */
function canBeValue(word: string, names: WrapperNames): boolean {
  if (!isOption(word, names)) return withRightDashes(word, names) === undefined;
  // "--" and "--forse" have the shape of a long option, but "---" and "--a --b" do not.
  const looksLong = /^--(?!-)[^\s=]*(=|$)/.test(word) && !word.includes(" -");
  if (looksLong) return false;
  const { name, attached } = scanOption(word, names);
  if (names.get(name) === undefined) return true;
  // In --sort -date, the last word is not -d with the value "ate".
  return attached !== undefined && /^-[a-z]+$/i.test(word);
}

/** The name that ends the word before this index, if it holds no value: -vf gives -f. */
function nameBefore({ argv, names }: WrapperLine, at: number): string {
  const word = argv[at - 1] ?? "";
  if (!isOption(word, names)) return "";
  const { name, attached } = scanOption(word, names);
  return attached ? "" : name;
}

function isTrueOrFalse(word: string): boolean {
  return /^(true|false)$/i.test(word);
}

// A -- straight before an operand would make operands of the options after it too.
const SAFE_ORDER = "write the options, then --, then the operands";

/** The message for --force false. It advises `=` or `--` only where that would work. */
function describeDetached(name: string, word: string, canAttach: boolean, canEnd: boolean): string {
  const asValue = canAttach ? attachHint(name, word) : `; ${name} takes no value`;
  const asOperand = canEnd ? ` (if it is an operand, ${SAFE_ORDER})` : "";
  return `unexpected ${quoteInput(word)}${asValue}${asOperand}`;
}

function describeWrongDashes(word: string, meant: string): string {
  return `wrong dashes in ${quoteInput(upToName(word, meant))}${didYouMean(meant)}`;
}

/** A word with wrong dashes, less any value after the name, which may be a secret. */
function upToName(word: string, meant: string): string {
  const letters = meant.replace(/^-+/, "");
  return textBefore(letters, word) + letters;
}

/** The message for too many operands. After a secret operand, the others may be parts of it. */
function describeSurplus(line: WrapperLine, words: string[], operands: readonly HasKey[]): string {
  // Only the start is quoted, and all the words together may be too long for one string.
  const shown = words.slice(0, 100).map((word) => quotableWord(line, word, operands.at(-1)));
  return `unexpected ${quoteInput(shown.join(" "))}`;
}

function attachHint(name: string, value: string): string {
  return `; if ${quoteInput(value)} is the value of ${name}, write ${name}=${value}`;
}

function endedHint(name: string): string {
  return `; options end at --, so ${name} is not one`;
}

function didYouMean(guess: string | undefined): string {
  return guess === undefined ? "" : `; did you mean ${guess}?`;
}

/** The guess, unless the two differ by a prefix of two letters, as secure and insecure do. */
function unlessOpposite(word: string, guess: string | undefined): string | undefined {
  if (guess === undefined) return undefined;
  const [a, b] = [withoutStyle(word), withoutStyle(guess)];
  if (isWithinEdits(1, a, b)) return guess;
  const onlyOneHasPrefix = a.slice(2) === b || a === b.slice(2);
  const prefixesDiffer = a.slice(2) === b.slice(2); // As in include and exclude.
  return onlyOneHasPrefix || prefixesDiffer ? undefined : guess;
}

/** The name that is fewest edits from the word, else one that begins with it. */
function nearestName(word: string, names: readonly string[]): string | undefined {
  const typed = withoutStyle(word);
  const maxEdits = Math.min(2, typed.length / 3);
  for (let edits = 0; edits <= maxEdits; edits++) {
    const near = names.find((name) => isWithinEdits(edits, typed, withoutStyle(name)));
    if (near !== undefined) return near;
  }
  return typed.length > 1 ? names.find((name) => withoutStyle(name).startsWith(typed)) : undefined;
}

function withoutStyle(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

/** An edit adds, drops or changes a character, or swaps two neighbours. */
function isWithinEdits(edits: number, a: string, b: string): boolean {
  if (a === b || edits === 0) return a === b;
  if (a[0] === b[0]) return isWithinEdits(edits, a.slice(1), b.slice(1));
  const isSwap = a[0] === b[1] && a[1] === b[0];
  return (
    isWithinEdits(edits - 1, a.slice(1), b.slice(1)) ||
    isWithinEdits(edits - 1, a.slice(1), b) ||
    isWithinEdits(edits - 1, a, b.slice(1)) ||
    (isSwap && isWithinEdits(edits - 1, a.slice(2), b.slice(2)))
  );
}

// ---- Secrets: what help and errors leave out ----------------------------------------------------

/** Whether a key ends in a word for a secret, as apiKey and DB_PASS do, but not tokenFile. */
function isSecretKey(key: string): boolean {
  const ending = /(token|secret|password|passwd|passphrase|credential|authorization|apikey)s?$/;
  const lastWord = /(?<![a-z])(key|auth|pass|pwd)s?$/; // These also end monkey and bypass.
  const kebab = kebabCaseOf(key);
  return ending.test(kebab) || lastWord.test(kebab);
}

/** Whether this option's value is a secret. One that is not declared is judged by its name. */
function takesSecret(names: WrapperNames, name: string): boolean {
  const action = names.get(name);
  return action?.arity !== 0 && isSecretKey(action?.parameter?.key ?? name);
}

/** The value of a default as help shows it, or `""` if that is not known. */
function formatForHelp({ key }: HasKey, reader: Reader, value: unknown): string {
  const text = formatAs(reader, value) ?? "";
  const isChoice = reader.choices?.includes(text);
  const isHarmless = text === "" || isChoice || /number|bigint|boolean/.test(typeof value);
  return isHarmless || !isSecretKey(key) ? text : "***";
}

/** In --password --hunter2 the last word is no value, but it must not be quoted as an option. */
function skipRefusedSecret(scanner: Scanner): void {
  const word = scanner.argv[scanner.at] ?? "--";
  const isOnlyNames = declaredPart(word, scanner.names) === textBefore("=", word); // As in -vh.
  if (word !== "--" && !isOnlyNames) scanner.at++;
}

/** What an error may quote of a word that went to this parameter: no secret, no option's value. */
function quotableWord(line: WrapperLine, word: string, parameter?: HasKey): string {
  if (parameter !== undefined && isSecretKey(parameter.key)) return "***";
  // After a --, both words of --token hunter2 are operands.
  if (takesSecret(line.names, nameBefore(line, line.argv.indexOf(word)))) return "***";
  const looksLikeOption = isOption(word) || /^\W*[-\u2010-\u2015\u2212][a-z]/i.test(word);
  return looksLikeOption ? (declaredPart(word, line.names) ?? withoutValue(word)) : word;
}

/** A value type's message with `***` for the secret, or a plain one if a piece of that remains. */
function safeCause(error: unknown, message: string, secret: string): string {
  if (secret === "" || error instanceof OwnRejection) return message;
  // JSON.parse and its kind quote the place where they stop, which may be just one character.
  if (Object(error).name === "SyntaxError") return "invalid syntax";
  const size = Math.min(secret.length, 4);
  const masked = size < 4 ? message : message.replaceAll(secret, "***");
  const [lowerSecret, lowerMessage] = [secret.toLowerCase(), masked.toLowerCase()];
  for (let at = 0; at + size <= lowerMessage.length; at++) {
    if (lowerSecret.includes(lowerMessage.slice(at, at + size))) return "invalid value";
  }
  return masked;
}

// ---- Readers: text becomes a value, and a value becomes text for help ---------------------------

/** A value type that also describes itself to help. */
export type Reader<T = unknown> = ((text: string) => T) & {
  /** The value's name in help. */
  placeholder?: string;
  /** The words that help and completion show. It is up to the function to reject any other. */
  choices?: readonly string[];
  /** Writes a value as a user would type it, or gives `undefined` if it is not of this type. */
  format?: (value: unknown) => string | undefined;
};

/** The reader of `oneOf` also holds its values, which are handed out as they are. */
type OwnReader<T = unknown> = Reader<T> & { choiceValues?: readonly unknown[] };

/**
 * Thrown where the author gives an export a wrong argument, as in `oneOf("a")`. If that happens
 * inside a value type, the parser catches it and throws a `TypeError` that names the parameter's
 * key, so that it does not pass for the user's mistake.
 */
class SpecError extends TypeError {}

/** Thrown where a built-in type rejects its text. The message never holds that text. */
class OwnRejection extends Error {}

/** A safe integer: `42`, `-0x10`, `1_000`. */
export const int: Reader<number> = /* @__PURE__ */ primitiveReader("int", 0, intFromText);

/** One of the words true/false, yes/no, on/off or 1/0. For a flag, use `Boolean`. */
export const bool: Reader<boolean> = /* @__PURE__ */ primitiveReader("bool", true, boolFromText);

const stringReader = /* @__PURE__ */ primitiveReader("string", "", (text) => text);
const numberReader = /* @__PURE__ */ primitiveReader("number", 0, numberFromText);

/** One of these names, or the value that it maps to. Case is ignored unless two differ by it. */
export function oneOf<const Choices extends readonly (string | number)[] | Record<string, unknown>>(
  choices: Choices,
): Reader<Choices extends readonly unknown[] ? Choices[number] : Choices[keyof Choices]>;
export function oneOf(choices: readonly unknown[] | Record<string, unknown>): OwnReader {
  const isList = Array.isArray(choices);
  if (!isList && !isKeyedObject(choices)) {
    throw new SpecError('oneOf takes an array, as in oneOf(["dev", "prod"]), or an object');
  }
  const names = isList ? choices.map(String) : choiceNames(choices);
  const values = isList ? [...choices] : names.map((name) => choices[name]);
  function readChoice(text: string): unknown {
    if (names.includes(text)) return values[names.indexOf(text)];
    const alike = names.filter((name) => name.toLowerCase() === text.trim().toLowerCase());
    if (alike.length === 1) return values[names.indexOf(alike[0] as string)];
    rejectText(names.length > 0 ? `expected one of ${names.join(", ")}` : "it has no choices");
  }
  readChoice.format = (value: unknown) => names[values.indexOf(value)];
  return Object.assign(readChoice, { placeholder: "choice", choices: names, choiceValues: values });
}

/** The keys, less the reverse ones of a numeric enum: `{ Info: 1, 1: "Info" }` has one name. */
function choiceNames(choices: Record<string, unknown>): string[] {
  return Object.keys(choices).filter((name) => {
    const value = choices[name];
    const number = typeof value === "string" ? choices[value] : undefined;
    return typeof number !== "number" || String(number) !== name;
  });
}

/** The reader that a type stands for, or `undefined` if `parseSimple` has none for it. */
function simpleReader(type: unknown): OwnReader | undefined {
  if (type === String) return stringReader;
  if (type === Boolean) return bool;
  if (type === Number) return numberReader;
  if (needsWholeFile(type)) return undefined;
  return isCallable(type) ? type : undefined;
}

/** These types cannot just be called: Date("x") gives the present time, and BigInt("") gives 0n. */
function needsWholeFile(type: unknown): boolean {
  if (type === BigInt || isDateConstructor(type) || isStandardSchema(type)) return true;
  return type === (globalThis as { URL?: unknown }).URL;
}

/** While a test runner fakes the clock, the global Date may not be the one in the spec. */
function isDateConstructor(type: unknown): boolean {
  if (type === Date) return true;
  return typeof type === "function" && "UTC" in type && "now" in type && isCallable(type);
}

/** A validator of zod, Valibot, ArkType and the like. */
function isStandardSchema(value: unknown): boolean {
  return (value as { "~standard"?: unknown } | undefined)?.["~standard"] !== undefined;
}

/** Calls a reader, and rejects the NaN or invalid date with which parseInt or `new Date` fails. */
function applyReader(reader: OwnReader, text: string): unknown {
  const value = reader(text);
  if (reader.choiceValues !== undefined) return value;
  if (Number.isNaN(value)) rejectText("expected a number");
  const isDate = typeof value === "object" && tagOf(value) === "Date";
  if (isDate && Number.isNaN(Number(value))) rejectText("expected a date");
  return value;
}

/** Makes a reader of values with the example's `typeof`. Help shows each as `String(value)`. */
function primitiveReader<T>(placeholder: string, example: T, read: Reader<T>): Reader<T> {
  read.format = (value) => (typeof value === typeof example ? String(value) : undefined);
  return Object.assign(read, { placeholder });
}

/**
 * The built-in types leave the text out of their messages. The parser adds `got "text"` for a word
 * of the line, but not for a variable or a config value, which may be a secret.
 */
function rejectText(message: string): never {
  throw new OwnRejection(message);
}

function boolFromText(text: string): boolean {
  const word = text.trim().toLowerCase();
  if (["true", "yes", "on", "1"].includes(word)) return true;
  if (["false", "no", "off", "0"].includes(word)) return false;
  rejectText("expected true or false");
}

function numberFromText(text: string, wanted = "a number"): number {
  const { sign, digits } = splitNumeral(text);
  // Number() would also take "", a second sign, 0b1 and 0o7.
  const value = /^(?!0[bo])[\d.]/.test(digits) ? Number(digits) : Number.NaN;
  if (!Number.isFinite(value)) rejectText(`expected ${wanted}`);
  // A fraction or an exponent is expected to round, but a long ID would become another one.
  const mayRound = value > Number.MAX_SAFE_INTEGER && /^(0x|\d+$)/.test(digits);
  if (mayRound && BigInt(digits) !== BigInt(value)) rejectText("too large to hold exactly");
  return sign * value;
}

function intFromText(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text); // The usual case, which is always exact.
  const value = numberFromText(text, "an integer");
  // The fraction is sought in the digits, since Number() rounds 4503599627370497.5 to an integer.
  const [mantissa = "", exponent = "0"] = splitNumeral(text).digits.split("e");
  const point = textBefore(".", mantissa).length + Number(exponent);
  const fraction = mantissa.replace(".", "").slice(Math.max(point, 0));
  if (!mantissa.startsWith("0x") && /[1-9]/.test(fraction)) rejectText("expected an integer");
  if (!Number.isSafeInteger(value)) rejectText("too large to hold exactly");
  return value === 0 ? 0 : value; // The text -0 gives 0.
}

/** `" -1_000"` has the sign -1 and the digits `"1000"`. */
function splitNumeral(text: string): { sign: number; digits: string } {
  const innerUnderscore = /0x/i.test(text) ? /(?<=[\da-f])_(?=[\da-f])/g : /(?<=\d)_(?=\d)/g;
  const numeral = text.trim().toLowerCase().replace(innerUnderscore, "");
  return { sign: numeral.startsWith("-") ? -1 : 1, digits: numeral.replace(/^[+-]/, "") };
}

/** A value as a user would type it: `""` if that is not known, `undefined` if its type is wrong. */
function formatAs(reader: Reader, value: unknown): string | undefined {
  if (reader.format) return reader.format(value);
  return Object(value) === value ? "" : String(value);
}

/** `"Object"`, `"Date"` and so on. Unlike instanceof, it still works when a test fakes `Date`. */
function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** An object that is read by its keys, unlike an array, a Map or a promise. */
function isKeyedObject(value: unknown): value is Record<string, unknown> {
  const tag = tagOf(value);
  return tag === "Object" || tag === "Module";
}

/** A function, but no `class`, Map or Set. Other built-ins that need `new`, like Promise, pass. */
function isCallable(value: unknown): value is Reader {
  if (typeof value !== "function" || value === Map || value === Set) return false;
  return !/^class[ {]/.test(Function.prototype.toString.call(value));
}

// ---- Printing: help and mistakes, and the exit after them ---------------------------------------

function simpleHelp({ spec, options, operands, names }: SimpleProgram): string {
  const rows = operands.map((operand) => simpleRow(operandLabel(operand), operand));
  for (const option of options) rows.push(simpleRow(optionLabel(option, names), option));
  for (const action of [SHOW_HELP, SHOW_VERSION]) {
    const label = [...names.keys()].filter((name) => names.get(name) === action).join(", ");
    if (label !== "") rows.push({ label: label.replace(/^--/, "    --"), text: action.help });
  }
  // One long label does not push the text of every row to the right.
  const width = Math.max(...rows.map(({ label }) => (label.length > 36 ? 0 : label.length)));
  const table = rows.flatMap(({ label, text }) => {
    const head = `  ${label.padEnd(width)}  `;
    const indent = " ".repeat(head.length);
    return text.split("\n").map((line, index) => ((index === 0 ? head : indent) + line).trimEnd());
  });
  const usage = ["Usage:", programNameOf(spec), "[options]", ...operands.map(operandLabel)];
  return [usage.join(" "), spec.help, table.join("\n"), spec.notes].filter(Boolean).join("\n\n");
}

function operandLabel({ key, spec, name, isRequired }: SimpleNode): string {
  const label = isRequired ? name : `[${spec.placeholder || kebabCaseOf(key)}]`;
  return spec.multiple ? `${label}...` : label;
}

/** `-o, --out <file>`, or `--[no-]color` for a flag that is on unless it is turned off. */
function optionLabel(option: SimpleNode, names: SimpleNames): string {
  const { key, spec, name, reader, isFlag } = option;
  const label = spec.short ? `-${spec.short}, ${name}` : name.replace(/^--/, "    --");
  if (!isFlag) return `${label} ${valueName(spec.placeholder || typeName(reader))}`;
  const negation = `--no-${kebabCaseOf(key)}`;
  if (spec.default !== true || names.get(negation)?.parameter !== option) return label;
  return key.length > 1 ? label.replace("--", "--[no-]") : `${label}, ${negation}`;
}

function simpleRow(label: string, parameter: SimpleNode): { label: string; text: string } {
  const { spec, reader, isNamed, isFlag, isRequired } = parameter;
  const notes = spec.help ? [spec.help.trim()] : [];
  const choices = reader.choices?.map(showWord) ?? [];
  const labelHasChoices = isNamed && !spec.placeholder && inlineChoices(reader) !== "";
  if (choices.length > 0 && !labelHasChoices) notes.push(`(one of ${choices.join(", ")})`);
  if (isNamed && isRequired) notes.push("(required)");
  if (isNamed && spec.multiple) notes.push("(repeatable)");
  const preset = defaultValues(spec).map((value) =>
    showWord(formatForHelp(parameter, reader, value)),
  );
  const goesWithoutSaying = preset.join("") === "" || (isFlag && !spec.default);
  if (!goesWithoutSaying) notes.push(`(default: ${preset.join(" ")})`);
  return { label, text: notes.join(" ") };
}

function typeName(reader: Reader): string {
  return inlineChoices(reader) || reader.placeholder || "value";
}

/** `fast|slow` if the choices are few and plain enough to stand as the value's name, else `""`. */
function inlineChoices({ choices = [] }: Reader): string {
  const text = printable(choices.join("|"));
  const arePlain = choices.every((choice) => /^[^\s|<>]+$/.test(choice));
  return arePlain && text.length < 25 ? text : "";
}

/** `"int"` is shown as `<int>`, and a name that already holds `<` as it is written. */
function valueName(name: string): string {
  return name.includes("<") ? name : `<${name}>`;
}

function showWord(word: string): string {
  return printable(/\s/.test(word) ? JSON.stringify(word) : String(word));
}

function programNameOf({ name }: { name?: string }): string {
  if (name) return printable(name);
  const { process, Deno } = globalThis as ArgumentHost;
  if (process?.argv === undefined || !hasScriptPath()) return "script";
  try {
    // Under deno run <URL>, process.argv[1] is made up, and before 2.2 it needs a permission.
    const url = Deno?.mainModule ?? "file:";
    const path = url.startsWith("file:") ? (process.argv[1] ?? "") : url.replace(/[?#].*/, "");
    return printable(path.replace(/.*[\\/]/, "") || "script");
  } catch {
    return "script"; // Deno 1.46, and a worker before 2.2, tell the path only with --allow-read.
  }
}

function exitWithMistakes({ spec, names }: SimpleProgram, mistakes: readonly string[]): never {
  const program = programNameOf(spec);
  const lines = mistakes.slice(0, MAX_PROBLEMS).map((text) => `${program}: ${printable(text)}`);
  const help = ["--help", "-h"].find((name) => names.get(name) === SHOW_HELP);
  if (help !== undefined) lines.push(`Try '${program} ${help}' for more information.`);
  return exitProcess(2, lines.join("\n"));
}

interface ExitHost {
  console: Record<"log" | "error", (format: string, text: string) => void>;
  process?: { exit?(status: number): never };
  Deno?: { exit(status: number): never };
}

/** Prints any text, then exits. If the text goes to a pipe, the exit may cut it after 64 KiB. */
function exitProcess(status: number, text?: string): never {
  const { console, process, Deno } = globalThis as unknown as ExitHost;
  if (text !== undefined) console[status === 0 ? "log" : "error"]("%s", text.trimEnd());
  if (process?.exit !== undefined) return process.exit(status);
  if (Deno !== undefined) return Deno.exit(status);
  throw new Error("this host has no process to exit");
}

// ---- Simple types: what the compiler infers from a spec, and what it refuses --------------------

// To follow these types, take the options { port: 80, ids: { type: int, multiple: true } }:
//                   port              ids
//   InFull          { default: 80 }   as it is written
//   SimpleItem      number            number, which int returns
//   SimplyGiven     number            number[]
//   SimpleValue     number            number[]
// Without its default, port would be number | undefined. CheckedSimply has no part in the result:
// it makes the compiler point at an unknown field, or at a default of the wrong type.

/** The result's keys and values. A key that may be absent from the spec stays optional. */
type SimpleValues<Entries, Role> = {
  -readonly [Key in keyof Entries]: SimpleValue<InFull<Entries[Key], Reader>, Role>;
};

/** A shorthand in full: `int` is `{ type: typeof int }`, and `80` is `{ default: 80 }`. */
type InFull<Entry, Types> = Entry extends Types ? { type: Entry } : AsDefault<Entry>;
type AsDefault<Entry> = Entry extends object | undefined ? Entry & object : { default: Entry };

/** A parameter in the result, which may be `undefined` unless it is always filled or a list. */
type SimpleValue<Spec, Role> =
  Spec extends AlwaysFilled<Role>
    ? SimplyGiven<Spec>
    : SimplyGiven<Spec> | IfSet<Spec, "multiple", never, undefined>;

/** The parameters that always have a value: flags, required ones, and those with a default. */
type AlwaysFilled<Role> =
  | { default: NonNullable<unknown> }
  | { required: true }
  | (Role extends "option" ? { type: BooleanConstructor } : object & { required?: true });

/** A parameter that was given: one item, or a list of them. */
type SimplyGiven<Spec> = IfSet<Spec, "multiple", SimpleItem<Spec>[], SimpleItem<Spec>>;
type SimpleItem<Spec> = IfSet<Spec, "type", ReadResult<FieldOf<Spec, "type">>, ImpliedItem<Spec>>;
type ReadResult<Type> = Type extends (text: string) => infer Value ? Value : never;

/**
 * With no `type`, an item has the type of the default. `0 extends 1 & T` holds only where `T` is
 * `any`, since `1 & any` is `any`. Such a default gives `any`.
 */
type ImpliedItem<Spec> = 0 extends 1 & FieldOf<Spec, "default">
  ? FieldOf<Spec, "default">
  : Spec extends { default: number }
    ? number
    : Spec extends { default: boolean }
      ? boolean
      : string;

/**
 * `Then` if any of these fields is on, `Else` if none is, and both if one may be left out.
 * `multiple: boolean` counts as on, since that is what `true` widens to in a plain variable.
 */
type IfSet<Spec, Names extends string, Then, Else> = [FieldOf<Spec, Names>] extends [never]
  ? Else
  : Spec extends { [Name in Names]: Record<Name, NonNullable<unknown>> }[Names]
    ? Then
    : Then | Else;

type NoEntries = Record<never, never>;

/** `{ a: 1 } & { b: 2 }` as `{ a: 1; b: 2 }`, which is how a hover should show it. */
type FlatObject<Type> = Type extends unknown ? { [Key in keyof Type]: Type[Key] } : never;

/** What a field holds when it is on: `FieldOf<{ short?: "o" }, "short">` is `"o"`. */
type FieldOf<Spec, Name> = Spec extends unknown
  ? Exclude<Spec[Name & keyof Spec], undefined | false>
  : never;

/** A `const` type parameter gets no check for unknown fields, so the entries are checked here. */
type CheckedSimply<Entries> = Entries &
  SimpleEntries &
  NoInfer<{ [Key in keyof Entries]: CheckedSimpleEntry<Entries[Key]> }>;
type CheckedSimpleEntry<Entry> = Entry extends SimpleShorthand | undefined
  ? unknown
  : CheckedFields<
      Entry,
      SimpleRules<OrLiteral<SimplyGiven<Entry>, "itself">>,
      SimpleRules<AsLiteral<SimplyGiven<Entry>, "nothing">>
    >;
type SimpleRules<Value> = Record<keyof SimpleParameter, unknown> & { default: Value };

/** Each field as `unknown` if it keeps either rule, else as a type that says what is wrong. */
type CheckedFields<Spec, Rules, OtherRules = Rules> = {
  [Name in keyof Spec]: Name extends keyof Rules
    ? [Spec[Name]] extends [Rules[Name] | undefined]
      ? unknown
      : [Spec[Name]] extends [OtherRules[Name & keyof OtherRules] | undefined]
        ? unknown
        : unknown extends Spec[Name]
          ? unknown
          : { expected: Rules[Name] }
    : { "unknown field": Name };
};

/**
 * A literal for the type, and with `"itself"` also the type, which is all that a generic value is
 * known to fit. A default is tried with and without, since `[up ? "asc" : "desc", 1]` fits
 * `["asc", 1] | ["desc", 1]` only where every member of the union is readonly.
 */
type OrLiteral<Type, Also> = (Also extends "itself" ? Type : never) | AsLiteral<Type, Also>;

/** `number[]` as `readonly number[]` at any depth, which is how a literal in a spec is inferred. */
type AsLiteral<Type, Also> = Type extends readonly (infer Item)[]
  ? Item[] extends Type // An array, not a tuple. Mapping it would never end for a type like Json[].
    ? readonly OrLiteral<Item, Also>[]
    : EachAsLiteral<Type, Also>
  : Type extends CallableFunction
    ? Type
    : EachAsLiteral<Type, Also>;
type EachAsLiteral<Type, Also> = unknown extends Type
  ? Type
  : { readonly [Key in keyof Type]: OrLiteral<Type[Key], Also> };

// ---- cut here: parseSimple needs nothing below this line ----------------------------------------

// The rest of the file is `parse`, for tools with commands, variables, config or completion.
// To use it, read Specs.
// To follow a line through it, read Parsing, which calls the sections from Compile to Finish.
// A *parameter* is an option or an operand, and a *command* is a spec, nested or not.
//
//   Specs              what an author writes [Command, Parameter, ValueType]
//   Parsing            the steps in order [parse, tryParse, command, Settings, Result, Source]
//   Compile            a spec becomes nodes: one for each command and parameter
//   Lookup             finding things among the nodes
//   Read               each word goes to an option, a command or the operands
//   Recovery           going on after a mistake
//   Convert            words become values
//   Share out          which operand gets which words
//   Fall back          environment variables and config
//   Finish             counts, defaults and checks
//   Value types        more of them [duration, pair, refine]
//   User's mistakes    messages and hints
//   Author's mistakes  what a spec may hold
//   Help               usage lines and rows [usage]
//   Layout             columns and wrapping
//   Process            variables, terminals and writing
//   Kinds              tests for values of unknown type
//   Types              what the compiler infers and refuses [Args]
//   run                parse, then await a handler [run]
//   completion         a script for bash, zsh or fish [completion]
//   split              a line becomes words [split]

// ---- Specs: what an author writes ---------------------------------------------------------------

/** A function that throws to reject its text, a synchronous Standard Schema, or `URL`. */
export type ValueType = ((text: string) => unknown) | StandardSchema | (new (url: string) => Url);
type Url = { href: string };
type StandardSchema<Outcome = unknown> = { "~standard": { validate(value: unknown): Outcome } };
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
  /**
   * Prints the returned text and stops, like `--version`. The option is a flag, unless it has a
   * `type` other than `Boolean`, or text as `bare`.
   */
  print?(spec: Command, value: unknown): string;
  /** The description in help and completion. */
  help?: string;
  /** The value's name in help: `"file"` shows as `<file>`. A tuple may have one for each word. */
  placeholder?: string | readonly string[];
  /** The heading that help lists it under. */
  group?: string;
  /** Leaves it out of help, completion and suggestions. */
  hidden?: boolean;
}

/** A program, or one of its commands. */
export interface Command extends SimpleSpec<Entries, Entries> {
  /** Nested commands. The one named `""` is entered when the line names none. */
  commands?: Commands;
  /** The key in `commands` to enter when the line names none. */
  defaultCommand?: string;
  /** More names for this command. */
  aliases?: readonly string[];
  /** Leaves this command out of help, completion and suggestions. */
  hidden?: boolean;
  /** Runs once all else is valid, and returns what is wrong, if anything. */
  check?(args: Record<string, unknown>, sources: Record<string, Source>): CheckResult;
}

/** A message for each thing that is wrong. */
type CheckResult = string | readonly (string | undefined)[] | undefined;

// ---- Parsing: the exports, and the steps that they take -----------------------------------------

/** What to read and how to print. Each field defaults to the host's. */
export interface Settings<Options = Record<string, unknown>> {
  /** The words to read, without the program's name. */
  argv?: readonly string[] | undefined;
  /** The environment variables. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /**
   * A flat object of values to fall back on, or a function from the options to such an object.
   * With `run`, that function may be async.
   */
  config?: object | ((options: Options) => object | undefined) | undefined;
  /** The width of help, in terminal cells. */
  width?: number | undefined;
  /** Whether help and errors are coloured. */
  color?: boolean | undefined;
}

/** What `tryParse` returns: the values, text for stdout, or text for stderr. */
export type Result<Values = Record<string, unknown>> =
  | { kind: "ok"; args: Values; sources: Sources<Values> }
  | { kind: "print"; text: string }
  | { kind: "error"; text: string; problems: Problem[] };

/** Where a value came from. Each source wins over those after it. */
export type Source = "argv" | "env" | "config" | "default";

/**
 * Like `parseSimple`, with commands, variables, config and every field of `Parameter`.
 *
 * @example
 * const args = parse({
 *   options: { port: { default: 8080, env: "PORT" } },
 *   commands: { serve: { operands: { dir: "." } }, stop: {} },
 * });
 * if (args.command === "serve") console.log(args.port, args.dir);
 */
export function parse<
  const Options = NoEntries,
  const Operands = NoEntries,
  const Children = NoEntries,
>(
  spec: InferredCommand<Options, Operands, Children>,
  settings?: SettingsFor<Options, Operands, Children>,
): ArgsFor<Options, Operands, Children>;
export function parse(spec: object, settings?: unknown): unknown {
  const result = interpret(spec, toSettings(settings));
  return result.kind === "ok" ? result.args : printAndExit(result);
}

/** Reads a command line, and never writes or exits. An array is short for `{ argv }`. */
export function tryParse<
  const Options = NoEntries,
  const Operands = NoEntries,
  const Children = NoEntries,
>(
  spec: InferredCommand<Options, Operands, Children>,
  settings?: SettingsFor<Options, Operands, Children>,
): Result<ArgsFor<Options, Operands, Children>>;
export function tryParse(spec: object, settings?: unknown): unknown {
  return interpret(spec, toSettings(settings));
}

/** Returns its argument, keeping the literal types of a spec that is held in a variable. */
export function command<
  const Options = NoEntries,
  const Operands = NoEntries,
  const Children = NoEntries,
>(
  spec: InferredCommand<Options, Operands, Children>,
): NoInfer<Omit<Command, EntriesField> & SpecOf<Options, Operands, Children>>;
export function command(spec: object): object {
  return spec;
}

/** Runs every step, from Compile to Finish. */
function interpret(spec: Command, settings: Settings): Result {
  const line = read(compile(spec), settings);
  acceptConfig(line, callConfig(line, settings));
  return conclude(line, settings);
}

/** Gives the result of a line that has been read, and whose config is at hand. */
function conclude(line: Line, settings: Settings): Result {
  try {
    const result = evaluate(line, settings);
    if (result !== undefined) return result;
  } catch (error) {
    // A check or a computed default may throw the user's mistakes.
    if (!(error instanceof UsageError)) throw error;
    line.problems.push(...error.problems);
  }
  // If any command's spec is wrong, that is thrown in place of these problems.
  compileAll(rootOf(line.lastNamed));
  return errorResult(line.lastNamed, line.problems, settings);
}

/** Runs the steps after Read. Gives `undefined` where the line has problems. */
function evaluate(line: Line, settings: Settings): Result | undefined {
  const { command } = line.current;
  checkConfigKeys(line);
  if (line.request !== undefined) return answerRequest(line, line.request, settings);
  if (line.hasGivenUp) return undefined;
  for (const entered of line.path) shareOut(line, entered);
  if (command.hasCommands) reportMissingCommand(line);
  for (const parameter of command.parameters) {
    if (!line.given.has(parameter)) fallBack(line, parameter);
    checkCount(line, parameter);
  }
  return line.problems.length === 0 ? finish(line) : undefined;
}

function toSettings(given: unknown): Settings {
  if (isArray(given)) return { argv: given as readonly string[] };
  if (given === undefined || isKeyedObject(given)) return given ?? {};
  return refuseArgument("settings", "an object, or an array of words such as split() gives", given);
}

// ---- Compile: a spec becomes nodes, which hold nothing about any one line -----------------------

/** A compiled command. Its default command is compiled with it, and the others when needed. */
interface CommandNode {
  readonly spec: Command;
  readonly parent: CommandNode | undefined;
  /** Its key in the parent's `commands`. */
  readonly key: string;
  /** The result's `command`, such as `"remote add"`. */
  readonly path: string;
  /** Whether its parent enters it when the line names no command. */
  readonly isDefault: boolean;
  readonly defaultCommand: CommandNode | undefined;
  readonly hasCommands: boolean;
  /** The key of the command that each word names. */
  readonly commandKeys: ReadonlyMap<string, string>;
  /** The commands below it that have been compiled, by key. */
  readonly compiled: Map<string, CommandNode>;
  /** Its own version, or else its parent's. */
  readonly version: string | undefined;
  /** The names that print the version. Without a `versionShort` of its own, its parent's. */
  readonly versionNames: readonly string[];
  /** Its parents' parameters, then its own. */
  readonly parameters: readonly ParameterNode[];
  readonly operands: readonly ParameterNode[];
  /** The names that its parents and it declare. Its own replace theirs. */
  readonly names: ReadonlyMap<string, ParameterAction>;
}

/** Where a parameter stands in the spec. */
interface ParameterPlace {
  readonly owner: CommandNode;
  readonly role: "option" | "operand";
  readonly key: string;
}

/**
 * A compiled option or operand. A *word* of the line gives it one *part*, or several if it has a
 * separator. A *value* is one part, or a tuple with one part for each reader. A *preset* is a value
 * that the author wrote in place of words: a default, `bare` or a shortcut.
 */
interface ParameterNode extends ParameterPlace {
  readonly spec: Parameter;
  readonly kind: "flag" | "count" | "single" | "list";
  readonly readers: readonly OwnReader[];
  /** How many values it must have and may have, once it is given. */
  readonly min: number;
  readonly max: number;
  readonly isRequired: boolean;
  /** Whether its name alone gives a value, as for a flag, a list of flags or a count. */
  readonly isSwitch: boolean;
  readonly hasComputedDefault: boolean;
}

/** What a name does. */
type Action = ParameterAction | PrintAction;

interface ParameterAction {
  /** A parameter's own name, a shortcut such as `--prod`, or the automatic `--no-color`. */
  readonly kind: "read" | "shortcut" | "negate";
  readonly arity: Arity;
  readonly parameter: ParameterNode;
  /** What the name stands for when it takes no words. */
  readonly value: unknown;
}

const NO_COMMANDS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map();

function compile(spec: Command): CommandNode {
  if (!isKeyedObject(spec)) refuseArgument("the spec, which comes first,", "an object", spec);
  return compileCommand(spec, undefined, "", false);
}

function compileCommand(
  spec: Command,
  parent: CommandNode | undefined,
  key: string,
  isDefault: boolean,
): CommandNode {
  const node = {
    spec,
    parent,
    key,
    path: joinPath(parent?.path ?? "", key),
    isDefault,
    defaultCommand: undefined as CommandNode | undefined,
    hasCommands: false,
    commandKeys: NO_COMMANDS,
    compiled: new Map(),
    version: spec.version ?? parent?.version,
    versionNames: parent?.versionNames ?? ["--version"],
    parameters: parent?.parameters.slice() ?? [],
    operands: [] as ParameterNode[],
    names: new Map(parent?.names),
  };
  parent?.compiled.set(key, node);
  checkFields(node, spec, COMMAND_FIELDS);
  if (spec.versionShort) node.versionNames = [`-${spec.versionShort}`, "--version"];
  for (const key in spec.options) {
    const option = compileParameter({ owner: node, role: "option", key }, spec.options[key]);
    addNames(node.names, option);
    node.parameters.push(option);
  }
  for (const key in spec.operands) {
    const operand = compileParameter({ owner: node, role: "operand", key }, spec.operands[key]);
    if (hasRest(node)) refuse(node.operands.at(-1) ?? node, REST_IS_LAST);
    addNames(node.names, operand);
    node.parameters.push(operand);
    node.operands.push(operand);
  }
  if (spec.keepUnknown && node.operands.at(-1)?.kind !== "list") refuse(node, KEEP_NEEDS_LIST);
  for (const operand of operandsAfterOpenList(node)) {
    if (!operand.isRequired || operand.spec.env) refuse(operand, LOST_TO_LIST);
  }
  if (spec.commands || spec.defaultCommand) {
    node.hasCommands = Object.keys(spec.commands ?? {}).length > 0;
    node.commandKeys = compileCommandKeys(node);
    node.defaultCommand = compileDefaultCommand(node);
  }
  return node;
}

/** Adds a key to a path of commands. Neither the root nor the command named `""` adds a word. */
function joinPath(path: string, key: string): string {
  return path === "" || key === "" ? path + key : `${path} ${key}`;
}

function compileCommandKeys(node: CommandNode): Map<string, string> {
  const keys = new Map<string, string>();
  for (const key in node.spec.commands) {
    const child = node.spec.commands[key] as Command;
    checkChild(node, key, child);
    if (key === "") continue;
    for (const word of [key, ...(child.aliases ?? [])]) {
      const rival = keys.get(word) ?? key;
      if (rival !== key) refuse(node, `commands "${rival}" and "${key}" are both named ${word}`);
      keys.set(word, key);
    }
  }
  return keys;
}

function compileDefaultCommand(node: CommandNode): CommandNode | undefined {
  const { commands = {}, defaultCommand } = node.spec;
  const nameless = commands[""];
  if (nameless !== undefined) {
    const child = compileCommand(nameless, node, "", true);
    checkNameless(child);
    return child;
  }
  if (!defaultCommand) return undefined;
  const key = node.commandKeys.get(defaultCommand);
  if (key === undefined) refuse(node, mustBe("defaultCommand", "in commands", defaultCommand));
  return compileCommand(commands[key] as Command, node, key, true);
}

function compileParameter(place: ParameterPlace, entry: unknown): ParameterNode {
  const { owner, role, key } = place;
  const spec: Parameter = expandShorthand(entry);
  checkFields(place, spec, PARAMETER_FIELDS);
  checkKey(place);
  const type = spec.type === undefined ? impliedType(spec) : spec.type;
  const isBoolean = type === Boolean && role === "option";
  const kind = kindOf(place, spec, isBoolean);
  const readers = compileReaders(place, type);
  const bounds = isArray(spec.multiple) ? spec.multiple : undefined;
  const least = bounds?.[0] ?? 0;
  const needsValue = kind === "list" ? least > 0 : role === "operand";
  const parameter: ParameterNode = {
    owner,
    role,
    key,
    spec,
    kind,
    readers,
    min: kind === "list" ? Math.max(least, spec.required ? 1 : 0) : 1,
    max: kind === "list" ? (bounds?.[1] ?? Infinity) : 1,
    isRequired: spec.required ?? (needsValue && spec.default === undefined),
    isSwitch: isBoolean || kind === "count",
    hasComputedDefault: isCallable(spec.default) && !isChoiceValue(readers, spec.default),
  };
  if (spec.default !== undefined) checkDefault(parameter);
  return parameter;
}

function impliedType(spec: Parameter): ValueType {
  if (spec.count) return int;
  return spec.print && typeof spec.bare !== "string" ? Boolean : typeOfDefault(spec.default);
}

function kindOf(place: ParameterPlace, spec: Parameter, isBoolean: boolean): ParameterNode["kind"] {
  const isList = spec.multiple || spec.separator || spec.greedy || spec.rest;
  if (spec.count && (isList || spec.type !== undefined)) {
    refuse(place, "count gives one number, so remove any type, multiple or other list field");
  }
  if (spec.rest && place.role === "option") refuse(place, REST_IS_LAST);
  if (spec.count) return "count";
  if (isList) return "list";
  return isBoolean ? "flag" : "single";
}

function compileReaders(place: ParameterPlace, type: unknown): OwnReader[] {
  const readers = isArray(type) && type.length > 1 ? Array.from(type, toReader) : [toReader(type)];
  if (readers.includes(undefined)) refuse(place, mustBe("type", ANY_TYPE, type));
  return readers as OwnReader[];
}

function addNames(names: Map<string, ParameterAction>, parameter: ParameterNode): void {
  const { key, role, spec } = parameter;
  const { short, aliases, shortcuts } = spec;
  const action = readAction(parameter);
  if (short) addName(names, `-${short}`, action);
  if (role === "option") addName(names, optionName(key), action);
  if (aliases) for (const alias of aliases) addName(names, alias, action);
  for (const name in shortcuts) {
    const value = shortcuts[name];
    checkPreset(parameter, `the shortcut ${name}`, value);
    addName(names, name, { kind: "shortcut", arity: 0, parameter, value });
  }
}

function readAction(parameter: ParameterNode): ParameterAction {
  const { spec, readers, isSwitch } = parameter;
  if (spec.bare !== undefined) {
    checkPreset(parameter, "bare", spec.bare);
    return { kind: "read", arity: "?", parameter, value: spec.bare };
  }
  if (spec.greedy) return { kind: "read", arity: "*", parameter, value: [] };
  return { kind: "read", arity: isSwitch ? 0 : readers.length, parameter, value: true };
}

function addName(names: Map<string, ParameterAction>, name: string, action: ParameterAction): void {
  const { parameter } = action;
  const canBeTyped = isOptionName(name) && name !== "-"; // A lone dash is always an operand.
  if (!canBeTyped) refuse(parameter, mustBe("a name", "like -p or --port", name));
  const rival = names.get(name)?.parameter;
  // A command may reuse a parent's option name: in git -C dir commit -C HEAD, commit divides them.
  // A default command may not, since there may be no such word between the two.
  if (rival !== undefined && (rival.owner === parameter.owner || parameter.owner.isDefault)) {
    refuse(parameter, `${name} is already a name of ${describePlace(rival)}`);
  }
  names.set(name, action);
}

// ---- Lookup: finding things among the nodes -----------------------------------------------------

/** What a name does in a command. A declared name wins over an automatic one. */
function findAction(command: CommandNode, name: string): Action | undefined {
  const declared = innermost(command).names.get(name);
  if (declared !== undefined) return declared;
  if (name === "-h" || name === "--help") return SHOW_HELP;
  if (command.versionNames.includes(name)) return command.version ? SHOW_VERSION : undefined;
  const negation = name.startsWith("--no-") ? findNegation(command, name) : undefined;
  return negation ?? findByKey(command, name);
}

function namesOf(command: CommandNode): DeclaredNames<Action> {
  return { get: (name) => findAction(command, name) };
}

function findNegation(command: CommandNode, name: string): Action | undefined {
  const stem = name.slice("--no-".length);
  const positives = [`--${stem}`, `-${stem}`].filter((positive) => negatedName(positive) === name);
  const declared = positives.map((positive) => innermost(command).names.get(positive));
  for (const action of [...declared, findByKey(command, `--${stem}`)]) {
    if (action?.kind === "read" && isNegatable(action.parameter)) {
      return { kind: "negate", arity: 0, parameter: action.parameter, value: false };
    }
  }
  return undefined;
}

/** Finds `--outDir` by its key. Where unknown options are kept, it may be another program's. */
function findByKey(command: CommandNode, name: string): Action | undefined {
  if (!name.startsWith("--") || keepsUnknown(command)) return undefined;
  const key = name.slice(2);
  const option = innermost(command).parameters.find((parameter) => parameter.key === key);
  return option?.role === "option" ? option.owner.names.get(optionName(key)) : undefined;
}

function keepsUnknown(command: CommandNode): boolean {
  return Boolean(command.spec.keepUnknown || innermost(command).spec.keepUnknown);
}

function isNegatable({ isSwitch, spec }: ParameterNode): boolean {
  return isSwitch && !spec.print;
}

/** `--color` gives `--no-color`, and `-x` gives `--no-x`. */
function negatedName(name: string): string {
  return `--no-${name.slice(name.startsWith("--") ? 2 : 1)}`;
}

/** A command's names, but for keys as written: its parents', its own, then the automatic ones. */
function namesInScope(command: CommandNode): Map<string, Action> {
  const declared = [...innermost(command).names.keys()];
  const negations = declared.map(negatedName).filter((name) => findNegation(command, name));
  const names = new Map<string, Action>();
  for (const name of [...declared, "-h", "--help", ...command.versionNames, ...negations]) {
    const action = findAction(command, name);
    if (action !== undefined) names.set(name, action);
  }
  return names;
}

function isShown(node: CommandNode | ParameterNode | undefined): boolean {
  return !node?.spec.hidden;
}

function subcommand(parent: CommandNode, key: string): CommandNode {
  const spec = parent.spec.commands?.[key] as Command;
  return parent.compiled.get(key) ?? compileCommand(spec, parent, key, false);
}

function subcommands(parent: CommandNode): CommandNode[] {
  return Object.keys(parent.spec.commands ?? {}).map((key) => subcommand(parent, key));
}

/** A command and all those below it. Compiling them is what checks their specs. */
function compileAll(command: CommandNode): CommandNode[] {
  return [command, ...subcommands(command).flatMap(compileAll)];
}

/** The words that name a command: none for the one named `""`. */
function wordsFor(command: CommandNode): string[] {
  return command.key === "" ? [] : [command.key, ...(command.spec.aliases ?? [])];
}

/** The commands from the root down to this one. */
function lineage(command: CommandNode): CommandNode[] {
  return command.parent === undefined ? [command] : [...lineage(command.parent), command];
}

function rootOf(command: CommandNode): CommandNode {
  return command.parent === undefined ? command : rootOf(command.parent);
}

/** The command that a line ends in if it names no further one: this, or its deepest default. */
function innermost(command: CommandNode): CommandNode {
  return command.defaultCommand === undefined ? command : innermost(command.defaultCommand);
}

/** The default command, then its default command, and so on. */
function defaultsBelow({ defaultCommand }: CommandNode): CommandNode[] {
  return defaultCommand === undefined ? [] : [defaultCommand, ...defaultsBelow(defaultCommand)];
}

function hasRest(command: CommandNode): boolean {
  return Boolean(command.operands.at(-1)?.spec.rest);
}

/** The single operands after a list that stops only to leave words for the required ones. */
function operandsAfterOpenList(command: CommandNode): ParameterNode[] {
  const { operands } = command;
  // A -- can end a list before rest, and a word that its type rejects one before another list.
  if (operands.length < 2 || hasRest(command)) return [];
  const lists = operands.filter(({ kind }) => kind === "list");
  const open = lists.find((list) => {
    return list.max === Infinity && (list === lists.at(-1) || list.readers[0] === stringReader);
  });
  if (open === undefined) return [];
  return operands.slice(operands.indexOf(open)).filter(({ kind }) => kind !== "list");
}

/** Whether this is one of the very values that `oneOf` was given. */
function isChoiceValue(readers: readonly OwnReader[], value: unknown): boolean {
  return readers.some((reader) => reader.choiceValues?.includes(value));
}

// ---- Read: each word goes to an option, a command or a command's operands -----------------------

// At each word the line is *in* one command, at first the root, and a command's name enters that
// command. A default command needs no name, so the line stays in the parent while a name may still
// come. It enters the default at the first thing that only the default can take: one of its
// options, an operand for which the parent has no room, or the end of the line. So an option
// belongs to the command that declares it, and any other word to the command that the line is in.
// A -- belongs to that command too, and to each default command entered from it. Where there is a
// default command, no word after the -- names a command.
//
// Take a root with -v, the operand <site>, and the commands clean and build. Build is the default,
// and has --watch and a list of files. This is how the line `blog -v --watch -- clean` is read:
//   blog      the root has room, so it is the root's operand
//   -v        the root's option; the line is still in the root, where `clean` could follow
//   --watch   an option of build, which it enters; `clean` next would be refused as too late
//   --        build's; it ends the options
//   clean     build's operand, since it is after the --

/** A command line, and all that has been found out about it. Each step adds to it. */
interface Line extends Scanner {
  readonly names: DeclaredNames<Action>;
  readonly env: Settings["env"];
  /** The config. If it comes from a function, it is `undefined` until the line has been read. */
  config: Config | undefined;
  /** The commands entered, from the root down. */
  readonly path: EnteredCommand[];
  /** The command that the line is in: the last of `path`. */
  current: EnteredCommand;
  /** The last command whose name was typed, or the root. Any after it in `path` are defaults. */
  lastNamed: CommandNode;
  readonly given: Map<ParameterNode, Given>;
  readonly problems: Problem[];
  /** The parameters that a reported mistake may affect. They are not called missing as well. */
  readonly affected: Set<ParameterNode>;
  /** Set by `--`, or by the first operand of a command with `rest`. */
  optionsEnded: boolean;
  /** The index in argv of the first `--`. */
  dashesAt: number | undefined;
  /** Set by a mistake such as a wrong command. Nothing more is reported, but --help still works. */
  hasGivenUp: boolean;
  request: Request | undefined;
  /** For a hint: the name of the last greedy option that took the words after it. */
  greedyName: string | undefined;
}

/** A command that the line has entered, with the words that it is given by position. */
interface EnteredCommand {
  readonly command: CommandNode;
  /** For hints: the index in argv of the word at which the line entered it. */
  readonly at: number;
  readonly words: string[];
  /** The unknown options that it keeps, each with the number of `words` before it. */
  readonly kept: { word: string; position: number }[];
  /** The number of `words` before a `--` of its own. */
  wordsBeforeDashes: number | undefined;
  /** The first of `words` that may have been meant as the value of the option before it. */
  detached?: Detached;
  /** Where `countFilled` stopped counting. Starting again at each word would be quadratic. */
  readonly progress: Map<PartsWanted, { operand: number; parts: number; words: number }>;
}

/** The operand in --color never, with the option before it. */
type Detached = { word: string; name: string; action: ParameterAction };

/**
 * What the line asks to have printed. The word `help` has a kind of its own, since `help nonsense`
 * is a mistake, while `--help nonsense` prints help.
 */
type Request =
  | { kind: "help" | "help-word" }
  | { kind: "version"; text: string }
  | { kind: "option"; parameter: ParameterNode };

function read(root: CommandNode, settings: Settings): Line {
  const { env, config } = settings;
  const current = startCommand(root, 0);
  const line: Line = {
    argv: wordsOf(settings.argv),
    at: 0,
    names: { get: (name) => findAction(line.current.command, name) },
    env,
    config: config === undefined || typeof config === "function" ? undefined : toConfig(config),
    path: [current],
    current,
    lastNamed: root,
    given: new Map(),
    problems: [],
    affected: new Set(),
    optionsEnded: false,
    dashesAt: undefined,
    hasGivenUp: false,
    request: undefined,
    greedyName: undefined,
  };
  if (isOverLimit(line.argv)) giveUp(line, "invalid", OVER_LIMIT);
  else while (line.at < line.argv.length) readWord(line, line.argv[line.at++] as string);
  while (line.current.command.defaultCommand !== undefined) enterDefault(line);
  return line;
}

function startCommand(command: CommandNode, at: number): EnteredCommand {
  return { command, at, words: [], kept: [], wordsBeforeDashes: undefined, progress: new Map() };
}

function readWord(line: Line, word: string): void {
  if (word === "--" && line.dashesAt === undefined) {
    line.optionsEnded = true;
    line.dashesAt = line.at - 1;
    line.current.wordsBeforeDashes = line.current.words.length;
  } else if (line.optionsEnded) {
    readOperand(line, word);
  } else {
    const meant = withRightDashes(word, line.names);
    if (meant !== undefined) readWrongDashes(line, word, meant);
    else if (isOption(word, line.names)) readOption(line, word);
    else readOperand(line, word);
  }
}

function readOption(line: Line, word: string): void {
  const { flags, name, attached } = scanOption(word, line.names);
  const action = line.names.get(name);
  if (action !== undefined) {
    for (const flag of flags) readName(line, line.names.get(flag) as Action, flag, undefined);
    readName(line, action, name, attached);
  } else if (keepsUnknown(line.current.command)) {
    const keepsItself = line.current.command.spec.keepUnknown;
    while (!keepsItself && line.current.command.defaultCommand !== undefined) enterDefault(line);
    line.current.kept.push({ word, position: line.current.words.length });
  } else {
    // The flags before an unknown letter are not applied. Otherwise -host would print help.
    for (const flag of flags) markAffected(line, line.names.get(flag)?.parameter);
    readUnknownOption(line, word, name, attached);
  }
}

function readName(line: Line, action: Action, name: string, attached: string | undefined): void {
  // Help wins over every other request. Among those, the first wins.
  if (action === SHOW_HELP) {
    line.request = { kind: "help" };
  } else if (action.kind === "print" && attached !== undefined) {
    report(line, "unexpected", arityProblem(name, 0).message);
  } else if (action.kind === "print") {
    line.request ??= { kind: "version", text: line.current.command.version as string };
  } else if (action.parameter.spec.print) {
    line.request ??= { kind: "option", parameter: action.parameter };
    // A flag with `print` ignores an attached value, as --help does.
    readValues(line, action, name, action.arity === 0 ? undefined : attached);
  } else if (!line.hasGivenUp) {
    if (line.current.command.defaultCommand !== undefined) enterOwner(line, action.parameter);
    readValues(line, action, name, attached);
  }
}

/** Takes the words of one use of an option, and converts them. */
function readValues(line: Line, action: ParameterAction, name: string, attached?: string): void {
  const { parameter, arity } = action;
  const takes: ValueTest = (word) => {
    if (arity === "*" && isCommandWord(line, word)) return false;
    return canBeValue(word, line.names);
  };
  const words = scanValues(line, arity, attached, takes);
  if (!fitsArity(words, arity) && !acceptsBoolean(action)) {
    reportWrongArity(line, action, name);
    if (takesSecret(line.names, name)) skipRefusedSecret(line);
    return;
  }
  // An operand that is given by name takes no word by position, so the words are counted again.
  if (parameter.role === "operand" && !line.given.has(parameter)) line.current.progress.clear();
  if (arity === "*" && attached === undefined && words.length > 0) line.greedyName = name;
  if (words.length > 0) convertWords(line, { parameter, source: "argv", name }, words);
  else storePreset(line, { parameter, source: "argv", name }, action.value);
}

/** Whether `--name=false` is allowed, as it is for a flag, but not for a count or a shortcut. */
function acceptsBoolean({ kind, parameter }: ParameterAction): boolean {
  return kind === "read" && isNegatable(parameter) && parameter.kind !== "count";
}

function readOperand(line: Line, word: string): void {
  if (line.hasGivenUp) return;
  const { command, words } = line.current;
  const key = command.hasCommands ? findCommandKey(line, word) : undefined;
  if (key !== undefined) {
    line.lastNamed = subcommand(command, key);
    enter(line, line.lastNamed);
  } else if (command !== line.lastNamed && isLateCommand(line, word)) {
    const message = `the command ${quoteInput(word)} cannot follow words of the default command`;
    giveUp(line, "unexpected", message);
  } else if (!command.hasCommands || hasRoom(line)) {
    words.push(word);
    if (!line.optionsEnded) noteDetached(line, word);
    if (hasRest(command)) line.optionsEnded = true;
  } else {
    readPastOperands(line, word);
  }
}

/** Notes an operand that reads like the value of the option before it, as in --color never. */
function noteDetached(line: Line, word: string): void {
  const name = nameBefore(line, line.at - 1);
  const action = name === "" ? undefined : line.names.get(name);
  if (action === undefined || action.kind === "print" || !readsLikeValue(action, word)) return;
  line.current.detached ??= { name, word, action };
}

/** Whether a word reads like the value of a flag, or of an option whose value must be attached. */
function readsLikeValue({ arity, parameter, value }: ParameterAction, word: string): boolean {
  if (arity !== "?") return arity === 0 && isTrueOrFalse(word);
  const { choices } = parameter.readers[0] as Reader;
  if (choices) return choices.some((choice) => String(choice).toLowerCase() === word.toLowerCase());
  const [bare] = presetParts(parameter, value);
  if (typeof bare === "boolean") return isTrueOrFalse(word);
  return (typeof bare === "number" || typeof bare === "bigint") && /^\d+$/.test(word);
}

/** Reads a word that names no command, and for which the current command has no room. */
function readPastOperands(line: Line, word: string): void {
  const next = line.current.command.defaultCommand;
  const isLeftToNext = line.optionsEnded && next !== undefined;
  const followsHelpWord = line.request?.kind === "help-word";
  // "help nonsense" is an unknown command, unless the default command could take that word.
  const nextTakesWords = next !== undefined && (next.hasCommands || next.operands.length > 0);
  if (word === "help" && takesHelpWord(line.current.command) && !isLeftToNext) {
    readHelpWord(line);
  } else if (next === undefined || (followsHelpWord && !nextTakesWords)) {
    if (followsHelpWord) line.request = undefined;
    giveUp(line, "unknown-command", describeUnknownCommand(line, word));
  } else {
    enterDefault(line);
    readOperand(line, word);
  }
}

/** Reads `help` as `--help`, which may be an option that the author declared. */
function readHelpWord(line: Line): void {
  const action = line.names.get("--help") as Action;
  if (action.kind !== "print") readName(line, action, "--help", undefined);
  else if (line.request?.kind !== "help") line.request = { kind: "help-word" };
}

/** Whether the word `help` stands for `--help`: only where it can be no operand or command. */
function takesHelpWord(command: CommandNode): boolean {
  if (command.operands.length > 0 || command.commandKeys.has("help")) return false;
  return command.defaultCommand === undefined || takesHelpWord(command.defaultCommand);
}

function isCommandWord(line: Line, word: string): boolean {
  return findCommandKey(line, word) !== undefined || isLateCommand(line, word);
}

/** Whether a `--` has made the names of commands into operands of the default command. */
function isPastCommands(line: Line): boolean {
  return line.optionsEnded && line.lastNamed.defaultCommand !== undefined;
}

/** The key of the command that a word names. It names none until required operands are filled. */
function findCommandKey(line: Line, word: string): string | undefined {
  if (isPastCommands(line)) return undefined;
  const { commandKeys, defaultCommand, operands } = line.current.command;
  if (operands.length > 0) {
    return commandKeys.has(word) && hasEnoughWords(line) ? commandKeys.get(word) : undefined;
  }
  if (commandKeys.has(word) || defaultCommand !== undefined) return commandKeys.get(word);
  // The word can only be a command, so first_thing and FirstThing may find first-thing.
  return commandKeys.get(kebabCaseOf(word).replaceAll("_", "-"));
}

/** Whether the word would have named a command, had a default command not been entered first. */
function isLateCommand(line: Line, word: string): boolean {
  const { current, lastNamed } = line;
  if (current.words.length > 0 || isPastCommands(line)) return false;
  for (let node = current.command; node !== lastNamed && node.parent; node = node.parent) {
    if (node.parent.commandKeys.has(word)) return true;
  }
  return false;
}

function enter(line: Line, command: CommandNode): void {
  line.current = startCommand(command, line.at - 1);
  line.path.push(line.current);
}

function enterDefault(line: Line): void {
  const { command, wordsBeforeDashes } = line.current;
  enter(line, command.defaultCommand as CommandNode);
  if (wordsBeforeDashes !== undefined) line.current.wordsBeforeDashes = 0;
}

function enterOwner(line: Line, parameter: ParameterNode): void {
  while (!line.current.command.parameters.includes(parameter)) enterDefault(line);
}

// ---- Recovery: Read goes on after a mistake, but does not report what follows from it -----------

type Code = Problem["code"];

function report(line: Line, code: Code, message: string): void {
  if (!isDoneReporting(line)) line.problems.push({ code, message: printable(message) });
}

/** Reports what is wrong with a parameter, so that it is not called missing as well. */
function reportWrong(line: Line, parameter: ParameterNode, code: Code, message: string): void {
  report(line, code, message);
  line.affected.add(parameter);
}

function isDoneReporting(line: Line): boolean {
  return line.hasGivenUp || line.problems.length >= MAX_PROBLEMS;
}

/** Reports a mistake after which there is no telling what the other words mean. */
function giveUp(line: Line, code: Code, message: string): void {
  report(line, code, message);
  line.hasGivenUp = true;
}

/** Marks the parameter that a wrong word probably meant. One with `print` may still print. */
function markAffected(line: Line, meant: ParameterNode | undefined): void {
  if (meant !== undefined && !meant.spec.print) line.affected.add(meant);
}

function readWrongDashes(line: Line, word: string, meant: string): void {
  if (isDoneReporting(line)) return;
  report(line, "unknown-option", describeWrongDashes(word, meant));
  const hasValue = upToName(word, meant) !== word;
  skipMistake(line, hasValue, line.names.get(meant));
}

function readUnknownOption(line: Line, word: string, name: string, attached?: string): void {
  if (isDoneReporting(line)) return;
  const scope = namesInScope(line.current.command);
  const shown = [...scope.keys()].filter((each) => isShown(scope.get(each)?.parameter));
  const typed = withoutValue(word);
  // The -D that ends -vD may be another command's option, but the -l that begins -level is not.
  const elsewhere = findElsewhere(line, attached === undefined ? name : typed);
  for (const parameter of elsewhere) markAffected(line, parameter);
  const nearest = nearestName(typed, shown);
  const guess = didYouMean(unlessOpposite(typed, nearest)) || operandHint(line, word);
  const hint = elsewhere.length > 0 ? elsewhereHint(line, elsewhere) : guess;
  report(line, "unknown-option", describeUnknown(name, word) + hint);
  // Even an opposite shows how many values follow: --exclude takes as many as --include.
  skipMistake(line, typed !== word, nearest === undefined ? undefined : scope.get(nearest));
}

/** The parameters that have this name in other commands, unless they are hidden. */
function findElsewhere(line: Line, name: string): ParameterNode[] {
  return compileAll(rootOf(line.lastNamed)).flatMap((command) => {
    const parameter = findAction(command, name)?.parameter;
    if (parameter?.owner !== command) return [];
    return [parameter, ...lineage(command)].every(isShown) ? [parameter] : [];
  });
}

/** Passes over the words that may be the values of a wrong option, given the one it resembles. */
function skipMistake(line: Line, hasValue: boolean, meant: Action | undefined): void {
  markAffected(line, meant?.parameter);
  if (hasValue) return;
  const takes: ValueTest = (next) => !isOption(next, line.names) && !isCommandWord(line, next);
  if (meant !== undefined && meant.arity !== 0 && meant.arity !== "?") {
    scanValues(line, meant.arity, undefined, takes);
    return;
  }
  // With `rest`, the next word may be the wrapped program's name, which has to end our options.
  if (hasRest(line.current.command)) return;
  if (scanValues(line, 1, undefined, takes).length === 0) return;
  // The skipped word may have been an operand, so no operand can be sure of its words.
  for (const other of innermost(line.current.command).parameters) {
    if (other.role === "operand") line.affected.add(other);
  }
}

// ---- Convert: words become values ---------------------------------------------------------------

/** One use of a parameter, and where it stands: on the line, in a variable or in the config. */
interface Use {
  readonly parameter: ParameterNode;
  readonly source: Exclude<Source, "default">;
  /** The option as typed, the variable or the config's key. An operand by position has none. */
  readonly name?: string | undefined;
}

/** What a parameter has been given, and by which use. A count has one value, its total. */
interface Given {
  readonly use: Use;
  readonly values: unknown[];
  /** For a count: whether its total is yet to be added to the default. */
  readonly addsToDefault: boolean;
}

function convertWords(line: Line, use: Use, words: readonly string[]): void {
  const { parameter } = use;
  const { separator } = parameter.spec;
  const texts = separator ? words.flatMap((word) => splitWord(parameter, word)) : words;
  const parts = texts.map((text, index) => convertPart(line, use, index, text));
  store(line, use, groupParts(parameter, parts));
}

function convertPart(line: Line, use: Use, index: number, text: string): unknown {
  // Throwing is slow, so a million bad words are not all tried.
  if (isDoneReporting(line) && line.affected.has(use.parameter)) return text;
  const { value, rejection } = tryReader(use.parameter, index, text);
  if (rejection !== undefined) reportRejected(line, use, text, rejection);
  return value;
}

/** A reader's value, or what it threw, with the text itself as the value. */
type Reading = { value: unknown; rejection?: Rejection };
type Rejection = { thrown: unknown };

function tryReader(parameter: ParameterNode, index: number, text: string): Reading {
  const reader = parameter.readers[index % parameter.readers.length] as Reader;
  try {
    return { value: applyReader(reader, text) };
  } catch (error) {
    if (error instanceof SpecError) refuse(parameter, error.message);
    return { value: text, rejection: { thrown: error } };
  }
}

function splitWord({ spec: { separator } }: ParameterNode, word: string): string[] {
  if (!separator) return [word];
  const text = word.trim();
  if (text === "") return [];
  // After each part, split() also returns what each group of a RegExp captured.
  const stride = separator instanceof RegExp ? groupCount(separator) + 1 : 1;
  return text
    .split(separator)
    .filter((_, index) => index % stride === 0)
    .map((part) => part.trim());
}

function groupCount({ source, flags }: RegExp): number {
  const emptyMatch = new RegExp(`|${source}`, flags).exec("") as RegExpExecArray;
  return emptyMatch.length - 1;
}

/** Groups parts into values. A last tuple may come out short, which `checkCount` reports. */
function groupParts({ readers }: ParameterNode, parts: unknown[]): unknown[] {
  if (readers.length === 1) return parts;
  const tuples: unknown[] = [];
  for (let start = 0; start < parts.length; start += readers.length) {
    tuples.push(parts.slice(start, start + readers.length));
  }
  return tuples;
}

/** The parts of a preset, in one flat array. */
function presetParts({ kind, readers }: ParameterNode, value: unknown): unknown[] {
  if (!isArray(value)) return [value];
  if (readers.length > 1) return kind === "list" ? value.flat() : [...value];
  return kind === "list" && !isChoiceValue(readers, value) ? [...value] : [value];
}

/** Copies the arrays of a preset, so that changing a result does not change the spec. */
function copyPreset(readers: readonly OwnReader[], value: unknown): unknown {
  if (!Array.isArray(value) || isChoiceValue(readers, value)) return value;
  return value.map((item) => copyPreset(readers, item));
}

/** Stores what a name with no words stands for. On a count, `true` adds 1 and `false` resets. */
function storePreset(line: Line, use: Use, value: unknown): void {
  const { parameter } = use;
  if (parameter.kind !== "count") {
    store(line, use, presetValues(parameter, value));
  } else if (value === false) {
    store(line, use, [0]);
  } else {
    const earlier = line.given.get(parameter);
    const total = Number(earlier?.values[0] ?? 0) + Number(value);
    const addsToDefault = earlier?.addsToDefault ?? true;
    line.given.set(parameter, { use, values: [total], addsToDefault });
  }
}

function presetValues(parameter: ParameterNode, value: unknown): unknown[] {
  return groupParts(parameter, presetParts(parameter, copyPreset(parameter.readers, value)));
}

/** Adds values to a list. For any other parameter, they replace those of an earlier use. */
function store(line: Line, use: Use, values: unknown[]): void {
  const earlier = use.parameter.kind === "list" ? line.given.get(use.parameter) : undefined;
  if (earlier === undefined) line.given.set(use.parameter, { use, values, addsToDefault: false });
  else for (const value of values) earlier.values.push(value);
}

// ---- Share out: a command's words go to its operands, from the left -----------------------------

// Read leaves each command with a list of words. Its operands take them from the left. Each takes
// as many as it can hold, but leaves those that the required operands after it need. An operand
// needs none if it was given by name, or if a variable or the config can fill it. A list ends
// sooner in two cases: at a word that its type rejects, if another list comes later, and at a --,
// if `rest` comes later. The last operand gets what remains, and any word that it cannot hold is
// a mistake. All of this is counted in parts, since a separator makes several of one word.
//
// Take [mode] <sizes>... [names]... <target>, where the sizes are integers, and the line
// `fast 1 2 red 3 out`:
//   mode     fast    sizes and target need only two of the six words, so mode may take one
//   sizes    1 2     it could go on up to the last word, but its type rejects red
//   names    red 3   it leaves one word for target
//   target   out

function shareOut(line: Line, entered: EnteredCommand): void {
  const { command, detached } = entered;
  const { operands } = command;
  if (line.config !== undefined) checkNoConfigAfterList(line, command);
  // After another mistake, there is no telling which words the operands need.
  const isDoubtful = detached && line.problems.length === 0 && hasSpareWord(line, entered);
  let from = 0;
  for (let index = 0; index < operands.length - 1; index++) {
    const end = from + fillOperand(line, entered, index, from);
    // In 1 2 --poll -- npm test, a list that is full still ends at the --.
    const endsAtDashes = operands[index]?.kind === "list" && endOfLists(entered) !== undefined;
    if (hasRest(command)) checkNoLateOption(line, entered, from, endsAtDashes ? end + 1 : end);
    from = end;
  }
  const words = remainingWords(entered, from);
  const last = operands.at(-1);
  const taken = last ? fill(line, last, firstWords(last, words, mostParts(line, last))) : 0;
  // With rest, only the first word can follow an option. If rest took it, it is a program's name.
  const isProgram = hasRest(command) && from === 0;
  if (isDoubtful && !isProgram) reportDetached(line, command, detached, taken === words.length);
  else if (taken < words.length) reportSurplus(line, entered, words.slice(taken));
}

/** With the target in the config, <sources>... <target> would make a source of the last word. */
function checkNoConfigAfterList(line: Line, command: CommandNode): void {
  for (const operand of operandsAfterOpenList(command)) {
    const key = findConfigKey(line.config, operand.key);
    if (key === undefined) continue;
    const cause = `${labelOf(operand)} follows a list, so give it on the command line`;
    const use: Use = { parameter: operand, source: "config", name: key };
    giveUp(line, "invalid", `${nameOf(use)}: ${cause}`);
  }
}

/** Whether the operands could do with one word less. If not, the line has only one reading. */
function hasSpareWord(line: Line, entered: EnteredCommand): boolean {
  const { operands } = entered.command;
  const canShrink = operands.some((operand) => {
    const isTuple = operand.readers.length > 1;
    return !isTuple && leastPartsAfterFallback(line, operand) < mostParts(line, operand);
  });
  // Unknown options that are kept fill the last operand.
  const unfilled = entered.kept.length > 0 ? operands.slice(0, -1) : [...operands];
  if (canShrink && startOfLaterWords(line, entered, unfilled, 1) > 0) return true;
  // A default command that was not named has only the words that this one had no room for.
  const next = line.path[line.path.indexOf(entered) + 1];
  if (!next?.command.isDefault || next.command === line.lastNamed) return false;
  return hasSpareWord(line, next);
}

/** Fills the operand at this index, from the word at `from`. Gives how many words it took. */
function fillOperand(line: Line, entered: EnteredCommand, index: number, from: number): number {
  const operands = entered.command.operands.slice(index);
  const [operand, ...later] = operands as [ParameterNode, ...ParameterNode[]];
  const end = isListBeforeRest(operand) ? endOfLists(entered) : undefined;
  const open = entered.words.slice(from, end);
  const wanted = firstWords(operand, open, mostParts(line, operand));
  const needed = firstWords(operand, wanted, leastParts(line, operand));
  const spareCount = startOfLaterWords(line, entered, later, from + wanted.length) - from;
  let words = wholeValues(operand, wanted.slice(0, Math.max(spareCount, 0)));
  // Where words are too few, the earlier operands are filled and the later ones are missing.
  if (words.length < needed.length && !canFallBack(line, operand)) words = needed;
  const canStopEarly = operand.kind === "list" && later.some(({ kind }) => kind === "list");
  if (!canStopEarly || mayHaveWrongWords(line, operand)) return fill(line, operand, words);
  return fillWhileValid(line, operand, words, needed.length);
}

/**
 * With `rest`, options end at the first operand, so the --poll of a.js --poll -- npm test would
 * pass for a file. Refuses our own options among the words from one index up to another, unless
 * they are after a --. Any other word is an operand, as in run --release -- x.
 */
function checkNoLateOption(line: Line, entered: EnteredCommand, from: number, end: number): void {
  const { command, at, wordsBeforeDashes = end } = entered;
  if ((line.dashesAt ?? at) < at) return; // The -- stands before the name of this command.
  const names = namesOf(command);
  const words = entered.words.slice(from, Math.min(end, wordsBeforeDashes));
  const options = words.filter((word) => isOption(word, names) || withRightDashes(word, names));
  if (options.length === 0) return;
  const scope = keepsUnknown(command) ? [] : [...namesInScope(command).keys()];
  // A flag -p also has the name --no-p. It is left out, or run --now -- x would be a slip for it.
  const longNames = scope.filter((name) => /^--(?!no-.$)/.test(name));
  for (const word of options) {
    const own = withRightDashes(word, names) ?? declaredPart(word, names);
    const meant = own ?? misspeltName(word, longNames);
    if (meant !== undefined) {
      giveUp(line, "unexpected", describeLateOption(word, meant, names));
      return;
    }
  }
}

/** The long name that a word begins, or misses by one edit. --person is no slip for --version. */
function misspeltName(word: string, longNames: readonly string[]): string | undefined {
  const typed = withoutValue(word);
  if (typed.length <= 3) return undefined; // The -la of ls is too short to be meant as --label.
  const near = unlessOpposite(typed, nearestName(typed, longNames));
  if (near === undefined) return undefined;
  const letters = withoutStyle(typed);
  if (isWithinEdits(1, letters, withoutStyle(near))) return near;
  return longNames.find((name) => withoutStyle(name).startsWith(letters));
}

/** The index of the word after a `--` that ends a list, as in: a.js b.js -- npm test. */
function endOfLists({ command, wordsBeforeDashes }: EnteredCommand): number | undefined {
  return hasListBeforeRest(command) ? wordsBeforeDashes : undefined;
}

function hasListBeforeRest(command: CommandNode): boolean {
  return hasRest(command) && command.operands.some(isListBeforeRest);
}

function isListBeforeRest(operand: ParameterNode): boolean {
  return operand.kind === "list" && !operand.spec.rest;
}

function fill(line: Line, parameter: ParameterNode, words: string[]): number {
  const isWorthConverting = words.length > 0 && !mayHaveWrongWords(line, parameter);
  if (isWorthConverting) convertWords(line, { parameter, source: "argv" }, words);
  return words.length;
}

/** Whether a mistake may have shifted an operand's words. If so, they are not converted. */
function mayHaveWrongWords(line: Line, operand: ParameterNode): boolean {
  return operand.owner.operands.length > 1 && line.affected.has(operand);
}

/** Fills a list up to a word that its type rejects. A word that it needs is reported instead. */
function fillWhileValid(line: Line, list: ParameterNode, words: string[], needed: number): number {
  const use: Use = { parameter: list, source: "argv" };
  const parts: unknown[] = [];
  let taken = 0;
  for (const word of words) {
    const texts = splitWord(list, word);
    const first = parts.length % list.readers.length === 0 ? texts.shift() : undefined;
    if (first !== undefined) {
      const { value, rejection } = tryReader(list, 0, first);
      if (rejection !== undefined && (taken >= needed || canFallBack(line, list))) break;
      if (rejection !== undefined) reportRejected(line, use, first, rejection);
      parts.push(value);
    }
    for (const text of texts) parts.push(convertPart(line, use, parts.length, text));
    taken++;
  }
  if (taken > 0) store(line, use, groupParts(list, parts));
  return taken;
}

/** The words for the last operand, with any unknown options that it keeps put back among them. */
function remainingWords(entered: EnteredCommand, from: number): string[] {
  const words = entered.words.slice(from);
  const dashes = (entered.wordsBeforeDashes ?? 0) - from;
  // Once rest has its first word, a -- belongs to the wrapped program.
  if (dashes > 0 && hasRest(entered.command)) words.splice(dashes, 0, "--");
  if (entered.kept.length === 0) return words;
  const merged: string[] = [];
  let next = 0;
  for (const { word, position } of entered.kept) {
    while (next < position - from) merged.push(words[next++] as string);
    merged.push(word);
  }
  return merged.concat(words.slice(next));
}

/** How many parts an operand wants from the words: the most that it holds, or the least. */
type PartsWanted = (line: Line, operand: ParameterNode) => number;

function mostParts(line: Line, operand: ParameterNode): number {
  return line.given.has(operand) ? 0 : operand.max * operand.readers.length;
}

function leastParts(line: Line, operand: ParameterNode): number {
  const isNeeded = operand.isRequired && !line.given.has(operand) && !line.affected.has(operand);
  return isNeeded ? operand.min * operand.readers.length : 0;
}

function leastPartsAfterFallback(line: Line, operand: ParameterNode): number {
  const least = leastParts(line, operand);
  return least > 0 && canFallBack(line, operand) ? 0 : least;
}

function countParts(operand: ParameterNode, word: string): number {
  return operand.spec.separator ? splitWord(operand, word).length : 1;
}

/** The words that give an operand so many parts, or all of them if they are too few. */
function firstWords(operand: ParameterNode, words: string[], partCount: number): string[] {
  if (partCount === Infinity) return words;
  let end = 0;
  for (let parts = 0; parts < partCount && end < words.length; end++) {
    parts += countParts(operand, words[end] as string);
  }
  return words.slice(0, end);
}

/** The words, less any at the end that would cut a tuple in two. */
function wholeValues(operand: ParameterNode, words: string[]): string[] {
  let end = 0;
  for (let index = 0, parts = 0; index < words.length; index++) {
    parts += countParts(operand, words[index] as string);
    if (parts % operand.readers.length === 0) end = index + 1;
  }
  return words.slice(0, end);
}

/**
 * The index of the first word that must be left for the later operands, or -1 if there are too few.
 * Their variables and config are looked up, from the right, only while the index is below `wanted`.
 */
function startOfLaterWords(
  line: Line,
  entered: EnteredCommand,
  later: ParameterNode[],
  wanted: number,
): number {
  let needingWords = later;
  let start = startOfNeeded(line, entered, needingWords);
  for (const operand of [...later].reverse()) {
    if (start >= wanted || leastPartsAfterFallback(line, operand) > 0) continue;
    needingWords = needingWords.filter((other) => other !== operand);
    start = startOfNeeded(line, entered, needingWords);
  }
  return start;
}

/** Counts off, from the right, the words that these operands need. Gives the first one's index. */
function startOfNeeded(line: Line, entered: EnteredCommand, operands: ParameterNode[]): number {
  const listsEnd = endOfLists(entered);
  let start = entered.words.length;
  for (const operand of [...operands].reverse()) {
    let needs = leastParts(line, operand);
    if (needs > 0 && isListBeforeRest(operand)) start = Math.min(start, listsEnd ?? start);
    while (needs > 0) {
      if (operand.spec.rest && start === listsEnd) break; // It gets no word from before the --.
      if (start === 0) return -1;
      start--;
      needs -= countParts(operand, entered.words[start] as string);
    }
  }
  return start;
}

/** Whether the current command's required operands are filled. Env and config are asked last. */
function hasEnoughWords(line: Line): boolean {
  const all = line.current.command.operands.length;
  return (
    countFilled(line, leastParts) === all || countFilled(line, leastPartsAfterFallback) === all
  );
}

/** Whether the current command's operands can take one more word. */
function hasRoom(line: Line): boolean {
  return countFilled(line, mostParts) < line.current.command.operands.length;
}

/** Counts the current command's operands, up to the first that lacks parts that it wants. */
function countFilled(line: Line, partsWanted: PartsWanted): number {
  const { command, words, progress } = line.current;
  const counted = progress.get(partsWanted) ?? { operand: 0, parts: 0, words: 0 };
  progress.set(partsWanted, counted);
  for (; counted.operand < command.operands.length; counted.operand++) {
    const operand = command.operands[counted.operand] as ParameterNode;
    const wanted = partsWanted(line, operand);
    while (counted.parts < wanted && counted.words < words.length) {
      counted.parts += countParts(operand, words[counted.words++] as string);
    }
    if (counted.parts < wanted) break;
    counted.parts = 0;
  }
  return counted.operand;
}

// ---- Fall back: a parameter that argv left empty takes its variable, or else its config ---------

type Config = ReadonlyMap<string, unknown>;

function canFallBack(line: Line, { key, spec }: ParameterNode): boolean {
  if (spec.env && readVariable(spec.env, line.env) !== undefined) return true;
  return findConfigKey(line.config, key) !== undefined;
}

function fallBack(line: Line, parameter: ParameterNode): void {
  const { env: name } = parameter.spec;
  const variable = name ? readVariable(name, line.env) : undefined;
  const key = variable === undefined ? findConfigKey(line.config, parameter.key) : undefined;
  if (variable?.kind === "text") {
    convertWords(line, { parameter, source: "env", name }, [variable.text]);
  } else if (variable?.kind === "forbidden") {
    reportWrong(line, parameter, "invalid", `reading $${name} needs --allow-env`);
  } else if (key !== undefined) {
    convertConfig(line, parameter, key, line.config?.get(key));
  }
}

/** Finds a parameter in the config, as dryRun or as dry-run. If it has both, the later wins. */
function findConfigKey(config: Config | undefined, key: string): string | undefined {
  if (config === undefined) return undefined;
  const kebab = kebabCaseOf(key);
  if (isNothing(config.get(key))) return isNothing(config.get(kebab)) ? undefined : kebab;
  if (kebab === key || isNothing(config.get(kebab))) return key;
  const order = [...config.keys()];
  return order.indexOf(key) > order.indexOf(kebab) ? key : kebab;
}

function toConfig(given: unknown): Config {
  if (!isKeyedObject(given) || isPromise(given)) {
    const wanted = "an object, or a function that returns one (only run awaits such a function)";
    refuseArgument("config", wanted, given);
  }
  const config = new Map<string, unknown>();
  for (const key in given) config.set(key, given[key]);
  return config;
}

/** Reads a config value as words. An array fills a list or tuple; an inner array is one tuple. */
function convertConfig(line: Line, parameter: ParameterNode, key: string, value: unknown): void {
  const size = parameter.readers.length;
  const items = isArray(value) && (parameter.kind === "list" || size > 1) ? value : [value];
  const hasTuples = parameter.kind === "list" && size > 1 && items.some(isArray);
  const occurrences = hasTuples ? items.map((item) => (isArray(item) ? item : [item])) : [items];
  const all = occurrences.flatMap((words) => [...words]);
  const wrong = all.filter((word) => isNothing(word) || isAnyObject(word));
  const use: Use = { parameter, source: "config", name: key };
  const subject = nameOf(use);
  if (hasTuples && occurrences.some((words) => words.length > size)) {
    reportWrong(line, parameter, "unexpected", `${subject}: each inner array takes ${size} values`);
  } else if (wrong.length > 0) {
    const kind = tagOf(wrong[0]).toLowerCase(); // Not the value itself, which may be a secret.
    reportWrong(line, parameter, "invalid", `${subject}: unexpected ${kind}`);
  } else if (all.some((word, index) => mayHaveLostDigits(word, parameter.readers[index % size]))) {
    const cause = "a number like this can lose digits, so put it in quotes";
    reportWrong(line, parameter, "invalid", `${subject}: ${cause}`);
  } else {
    for (const words of occurrences) convertWords(line, use, words.map(configText));
  }
}

/** Whether a config's value may not be what the user wrote: a rounded ID, or 3.1 for 3.10. */
function mayHaveLostDigits(value: unknown, reader: Reader | undefined): boolean {
  if (typeof value !== "number" || Number.isSafeInteger(value)) return false;
  // `refine` keeps the `format` of its type.
  if (reader?.format === stringReader.format) return true;
  return Number.isInteger(value) && reader?.format !== numberReader.format;
}

/** A large number gets an exponent, since `Number` refuses the rounded digits that String gives. */
function configText(value: unknown): string {
  const isLarge = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return isLarge ? value.toExponential() : String(value);
}

/** Reports each config key that no command declares, ahead of the line's other problems. */
function checkConfigKeys(line: Line): void {
  if (line.config === undefined) return;
  const keysOnPath = configKeysOf(line.current.command.parameters);
  const keys = [...line.config.keys()].filter((key) => !key.startsWith("$"));
  // The commands that the line did not enter are compiled only if a key may be theirs.
  if (keys.every((key) => keysOnPath.has(key))) return;
  const parameters = compileAll(rootOf(line.lastNamed)).flatMap((node) => node.parameters);
  const allKeys = configKeysOf(parameters);
  const unknown = keys.filter((key) => !allKeys.has(key)).slice(0, MAX_PROBLEMS);
  line.problems.unshift(...unknown.map((key) => unknownKeyProblem(line, key, parameters)));
  line.problems.splice(MAX_PROBLEMS);
}

function configKeysOf(parameters: readonly ParameterNode[]): Set<string> {
  return new Set(parameters.flatMap(({ key }) => [key, kebabCaseOf(key)]));
}

/** Calls a `config` function with the options, unless the line is wrong or asks for text. */
function callConfig(line: Line, { config }: Settings): unknown {
  if (typeof config !== "function" || line.request || line.hasGivenUp) return undefined;
  const { command } = line.current;
  const options = command.parameters.filter(({ role }) => role === "option");
  if (command.hasCommands) reportMissingCommand(line);
  for (const option of options) {
    if (!line.given.has(option)) fallBack(line, option);
    if (line.given.has(option)) checkCount(line, option);
  }
  line.hasGivenUp = line.problems.length > 0; // Whatever else is missing may be in the config.
  if (line.hasGivenUp) return undefined;
  const known = startArgs(command);
  for (const option of options) {
    const value = resultValue(line, option, plainDefault);
    setOwnField(known, option.key, copyPreset(option.readers, value));
  }
  try {
    return config(known);
  } catch (error) {
    return reportConfigError(line, error);
  }
}

function acceptConfig(line: Line, loaded: unknown): void {
  if (loaded === undefined) return;
  // A promise is the author's mistake, which toConfig throws. All else is from the user's file.
  if (isKeyedObject(loaded) || isPromise(loaded)) line.config = toConfig(loaded);
  else reportConfigError(line, "expected an object of keys and values");
}

function reportConfigError(line: Line, error: unknown): void {
  giveUp(line, "invalid", `config: ${thrownMessage(error)}`);
}

// ---- Finish: counts, defaults, checks and the Result --------------------------------------------

function checkCount(line: Line, parameter: ParameterNode): void {
  const { min, max, readers } = parameter;
  const given = line.given.get(parameter);
  if (line.affected.has(parameter)) return;
  if (given === undefined) {
    if (parameter.isRequired) reportMissing(line, parameter);
  } else if (given.values.length > max) {
    report(line, "unexpected", `${nameOf(given.use)} takes at most ${valueCount(parameter, max)}`);
  } else if (hasShortTuple(parameter, given)) {
    report(line, "missing", `${nameOf(given.use)} needs ${readers.length} values at a time`);
  } else if (given.values.length < min) {
    report(line, "missing", `${nameOf(given.use)} needs at least ${valueCount(parameter, min)}`);
  }
}

function hasShortTuple({ readers }: ParameterNode, given: Given | undefined): boolean {
  if (readers.length === 1 || given === undefined) return false;
  return (given.values as unknown[][]).some((tuple) => tuple.length < readers.length);
}

/** Fills in defaults and runs checks. A bad line never gets here, as a default may be slow. */
function finish(line: Line): Result | undefined {
  const { path, current } = line;
  const args = startArgs(current.command);
  const sources: Record<string, Source> = {};
  for (const parameter of current.command.parameters) {
    setOwnField(args, parameter.key, resultValue(line, parameter, anyDefault));
    setOwnField(sources, parameter.key, line.given.get(parameter)?.use.source ?? "default");
  }
  for (const { command } of path) {
    if (command.spec.check) reportCheckResult(line, command, command.spec.check(args, sources));
  }
  return line.problems.length === 0 ? { kind: "ok", args, sources } : undefined;
}

function startArgs(command: CommandNode): Record<string, unknown> {
  return command.parent === undefined ? {} : { command: command.path };
}

function resultValue(
  line: Line,
  parameter: ParameterNode,
  defaultOf: (parameter: ParameterNode) => unknown,
): unknown {
  const given = line.given.get(parameter);
  switch (parameter.kind) {
    case "single":
      return given === undefined ? defaultOf(parameter) : given.values[0];
    case "list":
      return given?.values ?? defaultOf(parameter) ?? [];
    case "flag": {
      if (given !== undefined) return given.values[0];
      const value = defaultOf(parameter);
      // A computed default of undefined is kept, so that a flag can be on, off or not said.
      return value === undefined && parameter.hasComputedDefault ? undefined : (value ?? false);
    }
    case "count": {
      if (given !== undefined && !given.addsToDefault) return given.values[0];
      const start = defaultOf(parameter) ?? 0;
      checkPreset(parameter, "default", start);
      return Number(start) + Number(given?.values[0] ?? 0);
    }
  }
}

function anyDefault(parameter: ParameterNode): unknown {
  if (!parameter.hasComputedDefault) return plainDefault(parameter);
  return (parameter.spec as { default(): unknown }).default();
}

function plainDefault(parameter: ParameterNode): unknown {
  const { spec, kind, readers } = parameter;
  if (parameter.hasComputedDefault || spec.default === undefined) return undefined;
  return kind === "list"
    ? presetValues(parameter, spec.default)
    : copyPreset(readers, spec.default);
}

function reportCheckResult(line: Line, command: CommandNode, returned: unknown): void {
  for (const message of isArray(returned) ? returned : [returned]) {
    if (!message) continue;
    if (typeof message !== "string") {
      refuse(command, mustBe("what check returns", "a message or undefined", message));
    }
    report(line, "invalid", message);
  }
}

/** The text that the line asked for, or `undefined` if the option that asked is itself wrong. */
function answerRequest(line: Line, request: Request, settings: Settings): Result | undefined {
  const { lastNamed } = line;
  if (request.kind === "version") return { kind: "print", text: endLine(request.text) };
  if (request.kind !== "option") {
    compileAll(rootOf(lastNamed));
    return { kind: "print", text: helpText(lastNamed, styleFor("stdout", settings)) };
  }
  const { parameter } = request;
  if (hasShortTuple(parameter, line.given.get(parameter))) {
    checkCount(line, parameter);
    return undefined;
  }
  if (line.affected.has(parameter)) return undefined;
  const value = resultValue(line, parameter, plainDefault);
  const text = parameter.spec.print?.(rootOf(lastNamed).spec, value);
  if (typeof text !== "string") refuse(parameter, mustBe("what print returns", "text", text));
  return { kind: "print", text: endLine(text) };
}

function errorResult(
  command: CommandNode,
  problems: Problem[],
  settings: Settings,
): Extract<Result, { kind: "error" }> {
  const program = programName(command);
  const lines = problems.map(({ message }) => `${program}: ${printable(message)}`);
  lines.push(usageLines(command, styleFor("stderr", settings)));
  const help = ["--help", "-h"].find((name) => findAction(command, name)?.arity === 0);
  if (help !== undefined) {
    const words = invocation(command, (operand) => operand.isRequired);
    lines.push(`Try '${words.join(" ")} ${help}' for more information.`);
  }
  return { kind: "error", text: endLine(lines.join("\n")), problems };
}

// ---- Value types: those that the small copy leaves out, and the ways to combine them ------------

// Each call that makes a reader is marked as pure, so that a bundler drops a reader that is unused.

/** A length of time, in milliseconds: `500ms`, `1h30m`, `5 seconds`. */
export const duration: Reader<number> = /* @__PURE__ */ builtInReader(
  "duration",
  readDuration,
  formatDuration,
);

const bigIntReader = /* @__PURE__ */ primitiveReader("int", 0n, readBigInt);
const dateReader = /* @__PURE__ */ builtInReader("date", readDate, formatDate);
const urlReader = /* @__PURE__ */ builtInReader("url", readUrl, formatUrl);

/** `key=value`, split at the first `=`, as `[key, value]`. A list of them feeds `new Map()`. */
export function pair<
  Key extends ValueType = Reader<string>,
  Value extends ValueType = Reader<string>,
>(key?: Key, value?: Value): Reader<[Output<Key>, Output<Value>]>;
export function pair(key: ValueType = String, value: ValueType = String): Reader {
  const wanted = "a value type, as in pair(String, int), or nothing, as in pair()";
  const readKey = toReader(key) ?? refuseArgument("pair's key", wanted, key);
  const readValue = toReader(value) ?? refuseArgument("pair's value", wanted, value);
  function readPair(text: string): unknown[] {
    const end = text.indexOf("=");
    if (end < 0) rejectText("expected key=value");
    const keyText = text.slice(0, end).trim();
    return [applyReader(readKey, keyText), applyReader(readValue, text.slice(end + 1))];
  }
  return builtInReader("key=value", readPair, (both) =>
    isArray(both) ? formatParts([readKey, readValue], both)?.join("=") : undefined,
  );
}

/** The values of `type` that pass `test`. The rest are refused with `message`. */
export function refine<Type extends ValueType>(
  type: Type,
  test: (value: Output<Type>) => boolean,
  message: string,
): Reader<Output<Type>>;
export function refine(type: ValueType, test: (value: unknown) => boolean, message: string) {
  const inner = toReader(type) ?? refuseArgument("refine's first argument", "a value type", type);
  if (typeof test !== "function") refuseArgument("refine's second argument", "a test", test);
  if (!isString(message)) refuseArgument("refine's third argument", "a message", message);
  function readRefined(text: string): unknown {
    const value = inner(text);
    if (isPromise(value)) refuseArgument("what refine's type returns", "a value", value);
    const passes = test(value);
    if (isPromise(passes)) refuseArgument("what refine's test returns", "a boolean", passes);
    return passes ? value : rejectText(message);
  }
  return Object.assign(readRefined, inner);
}

/** The reader that a value type stands for, or `undefined` if it is no value type. */
function toReader(type: unknown): OwnReader | undefined {
  const reader = simpleReader(type);
  if (reader !== undefined) return reader;
  if (type === BigInt) return bigIntReader;
  if (isDateConstructor(type)) return dateReader;
  if (type === host.URL) return urlReader;
  return isStandardSchema(type) ? (text) => readSchema(type as StandardSchema, text) : undefined;
}

function builtInReader<T>(placeholder: string, read: Reader<T>, format: Format): Reader<T> {
  return Object.assign(read, { placeholder, format });
}

type Format = NonNullable<Reader["format"]>;

function readBigInt(text: string): bigint {
  const { sign, digits } = splitNumeral(text);
  if (!/^(0x[\da-f]+|\d+)$/.test(digits)) rejectText("expected an integer");
  return BigInt(sign) * BigInt(digits);
}

const UNIT_LENGTHS = { w: 604_800_000, d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };

function readDuration(text: string): number {
  if (text.trim() === "0") return 0;
  // One amount with its unit: "1.5h", "30 mins".
  const part =
    /([\d.]+)\s*(ms|[wdhms]|(week|day|h(ou)?r|min(ute)?|(milli)?sec(ond)?)s?)(?![a-z])\s*/giy;
  const trimmed = text.trim();
  let total = 0;
  let end = 0;
  for (const [whole, amount, unit = ""] of trimmed.matchAll(part)) {
    if (unit === "M") break; // It could be a month as well as a minute.
    const symbol = /^(ms|mil)/i.test(unit) ? "ms" : unit.charAt(0).toLowerCase();
    total += Number(amount) * UNIT_LENGTHS[symbol as keyof typeof UNIT_LENGTHS];
    end += whole.length;
  }
  const isAllRead = end > 0 && end === trimmed.length;
  // Without rounding, 1.1h is 3960000.0000000005.
  if (isAllRead && total < 1e15) return Number(total.toPrecision(15));
  return rejectText("expected a duration with a unit: ms, s, m, h, d or w");
}

function readDate(text: string): Date {
  // A day, then perhaps a time, then perhaps a zone: "2020-12-23 08:30:05.25 +02:00".
  const shape = /^(\d{4}[-/]\d\d[-/]\d\d)(?!-)(?:[T ](\d\d:[\d:.,]+))? ?(Z|[+-]\d\d:?\d\d)?$/i;
  const [, typedDay = "", typedTime = "", zone] =
    shape.exec(text.trim()) ?? rejectText("expected a date, YYYY-MM-DD [hh:mm]");
  const day = typedDay.replaceAll("/", "-");
  const clock = `${day}T${typedTime.replace(",", ".") || "00:00"}`;
  const date = new Date(clock + (zone ?? ""));
  if (Number.isNaN(date.getTime())) rejectText("no such date");
  // Date turns February 30, or the hour that daylight saving skips, into some other time.
  const shown = zone === undefined ? localClock(date) : new Date(`${clock}Z`).toISOString();
  if (!shown.startsWith(`${day}T${typedTime.slice(0, 5)}`)) rejectText("no such date");
  return date;
}

/** The local time, as `2020-12-23T08:30:05.250`. getTimezoneOffset rounds for some old dates. */
function localClock(date: Date): string {
  const clock = new Date(0);
  clock.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  clock.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds());
  return clock.toISOString().replace("Z", "");
}

/** This avoids `URL.canParse`, which on Node 20 and 22 can be wrong for a non-ASCII host. */
function readUrl(text: string): Url {
  // localhost:3000 would be a URL with the scheme localhost: and no host, but tel:112 is right.
  const hostAndPort = /^(?!tel:|sms:)[^:]+:\d{1,5}([/?#]|$)/;
  try {
    const url = new host.URL(text);
    if (!hostAndPort.test(url.href)) return url;
  } catch {
    // Text that is no URL at all gets the same message.
  }
  return rejectText("expected an absolute URL, with a scheme such as https://");
}

interface SchemaIssue {
  message: string;
  path?: readonly (PropertyKey | { key: PropertyKey })[];
}

function readSchema(schema: StandardSchema, text: string): unknown {
  const outcome = schema["~standard"].validate(text);
  // zod answers with a promise when a transform throws.
  if (isPromise(outcome)) {
    dropPromise(outcome);
    rejectText("its schema threw an error, or is asynchronous");
  }
  const { value, issues } = outcome as { value?: unknown; issues?: readonly SchemaIssue[] };
  if (issues) throw new Error(issues.map(describeIssue).join("; ")); // It may quote the text.
  return value;
}

function describeIssue({ message, path }: SchemaIssue): string {
  const keys = Array.from(path ?? [], (step) => String(typeof step === "object" ? step.key : step));
  return keys.length > 0 ? `${keys.join(".")}: ${message}` : message;
}

/** Writes each part as a user would type it. Gives `undefined` if one has the wrong type. */
function formatParts(readers: readonly Reader[], parts: readonly unknown[]): string[] | undefined {
  const words: string[] = [];
  for (const [index, part] of parts.entries()) {
    const word = formatAs(readers[index % readers.length] as Reader, part);
    if (word === undefined) return undefined;
    words.push(word);
  }
  return words;
}

function formatUrl(value: unknown): string | undefined {
  return typeof value === "object" ? String(value ?? "") : undefined;
}

function formatDuration(value: unknown): string | undefined {
  if (typeof value !== "number") return undefined;
  if (value === 0 || !Number.isFinite(value)) return String(value);
  for (const [unit, length] of Object.entries(UNIT_LENGTHS)) {
    if (value % length === 0) return `${value / length}${unit}`;
  }
  return `${value}ms`;
}

function formatDate(value: unknown): string | undefined {
  if (tagOf(value) !== "Date") return undefined;
  const date = value as Date;
  if (Number.isNaN(date.getTime())) return undefined;
  const clock = localClock(date);
  // Clocks show one hour twice when daylight saving ends, and only a zone tells which is meant.
  if (new Date(clock).getTime() !== date.getTime()) return date.toISOString();
  return clock.replace(/(T00:00:00)?\.000$/, "");
}

// ---- User's mistakes: messages and hints, none of which runs for a good line --------------------

/** A parameter's name in messages: `--port` or `<file>`. */
function labelOf(parameter: ParameterNode): string {
  if (parameter.role === "option") return optionName(parameter.key);
  return [...new Set(placeholdersOf(parameter))].join(" ");
}

/** `-p`, `<file>`, `$PORT` or `config key "port"`. */
function nameOf({ parameter, source, name }: Use): string {
  if (name === undefined) return labelOf(parameter);
  if (source === "config") return `config key ${quoteInput(name)}`;
  return source === "env" ? `$${name}` : name;
}

/** Reports too few or too many values for the option that Read has just passed. */
function reportWrongArity(line: Line, { arity, parameter }: ParameterAction, name: string): void {
  const { code, message } = arityProblem(name, arity);
  const [word = "", next] = [line.argv[line.at - 1], line.argv[line.at]];
  let hint = "";
  if (arity !== 0 && next !== undefined && !isDoneReporting(line) && !isSecretKey(parameter.key)) {
    const takesAnyText = arity === 1 && parameter.readers[0] === stringReader;
    const canAttach = takesAnyText && word.length <= 60 && canOfferAsValue(line, next);
    if (canAttach) hint = didYouMean(`${word}=${next}`);
    else hint = ` before ${quoteInput(quotableWord(line, next))}`;
  }
  reportWrong(line, parameter, code, message + hint);
}

/** Whether to suggest attaching a word that looks like an option. It must resemble none. */
function canOfferAsValue(line: Line, word: string): boolean {
  // What follows the = of a misspelt option may be a password, so it is never repeated.
  if (word !== withoutValue(word) || !isPlainWord(word)) return false;
  if (word === "--" || declaredPart(word, line.names) !== undefined) return false;
  const names = compileAll(rootOf(line.lastNamed)).flatMap((each) => [
    ...namesInScope(each).keys(),
  ]);
  return nearestName(word, names) === undefined;
}

/** Whether a message can show the word as something to type: it is short, and needs no quotes. */
function isPlainWord(word: string): boolean {
  return /^[\w.,:/=+-]{1,60}$/.test(word);
}

/** The message for a.js --poll -- npm test, where `meant` is what the word was taken for. */
function describeLateOption(word: string, meant: string, names: DeclaredNames<Action>): string {
  const typed = withRightDashes(word, names) ? upToName(word, meant) : declaredPart(word, names);
  const message = `unexpected ${quoteInput(typed ?? withoutValue(word))} after an operand`;
  const action = lastAction(meant, names);
  // Moved before the operands, a greedy option would take them.
  if (action.arity === "*" || !isShown(action.parameter)) return message;
  return `${message}; put ${typed === meant ? "it" : meant} before the operands`;
}

/** What the last option in a word of declared ones does: for -vj, that is the action of -j. */
function lastAction(word: string, names: DeclaredNames<Action>): Action {
  return names.get(scanOption(word, names).name) as Action;
}

function describeUnknownCommand(line: Line, word: string): string {
  const shown = quoteInput(quotableWord(line, word));
  if (isPastCommands(line)) return `${shown} names no command after --`;
  const hint = strayWordHint(line, [word]) || commandHint(line.current.command, word);
  return `unknown command ${shown}${hint}`;
}

function reportMissingCommand(line: Line): void {
  report(line, "missing", `missing command${commandHint(line.current.command, "")}`);
}

function commandHint(parent: CommandNode, word: string): string {
  const words = subcommands(parent).filter(isShown).flatMap(wordsFor);
  if (words.length === 0) return "";
  const guess = unlessOpposite(word, nearestName(word, words));
  return guess ? didYouMean(showWord(guess)) : ` (commands: ${words.map(showWord).join(", ")})`;
}

function reportRejected(line: Line, use: Use, text: string, { thrown }: Rejection): void {
  const shown = quotableWord(line, text, use.parameter);
  const cause = safeCause(thrown, thrownMessage(thrown), text.replace(shown, ""));
  let message = `${nameOf(use)}: ${cause}`;
  // A variable or a config may hold a secret under any key, so only argv is quoted.
  if (use.source === "argv") message += `, got ${quoteInput(shown)}`;
  if (use.name === undefined) message += lateOptionHint(line, (word) => word === text);
  reportWrong(line, use.parameter, "invalid", message);
}

function reportDetached(line: Line, command: CommandNode, detached: Detached, fits: boolean): void {
  const { name, word, action } = detached;
  const shown = quotableWord(line, word);
  const canEnd = fits && allowsSafeOrder(command);
  report(line, "unexpected", describeDetached(name, shown, takesOnlyAttached(action), canEnd));
}

function reportSurplus(line: Line, { command, words }: EnteredCommand, surplus: string[]): void {
  let hint = strayWordHint(line, words);
  // A default command with no operands was probably entered at a misspelt command.
  const [first = ""] = surplus;
  const firstDefault = line.path.find((entered) => entered.command.parent === line.lastNamed);
  const mayBeCommand = firstDefault !== undefined && line.argv[firstDefault.at] === first;
  if (mayBeCommand && command.operands.length === 0 && !line.optionsEnded) {
    hint ||= commandHint(line.lastNamed, first);
  }
  report(line, "unexpected", describeSurplus(line, surplus, command.operands) + hint);
}

function unknownKeyProblem(line: Line, key: string, parameters: readonly ParameterNode[]): Problem {
  const shownKeys = parameters.filter(isShown).map((parameter) => parameter.key);
  const guess = unlessOpposite(key, nearestName(key, shownKeys));
  for (const meant of parameters) if (meant.key === guess) markAffected(line, meant);
  const message = `unknown config key ${quoteInput(key)}${didYouMean(guess)}`;
  return { code: "unknown-option", message };
}

function reportMissing(line: Line, parameter: ParameterNode): void {
  const variable = variableOf(parameter);
  const otherwise = variable === undefined ? "" : ` (or set $${variable})`;
  let hint = lateOptionHint(line, (_, action) => action.parameter === parameter);
  if (parameter.role === "operand") hint ||= greedyHint(line, parameter.owner);
  report(line, "missing", `missing ${labelOf(parameter)}${otherwise}${hint}`);
}

/** So many of a parameter's values, in the user's terms: "1 value", "2 groups of 3 values". */
function valueCount({ readers }: ParameterNode, count: number): string {
  if (readers.length === 1) return count === 1 ? "1 value" : `${count} values`;
  return count === 1 ? `${readers.length} values` : `${count} groups of ${readers.length} values`;
}

/** The variable that can fill a parameter. One word is too few for a tuple, unless it is split. */
function variableOf(parameter: ParameterNode): string | undefined {
  const canFill = parameter.readers.length === 1 || Boolean(parameter.spec.separator);
  return canFill && parameter.spec.env ? parameter.spec.env : undefined;
}

/** The hint for an option that belongs to other commands. It names the first three of them. */
function elsewhereHint(line: Line, elsewhere: readonly ParameterNode[]): string {
  // If the option stands after the name already, that name was taken for a value or an operand.
  const earlier = line.argv.slice(0, line.at);
  if (elsewhere.some(({ owner }) => owner.key !== "" && isNamedIn(earlier, owner))) return "";
  // If the line names some other command, "it goes after" would read as advice to run this one.
  const named = commandNamedLater(line);
  const onTheWay = elsewhere.filter(({ owner }) => {
    return lineage(owner).includes(named) || lineage(named).includes(owner);
  });
  const places = (onTheWay.length > 0 ? onTheWay : elsewhere).slice(0, 3).map(({ owner }) => {
    const words = lineage(owner).map(({ key }) => showWord(key));
    const path = words.reduce(joinPath) || programName(owner);
    const shown = path.includes('"') ? path : `"${path}"`; // "db migrate" up has its own quotes.
    return owner.key === "" ? `${shown} with no further command` : `the command ${shown}`;
  });
  return `; it ${onTheWay.length > 0 ? "goes after" : "belongs to"} ${places.join(" or ")}`;
}

/** The last command that the line names, counting the words that Read has yet to reach. */
function commandNamedLater({ argv, at, lastNamed }: Line): CommandNode {
  let command = lastNamed;
  for (const word of argv.slice(at)) {
    const key = command.commandKeys.get(word);
    if (key !== undefined) command = subcommand(command, key);
  }
  return command;
}

/** Whether these words hold the command's name, and those of the commands that lead to it. */
function isNamedIn(words: readonly string[], command: CommandNode): boolean {
  const needed = lineage(command).filter((each) => each === command || !each.isDefault);
  return needed.slice(1).every((each) => wordsFor(each).some((name) => words.includes(name)));
}

/** The hint for a word like -notes.txt, which was read as options but may be an operand. */
function operandHint(line: Line, word: string): string {
  const defaults = defaultsBelow(line.current.command);
  const isOpen = hasRoom(line) || defaults.some(({ operands }) => operands.length > 0);
  const looksLong = /^--(?!-)/.test(word); // The -----BEGIN of a key is no misspelt option.
  if (looksLong || !isOpen) return "";
  // A -- would also end a list before rest, or stand between a later command and its options.
  const later = line.argv.slice(line.at);
  for (const command of [line.current.command, ...defaults]) {
    const isFollowedByCommand = later.some((next) => command.commandKeys.has(next));
    if (hasListBeforeRest(command) || isFollowedByCommand) return "";
  }
  return `; if it is an operand, ${SAFE_ORDER}`;
}

/** The hint for --only a b file, where a greedy option may have taken the missing operand. */
function greedyHint({ greedyName }: Line, command: CommandNode): string {
  if (greedyName === undefined || !allowsSafeOrder(command)) return "";
  return `; if ${greedyName} took it, ${SAFE_ORDER}`;
}

/** A -- would also end a list before rest, or stand between a later command and its options. */
function allowsSafeOrder(command: CommandNode): boolean {
  return !command.hasCommands && !hasListBeforeRest(command);
}

/** The hint for too many operands, where one may have been meant as an option or as its value. */
function strayWordHint(line: Line, words: readonly string[]): string {
  // V8 hashes a huge word by its length alone, so a Set of such words would take quadratic time.
  const operands = new Set(words.filter((word) => word.length < 1000));
  // Before the current command, a name that it reuses was another option.
  for (let at = line.current.at; at < (line.dashesAt ?? line.argv.length); at++) {
    const [name = "", word = ""] = [line.argv[at - 1], line.argv[at]];
    const mayBeValue = operands.has(word) && mayBeAttached(line.names.get(name), word);
    if (mayBeValue) return attachHint(name, quotableWord(line, word));
  }
  return lateOptionHint(line, (word) => operands.has(word));
}

/** Whether the word would suit an option that takes only an attached value, as in --force true. */
function mayBeAttached(action: Action | undefined, word: string): boolean {
  if (action?.kind !== "read" || !isPlainWord(word) || !takesOnlyAttached(action)) return false;
  const { choices, placeholder = "string" } = action.parameter.readers[0] as Reader;
  if (placeholder === "bool") return isTrueOrFalse(word);
  // Numbers, durations and dates all begin with a digit.
  return choices?.includes(word) ?? (placeholder === "string" || /^\d/.test(word));
}

/** Whether a name takes one value with `=`, and none without. */
function takesOnlyAttached(action: ParameterAction): boolean {
  if (action.arity === 0) return acceptsBoolean(action);
  return action.arity === "?" && action.parameter.readers.length === 1;
}

/** The hint for -- 7 --json, where a declared option stands after the `--`. */
function lateOptionHint(line: Line, isMeant: (word: string, action: Action) => boolean): string {
  if (line.dashesAt === undefined) return "";
  for (const word of line.argv.slice(line.dashesAt + 1)) {
    const late = declaredPart(word, line.names);
    if (late !== undefined && isMeant(word, lastAction(late, line.names))) return endedHint(late);
  }
  return "";
}

// ---- Author's mistakes: checked here too, since runtimes run a script without the compiler ------

// A field holds what its type says. The tables repeat those of the small copy, since a spread at
// the top level would keep a bundler from dropping them.
const FUNCTION_FIELD: FieldRule = { allows: isCallable, wanted: "a function" };

const COMMAND_FIELDS: Record<keyof Command, FieldRule> = {
  name: TEXT_FIELD,
  version: TEXT_FIELD,
  versionShort: LETTER_FIELD,
  help: TEXT_FIELD,
  notes: TEXT_FIELD,
  options: KEYED_FIELD,
  operands: KEYED_FIELD,
  commands: KEYED_FIELD,
  defaultCommand: TEXT_FIELD,
  aliases: { allows: isStrings, wanted: "an array of names" },
  hidden: FLAG_FIELD,
  keepUnknown: FLAG_FIELD,
  check: FUNCTION_FIELD,
};

const PARAMETER_FIELDS: Record<keyof Parameter, FieldRule> = {
  type: ANY_FIELD,
  default: ANY_FIELD,
  defaultText: TEXT_FIELD,
  required: FLAG_FIELD,
  short: { allows: (it) => isString(it) && it[0] !== "-", wanted: 'like "p", with no dash' },
  aliases: { allows: isStrings, wanted: 'an array of names such as ["--in"]' },
  multiple: { allows: isMultiple, wanted: "true, false, or [least, most] such as [1, 3]" },
  separator: { allows: (it) => isString(it) || it instanceof RegExp, wanted: "text or a RegExp" },
  greedy: FLAG_FIELD,
  count: FLAG_FIELD,
  bare: ANY_FIELD,
  shortcuts: { allows: isKeyedObject, wanted: 'an object such as { "--prod": "production" }' },
  rest: FLAG_FIELD,
  env: { allows: isString, wanted: 'the name of a variable, such as "PORT"' },
  print: FUNCTION_FIELD,
  help: TEXT_FIELD,
  placeholder: { allows: (it) => isString(it) || isStrings(it), wanted: "text, or an array of it" },
  group: TEXT_FIELD,
  hidden: FLAG_FIELD,
};

const ANY_TYPE =
  'String, Number, Boolean, int, oneOf(["a", "b"]), any function of the text, or a tuple such ' +
  "as [int, int] (a list is multiple: true)";
const REST_IS_LAST = "rest works only on the last operand";

function checkFields(place: ParameterPlace | CommandNode, spec: object, rules: FieldRules): void {
  const wrong = firstWrongField(spec, rules);
  if (wrong === undefined) return;
  if (wrong.rule === undefined) refuseField(place, wrong.field, Object.keys(rules));
  refuse(place, mustBe(wrong.field, wrong.rule.wanted, wrong.value));
}

function isMultiple(value: unknown): boolean {
  if (!isArray(value)) return typeof value === "boolean";
  const [least, most] = value;
  const areNumbers = typeof least === "number" && typeof most === "number";
  return value.length === 2 && areNumbers && least <= most;
}

/** Checks what its parent reads of a command. The rest is checked when the command is compiled. */
function checkChild(parent: CommandNode, key: string, child: unknown): void {
  if (!isKeyedObject(child)) {
    const fix = "leave out a command that is not wanted, and give handlers to run";
    refuse(parent, `${mustBe(`the command "${key}"`, "an object", child)}; ${fix}`);
  }
  const { aliases = [] } = child;
  const { allows, wanted } = COMMAND_FIELDS.aliases;
  if (allows(aliases)) return;
  refuse(parent, mustBe(`the aliases of the command "${key}"`, wanted, aliases));
}

function checkKey(place: ParameterPlace): void {
  const { owner, role, key } = place;
  if (key[0] === "-") refuse(place, "write the key like dryRun, with no leading dash");
  if (key === "command" && (owner.parent !== undefined || owner.spec.commands)) {
    refuse(place, 'the result holds the command under "command"; rename the key');
  }
  // The keys of one `options` object cannot clash with each other.
  const earlier = role === "option" ? owner.parent?.parameters : owner.parameters;
  const rival = earlier?.find((parameter) => parameter.key === key);
  if (rival) refuse(place, `its key is also that of ${describePlace(rival)}, in one flat result`);
}

function checkNameless(command: CommandNode): void {
  if (command.parent?.spec.defaultCommand) {
    refuse(command, "it is the default command already; remove defaultCommand beside it");
  }
  if (command.hasCommands) refuse(command, "move its commands to its parent");
  if (command.spec.aliases?.length) refuse(command, "it cannot have aliases");
}

function checkDefault(parameter: ParameterNode): void {
  const { spec, kind, readers } = parameter;
  if (parameter.isRequired) refuse(parameter, "it is required and has a default; remove one");
  if (parameter.hasComputedDefault) return;
  const parts = presetParts(parameter, spec.default);
  const hasShape =
    parts.length % readers.length === 0 && (kind !== "list" || isArray(spec.default));
  if (!hasShape || formatParts(readers, parts) === undefined) {
    const type = readers.map(typeName).join(", ");
    const wanted = `what its type (${type}) returns, or with multiple an array of that`;
    const isSecret = isString(spec.default) && isSecretKey(parameter.key);
    refuse(parameter, mustBe("default", wanted, isSecret ? "***" : spec.default));
  }
}

/** Checks a preset's shape: a count's is a number or `false`, and a tuple's has all its values. */
function checkPreset(parameter: ParameterNode, title: string, value: unknown): void {
  const size = parameter.readers.length;
  if (parameter.kind === "count" && !Number.isFinite(value) && value !== false) {
    refuse(parameter, mustBe(title, "a number, on a count", value));
  }
  if (size > 1 && presetParts(parameter, value).length % size !== 0) {
    refuse(parameter, mustBe(title, `an array of ${size} values`, value));
  }
}

function refuse(place: ParameterPlace | CommandNode, message: string): never {
  throw new TypeError(printable(`${describePlace(place)}: ${message}`));
}

/** The sentence for any value of the wrong kind. */
function mustBe(subject: string, wanted: string, value: unknown): string {
  if (isPromise(value)) dropPromise(value);
  return `${subject} must be ${wanted}, not ${describeValue(value)}`;
}

/** Refuses an argument of an export. If a value type made the call, the key is added later. */
function refuseArgument(subject: string, wanted: string, value: unknown): never {
  throw new SpecError(mustBe(subject, wanted, value));
}

function describePlace(place: ParameterPlace | CommandNode): string {
  if ("owner" in place) {
    const command = place.owner.parent === undefined ? "" : ` of ${describePlace(place.owner)}`;
    return `${place.role} "${place.key}"${command}`;
  }
  if (place.parent === undefined) return "spec";
  const isNestedNameless = place.key === "" && place.path !== "";
  return isNestedNameless ? `command "" under "${place.path}"` : `command "${place.path}"`;
}

function describeValue(value: unknown): string {
  if (isString(value)) return `the text ${quoteInput(value)}`;
  if (typeof value === "function") return isCallable(value) ? "a function" : "a class";
  if (isNothing(value)) return String(value);
  if (isAnyObject(value)) return `this ${tagOf(value).toLowerCase()}`;
  return `the ${typeof value} ${String(value)}`;
}

function refuseField(place: ParameterPlace | CommandNode, field: string, fields: string[]): never {
  const isAlias = field === "alias" && "owner" in place;
  const guess = isAlias ? "short or aliases" : nearestField(field, fields);
  const hint = didYouMean(guess) || `; the fields are ${fields.join(", ")}`;
  return refuse(place, `unknown field "${field}"${hint}`);
}

// ---- Help: the usage lines, and a row for each operand, command and option ----------------------

interface Style {
  readonly width: number;
  readonly color: boolean;
}

/** An entry in help. Its text may wrap, but a note such as "(default: 1)" stays on one line. */
interface Row {
  readonly heading: string;
  readonly label: string;
  readonly text: string;
  readonly notes: readonly string[];
}

/** Returns the help of the program, or of the `command` at a path such as `"remote add"`. */
export function usage(
  spec: Command,
  settings: Pick<Settings, "width" | "color"> & { command?: string | undefined } = {},
): string {
  const root = compile(spec);
  if (!isKeyedObject(settings)) refuseArgument("settings", 'like { command: "add" }', settings);
  const path = settings.command ?? "";
  const command = compileAll(root).find((node) => node.path === path) ?? commandAt(root, path);
  return helpText(command, styleFor("stdout", settings));
}

/** Finds the command at a path, whose words may be aliases. */
function commandAt(root: CommandNode, path: string): CommandNode {
  let command = root;
  for (const word of path.match(/\S+/g) ?? []) {
    const key = command.commandKeys.get(word);
    if (key === undefined) {
      refuse(command, `it has no command "${word}"${commandHint(command, word)}`);
    }
    command = subcommand(command, key);
  }
  return command;
}

function helpText(command: CommandNode, style: Style): string {
  // The command named "" has no help of its own, so its description is shown in its parent's.
  const nameless = command.defaultCommand?.key === "" ? command.defaultCommand.spec : {};
  const specs = [command.spec, nameless];
  const blocks = [
    usageLines(command, style),
    ...specs.map(({ help = "" }) => wrap(help, [], 0, style.width)),
    ...tables(helpRows(command), style),
    ...specs.map(({ notes = "" }) => notes),
  ];
  return endLine(blocks.filter((block) => block !== "").join("\n\n"));
}

function usageLines(command: CommandNode, style: Style): string {
  const indent = "Usage: ".length;
  const start = invocation(command, () => true);
  const lines = usageForms(command).map((form) =>
    wrap("", [...start, ...form], indent, style.width),
  );
  return `${bold(style, "Usage:")} ${lines.join("\n".padEnd(indent + 1))}`;
}

/** What may follow a command's word: one form, or two if its default command takes operands. */
function usageForms(command: CommandNode): string[][] {
  const own = operandForms(command);
  const start = ["[options]", ...own];
  if (!command.hasCommands) return [start];
  if (command.defaultCommand === undefined) return [[...start, "<command>"]];
  const theirs = defaultsBelow(command).flatMap(operandForms);
  const ending = innermost(command).hasCommands ? ["<command>"] : [];
  // An option of the default command enters it, so the parent's operands have to come first.
  const unnamed = [...own, "[options]", ...theirs, ...ending];
  if (!subcommands(command).some(isListed)) return [unnamed];
  if (theirs.length > 0) return [unnamed, [...start, "<command>"]];
  return [[...own, "[options]", ending[0] ?? "[command]"]];
}

function isListed(command: CommandNode): boolean {
  return command.key !== "" && isShown(command);
}

/** The words that lead to a command, beginning with the program's name. */
function invocation(command: CommandNode, includes: (operand: ParameterNode) => boolean): string[] {
  const { parent, key } = command;
  if (parent === undefined) return [programName(command)];
  const operands = parent.operands.filter(isShown).filter(includes).map(operandForm);
  return [...invocation(parent, includes), ...operands, showWord(key)];
}

function programName(command: CommandNode): string {
  return programNameOf(rootOf(command).spec);
}

function operandForms(command: CommandNode): string[] {
  const operands = command.operands.filter(isShown);
  const forms = operands.map(operandForm);
  // Only a -- tells where a list ends and rest begins.
  const lastList = operands.map(isListBeforeRest).lastIndexOf(true);
  if (lastList >= 0 && operands.some(({ spec }) => spec.rest)) forms.splice(lastList + 1, 0, "--");
  return forms;
}

/** `<file>`, `[from to]` or `[files]...`. */
function operandForm(operand: ParameterNode): string {
  const names = placeholdersOf(operand);
  const withoutBrackets = names.map((name) => name.replace(/^<([^<>]*)>$/, "$1"));
  const value = operand.isRequired ? names.join(" ") : `[${withoutBrackets.join(" ")}]`;
  if (operand.kind !== "list") return value;
  return `${value}${inlineSeparator(operand) ?? ""}...`;
}

/** What follows an option's name: ` <file>`, `[=<when>]`, ` <tag>,...` or ` <name>...`. */
function valueForm({ parameter, arity }: ParameterAction): string {
  const names = placeholdersOf(parameter);
  const separator = inlineSeparator(parameter);
  const value = names.join(" ") + (separator === undefined ? "" : `${separator}...`);
  if (arity === 0) return "";
  if (arity === "*") return ` ${names.join(" ")}...`;
  if (arity !== "?") return ` ${value}`;
  // A tuple cannot be given in one attached word, so no such form is shown for it.
  return parameter.readers.length === 1 ? `[=${value}]` : "";
}

/** The separator to show in `<tag>,...`. A space or a dot would be misread, so it gives none. */
function inlineSeparator(parameter: ParameterNode): string | undefined {
  const { separator } = parameter.spec;
  if (!isString(separator) || separator === "" || /[\s.]/.test(separator)) return undefined;
  return parameter.readers.length === 1 && !parameter.spec.greedy ? separator : undefined;
}

/** The name of each of a value's words, such as `<int>`. */
function placeholdersOf(parameter: ParameterNode): string[] {
  const { placeholder } = parameter.spec;
  if (isString(placeholder) && placeholder.includes("<")) return [placeholder];
  return parameter.readers.map((reader, index) => {
    const given = isArray(placeholder) ? placeholder[index] : placeholder;
    const ownName = parameter.role === "operand" ? kebabCaseOf(parameter.key) : "";
    return valueName(given || ownName || typeName(reader));
  });
}

function helpRows(command: CommandNode): Row[] {
  const scope = namesInScope(command);
  const spellings = new Map<ParameterNode | Action, string[]>();
  for (const [name, action] of scope) {
    if (action.kind === "read") valuesUnder(spellings, action.parameter).push(name);
    if (action.kind === "print") valuesUnder(spellings, action).push(name);
  }
  const operands: Row[] = [];
  const options: Row[] = [];
  const inherited: Row[] = [];
  for (const parameter of innermost(command).parameters.filter(isShown)) {
    const label = namedForm(spellings.get(parameter) ?? [], scope);
    if (parameter.role === "operand") {
      const byName = label === "" ? "" : `, ${label.trimStart()}`;
      operands.push(parameterRow("Arguments", operandForm(parameter) + byName, parameter, scope));
    } else if (label !== "" && command.parent?.parameters.includes(parameter)) {
      inherited.push(parameterRow("Global options", label, parameter, scope));
    } else if (label !== "") {
      options.push(parameterRow("Options", label, parameter, scope));
    }
  }
  for (const action of [SHOW_HELP, SHOW_VERSION]) {
    const label = alignNames(spellings.get(action) ?? []);
    if (label !== "") options.push({ heading: "Options", label, text: action.help, notes: [] });
  }
  const commands = subcommands(command).filter(isListed).map(commandRow);
  return [...operands, ...commands, ...options, ...inherited];
}

function commandRow(command: CommandNode): Row {
  const operands = [command, ...defaultsBelow(command)].flatMap(operandForms);
  const label = [wordsFor(command).map(showWord).join(", "), ...operands].join(" ");
  const notes = command.isDefault ? ["(default)"] : [];
  return { heading: "Commands", label, text: summaryOf(command), notes };
}

function summaryOf({ spec }: CommandNode | ParameterNode): string {
  return textBefore("\n", spec.help?.trimStart() ?? "");
}

/** `-o, --out <file>`, or `--[no-]color` where that turns a flag off. With no name, it is `""`. */
function namedForm(names: string[], scope: Map<string, Action>): string {
  if (names[0] === undefined) return "";
  const action = scope.get(names[0]) as ParameterAction;
  if (!isWorthNegating(action.parameter)) return alignNames(names) + valueForm(action);
  const negatable = names.filter((name) => {
    const negation = scope.get(negatedName(name));
    return negation?.kind === "negate" && negation.parameter === action.parameter;
  });
  const long = negatable.find((name) => name.startsWith("--"));
  const shown = names.map((name) => (name === long ? name.replace("--", "--[no-]") : name));
  if (long === undefined) shown.push(...negatable.slice(-1).map(negatedName));
  return alignNames(shown) + valueForm(action);
}

/** Whether help shows a flag's negation, as it does if the flag may be on by default. */
function isWorthNegating({ kind, spec, hasComputedDefault }: ParameterNode): boolean {
  const takesNoValue = spec.bare === undefined;
  return kind === "flag" && takesNoValue && (spec.default === true || hasComputedDefault);
}

/** Puts the long names of different rows in one column. */
function alignNames(names: readonly string[]): string {
  const text = names.join(", ");
  return text.startsWith("--") ? `    ${text}` : text;
}

function parameterRow(
  heading: string,
  label: string,
  parameter: ParameterNode,
  scope: Map<string, Action>,
): Row {
  const { spec, role, readers } = parameter;
  const sentences = [spec.help || ""];
  for (const reader of new Set(readers)) {
    const isInLabel = role === "option" && !spec.placeholder && inlineChoices(reader) !== "";
    if (reader.choices === undefined || isInLabel) continue;
    sentences.push(`(one of ${reader.choices.map(showWord).join(", ")})`);
  }
  const notes = listNotes(parameter);
  if (parameter.isRequired && role === "option") notes.unshift("(required)");
  const shownDefault = showDefault(parameter);
  if (shownDefault !== "") notes.push(`(default: ${shownDefault})`);
  for (const name in spec.shortcuts) {
    if (scope.get(name)?.parameter !== parameter) continue; // A command has reused the name.
    const value = showValue(parameter, spec.shortcuts[name]);
    notes.push(value === "" ? `(or ${name})` : `(${name}: ${value})`);
  }
  if (variableOf(parameter) !== undefined) notes.push(`(env: ${spec.env})`);
  return { heading: spec.group || heading, label, text: sentences.join(" "), notes };
}

/** The notes on a list that its label does not show: "(repeatable)", a separator, the bounds. */
function listNotes(parameter: ParameterNode): string[] {
  const { kind, spec, role, min, max } = parameter;
  const { separator } = spec;
  if (kind !== "list") return [];
  const notes: string[] = [];
  const formShowsList = spec.greedy || inlineSeparator(parameter) !== undefined;
  if (role === "option" && max > 1 && !formShowsList) notes.push("(repeatable)");
  if (separator && inlineSeparator(parameter) === undefined) {
    notes.push(`(separated by ${isString(separator) ? quoteInput(separator) : separator})`);
  }
  if (min > 1 && min === max) return [...notes, `(${valueCount(parameter, min)})`];
  if (min > 1) notes.push(`(at least ${valueCount(parameter, min)})`);
  if (max < Infinity) notes.push(`(at most ${valueCount(parameter, max)})`);
  return notes;
}

function showDefault(parameter: ParameterNode): string {
  const { spec, kind } = parameter;
  if (spec.defaultText !== undefined) return withoutLogins(spec.defaultText);
  const value = plainDefault(parameter);
  const goesWithoutSaying = (kind === "flag" || kind === "count") && !value;
  return value === undefined || goesWithoutSaying ? "" : showValue(parameter, value);
}

/** A value as a user would type it, or `""` if that is not known. */
function showValue(parameter: ParameterNode, value: unknown): string {
  const { readers, spec } = parameter;
  const { separator } = spec;
  const parts = presetParts(parameter, value).map((part, index) =>
    formatForHelp(parameter, readers[index % readers.length] as Reader, part),
  );
  if (parts.join("") === "") return "";
  if (!separator || !isString(separator)) return parts.map(showWord).join(" ");
  // An option takes one word for each reader, however many parts those words hold.
  const size = Math.ceil(parts.length / readers.length);
  const words: string[] = [];
  while (parts.length > 0) words.push(parts.splice(0, size).join(separator));
  return words.map(showWord).join(" ");
}

// ---- Layout: columns, wrapping and terminal cells -----------------------------------------------

const ESCAPE = "\x1b";

/** One table for each heading, with the text of all of them in one column. */
function tables(rows: readonly Row[], style: Style): string[] {
  const { width } = style;
  // A label that would take over half the width, or any on a narrow screen, gets its own line.
  const maxColumn = width < 60 ? 0 : width / 2;
  let column = 8;
  for (const { label } of rows) {
    const end = cells(`  ${label}  `);
    if (end <= maxColumn) column = Math.max(column, end);
  }
  const byHeading = new Map<string, string>();
  for (const { heading, label, text, notes } of rows) {
    const end = cells(`  ${label}  `);
    const gap = end <= maxColumn ? " ".repeat(column - end + 2) : "\n".padEnd(column + 1);
    const head = end > width ? wrap(label, [], 4, width) : label;
    const row = `\n  ${head}${gap}${wrap(text, notes, column, width)}`;
    byHeading.set(heading, (byHeading.get(heading) ?? bold(style, `${heading}:`)) + row.trimEnd());
  }
  return [...byHeading.values()];
}

/** Fills lines, breaking at spaces and around wide characters, but not in a URL or a note. */
function wrap(text: string, notes: readonly string[], indent: number, width: number): string {
  const spacesAndWord = / *(?:\n|[^ \n]+)/g;
  const pieces = (text.trim().match(spacesAndWord) ?? []).flatMap(breakAtWideCharacters);
  const lines: string[] = [];
  let line = "";
  let used = indent;
  for (const piece of [...pieces, ...notes.map((note) => ` ${note}`)]) {
    const isFull = piece.endsWith("\n") || (line !== "" && used + cells(piece) > width);
    if (isFull) {
      lines.push(line);
      line = "";
      used = indent;
    }
    // The spaces at a break are dropped, but those that indent the author's own lines are kept.
    const isFirstPiece = line === "" && lines.length === 0;
    const added = isFull || isFirstPiece ? piece.trimStart() : piece;
    line += added;
    used += cells(added);
  }
  return [...lines, line].join("\n".padEnd(indent + 1));
}

function breakAtWideCharacters(word: string): string[] {
  if (isAscii(word)) return [word];
  const wide = widePattern();
  const restOfUrl = "://\\S*";
  const narrowRun = `(?:${restOfUrl}|(?!${wide})[^ ])+`;
  return word.match(new RegExp(` *(?:${wide}|${narrowRun})`, "gu")) ?? [];
}

/** How many terminal cells the text takes. */
function cells(text: string): number {
  const seen = withoutColor(text);
  if (isAscii(seen)) return seen.length;
  const twoForEachWide = seen.replace(new RegExp(widePattern(), "gu"), "..");
  const oneForEachCell = twoForEachWide.replace(new RegExp(UNSEEN_CHARACTER, "gu"), "");
  return [...oneForEachCell].length;
}

function withoutColor(text: string): string {
  if (!text.includes(ESCAPE)) return text;
  return text.replace(new RegExp(`${ESCAPE}\\[[\\d;:]*m`, "g"), "");
}

function isAscii(text: string): boolean {
  return !/[\x80-\uffff]/.test(text);
}

// The patterns with \p{...} stay strings. As literals they would slow every start, even unused.
const UNSEEN_CHARACTER = "[\\p{Mn}\\p{Me}\\p{Cf}\\p{Default_Ignorable_Code_Point}]";

/** Matches one character that is two cells wide, with all that attaches to it. */
function widePattern(): string {
  const flag = "\\p{Regional_Indicator}{2}";
  const madeEmoji = "\\p{Emoji}(?=\\ufe0f|\\p{Emoji_Modifier})";
  const eastAsian = [
    "\\u1100-\\u115f\\ua960-\\ua97c\\uac00-\\ud7a3", // Hangul
    "\\u2e80-\\u303e\\u3041-\\u3247\\u3250-\\ua4c6\\uf900-\\ufaff", // Han, kana, Yi
    "\\u{16fe0}-\\u{1b2ff}\\u{1f200}-\\u{1f265}\\u{20000}-\\u{3fffd}", // More of the same
    "\\u2329\\u232a\\ufe10-\\ufe19\\ufe30-\\ufe6b\\uff01-\\uff60\\uffe0-\\uffe6", // Wide forms
    "\\u2630-\\u2637\\u268a-\\u268f\\u{1d300}-\\u{1d376}", // Trigrams and counting rods
  ].join("");
  const single = `(?!${UNSEEN_CHARACTER})[\\p{Emoji_Presentation}${eastAsian}]`;
  const vowelsAndFinals = "\\u1160-\\u11ff\\ud7b0-\\ud7fb"; // Of a decomposed Hangul syllable.
  const joinedEmoji = "\\u200d\\p{Extended_Pictographic}";
  const attached = `${joinedEmoji}|[\\p{Mn}\\p{Me}\\p{Emoji_Modifier}${vowelsAndFinals}]`;
  return `(?:${flag}|${madeEmoji}|${single})(?:${attached})*`;
}

function bold({ color }: Style, text: string): string {
  return color ? `${ESCAPE}[1m${text}${ESCAPE}[0m` : text;
}

function endLine(text: string): string {
  return text.endsWith("\n") ? text : `${text}\n`;
}

// ---- Process: variables, terminals, writing and exiting, on Node, Deno and Bun ------------------

type StreamName = "stdout" | "stderr";

interface Stream {
  isTTY?: boolean;
  columns?: number;
  errored?: unknown;
  writable?: boolean;
  writableCorked?: number;
  write(text: string): unknown;
  uncork(): void;
  on?(event: "error", listener: () => void): unknown;
  /** Node's own end of a pipe. */
  _handle?: { setBlocking?(blocking: boolean): void; writeQueueSize?: number };
}

interface Host extends Pick<ExitHost, "console"> {
  URL: new (text: string) => Url;
  TextEncoder: new () => { encode(text: string): Uint8Array };
  process?: Partial<Record<StreamName, Stream>> & {
    env?: Settings["env"];
    getBuiltinModule?(name: "fs"): { writeSync(file: number, bytes: Uint8Array): number };
  };
  Deno?: Record<StreamName, { isTerminal(): boolean; writeSync(bytes: Uint8Array): number }> & {
    version: { deno: string };
    noColor: boolean;
    env: { get(name: string): string | undefined };
  };
  Bun?: object;
}

const host = globalThis as unknown as Host;

/** A variable that is set, or one that Deno has no permission to read. */
type Variable = { kind: "text"; text: string } | { kind: "forbidden" };

/** Gives `undefined` for a variable that is unset or empty. */
function readVariable(name: string, env: Settings["env"]): Variable | undefined {
  const { process, Deno } = host;
  try {
    // Deno 2.0's process.env would pass a forbidden variable off as unset.
    const text = env === undefined && Deno ? Deno.env.get(name) : (env ?? process?.env)?.[name];
    return typeof text === "string" && text !== "" ? { kind: "text", text } : undefined;
  } catch {
    return { kind: "forbidden" };
  }
}

function styleFor(name: StreamName, { width, color, env }: Settings): Style {
  return {
    width: width ?? Math.min(host.process?.[name]?.columns || 80, 100),
    color: color ?? wantsColor(name, env ?? colorVariables()),
  };
}

function wantsColor(name: StreamName, env: Settings["env"]): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = env ?? {};
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  if (NO_COLOR || TERM === "dumb") return false;
  return host.process?.[name]?.isTTY ?? host.Deno?.[name].isTerminal() ?? false;
}

/** The variables that need no permission. Deno guards TERM, and before 2.3 FORCE_COLOR too. */
function colorVariables(): Settings["env"] {
  const { process, Deno } = host;
  if (Deno === undefined) return process?.env;
  const isGuarded = /^(1|2\.[0-2])\./.test(Deno.version.deno);
  const forced = isGuarded ? undefined : readVariable("FORCE_COLOR", undefined);
  return {
    FORCE_COLOR: forced?.kind === "text" ? forced.text : undefined,
    NO_COLOR: Deno.noColor ? "1" : undefined,
  };
}

function printAndExit(result: Exclude<Result, { kind: "ok" }>): never {
  if (result.kind === "print") return exitProcess(write("stdout", result.text) ? 0 : 1);
  write("stderr", result.text);
  return exitProcess(2);
}

/** Writes all the text before it returns, so that an exit loses none. Gives `false` on failure. */
function write(name: StreamName, text: string): boolean {
  const { process, Deno, Bun, console } = host;
  const stream = process?.[name];
  // A Windows console garbles non-ASCII bytes, so a terminal is written through its stream.
  const isTerminal = stream?.isTTY === true && stream.writable !== false;
  try {
    const fs = isTerminal ? undefined : process?.getBuiltinModule?.("fs");
    if (isTerminal) writeStream(stream, text);
    else if (fs) writeBytes(text, (bytes) => fs.writeSync(name === "stdout" ? 1 : 2, bytes));
    else if (Deno) writeBytes(text, (bytes) => Deno[name].writeSync(bytes));
    else if (stream && !Bun) writeStream(stream, text);
    // Before Bun 1.2.6, only the console waits for a pipe. It adds the newline itself.
    else console[name === "stdout" ? "log" : "error"]("%s", text.slice(0, -1));
    return true;
  } catch (error) {
    // A reader that has left, as in tool --help | head, is no failure. A full disk is.
    return Object(error).code === "EPIPE";
  }
}

function writeStream(stream: Stream, text: string): void {
  stream._handle?.setBlocking?.(true);
  uncork(stream);
  stream.write(text);
  if (stream.errored) throw stream.errored;
}

function uncork(stream: Stream): void {
  for (let corks = stream.writableCorked ?? 0; corks > 0; corks--) stream.uncork();
}

function writeBytes(text: string, writeSome: (bytes: Uint8Array) => number): void {
  const NEWLINE = 10;
  let bytes = new host.TextEncoder().encode(text);
  while (bytes.length > 0) {
    // At a full pipe, Deno can send or buffer part of a write and still throw, so a retry would
    // repeat that part. It does neither for one short line, or for 1,024 bytes with no newline.
    const start = bytes.subarray(0, 1024);
    const piece = start.subarray(0, start.indexOf(NEWLINE) + 1 || start.length);
    try {
      bytes = bytes.subarray(writeSome(piece));
    } catch (error) {
      if (Object(error).code !== "EAGAIN") throw error;
      // The pipe is full. Waiting on memory that nobody changes is a sleep of 5 ms.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

// ---- Kinds: tests for a value of unknown type ---------------------------------------------------

function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

function isString(value: unknown): value is string {
  return typeof value === "string";
}

function isStrings(value: unknown): value is readonly string[] {
  return isArray(value) && Array.from(value).every(isString); // every() alone passes over a hole.
}

function isAnyObject(value: unknown): value is object {
  return Object(value) === value;
}

function isNothing(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Nobody will await this promise, and its rejection would follow our message as a second error. */
function dropPromise(promise: PromiseLike<unknown>): void {
  Promise.resolve(promise).catch(() => undefined);
}

/** What was thrown, as text. */
function thrownMessage(error: unknown): string {
  const { message } = Object(error);
  if (typeof message === "string" && message !== "") return message;
  try {
    return isKeyedObject(error) ? JSON.stringify(error) : String(error);
  } catch {
    return "an error with no message";
  }
}

// ---- Types: what the compiler infers from a spec, and the field that it points at ---------------

/** What parsing with a spec gives: `Args<typeof spec>`. */
export type Args<Spec> = FlatObject<EachPath<Spec, undefined, "result">>;

type ArgsFor<Options, Operands, Children> = Args<NoInfer<SpecOf<Options, Operands, Children>>>;
type SettingsFor<Options, Operands, Children> =
  | Settings<
      FlatObject<EachPath<NoInfer<SpecOf<Options, Operands, Children>>, undefined, "config">>
    >
  | readonly string[];

type SpecOf<Options, Operands, Children> = {
  options: Options;
  operands: Operands;
  commands: Children;
};
type EntriesField = "options" | "operands" | "commands";

/** Who gets the values: the program, or a `config` function, which sees only the options. */
type Stage = "result" | "config";

/** One member for each path: `{ v: boolean; command: "add" } | { v: boolean; command: "rm" }`. */
type EachPath<Spec, Path, For extends Stage> = Values<EntriesIn<Spec, "options">, "option", For> &
  (For extends "result" ? Values<EntriesIn<Spec, "operands">, "operand", For> : unknown) &
  PathsBelow<EntriesIn<Spec, "commands">, Path, For>;

/** Nothing is known of the commands of a spec that is annotated as `Command`. */
type PathsBelow<Children, Path, For extends Stage> = string extends keyof Children
  ? unknown
  : [keyof Children] extends [never]
    ? Record<Path extends string ? "command" : never, Path>
    : {
        [Key in keyof Children]-?: EachPath<FieldOf<Children, Key>, Join<Path, Key>, For>;
      }[keyof Children];

/** `Join<"remote", "add">` is `"remote add"`. The root's path is `undefined`; `""` adds no word. */
type Join<Path, Key> = Path extends string
  ? Key extends ""
    ? Path
    : `${Path} ${Key & (string | number)}`
  : `${Key & (string | number)}`;

/** The result's keys and values. It works like `SimpleValues`, but knows every field. */
type Values<Entries, Role, For> = {
  -readonly [Key in keyof Entries]: Value<InFull<Entries[Key], ValueType | Tuple>, Role, For>;
};
type Value<Spec, Role, For> = Spec extends unknown
  ? Present<Spec> | IfSet<Spec, ListField | "count", never, Absent<Spec, Role, For>>
  : never;

/** A parameter that was given. */
type Present<Spec> = IfSet<Spec, ListField, Item<Spec>[], Item<Spec>>;
type ListField = "multiple" | "separator" | "greedy" | "rest";
type Item<Spec> = IfSet<Spec, "count", number, IfSet<Spec, "type", Typed<Spec>, Untyped<Spec>>>;
type Typed<Spec> = Output<FieldOf<Spec, "type">>;
type Untyped<Spec> = Spec extends PrintingFlag<Spec> ? boolean : ImpliedItem<Spec>;

/** The shape of a flag that prints, or `never` where the spec shows that it is none. */
type PrintingFlag<Spec> = [FieldOf<Spec, "print">] extends [never]
  ? never
  : Spec extends { default: number | string }
    ? never
    : { print: unknown; type?: never };

/** `undefined` if the parameter may end up with no value, else `never`. */
type Absent<Spec, Role, For> =
  | (Spec extends Filled<Spec, Role, For> ? never : undefined)
  | Computed<FieldOf<Spec, "default">, For>;
type Filled<Spec, Role, For> =
  | Exclude<AlwaysFilled<Role>, For extends "config" ? { required: true } : never>
  | (Role extends "option" ? PrintingFlag<Spec> : never);

/** A computed default may give `undefined`, and has not been called when config is loaded. */
type Computed<Default, For> = Default extends () => infer Returned
  ? Extract<For extends "config" ? undefined : Returned, undefined>
  : never;

/** What a value type gives. `Date` goes before functions, since `Date()` returns a string. */
type Output<Type> = Type extends DateConstructor
  ? Date
  : Type extends StandardSchema<infer Outcome>
    ? Validated<Outcome>
    : Type extends (text: string) => infer Returned
      ? Returned
      : Type extends new (
            text: string,
          ) => infer Instance
        ? Instance
        : { -readonly [Index in keyof Type]: Output<Type[Index]> };
type Validated<Outcome> = Outcome extends { value: infer Valid; issues?: undefined }
  ? Valid
  : never;

/** `{ port: number }` gives `{ port: Source }`. The path under `command` has no source. */
type Sources<Values> = FlatObject<Record<ParameterKeys<Values>, Source>>;
type ParameterKeys<Values> = Values extends { command: infer Path }
  ? Exclude<keyof Values, string extends Path ? never : "command">
  : keyof Values;

type EntriesIn<Spec, Name> = [FieldOf<Spec, Name>] extends [never]
  ? NoEntries
  : FieldOf<Spec, Name>;

/** A spec as `parse` takes it. Inferring three fields apart lets `check` be typed from them. */
interface InferredCommand<Options, Operands, Children>
  extends Omit<Command, EntriesField | "check"> {
  options?: Options & InferredEntries & NoInfer<CheckedEntries<Options>>;
  operands?: Operands & InferredEntries & NoInfer<CheckedEntries<Operands>>;
  commands?: Children & InferredCommands & NoInfer<CheckedCommands<Children>>;
  check?(
    args: ArgsFor<Options, Operands, Children>,
    sources: Sources<ArgsFor<Options, Operands, Children>>,
  ): CheckResult;
}

/**
 * Only a hint, so that the `"a"` in `default: () => "a"` does not widen to `string`. Without it,
 * TypeScript 5.4 also takes that function's return type for circular.
 */
type WithComputedDefault = Parameter & { default: () => Literals };
type Literals = "" | 0 | 0n | boolean | readonly [] | readonly Literals[];
type InferredEntries = Readonly<Record<string, Parameter | Shorthand | WithComputedDefault>>;
type InferredCommands = Readonly<Record<string, Command | InferredChild>>;
interface InferredChild extends Command {
  options?: InferredEntries;
  operands?: InferredEntries;
  commands?: InferredCommands;
}

type CheckedCommands<Children> = string extends keyof Children
  ? unknown
  : { [Key in keyof Children]: CheckedCommand<Children[Key]> };
type CheckedCommand<Spec> = CheckedFields<Spec, Record<keyof Command, unknown>> & {
  options?: CheckedEntries<FieldOf<Spec, "options">>;
  operands?: CheckedEntries<FieldOf<Spec, "operands">>;
  commands?: CheckedCommands<FieldOf<Spec, "commands">>;
};
type CheckedEntries<Entries> = { [Key in keyof Entries]: CheckedEntry<Entries[Key]> };
type CheckedEntry<Entry> = Entry extends Shorthand | undefined
  ? unknown
  : CheckedFields<
      Entry,
      ParameterRules<OrLiteral<Present<Entry>, "itself">>,
      ParameterRules<AsLiteral<Present<Entry>, "nothing">>
    >;

/** The fields that have to hold a value of the parameter's own type. */
type ParameterRules<Value> = Omit<
  Record<keyof Parameter, unknown>,
  "default" | "bare" | "shortcuts"
> & {
  default: Value | (() => Value | undefined);
  bare: Value;
  shortcuts: Record<string, Value>;
};

// ---- run: parse, then await a handler. Nothing else needs this section --------------------------

/** One function for each path: `{ "remote add": (args) => ... }`. */
type Handlers<Values> = {
  [Path in FieldOf<Values, "command"> & string]: (
    args: Extract<Values, { command: Path }>,
  ) => unknown;
};
type Handler = (args: Record<string, unknown>) => unknown;

/**
 * Parses, then awaits `handler`: one function, or one for each command path. If that throws, it
 * prints the error and exits: 2 for a `UsageError`, else 1. It also awaits a `config` function.
 */
export function run<
  const Options = NoEntries,
  const Operands = NoEntries,
  const Children = NoEntries,
>(
  spec: InferredCommand<Options, Operands, Children>,
  handler:
    | ((args: ArgsFor<Options, Operands, Children>) => unknown)
    | Handlers<ArgsFor<Options, Operands, Children>>,
  settings?: SettingsFor<Options, Operands, Children>,
): Promise<void>;
export async function run(spec: object, handlers: unknown, given?: unknown): Promise<void> {
  if (isArray(handlers) || typeof given === "function") {
    throw new TypeError("run takes the spec, then the handler, then the settings or words");
  }
  const settings = toSettings(given);
  const line = read(compile(spec), settings);
  let loaded = callConfig(line, settings);
  // Only a promise is awaited, so that --help still ends a script before its next statement.
  if (isPromise(loaded)) {
    loaded = await Promise.resolve(loaded).catch((error) => reportConfigError(line, error));
  }
  acceptConfig(line, loaded);
  const result = conclude(line, settings);
  if (result.kind !== "ok") return printAndExit(result);
  const { command } = line.current;
  const handler = findHandler(command, handlers);
  try {
    await handler(result.args);
  } catch (error) {
    if (!(error instanceof UsageError)) {
      return reportAndExit(1, `${programName(command)}: ${printable(explain(error))}\n`);
    }
    // The command named "" has no usage but its parent's.
    const named = command.key === "" ? (command.parent ?? command) : command;
    return reportAndExit(2, errorResult(named, error.problems, settings).text);
  }
}

function findHandler(command: CommandNode, handlers: unknown): Handler {
  if (typeof handlers === "function") return handlers as Handler;
  const { path } = command;
  const handler =
    isKeyedObject(handlers) && Object.hasOwn(handlers, path) ? handlers[path] : undefined;
  if (typeof handler === "function") return handler as Handler;
  const example = command.parent === undefined ? "(args) => ..." : `{ "${path}": (args) => ... }`;
  return refuse(command, `it has no handler; write run(spec, ${example})`);
}

/** An error's message, then those of its causes and of the errors that it gathers. */
function explain(error: unknown): string {
  const chain = new Set([error]); // A loop over a Set also visits what is added on the way.
  for (const link of chain) {
    const { name, cause, suppressed, error: cleanupError } = Object(link);
    if (link instanceof AggregateError) for (const inner of link.errors) chain.add(inner);
    // A cleanup of `using` threw as well. Compilers stand in for this class, so its name is tested.
    if (name === "SuppressedError") chain.add(suppressed).add(cleanupError);
    if (cause) chain.add(cause);
  }
  return [...chain].map(describeError).join("\n  caused by: ");
}

/** The stack of a likely bug, else the message. A TypeError with a cause or a code is no bug. */
function describeError(error: unknown): string {
  const { code, cause, stack } = Object(error);
  const isSuspect = [TypeError, RangeError, ReferenceError].some((type) => error instanceof type);
  return isSuspect && !code && !cause && isString(stack) ? stack : thrownMessage(error);
}

/** Prints the error after the handler's output, or after 500 ms if that is stuck, and exits. */
async function reportAndExit(status: number, text: string): Promise<never> {
  const { stdout, stderr } = host.process ?? {};
  const drained = Promise.allSettled([stdout, stderr].map(drain));
  await Promise.race([drained, sleep(500)]);
  write("stderr", text);
  await drained;
  return exitProcess(status);
}

/** Waits until a pipe has taken all its output. It polls, as a write to a broken one throws. */
async function drain(stream: Stream | undefined): Promise<void> {
  if (stream === undefined) return;
  stream.on?.("error", () => undefined);
  uncork(stream);
  // Node queues in the stream's handle, Bun in a sink under a symbol, and Deno not at all.
  while ((stream._handle?.writeQueueSize ?? 0) > 0) await sleep(10);
  if (host.Bun === undefined) return;
  for (const symbol of Object.getOwnPropertySymbols(stream)) {
    await Reflect.get(stream, symbol)?.flush?.();
  }
}

function sleep(milliseconds: number): Promise<void> {
  const timers = globalThis as unknown as { setTimeout(done: () => void, delay: number): void };
  return new Promise((done) => timers.setTimeout(done, milliseconds));
}

// ---- completion: a script for bash, zsh or fish. Nothing else needs this section ----------------

/** Returns a script that completes commands, options, choices and otherwise files in that shell. */
export function completion(spec: Command, shell: "bash" | "zsh" | "fish"): string {
  const root = compile(spec);
  const name = programName(root);
  const id = `_argparse_${name.replace(/[^a-z\d]/gi, (char) => `_${char.charCodeAt(0)}`)}`;
  const tables = completionTables(root, id);
  if (shell === "fish") return fishScript(id, name, tables);
  const program = tables.map(({ text }) => text).join("") + completionEngine(id);
  if (shell === "bash") return program + bashFunctions(id, name);
  if (shell !== "zsh") refuseArgument("the shell", '"bash", "zsh" or "fish"', shell);
  return zshScript(id, name, program);
}

/** A shell function that lists what one command has. A Tab runs only those that the line enters. */
type CommandTable = { command: CommandNode; text: string };
/** A call in a table: the name of a function of the engine, then its arguments. */
type TableRow = string[];

function completionTables(root: CommandNode, id: string): CommandTable[] {
  const tables: CommandTable[] = [];
  function addTable(command: CommandNode): string {
    const name = `${id}_command_${tables.length}`;
    const table = { command, text: "" };
    tables.push(table);
    const survey = command.operands.map(operandRow);
    if (command.hasCommands && takesHelpWord(command)) survey.push(["has_help_word"]);
    const commands: TableRow[] = [];
    for (const child of subcommands(command).filter(needsTable)) {
      const childTable = addTable(child);
      commands.push(...commandRows(child, childTable));
      if (child.isDefault) survey.push(["has_default", childTable]);
    }
    const choices = command.parameters.flatMap((parameter) => choiceRows(command, parameter));
    const body = [
      tableBranch("survey", survey),
      tableBranch("find_command | offer_commands", commands),
      tableBranch("find_option | offer_options", optionRows(command)),
      tableBranch("offer_choices", choices),
    ].join("");
    const title = quoteInput(`${programName(root)} ${command.path}`.trim());
    table.text = `# ${title}\n${name}() {\n  case $pass in\n${body}  esac\n}\n\n`;
    return name;
  }
  addTable(root);
  return tables;
}

/** One branch of a table's `case`: the rows that run for these values of `$pass`. */
function tableBranch(passes: string, rows: readonly TableRow[]): string {
  if (rows.length === 0) return "";
  const calls = rows.map((row) => `      ${row.map(shellWord).join(" ")}\n`).join("");
  return `    ${passes})\n${calls}      ;;\n`;
}

/** A hidden command is left out of the script, unless its word would be taken for an operand. */
function needsTable(command: CommandNode): boolean {
  const { operands = [], defaultCommand } = command.parent ?? {};
  return isShown(command) || operands.length > 0 || defaultCommand !== undefined;
}

function commandRows(command: CommandNode, table: string): TableRow[] {
  return wordsFor(command).map((word) =>
    isShown(command)
      ? ["has_command", word, table, shellSummary(command)]
      : ["not_offered", "has_command", word, table],
  );
}

function optionRows(command: CommandNode): TableRow[] {
  const rows: TableRow[] = [];
  const usual = namesInScope(command);
  const asWritten = command.parameters.flatMap(({ key }) => [`--${key}`, `--no-${key}`]);
  for (const name of new Set([...usual.keys(), ...asWritten])) {
    const action = findAction(command, name);
    if (action === undefined) continue;
    if (action.kind === "print") {
      rows.push(["has_option", name, "nothing", "0", "", action.help]);
      continue;
    }
    const { parameter, arity } = action;
    if (!command.parameters.includes(parameter)) continue; // It is in the default command's table.
    const size = String(parameter.readers.length);
    const row = ["has_option", name, describeArity(arity), size, parameter.key];
    const isOffered =
      usual.has(name) &&
      isShown(parameter) &&
      (action.kind !== "negate" || isWorthNegating(parameter));
    // The engine passes over a name that it does not know, which is right for a plain flag.
    const isPlainFlag = arity === 0 && parameter.role === "option" && !parameter.owner.isDefault;
    if (isOffered) rows.push([...row, shellSummary(parameter)]);
    else if (!isPlainFlag) rows.push(["not_offered", ...row]);
  }
  return rows;
}

function describeArity(arity: Arity): string {
  if (arity === "?") return "attached";
  if (arity === "*") return "greedy";
  return arity === 0 ? "nothing" : "next";
}

function operandRow(operand: ParameterNode): TableRow {
  const { min, max } = operand;
  const size = operand.readers.length;
  const counts = [size, operand.isRequired ? min * size : 0, Math.min(max * size, MAX_ARGV_SIZE)];
  let kind = operand.spec.rest ? "rest" : "plain";
  if (isListBeforeRest(operand) && hasRest(operand.owner)) kind = "before_rest";
  const { separator } = operand.spec;
  const extras = [isString(separator) ? separator : "", variableOf(operand) ?? ""];
  return ["has_operand", operand.key, kind, ...counts.map(Math.ceil).map(String), ...extras];
}

function choiceRows(command: CommandNode, parameter: ParameterNode): TableRow[] {
  if (!isShown(parameter)) return [];
  const names = namesOf(command);
  // An operand or a greedy option cannot take a choice such as -date, which looks like an option.
  const isOpenList = parameter.role === "operand" || Boolean(parameter.spec.greedy);
  function isMistakable(choice: string): boolean {
    return isOption(choice, names) && (isOpenList || !canBeValue(choice, names));
  }
  return parameter.readers.flatMap(({ choices }, index) => {
    if (choices === undefined) return [];
    const typeable = choices.map(String).filter((choice) => shellText(choice) === choice);
    const dashed = typeable.filter(isMistakable);
    const plain = typeable.filter((choice) => choice !== "" && !isMistakable(choice));
    const place = [parameter.key, String(index)];
    const rows = [["has_choices", ...place, ...plain]];
    if (dashed.length > 0) rows.push(["has_dashed_choices", ...place, ...dashed]);
    return rows;
  });
}

function shellSummary(node: CommandNode | ParameterNode): string {
  return shellText(withoutColor(summaryOf(node)));
}

/** The engine prints one offer a line, with a tab before its description. */
function shellText(text: string): string {
  return printable(text).replace(/[\t\n]/g, " ");
}

/** Text as one word of sh, bash or zsh. */
function shellWord(text: string): string {
  return /^[\w.,:/-]+$/.test(text) ? text : shellQuote(text);
}

function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function fishQuote(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

/**
 * The engine: sh code that all three shells share. It follows a line much as Read does, but not
 * past a command in another style, such as first_thing, or a cluster that a digit begins, like -1m.
 */
function completionEngine(id: string): string {
  return `# Takes the words after the name of the program, up to the one at the cursor. Prints each
# offer with a tab and its description, or fails to ask for file names. Call it in a subshell.
${id}_offers() {
  # The user's shell may have a variable of any of these names, and of another type.
  local pass wanted found table default_table in_default takes_help takes size key keys_given
  local needed start end count has_room has_rest operand_key operand_place separator parts
  local open place saw_dashes before_dashes options_ended name letter letters attached head
  local current choice offered wants_files

  # Each function above is a table of what a command has. $pass picks the rows, and what they do.
  run_table() {
    pass=$1 wanted=\${2-} found=
    "$table"
    [ "$found" ]
  }
  has_option() {
    local name="$1" its_takes="$2" its_size="$3" its_key="$4" description="\${5-}"
    case $pass in
      find_option)
        if [ "$name" = "$wanted" ]; then found=1 takes=$its_takes size=$its_size key=$its_key; fi ;;
      offer_options) offer_word "$name" "$description" ;;
    esac
  }
  has_command() {
    local name="$1" its_table="$2" description="\${3-}"
    case $pass in
      find_command) if [ "$name" = "$wanted" ]; then found=$its_table; fi ;;
      offer_commands) offer_word "$name" "$description" ;;
    esac
  }
  has_operand() { # The size of a value, the least and the most are all counted in words.
    local its_key="$1" kind="$2" its_size="$3" least="$4" most="$5" its_separator="$6" variable="$7"
    case $keys_given in *"<$its_key>"*) return 0 ;; esac
    [ "$variable" ] && [ "$(command printenv "$variable")" ] ||
      needed=$((needed + least))
    [ "$kind" = rest ] && has_rest=1
    end=$((start + most))
    if [ "$kind" = before_rest ] && [ "$before_dashes" ] && [ "$before_dashes" -lt "$end" ]; then
      end=$((before_dashes > start ? before_dashes : start))
    fi
    if [ ! "$has_room" ] && [ "$count" -lt "$end" ]; then
      has_room=1 operand_key=$its_key separator=$its_separator
      operand_place=$(((count - start) % its_size))
    fi
    start=$end
  }
  has_choices() { # The choices follow the key and the place in a tuple.
    local its_key="$1" its_place="$2"
    [ "$its_key $its_place" = "$wanted" ] || return 0
    found=1
    shift 2
    for choice in "$@"; do offer_word "$head$choice" ""; done
  }
  has_dashed_choices() { # These would be read as options, unless attached or after --.
    if [ "$head$options_ended" ]; then has_choices "$@"; fi
  }
  has_default() { default_table=$1; }
  has_help_word() { takes_help=1; }
  not_offered() { case $pass in find_*) "$@" ;; esac; }

  # Finds how many words the operands need, and which operand the next word would go to.
  survey_command() {
    needed=0 start=0 has_room= has_rest= default_table= takes_help=
    run_table survey
  }
  enter_command() { table=$1 count=0 before_dashes= in_default=; }
  enter_default() { table=$default_table count=0 before_dashes=\${before_dashes:+0} in_default=1; }
  command_may_follow() {
    survey_command
    [ "$options_ended" ] && [ "$default_table$in_default" ] && return 1
    [ "$count" -ge "$needed" ]
  }

  is_option() {
    local word="$1"
    [ "$options_ended" ] && return 1
    case $word in
      -[0-9]* | -.[0-9]*) find_option "\${word%%=*}" ;;
      -[[:space:]]*) return 1 ;;
      -?*) return 0 ;;
      *) return 1 ;;
    esac
  }
  # Sets $takes, $size and $key for an option. One of the default command enters that command.
  find_option() {
    local name="$1"
    if run_table find_option "$name"; then keys_given="$keys_given<$key>"; return 0; fi
    survey_command
    [ "$default_table" ] && (enter_default; find_option "$name") || return 1
    enter_default
    find_option "$name"
  }
  # Finds the last option in a word. If a value is attached, $head is all that stands before it.
  scan_option() {
    local word="$1"
    head=
    find_option "$word" && return 0
    for name in "\${word%%=*}" "\${word%%:*}"; do
      if [ "\${#name}" -gt 2 ] && find_option "$name"; then
        attached=\${word#"$name"?}
        head=\${word%"$attached"}
        return 0
      fi
    done
    case $word in --*) return 1 ;; esac
    letters=\${word#-}
    while [ "$letters" ]; do
      letter=\${letters%"\${letters#?}"}
      letters=\${letters#?}
      if find_option "-$letter" && [ "$takes" != nothing ]; then
        [ "$letters" ] && head=\${word%"\${letters#=}"}
        return 0
      fi
    done
    return 1
  }

  # $open says what the last option still takes, and $place is its next place in a tuple.
  read_word() {
    local word="$1"
    if [ "$open" = next ]; then
      read_value
    elif [ "$word" = -- ] && [ ! "$saw_dashes" ]; then
      open= saw_dashes=1 options_ended=1 before_dashes=$count
    elif is_option "$word"; then
      open= place=0
      scan_option "$word" || return 0
      case $takes in
        next) open=next; if [ "$head" ]; then read_value; fi ;;
        greedy) [ "$head" ] || open=greedy ;;
      esac
    elif command_may_follow && run_table find_command "$word"; then
      open=
      enter_command "$found"
    elif [ "$open" = greedy ]; then
      read_value
    else
      read_operand "$word"
    fi
  }
  read_value() {
    place=$(((place + 1) % size))
    if [ "$open" = next ] && [ "$place" = 0 ]; then open=; fi
  }
  read_operand() {
    local word="$1"
    if [ "$has_room" ]; then
      count=$((count + 1)) parts=$word
      while [ "$separator" ] && [ "\${parts#*"$separator"}" != "$parts" ]; do
        count=$((count + 1)) parts=\${parts#*"$separator"}
      done
      if [ "$has_rest" ]; then options_ended=1; fi
    elif [ "$word" = help ] && [ "$takes_help" ]; then
      return 0
    elif [ "$default_table" ]; then
      enter_default
      read_word "$word"
    else
      exit 1 # A hidden command or a mistake: nothing is known about what follows.
    fi
  }

  offer_word() {
    local word="$1" description="$2"
    case $word in "$current"*) offered=1; printf '%s\\t%s\\n' "$word" "$description" ;; esac
  }
  offer_values() {
    local its_key="$1" its_place="$2"
    run_table offer_choices "$its_key $its_place" || wants_files=1
  }
  offer_options() {
    survey_command
    if [ "$default_table" ] && [ "$count" -ge "$needed" ]; then
      enter_default
      offer_options
    else
      run_table offer_options
    fi
  }
  offer_positional() {
    if command_may_follow && [ "$place" = 0 ]; then run_table offer_commands; fi
    if [ "$open" = greedy ]; then
      offer_values "$key" "$place"
    elif [ "$has_room" ]; then
      offer_values "$operand_key" "$operand_place"
    elif [ "$default_table" ]; then
      enter_default
      offer_positional
    fi
  }

  open= place=0 keys_given= saw_dashes= options_ended= offered= wants_files=
  enter_command ${id}_command_0
  while [ "$#" -gt 1 ]; do
    read_word "$1"
    shift
  done
  current=$1 head=
  if [ "$open" = next ]; then
    offer_values "$key" "$place"
  elif is_option "$current"; then
    offer_options
    if scan_option "$current" && [ "$head" ]; then offer_values "$key" 0; fi
  else
    offer_positional
    if [ "$current" = - ] && [ ! "$options_ended" ]; then offer_options; fi
  fi
  [ "$offered" ] || [ ! "$wants_files" ]
}

`;
}

/** Bash's side of the script. It cuts the line into words itself, as COMP_WORDS keeps quotes. */
function bashFunctions(id: string, name: string): string {
  return `# Takes the line up to the cursor and the word breaks. Prints one reply a line, or fails
# to have bash complete file names and variables itself.
${id}_replies() {
  # $open holds the closing mark of each open quote or substitution. Bash replaces only the end
  # of a word, such as the f of --mode=f, and $kept is what stands before that.
  local line=$1 breaks=$2 words=() word= in_word= open= escaped= expands= redirect=
  local kept= before_quote= at char closer offers offer
  for ((at = 0; at < \${#line}; at++)); do
    char=\${line:at:1} closer=\${open:0:1}
    if [[ $escaped ]]; then word+=$char escaped=
    elif [[ $char == "$closer" ]]; then open=\${open:1}
    elif [[ $closer == "'" ]]; then word+=$char
    elif [[ \${line:at:2} == $'\\\\\\n' ]]; then at=$((at + 1)) # The line goes on.
    elif [[ $char == '\\' ]]; then escaped=1 in_word=1
    elif [[ $char == '$' ]]; then
      word+=$char in_word=1 expands=1
      [[ \${line:at+1:1} == '{' ]] && open="}$open"
      [[ \${line:at+1:1} == '(' ]] && open=")$open" at=$((at + 1))
    elif [[ $closer == '"' ]]; then word+=$char
    elif [[ $char == '"' || $char == "'" ]]; then open=$char$open before_quote=$word in_word=1
    elif [[ $char == '(' ]]; then open=")$open" word+=$char in_word=1 expands=1
    elif [[ $open ]]; then word+=$char
    elif [[ $char == [\\<\\>] && \${line:at+1:1} != '(' ]]; then
      [[ $in_word && ! $redirect && $word != [0-9\\&] ]] && words+=("$word")
      word= in_word= expands= redirect=1
    elif [[ $char != [[:space:]] ]]; then
      # Bash replaces what follows a word break, and the break too if that is an @.
      [[ $breaks == *"$char"* ]] && kept=$word\${char#@}
      word+=$char in_word=1
    elif [[ $in_word ]]; then
      [[ $redirect ]] || words+=("$word")
      word= in_word= expands= redirect= kept=
    fi
  done
  [[ $open ]] && kept=$before_quote
  [[ $redirect || $expands ]] && return 1
  words+=("$word")
  offers=$(${id}_offers "\${words[@]:1}") || return 1
  while IFS=$'\\t' read -r offer _ && [[ $offer ]]; do
    offer=\${offer#"$kept"}
    # In an open quote, an offer that would need escaping is left out.
    if [[ ! $open ]]; then printf '%q\\n' "$offer"
    elif [[ $offer != *[\\'\\"\\\\\\$\\\`\\!]* ]]; then printf '%s\\n' "$offer"
    fi
  done <<< "$offers"
  return 0
}
${id}() {
  local ${id}_lines ${id}_reply
  COMPREPLY=()
  # A subshell can inherit the user's traps, and what they print would pass for replies.
  ${id}_lines=$(
    { trap - DEBUG RETURN ERR; } >/dev/null
    ${id}_replies "\${COMP_LINE:0:COMP_POINT}" "\${COMP_WORDBREAKS-}"
  ) || return 0
  compopt +o default +o bashdefault 2>/dev/null || true # Bash 3.2 has no compopt.
  [[ $${id}_lines ]] || return 0
  while IFS= read -r ${id}_reply; do
    COMPREPLY+=("$${id}_reply")
  done <<< "$${id}_lines"
}
complete -o default -o bashdefault -F ${id} ${shellQuote(name)}
`;
}

function zshScript(id: string, name: string, program: string): string {
  const script = `${program}${id}() {
  local output
  local -a typed entries
  typed=("\${(@Q)words[2,CURRENT-1]}" "\${(Q)PREFIX}")
  if ! output=$(emulate sh; setopt no_aliases; ${id}_offers "\${typed[@]}"); then
    compset -P 1 '-*='
    _files
    return
  fi
  # _describe wants word:description, with backslashes and other colons escaped.
  entries=(\${(f)output})
  entries=(\${entries//\\\\/\\\\\\\\})
  entries=(\${entries//:/\\\\:})
  entries=(\${entries/$'\\t'/:})
  entries=(\${entries%:})
  _describe word entries
}
compdef ${id} ${shellQuote(name)}
# Saved on fpath, this file is run for the first Tab: two levels up, past eval and its function.
[[ $zsh_eval_context[-3] != loadautofunc ]] || ${id}
`;
  // A user's global aliases would be expanded in every unquoted word.
  const unaliased = `() { 'setopt' 'local_options' 'no_aliases'; 'eval' ${shellQuote(script)} }`;
  return `#compdef ${name.replace(/\s/g, "_")}\n${unaliased}\n`;
}

/**
 * Fish cannot run sh code, so it pipes to `sh` the engine and the tables that a line may use.
 * `builtin` and `command` pass over a user's function or alias of the same name.
 */
function fishScript(id: string, name: string, tables: readonly CommandTable[]): string {
  const statements = tables.map(({ command, text }) => {
    const named = lineage(command).filter(({ isDefault }) => !isDefault);
    const words = wordsFor(named.at(-1) ?? command);
    const tests = words.map((word) => `builtin contains -- ${fishQuote(word)} $argv`);
    const guard = tests.length > 0 ? `${tests.join(" || ")}; and ` : "";
    const table = fishQuote(`\n${text.trimEnd()}`);
    return `  ${guard}builtin echo ${table}\n\n`;
  });
  return `function ${id}_program
${statements.join("")}  builtin echo ${fishQuote(`\n${completionEngine(id)}${id}_offers "$@"`)}
end

function ${id}
  # The tokens before the one at the cursor, less each redirection and its target. The x makes
  # sure that there is a token at the cursor. A > that is among $strings was quoted, so it stays.
  set -l strings (commandline -opc)
  builtin printf '%s' (commandline -pc | string collect)x | read -laz --tokenize tokens
  set -l words
  set -l redirect
  for token in $tokens[2..-2]
    if set -q redirect[1]
      set redirect
    else if string match -qr '^[0-9&]*[<>]' -- $token; and not builtin contains -- $token $strings
      set redirect $token
    else
      set -a words $token
    end
  end
  set -l current (commandline -ct | string unescape)
  set -g ${id}_found (${id}_program $words | command sh -s -- $words "$current")
end
complete -c ${fishQuote(name)} -n ${id} -f -a '(string join \\n -- $${id}_found)'
`;
}

// ---- split: a line becomes words. Nothing else needs this section -------------------------------

/** Cuts a line into words by POSIX quoting, expanding nothing. An open quote is a `UsageError`. */
export function split(line: string): string[] {
  if (typeof line !== "string") refuseArgument("split's line", "text", line);
  const words: string[] = [];
  let word: string | undefined; // Between words there is none, which is not the same as "".
  let openQuote: string | undefined;
  for (let at = 0; at < line.length; at++) {
    const char = line.charAt(at);
    const next = line.charAt(at + 1);
    if (char === "\\" && isEscapable(next, openQuote)) {
      if (next !== "\n") word = (word ?? "") + next;
      at++;
    } else if (char === openQuote) {
      openQuote = undefined;
    } else if (openQuote === undefined && (char === "'" || char === '"')) {
      openQuote = char;
      word ??= "";
    } else if (openQuote !== undefined || !" \t\r\n".includes(char)) {
      word = (word ?? "") + char;
    } else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
    if (word !== undefined && (word.length > MAX_ARGV_SIZE || words.length === MAX_ARGV_SIZE)) {
      throw new UsageError(OVER_LIMIT);
    }
  }
  if (openQuote !== undefined) throw new UsageError(`missing closing ${openQuote}`);
  if (word !== undefined) words.push(word);
  return words;
}

/** Whether a backslash before this character escapes it, and is not itself a character. */
function isEscapable(char: string, openQuote: string | undefined): boolean {
  if (char === "" || openQuote === "'") return false;
  return openQuote === undefined || '$`"\\\n'.includes(char);
}
