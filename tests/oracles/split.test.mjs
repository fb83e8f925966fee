// Compares split with what sh does to the same quoted lines.
import assert from "node:assert/strict";
import { test } from "node:test";
import { split, UsageError } from "../../whole/argparse.mjs";
import { execute, needs, programs, shellQuote } from "../support/programs.mjs";
import { pick, rounds, text } from "../support/random.mjs";

// Only pieces that sh would not expand: $ and the like come escaped or quoted.
const PLAIN = ["a", "é", "😀", "=", "-", " ", "  ", "\t"];
const ESCAPED = ["\\ ", "\\\\", "\\$", "\\`", "\\a", "\\'", '\\"', "\\\n"];
const piece = () =>
  pick([
    () => pick(PLAIN),
    () => pick(ESCAPED),
    () => `'${text([...PLAIN, "\\", '"', "$a", "*", "\n", "#"], 3)}'`,
    () => `"${text([...PLAIN, ...ESCAPED, "'", "*", "\n", ";"], 3)}"`,
  ])();

test("split agrees with sh", needs("sh"), async () => {
  const lines = Array.from({ length: rounds(3000) }, () =>
    Array.from({ length: 5 }, piece).join(""),
  );
  const input = lines.map((line) => `printf '%s\\0' first ${line} \nprintf '\\1'\n`).join("");
  const answers = (await execute([programs.sh], { input })).stdout.split("\x01");
  for (const [index, line] of lines.entries())
    assert.deepEqual(split(line), answers[index].split("\0").slice(1, -1), line);
});

test("any line is split or has an open quote, and quoted words come back as they were", () => {
  for (let round = 0; round < rounds(20_000); round++) {
    const line = text(["a", " ", "\\", "'", '"', "\n", "\r", "$", "\ud800", "\0"], 8);
    assert.deepEqual(split(`${shellQuote(line)} x`), [line, "x"]);
    try {
      const words = split(line);
      assert.deepEqual(split(words.map(shellQuote).join(" ")), words);
    } catch (error) {
      assert.ok(error instanceof UsageError && /['"]/.test(line), JSON.stringify(line));
    }
  }
});
