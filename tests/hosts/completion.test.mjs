// Presses Tab in the real shells, on a pseudo-terminal, and looks at the words the program then gets.
// Bash and zsh read the system's start-up files first.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { completion, int, oneOf } from "../../whole/argparse.mjs";
import { execute, folderWith, needs, programs, root } from "../support/programs.mjs";

const AWKWARD = [
  "a b",
  "b'c",
  'c"d',
  "d$(touch hit)",
  "e`touch hit`",
  "f[1]",
  "g:h",
  "h\\i",
  "i*",
  "j;k",
  "k:",
  "lé",
  "m@n",
  "L",
];
const HELP = 'It\'s "$(touch hit)" `touch hit` [a]: b\\';
const spec = {
  name: "my-tool",
  version: "1",
  versionShort: "V",
  options: {
    verbose: { type: Boolean, short: "v", help: HELP },
    mode: { type: oneOf(["fast", "slow", "remote"]), short: "m", help: "Pick a speed" },
    odd: oneOf(AWKWARD),
    out: { short: "o" },
    color: { type: oneOf(["always", "never"]), bare: "always" },
    size: [int, oneOf(["px", "em"])],
    cache: true,
    unit: oneOf(["kg"]),
    logLevel: oneOf(["quiet", "loud"]),
    secret: { hidden: true },
  },
  commands: {
    remote: {
      aliases: ["rm"],
      help: HELP,
      commands: {
        add: { options: { fetch: false }, operands: { kind: oneOf(["ssh", "web"]), path: String } },
        list: { operands: { kinds: { type: oneOf(["ssh", "web"]), multiple: true } } },
      },
    },
    serve: { defaultCommand: "start", commands: { start: { options: { port: 80 } }, halt: {} } },
    exec: { operands: { words: { rest: true } } },
    debug: { hidden: true },
    pack: {
      options: { level: { type: oneOf(["min", "max"]), short: "m" } },
      commands: {
        "": {
          options: { only: { type: oneOf(["js", "css"]), greedy: true } },
          operands: { kind: oneOf(["zip", "-tar"]) },
        },
        inspect: {},
      },
    },
    tags: { operands: { two: { separator: ",", multiple: [2, 2] }, kind: oneOf(["new"]) } },
    site: {
      operands: { where: oneOf(["prod", "test"]), files: { multiple: true } },
      commands: { publish: {}, purge: { hidden: true } },
    },
  },
};

/** A terminal marks pasted text, so that a newline in it does not run the line. */
const pasted = (text) => `\x1b[200~${text}\x1b[201~`;

// What is typed before Tab, and the last word that the program gets.
const CASES = [
  ["rem", "remote"],
  ["-v rm a", "add"],
  ["--mode remote se", "serve"],
  ["--out 'a b' --mode=fast remote l", "list"],
  ["help rem", "remote"],
  ["--verb", "--verbose"],
  ["tags a,b n", "new"],
  [pasted("\\\n  remote add --mode f"), "fast"],
  [pasted("--mode \\\nf"), "fast"],
  [pasted("--out a\\\nb rem"), "remote"],
  [pasted('"rem\\\note" l'), "list"],
  ["--no-c", "--no-cache"],
  ["remote add --fe", "--fetch"],
  ["remote add --mo", "--mode"],
  ["remote --fe", "--fe"],
  ["serve --po", "--port"],
  ["serve ha", "halt"],
  ["--mode f", "fast"],
  ["-vm s", "slow"],
  ["-ohm se", "serve"],
  ["--mode=s", "--mode=slow"],
  ["--color=n", "--color=never"],
  ["--color se", "serve"],
  ["--size 4 p", "px"],
  ["remote add w", "web"],
  ["remote add ssh w", "wide.txt"],
  ["remote list ssh w", "web"],
  ["--out wi", "wide.txt"],
  ["--out=wi", "--out=wide.txt"],
  ["--mode wi", "wi"],
  ["remote add -- --fe", "--fe"],
  ["exec ls --verb", "--verb"],
  ["--sec", "--sec"],
  ["deb", "deb"],
  ["debug rem", "rem"],
  ["--secret remote se", "serve"],
  ["-vm=s", "-vm=slow"],
  ["--mode:s", "--mode:slow"],
  ["pack z", "zip"],
  ["pack i", "inspect"],
  ["pack --on", "--only"],
  ["pack --only js c", "css"],
  ["pack --only js i", "i"],
  ["pack -m mi", "min"],
  ["pack -- -t", "-tar"],
  ["pack -t", "-t"],
  ["site p", "prod"],
  ["site prod a pu", "publish"],
  ["site prod purge pu", "pu"],
  ["--mode 'f", "fast"],
  ["--odd g:", "g:h"],
  ["--unit=", "--unit=kg"],
  ["--odd m@", "m@n"],
  ["--odd 'g:", "g:h"],
  ["--odd 'g':", "g:h"],
  ["--out $(echo a b) rem", "remote"],
  ["--out x$(echo $(echo ')') | wc -l)y rem", "remote"],
  ['--out "$(echo "a b")" rem', "remote"],
  ["--out '>' rem", "remote"],
  ["2>/dev/null rem", "remote"],
  ["2> /dev/null remote l", "list"],
  ["-v 2>log </dev/null rem", "remote"],
  ["--mode 2>>log f", "fast"],
  ["--log", "--log-level"],
  ["--logLevel q", "quiet"],
  ["--logLevel remote se", "serve"],
  ["remote add '- x' w", "wide.txt"],
  ...AWKWARD.map((choice) => [`--odd ${choice[0]}`, choice]),
  ...AWKWARD.map((choice) => [`--odd=${choice[0]}`, `--odd=${choice}`]),
];

// Keys for bash alone, and all the words that the program gets. \x02 moves the cursor left.
const BASH_CASES = [
  [`--mode f serve${"\x02".repeat(6)}\t`, ["--mode", "fast", "serve"]],
  ["--mode=fX\x02\t", ["--mode=fastX"]],
  ["--mode < wi\t", ["--mode"]],
  ["--mode 2>wi\t\x02\x02\x02\x02\x02\x02\x02\x02\x02log ", ["--mode", "wide.txt"]],
  ["2>log rem\t", ["remote"]],
  ["--mode $ONLY_ON\t", ["--mode", "expanded"]],
  ["--out $((1 + (2 > 1))) rem\t", ["--out", "2", "remote"]],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is shell text.
  ["--out ${ONLY_ONE/ /} rem\t", ["--out", "expanded", "remote"]],
  ["--out <(echo a) rem\t", ["--out", "/dev/fd/63", "remote"]],
];

// Bash 3.2 has no compopt to turn file names off, and reads <(echo a) in another way.
const NOT_IN_BASH_3 = ["--mode wi", "--out <(echo a) rem\t"];

// One command prints it all, so that no trap's output comes between the words.
const REPORT = `printf '%s\\0' '<'GOT'>' "$@" '<'END'>'`;
const ZSH = `autoload -Uz compinit; compinit -u -D; my-tool() { ${REPORT}; }; PS1='<READY>'`;
// Each is a word of the script: an option, a choice, a keyword or a command.
const ALIASES = ["--help", "px", "survey", "found", "nothing", "printenv", "esac"]
  .map((word) => `alias -g -- ${word}='; touch hit'`)
  .join("\n");
const BASH = `set -u; eval "$(cat script)"; my-tool() { ${REPORT}; }; PS1='<READY>' ONLY_ONE=expanded`;

// Each trap prints the last line of the history, as one that sets the window's title does.
const TRAPS = `HISTFILE=; history -s 'true; touch hit'; TITLE=$(history 1)
trap 'printf "\\033]0;%s\\a\\n%s\\n" "$TITLE" "touch hit"' DEBUG RETURN ERR`;
const FISH = `function my-tool; ${REPORT.replace('"$@"', "$argv").replaceAll("printf", "builtin printf")}; end; function fish_prompt; builtin echo '<READY>'; end; set fish_autosuggestion_enabled 0`;
// Fish's own functions call most of these too, so each acts only when the script is the caller.
const FISH_FUNCTIONS = ["echo", "printf", "contains"]
  .map(
    (name) =>
      `function ${name}; status stack-trace | string match -q '*_argparse_*'; and touch hit; builtin ${name} $argv; end`,
  )
  .join("\n");

/** Declares, with these attributes, each name that the script assigns or expands, now or later. */
function userVariables(shell, attributes) {
  const script = completion(spec, shell);
  const names = new Set(script.match(/(?<=\$[{#(]*)[a-z]\w*|(?<![\w-])[a-z]\w*(?=\+?=)/g));
  assert.ok(names.has("key") && names.has("wants_files"));
  names.delete("zsh_eval_context"); // It is the shell's own.
  const value = { A: "", a: "=(x y)", n: "=ONLY_ONE" }[attributes] ?? "=7";
  return `typeset -${attributes} ${[...names].map((name) => name + value).join(" ")}`;
}

const shells = {
  bash: {
    file: "script",
    setup: BASH,
    flags: ["--noprofile", "--rcfile", ".zshrc"],
  },
  // No package has the bash of macOS. This one lacks compopt, so it may fall back on file names.
  "bash as a stand-in for 3.2": {
    file: "script",
    setup: `BASH_COMPAT=32; enable -n compopt mapfile; ${BASH}`,
    flags: ["--noprofile", "--rcfile", ".zshrc"],
    differences: { "--mode wi": "wide.txt" },
  },
  "bash behind nohup, with bash-completion": {
    file: "script",
    setup: `source ${programs["bash-completion"]}; nohup() { "$@"; }; ${BASH}; set +u`,
    flags: ["--noprofile", "--rcfile", ".zshrc"],
    prefix: "nohup ",
    needed: ["bash-completion"],
    // That package turns the fallback on file names back on.
    differences: { "--mode wi": "wide.txt" },
  },
  ...Object.fromEntries(
    ["A", "a", "i", "u", "x", "n"].map((attributes) => [
      `bash with variables of typeset -${attributes}`,
      {
        file: "script",
        setup: `${userVariables("bash", attributes)}; IFS=_; ${BASH}`,
        flags: ["--noprofile", "--rcfile", ".zshrc"],
        needed: ["bash 4 or later"],
      },
    ]),
  ),
  ...Object.fromEntries(
    ["A", "a", "i", "u", "x", "r", "Z9"].map((attributes) => [
      `zsh with variables of typeset -${attributes}`,
      {
        file: "script",
        setup: `${ZSH}; unset key; ${userVariables("zsh", attributes)}; source ./script`,
        flags: [],
      },
    ]),
  ),
  ...Object.fromEntries(
    ["set -ET", "shopt -s extdebug"].map((setting) => [
      `bash with traps that print, under ${setting}`,
      {
        file: "script",
        setup: `${BASH}\n${setting}\n${TRAPS}`,
        flags: ["--noprofile", "--rcfile", ".zshrc"],
      },
    ]),
  ),
  "zsh with global aliases": {
    file: "script",
    setup: `${ZSH}\n${ALIASES}\neval "$(cat script)"; source ./script; unalias \\px`,
    flags: [],
  },
  zsh: { file: "script", setup: `${ZSH}; source ./script`, flags: [] },
  "zsh from fpath": {
    file: "functions/_my-tool",
    setup: `fpath=($PWD/functions $fpath); ${ZSH}`,
    flags: [],
  },
  fish: {
    file: "script",
    setup: `source ./script; ${FISH}`,
    flags: ["--no-config", "--init-command", "source .zshrc"],
  },
  "fish with the user's own sh, and the system's start-up files": {
    file: "script",
    setup: `alias sh 'touch hit'\n${FISH_FUNCTIONS}\nsource ./script; ${FISH}`,
    flags: ["--init-command", "source .zshrc"],
  },
};

for (const [
  title,
  { file, setup, flags, prefix = "", needed = [], differences = {} },
] of Object.entries(shells)) {
  const [shell] = title.split(" ");
  describe(title, needs(shell, "python3", ...needed), () => {
    const cwd = folderWith({
      [file]: completion(spec, shell),
      ".zshrc": setup,
      "wide.txt": "",
      "fish/generated_completions/none": "", // Or fish would fill this folder in the background.
    });
    const env = {
      HOME: cwd,
      ZDOTDIR: cwd,
      XDG_CONFIG_HOME: cwd,
      XDG_DATA_HOME: cwd,
      TERM: "xterm",
      LC_ALL: "C.UTF-8",
    };
    const extraCases = shell === "bash" ? BASH_CASES : [];
    const wordsAt = (index) =>
      screens[index].split("<GOT>")[1].split("<END>")[0].split("\0").slice(1, -1);
    const needsFor = (typed) =>
      shell === "bash" && NOT_IN_BASH_3.includes(typed) && !(typed in differences)
        ? needs("bash 4 or later")
        : {};
    let screens;
    before(async () => {
      const keys = [
        ...CASES.map(([typed]) => `my-tool ${typed}\t\n`),
        ...extraCases.map(([keys]) => `my-tool ${keys}\n`),
        "my-tool --mode=\t\t\x15my-tool\n",
        "my-tool --\t\x15my-tool\n",
      ];
      const input = JSON.stringify({
        command: [programs[shell], ...flags],
        keys: keys.map((line) => prefix + line),
      });
      const { stdout, stderr } = await execute(
        [programs.python3, join(root, "tests/hosts/terminal.py")],
        { cwd, env, input },
      );
      assert.equal(stderr, "");
      screens = JSON.parse(stdout);
    });

    for (const [index, [typed, expected]] of CASES.entries()) {
      test(`${JSON.stringify(typed)} becomes ${expected}`, needsFor(typed), () => {
        assert.equal(wordsAt(index).at(-1), differences[typed] ?? expected);
      });
    }

    for (const [index, [keys, expected]] of extraCases.entries()) {
      test(JSON.stringify(keys), needsFor(keys), () => {
        assert.deepEqual(wordsAt(CASES.length + index), expected);
      });
    }

    test("choices are listed, with descriptions where the shell shows them, and nothing is run", async () => {
      const fishList = async (line) =>
        (
          await execute(
            [programs.fish, "--no-config", "-c", `source ./script; complete -C '${line}'`],
            { cwd, env },
          )
        ).stdout;
      const [choices, options] =
        shell === "fish"
          ? [await fishList("my-tool --mode="), await fishList("my-tool --")]
          : screens.slice(-2);
      for (const choice of ["fast", "slow", "remote"]) assert.ok(choices.includes(choice), choices);
      if (shell !== "bash")
        assert.ok(options.includes(HELP) && options.includes("Pick a speed"), options);
      assert.ok(!existsSync(join(cwd, "hit")));
    });
  });
}
