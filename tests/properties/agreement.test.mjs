// parseSimple, from the small copy alone, against tryParse on random specs and lines.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as small from "../../small/argparse.mjs";
import * as whole from "../../whole/argparse.mjs";
import { below, pick, rounds } from "../support/random.mjs";
import { trySimple } from "../support/simple.mjs";
import { randomLine, randomParameters, specFor } from "../support/simple-specs.mjs";

/** The names of the options and operands in a help, from the labels of its rows. */
function namesIn(help) {
  const labels = help.match(/(?<=^ {2}|^ {6})[-<[][^\s,]*(, [^\s,]+)*/gm);
  const names = labels.flatMap((label) => label.split(", "));
  // Where a flag's long negation is taken, only parse shows that of its letter in its place.
  return names.filter((name) => !/^--no-[alozh1?]$/.test(name)).sort();
}

/** The values in their order, the version, the names in help, or that the line was refused. */
function gist({ kind, args, text }) {
  if (kind === "ok") return Object.entries(args);
  if (kind === "error") return kind;
  return text.startsWith("Usage:") ? namesIn(text) : text.trim();
}

test("parseSimple accepts the same lines as tryParse, with the same values and names", () => {
  const counts = { ok: 0, print: 0, error: 0 };
  for (let round = 0; round < rounds(3000); round++) {
    const parameters = randomParameters();
    const { operands } = specFor(whole, parameters);
    const keepUnknown = Object.values(operands).at(-1)?.multiple && below(4) > 0;
    const fields = {
      version: pick([undefined, "1.2.3"]),
      versionShort: pick([undefined, ..."vxh1"]),
      keepUnknown,
    };
    for (let turn = 0; turn < 8; turn++) {
      const argv = Object.freeze(randomLine(parameters));
      const settings = { argv, color: false, width: 999 };
      const expected = whole.tryParse(specFor(whole, parameters, fields), settings);
      const actual = trySimple(small, specFor(small, parameters, fields), argv);
      assert.deepEqual(gist(actual), gist(expected), JSON.stringify({ parameters, fields, argv }));
      counts[actual.kind]++;
    }
  }
  assert.ok(Math.min(...Object.values(counts)) > 1000, JSON.stringify(counts));
});
