import type { Gev } from "../distributions/gev";
import { LOWEST_SHAPE } from "../distributions/shape";
import { Refusal } from "../errors";
import { highestPeak, type Peak } from "../distributions/peaks";
import { maximum, mean } from "../numerics/summaries";
import { GevCurve } from "./gev-likelihood";
import { gevByMoments } from "./l-moments";

const FEWEST_MAXIMA = 10;

/** The likelihood only rises, toward a spike on the smallest of the maxima. */
export class TiedMaxima extends Refusal {}

function tooManyTies(): Refusal {
  return new TiedMaxima(
    "Too many of the maxima are tied for a GEV to fit them. Use longer blocks, or unrounded data.",
  );
}

/** Maxima sorted and mapped onto [0, 1], so that neither their order nor their unit can move a fit. */
class RescaledMaxima {
  readonly values: Float64Array;
  private readonly smallest: number;
  private readonly range: number;

  constructor(maxima: Float64Array) {
    const values = (this.values = maxima.slice().sort());
    this.smallest = values[0];
    this.range = values[values.length - 1] - values[0];
    if (this.range === 0)
      throw new TiedMaxima("All the maxima are equal, so there is nothing to fit. Check the range.");
    if (this.range === Infinity)
      throw new Refusal("The maxima are too large to fit. Check for stray values.");
    for (let i = 0; i < values.length; i++) values[i] = (values[i] - this.smallest) / this.range;
  }

  /** A distribution of the rescaled values, in the data's unit. */
  restore({ shape, scale, location }: Gev): Gev {
    return { shape, scale: scale * this.range, location: this.smallest + location * this.range };
  }
}

export interface GevOptimum {
  gev: Gev;
  rescaled: RescaledMaxima;
  curve: GevCurve;
  peak: Peak;
}

function startingLog1pTheta(values: Float64Array): number {
  const { shape, scale, location } = gevByMoments(values) ?? { shape: 0, scale: 1, location: 0 };
  const log1pTheta = Math.log1p(shape / (scale - shape * location));
  return Math.abs(log1pTheta) < 20 ? log1pTheta : Math.sign(shape);
}

/** The highest maximum with shape from −1 to 5: every peak of the curve is climbed and compared with the bound. */
export function gevOptimum(maxima: Float64Array): GevOptimum {
  const rescaled = new RescaledMaxima(maxima);
  const curve = new GevCurve(rescaled.values);
  const peak = highestPeak(curve, startingLog1pTheta(rescaled.values));
  if (peak.isOnBoundary) {
    // Beside a spike that rises without end, the lower bound counts only if the curve falls away from it.
    if (curve.isUnbounded) curve.moveTo(0);
    if (curve.isUnbounded && curve.value > curve.boundaryValue) throw tooManyTies();
    // The support ends at the largest value. Subtracting in the data's unit keeps that exact.
    const { location } = rescaled.restore({ shape: LOWEST_SHAPE, scale: 1, location: mean(rescaled.values) });
    const gev = { shape: LOWEST_SHAPE, scale: maximum(maxima) - location, location };
    return { gev, rescaled, curve, peak };
  }
  const gev = rescaled.restore(curve.lawAt(curve.inverseScale, curve.logIntensity));
  return { gev, rescaled, curve, peak };
}

/** The ways to fit a GEV, by the name that the `method` argument takes. The first is the default. */
export const gevEstimators = {
  mle: { description: "Maximum likelihood", estimate: (maxima: Float64Array): Gev => gevOptimum(maxima).gev },
  pwm: {
    description: "Probability-weighted moments (L-moments)",
    estimate(maxima: Float64Array): Gev {
      const rescaled = new RescaledMaxima(maxima);
      const gev = gevByMoments(rescaled.values);
      if (!gev) throw tooManyTies();
      return rescaled.restore(gev);
    },
  },
};

export type GevMethod = keyof typeof gevEstimators;

export function requireEnoughMaxima(maxima: Float64Array): Float64Array {
  if (maxima.length >= FEWEST_MAXIMA) return maxima;
  throw new Refusal(
    `A GEV fit needs ${FEWEST_MAXIMA} maxima and has ${maxima.length}. Use shorter blocks, or give more data.`,
  );
}

export function fitGev(maxima: Float64Array, method: GevMethod = "mle"): Gev {
  return gevEstimators[method].estimate(requireEnoughMaxima(maxima));
}
