// Each line marked "error" must fail to compile, and no other line may.
import { command, getopt, int, oneOf, parse, parseSimple, run } from "./argparse.ts";

parse({
  nmae: "tool", // error
});
parse({
  options: {
    fine: { type: int, short: "f" },
    port: {
      type: int,
      shrot: "p", // error
    },
  },
});
parse({
  options: {
    fine: { type: int, short: "f" },
    mode: {
      type: oneOf(["dev", "prod"]),
      default: "test", // error
    },
  },
});
parse({ options: { port: { type: int, default: "80" } } }); // error
parse({ options: { port: { type: int, default: () => "80" } } }); // error
parse({ options: { tags: { multiple: true, default: "a" } } }); // error
parse({ options: { sizes: { multiple: true, default: [1, 2] } } }); // error
parse({ options: { day: { default: new Date() } } }); // error
parse({ options: { tag: { type: [String] } } }); // error
parse({ options: { color: { type: oneOf(["auto"]), bare: "on" } } }); // error
parse({ options: { port: { type: int, shortcuts: { "--web": "80" } } } }); // error
parse({ operands: { file: { requierd: false } } }); // error
parse({
  commands: {
    fine: {},
    build: {
      help: "Build",
      optoins: {}, // error
    },
  },
});
parse({
  commands: {
    remote: {
      commands: {
        add: {
          options: {
            depth: { type: int, default: "deep" }, // error
          },
        },
      },
    },
  },
});

const tool = command({ commands: { add: { operands: { text: String } }, list: {} } });
run(tool, { add: () => {} }); // error
run(tool, {
  add: () => {},
  list: (args) => args.text, // error
});
run(tool, {
  add: () => {},
  list: () => {},
  drop: () => {}, // error
});
parse(tool).text; // error
getopt([], { "--out|-o": 1 }).get("--nope"); // error
getopt([], { "--out|-o": 1 }).get("-o"); // error
getopt([], { "--out": "many" }); // error
parse({ operands: { file: String } }, { config: (options) => options.file }); // error
parse({ options: { loud: { count: true, default: true } } }); // error
parse({ options: { color: { type: Boolean, default: () => "on" } } }); // error
parseSimple({
  options: {
    fine: { type: int, short: "f" },
    port: {
      type: int,
      env: "PORT", // error
    },
  },
});
parseSimple({ commands: {} }); // error
parseSimple({ options: { size: [int, int] } }); // error
parseSimple({ options: { size: { type: [int, int] } } }); // error
parseSimple({ options: { site: URL } }); // error
parseSimple({ options: { port: { type: int, default: "80" } } }); // error
parseSimple({ options: { port: { type: int, default: () => 80 } } }); // error
parseSimple({ options: { mode: { type: oneOf(["dev"]), default: "prod" } } }); // error
parseSimple({ operands: { files: { multiple: true, default: "a" } } }); // error
parseSimple({ operands: { files: { multiple: [1, 2] } } }); // error
parseSimple({ options: { port: 80 } }).prot; // error
const tagged = (text: string) => ({ tags: [text] });
parseSimple({ options: { filter: { type: tagged, default: { tags: [1] } } } }); // error
parseSimple({ options: { filter: { type: tagged, default: {} } } }); // error
export function generic<T>(type: (text: string) => { value: T }, other: { worth: T }) {
  parseSimple({ options: { box: { type, default: other } } }); // error
  parse({ options: { box: { type, multiple: true, default: [other] } } }); // error
}
export function ordered(type: (text: string) => ["asc", 1] | ["desc", 2], flip: boolean) {
  parseSimple({ options: { by: { type, default: [flip ? "up" : "asc", 1] } } }); // error
  parse({ options: { by: { type, default: [flip ? "desc" : "asc", 1] } } }); // error
}
