// The recipes that need the whole file, on lines that are repeated, empty, impossible or hold a --.
import { tryRecipe } from "../support/recipes.mjs";

tryRecipe("site.mjs", [
  ["SITE_OUT_DIR= tool build -- -1", "building -1 into dist"],
  ["SITE_OUT_DIR=a tool --out-dir b serve --out-dir c", "serving c on port 8080"],
  ["tool", /missing command/],
  ["tool serve --port 1.5", /expected an integer/],
]);

const MODULES = {
  "a #1.mjs": '\ufeffexport default { outDir: "lib", jobs: 4 };\r\n',
  "common.cjs": "module.exports = { plugins: [{ a: [1] }] };",
  "typo.mjs": "export default { jbos: 4, plugins: [] };",
  "plugin.mjs": "export default { plugin: [] };",
  "single.mjs": "export default { plugins: {} };",
  "named.mjs": "export const jobs = 4;",
  "function.mjs": "export default () => ({});",
  "broken.mjs": "export default {",
  "throws.mjs": 'throw "no database";',
};
tryRecipe(
  "module.mjs",
  [
    ["tool --out-dir a --", "a 1 []"],
    ["tool --config gone.mjs --config 'a #1.mjs'", "lib 4 []"],
    ["tool --config broken.mjs --help | grep -c -e --jobs", "1"],
    ["tool --config broken.mjs --jobs many", /^(?!.*broken).*--jobs: expected a number/s],
    ["tool --config typo.mjs", /unknown config key "jbos"/],
    ["tool --config plugin.mjs", /unknown config key "plugin"/],
    ["tool --config single.mjs", /cannot load single.mjs: expected an array/],
    ["tool --config throws.mjs", /cannot load throws.mjs: no database/],
    ...["named.mjs", "function.mjs"].map((path) => [`tool --config ${path}`, /expected an object/]),
    ...["site.config.mjs", "broken.mjs", "''"].map((path) => [
      `tool --config ${path}`,
      /cannot load/,
    ]),
    [`tool --config "$(printf '\\033')[2J"`, /^[ -~]*cannot load %1B[ -~\n]*$/],
  ],
  { files: MODULES },
);

tryRecipe(
  "module.mjs",
  [
    ["tool", /cannot load site.config.mjs/],
    ["tool --config 'a #1.mjs'", "lib 4 []"],
  ],
  { files: { ...MODULES, "site.config.mjs": 'import "./gone.mjs";' } },
);

tryRecipe("module.mjs", [["tool --config common.cjs", "dist 1 [ { a: [ 1 ] } ]"]], {
  files: MODULES,
  except: /deno 1/,
});

tryRecipe("remote.mjs", [
  ["tool prod -- ls", "false prod [ 'ls' ]"],
  ["tool -- prod ls", "false prod [ 'ls' ]"],
  ["tool --dry-run --dry-run prod '' -- --help", "true prod [ '', '--', '--help' ]"],
  ["tool --dryrun prod", /unknown option "--dryrun"/],
  ["tool --", /missing <target>/],
]);

tryRecipe(
  "remote.mjs",
  [
    ["tool prod --dry-run", "true prod [ '--dry-run' ]"],
    ["tool --no-dry-run prod ls", "false prod [ 'ls' ]"],
  ],
  { edit: (code) => code.replace("dryRun: false", "dryRun: true") }, // As the page advises.
);

tryRecipe("pairs.mjs", [
  ["tool -Dk=v -Dk=w=x --kwargs =a", "Map(1) { 'k' => 'w=x' }\nMap(0) {}\nMap(1) { '' => 'a' }"],
  ["tool --kwargs a=1,", /expected key=value/],
  ["tool --max a=", /expected an integer/],
]);

tryRecipe("rules.mjs", [
  ["tool --json --csv --no-csv --user a --password ''", ""],
  ["tool --password ''", /--password needs --user/],
  ["tool --password x --user ''", /--password needs --user/],
]);

tryRecipe(
  "schema.mjs",
  [
    ["tool", "{ to: undefined, age: undefined }"],
    ["tool --age '' --to ''", /--age: .*18.*\n.*--to: /],
    ["tool --age many", /--age: /],
  ],
  { packages: ["zod"] },
);

tryRecipe(
  "schema.mjs",
  [
    ["tool --on false --day 2024-02-29Z", "{ on: false, day: 2024-02-29T00:00:00.000Z }"],
    ["tool --on ''", /--on: /],
    ["tool --day 2024-02-30", /--day: no such date/],
  ],
  {
    packages: ["zod"],
    edit: (code) => code.replace(/to: .*18\)/, "on: z.stringbool(), day: Date"), // As the page advises.
  },
);

tryRecipe(
  "json.mjs",
  [
    ["tool test --config /dev/stdin < /dev/null", "1 false"],
    ["tool build --config both", "3 false"],
    ["tool test --config both --jobs 4", "4 true"],
    ["tool test --config marked", "2 false"],
    ["tool test", "1 false"],
    ["tool build --config both --config marked", "2 false"],
    ["tool build --config marked --config both", "3 false"],
    ["tool build --config both --config on", "3 true"],
    ["tool test --config gone --config both", /cannot read gone/],
    ...["wide", "unmarked", "latin"].map((file) => [
      `tool test --config ${file}`,
      RegExp(`cannot read ${file}: expected .*UTF-8`),
    ]),
    ["tool build --config typo", "1 false"],
    ["tool test --config typo", /unknown config key "jbos"/],
    ["tool test --config gone", /cannot read gone: (ENOENT: n|N)o such file/],
    ["tool test --config ''", /cannot read : .*(ENOENT|a directory)/], // An older Deno opens ".".
    ["tool test --config list", /cannot read list: expected a JSON object/],
    ["tool test --config secret", /^(?!.*s3cret).*cannot read secret: expected valid JSON/s],
  ],
  {
    files: {
      both: '{ "jobs": 2, "sourceMap": true, "build": { "jobs": 3, "source-map": false } }',
      on: '{ "sourceMap": true }',
      wide: Buffer.from('\ufeff{ "jobs": 2 }', "utf16le"),
      marked: '\ufeff{ "jobs": 2 }\r\n',
      unmarked: Buffer.from('{ "jobs": 2 }', "utf16le"),
      typo: '{ "test": { "jbos": 2 } }',
      list: "[]",
      secret: '{"token": s3cret}',
      latin: Buffer.from('{"jobs": "é"}', "latin1"),
    },
  },
);

tryRecipe(
  "json.mjs",
  [
    ...["9223372036854775807", "1.10", "-0", "-1.0E+3", "1e999"].map((number) => [
      `echo '{"build":{"jobs":${number}}}' | tool build --config /dev/stdin`,
      `${number} false`,
    ]),
    ["tool test --config quoted", 'a "1.0" 2\\ true'],
    ["tool test --config long", "1.10 false"],
    ["echo '{\"jobs\": 007}' > zeros; tool test --config zeros", /expected valid JSON/],
    ["echo '{1: 2}' > key; tool test --config key", /expected valid JSON/],
    ["echo 5 > number; tool test --config number", /expected a JSON object/],
  ],
  {
    files: {
      quoted: String.raw`{ "jobs": "a \"1.0\" \u0032\\", "sourceMap": 1 }`,
      long: `{ "$notes": "${'1 \\"'.repeat(100_000)}", "jobs": 1.10 }`,
    },
    edit: (code) => code.replace("jobs: 1", "jobs: String"),
  },
);

tryRecipe(
  "json.mjs",
  [
    ...["true", "null", "0", '""', "[]"].map((value) => [
      `echo '{"test": ${value}}' | tool build --config /dev/stdin`,
      /expected a JSON object for "test"/,
    ]),
    [`echo '{"build": 1}' | tool test --config /dev/stdin`, /expected a JSON object for "build"/],
    [`echo '{"build": 1}' | tool build --config /dev/stdin`, /expected a JSON object for "build"/],
    [`echo '{"build": {"test": true}, "test": {}}' | tool build --config /dev/stdin`, "1 true"],
  ],
  {
    // An option has the name of a command.
    edit: (code) =>
      code.replace("sourceMap: false", "test: false").replace("sourceMap }", "test: sourceMap }"),
  },
);

tryRecipe(
  "json.mjs",
  [
    ["tool serve --config all", "2 false"],
    ["tool remote add --config all", "3 false"],
    ["tool toString --config all", "4 false"],
    ["tool --config all", "4 false"],
    [`echo '{"build": {}}' | tool serve --config /dev/stdin`, /unknown config key "build"/],
  ],
  {
    files: { all: '{ "jobs": 4, "serve": { "jobs": 2 }, "remote": { "jobs": 3 } }' },
    edit: (code) =>
      code.replace(
        "build: {}, test: {}",
        '"": {}, serve: {}, remote: { commands: { add: {} } }, toString: {}',
      ),
  },
);

tryRecipe("json.mjs", [[`echo '{"jobs": 2}' | tool --config /dev/stdin`, "2 false"]], {
  edit: (code) => code.replace("commands: { build: {}, test: {} },", ""),
});

tryRecipe("json.mjs", [["tool test --config comma", /comma: .* at position 11/]], {
  files: { comma: '{"jobs": 8,}' },
  except: /bun/, // Its JSON.parse gives no position.
});

tryRecipe("handlers.ts", [
  ["tool --name a --name b", "hello, b"],
  ["tool add -- 1 2", "3"],
  ["tool add 1", /missing <b>/],
  ["tool -- add 1 2", /unexpected "add 1 2"/],
]);

tryRecipe("wrap.mjs", [
  ["tool -- echo a -- --quiet", "false [ 'echo', 'a', '--', '--quiet' ]"],
  ["tool --quiet --quiet '' -h", "true [ '', '-h' ]"],
  ["tool --quite echo", /unknown option "--quite"/],
  ["tool --", /missing <line>/],
]);

tryRecipe("ssh.mjs", [
  ["tool box", "box 22 []"],
  ["tool -p 1 box -p 2 -- ls -- -p", "box 2 [ 'ls', '--', '-p' ]"],
  ["tool box -p 1.5 ls", /expected an integer/],
  ["tool -p 22", /missing <host>/],
]);
