import type { Gpd } from "../distributions/gpd";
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
} satisfies Record<string, GpdEstimator>;

export type GpdMethod = keyof typeof gpdEstimators;
