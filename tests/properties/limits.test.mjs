// Input at and past the limits, in a process with a capped heap. A fault that took quadratic time
// would not end before the process is stopped. The benchmark measures the growth itself.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import * as api from "../../whole/argparse.mjs";
import { largeInputs } from "../support/inputs.mjs";
import { execute, root } from "../support/programs.mjs";

async function evaluate(megabytes, code) {
  const script = `import * as api from "./whole/argparse.mjs"; ${code}`;
  const { status, stdout, stderr } = await execute(
    [process.execPath, `--max-old-space-size=${megabytes}`, "--input-type=module", "-e", script],
    { cwd: root },
  );
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  return stdout.trim().split("\n");
}

test("input past the limits is refused, naming them", async () => {
  const lines = await evaluate(
    128,
    `
    import { trySimple } from "./tests/support/simple.mjs";
    for (const argv of [Array(5e6).fill("-a"), ["-" + "a".repeat(2e7)]]) {
      console.log(api.tryParse({}, argv).problems[0].message);
      console.log(trySimple(api, { name: "t" }, argv).text.split("\\n")[0].slice("t: ".length));
      for (const read of [() => api.getopt(argv), () => api.getopt(argv, "a"), () => api.split(argv.join(" "))]) {
        try { read(); } catch (error) { console.log(error instanceof api.UsageError && error.message); }
      }
    }`,
  );
  assert.deepEqual(lines, Array(10).fill("over the limit of 1,000,000 words or characters"));
});

// Each kind has a process of its own, since on a slow machine they would not all meet one deadline.
describe("input at the limits is read, and its errors stay short", () => {
  for (const [kind, { expected }] of Object.entries(largeInputs(api))) {
    test(kind, async () => {
      const [line] = await evaluate(
        300,
        `
        import { largeInputs, summary } from "./tests/support/inputs.mjs";
        const { make } = largeInputs(api)[${JSON.stringify(kind)}];
        console.log(JSON.stringify(summary(make(1e6)())));`,
      );
      const outcome = JSON.parse(line);
      assert.match(outcome, expected);
      assert.ok(outcome.length < 2000, `${outcome.length} characters`);
    });
  }
});

test("help of any shape is wrapped", async () => {
  const lines = await evaluate(
    300,
    `
    for (const piece of [" ", "x", "x ", "日", "\\u0301", "\\n", "://"]) {
      console.log(api.usage({ help: "a" + piece.repeat(1e5) + "\\nend" }).includes("\\nend\\n"));
    }`,
  );
  assert.deepEqual(lines, Array(7).fill("true"));
});
