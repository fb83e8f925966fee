// The small copy's recipes, on lines that are repeated, empty, impossible or hold a --.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { commandOf, needs, start } from "../support/programs.mjs";
import { folderFor, tryRecipe } from "../support/recipes.mjs";

tryRecipe(
  "Pass arguments on",
  [
    ["tool --quiet echo.mjs log HEAD -- gone.txt", '["log","HEAD","--","gone.txt"]'],
    ["tool echo.mjs --quiet --", '["--"]'],
    ["tool --quiet echo.mjs -- -- --quiet", '["--","--","--quiet"]'],
    ["tool --quiet -- echo.mjs -h box -- x", '["-h","box","--","x"]'],
    ["tool --quiet --no-warnings -- --print 1", "1"],
    ["tool --quiet echo.mjs '' --depth 1 --depth 2 --quiet", '["","--depth","1","--depth","2"]'],
    ["tool echo.mjs -h box | head -1", "Usage: tool.mjs [options] [passed]..."],
    ["tool --quiet < /dev/null", ""],
    ["tool --quiet --eval 'process.exit(3)'", /^$/, 3],
    ["tool --quiet --eval 'process.kill(process.pid)'", /^$/, 1],
    ["tool --quiet=maybe", /--quiet: expected true or false/],
  ],
  { files: { "echo.mjs": "console.log(JSON.stringify(process.argv.slice(2)));" } },
);

tryRecipe("Read a variable", [
  ["tool", "{ token: undefined, port: 80, dryRun: false }"],
  ["TOKEN= PORT= DRY_RUN= tool", "{ token: undefined, port: 80, dryRun: false }"],
  ["PORT=0 DRY_RUN=false tool", "{ token: undefined, port: 0, dryRun: false }"],
  ["DRY_RUN=1 tool --no-dry-run", "{ token: undefined, port: 80, dryRun: false }"],
  ["TOKEN=a PORT=many tool --token= --port 0", "{ token: '', port: 0, dryRun: false }"],
  ["PORT=s3cret tool", /^\$PORT: expected an integer\n$/],
  ["DRY_RUN=s3cret tool --dry-run --help", /^\$DRY_RUN: expected true or false\n$/],
  ["TOKEN=s3cret PORT=s3cret tool --help | grep -e token -e s3cret", "      --token <string>"],
]);

tryRecipe("A comma list", [
  ["tool", "[] []"],
  ["tool --tags '' --ids ,", "[] []"],
  ["tool --tags ' a b , c,' --ids -1,,0 --ids=2", "[ 'a b', 'c' ] [ -1, 0, 2 ]"],
  ["tool --ids 1,x", /--ids: expected an integer, got "1,x"/],
  ["tool --tags a, b", /unexpected "b"/],
  ["tool --tags -- a", /--tags needs a value/],
]);

tryRecipe("A day", [
  ["tool", "undefined"],
  ["TZ=Asia/Tokyo tool --since 2020-01-01 --since 2024-02-29", "2024-02-28T15:00:00.000Z"],
  ...["2026-02-30", "7", "", "2026-1-2", "2026-01-02T10:00", "+010000-01", "2026/01/02"].map(
    (text) => [`tool --since '${text}'`, /--since: expected a real day/],
  ),
]);

tryRecipe("`-v` for the version", [
  ["tool", "{ grep: undefined }"],
  ["tool --grep -v", "{ grep: '-v' }"],
  ["tool -v --grep", "1.2.3"],
  ["tool --grep a -v", /unknown option "-v"/],
  ["tool -- -v", /unexpected "-v"/],
]);

tryRecipe("Report your own mistake", [
  ["tool --json --json", ""],
  ["tool --json --csv --no-csv", ""],
  ["tool --csv=yes --json", /choose --json or --csv/],
]);

tryRecipe("Help for no arguments", [
  ["tool a.txt", "a.txt"],
  ["tool -- --help", "--help"],
  ["tool > /dev/null", ""],
  ["tool --", /missing <file>/],
]);

tryRecipe("Test the options", [
  [`echo 'readArgs(["-h"]);' | cat tool.mjs - > help.mjs; node help.mjs > /dev/null`, /exit 0/, 1],
]);

tryRecipe("`getopt` with a spec", [
  ["tool", "Map(0) {}"],
  ["tool -o '' --out -v -o --", "Map(1) { '--out' => [ '', '-v', '--' ] }"],
  ["tool -vv a.txt -- -o", "Map(2) { '--verbose' => [], '' => [ 'a.txt', '-o' ] }"],
  ["tool --verbose=1", /^--verbose takes no value\n$/],
]);

tryRecipe(
  "Your own types",
  [
    ["tool --port 1 --port 65535 -- -a", "{ port: 65535, file: '-a' }"],
    ["tool /dev/null", "{ port: undefined, file: '/dev/null' }"],
    ["tool --port 0 ./-a", /must be 1 to 65535/],
    ["tool --port '' ./-a", /expected an integer/],
    ["tool .", /no such file/],
    ["tool ''", /no such file/],
  ],
  { files: { "-a": "" } },
);

tryRecipe("Share a group", [
  ["tool --log-file a --log-file b", "false B 8080"],
  ["tool --verbose", /missing --log-file/],
]);

tryRecipe("Ask for a missing value", [
  ["printf ' demo \\r\\nmore\\n' | tool", "creating demo"],
  ["echo unread | { tool --project demo; cat; }", "creating demo\nunread"],
  ["tool < /dev/null", /missing --project/],
  ["tool <&-", /missing --project/],
  ["printf ' \\ndemo\\n' | tool", /missing --project/],
  ["echo demo | tool --project ''", /missing --project/],
]);

describe("Ask for a missing value: it ends while stdin is still open", () => {
  const cwd = folderFor("Ask for a missing value");
  for (const name of ["node 18", "node24", "deno", "bun"]) {
    test(name, needs(name), async () => {
      const { child, done } = start([...commandOf(name), "tool.mjs"], { cwd });
      child.stdin.write("demo\n");
      assert.deepEqual(await done, { status: 0, stdout: "creating demo\n", stderr: "Project? " });
    });
  }
});

tryRecipe("`--include` and `--exclude`", [
  ["tool", "[]"],
  ["tool --include a --exclude '' --include a --", "[ '+a', '-', '+a' ]"],
  ["tool --include --exclude a", /--include needs a value/],
]);

tryRecipe("A leading `--`", [
  ["tool --", "{ watch: false }"],
  ["tool --watch", "{ watch: true }"],
  ["tool --no-watch -- --watch", /options end at --/],
  ["tool -- -- --watch", /options end at --/],
]);

tryRecipe("`-20`", [
  ["tool", "{ lines: 10, shift: 0 }"],
  ["tool -0 --shift -20", "{ lines: 0, shift: -20 }"],
  ["tool -20 --lines 5", "{ lines: 5, shift: 0 }"],
  ["tool --shift 1 -20", /unexpected "-20"/],
  ["tool -- -20", /unexpected "-20"/],
  ["tool -2x", /unexpected "-2x"/],
]);

tryRecipe("`tar cf`", [
  ["tool", "{ c: false, v: false, f: undefined }"],
  ["tool ff a b -v", "{ c: false, v: true, f: 'b' }"],
  ["tool fc ''", "{ c: true, v: false, f: '' }"],
  ["tool cZf a", /unknown option "-Z"/],
  ["tool fc", /-f needs a value/],
  ["tool cf -- a", /-f needs a value/],
  ["tool -- cf", /unexpected "cf"/],
]);

const JOB = "# A job\r\n--input \r\n  C:\\é 'b'  \r\n\r\n  # Two\r\n--copies=2";
const utf16 = (text) => Buffer.from(text, "utf16le");
tryRecipe(
  "Arguments from `@file`",
  [
    ...["job", "marked", "little", "big"].map((file) => [`tool @${file}`, "C:\\é 'b' 2"]),
    ["tool --copies 5 @job @attached", "#1 2"],
    ["tool @/dev/stdin --input=@job < /dev/null", "@job 1"],
    ["tool --input @", "@ 1"],
    ["tool @long", "undefined 7"],
    ["tool -- @job", /unexpected "@job"/],
    ["tool @ended @job", /unexpected "@job"/],
    ["tool @nested", /unexpected "@job"/],
    ["tool @gone", /ENOENT.*"@gone"/],
    ["tool @.", /EISDIR/],
    ["tool @unmarked", /byte-order mark/],
    ["tool @latin", /not valid/],
    [`tool "@$(printf '\\033')[2J"`, /open '%1B\[2J'/],
  ],
  {
    files: {
      job: JOB,
      marked: `\ufeff${JOB}`,
      little: utf16(`\ufeff${JOB}`),
      big: utf16(`\ufeff${JOB}`).swap16(),
      unmarked: utf16("--copies=2"),
      latin: Buffer.from(JOB, "latin1"),
      attached: "--input=#1",
      ended: "--",
      nested: "@job",
      long: "--copies=7\n".repeat(200_000),
    },
  },
);

tryRecipe("Commands", [
  ["tool add -- --help", "{ text: '--help' }"],
  ["tool add ''", "{ text: '' }"],
  ["tool done --help | head -1", "Usage: todo done [options] <id>"],
  ["tool DONE 2", "{ id: 2 }"],
  ["tool --help | tail -2", "add <text>  Add a task\ndone <id>   Finish one"],
  ["tool", /missing <command>/],
  ["tool drop", /expected one of add, done, got "drop"/],
  ["tool --force add milk", /unknown option "--force"/],
  ["tool -- add milk", /missing <command>/],
  ["tool add buy milk", /unexpected "milk"/],
]);
