import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { loadAddin } from "./addin";
import { jobs, returns } from "./jobs";
import { provideWorkers } from "./threads";

// Measures the job whose place is the first argument, in a process of its own, and prints the result as JSON.
// A second argument names the folder of another build.

const job = jobs[Number(process.argv[2])];
if (job.workers) provideWorkers();
const call = loadAddin(process.argv[3]);
const json = JSON.stringify(job.args(returns));

/** The median milliseconds of `run` on arguments parsed anew each time, after as long again to warm up. */
async function medianTime(run, settle = false) {
  const times = [];
  for (
    const end = performance.now() + 3000;
    performance.now() < end || times.length < (job.settled ? 30 : 6);
  ) {
    const args = JSON.parse(json);
    if (settle) {
      // Parsing a million rows leaves the collector 30 ms or more of work, which would fall on the call.
      for (let pass = 0; pass < 2; pass++) globalThis.gc({ type: "minor" });
      await sleep(1);
    }
    const start = performance.now();
    await run(args);
    times.push(performance.now() - start);
  }
  const warm = times.slice(times.length >> 1).sort((first, second) => first - second);
  return warm[warm.length >> 1];
}

let total = 0;
function barePass([cells]) {
  let sum = 0;
  for (let row = 0; row < cells.length; row++) if (typeof cells[row][0] === "number") sum += cells[row][0];
  total += sum;
}

/** Bytes at the process's peak since the last reset. Only Linux can reset it; elsewhere this reads too high. */
function residentPeak(reset = false) {
  try {
    if (reset) writeFileSync("/proc/self/clear_refs", "5");
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
  } catch {
    return reset ? process.memoryUsage().rss : 1024 * process.resourceUsage().maxRSS;
  }
}

/** The larger of the growth in resident memory and in the heap and buffers, over one first call. */
async function megabytesBeyondInput() {
  const args = JSON.parse(json);
  const held = () => process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
  globalThis.gc();
  await sleep(300);
  const [heldBefore, residentBefore] = [held(), residentPeak(true)];
  const result = await call(job.name, args);
  const grown = Math.max(held() - heldBefore, residentPeak() - residentBefore);
  if (!job.isText && !result.flat().some(Number.isFinite)) throw new Error(`${job.title} gave no number`);
  return grown / 1e6;
}

async function measure() {
  const megabytes = await megabytesBeyondInput();
  const milliseconds = await medianTime((args) => call(job.name, args));
  const settled = job.settled ? await medianTime((args) => call(job.name, args), true) : undefined;
  const floor = job.floor ? await medianTime(barePass) : undefined;
  console.log(JSON.stringify({ milliseconds, settled, megabytes, floor, total }));
}

measure();
