import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { startBrowser } from "../browser/support/browser";
import { printTable } from "../support/markdown";
import { BUILD_FOLDER } from "./support/addin";

// The longest that a formula holds the page's thread in a headless browser, on a usual and on the largest inputs.

/** Each job's arguments are made in the page. `grid` fills rows and columns; `value` is a seeded return. */
const jobs = {
  "RISK on 11,270 returns": ({ grid, value }) => ["RISK", grid(11_270, 1, value)],
  "5,000,000 numbers": ({ grid, value }) => ["VAR", grid(5e6, 1, value), 0.01],
  "5,000,000 numbers as text": ({ grid, value }) => [
    "VAR",
    grid(1e6, 5, () => `${value().toFixed(4).replace(".", ",")} %`),
    0.01,
  ],
  "5,000,000 cells, 99% blank": ({ grid, value }) => [
    "VAR",
    grid(5e6, 1, (row) => (row % 100 ? "" : value())),
    0.01,
  ],
  "16,384 series of 305 rows": ({ grid, value }) => ["VAR", grid(305, 16_384, value), 0.01],
  "1,000,000 prices, text dates out of order": ({ grid, value }) => [
    "RETURNS",
    grid(1e6, 1, () => 100 + value()),
    "log",
    grid(1e6, 1, (row) => new Date(6e4 * ((row * 7919) % 1e6)).toISOString()),
  ],
  "1,000,000 values of p": ({ grid, value }) => [
    "VAR",
    grid(1e4, 1, value),
    grid(1e6, 1, (row) => (row + 1) / 1e8),
  ],
  "1,000,000 errors in a result": ({ grid, value }) => [
    "VAR",
    grid(1e4, 1, value),
    grid(1e6, 1, (row) => row + 2),
  ],
  "1,000,000 forecasts as text": ({ grid, value }) => [
    "BACKTEST",
    grid(1e6, 1, value),
    grid(1e6, 1, () => "2.50"),
    0.01,
  ],
  "A batch of 2,000 calls": ({ grid, value }) => ["VAR", grid(11_270, 1, value), 0.01],
};

/** Runs in the page: makes the calls, while a timer notes the longest wait between its turns. */
async function longestStall({ source, calls }) {
  let seed = 1;
  const value = () => Math.tan(2.6 * ((seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647 - 0.5));
  const grid = (rows, columns, cell) =>
    Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, () => cell(row)));
  const [name, ...args] = JSON.parse(JSON.stringify((0, eval)(source)({ grid, value })));
  // The collector first finishes with the making of the input.
  await new Promise((resume) => setTimeout(resume, 1500));

  const start = performance.now();
  let [last, longest] = [start, 0];
  const note = () => ([longest, last] = [Math.max(longest, performance.now() - last), performance.now()]);
  const timer = setInterval(note);
  await Promise.all(Array.from({ length: calls }, () => window.registered[name](...args, {})));
  note();
  clearInterval(timer);
  return [longest, last - start];
}

function standInForExcel(hasWorker) {
  window.registered = {};
  window.CustomFunctions = {
    associate: (id, code) => (window.registered[id] = code),
    ErrorCode: {},
    Error: function (code, message) {
      Object.assign(this, { code, message });
    },
  };
  if (!hasWorker) delete window.Worker;
}

async function bench() {
  writeFileSync(join(BUILD_FOLDER, "stalls.html"), '<script src="functions.js"></script>');
  const browser = await startBrowser(BUILD_FOLDER);
  const rows = [];
  try {
    for (const [title, args] of Object.entries(jobs)) {
      const times = [];
      for (const hasWorker of [true, false]) {
        const page = await browser.newPage();
        await page.addInitScript(standInForExcel, hasWorker);
        await page.goto(`${browser.url}/stalls.html`);
        const calls = title.includes("batch") ? 2000 : 1;
        times.push(...(await page.evaluate(longestStall, { source: String(args), calls })));
        await page.close();
      }
      rows.push([title, ...times.map((time) => Math.round(time).toLocaleString("en-US"))]);
    }
  } finally {
    await browser.close();
  }
  printTable(
    ["A formula (ms)", "Longest stall", "Whole call", "Longest stall, no worker", "Whole call, no worker"],
    rows,
  );
}

bench();
