// argparse.d.mts 2.0.0: the types of argparse.mjs, the whole file of argparse.ts.
// SPDX-License-Identifier: 0BSD
//
// Keep it beside argparse.mjs. Only editors and type checkers read it.
// The small copy, which ends at the second cut, is in small/ of the argparse.ts repository.

/** One mistake on a command line: its kind, and a message for the person who typed it. */
interface Problem {
  code: "unknown-option" | "unknown-command" | "missing" | "unexpected" | "invalid";
  message: string;
}

/** The user's mistakes. The author's, in a spec, are a `TypeError` instead. */
export declare class UsageError extends Error {
  name: string;
  /** The mistakes, of which a parse reports up to 20. A plain message is one `invalid` problem. */
  readonly problems: Problem[];
  constructor(wrong: string | Problem[], options?: ErrorOptions);
}

/** How many words an option takes: a count, `"?"` an attached one, `"*"` any, `"+"` one or more. */
type Arity = number | "?" | "*" | "+";
type ArityTable = Readonly<Record<string, Arity>>;

/** The keys of the Map: `{ "--out|-o": 1 }` gives `"--out" | ""`. */
type MapKey<Spec> = Spec extends string ? string : FirstName<keyof Spec & string> | "";
type FirstName<Names> = Names extends `${infer First}|${string}` ? First : Names;

/**
 * Reads `argv` (default: the script's arguments) into a Map from each option to its values, with
 * operands under `""`. Without a spec, an option takes every word up to the next one. With an
 * option string (`"vo:c::"`) or a table it is strict, and throws a `UsageError`.
 *
 * @example
 * getopt(["-a", "-d", "e", "f"]); // Map { "-a" => [], "-d" => ["e", "f"] }
 * getopt(["-o", "e", "f"], { "--out|-o": 1 }); // Map { "--out" => ["e"], "" => ["f"] }
 */
export declare function getopt<const Spec extends string | ArityTable = string>(
  argv?: readonly string[],
  spec?: Spec,
): Map<MapKey<Spec>, string[]>;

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
export declare function parseSimple<const Options = NoEntries, const Operands = NoEntries>(
  spec: SimpleSpec<CheckedSimply<Options>, CheckedSimply<Operands>>,
  argv?: readonly string[],
): FlatObject<NoInfer<SimpleValues<Options, "option"> & SimpleValues<Operands, "operand">>>;

/** A value type that also describes itself to help. */
type Reader<T = unknown> = ((text: string) => T) & {
  /** The value's name in help. */
  placeholder?: string;
  /** The words that help and completion show. It is up to the function to reject any other. */
  choices?: readonly string[];
  /** Writes a value as a user would type it, or gives `undefined` if it is not of this type. */
  format?: (value: unknown) => string | undefined;
};

/** A safe integer: `42`, `-0x10`, `1_000`. */
export declare const int: Reader<number>;

/** One of the words true/false, yes/no, on/off or 1/0. For a flag, use `Boolean`. */
export declare const bool: Reader<boolean>;

/** One of these names, or the value that it maps to. Case is ignored unless two differ by it. */
export declare function oneOf<
  const Choices extends readonly (string | number)[] | Record<string, unknown>,
>(
  choices: Choices,
): Reader<Choices extends readonly unknown[] ? Choices[number] : Choices[keyof Choices]>;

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
  : Spec extends {
        [Name in Names]: Record<Name, NonNullable<unknown>>;
      }[Names]
    ? Then
    : Then | Else;
type NoEntries = Record<never, never>;

/** `{ a: 1 } & { b: 2 }` as `{ a: 1; b: 2 }`, which is how a hover should show it. */
type FlatObject<Type> = Type extends unknown
  ? {
      [Key in keyof Type]: Type[Key];
    }
  : never;

/** What a field holds when it is on: `FieldOf<{ short?: "o" }, "short">` is `"o"`. */
type FieldOf<Spec, Name> = Spec extends unknown
  ? Exclude<Spec[Name & keyof Spec], undefined | false>
  : never;

/** A `const` type parameter gets no check for unknown fields, so the entries are checked here. */
type CheckedSimply<Entries> = Entries &
  SimpleEntries &
  NoInfer<{
    [Key in keyof Entries]: CheckedSimpleEntry<Entries[Key]>;
  }>;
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
  ? Item[] extends Type
    ? readonly OrLiteral<Item, Also>[]
    : EachAsLiteral<Type, Also>
  : Type extends CallableFunction
    ? Type
    : EachAsLiteral<Type, Also>;
type EachAsLiteral<Type, Also> = unknown extends Type
  ? Type
  : {
      readonly [Key in keyof Type]: OrLiteral<Type[Key], Also>;
    };

/** A function that throws to reject its text, a synchronous Standard Schema, or `URL`. */
type ValueType = ((text: string) => unknown) | StandardSchema | (new (url: string) => Url);
type Url = { href: string };
type StandardSchema<Outcome = unknown> = { "~standard": { validate(value: unknown): Outcome } };
type Tuple = readonly [ValueType, ValueType, ...ValueType[]];
type Shorthand = string | number | boolean | ValueType | Tuple;
type Entries = Readonly<Record<string, Parameter | Shorthand>>;
type Commands = Readonly<Record<string, Command>>;

/** An option or operand. A bare default is short for `{ default }`, a value type for `{ type }`. */
interface Parameter {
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
interface Command extends SimpleSpec<Entries, Entries> {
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

/** What to read and how to print. Each field defaults to the host's. */
interface Settings<Options = Record<string, unknown>> {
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
type Result<Values = Record<string, unknown>> =
  | { kind: "ok"; args: Values; sources: Sources<Values> }
  | { kind: "print"; text: string }
  | { kind: "error"; text: string; problems: Problem[] };

/** Where a value came from. Each source wins over those after it. */
type Source = "argv" | "env" | "config" | "default";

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
export declare function parse<
  const Options = NoEntries,
  const Operands = NoEntries,
  const Children = NoEntries,
>(
  spec: InferredCommand<Options, Operands, Children>,
  settings?: SettingsFor<Options, Operands, Children>,
): ArgsFor<Options, Operands, Children>;

/** Reads a command line, and never writes or exits. An array is short for `{ argv }`. */
export declare function tryParse<
  const Options = NoEntries,
  const Operands = NoEntries,
  const Children = NoEntries,
>(
  spec: InferredCommand<Options, Operands, Children>,
  settings?: SettingsFor<Options, Operands, Children>,
): Result<ArgsFor<Options, Operands, Children>>;

/** Returns its argument, keeping the literal types of a spec that is held in a variable. */
export declare function command<
  const Options = NoEntries,
  const Operands = NoEntries,
  const Children = NoEntries,
>(
  spec: InferredCommand<Options, Operands, Children>,
): NoInfer<Omit<Command, EntriesField> & SpecOf<Options, Operands, Children>>;

/** A length of time, in milliseconds: `500ms`, `1h30m`, `5 seconds`. */
export declare const duration: Reader<number>;

/** `key=value`, split at the first `=`, as `[key, value]`. A list of them feeds `new Map()`. */
export declare function pair<
  Key extends ValueType = Reader<string>,
  Value extends ValueType = Reader<string>,
>(key?: Key, value?: Value): Reader<[Output<Key>, Output<Value>]>;

/** The values of `type` that pass `test`. The rest are refused with `message`. */
export declare function refine<Type extends ValueType>(
  type: Type,
  test: (value: Output<Type>) => boolean,
  message: string,
): Reader<Output<Type>>;

/** Returns the help of the program, or of the `command` at a path such as `"remote add"`. */
export declare function usage(
  spec: Command,
  settings?: Pick<Settings, "width" | "color"> & { command?: string | undefined },
): string;

/** What parsing with a spec gives: `Args<typeof spec>`. */
type Args<Spec> = FlatObject<EachPath<Spec, undefined, "result">>;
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
        : {
            -readonly [Index in keyof Type]: Output<Type[Index]>;
          };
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
  : {
      [Key in keyof Children]: CheckedCommand<Children[Key]>;
    };
type CheckedCommand<Spec> = CheckedFields<Spec, Record<keyof Command, unknown>> & {
  options?: CheckedEntries<FieldOf<Spec, "options">>;
  operands?: CheckedEntries<FieldOf<Spec, "operands">>;
  commands?: CheckedCommands<FieldOf<Spec, "commands">>;
};
type CheckedEntries<Entries> = {
  [Key in keyof Entries]: CheckedEntry<Entries[Key]>;
};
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
> & { default: Value | (() => Value | undefined); bare: Value; shortcuts: Record<string, Value> };

/** One function for each path: `{ "remote add": (args) => ... }`. */
type Handlers<Values> = {
  [Path in FieldOf<Values, "command"> & string]: (
    args: Extract<Values, { command: Path }>,
  ) => unknown;
};

/**
 * Parses, then awaits `handler`: one function, or one for each command path. If that throws, it
 * prints the error and exits: 2 for a `UsageError`, else 1. It also awaits a `config` function.
 */
export declare function run<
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

/** Returns a script that completes commands, options, choices and otherwise files in that shell. */
export declare function completion(spec: Command, shell: "bash" | "zsh" | "fish"): string;

/** Cuts a line into words by POSIX quoting, expanding nothing. An open quote is a `UsageError`. */
export declare function split(line: string): string[];

export type {
  Args,
  Arity,
  Command,
  Parameter,
  Problem,
  Reader,
  Result,
  Settings,
  Source,
  ValueType,
};
