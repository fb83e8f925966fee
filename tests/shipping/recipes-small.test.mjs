// The small copy's recipes, on lines that are repeated, empty, impossible or hold a --.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { needs, outputOf, programs, shellQuote, start } from "../support/programs.mjs";
import { folderFor, recipe, tryRecipe } from "../support/recipes.mjs";
import { RUNTIMES, wordsFor } from "../support/runtimes.mjs";

const DRY = "This is a dry run. To publish, pass --no-dry-run.";
tryRecipe("publish.mjs", [
  ["tool --", DRY],
  ["tool --dry-run --dry-run", DRY],
  ["tool --no-dry-run --dry-run", DRY],
  ["tool --no-dry-run --no-dry-run --", "Publishing."],
  ["tool --dry-run=false", "Publishing."],
  ["tool --dry-run=", /--dry-run: expected true or false/],
  ["tool --no-dryrun", /unknown option "--no-dryrun"/],
  ["tool -- --no-dry-run", /options end at --/],
  ["tool --no-dry-run -- --dry-run", /options end at --/],
]);

const ECHO = { "echo.mjs": "console.log(JSON.stringify(process.argv.slice(2)));" };
tryRecipe(
  "forward.mjs",
  [
    ["tool --quiet -- echo.mjs log HEAD -- gone.txt", '["log","HEAD","--","gone.txt"]'],
    ["tool -- echo.mjs --quiet 'a b' -h box --", '["--quiet","a b","-h","box","--"]'],
    ["tool --quiet --quiet -- -- echo.mjs", "[]"],
    ["tool --help -- echo.mjs | sed -n 3p", "Arguments after -- go to node."],
    ["tool --quiet < /dev/null", ""],
    ["echo 'console.log(1)' | tool --quiet --", "1"],
    ["tool --quiet -- --eval 'process.exit(7)'", /^$/, 7],
    ["tool --quite -- echo.mjs", /unknown option "--quite"; did you mean --quiet/],
    ["tool --dryrun", /unknown option "--dryrun"/],
    ["tool echo.mjs checkout -- docs", /unexpected "echo.mjs checkout"/],
    ["tool --quiet=maybe", /--quiet: expected true or false/],
  ],
  { files: ECHO },
);

tryRecipe("forward.mjs", [["tool --quiet -- -p 'process.argv.slice(1)' a ''", "[ 'a', '' ]"]], {
  except: /bun 1.1/, // Its spawn drops an empty word.
});

tryRecipe("unknown.mjs", [
  ["tool", "false []"],
  ["tool --quiet checkout -- docs", "true [ 'checkout', '--', 'docs' ]"],
  ["tool --oneline --quiet --", "true [ '--oneline', '--' ]"],
  ["tool '' -- -- --quiet", "false [ '', '--', '--', '--quiet' ]"],
  ["tool --quiet -- psql -h box -- x", "true [ 'psql', '-h', 'box', '--', 'x' ]"],
  ["tool --depth 1 --quite --depth 2", "false [ '--depth', '1', '--quite', '--depth', '2' ]"],
  ["tool psql -h box | grep -o '\\[options.*'", "[options] [passed]..."],
  ["tool --quiet=maybe", /--quiet: expected true or false/],
]);

tryRecipe(
  "unknown.mjs",
  [
    ["tool -crf 23", "rf [ '23' ]"],
    ["tool -c a -- -crf 23", "a [ '-crf', '23' ]"],
  ],
  { edit: (code) => code.replace("quiet: false", "c: String").replaceAll("quiet", "c") },
);

tryRecipe("env.mjs", [
  ["tool", "{ token: undefined, port: 80, minify: false }"],
  ["TOKEN= PORT= MINIFY= tool", "{ token: undefined, port: 80, minify: false }"],
  ["PORT=0 MINIFY=false tool", "{ token: undefined, port: 0, minify: false }"],
  ["MINIFY=1 tool --no-minify", "{ token: undefined, port: 80, minify: false }"],
  ["TOKEN=a PORT=many tool --token= --port 0", "{ token: '', port: 0, minify: false }"],
  ["PORT=s3cret tool", /^\$PORT: expected an integer\n$/],
  ["MINIFY=s3cret tool --minify --help", /^\$MINIFY: expected true or false\n$/],
  ["TOKEN=s3cret PORT=s3cret tool --help | grep -e token -e s3cret", "      --token <string>"],
]);

tryRecipe("commas.mjs", [
  ["tool", "[] []"],
  ["tool --tags '' --ids ,", "[] []"],
  ["tool --tags ' a b , c,' --ids -1,,0 --ids=2", "[ 'a b', 'c' ] [ -1, 0, 2 ]"],
  ["tool --ids 1,x", /--ids: expected an integer, got "1,x"/],
  ["tool --tags '*.{js,ts}'", "[ '*.{js', 'ts}' ] []"],
  ["tool --tags a, b", /unexpected "b"/],
  ["tool --tags -- a", /--tags needs a value/],
]);

tryRecipe("date.mjs", [
  ["tool", "undefined"],
  ["TZ=Asia/Tokyo tool --since 2020-01-01 --since 2024-02-29", "2024-02-28T15:00:00.000Z"],
  ...["2026-02-30", "7", "", "2026-1-2", "2026-01-02T10:00", "+010000-01", "2026/01/02"].map(
    (text) => [`tool --since '${text}'`, /--since: expected a real day/],
  ),
]);

tryRecipe("url.mjs", [
  ["tool --", "undefined"],
  ["tool --site http://a --site HTTPS://é.example:81/x", "xn--9ca.example:81"],
  ...["", "example.com", "https://", "file:///a", "http://a b"].map((text) => [
    `tool --site '${text}'`,
    /--site: expected an http or https URL/,
  ]),
]);

tryRecipe("url.mjs", [["tool --site https://münchen.de", "xn--mnchen-3ya.de"]], {
  // URL.canParse goes wrong on Node 20 once the caller has been optimised.
  edit: (code) => `for (let at = 0; at < 50_000; at++) webUrl("https://münchen.de");\n${code}`,
});

tryRecipe("defaults.mjs", [
  ["tool --jobs 1 --jobs 2 --token= --", "true 2"],
  ["tool --help | grep -e token -e s3cret", "      --token <string>  (default: ***)"],
  ["tool --jobs many", /expected an integer/],
]);

tryRecipe("export.mjs", [
  ["tool --json --json", ""],
  ["tool --json --csv --no-csv", ""],
  ["tool --csv=yes --json", /choose --json or --csv/],
]);

tryRecipe("greet.mjs", [
  ["tool a.txt", "a.txt"],
  ["tool -- --help", "--help"],
  ["tool > /dev/null", ""],
  ["tool --", /missing <file>/],
]);

tryRecipe("check.mjs", [["tool > /dev/null", /exit 0/, 1]], {
  edit: (code) => code.replace('"4"', '"4", "-h"'),
});

tryRecipe("check.mjs", [["tool", /expected an integer/, 7]], {
  edit: (code) => `${code}process.exit(7);`,
});

test("check.mjs: it passes node --test --test-force-exit", needs("node24"), async () => {
  const body = recipe("check.mjs").replace(/^const { exit }.*/ms, 'test("it", () => {$&});');
  const cwd = folderFor("node24", `import { test } from "node:test";\n${body}`);
  const flags = ["--test", "--test-force-exit", "--test-reporter=tap"];
  assert.match(await outputOf([programs.node24, ...flags, "tool.mjs"], { cwd }), /^ok 1 - it$/m);
});

tryRecipe("flags.mjs", [
  ["tool", "Map(0) {}"],
  ["tool -o '' --out -v -o --", "Map(1) { '--out' => [ '', '-v', '--' ] }"],
  ["tool -vv a.txt -- -o", "Map(2) { '--verbose' => [], '' => [ 'a.txt', '-o' ] }"],
  ["tool --verbose=1", /^--verbose takes no value\n$/],
]);

tryRecipe(
  "types.mjs",
  [
    ["tool --port 1 --port 65535 -- -a", "{ port: 65535, file: '-a' }"],
    ["tool /dev/null", "{ port: undefined, file: '/dev/null' }"],
    ["tool --port 0 ./-a", /must be 1 to 65535/],
    ["tool --port '' ./-a", /expected an integer/],
    ["tool .", /expected a file, not a folder/],
    ["tool gone/a", /no such file/],
    ["ln -s loop loop; tool loop", /symbolic links/i],
    ["tool ''", /no such file/],
  ],
  { files: { "-a": "" } },
);

tryRecipe("shared.ts", [
  ["tool --log-file a --log-file b", "false B 8080"],
  ["tool --verbose", /missing --log-file/],
]);

tryRecipe("ask.mjs", [
  ["printf ' demo \\r\\nmore\\n' | tool", "creating demo"],
  ["echo unread | { tool --project demo; cat; }", "creating demo\nunread"],
  ["tool < /dev/null", /missing --project/],
  ["tool <&-", /missing --project/],
  ["printf ' \\ndemo\\n' | tool", /missing --project/],
  ["echo demo | tool --project ''", /missing --project/],
]);

describe("ask.mjs: it ends while stdin is still open", () => {
  for (const runtime of RUNTIMES) {
    test(runtime, needs(runtime), async () => {
      const ending = runtime.startsWith("deno ") ? "process.exit();" : "";
      const cwd = folderFor(runtime, recipe("ask.mjs") + ending);
      const { child, done } = start(wordsFor(runtime, "tool.mjs"), { cwd });
      child.stdin.write("demo\n");
      assert.deepEqual(await done, { status: 0, stdout: "creating demo\n", stderr: "Project? " });
    });
  }
});

tryRecipe("filters.mjs", [
  ["tool", "[]"],
  ["tool --include a --exclude '' --include a --", "[ '+a', '-', '+a' ]"],
  ["tool --include --exclude a", /--include needs a value/],
]);

tryRecipe("dashes.mjs", [
  ["tool --", "{ watch: false }"],
  ["tool --watch", "{ watch: true }"],
  ["tool --no-watch -- --watch", /options end at --/],
  ["tool -- -- --watch", /options end at --/],
]);

const [dropDashes] = /^if .*\n/m.exec(recipe("dashes.mjs"));
tryRecipe(
  "forward.mjs",
  [
    ["tool -- --quiet -- echo.mjs a", '["a"]'],
    ["tool -- -- echo.mjs -h", '["-h"]'],
    ["tool -- echo.mjs", /unexpected "echo.mjs"/],
  ],
  { files: ECHO, edit: (code) => dropDashes + code },
);

tryRecipe(
  "atfile.mjs",
  [
    ["tool -- @job --copies 3", "a 3"],
    ["tool @job", "a 1"],
    ["tool -- -- @job", /unexpected "@job"/],
  ],
  { files: { job: "--input=a" }, edit: (code) => dropDashes + code },
);

tryRecipe("head.mjs", [
  ["tool", "{ lines: 10, shift: 0 }"],
  ["tool -0 --shift -20", "{ lines: 0, shift: -20 }"],
  ["tool -20 --lines 5", "{ lines: 5, shift: 0 }"],
  ["tool --shift 1 -20", /unexpected "-20"/],
  ["tool -- -20", /unexpected "-20"/],
  ["tool -2x", /unexpected "-2x"/],
]);

tryRecipe("tar.mjs", [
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
const withShortName = (code) => code.replace("input: String", 'input: { short: "i" }');
tryRecipe(
  "atfile.mjs",
  [
    ...["job", "marked"].map((file) => [`tool @${file}`, "C:\\é 'b' 2"]),
    ["tool --copies 5 @job @attached", "#1 2"],
    ["tool @/dev/stdin --input=@job < /dev/null", "@job 1"],
    ["tool --input @", "@ 1"],
    ["tool @long", "undefined 7"],
    ["tool -- @job", /unexpected "@job"/],
    ["tool @ended @job", /unexpected "@job"/],
    ["tool @nested", /unexpected "@job"/],
    ["tool @remark", "a # b 1"],
    ["tool @note", "- buy milk 1"],
    ["tool @number", "-5 apples 1"],
    ["tool @fraction", "-.5 apples 1"],
    ["tool @flags", "-O2 -g 1"],
    ...["short", "tab", "pasted", "equals", "spaced"].map((file) => [
      `tool @${file}`,
      /^(?!.*s3cret).*line 3 has white space after an option/s,
    ]),
    ["tool @operand", /unexpected "-my file"/],
    ["tool @gone", /no such file.*"@gone"/i],
    ["tool @.", /(EISDIR|Is a directory).*"@."/],
    ...["wide", "unmarked", "latin"].map((file) => [`tool @${file}`, /expected UTF-8/]),
    [`tool "@$(printf '\\033')[2J"`, /(open|readfile) '%1B\[2J'/],
  ],
  {
    files: {
      job: JOB,
      marked: `\ufeff${JOB}`,
      wide: utf16(`\ufeff${JOB}`),
      unmarked: utf16("--copies=2"),
      latin: Buffer.from(JOB, "latin1"),
      attached: "--input=#1",
      ended: "--",
      nested: "@job",
      remark: "--input\na # b",
      note: "--input\n- buy milk",
      number: "-i\n-5 apples",
      fraction: "-i\n-.5 apples",
      flags: "-i=-O2 -g",
      short: "# A job\r\n\r\n-i s3cret",
      tab: "\r\r  -i\ts3cret",
      pasted: "\n\n-i\u00a0s3cret",
      equals: "\n\n-i key=s3cret",
      spaced: "\n\n--input = s3cret",
      operand: "--\n-my file",
      long: "--copies=7\n".repeat(200_000),
    },
    edit: withShortName,
  },
);

/** A line for sh that writes these lines to a pipe, which the recipe reads as its file. */
const withLines = (...lines) =>
  `printf '%s\\n' ${lines.map(shellQuote).join(" ")} | tool @/dev/stdin`;
tryRecipe(
  "atfile.mjs",
  [
    ...[
      "--input=s3cret --copies=2",
      "--input=s3cret b.txt --copies 2",
      "-i=s3cret\t-v",
      "-ikey=s3cret\u00a0-é",
      "--input= --copies=2",
      "--copies=-5 --input=s3cret",
      "--input=- --copies=2",
      "--input=s3cret=-a -b",
      "--input=s3cret\u2028b -c",
    ].map((line) => [withLines("# A job", "", line), /^(?!.*s3cret).*line 3 looks like two/s]),
    ...["a b.txt", "a - b", "a -5", "a --", "a-b c--d", "-O2 -g", "--a=b --c", "-é -g"].map(
      (value) => [withLines(`--input=${value}`), `${value} 1`],
    ),
    ...["use -v", "a=b --copies=2", "-5 -v", "- a -v", "@a -v"].map((value) => [
      withLines("--input", value),
      `${value} 1`,
    ]),
    [withLines("# --input=a --copies=2"), "undefined 1"],
    [withLines("a.txt --copies=2"), /unexpected "a.txt --copies=2"/],
    [withLines("--", "--input=a --copies=2"), /options end at --/],
    ["tool '--input=#1 -v'", "#1 -v 1"],
  ],
  { edit: withShortName },
);

tryRecipe("todo.mjs", [
  ["tool add -- --help", "{ text: '--help' }"],
  ["tool add ''", "{ text: '' }"],
  ["tool done --help | sed -n 1p", "Usage: todo done [options] <id>"],
  ["tool DONE 2", "{ id: 2 }"],
  ["tool --help | tail -2", "add <text>  Add a task\ndone <id>   Finish one"],
  ["tool", /missing <command>/],
  ["tool drop", /expected one of add, done, got "drop"/],
  ["tool --force add milk", /unknown option "--force"/],
  ["tool -- add milk", /missing <command>/],
  ["tool add buy milk", /unexpected "milk"/],
]);

tryRecipe(
  "todo.mjs",
  [
    ["tool clear", "{}"],
    ["tool clear --help | sed -n 1p", "Usage: todo clear [options]"],
    ["tool clear --dry-run", /unknown option "--dry-run"/],
  ],
  { edit: (code) => code.replaceAll("done", "clear").replace(", operands: { id: int }", "") },
);
