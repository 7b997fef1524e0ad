import type { Gpd } from "../distributions/gpd";
import { brief } from "../errors";
import { type Cap, declaredCap } from "./cap";
import { fitCensored } from "./censored";
import { fitByHill, fitByMoments, fitByWeightedMoments } from "./closed-forms";
import { fitByElementalPercentiles } from "./elemental-percentiles";
import { fitGpd } from "./maximum-likelihood";
import type { Tail } from "../threshold/tail";

interface GpdEstimator {
  title: string;
  description: string;
  /** The work for each exceedance. */
  passes: number;
  /** An estimator that allows for a cap finds it first. Where there is none, its fit is that of "mle". */
  capOf?(tail: Tail): Cap | undefined;
  estimate(tail: Tail, cap?: Cap): Gpd;
  /** The shape that the estimator can never reach, however heavy the tail. */
  ceiling?: number;
}

const table = {
  mle: {
    title: "EVT, likelihood",
    passes: 10,
    description: "GPD tail by maximum likelihood",
    estimate: ({ excesses }) => fitGpd(excesses),
  },
  pwm: {
    title: "EVT, PWM",
    passes: 10,
    description: "GPD tail by probability-weighted moments",
    estimate: ({ excesses }) => fitByWeightedMoments(excesses),
    ceiling: 1,
  },
  mom: {
    title: "EVT, moments",
    passes: 1,
    description: "GPD tail by the mean and variance of the excesses",
    estimate: ({ excesses }) => fitByMoments(excesses),
    ceiling: 0.5,
  },
  epm: {
    title: "EVT, percentiles",
    passes: 10_000,
    description: "GPD tail by elemental percentiles",
    estimate: ({ excesses }) => fitByElementalPercentiles(excesses),
  },
  hill: {
    title: "EVT, Hill",
    passes: 10,
    description: "Pareto tail with Hill's shape",
    estimate: fitByHill,
  },
  censored: {
    title: "EVT, censored",
    passes: 300,
    description:
      "GPD tail by maximum likelihood, where losses at a cap are known only to be at least that large",
    capOf: declaredCap,
    estimate: (tail, cap) => (cap ? fitCensored(tail, cap) : fitGpd(tail.excesses)),
  },
} satisfies Record<string, GpdEstimator>;

export type GpdMethod = keyof typeof table;

/** The ways to fit a GPD, by the name that the `method` argument takes. The first is the default. */
export const gpdEstimators: Record<GpdMethod, GpdEstimator> = table;

/** From half its ceiling on, a moment estimator has no finite variance and understates the shape. */
export function estimatorWarning(method: GpdMethod, shape: number): string | false {
  const { ceiling = Infinity } = gpdEstimators[method];
  if (shape <= ceiling / 2) return false;
  return `The method "${method}" understates shapes above ${brief(ceiling / 2)} and never reaches ${brief(ceiling)}. Compare with "mle".`;
}
