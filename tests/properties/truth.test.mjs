// What help and messages say is true, on random specs.
import assert from "node:assert/strict";
import { test } from "node:test";
import { tryParse, usage } from "../../whole/argparse.mjs";
import { below, pick, rounds, several } from "../support/random.mjs";
import { randomSpec } from "../support/specs.mjs";

const attempt = (spec, argv) => tryParse(spec, { argv, env: {}, color: false });

/** Writes a line from the help alone, and notes in `typed` the parts put in for each key. */
function lineFromHelp(spec) {
  const typed = {};
  let next = 10;
  function fill(key, form, row) {
    const listed = /\(one of ([^)]*)\)/.exec(row)?.[1].split(", ");
    const once = (text) =>
      text.replace(/<([^>]*)>/g, (_, name) => {
        const part = name.includes("|")
          ? pick(name.split("|"))
          : listed
            ? pick(listed)
            : `${next++}`;
        typed[key] = [...(typed[key] ?? []), part];
        return part;
      });
    const [, value, separator, dots] = /^(.*?)(,?)(\.\.\.)?$/.exec(form);
    const values = [once(value), ...(dots ? several(2, () => once(value)) : [])];
    return values.join(separator || " ").split(" ");
  }
  function optionWords(row) {
    const [, names, form] = /^ +((?:-[\w[\]-]*?(?:, )?)+)((?:\[=| <).*?)?(?: {2}|$)/.exec(row);
    const key = /--(?:\[no-\])?(\w+)/.exec(names)[1];
    const name = pick(names.replace("[no-]", "").split(", "));
    if (!form || below(2)) return [];
    if (form.startsWith("[=")) return [`${name}=${fill(key, form.slice(2, -1), row)}`];
    const once = () => [name, ...fill(key, form.slice(1), row), "--end"];
    return row.includes("(repeatable)") ? [...once(), ...once()] : once();
  }
  const path = [];
  for (;;) {
    const help = usage(spec, { command: path.join(" "), width: 999, color: false });
    const form = pick(help.split("\n\n")[0].split("\n"));
    if (form.endsWith("<command>")) {
      path.push(pick(/Commands:\n(.*?)\n\n/s.exec(help)[1].match(/(?<=^ {2})\w+/gm)));
      continue;
    }
    const rows = help.split("\n");
    const items = form.replace(/^.*? tool /, "").match(/\[.*?\]\S*|<(\w+)>( <\1>)*[,.]*|\w+/g);
    const argv = items.flatMap((item) => {
      if (item === "[options]") return rows.filter((row) => /^ +-/.test(row)).flatMap(optionWords);
      const key = /p\d+/.exec(item)?.[0];
      if (!key) return item === "[command]" ? [] : [item];
      const shape = item.replace(/\[(.*)\]/, (_, names) => names.replace(/\w+/g, "<$&>"));
      return fill(
        key,
        shape,
        rows.find((row) => RegExp(`^ {2}.${key}`).test(row)),
      );
    });
    return { argv, typed };
  }
}

test("a line built from the forms in help gives the values that were put in", () => {
  for (let round = 0; round < rounds(1000); round++) {
    const spec = { ...randomSpec(), name: "tool" };
    spec.options.end = false; // It ends a greedy option.
    const { argv, typed } = lineFromHelp(spec);
    const result = attempt(spec, argv);
    const note = JSON.stringify({ spec, argv, result });
    assert.equal(result.kind, "ok", note);
    for (const [key, parts] of Object.entries(typed)) {
      assert.deepEqual([result.args[key]].flat(2).map(String), parts, note);
    }
  }
});

/** The line with the suggested spelling in place of what the message is about. */
function follow(argv, message, spelling) {
  const at = argv.findIndex((word, index) => `${word}=${argv[index + 1]}` === spelling);
  if (at >= 0) return [...argv.slice(0, at), spelling, ...argv.slice(at + 2)];
  // An error cuts a cluster after its unknown letter.
  const [, wrong, cut] = /"([^" .]*)(\.{3})?[^"]*";/.exec(message);
  const isWrong = (word) => (cut ? word.startsWith(wrong) && word !== wrong : word === wrong);
  return argv.map((word) => (isWrong(word) ? spelling : word));
}

test("a suggested spelling removes its problem", () => {
  const WORDS =
    `-a -b -c -d -e --alpha --bravo --cue --delta --alhpa --brav --no-cue -alpha —cue --ehco
    true no 1 alpha1 build biuld tset sotp --`.split(/\s+/);
  let followed = 0;
  for (let round = 0; round < rounds(6000); round++) {
    const spec = randomSpec();
    const argv = [...new Set(several(4, () => pick(WORDS)))];
    const [problem] = attempt(spec, argv).problems ?? [];
    const spelling = /(?:did you mean|, write(?! the)) ([^?(]*[^?( ])/.exec(problem?.message)?.[1];
    if (!spelling) continue;
    const mended = follow(argv, problem.message, spelling);
    const note = JSON.stringify({ spec, argv, problem, mended });
    assert.notDeepEqual(mended, argv, note);
    for (const { code, message } of attempt(spec, mended).problems ?? []) {
      assert.notEqual(message, problem.message, note);
      const value = spelling.split("=")[1];
      assert.ok(code !== "invalid" || !message.endsWith(`got "${value}"`), `${message} ${note}`);
      assert.ok(
        !code.startsWith("unknown") ||
          !message.includes(`"${spelling}"`) ||
          argv.includes(spelling),
        `${message} ${note}`,
      );
    }
    followed++;
  }
  assert.ok(followed > 500);
});
