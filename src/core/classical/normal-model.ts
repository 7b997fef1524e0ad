import { normalDensity, normalUpperQuantile } from "../distributions/normal";
import type { LossModel } from "../loss-model";
import { mean, standardDeviation } from "../numerics/summaries";
import { requireSpread } from "./sample";

/** The normal distribution with the sample's mean and standard deviation (divisor n − 1). */
export function fitNormal(losses: Float64Array): LossModel {
  requireSpread(losses, 2, "The normal distribution");
  return normalModel(mean(losses), standardDeviation(losses));
}

function normalModel(centre: number, deviation: number): LossModel {
  return {
    quantile: (p) => centre + deviation * normalUpperQuantile(p),
    shortfall: (p) => centre + deviation * (normalDensity(normalUpperQuantile(p)) / p),
    findings: () => [],
  };
}

export const STANDARD_NORMAL = normalModel(0, 1);
