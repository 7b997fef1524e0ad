import incompleteGamma from "@stdlib/math-base-special-gammainc";

/** P(X > statistic), which keeps its digits where 1 − the cumulative probability would be 0. */
export function chiSquareSurvival(statistic: number, degrees: number): number {
  return incompleteGamma(statistic / 2, degrees / 2, true, true);
}
