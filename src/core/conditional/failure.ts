import { amount } from "../amounts";
import { maximum, mean, minimum } from "../numerics/summaries";
import type { FilterFit } from "./filter";

/** The yardstick for a forecast is the root mean square of the latest moves, with weights that fade at this rate. */
const DECAY = 0.85;
const RECENT = 10;
/** A filter whose volatility is this many times under the yardstick has missed a break. */
const MOST_SHORTFALL = 6;
/** A residual beyond this is no ordinary move, and the mean's response to it is a guess. */
const HUGE_RESIDUAL = 8;
/** The fitted mean counts as distorted by one move if its errors are this many times those of a constant. */
const MOST_MISS = 1.1;
/** So many equal values in a row are stale, and as many again are needed to recover from them. */
const STALE_RUN = 10;
/** The volatility after a stale run is judged by this many values before it. */
const BEFORE_STALE = 60;
/** In volatilities: where a value is capped, so that no single one decides a size. */
const STRAY = 4;
/** As a share of the series' usual move. */
const LEAST_VOLATILITY = 0.01;

/** The mean distance from `centre`, each capped at `most`, scaled to be a normal distribution's standard deviation. */
function usualSize(values: Float64Array, centre: number, most = Infinity): number {
  let sum = 0;
  for (let t = 0; t < values.length; t++) sum += Math.min(most, Math.abs(values[t] - centre));
  return (Math.sqrt(Math.PI / 2) * sum) / values.length;
}

/** The size of the fit's shocks over that of the values about their centre, with stray ones capped. */
function relativeMiss({ advance }: FilterFit, values: Float64Array, centre: number, most: number): number {
  const moments = { mean: centre, variance: 0 };
  let [fitted, plain] = [0, 0];
  for (let t = 0; t < values.length; t++) {
    const shock = values[t] - moments.mean;
    fitted += Math.min(most, Math.abs(shock));
    plain += Math.min(most, Math.abs(values[t] - centre));
    advance(moments, shock);
  }
  return fitted / plain;
}

/** The latest run of stale values, if the series has had no time to recover from it. */
function staleRun(values: Float64Array): { start: number; length: number } | undefined {
  for (let end = values.length, start = end - 1; end > values.length - STALE_RUN; end = start--) {
    while (start > 0 && values[start - 1] === values[end - 1]) start--;
    if (end - start >= STALE_RUN) return { start, length: end - start };
  }
  return undefined;
}

/** What is wrong with a volatility that has collapsed. */
function collapseOf(values: Float64Array, volatility: number, usual: number): string | undefined {
  const stale = staleRun(values);
  if (stale) {
    const before = values.subarray(Math.max(0, stale.start - BEFORE_STALE), stale.start);
    if (!(volatility > usualSize(before, values[stale.start]) / 2)) {
      return `on ${stale.length} equal values at or near the end. Check for stale prices or blank cells, and leave those rows out.`;
    }
  }
  if (volatility > LEAST_VOLATILITY * usual) return undefined;
  return `to under ${100 * LEAST_VOLATILITY}% of the series' usual move. Check for stale prices, or a change of unit.`;
}

/** The recent move that the volatility is far too small for, as a count of periods back from 1. */
function ignoredMove(values: Float64Array, centre: number, volatility: number): number | undefined {
  let [square, largest, age] = [0, 0, 0];
  for (let back = 1, weight = 1 - DECAY; back <= RECENT; back++, weight *= DECAY) {
    const term = weight * ((values[values.length - back] - centre) / volatility) ** 2;
    square += term;
    if (term > largest) [largest, age] = [term, back];
  }
  return square > MOST_SHORTFALL ** 2 ? age : undefined;
}

/**
 * Why a fit's forecast is not to be believed, if the values contradict it. One huge move can outweigh all the rest
 * in a likelihood: the best fit then takes it for a stray value, or bends the mean to foresee it.
 */
export function failureOf(fit: FilterFit, values: Float64Array, title: string): string | undefined {
  const { residuals, nextMean, nextVolatility } = fit;
  const count = values.length;
  const centre = mean(values);
  const usual = usualSize(values, centre);
  // A stray value inflates a fitted volatility and shrinks the residuals alike, so it is their product that counts.
  const residualSize = usualSize(residuals, 0, STRAY);
  const volatility = nextVolatility * residualSize;
  const failed = `The ${title} filter has failed:`;
  const remedy = 'Check that value. If it is right, use the method "ewma" or "blend".';

  const collapse = collapseOf(values, volatility, usual);
  if (collapse) return `${failed} its volatility has collapsed ${collapse}`;
  // The rest befalls only a filter whose parameters are estimated.
  if (!fit.forecastErrors) return undefined;
  if (Math.abs(residuals[count - 1]) > HUGE_RESIDUAL * residualSize && centre - nextMean > volatility) {
    return `${failed} it turns the last move, of ${amount(Math.abs(values[count - 1]))}, into a forecast gain. ${remedy}`;
  }
  if (relativeMiss(fit, values, centre, STRAY * usual) > MOST_MISS) {
    const largest = Math.max(maximum(values), -minimum(values));
    return `${failed} its mean is distorted by the largest move, of ${amount(largest)}, and fits the ordinary moves badly. ${remedy}`;
  }
  const age = ignoredMove(values, nextMean, volatility);
  if (age === undefined) return undefined;
  const when = age === 1 ? "in the last period" : `among the last ${age} periods`;
  return `${failed} its volatility ignores a move of ${amount(Math.abs(values[count - age]))} ${when}. ${remedy}`;
}
