// How time and memory grow with ten times the input.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { largeInputs } from "../tests/support/inputs.mjs";
import { root } from "../tests/support/programs.mjs";
import * as api from "../whole/argparse.mjs";
import { table } from "./samples.mjs";

// A young generation this large is never collected, so the heap's growth is all that was allocated.
const FLAGS = ["--expose-gc", "--min-semi-space-size=2048", "--max-semi-space-size=2048"];
const script = join(root, "bench/one-input.mjs");
const costOf = (kind, size) =>
  JSON.parse(execFileSync(process.execPath, [...FLAGS, script, kind, size]));

export function measure() {
  const rows = Object.keys(largeInputs(api)).map((kind) => {
    const [small, large] = [costOf(kind, 1e5), costOf(kind, 1e6)];
    const growth = (field) => `${(large[field] / small[field]).toFixed(1)} ×`;
    const megabytes = (large.memory / 1e6).toFixed(1);
    return [kind, large.time.toFixed(1), growth("time"), megabytes, growth("memory")];
  });
  table(["1,000,000 against 100,000", "ms", "Growth", "MB allocated", "Growth"], rows);
}
