// argparse.d.mts 2.0.0: the types of argparse.mjs, the small copy of argparse.ts.
// SPDX-License-Identifier: 0BSD
//
// Keep it beside argparse.mjs. Only editors and type checkers read it.
// The whole file, which goes on to add `parse`, is in whole/ of the argparse.ts repository.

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

export type { Arity, Problem, Reader };
