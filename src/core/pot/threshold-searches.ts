/** A rule that searches the data for a threshold. */
export interface ThresholdSearch {
  /** The threshold, as a loss size. */
  choose(losses: Float64Array): number;
  /** Rough milliseconds for `choose`. */
  cost(observations: number): number;
}

/** By the name that the `threshold` argument takes. */
export const thresholdSearches: Record<string, ThresholdSearch> = {};
