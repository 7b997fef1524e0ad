import type { BendCurve } from "../distributions/bend-curve";
import { HIGHEST_SHAPE, LOWEST_SHAPE } from "../distributions/growth";
import { NEARLY_STRAIGHT, Warp } from "../numerics/warp";

/**
 * The GPD log-likelihood per excess, reduced to one dimension (Davison 1984, Grimshaw 1993).
 * Excesses are divided by the largest, so the unit is gone. With ratio = shape / scale = e^bend − 1 held fixed,
 * the best shape is the mean of log(1 + ratio·z), or the nearer bound when that mean is out of bounds.
 */
export class GpdCurve implements BendCurve {
  value = 0;
  slope = 0;
  curvature = 0;
  shape = 0;
  /** In units of the largest excess. */
  scale = 1;
  decay = 1;
  /** The uniform law up to the largest excess. */
  readonly floor = 0;
  readonly warp = new Warp();
  private meanShare = 0;

  /** Excesses in (0, 1], the largest being 1. */
  constructor(public rescaled: Float64Array) {}

  moveTo(bend: number): void {
    const warp = this.warp;
    warp.setBend(bend);
    if (Math.abs(bend) < NEARLY_STRAIGHT) this.averageBySeries();
    else this.averageByProducts(bend);
    const { value: y, first, second, ratio } = warp;
    const logarithm = bend * y;
    const share = (this.meanShare = y + bend * first);
    const shareRate = 2 * first + bend * second;
    const shape = (this.shape = Math.min(HIGHEST_SHAPE, Math.max(LOWEST_SHAPE, logarithm)));
    if (shape === logarithm) {
      this.decay = 1 / y;
      this.scale = bend === 0 ? y : logarithm / ratio;
      this.value = -Math.log(this.scale) - logarithm - 1;
      this.slope = warp.stretchFirst - first / y - share;
      this.curvature = warp.stretchSecond - second / y + (first / y) ** 2 - shareRate;
    } else {
      this.decay = bend / shape;
      this.scale = shape / ratio;
      this.value = -Math.log(this.scale) - (1 + 1 / shape) * logarithm;
      this.slope = 1 + 1 / ratio - (1 + 1 / shape) * share;
      this.curvature = -(1 + 1 / ratio) / ratio - (1 + 1 / shape) * shareRate;
    }
  }

  valueAt(decay: number): number {
    const { stretch, bend, value: y } = this.warp;
    return Math.log(decay) + stretch - (decay + bend) * y;
  }

  stride(): number {
    return 1;
  }

  rulesOut(direction: 1 | -1, best: number): boolean {
    const ratio = this.warp.ratio;
    if (direction > 0) {
      // The slope has the sign of (1 + shape)·w − 1, where w, the mean of 1 / (1 + ratio·z), only falls.
      return (1 + HIGHEST_SHAPE) * (1 - (this.meanShare * ratio) / (1 + ratio)) < 1;
    }
    // Left of zero the value is log(−ratio), which is negative, plus a term that only falls leftward.
    return ratio < 0 && (this.shape === LOWEST_SHAPE || this.value - Math.log(-ratio) <= best + 1e-13);
  }

  /** One logarithm of a running product stands for hundreds of logarithms of its factors. */
  private averageByProducts(bend: number): void {
    const z = this.rescaled;
    const count = z.length;
    const ratio = this.warp.ratio;
    const growth = 1 + ratio;
    const pairsBeforeOverflow = Math.max(2, Math.min(count, 350 / Math.abs(bend))) | 0;
    // Values go in pairs, which share a division. An odd one out goes first.
    let product = count % 2 === 0 ? 1 : 1 + ratio * z[0];
    let shares = count % 2 === 0 ? 0 : z[0] / product;
    let squares = shares * shares;
    let logarithms = 0;
    for (let i = count % 2; i < count; product = 1) {
      for (const end = Math.min(count, i + 2 * pairsBeforeOverflow - 2); i < end; i += 2) {
        const one = z[i];
        const other = z[i + 1];
        const oneFactor = 1 + ratio * one;
        const otherFactor = 1 + ratio * other;
        const both = oneFactor * otherFactor;
        const inverse = 1 / both;
        const oneShare = one * otherFactor * inverse;
        const otherShare = other * oneFactor * inverse;
        product *= both;
        shares += oneShare + otherShare;
        squares += oneShare * oneShare + otherShare * otherShare;
      }
      logarithms += Math.log(product);
    }
    shares *= growth;
    this.warp.fromLogarithm(logarithms / count, shares / count, (shares - squares * growth * growth) / count);
  }

  private averageBySeries(): void {
    const { rescaled, warp } = this;
    let values = 0;
    let firsts = 0;
    let seconds = 0;
    for (let i = 0; i < rescaled.length; i++) {
      warp.apply(rescaled[i]);
      values += warp.value;
      firsts += warp.first;
      seconds += warp.second;
    }
    warp.value = values / rescaled.length;
    warp.first = firsts / rescaled.length;
    warp.second = seconds / rescaled.length;
  }
}
