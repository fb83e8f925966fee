// Random specs that parseSimple takes, and random lines for them.
import * as small from "../../small/argparse.mjs";
import { below, pick, several, shuffle, text } from "./random.mjs";

// Each copy brings its own readers, so a type is a function of the module.
const KINDS = [
  { type: () => undefined, preset: "a b", good: ["a", "", "-5", "-date", "- x", "--a --b", "a=b"] },
  { type: () => String, preset: "", good: ["x", "-", "-hoz"] },
  { type: () => Number, preset: 1.5, good: ["-4e-2", "0x1f", " 7 "] },
  { type: () => Boolean, preset: true, good: ["no", "ON"] },
  { type: () => Boolean, preset: false, good: ["true", "0"] },
  { type: (api) => api.bool, preset: false, good: ["yes", "off"] },
  { type: (api) => api.int, preset: 0, good: ["-7", "1e3", "1_0"] },
  { type: (api) => api.oneOf({ low: 1, none: undefined }), preset: 1, good: ["LOW", "none"] },
  { type: () => JSON.parse, preset: null, good: ["7", "null", "[1]"] },
];
const KEYS =
  "out outDir baseURL X no-X x h v all xo xz hz key no-all help version 3d 5 é toString".split(" ");
const LETTERS = [..."alozh1?"];
const JUNK =
  "-- - --- -5 -1a x true False -h --help --version --version=2 -host --no- --=x —all –v --no-help".split(
    " ",
  );

export function randomParameters() {
  const keys = shuffle(KEYS);
  const letters = shuffle(LETTERS.filter((letter) => letter !== "h" || keys.indexOf("h") > 8));
  let hasList = false;
  return [...several(5, () => "options"), ...several(4, () => "operands")].map((role, index) => {
    const kind = pick(KINDS);
    const multiple = !hasList && below(4) === 0;
    const preset = multiple ? [kind.preset] : kind.preset;
    // An operand after a list has to be required.
    const absence = hasList ? {} : pick([{}, { required: below(2) === 0 }, { default: preset }]);
    const fields = { multiple, ...absence };
    hasList ||= multiple && role === "operands";
    if (role === "options" && below(2)) fields.short = letters.pop();
    // An object lists a key such as 5 first, which would change the order of the operands.
    const key = role === "operands" && keys[index] === "5" ? "five" : keys[index];
    return { role, key, fields, ...kind };
  });
}

export function specFor(api, parameters, top) {
  const spec = { ...top, options: {}, operands: {} };
  for (const { role, key, fields, type } of parameters)
    spec[role][key] = { ...fields, type: type(api) };
  return spec;
}

export function randomLine(parameters) {
  const groups = parameters.flatMap(({ role, key, fields, good, type }) =>
    several(2, () => {
      const value = pick(below(12) ? good : JUNK);
      if (role === "operands") return [value];
      const stem = pick([
        key,
        key.replace(/(?<=[a-z])[A-Z]+/, "-$&").toLowerCase(),
        fields.short ?? key,
      ]);
      const name = stem.length > 1 || !below(5) ? `--${stem}` : `-${stem}`;
      const slips = [
        `-${stem}`,
        `—${stem}`,
        name + value,
        `--no-${stem}=1`,
        `-${text([..."xvhazo"], 3)}`,
      ];
      if (!below(8)) return [pick(slips), ...several(1, () => value)];
      if (type(small) === Boolean) return [pick([name, `--no-${stem}`, `${name}=${value}`])];
      return pick([[name, value], [`${name}=${value}`], [`${name}:${value}`]]);
    }),
  );
  return shuffle([...groups, ...(below(4) ? [] : [[pick(JUNK)]])]).flat();
}
