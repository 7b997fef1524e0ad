import { binomialDrop } from "../../distributions/binomial";
import { firstCrossing } from "../../numerics/roots";
import type { Side } from "../interval";

/** Solves dropAt(x) = drop on one side of 0, where x = log(rate / best rate) is at most `most`. */
function logRatioAt(
  dropAt: (logRatio: number) => number,
  count: number,
  drop: number,
  side: Side,
  most: number,
): number {
  const step = side * 1.1 * Math.sqrt((2 * drop) / count);
  return firstCrossing((logRatio) => drop - dropAt(logRatio), 0, step, side > 0 ? most : -600, 1e-11, drop);
}

/** The binomial rate on `side` of count / trials where the log-likelihood has fallen by `drop`. */
export function binomialLimit(count: number, trials: number, drop: number, side: Side): number {
  const rateAt = (logRatio: number): number => Math.min(1, (count / trials) * Math.exp(logRatio));
  const dropAt = (logRatio: number): number => binomialDrop(count, trials, rateAt(logRatio));
  return rateAt(logRatioAt(dropAt, count, drop, side, Math.log(trials / count)));
}

/** The x on `side` of 0 at which count·(e^x − 1 − x) = drop: a Poisson intensity's limit, as log(limit / best). */
export function poissonLogRatio(count: number, drop: number, side: Side): number {
  return logRatioAt((logRatio) => count * (Math.expm1(logRatio) - logRatio), count, drop, side, 600);
}
