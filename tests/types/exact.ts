// Inferred types, compared for equality. This file is compiled, never run.
import {
  type Args,
  bool,
  type Command,
  command,
  completion,
  duration,
  getopt,
  int,
  oneOf,
  type Parameter,
  pair,
  parse,
  refine,
  run,
  type Settings,
  type Source,
  tryParse,
  usage,
} from "./argparse.ts";
import { same } from "./same.ts";

same<Map<string, string[]>>()(getopt());
same<Map<string, string[]>>()(getopt([], "vo:"));
same<Map<"--out" | "-v" | "", string[]>>()(getopt([], { "--out|-o": 1, "-v": 0 }));

same<{
  port: number;
  host: string;
  dry: boolean;
  on: boolean;
  name: string | undefined;
  flag: boolean;
}>()(
  parse({ options: { port: 8080, host: "x", dry: false, on: true, name: String, flag: Boolean } }),
);

declare const schema: {
  "~standard": {
    version: 1;
    validate(value: unknown): { value: { at: string } } | { issues: { message: string }[] };
  };
};
const typed = parse({
  operands: {
    text: String,
    number: Number,
    int,
    big: BigInt,
    bool,
    word: Boolean,
    date: Date,
    url: URL,
    duration,
    name: oneOf(["a", "b"]),
    level: oneOf({ low: 1, high: 9 }),
    pair: pair(),
    limit: pair(oneOf(["x"]), int),
    when: pair(String, Date),
    small: refine(int, (n) => n < 9, "too big"),
    day: refine(Date, (day) => day.getDay() > 0, "Sunday"),
    own: (text) => text.split(","),
    field: { type: (text) => text.length },
    schema,
    tuple: [String, int],
  },
});
same<{
  text: string;
  number: number;
  int: number;
  big: bigint;
  bool: boolean;
  word: boolean;
  date: Date;
  url: URL;
  duration: number;
  name: "a" | "b";
  level: 1 | 9;
  pair: [string, string];
  limit: ["x", number];
  when: [string, Date];
  small: number;
  day: Date;
  own: string[];
  field: number;
  schema: { at: string };
  tuple: [string, number];
}>()(typed);

const fields = command({
  options: {
    empty: {},
    required: { type: int, required: true },
    optional: { type: int, required: false },
    fixed: { type: oneOf(["a", "b"]), default: "a" },
    lazy: { type: Date, default: () => new Date(), defaultText: "now" },
    maybe: { default: (): string | undefined => undefined },
    named: {
      short: "n",
      aliases: ["--alias"],
      env: "N",
      help: "",
      placeholder: "",
      group: "",
      hidden: true,
    },
    many: { multiple: true, default: ["js"] },
    one: { multiple: false },
    bounded: { type: int, multiple: [1, 3] },
    parts: { type: Number, separator: "," },
    pattern: { separator: /[:;]/ },
    greedy: { type: pair(), greedy: true, default: [["a", "b"]] },
    points: { type: [String, int], multiple: true },
    range: { type: [Number, Number], default: [1, 2] },
    count: { count: true, shortcuts: { "-q": -1 } },
    color: { type: oneOf(["auto", "always"]), bare: "always" },
    mode: { default: "dev", shortcuts: { "--prod": "production" } },
    flag: { type: Boolean, shortcuts: { "--off": false } },
    licence: { print: () => "text" },
    completion: { type: oneOf(["bash", "zsh", "fish"]), print: completion },
  },
  operands: { first: {}, second: { required: false }, third: 3, words: { rest: true } },
});
type Fields = {
  empty: string | undefined;
  required: number;
  optional: number | undefined;
  fixed: "a" | "b";
  lazy: Date;
  maybe: string | undefined;
  named: string | undefined;
  many: string[];
  one: string | undefined;
  bounded: number[];
  parts: number[];
  pattern: string[];
  greedy: [string, string][];
  points: [string, number][];
  range: [number, number];
  count: number;
  color: "auto" | "always" | undefined;
  mode: string;
  flag: boolean;
  licence: boolean;
  completion: "bash" | "zsh" | "fish" | undefined;
  first: string;
  second: string | undefined;
  third: number;
  words: string[];
};
same<Fields>()(parse(fields));
same<Fields>()({} as Args<typeof fields>);
same<string>()(usage(fields) + completion(fields, "zsh"));

const checked = parse({
  options: {
    mode: oneOf(["a", "b"]),
    limit: refine(int, (n) => n > 0, "positive"),
    define: pair(),
    own: (text) => [text],
  },
  check(args, sources) {
    same<{
      mode: "a" | "b" | undefined;
      limit: number | undefined;
      define: [string, string] | undefined;
      own: string[] | undefined;
    }>()(args);
    same<{ mode: Source; limit: Source; define: Source; own: Source }>()(sources);
    return args.mode ? undefined : ["one", "two"];
  },
});
same<"a" | "b" | undefined>()(checked.mode);
same<{ a: boolean }>()(
  parse({ check: (args) => (args ? undefined : "no"), options: { a: false } }),
);

const shared = command({ options: { verbose: { count: true } } });
same<{ verbose: number; port: number }>()(parse({ options: { ...shared.options, port: 80 } }));
const loose = { options: { port: 80, tags: { multiple: true }, name: { type: String } } };
same<{ port: number; tags: string[]; name: string | undefined }>()(parse(loose));
same<{ port: number; tags: string[]; name: string | undefined }>()({} as Args<typeof loose>);

type Build = { v: boolean; mode: "a" | "b" | undefined; command: "build" };
type Add = { v: boolean; url: URL; command: "remote add" };
type List = { v: boolean; command: "remote list" };
const tool = command({
  options: { v: false },
  defaultCommand: "build",
  commands: {
    build: command({
      options: { mode: oneOf(["a", "b"]) },
      check: (args) => void same<{ mode: "a" | "b" | undefined }>()(args),
    }),
    remote: { commands: { add: { operands: { url: URL }, check: () => undefined }, list: {} } },
  },
  check: (args) => void same<Build | Add | List>()(args),
});
const args = parse(tool);
same<Build | Add | List>()(args);
if (args.command === "remote add") same<URL>()(args.url);

const result = tryParse(tool, { argv: [], env: {}, config: {} });
if (result.kind === "ok") same<Build | Add | List>()(result.args);
if (result.kind === "ok") same<{ v: Source; mode: Source; url: Source }>()(result.sources);
if (result.kind === "error") same<string>()(result.text + result.problems[0]?.message);

run(tool, (all) => same<Build | Add | List>()(all));
run(tool, {
  build: async (build) => same<Build>()(build),
  "remote add": (add) => same<Add>()(add),
  "remote list": (list) => same<List>()(list),
});
run(
  {
    options: { n: refine(int, (n) => n > 0, "positive") },
    commands: {
      go: { options: { to: oneOf(["x"]), own: (text) => text.length } },
      stop: command({}),
    },
    check: () => undefined,
  },
  {
    go: (go) =>
      same<{
        n: number | undefined;
        to: "x" | undefined;
        own: number | undefined;
        command: "go";
      }>()(go),
    stop: (stop) => same<{ n: number | undefined; command: "stop" }>()(stop),
  },
);
run({ operands: { file: String } }, (only) => same<{ file: string }>()(only));

declare const wide: Command;
same<"ok" | "print" | "error">()(tryParse(wide).kind);

same<{ jobs: number; mode: "a" | "b"; name: string; on: boolean; sizes: number[] }>()(
  parse({
    options: {
      jobs: { type: int, default: () => 4 },
      mode: { type: oneOf(["a", "b"]), default: () => "a" },
      name: { default: () => "x" },
      on: { type: Boolean, default: () => true },
      sizes: { type: int, multiple: true, default: () => [1, 2] },
    },
  }),
);
same<{ jobs: number; command: "a b" }>()(
  parse({
    commands: { a: { commands: { b: { operands: { jobs: { type: int, default: () => 4 } } } } } },
  }),
);

declare const annotated: Parameter;
same<{ any: unknown; port: number }>()(parse({ options: { any: annotated, port: 80 } }));
same<"a" | "b">()(parse({ commands: { a: {}, b: { options: { annotated } } } }).command);
same<boolean>()(parse({ options: { v: false }, commands: { wide, other: {} } }).v);

declare const maybe: boolean;
const spread = parse({
  options: {
    ...(maybe ? { port: 80 } : {}),
    ...(maybe && { jobs: { type: int, required: true } }),
    tags: { ...(maybe && { multiple: true }) },
    size: { ...(maybe && { type: int }) },
    depth: { type: int, ...(maybe && { default: 1 }) },
    loud: { count: true },
    color: { type: Boolean, default: () => undefined },
    list: { multiple: maybe },
    range: { type: [int, int], placeholder: ["from", "to"] },
  },
});
same<number | undefined>()(spread.port);
same<number | undefined>()(spread.jobs);
same<string | string[] | undefined>()(spread.tags);
same<string | number | undefined>()(spread.size);
same<number | undefined>()(spread.depth);
same<number>()(spread.loud);
same<boolean | undefined>()(spread.color);
same<string[]>()(spread.list);
same<{ command: "a" } | { n: number; command: "b" }>()(
  parse({ commands: { a: {}, ...(maybe && { b: { options: { n: 1 } } }) } }),
);

declare enum Level {
  Debug = 0,
  Info = 1,
}
parse({ operands: { level: oneOf(Level) } }).level satisfies Level;

const nameless = command({
  commands: { "": { operands: { file: String } }, remote: { commands: { "": {}, add: {} } } },
});
same<{ file: string; command: "" } | { command: "remote" } | { command: "remote add" }>()(
  parse(nameless),
);
run(nameless, { "": ({ file }) => same<string>()(file), remote() {}, "remote add"() {} });

type Early = { file: string; token: string | undefined; late: number | undefined; tags: string[] };
const configured = command({
  options: {
    file: "app.json",
    token: { required: true },
    late: { type: int, default: () => 1 },
    tags: { multiple: true },
  },
  commands: { build: { options: { fast: false }, operands: { target: String } } },
});
same<string>()(
  parse(configured, {
    config(options) {
      same<Early>()({
        file: options.file,
        token: options.token,
        late: options.late,
        tags: options.tags,
      });
      same<"command" | "fast" | keyof Early>()("fast" as keyof typeof options);
      return options.command === "build" ? { fast: true } : undefined;
    },
  }).token,
);
run({ options: { file: String } }, () => {}, {
  config: (options) => void same<{ file: string | undefined }>()(options),
});
run({ options: { file: String, jobs: 1 } }, (args) => same<number>()(args.jobs), {
  async config(options) {
    same<{ file: string | undefined; jobs: number }>()(options);
    return options.file === undefined ? undefined : { jobs: 2 };
  },
});
declare const settings: Settings;
same<string>()(parse(configured, settings).file);

// In a generic function, every kind of preset may be a value of the type itself.
export function generic<T>(type: (text: string) => { value: T }, usual: { value: T }) {
  return parse({
    options: {
      computed: { type, default: () => usual },
      bare: { type, bare: usual, shortcuts: { "--usual": usual } },
      list: { type, multiple: true, shortcuts: { "--twice": [usual, usual] } },
      keyed: { type: pair(String, type), default: ["a", usual] },
    },
  });
}
same<{
  computed: { value: number };
  bare: { value: number } | undefined;
  list: { value: number }[];
  keyed: [string, { value: number }];
}>()(generic((text) => ({ value: text.length }), { value: 0 }));

// So may a literal that fits a union only as a whole.
type Order = ["asc", string] | ["desc", string];
export function ordered(type: (text: string) => Order, flip: boolean) {
  const by = [flip ? "desc" : "asc", "date"] as const;
  return parse({
    options: { bare: { type, bare: by, shortcuts: { "--by-date": by } } },
    commands: { list: { options: { computed: { type, default: () => by } } } },
  });
}
same<{ bare: Order | undefined; computed: Order; command: "list" }>()(
  ordered((text) => ["asc", text], true),
);
