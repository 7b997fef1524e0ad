import { chiSquareSurvival } from "../distributions/chi-square";
import { studentUpperQuantile } from "../distributions/student";
import { mean, standardDeviation } from "../numerics/summaries";

/* Tests on the means of consecutive batches of a record. They see clusters that last for weeks or months. */

/** Ten years of days give batches of a year, which is longer than most crises. */
const BATCHES = 10;
const LEVEL = 0.05;

function batchMeans(values: Float64Array): Float64Array {
  const edge = (batch: number): number => Math.round((batch * values.length) / BATCHES);
  return Float64Array.from({ length: BATCHES }, (_, i) => mean(values.subarray(edge(i), edge(i + 1))));
}

/** Pearson's test at 5% of whether breaches, each a 1 among zeros, are spread over the batches less evenly than by chance. */
export function isOverdispersed(breached: Float64Array): boolean {
  const rate = mean(breached);
  if (breached.length < BATCHES || rate === 0 || rate === 1) return false;
  const chanceVariance = (rate * (1 - rate) * BATCHES) / breached.length;
  const statistic = ((BATCHES - 1) * standardDeviation(batchMeans(breached)) ** 2) / chanceVariance;
  return chiSquareSurvival(statistic, BATCHES - 1) < LEVEL;
}

/** A one-sided t test at 5% of whether the mean lies above `expected`. Unlike Kupiec's test, it allows for clusters. */
export function exceedsOverBatches(values: Float64Array, expected: number): boolean {
  const means = batchMeans(values);
  const error = standardDeviation(means) / Math.sqrt(BATCHES);
  return mean(means) - expected > studentUpperQuantile(LEVEL, BATCHES - 1) * error;
}
