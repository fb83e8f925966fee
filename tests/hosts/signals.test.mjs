// The manual's runAndExit with real processes: how the script treats its child, and how it ends.
import assert from "node:assert/strict";
import { once } from "node:events";
import { constants } from "node:os";
import { describe, test } from "node:test";
import { needs, start } from "../support/programs.mjs";
import { folderFor, recipe, runAndExitCode } from "../support/recipes.mjs";
import { RUNTIMES, wordsFor } from "../support/runtimes.mjs";

// The script that the manual describes beside wrap.mjs, so that any program can be the child.
const wrapper = recipe("wrap.mjs").replace(
  /^console\.log.*/m,
  `await runAndExit(line[0] ?? "", line.slice(1));\n${runAndExitCode()}`,
);

// Each child ends at the end of its input, so none outlives the tests.
const PLAIN = ["sh", "-c", "echo ready; exec cat"];
const CATCHING = [
  process.execPath,
  "--eval",
  `for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => console.log(signal));
  process.stdin.on("data", () => process.exit(5));
  console.log("ready");`,
];

/** Starts a command in a process group of its own, as a terminal's shell does. */
function startJob(context, command, cwd) {
  const { child, output, done } = start(command, { cwd, detached: true });
  context.after(() => child.stdin.destroy());
  const early = () => assert.fail(`it ended after ${JSON.stringify(output)}`);
  return {
    async hasSaid(text) {
      while (output.stdout !== text) {
        await Promise.race([once(child.stdout, "data"), done.then(early)]);
      }
    },
    kill: (signal) => process.kill(child.pid, signal),
    pressCtrlC: () => process.kill(-child.pid, "SIGINT"),
    pressEnter: () => child.stdin.write("\n"),
    /** The signal that killed it, or else its status, and then all that it printed. */
    async ending() {
      const { status, stdout, stderr } = await done;
      return [child.signalCode ?? status, stdout + stderr];
    },
  };
}

for (const runtime of RUNTIMES) {
  const isDeno = runtime.startsWith("deno");
  const isOlderDeno = runtime.startsWith("deno ");
  const statusFor = (signal) => 128 + constants.signals[signal];
  const endingFor = (signal) => (isOlderDeno ? statusFor(signal) : signal);

  describe(runtime, { concurrency: 2, ...needs(runtime) }, () => {
    const cwd = folderFor(runtime, wrapper);
    const tool = wordsFor(runtime, "tool.mjs");
    const wrap = (context, words) => startJob(context, [...tool, ...words], cwd);
    async function wrapUntilReady(context, words) {
      const job = wrap(context, words);
      await job.hasSaid("ready\n");
      return job;
    }

    test("kill ends the child, and then the script", async (context) => {
      const job = await wrapUntilReady(context, PLAIN);
      job.kill("SIGTERM");
      assert.deepEqual(await job.ending(), ["SIGTERM", "ready\n"]);
    });

    test("after kill, the script waits for a child that catches it", async (context) => {
      const job = await wrapUntilReady(context, CATCHING);
      job.kill("SIGTERM");
      await job.hasSaid("ready\nSIGTERM\n");
      job.pressEnter();
      assert.deepEqual(await job.ending(), [isDeno ? "SIGTERM" : 5, "ready\nSIGTERM\n"]);
    });

    test("Ctrl-C ends both", async (context) => {
      const job = await wrapUntilReady(context, PLAIN);
      job.pressCtrlC();
      assert.deepEqual(await job.ending(), [endingFor("SIGINT"), "ready\n"]);
    });

    test("after each Ctrl-C, the script waits for a child that catches it", async (context) => {
      const job = await wrapUntilReady(context, CATCHING);
      for (const heard of ["ready\nSIGINT\n", "ready\nSIGINT\nSIGINT\n"]) {
        job.pressCtrlC();
        await job.hasSaid(heard);
      }
      job.pressEnter();
      assert.deepEqual(await job.ending(), [5, "ready\nSIGINT\nSIGINT\n"]);
    });

    test("a SIGINT for the script alone is not passed on", async (context) => {
      const job = await wrapUntilReady(context, CATCHING);
      job.kill("SIGINT");
      job.kill("SIGTERM"); // Once the child has this, it would have had the first.
      await job.hasSaid("ready\nSIGTERM\n");
      job.pressEnter();
      assert.equal((await job.ending())[1], "ready\nSIGTERM\n");
    });

    for (const signal of ["SIGHUP", "SIGQUIT"]) {
      test(`a ${signal} for the script alone leaves the child running`, async (context) => {
        const outlive = "while kill -0 $PPID 2>/dev/null; do sleep 0.1; done; echo alive";
        const job = await wrapUntilReady(context, ["sh", "-c", `echo ready; ${outlive}`]);
        job.kill(signal);
        assert.deepEqual(await job.ending(), [signal, "ready\nalive\n"]);
      });
    }

    // Left to themselves, the runtimes ignore SIGPIPE, and Node starts its debugger on SIGUSR1.
    for (const signal of ["SIGKILL", "SIGTERM", "SIGHUP", "SIGPIPE", "SIGUSR1"]) {
      test(`a child that dies of ${signal} takes the script with it`, async (context) => {
        const job = wrap(context, ["sh", "-c", `kill -${signal.slice("SIG".length)} $$`]);
        assert.deepEqual(await job.ending(), [endingFor(signal), ""]);
      });
    }

    test("the child's status is the script's", async (context) => {
      for (const status of [0, 7, 255]) {
        const job = wrap(context, ["sh", "-c", `exit ${status}`]);
        assert.deepEqual(await job.ending(), [status, ""]);
      }
    });

    test("a program that cannot start gets one line of plain text, and 127", async (context) => {
      for (const program of ["no-such-program", "", "/", "./tool.mjs/a", "\x1b[2J\n\u009b"]) {
        const [status, text] = await wrap(context, [program]).ending();
        assert.equal(status, 127, text);
        assert.match(text, /^cannot start "[ -~]*": [ -~]+\n$/);
      }
    });
  });
}
