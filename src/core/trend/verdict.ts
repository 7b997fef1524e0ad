import { extremalIndex, LEAST_INDEPENDENT_INDEX } from "../diagnostics/clusters";
import { chiSquareSurvival } from "../distributions/chi-square";
import { shapeWarnings } from "../distributions/shape-warnings";
import { brief, Refusal, type Warning } from "../errors";
import type { Tail } from "../pot/tail";
import type { Trend } from "./fit";

/** Below this many values for each coefficient, the chi-square law finds trends too often. */
const FEW_PER_COEFFICIENT = 15;

/** The likelihood-ratio test of the slopes. It rests on the same theory as the standard errors, and falls with them. */
export function trendProbability({ shape, coefficients, deviance }: Trend): number | Refusal {
  if (shape.error instanceof Refusal) return shape.error;
  return chiSquareSurvival(deviance, coefficients.length - 1);
}

export function trendWarnings({ shape, coefficients, count }: Trend): Warning[] {
  const warnings = shapeWarnings(shape.value, true);
  if (count >= FEW_PER_COEFFICIENT * coefficients.length) return warnings;
  const message = `Only ${count} values were fitted: the slopes are very uncertain, and the p-value tends to be too small. Give more data.`;
  return [...warnings, { topic: "count", message }];
}

/** Spells of high volatility pass for a trend. */
export function dependenceWarnings(tail: Tail): Warning[] {
  const index = extremalIndex(tail);
  if (index >= LEAST_INDEPENDENT_INDEX) return [];
  const message = `The exceedances come in clusters (extremal index ${brief(index)}), so the p-value and the standard errors may be far too small. Use EVT.DECLUSTER first, with the same threshold as a number.`;
  return [{ topic: "clusters", message }];
}
