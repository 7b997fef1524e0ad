import { type Gev, gevLogLikelihood } from "../distributions/gev";
import { HIGHEST_SHAPE, shapeFindings } from "../distributions/shape";
import { brief } from "../errors";
import type { Finding, Topic } from "../findings";
import { countAbove, minimum } from "../numerics/summaries";
import type { GevMethod } from "./fit";

const FEW_MAXIMA = 20;

/** Nearly all are negative: the sign was not changed. */
export function areWorstReturns(maxima: Float64Array): boolean {
  return maxima.filter((value) => value < 0).length > 0.9 * maxima.length;
}

/** What a user should know about a GEV fit. */
export function gevFindings(gev: Gev, maxima: Float64Array, method: GevMethod = "mle"): Finding[] {
  const findings = shapeFindings(gev.shape, method === "mle");
  const warn = (topic: Topic, message: string): number => findings.push({ topic, message });
  const count = maxima.length;
  const negative = maxima.reduce((sum, value) => sum + Number(value < 0), 0) / count;
  if (areWorstReturns(maxima)) {
    warn(
      "data",
      "Nearly all the values are negative. If they are worst returns, change their sign: maxima are loss sizes.",
    );
  } else if (negative > 0.3) {
    warn(
      "data",
      `${Math.round(100 * negative)}% of the values are negative: they look like raw returns. Use EVT.BLOCKMAX first.`,
    );
  }
  const ties = count - countAbove(maxima, minimum(maxima));
  if (method === "mle" && (1 + HIGHEST_SHAPE) * ties >= count) {
    warn(
      "ties",
      `${ties} maxima tie for the smallest, so the likelihood has no upper bound and this is its highest proper peak. Use longer blocks, or unrounded data.`,
    );
  }
  if (method !== "mle" && gevLogLikelihood(gev, maxima) === -Infinity) {
    warn(
      "support",
      `The fit ends at ${brief(gev.location - gev.scale / gev.shape)} and leaves out observed maxima. Use the method "mle".`,
    );
  }
  if (count < FEW_MAXIMA)
    warn("blocks", `Only ${count} maxima: the fit is very uncertain. Use shorter blocks, or give more data.`);
  return findings;
}
