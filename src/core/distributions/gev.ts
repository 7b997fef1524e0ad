import { requireFiniteMean } from "./gpd";
import { depthDensity, tailDepth, tailGrowth } from "./growth";

/** The generalised extreme-value law. A positive shape is a heavy tail (Fréchet). */
export interface Gev {
  shape: number;
  scale: number;
  location: number;
}

/** −log F(x) is e^(−depth). */
function depthOf({ shape, scale, location }: Gev, x: number): number {
  return tailDepth(shape, (x - location) / scale);
}

export function gevCumulative(gev: Gev, x: number): number {
  return Math.exp(-Math.exp(-depthOf(gev, x)));
}

export function gevSurvival(gev: Gev, x: number): number {
  return -Math.expm1(-Math.exp(-depthOf(gev, x)));
}

function isOutside({ shape, scale, location }: Gev, x: number): boolean {
  return shape * ((x - location) / scale) < -1;
}

export function gevDensity(gev: Gev, x: number): number {
  const cumulative = gevCumulative(gev, x);
  if (cumulative === 0 || isOutside(gev, x)) return 0;
  return (cumulative * depthDensity(gev.shape, depthOf(gev, x))) / gev.scale;
}

export function gevQuantile({ shape, scale, location }: Gev, probability: number): number {
  return location + scale * tailGrowth(shape, -Math.log(-Math.log(probability)));
}

/** The value that is passed with probability `survival`: the return level of 1 / `survival` blocks. */
export function gevUpperQuantile({ shape, scale, location }: Gev, survival: number): number {
  return location + scale * tailGrowth(shape, -Math.log(-Math.log1p(-survival)));
}

/**
 * The mean beyond `gevUpperQuantile`, for `survival` up to one half. It is the incomplete gamma function's
 * series with the quantile taken out, which leaves nothing to cancel at shape 0.
 */
export function gevUpperMean(gev: Gev, survival: number): number {
  requireFiniteMean(gev.shape);
  const intensity = -Math.log1p(-survival);
  let sum = 0;
  for (let order = 1, term = intensity; order < 25; order++, term *= -intensity / order) {
    sum += term / (order - gev.shape);
  }
  return gevUpperQuantile(gev, survival) + gev.scale * intensity ** -gev.shape * (sum / survival);
}

/** −Infinity when a value lies outside the support. */
export function gevLogLikelihood(gev: Gev, values: Float64Array): number {
  let sum = -values.length * Math.log(gev.scale);
  for (const value of values) {
    const depth = depthOf(gev, value);
    if (isOutside(gev, value) || depth === -Infinity) return -Infinity;
    sum -= Math.exp(-depth) + (gev.shape === -1 ? 0 : (1 + gev.shape) * depth);
  }
  return sum;
}
