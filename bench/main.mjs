// Runs the parts of the benchmark, each of which prints Markdown tables.
import { cpus } from "node:os";
import { int, oneOf, parse } from "../whole/argparse.mjs";

const PARTS = ["peers", "processes", "tab", "growth"];

const { rounds, parts } = parse({
  name: "bench",
  options: {
    rounds: {
      type: int,
      default: 7,
      help: "Rounds for throughput; the finer measures get up to nine times as many",
    },
  },
  operands: { parts: { type: oneOf(PARTS), multiple: true, default: PARTS, help: "What to run" } },
});

console.log(
  `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}, ${process.platform}`,
);
for (const part of parts) {
  const { measure } = await import(`./${part}.mjs`);
  await measure(rounds);
}
