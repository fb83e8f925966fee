// The types that parseSimple infers from the small copy alone, which parse must infer too.
// This file is compiled as it stands, and again with parse and the whole file in their place.

import { same } from "./same.ts";
import { bool, int, oneOf, parseSimple } from "./small.ts";

same<Record<never, never>>()(parseSimple({}));

same<{
  port: number;
  host: string;
  dry: boolean;
  on: boolean;
  name: string | undefined;
  size: number | undefined;
  flag: boolean;
  word: boolean | undefined;
  own: string[] | undefined;
}>()(
  parseSimple({
    options: {
      port: 80,
      host: "x",
      dry: false,
      on: true,
      name: String,
      size: Number,
      flag: Boolean,
      word: bool,
      own: (text) => text.split(","),
    },
  }),
);

same<{
  empty: string | undefined;
  must: number;
  may: number | undefined;
  mode: "a" | "b";
  level: 1 | 9 | undefined;
  tags: string[];
  one: string | undefined;
  flags: boolean[];
  grid: string[][];
  watch: boolean;
  length: number | undefined;
}>()(
  parseSimple({
    name: "tool",
    version: "1",
    versionShort: "V",
    options: {
      empty: {},
      must: { type: int, required: true },
      may: { type: int, required: false, short: "m", help: "", placeholder: "" },
      mode: { type: oneOf(["a", "b"]), default: "a" },
      level: oneOf({ low: 1, high: 9 }),
      tags: { multiple: true, default: ["js"] },
      one: { multiple: false },
      flags: { type: Boolean, multiple: true },
      grid: { type: (text: string) => [text], multiple: true, default: [["a"]] },
      watch: { default: false, short: "w" },
      length: { type: (text) => text.length },
    },
  }),
);

same<{ a: string; b: boolean; c: string | undefined; d: number; e: number[] }>()(
  parseSimple(
    {
      operands: {
        a: {},
        b: Boolean,
        c: { required: false },
        d: 3,
        e: { type: int, multiple: true },
      },
    },
    ["a"],
  ),
);

const held = {
  options: { port: 80, tags: { multiple: true }, name: { type: String } },
  operands: { file: String },
};
same<{ port: number; tags: string[]; name: string | undefined; file: string }>()(parseSimple(held));
const frozen = { options: { jobs: { type: int, required: true } } } as const;
same<{ jobs: number }>()(parseSimple(frozen));

const { jobs = 1, ...others } = parseSimple({ options: { jobs: int, v: false } });
same<number>()(jobs);
same<{ v: boolean }>()(others);

declare const maybe: boolean;
const spread = parseSimple({
  options: {
    ...(maybe ? { port: 80 } : {}),
    tags: { ...(maybe && { multiple: true }) },
    size: { ...(maybe && { type: int }) },
    depth: { type: int, ...(maybe && { default: 1 }) },
  },
});
same<number | undefined>()(spread.port);
same<string | string[] | undefined>()(spread.tags);
same<string | number | undefined>()(spread.size);
same<number | undefined>()(spread.depth);

// What JSON.parse gives is any, as the fields of a package.json are.
const pkg = JSON.parse("{}");
type Any = typeof pkg;
same<{ name: Any; dir: Any; files: Any[]; port: number; entry: Any }>()(
  parseSimple({
    options: {
      name: { default: pkg.name },
      dir: pkg.dir,
      files: { multiple: true, default: pkg.files },
      port: { type: int, default: pkg.port },
    },
    operands: { entry: pkg.main },
  }),
);

type Json = string | number | null | Json[] | { [key: string]: Json };
same<{ filter: { tags: string[] }; data: Json; span: [string, number[]]; raw: unknown }>()(
  parseSimple({
    options: {
      filter: {
        type: (text: string): { tags: string[] } => ({ tags: [text] }),
        default: { tags: [] },
      },
      data: { type: (text: string): Json => text, default: { a: [1, { b: [] }] } },
      span: { type: (text: string): [string, number[]] => [text, []], default: ["a", [1]] },
      raw: { type: (text: string): unknown => text, default: "" },
    },
  }),
);

same<{ passed: string[] }>()(
  parseSimple({ keepUnknown: true, operands: { passed: { multiple: true } } }),
);

// In a generic function, a default may be a value of the type itself, at any depth of a literal.
type Box<T> = { value: T };
export function generic<T>(type: (text: string) => Box<T>, usual: Box<T>, all: readonly Box<T>[]) {
  return parseSimple({
    options: {
      one: { type, default: usual },
      listed: { type, multiple: true, default: [usual] },
      written: { type, multiple: true, default: [{ value: usual.value }] },
      whole: { type, multiple: true, default: all },
    },
    operands: { last: { type, default: usual } },
  });
}
same<{
  one: Box<number>;
  listed: Box<number>[];
  written: Box<number>[];
  whole: Box<number>[];
  last: Box<number>;
}>()(generic((text) => ({ value: text.length }), { value: 0 }, []));

// A literal may fit a union only as a whole: it is one member or the other, but neither for sure.
type Order = ["asc", string] | ["desc", string];
type Shape = { as: "a"; tags: string[] } | { as: "b"; tags: string[] };
declare const order: (text: string) => Order;
declare const shape: (text: string) => Shape;
same<{ one: Order; listed: Order[]; inner: { by: Order }; last: Shape }>()(
  parseSimple({
    options: {
      one: { type: order, default: [maybe ? "desc" : "asc", "date"] },
      listed: { type: order, multiple: true, default: [[maybe ? "desc" : "asc", "date"]] },
      inner: {
        type: (text: string) => ({ by: order(text) }),
        default: { by: [maybe ? "desc" : "asc", "date"] },
      },
    },
    operands: { last: { type: shape, default: { as: maybe ? "a" : "b", tags: [] } } },
  }),
);

// The manual's ways round two defaults that do not compile as they stand.
same<{ tags: ("a" | "b")[] }>()(
  parseSimple({
    options: {
      tags: {
        type: oneOf(["a", "b"]),
        multiple: true,
        default: maybe ? (["a"] as const) : ([] as const),
      },
    },
  }),
);
export function narrower<T extends Json>(type: (text: string) => Json, usual: T) {
  return parseSimple({ options: { data: { type, default: usual as Json } } });
}
