import { amount } from "../amounts";
import { type Gev, gevLogLikelihood } from "../distributions/gev";
import { HIGHEST_SHAPE, shapeFindings } from "../distributions/shape";
import { counted } from "../errors";
import { type Finding, findingsFrom } from "../findings";
import { countAbove, mean, minimum } from "../numerics/summaries";
import type { GevMethod } from "./fit";

const FEW_MAXIMA = 20;
/** A 0 stands apart from the other maxima if none of them is under their mean divided by this. */
const CLEAR_OF_ZERO = 10;

function negativeShare(maxima: Float64Array): number {
  return (maxima.length - countAbove(maxima, -Number.MIN_VALUE)) / maxima.length;
}

/** Nearly all are negative: the sign was not changed. */
export function areWorstReturns(maxima: Float64Array): boolean {
  return negativeShare(maxima) > 0.9;
}

/** What a user should know about a GEV fit. */
export function gevFindings(gev: Gev, maxima: Float64Array, method: GevMethod = "mle"): Finding[] {
  const count = maxima.length;
  const negative = negativeShare(maxima);
  const ties = count - countAbove(maxima, minimum(maxima));
  const zeros = minimum(maxima) === 0 ? ties : 0;
  const own = findingsFrom({
    zeros:
      zeros > 0 &&
      zeros === count - countAbove(maxima, mean(maxima) / CLEAR_OF_ZERO) &&
      `The maxima hold ${counted(zeros, "zero")}, far below the others. If a 0 stands for a block without data, leave it out or put #N/A in its place.`,
    data: areWorstReturns(maxima)
      ? "Nearly all the values are negative. If they are worst returns, change their sign: maxima are loss sizes."
      : negative > 0.3 &&
        `${Math.round(100 * negative)}% of the values are negative: they look like raw returns. Use EVT.BLOCKMAX first.`,
    ties:
      method === "mle" &&
      (1 + HIGHEST_SHAPE) * ties >= count &&
      `${ties} maxima tie for the smallest, so the likelihood has no upper bound and this is its highest proper peak. Use longer blocks, or unrounded data.`,
    support:
      method !== "mle" &&
      gevLogLikelihood(gev, maxima) === -Infinity &&
      `The fit ends at ${amount(gev.location - gev.scale / gev.shape)} and leaves out observed maxima. Use the method "mle".`,
    blocks:
      count < FEW_MAXIMA &&
      `Only ${count} maxima: the fit is very uncertain. Use shorter blocks, or give more data.`,
  });
  return shapeFindings(gev.shape, method === "mle").concat(own);
}
