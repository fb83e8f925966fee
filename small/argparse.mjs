// argparse.mjs 2.0.0: a command-line parser in one file, made to be copied.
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
// This is the small copy of argparse.ts, as JavaScript.
// The whole file, which goes on to add `parse`, is in whole/ of the argparse.ts repository.
// These are the sections, with all that is public in brackets.
//
// Down to the cut, for a Map of words:
//   getopt             words become a Map [getopt, UsageError]
//   Scanner            what is an option, and which words are its values
//   Words              those given, or the script's own
//   Messages           a user's mistake in words
// Below the cut, for typed values, help and errors:
//   parseSimple        words become typed values [parseSimple]
//   Simple specs       a spec becomes nodes and names
//   Simple checks      an author's mistake in words
//   Names              how an option is spelt, and misspelt
//   Secrets            what help and errors leave out
//   Readers            text becomes a value [int, bool, oneOf]
//   Printing           help, mistakes and the exit

// @ts-nocheck: the types are in argparse.d.mts, which can be copied beside this file.
// @ts-self-types="./argparse.d.mts"

// ---- getopt: words become a Map -----------------------------------------------------------------

/** The user's mistakes. The author's, in a spec, are a `TypeError` instead. */
export class UsageError extends Error {
  name = "UsageError";
  /** The mistakes, of which a parse reports up to 20. A plain message is one `invalid` problem. */
  problems;

  constructor(wrong, options) {
    const all = Array.isArray(wrong) ? wrong : [{ code: "invalid", message: wrong }];
    super(all.map((problem) => problem.message).join("\n"), options);
    this.problems = all;
  }
}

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
export function getopt(argv, spec) {
  const words = wordsOf(argv);
  if (isOverLimit(words)) throw new UsageError(OVER_LIMIT);
  return spec === undefined ? collectFreely(words) : collectStrictly(words, spec);
}

function collectFreely(argv) {
  const found = new Map();
  let optionsEnded = false;
  let openValues; // Those of the option that the next words belong to.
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

function collectStrictly(argv, spec) {
  const names = typeof spec === "string" ? compileOptionString(spec) : compileTable(spec);
  const scanner = { argv, at: 0, names };
  const found = new Map();
  const problems = [];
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
      for (const flag of flags) valuesUnder(found, names.get(flag).key);
      const earlier = found.get(option.key);
      if (earlier === undefined) found.set(option.key, values);
      else for (const value of values) earlier.push(value);
    }
  }
  if (problems.length > 0) throw new UsageError(problems);
  while (scanner.at < argv.length) valuesUnder(found, "").push(argv[scanner.at++]);
  return found;
}

function valuesUnder(found, key) {
  const values = found.get(key) ?? [];
  if (values.length === 0) found.set(key, values);
  return values;
}

function compileTable(table) {
  const names = new Map();
  for (const entry in table) {
    const arity = table[entry];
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

function compileOptionString(spec) {
  if (spec.includes("W;")) refuseEntry(spec, '"W;" is not supported; a table has long names');
  const names = new Map();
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
function isOptionName(name) {
  return name[0] === "-" && name !== "--" && !name.includes("=");
}

function refuseEntry(entry, message) {
  throw new TypeError(`getopt: ${quoteInput(entry)}: ${message}`);
}

// ---- Scanner: what is an option, and which words are its values ---------------------------------

/** Reads one operand, or one option with its values. Gives `undefined` at `--` and at the end. */
function scanUse(scanner, takes) {
  const { argv, at, names } = scanner;
  const word = at < argv.length ? argv[scanner.at++] : undefined;
  if (word === undefined || word === "--") return undefined;
  if (!isOption(word, names)) return { word, at, flags: [], name: "", values: [] };
  const { flags, name, attached } = scanOption(word, names);
  const values = scanValues(scanner, names.get(name)?.arity ?? 0, attached, takes);
  return { word, at, flags, name, values };
}

function isOption(word, names) {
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

function scanOption(word, names) {
  const name = wholeName(word, names);
  if (name === undefined) return scanCluster(word, names);
  return { flags: [], name, attached: name === word ? undefined : word.slice(name.length + 1) };
}

/** The name in a word that holds just one: `-v`, `--out=x`, `-out:x`. Any other is a cluster. */
function wholeName(word, names) {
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
function takesColon(name, names) {
  const arity = names.get(name)?.arity ?? 0;
  return arity !== 0 && [...name].length > 2;
}

/** Cuts a word like -xvf into its options. Where no names are declared, each letter is a flag. */
function scanCluster(word, names) {
  const flags = [];
  for (let start = 1; ; ) {
    const isSurrogatePair = word.codePointAt(start) > 0xffff;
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
function scanValues(scanner, arity, attached, takes) {
  const values = attached === undefined ? [] : [attached];
  const isGreedy = (arity === "*" || arity === "+") && attached === undefined;
  const wanted = typeof arity === "number" ? arity : 0;
  while ((isGreedy || values.length < wanted) && scanner.at < scanner.argv.length) {
    const word = scanner.argv[scanner.at];
    if (isGreedy && isOption(word, scanner.names)) break;
    if (takes?.(word) === false) break;
    values.push(word);
    scanner.at++;
  }
  return values;
}

function fitsArity(values, arity) {
  if (typeof arity === "number") return values.length === arity;
  return arity !== "+" || values.length > 0;
}

/** The text up to the first separator, or all of it if there is none. */
function textBefore(separator, text) {
  const end = text.indexOf(separator);
  return end < 0 ? text : text.slice(0, end);
}

// ---- Words: those given, or the script's own ----------------------------------------------------

function wordsOf(argv) {
  if (argv === undefined) return scriptWords();
  if (!Array.isArray(argv)) throw new TypeError("argv must be an array of words, or undefined");
  const wrong = argv.findIndex((word) => typeof word !== "string");
  if (wrong >= 0) throw new TypeError(`argv[${wrong}] must be a string; convert or remove it`);
  return argv;
}

function isOverLimit(argv) {
  return argv.length > MAX_ARGV_SIZE || argv.some((word) => word.length > MAX_ARGV_SIZE);
}

function scriptWords() {
  const { process, Deno } = globalThis;
  return process?.argv?.slice(hasScriptPath() ? 2 : 1) ?? Deno?.args ?? [];
}

/** Under node -e there is no path before the words. A worker inherits the flag, but has a path. */
function hasScriptPath() {
  const { process, Bun } = globalThis;
  const evalFlag = /^(-e|-p|-pe|--eval|--print)(=|$)/;
  if (!process?.execArgv?.some((flag) => evalFlag.test(flag))) return true;
  const isWorker = process.chdir?.disabled === true;
  return isWorker || (Bun !== undefined && process.argv?.[1] === Bun.main);
}

// ---- Messages: a user's mistake in words, with the user's text kept as text ---------------------

function arityProblem(name, arity) {
  if (arity === 0) return { code: "unexpected", message: `${name} takes no value` };
  const wanted = typeof arity === "number" && arity > 1 ? `${arity} values` : "a value";
  return { code: "missing", message: `${name} needs ${wanted}` };
}

/** The message for an unknown option. It leaves out what may be a value, and so a secret. */
function describeUnknown(name, word) {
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
function quoteInput(text) {
  // A login is hidden first, since the cut may take away the @ that shows it to be one.
  const start = withoutLogins(text).slice(0, 200); // The pattern would overflow on a huge text.
  const quoted = JSON.stringify(start.replace(/^(.{60}).+/su, "$1..."));
  return printable(quoted).replace(/[\xa0\u200b\u2060\ufeff]/g, encodeURI);
}

/** Hides logins, and escapes direction marks and controls but tab and newline. */
function printable(text) {
  const controls = /[^\t\n -~\xa0-\uffff]/g;
  const directionMarks = /[\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
  return withoutLogins(text).replace(controls, encodeURI).replace(directionMarks, encodeURI);
}

/** The text with `***` for the user and password of each URL, and for a password in a query. */
function withoutLogins(text) {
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
export function parseSimple(spec, argv) {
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

function readSimpleLine(program, argv) {
  const { spec, operands, names } = program;
  const line = {
    argv,
    at: 0,
    names,
    optionTexts: [],
    operandTexts: [],
    requests: [],
    mistakes: [],
  };
  const takes = (word) => canBeValue(word, names);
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
      line.operandTexts.push({ text: word, parameter: operands.at(-1) });
    } else if (line.mistakes.length < MAX_PROBLEMS) {
      const typed = withoutValue(word);
      const guess = unlessOpposite(typed, nearestName(typed, [...names.keys()]));
      line.mistakes.push(describeUnknown(name, word) + didYouMean(guess));
    }
  }
  for (const text of argv.slice(line.at)) line.operandTexts.push({ text }); // Those after --.
  return line;
}

function noteOption(line, name, value) {
  const action = line.names.get(name);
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
function hasSpareText({ operandTexts }, operands) {
  const free = operandTexts.filter((word) => word.parameter === undefined);
  // Unknown options that are kept fill the last operand.
  const unfilled = free.length < operandTexts.length ? operands.slice(0, -1) : operands;
  return free.length > unfilled.filter((operand) => operand.isRequired).length;
}

/**
 * Operands take words from the left, and each leaves one for every required operand after it.
 * Gives the words that are left over.
 */
function assignOperands(line, operands) {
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
function surplusHint({ argv, names }) {
  const ended = argv.includes("--") ? argv.slice(argv.indexOf("--") + 1) : [];
  for (const word of ended) {
    const late = declaredPart(word, names);
    if (late !== undefined) return endedHint(late);
  }
  return "";
}

function convertTexts(line) {
  const { optionTexts, operandTexts, mistakes } = line;
  const given = new Map();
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

function simpleResult(parameters, given) {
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

function setOwnField(record, key, value) {
  // Assigning to __proto__ would change the prototype, unless the record has its own such field.
  if (key === "__proto__") {
    Object.defineProperty(record, key, { writable: true, enumerable: true, configurable: true });
  }
  record[key] = value;
}

// ---- Simple specs: a spec becomes a node for each parameter, and an action for each name --------

function compileSimple(spec) {
  if (!isKeyedObject(spec)) refuseKey("spec", "it comes first, and must be an object");
  checkSimpleFields("spec", spec, SIMPLE_SPEC_FIELDS);
  const options = [];
  const operands = [];
  for (const key in spec.options) options.push(compileSimpleNode(key, spec.options[key], true));
  for (const key in spec.operands) operands.push(compileSimpleNode(key, spec.operands[key], false));
  const parameters = [...options, ...operands];
  const program = { spec, options, operands, parameters, names: declaredNames(options) };
  checkSimpleOperands(program);
  addAutomaticNames(program);
  return program;
}

function compileSimpleNode(key, entry, isNamed) {
  const spec = expandShorthand(entry);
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
function expandShorthand(entry) {
  const isType = typeof entry === "function" || Array.isArray(entry) || isStandardSchema(entry);
  if (isType) return { type: entry };
  // A Date or a RegExp, like a number, can only have been meant as a default.
  return tagOf(entry) === "Object" ? entry : { default: entry };
}

function typeOfDefault(value) {
  if (typeof value === "boolean") return Boolean;
  return typeof value === "number" ? Number : String;
}

function defaultValues(spec) {
  if (spec.default === undefined) return [];
  return spec.multiple ? spec.default : [spec.default];
}

function declaredNames(options) {
  const names = new Map();
  for (const parameter of options) {
    const { key, spec, isFlag } = parameter;
    const action = { kind: "read", arity: isFlag ? 0 : 1, parameter };
    for (const name of spec.short ? [`-${spec.short}`, parameter.name] : [parameter.name]) {
      const rival = names.get(name)?.parameter;
      if (rival) refuseKey(key, `${name} is already a name of "${rival.key}"; change one of them`);
      names.set(name, action);
    }
  }
  return names;
}

/** Adds the automatic names that are still free, so an earlier kind wins over a later one. */
function addAutomaticNames({ spec, options, names }) {
  function add(name, action) {
    if (!names.has(name)) names.set(name, action);
  }
  function negation(parameter) {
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
    for (const each of unlikeName) add(`--${each.key}`, names.get(each.name));
  }
  add("-h", SHOW_HELP);
  add("--help", SHOW_HELP);
  if (spec.version && spec.versionShort) add(`-${spec.versionShort}`, SHOW_VERSION);
  if (spec.version) add("--version", SHOW_VERSION);
}

// ---- Simple checks: the author's mistakes, since runtimes run a script without the compiler -----

// A field that may hold anything is checked by a function of its own.
const ANY_FIELD = { allows: () => true, wanted: "anything" };
const TEXT_FIELD = { allows: (it) => typeof it === "string", wanted: "text in quotes" };
const FLAG_FIELD = { allows: (it) => typeof it === "boolean", wanted: "true or false" };
const KEYED_FIELD = { allows: isKeyedObject, wanted: "an object of keys and values" };
const LETTER_FIELD = {
  allows: (it) => typeof it === "string" && /^[^\s=-]?$/.test(it),
  wanted: 'one letter with no dash, such as "v"',
};

const SIMPLE_SPEC_FIELDS = {
  name: TEXT_FIELD,
  version: TEXT_FIELD,
  versionShort: LETTER_FIELD,
  help: TEXT_FIELD,
  notes: TEXT_FIELD,
  options: KEYED_FIELD,
  operands: KEYED_FIELD,
  keepUnknown: FLAG_FIELD,
};

const SIMPLE_PARAMETER_FIELDS = {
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

function checkSimpleFields(key, spec, rules) {
  const wrong = firstWrongField(spec, rules);
  if (wrong === undefined) return;
  if (wrong.rule === undefined) refuseSimpleField(key, wrong.field, Object.keys(rules));
  refuseKey(key, `${wrong.field} must be ${wrong.rule.wanted}`);
}

/** The first field that breaks its rule, or that is unknown and so has none. */
function firstWrongField(spec, rules) {
  for (const field in spec) {
    const value = spec[field];
    const rule = Object.hasOwn(rules, field) ? rules[field] : undefined;
    if (rule === undefined || (value !== undefined && !rule.allows(value))) {
      return { field, value, rule };
    }
  }
  return undefined;
}

function refuseSimpleField(key, field, fields) {
  const others = `; parseSimple has ${fields.join(", ")}, and parse, in the whole file, has more`;
  const hint = didYouMean(nearestField(field, fields)) || others;
  return refuseKey(key, `unknown field ${quoteInput(field)}${hint}`);
}

/** The field that was probably meant, by a habit from other parsers or by a slip in typing. */
function nearestField(field, fields) {
  if (field === "description") return "help";
  if (field === "alias" && fields.includes("short")) return "short";
  if (field === "choices" && fields.includes("type")) return "type: oneOf([...])";
  return nearestName(field, fields);
}

function checkSimpleNames(key, { short }, isNamed) {
  const plainWord = /^(?!-)[\w$\x80-\uffff-]+$/;
  if (!plainWord.test(key)) refuseKey(key, "write the key as a plain word, such as dryRun");
  if (short && !isNamed) {
    refuseKey(key, `short on an operand ${NEEDS_PARSE}; or move it to options`);
  }
}

function refuseSimpleType(key, type) {
  const isType = (each) => isCallable(each) || needsWholeFile(each);
  const isTuple = Array.isArray(type) && type.length > 1 && type.every(isType);
  if (isTuple || needsWholeFile(type)) {
    refuseKey(key, `its type ${NEEDS_PARSE}; or write a function that reads the text`);
  }
  return refuseKey(key, "type must be a function such as String; a list is multiple: true");
}

function checkSimpleDefault(key, spec, reader) {
  if (spec.required) refuseKey(key, "it is required and has a default; remove one");
  const isComputed = isCallable(spec.default) && !reader.choiceValues?.includes(spec.default);
  if (isComputed) refuseKey(key, `a function as default ${NEEDS_PARSE}; or write its value`);
  const hasArray = Array.isArray(spec.default);
  if (spec.multiple && !hasArray) refuseKey(key, "with multiple, default must be an array");
  if (defaultValues(spec).every((value) => formatAs(reader, value) !== undefined)) return;
  const fix = hasArray && !spec.multiple ? "a list is multiple: true" : "change it, or set type";
  refuseKey(key, `default must be a value of its type, ${typeName(reader)}; ${fix}`);
}

function checkSimpleOperands({ spec, options, operands }) {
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

function refuseKey(key, message) {
  throw new TypeError(`${quoteInput(key)}: ${message}`);
}

// ---- Names: how an option is spelt, and the slips that would otherwise be misread ---------------

// What the automatic `--help` and `--version` do.
const SHOW_HELP = { kind: "print", arity: 0, help: "Show this help" };
const SHOW_VERSION = { kind: "print", arity: 0, help: "Show version" };

/** `dryRun` is `--dry-run`, and `x` is `-x`. */
function optionName(key) {
  return key.length > 1 ? `--${kebabCaseOf(key)}` : `-${key}`;
}

/** `baseURL` is `base-url`, and `userIDs` is `user-ids`. One letter keeps its case. */
function kebabCaseOf(key) {
  if (key.length === 1 || key === key.toLowerCase()) return key;
  const endOfWord = /[a-z\d](?=[A-Z])|[A-Z](?=[A-Z](?!s$)[a-z])/g;
  return key.replace(endOfWord, "$&-").toLowerCase();
}

/** The name that was meant, where only the dashes are wrong: -output, or a pasted —force. */
function withRightDashes(word, names) {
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
function withoutValue(word) {
  return textBefore(":", textBefore("=", word));
}

function isDashLike(char) {
  return char === "-" || (char >= "\u2010" && char <= "\u2015") || char === "\u2212";
}

/** A word of declared options, less any attached value: -vj4 gives -vj, and --out=x gives --out. */
function declaredPart(word, names) {
  if (!isOption(word, names)) return undefined;
  const { flags, name } = scanOption(word, names);
  if (names.get(name) === undefined) return undefined;
  const shown = [...flags, name].slice(0, 60); // Messages repeat it, so a huge cluster is cut.
  return `-${shown.map((option) => option.slice(1)).join("")}`;
}

/** tar -xz is a cluster even beside --xz, but -all is not -a -l -l. */
function isClusterOfFlags(word, names) {
  const letters = Array.from(word.slice(1));
  if (word[0] !== "-" || new Set(letters).size < letters.length) return false;
  const options = letters.map((letter) => names.get(`-${letter}`));
  return options.every((option) => option?.arity === 0 && option.kind !== "print");
}

/** Whether an option may take this word. In --out --force, the value was forgotten. */
function canBeValue(word, names) {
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
function nameBefore({ argv, names }, at) {
  const word = argv[at - 1] ?? "";
  if (!isOption(word, names)) return "";
  const { name, attached } = scanOption(word, names);
  return attached ? "" : name;
}

function isTrueOrFalse(word) {
  return /^(true|false)$/i.test(word);
}

// A -- straight before an operand would make operands of the options after it too.
const SAFE_ORDER = "write the options, then --, then the operands";

/** The message for --force false. It advises `=` or `--` only where that would work. */
function describeDetached(name, word, canAttach, canEnd) {
  const asValue = canAttach ? attachHint(name, word) : `; ${name} takes no value`;
  const asOperand = canEnd ? ` (if it is an operand, ${SAFE_ORDER})` : "";
  return `unexpected ${quoteInput(word)}${asValue}${asOperand}`;
}

function describeWrongDashes(word, meant) {
  return `wrong dashes in ${quoteInput(upToName(word, meant))}${didYouMean(meant)}`;
}

/** A word with wrong dashes, less any value after the name, which may be a secret. */
function upToName(word, meant) {
  const letters = meant.replace(/^-+/, "");
  return textBefore(letters, word) + letters;
}

/** The message for too many operands. After a secret operand, the others may be parts of it. */
function describeSurplus(line, words, operands) {
  // Only the start is quoted, and all the words together may be too long for one string.
  const shown = words.slice(0, 100).map((word) => quotableWord(line, word, operands.at(-1)));
  return `unexpected ${quoteInput(shown.join(" "))}`;
}

function attachHint(name, value) {
  return `; if ${quoteInput(value)} is the value of ${name}, write ${name}=${value}`;
}

function endedHint(name) {
  return `; options end at --, so ${name} is not one`;
}

function didYouMean(guess) {
  return guess === undefined ? "" : `; did you mean ${guess}?`;
}

/** The guess, unless the two differ by a prefix of two letters, as secure and insecure do. */
function unlessOpposite(word, guess) {
  if (guess === undefined) return undefined;
  const [a, b] = [withoutStyle(word), withoutStyle(guess)];
  if (isWithinEdits(1, a, b)) return guess;
  const onlyOneHasPrefix = a.slice(2) === b || a === b.slice(2);
  const prefixesDiffer = a.slice(2) === b.slice(2); // As in include and exclude.
  return onlyOneHasPrefix || prefixesDiffer ? undefined : guess;
}

/** The name that is fewest edits from the word, else one that begins with it. */
function nearestName(word, names) {
  const typed = withoutStyle(word);
  const maxEdits = Math.min(2, typed.length / 3);
  for (let edits = 0; edits <= maxEdits; edits++) {
    const near = names.find((name) => isWithinEdits(edits, typed, withoutStyle(name)));
    if (near !== undefined) return near;
  }
  return typed.length > 1 ? names.find((name) => withoutStyle(name).startsWith(typed)) : undefined;
}

function withoutStyle(name) {
  return name.toLowerCase().replace(/[-_]/g, "");
}

/** An edit adds, drops or changes a character, or swaps two neighbours. */
function isWithinEdits(edits, a, b) {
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
function isSecretKey(key) {
  const ending = /(token|secret|password|passwd|passphrase|credential|authorization|apikey)s?$/;
  const lastWord = /(?<![a-z])(key|auth|pass|pwd)s?$/; // These also end monkey and bypass.
  const kebab = kebabCaseOf(key);
  return ending.test(kebab) || lastWord.test(kebab);
}

/** Whether this option's value is a secret. One that is not declared is judged by its name. */
function takesSecret(names, name) {
  const action = names.get(name);
  return action?.arity !== 0 && isSecretKey(action?.parameter?.key ?? name);
}

/** The value of a default as help shows it, or `""` if that is not known. */
function formatForHelp({ key }, reader, value) {
  const text = formatAs(reader, value) ?? "";
  const isChoice = reader.choices?.includes(text);
  const isHarmless = text === "" || isChoice || /number|bigint|boolean/.test(typeof value);
  return isHarmless || !isSecretKey(key) ? text : "***";
}

/** In --password --hunter2 the last word is no value, but it must not be quoted as an option. */
function skipRefusedSecret(scanner) {
  const word = scanner.argv[scanner.at] ?? "--";
  const isOnlyNames = declaredPart(word, scanner.names) === textBefore("=", word); // As in -vh.
  if (word !== "--" && !isOnlyNames) scanner.at++;
}

/** What an error may quote of a word that went to this parameter: no secret, no option's value. */
function quotableWord(line, word, parameter) {
  if (parameter !== undefined && isSecretKey(parameter.key)) return "***";
  // After a --, both words of --token hunter2 are operands.
  if (takesSecret(line.names, nameBefore(line, line.argv.indexOf(word)))) return "***";
  const looksLikeOption = isOption(word) || /^\W*[-\u2010-\u2015\u2212][a-z]/i.test(word);
  return looksLikeOption ? (declaredPart(word, line.names) ?? withoutValue(word)) : word;
}

/** A value type's message with `***` for the secret, or a plain one if a piece of that remains. */
function safeCause(error, message, secret) {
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

/**
 * Thrown where the author gives an export a wrong argument, as in `oneOf("a")`. If that happens
 * inside a value type, the parser catches it and throws a `TypeError` that names the parameter's
 * key, so that it does not pass for the user's mistake.
 */
class SpecError extends TypeError {}

/** Thrown where a built-in type rejects its text. The message never holds that text. */
class OwnRejection extends Error {}

/** A safe integer: `42`, `-0x10`, `1_000`. */
export const int = /* @__PURE__ */ primitiveReader("int", 0, intFromText);

/** One of the words true/false, yes/no, on/off or 1/0. For a flag, use `Boolean`. */
export const bool = /* @__PURE__ */ primitiveReader("bool", true, boolFromText);

const stringReader = /* @__PURE__ */ primitiveReader("string", "", (text) => text);
const numberReader = /* @__PURE__ */ primitiveReader("number", 0, numberFromText);

/** One of these names, or the value that it maps to. Case is ignored unless two differ by it. */
export function oneOf(choices) {
  const isList = Array.isArray(choices);
  if (!isList && !isKeyedObject(choices)) {
    throw new SpecError('oneOf takes an array, as in oneOf(["dev", "prod"]), or an object');
  }
  const names = isList ? choices.map(String) : choiceNames(choices);
  const values = isList ? [...choices] : names.map((name) => choices[name]);
  function readChoice(text) {
    if (names.includes(text)) return values[names.indexOf(text)];
    const alike = names.filter((name) => name.toLowerCase() === text.trim().toLowerCase());
    if (alike.length === 1) return values[names.indexOf(alike[0])];
    rejectText(names.length > 0 ? `expected one of ${names.join(", ")}` : "it has no choices");
  }
  readChoice.format = (value) => names[values.indexOf(value)];
  return Object.assign(readChoice, { placeholder: "choice", choices: names, choiceValues: values });
}

/** The keys, less the reverse ones of a numeric enum: `{ Info: 1, 1: "Info" }` has one name. */
function choiceNames(choices) {
  return Object.keys(choices).filter((name) => {
    const value = choices[name];
    const number = typeof value === "string" ? choices[value] : undefined;
    return typeof number !== "number" || String(number) !== name;
  });
}

/** The reader that a type stands for, or `undefined` if `parseSimple` has none for it. */
function simpleReader(type) {
  if (type === String) return stringReader;
  if (type === Boolean) return bool;
  if (type === Number) return numberReader;
  if (needsWholeFile(type)) return undefined;
  return isCallable(type) ? type : undefined;
}

/** These types cannot just be called: Date("x") gives the present time, and BigInt("") gives 0n. */
function needsWholeFile(type) {
  if (type === BigInt || isDateConstructor(type) || isStandardSchema(type)) return true;
  return type === globalThis.URL;
}

/** While a test runner fakes the clock, the global Date may not be the one in the spec. */
function isDateConstructor(type) {
  if (type === Date) return true;
  return typeof type === "function" && "UTC" in type && "now" in type && isCallable(type);
}

/** A validator of zod, Valibot, ArkType and the like. */
function isStandardSchema(value) {
  return value?.["~standard"] !== undefined;
}

/** Calls a reader, and rejects the NaN or invalid date with which parseInt or `new Date` fails. */
function applyReader(reader, text) {
  const value = reader(text);
  if (reader.choiceValues !== undefined) return value;
  if (Number.isNaN(value)) rejectText("expected a number");
  const isDate = typeof value === "object" && tagOf(value) === "Date";
  if (isDate && Number.isNaN(Number(value))) rejectText("expected a date");
  return value;
}

/** Makes a reader of values with the example's `typeof`. Help shows each as `String(value)`. */
function primitiveReader(placeholder, example, read) {
  read.format = (value) => (typeof value === typeof example ? String(value) : undefined);
  return Object.assign(read, { placeholder });
}

/**
 * The built-in types leave the text out of their messages. The parser adds `got "text"` for a word
 * of the line, but not for a variable or a config value, which may be a secret.
 */
function rejectText(message) {
  throw new OwnRejection(message);
}

function boolFromText(text) {
  const word = text.trim().toLowerCase();
  if (["true", "yes", "on", "1"].includes(word)) return true;
  if (["false", "no", "off", "0"].includes(word)) return false;
  rejectText("expected true or false");
}

function numberFromText(text, wanted = "a number") {
  const { sign, digits } = splitNumeral(text);
  // Number() would also take "", a second sign, 0b1 and 0o7.
  const value = /^(?!0[bo])[\d.]/.test(digits) ? Number(digits) : Number.NaN;
  if (!Number.isFinite(value)) rejectText(`expected ${wanted}`);
  // A fraction or an exponent is expected to round, but a long ID would become another one.
  const mayRound = value > Number.MAX_SAFE_INTEGER && /^(0x|\d+$)/.test(digits);
  if (mayRound && BigInt(digits) !== BigInt(value)) rejectText("too large to hold exactly");
  return sign * value;
}

function intFromText(text) {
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
function splitNumeral(text) {
  const innerUnderscore = /0x/i.test(text) ? /(?<=[\da-f])_(?=[\da-f])/g : /(?<=\d)_(?=\d)/g;
  const numeral = text.trim().toLowerCase().replace(innerUnderscore, "");
  return { sign: numeral.startsWith("-") ? -1 : 1, digits: numeral.replace(/^[+-]/, "") };
}

/** A value as a user would type it: `""` if that is not known, `undefined` if its type is wrong. */
function formatAs(reader, value) {
  if (reader.format) return reader.format(value);
  return Object(value) === value ? "" : String(value);
}

/** `"Object"`, `"Date"` and so on. Unlike instanceof, it still works when a test fakes `Date`. */
function tagOf(value) {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** An object that is read by its keys, unlike an array, a Map or a promise. */
function isKeyedObject(value) {
  const tag = tagOf(value);
  return tag === "Object" || tag === "Module";
}

/** A function, but no `class`, Map or Set. Other built-ins that need `new`, like Promise, pass. */
function isCallable(value) {
  if (typeof value !== "function" || value === Map || value === Set) return false;
  return !/^class[ {]/.test(Function.prototype.toString.call(value));
}

// ---- Printing: help and mistakes, and the exit after them ---------------------------------------

function simpleHelp({ spec, options, operands, names }) {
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

function operandLabel({ key, spec, name, isRequired }) {
  const label = isRequired ? name : `[${spec.placeholder || kebabCaseOf(key)}]`;
  return spec.multiple ? `${label}...` : label;
}

/** `-o, --out <file>`, or `--[no-]color` for a flag that is on unless it is turned off. */
function optionLabel(option, names) {
  const { key, spec, name, reader, isFlag } = option;
  const label = spec.short ? `-${spec.short}, ${name}` : name.replace(/^--/, "    --");
  if (!isFlag) return `${label} ${valueName(spec.placeholder || typeName(reader))}`;
  const negation = `--no-${kebabCaseOf(key)}`;
  if (spec.default !== true || names.get(negation)?.parameter !== option) return label;
  return key.length > 1 ? label.replace("--", "--[no-]") : `${label}, ${negation}`;
}

function simpleRow(label, parameter) {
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

function typeName(reader) {
  return inlineChoices(reader) || reader.placeholder || "value";
}

/** `fast|slow` if the choices are few and plain enough to stand as the value's name, else `""`. */
function inlineChoices({ choices = [] }) {
  const text = printable(choices.join("|"));
  const arePlain = choices.every((choice) => /^[^\s|<>]+$/.test(choice));
  return arePlain && text.length < 25 ? text : "";
}

/** `"int"` is shown as `<int>`, and a name that already holds `<` as it is written. */
function valueName(name) {
  return name.includes("<") ? name : `<${name}>`;
}

function showWord(word) {
  return printable(/\s/.test(word) ? JSON.stringify(word) : String(word));
}

function programNameOf({ name }) {
  if (name) return printable(name);
  const { process, Deno } = globalThis;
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

function exitWithMistakes({ spec, names }, mistakes) {
  const program = programNameOf(spec);
  const lines = mistakes.slice(0, MAX_PROBLEMS).map((text) => `${program}: ${printable(text)}`);
  const help = ["--help", "-h"].find((name) => names.get(name) === SHOW_HELP);
  if (help !== undefined) lines.push(`Try '${program} ${help}' for more information.`);
  return exitProcess(2, lines.join("\n"));
}

/** Prints any text, then exits. If the text goes to a pipe, the exit may cut it after 64 KiB. */
function exitProcess(status, text) {
  const { console, process, Deno } = globalThis;
  if (text !== undefined) console[status === 0 ? "log" : "error"]("%s", text.trimEnd());
  if (process?.exit !== undefined) return process.exit(status);
  if (Deno !== undefined) return Deno.exit(status);
  throw new Error("this host has no process to exit");
}
