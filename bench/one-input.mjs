// Prints the time and memory that one kind of large input takes, as JSON: one-input.mjs <kind> <size>.

import { largeInputs } from "../tests/support/inputs.mjs";
import * as api from "../whole/argparse.mjs";

const [kind, size] = process.argv.slice(2);
const { make } = largeInputs(api)[kind];
for (let round = 0; round < 5; round++) make(20_000)();
const read = make(Number(size));
let time = Infinity;
let memory = 0;
for (let round = 0; round < 3; round++) {
  globalThis.gc();
  const heap = process.memoryUsage().heapUsed;
  const began = performance.now();
  read();
  time = Math.min(time, performance.now() - began);
  memory = process.memoryUsage().heapUsed - heap;
}
console.log(JSON.stringify({ time, memory }));
