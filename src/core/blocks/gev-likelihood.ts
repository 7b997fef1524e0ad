import { type BendCurve, leastDecay, LEFTMOST_BEND, shapeOf } from "../distributions/bend-curve";
import type { Gev } from "../distributions/gev";
import { HIGHEST_SHAPE, LOWEST_SHAPE, tailGrowth } from "../distributions/growth";
import { mean } from "../numerics/summaries";
import { Warp } from "../numerics/warp";

/**
 * The GEV log-likelihood per maximum, reduced to one dimension. The maxima are rescaled to [0, 1], so the unit
 * is gone, and warped to y, which is Gumbel: −log F = intensity · e^(−decay·y). The best intensity is
 * 1 / mean e^(−decay·y), and what remains is concave in the decay.
 */
export class GevCurve implements BendCurve {
  value = 0;
  slope = 0;
  curvature = 0;
  decay = 4;
  /** The logarithm of the best intensity, at the decay of the last `moveTo` or `valueAt`. */
  logIntensity = 0;
  readonly floor: number;
  /** While scanning for peaks, the decay is settled only until the slope is right to about 1%. */
  isRough = false;
  /** With a sixth of the maxima tied at the smallest, a spike there makes the likelihood unbounded. */
  readonly isUnbounded: boolean;
  private readonly warp = new Warp();
  private readonly warped: Float64Array;
  private readonly firsts: Float64Array;
  private readonly seconds: Float64Array;
  private readonly weights: Float64Array;
  private meanWarped = 0.5;
  private meanFirst = 0;
  private meanSecond = 0;

  /** Ascending, from 0 to 1. */
  constructor(private readonly rescaled: Float64Array) {
    const count = rescaled.length;
    const buffer = new Float64Array(4 * count);
    [this.warped, this.firsts, this.seconds, this.weights] = [0, 1, 2, 3].map((i) =>
      buffer.subarray(i * count, (i + 1) * count),
    );
    this.floor = -Math.log(1 - mean(rescaled)) - 1;
    this.isUnbounded = (1 + HIGHEST_SHAPE) * (rescaled.lastIndexOf(0) + 1) >= count;
  }

  moveTo(bend: number): void {
    const { warp, rescaled, warped, firsts, seconds } = this;
    warp.setBend(bend);
    for (let i = 0; i < rescaled.length; i++) {
      warp.apply(rescaled[i]);
      warped[i] = warp.value;
      firsts[i] = warp.first;
      seconds[i] = warp.second;
    }
    // The product of these two changes little from one bend to the next.
    const product = this.decay * this.meanWarped;
    this.meanWarped = mean(warped);
    this.meanFirst = mean(firsts);
    this.meanSecond = mean(seconds);
    // The best decay is at least 1 / mean y: the weighted mean of y in its equation is not negative.
    let low = Math.max(leastDecay(bend), 1 / this.meanWarped);
    let high = Infinity;
    let decay = Math.max(low, product / this.meanWarped);
    for (let step = this.settle(decay); step !== 0; step = this.settle(decay)) {
      if (step > 0) low = decay;
      else high = decay;
      const next = Math.max(low, decay + step);
      decay = next < high && (next > low || high === decay) ? next : (low + high) / 2;
    }
  }

  /** Newton's step in the decay. When it is small, or blocked by a bound, sets the curve's fields and returns 0. */
  private settle(decay: number): number {
    const { warp, warped, firsts, seconds, weights, meanWarped, meanFirst } = this;
    const { bend } = warp;
    const total = this.weigh(decay);
    let [y, yy, first, firstY, firstFirst, second] = [0, 0, 0, 0, 0, 0];
    for (let i = 0; i < warped.length; i++) {
      const weight = weights[i];
      y += weight * warped[i];
      yy += weight * warped[i] * warped[i];
      first += weight * firsts[i];
      firstY += weight * firsts[i] * warped[i];
      firstFirst += weight * firsts[i] * firsts[i];
      second += weight * seconds[i];
    }
    y /= total;
    first /= total;
    const variance = yy / total - y * y;
    const byDecay = 1 / decay - meanWarped + y;
    const byDecayTwice = -1 / (decay * decay) - variance;
    const isOnBound = decay === leastDecay(bend) && byDecay < 0;
    const step = isOnBound ? 0 : -byDecay / byDecayTwice;
    const byBend = warp.stretchFirst - meanWarped - (decay + bend) * meanFirst + decay * first;
    const byBoth = first - meanFirst - decay * (firstY / total - first * y);
    // The decay follows the bend at this rate: along the bound, or along its own maximum.
    const rate = isOnBound ? decay / bend : -byBoth / byDecayTwice;
    const slope = byBend + rate * byDecay;
    const mayBeRough = this.isRough && decay + 2 * step > leastDecay(bend);
    if ((step / decay) ** 2 > Math.max(1e-9, mayBeRough ? 0.02 * Math.abs(slope) : 0)) return step;

    const byBendTwice =
      warp.stretchSecond -
      2 * meanFirst -
      (decay + bend) * this.meanSecond +
      (decay * second) / total -
      decay * decay * (firstFirst / total - first * first);
    const logIntensity = Math.log(warped.length / total);
    this.decay = Math.max(leastDecay(bend), decay + step);
    this.logIntensity = logIntensity + step * (y - (step * variance) / 2);
    this.value = this.valueWith(decay, logIntensity) + (byDecay * step) / 2;
    this.slope = slope;
    this.curvature = byBendTwice + rate * (2 * byBoth + rate * byDecayTwice);
    return 0;
  }

  /** Sets each weight to e^(−decay·y), and returns their sum. */
  private weigh(decay: number): number {
    const { warped, weights } = this;
    let total = 0;
    for (let i = 0; i < warped.length; i++) total += weights[i] = Math.exp(-decay * warped[i]);
    return total;
  }

  valueAt(decay: number): number {
    this.logIntensity = Math.log(this.warped.length / this.weigh(decay));
    return this.valueWith(decay, this.logIntensity);
  }

  private valueWith(decay: number, logIntensity: number): number {
    return (
      Math.log(decay) + this.warp.stretch - (decay + this.warp.bend) * this.meanWarped + logIntensity - 1
    );
  }

  /** The law of the rescaled maxima at the current bend. */
  lawAt(decay: number, logIntensity: number): Gev {
    const { bend, stretch } = this.warp;
    const centre = logIntensity / decay;
    return {
      shape: shapeOf(bend, decay),
      scale: Math.exp(bend * centre - stretch) / decay,
      location: tailGrowth(bend, centre) * Math.exp(-stretch),
    };
  }

  stride(bend: number): number {
    return Math.min(4, 1 + Math.max(0, bend) / 3);
  }

  rulesOut(direction: 1 | -1, best: number): boolean {
    const { bend, ratio } = this.warp;
    const shape = shapeOf(bend, this.decay);
    if (direction > 0) return shape === HIGHEST_SHAPE && (this.slope < 0 || this.isUnbounded);
    if (bend >= 0) return false;
    // Closing the gap between the support's end and the largest value gains no more than this.
    const gain = ((1 + 1 / ratio) / shape) * Math.exp(this.floor + 1);
    return shape === LOWEST_SHAPE || bend < LEFTMOST_BEND || this.value + gain <= best;
  }
}
