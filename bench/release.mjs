// Parses per second and the cold start beside release 1.2.0, which is taken from git's history.
import { execFileSync } from "node:child_process";
import { copiesOf } from "../tests/support/build.mjs";
import { root } from "../tests/support/programs.mjs";
import { contenders, isOurs } from "./contenders.mjs";
import { interleave, median, printedBy, table, times } from "./samples.mjs";
import { coldScript, emptyScript, throughputScript, withSource } from "./scripts.mjs";
import { shapes } from "./shapes.mjs";

const RELEASE = "2ef806e";

export function measure(rounds) {
  const whole = String(execFileSync("git", ["show", `${RELEASE}:argparse.ts`], { cwd: root }));
  const [first, small] = copiesOf(whole);
  const released = { getopt: first, small, argparse: whole };
  const ours = Object.entries(contenders).filter(([, contender]) => isOurs(contender));
  const rows = ours.map(([name, contender]) => {
    const twin = withSource(contender, released[contender.from]);
    const samplers = (scriptOf) => ({
      now: printedBy(scriptOf(contender, shapes.typical)),
      before: printedBy(scriptOf(twin, shapes.typical)),
    });
    const rate = interleave(samplers(throughputScript), rounds * 5);
    const cold = interleave(
      { ...samplers(coldScript), empty: printedBy(emptyScript()) },
      rounds * 9,
    );
    const cost = (samples) => median(samples) - median(cold.empty);
    const rateRatio = median(rate.now) / median(rate.before);
    return [name, times(rateRatio), times(cost(cold.now) / cost(cold.before))];
  });
  table(["Against 1.2.0, on the typical line", "Parses/s", "Cold ms"], rows);
}
