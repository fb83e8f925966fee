// Random whole tools: the specs of specs.mjs with the fields that those leave out, and for each a
// line, environment variables and a config.
import { below, pick, several } from "./random.mjs";
import { rightLine, SLIPS, wordsOf } from "./slips.mjs";
import { commandsOf, randomSpec } from "./specs.mjs";

const VALUES = ["1", "2", "-3", "x", "", " ", "1,2", "1, x,", "true", "no"];
const CONFIG_VALUES = [1, 0, "2", "x", "", true, false, null, [], [1, 2], [[1, 2]], [[1], [2]], {}];

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** More fields for a parameter. Some do not suit it, and the spec is then a TypeError. */
function moreFields({ type, count, multiple, separator, greedy }, key) {
  const item = count ? 2 : type === Boolean || type === undefined || type.choices?.[1];
  const preset = multiple || separator || greedy ? [] : item;
  return pick([
    ...Array(6).fill({}),
    { default: preset },
    { default: () => preset },
    { required: !below(2) },
    { aliases: [`--${key}-too`] },
    { hidden: true },
    count || Array.isArray(type) ? {} : { shortcuts: { [`--${key}-too`]: item } },
    multiple || separator ? { multiple: [below(3), 2] } : {},
    below(4) || count ? {} : { print: (_, value) => `printed ${value}` },
  ]);
}

function withMoreFields({ options, operands, commands, ...command }, depth = 0) {
  const extend = (parameter, key) => ({ ...parameter, env: key, ...moreFields(parameter, key) });
  const spec = {
    ...command,
    options: mapValues(options, extend),
    operands: mapValues(operands, extend),
  };
  if (!below(4)) spec.version = `${depth}.0`;
  if (!below(12)) spec.check = (_, sources) => Object.values(sources).includes("env") && "no";
  const ending = pick(["rest", "kept", "", "", ""]);
  if (commands) {
    spec.commands = mapValues(commands, (child, key) => ({
      ...withMoreFields(child, depth + 1),
      aliases: key ? [`${key}-too`] : [],
    }));
  } else if (ending === "rest") {
    spec.operands.rest = { rest: true };
  } else if (ending === "kept") {
    spec.keepUnknown = true;
    spec.operands.kept = { multiple: true };
  }
  return spec;
}

export const randomTool = () => withMoreFields(randomSpec());

/** Settings for `tryParse`. The line is right, or has a slip, or has words added, repeated or lost. */
export function randomSettings(spec) {
  const commands = commandsOf(spec);
  const keys = commands.flatMap(({ options, operands }) =>
    Object.keys({ ...options, ...operands }),
  );
  const names = commands.flatMap((command) => Object.keys(command.commands ?? {}));
  const value = (key) => pick([`${key}1`, "1", pick(VALUES)]);
  const strayWord = (key = "nope") =>
    pick([
      pick([`--${key}`, `--no-${key}`, `--${key}-too`, `--${key}=${value(key)}`, `-${key[0]}`]),
      pick(["--", "--", "--nope", "--help", "help", "--version", "-Z", "-V"]),
      `${pick(names) ?? ""}${pick(["", "", "-too"])}`,
      value(key),
    ]);

  const slip = below(4) ? (line) => line : pick(Object.values(SLIPS));
  const repeated = (group) => Array(below(12) ? 1 : 3).fill(group);
  const argv = wordsOf(slip(rightLine(spec), false).flatMap(repeated));
  for (let edits = pick([0, 0, 1, 2]); edits > 0; edits--) {
    argv.splice(below(argv.length + 1), below(2), ...several(1, () => strayWord(pick(keys))));
  }
  const someKeys = () => several(3, () => pick(keys) ?? "nope");
  const env = Object.fromEntries(someKeys().map((key) => [key, value(key)]));
  const values = Object.fromEntries(
    someKeys().map((key) => [below(20) ? key : `${key}x`, pick([value(key), pick(CONFIG_VALUES)])]),
  );
  return { argv, env, config: pick([undefined, values, values, () => values]) };
}

/** The same spec, with the value types of another copy of the module. */
export function withTypesOf(api, part) {
  if (part?.choices) return api.oneOf(part.choices);
  if (part?.placeholder === "int") return api.int;
  if (Array.isArray(part)) return part.map((item) => withTypesOf(api, item));
  return part?.constructor === Object ? mapValues(part, (item) => withTypesOf(api, item)) : part;
}
