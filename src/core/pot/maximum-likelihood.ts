import type { Gpd } from "../distributions/gpd";
import { LOWEST_SHAPE } from "../distributions/shape";
import { highestPeak, type Peak } from "../distributions/peaks";
import { maximum } from "../numerics/summaries";
import { GpdCurve } from "./gpd-likelihood";

/**
 * The highest maximum with shape from −1 to 5, for positive excesses in any order and any unit. A `curve` that is given
 * must have their length, and its data are overwritten.
 */
export function gpdOptimum(
  excesses: Float64Array,
  curve = new GpdCurve(excesses.length),
): { gpd: Gpd; curve: GpdCurve; peak: Peak } {
  const { rescaled } = curve;
  const largest = maximum(excesses);
  for (let i = 0; i < excesses.length; i++) rescaled[i] = excesses[i] / largest;
  const peak = highestPeak(curve, 0.5);
  if (peak.isOnBoundary) return { gpd: { shape: LOWEST_SHAPE, scale: largest }, curve, peak };
  return { gpd: { shape: curve.shape, scale: curve.scale * largest }, curve, peak };
}

/** A bootstrap makes thousands of fits of one length, and fresh memory for each would slow them. */
let lastCurve = new GpdCurve(0);

export function fitGpd(excesses: Float64Array): Gpd {
  if (lastCurve.rescaled.length !== excesses.length) lastCurve = new GpdCurve(excesses.length);
  return gpdOptimum(excesses, lastCurve).gpd;
}
