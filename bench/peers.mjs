// Start-up, size and throughput beside other parsers.
import { contenders, isOurs } from "./contenders.mjs";
import {
  interleave,
  median,
  milliseconds,
  printedBy,
  table,
  thousands,
  times,
  whole,
} from "./samples.mjs";
import { bytesOf, coldScript, emptyScript, throughputScript, verify } from "./scripts.mjs";
import { shapes } from "./shapes.mjs";

const names = Object.keys(contenders);
const samplers = (scriptOf) =>
  Object.fromEntries(names.map((name) => [name, printedBy(scriptOf(contenders[name]))]));

export async function measure(rounds) {
  const speed = {};
  for (const [title, shape] of Object.entries(shapes)) {
    for (const name of names) await verify(name, shape);
    const scripts = samplers((contender) => throughputScript(contender, shape));
    speed[title] = interleave(scripts, rounds);
  }
  const coldScripts = samplers((contender) => coldScript(contender, shapes.typical));
  const cold = interleave({ ...coldScripts, empty: printedBy(emptyScript()) }, rounds * 9);
  const rates = Object.keys(shapes).map((title) => `Parses/s, ${title}`);
  table(
    ["Parser", "Cold ms", "Minified B", ...rates],
    names.map((name) => {
      const bytes = bytesOf(contenders[name]);
      return [
        isOurs(contenders[name]) ? `**${name}**` : name,
        milliseconds(cold[name], cold.empty),
        bytes ? whole(bytes) : "built in",
        ...Object.values(speed).map((samples) => thousands(samples[name])),
      ];
    }),
  );
  printRatios(
    (name) => median(speed.typical[name]),
    (name) => median(cold[name]) - median(cold.empty),
  );
}

function printRatios(rate, cost) {
  const peers = names.filter((name) => !isOurs(contenders[name]));
  const [fastest] = peers.sort((a, b) => rate(b) - rate(a));
  const row = (title, figure, ours, peer) => [
    title,
    ours,
    peer,
    times(figure(ours) / figure(peer)),
  ];
  table(
    ["On the typical line", "Of", "Against", "Ratio"],
    [
      row("Cold ms", cost, "getopt", "arg"),
      row("Cold ms", cost, "parseSimple", "cac"),
      row("Cold ms", cost, "parse", "cac"),
      row("Parses/s", rate, "getopt", fastest),
      row("Parses/s", rate, "parseSimple", "parse"),
      row("Parses/s", rate, "parseSimple", "commander"),
      row("Parses/s", rate, "parse", "commander"),
    ],
  );
}
