import type { Gpd } from "../distributions/gpd";
import { fitByHill, fitByMoments, fitByWeightedMoments } from "./closed-forms";
import { fitByElementalPercentiles, MOST_RANKS } from "./elemental-percentiles";
import { fitGpd } from "./maximum-likelihood";
import type { Tail } from "./tail";

export interface GpdEstimator {
  description: string;
  estimate(tail: Tail): Gpd;
  /** Rough milliseconds for `estimate`. */
  cost(exceedances: number): number;
}

/** The ways to fit a GPD, by the name that the `method` argument takes. The first is the default. */
export const gpdEstimators = {
  mle: {
    description: "GPD tail by maximum likelihood",
    estimate: ({ excesses }) => fitGpd(excesses),
    cost: (exceedances) => 0.003 + 3e-5 * exceedances,
  },
  pwm: {
    description: "GPD tail by probability-weighted moments",
    estimate: ({ excesses }) => fitByWeightedMoments(excesses),
    cost: (exceedances) => 0.002 + 8e-5 * exceedances,
  },
  mom: {
    description: "GPD tail by the mean and variance of the excesses",
    estimate: ({ excesses }) => fitByMoments(excesses),
    cost: (exceedances) => 0.001 + 1e-5 * exceedances,
  },
  epm: {
    description: "GPD tail by elemental percentiles",
    estimate: ({ excesses }) => fitByElementalPercentiles(excesses),
    cost: (exceedances) => 8e-5 * exceedances + 2e-4 * Math.min(exceedances, MOST_RANKS) ** 2,
  },
  hill: {
    description: "Pareto tail with Hill's shape",
    estimate: fitByHill,
    cost: (exceedances) => 0.001 + 2e-5 * exceedances,
  },
} satisfies Record<string, GpdEstimator>;

export type GpdMethod = keyof typeof gpdEstimators;
