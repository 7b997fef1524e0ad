import type { Gpd } from "../distributions/gpd";
import { LOWEST_SHAPE } from "../distributions/shape";
import { PeakFinder } from "../distributions/peaks";
import { maximum } from "../numerics/summaries";
import { GpdCurve } from "./gpd-likelihood";

/** Fits the GPD by maximum likelihood. Keep one for a loop of fits: it reuses its buffer. */
export class GpdFitter {
  private buffer = new Float64Array(0);
  readonly curve = new GpdCurve(this.buffer);
  readonly peaks = new PeakFinder(this.curve);

  /** The highest maximum with shape from −1 to 5, for positive excesses in any order and any unit. */
  fit(excesses: Float64Array): Gpd {
    const { curve, peaks } = this;
    const count = excesses.length;
    if (this.buffer.length < count) this.buffer = new Float64Array(count);
    if (curve.rescaled.length !== count) curve.rescaled = this.buffer.subarray(0, count);
    const largest = maximum(excesses);
    const rescaled = curve.rescaled;
    for (let i = 0; i < count; i++) rescaled[i] = excesses[i] / largest;

    peaks.search(0.5);
    if (Number.isNaN(peaks.at)) return { shape: LOWEST_SHAPE, scale: largest };
    curve.moveTo(peaks.at);
    return { shape: curve.shape, scale: curve.scale * largest };
  }
}

export function fitGpd(excesses: Float64Array): Gpd {
  return new GpdFitter().fit(excesses);
}
