import { NoFigure, Refusal } from "../../src/core/errors";
import { WorkerPool } from "../../src/worker/pool";
import { serveJobs } from "../../src/worker/serve";

const jobs = {
  echo: (input) => input,
  refuse: () => {
    throw new NoFigure("There is none.");
  },
};

let workers;

/** A worker on a message channel in this thread. One that is `deaf` never answers, like one in a long loop. */
function startWorker(deaf = false) {
  const { port1, port2 } = new MessageChannel();
  if (!deaf) serveJobs(jobs, port2);
  const worker = Object.assign(port1, {
    ended: false,
    terminate: () => ((worker.ended = true), port1.close()),
  });
  workers.push(worker);
  return worker;
}

const firstIsDeaf = () => startWorker(workers.length === 0);

beforeEach(() => (workers = []));
afterEach(() => workers.forEach((worker) => worker.terminate()));

test("data and refusals make the round trip, and a worker is reused", async () => {
  const pool = new WorkerPool(jobs, startWorker, 1);
  const input = { cells: [[1, new Refusal("Bad."), new NoFigure("None.")]] };
  const [{ cells }] = await Promise.all([pool.run("echo", input), pool.run("echo", 2)]);
  expect(cells[0].map((cell) => cell.name ?? cell)).toEqual([1, "Refusal", "NoFigure"]);
  expect(input.cells[0][1]).toBeInstanceOf(Refusal);
  await expect(pool.run("refuse", null)).rejects.toBeInstanceOf(NoFigure);
  expect(workers).toHaveLength(1);
});

test("computes in place where no worker can start", async () => {
  const pool = new WorkerPool(jobs, () => new Worker("nowhere"), 2);
  expect(await pool.run("echo", 3)).toBe(3);
});

test("cancelling ends the worker, skips a cancelled call in the queue, and lets the next one run", async () => {
  const pool = new WorkerPool(jobs, firstIsDeaf, 1);
  const controller = new AbortController();
  const calls = [1, 2].map((input) => pool.run("echo", input, { signal: controller.signal }));
  calls.push(pool.run("echo", 3));
  controller.abort("stop");
  expect((await Promise.allSettled(calls)).map((call) => call.reason ?? call.value)).toEqual([
    "stop",
    "stop",
    3,
  ]);
  expect(workers.map(({ ended }) => ended)).toEqual([true, false]);
});

test("a failed worker gives its call an error, and is replaced", async () => {
  const pool = new WorkerPool(jobs, firstIsDeaf, 1);
  const call = pool.run("echo", 1);
  workers[0].dispatchEvent(new Event("error"));
  await expect(call).rejects.toThrow(/worker failed/);
  expect(await pool.run("echo", 2)).toBe(2);
});

test("a worker that never starts does not leave its call waiting", async () => {
  jest.useFakeTimers();
  const call = new WorkerPool(jobs, firstIsDeaf, 1).run("echo", 1);
  jest.advanceTimersByTime(30_000);
  jest.useRealTimers();
  await expect(call).rejects.toThrow(/worker failed/);
});
