import { column } from "../support/evt";
import { sample, student } from "../support/samples";

/** The level that leaves 158 exceedances. The peers are handed the same number. */
export const thresholdOf = (returns) => -returns.flat().sort((first, second) => first - second)[158];

const ofSize = (cells) => ({
  title: `VaR, ${cells.toLocaleString("en-US")} cells`,
  name: "VAR",
  args: () => [column(sample(cells, 1, student(4))), 0.01],
  floor: true,
  settled: true,
});

/**
 * A job is a worksheet call. `args` gets the benchmark's 11,270 daily returns, as a column of cells. `floor` also
 * times one bare pass over the cells, `settled` also times the call once the parsed cells have been collected into
 * the old generation, and `peer` names the same job in R and SciPy.
 */
export const jobs = [
  {
    title: "VaR, 158 exceedances",
    name: "VAR",
    args: (returns) => [returns, 0.01, thresholdOf(returns)],
    floor: true,
    peer: "var",
  },
  { title: "VaR, default threshold", name: "VAR", args: (returns) => [returns, 0.01], floor: true },
  {
    title: "VaR, with a header and 1% blanks",
    name: "VAR",
    args: (returns) => [
      returns.map((cells, row) => (row === 0 ? ["Return"] : row % 100 ? cells : [null])),
      0.01,
    ],
    floor: true,
  },
  {
    title: "VaR, predictive, 250 values",
    name: "VAR",
    args: (returns) => [returns.slice(-250), 0.001, null, null, "predictive"],
  },
  { title: "VaR, predictive", name: "VAR", args: (returns) => [returns, 0.001, null, null, "predictive"] },
  {
    title: "VaR, censored",
    name: "VAR",
    args: (returns) => [returns.map(([value]) => [Math.max(value, -3)]), 0.001, null, null, "censored"],
  },
  ofSize(10_000),
  ofSize(100_000),
  ofSize(1_000_000),
];
