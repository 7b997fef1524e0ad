import { EmpiricalModel } from "../distributions/empirical";
import type { Method } from "../method";

/** The methods that model the whole distribution, and so take no threshold. */
export const classicalMethods = {
  historical: {
    description: "The sample's own quantiles",
    usesThreshold: false,
    fit: (losses) => new EmpiricalModel(losses),
    cost: (losses) => 1e-5 * losses.length,
  },
} satisfies Record<string, Method>;
