import { column, evt, evtCell, expectNear, expectRefusal } from "../../support/evt";
import { sample } from "../../support/samples";
import { data } from "./market";

// Expected values on the market data are evd's, from test/reference/clusters.R.

test("EXTREMALINDEX matches evd", () => {
  expectNear(evt("EXTREMALINDEX", data, [[1.5, 2.5]]), [[0.383776455668, 0.197264540407]], 1e-10);
});

test("EXTREMALINDEX is 1/3 for a moving maximum of three", () => {
  const noise = sample(60_000, 1, (random) => random.uniform());
  const moving = noise.slice(2).map((value, i) => Math.max(value, noise[i], noise[i + 1]));
  expect(evtCell("EXTREMALINDEX", column(moving), "q95", "right")).toBeCloseTo(1 / 3, 1);
});

test("EXTREMALINDEX is 1 for even spacing, and refuses too few exceedances", () => {
  for (const gap of [1, 2, 7]) {
    const even = column(Array.from({ length: 70 }, (_, i) => (i % gap === 0 ? 5 : 1)));
    expect(evtCell("EXTREMALINDEX", even, 2, "right")).toBe(1);
  }
  expectRefusal(evt("EXTREMALINDEX", data, 50), /leaves 0 of the 4/);
});

test.each([
  [1, 125, 481.014033192],
  [null, 78, 284.000585691],
  [20, 35, 136.307820044],
])("DECLUSTER with run %s keeps evd's peaks", (run, count, sum) => {
  const peaks = evt("DECLUSTER", data, 2.5, null, run)
    .flat()
    .filter((cell) => cell !== "" && cell < -2.5);
  expectNear([peaks.length, -peaks.reduce((a, b) => a + b)], [count, sum], 1e-10);
});

test("DECLUSTER goes row for row, and a missing row is not a quiet period", () => {
  const cells = ["return", -3, 1, null, -5, -5, -2, 0.5, -4];
  const kept = ["", "", 1, "", -5, "", -2, 0.5, -4];
  expect(evt("DECLUSTER", column(cells), 2, null, 2)).toEqual(column(kept));
  expect(evt("DECLUSTER", [cells], 2, null, 2)).toEqual([kept]);
  expectRefusal(evt("DECLUSTER", data, 2, null, 0), /run is 0/);
});
