/**
 * How far the binomial log-likelihood of `count` in `trials` is below its maximum, at this rate. Twice this is the
 * likelihood-ratio statistic.
 */
export function binomialDrop(count: number, trials: number, rate: number): number {
  const rest = trials - count;
  const hits = count === 0 ? 0 : count * Math.log(count / (trials * rate));
  return hits + (rest === 0 ? 0 : rest * Math.log1p((trials * rate - count) / (trials * (1 - rate))));
}
