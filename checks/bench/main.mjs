// Measures start-up, size, throughput and growth beside the peers, and prints Markdown tables.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import * as api from "../../dist/argparse.js";
import { largeInputs } from "../support/inputs.mjs";
import { programs, root } from "../support/programs.mjs";
import { contenders, isOurs } from "./contenders.mjs";
import {
  bytesOf,
  coldScript,
  emptyScript,
  interleave,
  throughputScript,
  verify,
} from "./scripts.mjs";
import { shapes } from "./shapes.mjs";

const { rounds, only } = api.parse({
  name: "bench",
  options: {
    rounds: {
      type: api.int,
      default: 7,
      help: "Rounds for throughput; start-up gets nine times as many",
    },
  },
  operands: {
    only: {
      type: api.oneOf(["peers", "runtimes", "growth"]),
      required: false,
      help: "Run one part",
    },
  },
});

const node = process.execPath;
const names = Object.keys(contenders);
const byName = (value) => Object.fromEntries(names.map((name) => [name, value(contenders[name])]));
const quantile = (sorted, part) => sorted[Math.round((sorted.length - 1) * part)];
const median = (sorted) => quantile(sorted, 0.5);
const halfSpread = (sorted) => (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / 2;
const whole = (number) => Math.round(number).toLocaleString("en");
const perSecond = (sorted) =>
  `${(median(sorted) / 1000).toFixed(1)}k ±${whole((100 * halfSpread(sorted)) / median(sorted))}%`;
const milliseconds = (sorted, empty) =>
  `${(median(sorted) - median(empty)).toFixed(2)} ±${halfSpread(sorted).toFixed(2)}`;

function table(heading, rows) {
  const lines = [heading, heading.map(() => "---"), ...rows].map(
    (cells) => `| ${cells.join(" | ")} |`,
  );
  console.log(`\n${lines.join("\n")}`);
}

async function peers() {
  const speed = {};
  for (const [title, shape] of Object.entries(shapes)) {
    for (const name of names) await verify(name, shape);
    speed[title] = interleave(
      byName((contender) => [node, throughputScript(contender, shape)]),
      rounds,
    );
  }
  const scripts = byName((contender) => [node, coldScript(contender, shapes.typical)]);
  const cold = interleave({ ...scripts, empty: [node, emptyScript("js")] }, rounds * 9);
  table(
    [
      "Parser",
      "Cold ms",
      "Minified B",
      ...Object.keys(shapes).map((title) => `Parses/s, ${title}`),
    ],
    names.map((name) => {
      const bytes = bytesOf(contenders[name]);
      const rates = Object.values(speed).map((samples) => perSecond(samples[name]));
      return [
        isOurs(contenders[name]) ? `**${name}**` : name,
        milliseconds(cold[name], cold.empty),
        bytes ? whole(bytes) : "built in",
        ...rates,
      ];
    }),
  );
  targets(
    (name) => median(speed.typical[name]),
    (name) => median(cold[name]) - median(cold.empty),
  );
}

function targets(rate, cost) {
  const [fastest] = names
    .filter((name) => !isOurs(contenders[name]))
    .sort((a, b) => rate(b) - rate(a));
  const row = (title, target, measured, met) => [title, target, measured, met ? "met" : "missed"];
  const least = (title, ratio, target) =>
    row(title, `at least ${target} ×`, `${ratio.toFixed(2)} ×`, ratio >= target);
  const most = (title, ratio, target) =>
    row(title, `at most ${target} ×`, `${ratio.toFixed(2)} ×`, ratio <= target);
  table(
    ["Measure", "Target", "Measured", "Result"],
    [
      least(`getopt, against the fastest peer (${fastest})`, rate("getopt") / rate(fastest), 2),
      least(`getopt with a table, against ${fastest}`, rate("getopt, table") / rate(fastest), 1.2),
      least("typed parse, against arg", rate("parse") / rate("arg"), 1),
      least("typed parse, against commander", rate("parse") / rate("commander"), 4),
      most("cold cost of getopt, against arg", cost("getopt") / cost("arg"), 1),
      most("cold cost of the whole file, against cac", cost("parse") / cost("cac"), 0.75),
    ],
  );
}

function runtimes() {
  const all = {
    "Node 24": [programs.node24],
    Deno: [programs.deno, "run", "--allow-read"],
    Bun: [programs.bun],
  };
  const rows = Object.entries(all).map(([title, command]) => {
    const whole = [...command, coldScript(contenders.parse, shapes.typical, "./argparse.ts")];
    const samples = interleave({ whole, empty: [...command, emptyScript("ts")] }, rounds * 3);
    return [title, milliseconds(samples.whole, samples.empty)];
  });
  table(["argparse.ts, run directly on", "Cold ms"], rows);
}

function growth() {
  // A young generation this large is never collected, so the heap's growth is all that was allocated.
  const flags = ["--expose-gc", "--min-semi-space-size=2048", "--max-semi-space-size=2048"];
  const measure = (kind, size) =>
    JSON.parse(execFileSync(node, [...flags, join(root, "checks/bench/growth.mjs"), kind, size]));
  const rows = Object.keys(largeInputs(api)).map((kind) => {
    const [small, large] = [measure(kind, 1e5), measure(kind, 1e6)];
    const ratio = (field) => `${(large[field] / small[field]).toFixed(1)} ×`;
    return [
      kind,
      large.time.toFixed(1),
      ratio("time"),
      (large.memory / 1e6).toFixed(1),
      ratio("memory"),
    ];
  });
  table(["1,000,000 against 100,000", "ms", "Growth", "MB allocated", "Growth"], rows);
}

console.log(
  `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}, ${process.platform}`,
);
for (const [name, part] of Object.entries({ peers, runtimes, growth }))
  if (!only || only === name) await part();
