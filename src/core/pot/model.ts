import { EmpiricalModel } from "../distributions/empirical";
import {
  type Gpd,
  gpdSurvival,
  gpdUpperMean,
  gpdUpperQuantile,
  requireFiniteMean,
} from "../distributions/gpd";
import { shapeFindings } from "../distributions/shape";
import { brief, Refusal } from "../errors";
import { type Finding, findingsFrom } from "../findings";
import type { LossModel } from "../loss-model";
import { maximum, wholePart } from "../numerics/summaries";
import { selectTail, type ThresholdRule } from "../threshold/rules";
import { exceedanceLevel, requireFittable, type Tail } from "../threshold/tail";
import { estimatorWarning, gpdEstimators, type GpdMethod } from "./estimators";

const FEW_EXCEEDANCES = 25;

/** Peaks over threshold: a GPD above the threshold, and the empirical distribution up to it. */
export class PotModel implements LossModel {
  private empirical?: EmpiricalModel;
  /** exceedances / observations */
  readonly rate: number;

  constructor(
    readonly tail: Tail,
    readonly gpd: Gpd,
    readonly method: GpdMethod,
  ) {
    this.rate = tail.excesses.length / tail.observations;
  }

  get body(): EmpiricalModel {
    return (this.empirical ??= new EmpiricalModel(this.tail.losses));
  }

  /** Whether `p` is at or above the exceedance rate, where the data answer and not the GPD. */
  isInside(p: number): boolean {
    return wholePart(this.tail.observations, p) >= this.tail.excesses.length;
  }

  quantile(p: number): number {
    if (this.isInside(p)) return Math.min(this.body.quantile(p), this.tail.threshold);
    return this.tail.threshold + gpdUpperQuantile(this.gpd, p / this.rate);
  }

  shortfall(p: number): number {
    requireFiniteMean(this.gpd.shape);
    const { threshold, excesses } = this.tail;
    if (!this.isInside(p)) return threshold + gpdUpperMean(this.gpd, p / this.rate);
    return (this.rate * (threshold + gpdUpperMean(this.gpd, 1)) + this.body.integral(excesses.length, p)) / p;
  }

  /** P(X > loss). */
  survival(loss: number): number {
    const { threshold } = this.tail;
    return loss < threshold ? this.body.survival(loss) : this.rate * gpdSurvival(this.gpd, loss - threshold);
  }

  /** How the likelihood's fit contradicts its own data, if it does: it all but rules out so small a largest loss. */
  contradiction(): string | undefined {
    const { threshold, excesses } = this.tail;
    if (this.method !== "mle") return undefined;
    const [count, largest] = [excesses.length, maximum(excesses)];
    const expected = gpdUpperQuantile(this.gpd, Math.LN2 / count);
    if (expected < 3 * largest || (1 - gpdSurvival(this.gpd, largest)) ** count > 0.001) return undefined;
    return `The fit contradicts its data: it expects a largest loss near ${brief(threshold + expected)}, and the largest is ${brief(threshold + largest)}. Check for rounded prices, ties or a cap, or raise the threshold.`;
  }

  findings(): Finding[] {
    const { threshold, excesses } = this.tail;
    const { shape, scale } = this.gpd;
    const largest = maximum(excesses);
    const own = findingsFrom({
      shape: estimatorWarning(this.method, shape),
      support:
        shape < 0 &&
        exceedanceLevel(-scale / shape, Infinity) < largest &&
        `The fit ends at ${brief(threshold - scale / shape)}, below the observed loss ${brief(threshold + largest)}. Use the method "mle".`,
      exceedances:
        excesses.length < FEW_EXCEEDANCES &&
        `Only ${excesses.length} exceedances: the fit is very uncertain. Lower the threshold or give more data.`,
    });
    return shapeFindings(shape, this.method === "mle").concat(own);
  }
}

/** The fit, however poor: for a result that can say so. */
export function estimateTail(tail: Tail, method: GpdMethod = "mle"): PotModel {
  return new PotModel(tail, gpdEstimators[method].estimate(requireFittable(tail)), method);
}

/** A fit whose figures can be quoted. */
export function fitTail(tail: Tail, method: GpdMethod = "mle"): PotModel {
  const model = estimateTail(tail, method);
  const contradiction = model.contradiction();
  if (contradiction) throw new Refusal(contradiction);
  return model;
}

export function fitPot(losses: Float64Array, rule: ThresholdRule, method: GpdMethod = "mle"): PotModel {
  return fitTail(selectTail(losses, rule), method);
}
