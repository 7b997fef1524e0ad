import type { Gpd } from "../distributions/gpd";
import { LOWEST_SHAPE } from "../distributions/shape";
import { highestPeak, type Peak } from "../distributions/peaks";
import { maximum } from "../numerics/summaries";
import { GpdCurve } from "./gpd-likelihood";

/**
 * The highest maximum with shape from −1 to 5, for positive excesses in any order and any unit. The curve keeps its
 * data in `rescaled`.
 */
export function gpdOptimum(
  excesses: Float64Array,
  rescaled: Float64Array = new Float64Array(excesses.length),
): { gpd: Gpd; curve: GpdCurve; peak: Peak } {
  const largest = maximum(excesses);
  for (let i = 0; i < excesses.length; i++) rescaled[i] = excesses[i] / largest;
  const curve = new GpdCurve(rescaled);
  const peak = highestPeak(curve, 0.5);
  const { shape, scale } = peak.isOnBoundary ? { shape: LOWEST_SHAPE, scale: 1 } : curve;
  return { gpd: { shape, scale: scale * largest }, curve, peak };
}

/** A bootstrap makes thousands of fits, and fresh memory for each would slow those of a small tail. */
const scratch = new Float64Array(16_384);

export function fitGpd(excesses: Float64Array): Gpd {
  const { length } = excesses;
  return gpdOptimum(excesses, length <= scratch.length ? scratch.subarray(0, length) : undefined).gpd;
}
