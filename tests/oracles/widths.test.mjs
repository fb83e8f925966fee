// Compares the cells that help counts with string-width.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { usage } from "../../whole/argparse.mjs";
import { needs } from "../support/programs.mjs";

/** The cells that help gives a text, read off the padding after it as the name of a value. */
function cellsInHelp(text) {
  const ruler = "=".repeat(20);
  const options = { a: { placeholder: ruler }, b: { placeholder: `<${text}>`, help: "#" } };
  const help = usage({ options }, { width: 80, color: false });
  return ruler.length + 2 - />( *)#$/m.exec(help)[1].length;
}

describe("widths", needs("string-width"), () => {
  async function differences(texts) {
    const { default: stringWidth } = await import("string-width");
    return texts.filter((text) => cellsInHelp(text) !== stringWidth(text));
  }

  test("each letter, digit, symbol, space and punctuation mark", async () => {
    const isCompared = /[\p{L}\p{N}\p{S}\p{P}\p{Zs}\p{Mn}\p{Me}\ufeff]/u;
    const characters = [];
    for (let point = 0xa0; point < 0x32000; point++) {
      const character = String.fromCodePoint(point);
      const isOneOfMany = /[\p{Unified_Ideograph}\uac01-\ud7a2]/u.test(character) && point % 64 > 0;
      if (isCompared.test(character) && !isOneOfMany) characters.push(character);
    }
    const found = await differences(characters);
    assert.deepEqual(
      found.map((text) => text.codePointAt(0).toString(16)),
      [],
    );
  });

  test("sequences", async () => {
    const words = ["한국어 값", "café", "がぎ", "Tiếng Việt"];
    const others = [
      "👩‍👩‍👧",
      "🇯🇵",
      "👍🏽",
      "❤️",
      "1️⃣",
      "☝🏽",
      "हिन्दी",
      "ภาษาไทย",
      "ﺳﻼﻡ",
      "ꓐꓑ",
      "a\u200bb",
      "ｶﾞ",
    ];
    const coloured = "\x1b[1;31mred\x1b[0m";
    const texts = [...words, ...words.map((word) => word.normalize("NFD")), ...others, coloured];
    assert.deepEqual(await differences(texts), []);
  });
});
