import { column } from "../support/evt";
import { sample, student } from "../support/samples";

/** The level that leaves 158 exceedances. The peers are handed the same number. */
export const thresholdOf = (returns) => -returns.flat().sort((first, second) => first - second)[158];

const ofSize = (cells, aims = {}) => ({
  title: `VaR, ${cells.toLocaleString("en-US")} cells`,
  name: "VAR",
  args: () => [column(sample(cells, 1, student(4))), 0.01],
  floor: true,
  ...aims,
});

/**
 * A job is a worksheet call. `args` gets the benchmark's 11,270 daily returns, as a column of cells. `aim` is in
 * milliseconds, and `megabytes` is the aim for memory beyond the input. `floor` also times one bare pass over the
 * cells, and `peer` names the same job in R and SciPy.
 */
export const jobs = [
  {
    title: "VaR, 158 exceedances",
    name: "VAR",
    args: (returns) => [returns, 0.01, thresholdOf(returns)],
    aim: 0.2,
    floor: true,
    peer: "var",
  },
  { title: "VaR, default threshold", name: "VAR", args: (returns) => [returns, 0.01], aim: 0.2, floor: true },
  {
    title: "VaR, with a header and 1% blanks",
    name: "VAR",
    args: (returns) => [
      returns.map((cells, row) => (row === 0 ? ["Return"] : row % 100 ? cells : [null])),
      0.01,
    ],
    floor: true,
  },
  ofSize(10_000),
  ofSize(100_000),
  ofSize(1_000_000, { aim: 100, megabytes: 100 }),
];
