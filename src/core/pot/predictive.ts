import { gpdUpperQuantile } from "../distributions/gpd";
import { brief, Refusal } from "../errors";
import { type Finding, findingsFrom } from "../findings";
import { interpolate } from "../numerics/interpolant";
import type { Tail } from "../threshold/tail";
import { fitTail } from "./model";
import { FINE, GpdPosterior, LEAST_USUAL_SURVIVAL, SHAPE_PRIOR, SMALLEST_P, USUAL } from "./posterior";
import { TailModel } from "./tail-model";

/**
 * The distribution of the next loss, averaged over the uncertain rate, shape and scale of the tail. Its `gpd` is the
 * maximum-likelihood fit, which says where the data point without the prior. Data that contradict that fit
 * are no GPD, and are refused here too.
 */
export class PredictiveModel extends TailModel {
  private usual?: GpdPosterior;
  private fine?: GpdPosterior;
  /** ES is nearly always asked for right after the VaR that it starts from. */
  private last = { survival: NaN, excess: NaN };

  constructor(tail: Tail) {
    super(tail, fitTail(tail).gpd, (tail.excesses.length + 1) / (tail.observations + 1));
  }

  isInside(p: number): boolean {
    return p >= this.rate;
  }

  private posteriorFor(survival: number): GpdPosterior {
    const { excesses } = this.tail;
    if (survival >= LEAST_USUAL_SURVIVAL) return (this.usual ??= new GpdPosterior(excesses, USUAL));
    if (survival * this.rate > 0.999 * SMALLEST_P) return (this.fine ??= new GpdPosterior(excesses, FINE));
    throw new Refusal(
      `p is ${brief(survival * this.rate)}, and the method "predictive" is computed down to ${SMALLEST_P}. Give a larger p.`,
    );
  }

  protected excessQuantile(survival: number): number {
    if (survival >= 1) return 0;
    if (survival === this.last.survival) return this.last.excess;
    const found = this.posteriorFor(survival).quantile(survival, gpdUpperQuantile(this.gpd, survival));
    // The two grids differ by a little, which must not make VaR fall where one takes over from the other.
    const isAtSeam = survival < LEAST_USUAL_SURVIVAL && survival > LEAST_USUAL_SURVIVAL / 2;
    const excess = isAtSeam ? Math.max(found, this.excessQuantile(LEAST_USUAL_SURVIVAL)) : found;
    this.last = { survival, excess };
    return excess;
  }

  protected excessMean(survival: number): number {
    const excess = this.excessQuantile(survival);
    return excess + this.posteriorFor(survival).meanPayoff(excess) / survival;
  }

  fastQuantile(): (p: number) => number {
    const logExcess = interpolate(
      (x) => Math.log(this.excessQuantile(Math.exp(-Math.exp(x)))),
      -12,
      2.7,
      128,
    );
    return (p) =>
      this.isInside(p)
        ? this.quantile(p)
        : this.tail.threshold + Math.exp(logExcess(Math.log(Math.log(this.rate / p))));
  }

  override findings(): Finding[] {
    const { shape } = this.gpd;
    const ruledOut =
      shape >= SHAPE_PRIOR.highest &&
      `The data point to a shape of ${brief(shape)}, but the method "predictive" rules out shapes of 1 or more. If the tail is that heavy, this VaR is too low and ES does not exist. Compare with the method "mle", and check for stray values.`;
    return [...findingsFrom({ shape: ruledOut }), ...super.findings()];
  }
}
