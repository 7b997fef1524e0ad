import { column } from "../support/evt";
import { sample, student } from "../support/samples";

/**
 * A job is a worksheet call. `args` gets the benchmark's 11,270 daily returns, as a column of cells.
 * `aim` is in milliseconds, and `megabytes` asks for the peak memory beyond the input, with its aim.
 */
export const jobs = [
  {
    title: "VaR, 158 exceedances",
    name: "VAR",
    args: (returns) => [returns, 0.01, "k158"],
    aim: 0.2,
    peer: "var",
  },
  { title: "VaR, default threshold", name: "VAR", args: (returns) => [returns, 0.01], aim: 0.2 },
  {
    title: "VaR, 1,000,000 cells",
    name: "VAR",
    args: () => [column(sample(1_000_000, 1, student(4))), 0.01],
    aim: 100,
    megabytes: 100,
  },
];
