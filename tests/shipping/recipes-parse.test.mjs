// The recipes that need the whole file, on lines that are repeated, empty, impossible or hold a --.
import { tryRecipe } from "../support/recipes.mjs";

tryRecipe("What `parse` adds", [
  ["TODO_FILE= tool add -- -1", "todo.txt: added -1"],
  ["TODO_FILE=a tool --file b done 1 --file c", "c: finished 1"],
  ["tool", /missing command/],
  ["tool done 1.5", /expected an integer/],
]);

tryRecipe("Keys and values", [
  ["tool -Dk=v -Dk=w=x --kwargs =a", "Map(1) { 'k' => 'w=x' }\nMap(0) {}\nMap(1) { '' => 'a' }"],
  ["tool --kwargs a=1,", /expected key=value/],
  ["tool --max a=", /expected an integer/],
]);

tryRecipe("Options that exclude", [
  ["tool --json --csv --no-csv --user a --password ''", ""],
  ["tool --password ''", /--password needs --user/],
  ["tool --password x --user ''", /--password needs --user/],
]);

tryRecipe(
  "A zod schema",
  [
    ["tool", "{ to: undefined, age: undefined }"],
    ["tool --age '' --to ''", /--age: .*18.*\n.*--to: /],
    ["tool --age many", /--age: /],
  ],
  { packages: ["zod"] },
);

tryRecipe(
  "A JSON config",
  [
    ["tool test --config /dev/stdin < /dev/null", "1 false"],
    ["tool build --config both", "3 false"],
    ["tool test --config both --jobs 4", "4 true"],
    ["tool test --config wide", "2 false"],
    ["tool build --config typo", "1 false"],
    ["tool test --config typo", /unknown config key "jbos"/],
    ["tool test --config gone", /cannot read gone: ENOENT/],
    ["tool test --config ''", /ENOENT/],
    ["tool test --config list", /cannot read list: expected a JSON object/],
    ["tool test --config secret", /^(?!.*s3cret).*cannot read secret: invalid JSON/s],
    ["tool test --config comma", /cannot read comma: invalid JSON at position 11/],
    ["tool test --config latin", /cannot read latin: .*not valid/],
  ],
  {
    files: {
      both: '{ "jobs": 2, "dryRun": true, "build": { "jobs": 3, "dry-run": false } }',
      wide: Buffer.from('\ufeff{ "jobs": 2 }', "utf16le"),
      typo: '{ "test": { "jbos": 2 } }',
      list: "[]",
      secret: '{"token": s3cret}',
      comma: '{"jobs": 8,}',
      latin: Buffer.from('{"jobs": "é"}', "latin1"),
    },
  },
);

tryRecipe("An optional command", [
  ["tool --name a --name b", "hello, b"],
  ["tool add -- 1 2", "3"],
  ["tool add 1", /missing <b>/],
  ["tool -- add 1 2", /unexpected "add 1 2"/],
]);

tryRecipe("Wrap a program", [
  ["tool -- echo a -- --times 2", "a -- --times 2"],
  ["tool --times 2 sh -c 'echo once >&2; exit 3'", /^once\n$/, 3],
  ["tool --times 1.5 echo", /expected an integer/],
  ["tool --times -1 echo", /must be positive/],
  ["tool --", /missing <line>/],
  ["tool ''", /^[^\n]*cannot be empty[^\n]*\n$/, 1],
  [`tool "$(printf '\\033')[2J"`, /%1B\[2J ENOENT/, 1],
]);

tryRecipe("`ssh host", [
  ["tool box", "box 22 []"],
  ["tool -p 1 box -p 2 -- ls -- -p", "box 2 [ 'ls', '--', '-p' ]"],
  ["tool box -p 1.5 ls", /expected an integer/],
  ["tool -p 22", /missing <host>/],
]);
