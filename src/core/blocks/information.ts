import type { Gev } from "../distributions/gev";
import { requireRegularShape } from "../distributions/shape";
import { covarianceFrom } from "../numerics/covariance";
import { logDensity } from "../trend/likelihood";

/** The covariance of (shape, log scale, location / scale) at a maximum-likelihood fit, from the observed information. */
export function gevCovariance({ shape, scale, location }: Gev, maxima: Float64Array): number[][] {
  requireRegularShape(shape);
  const [first, second, sums] = [3, 9, 9].map((length) => new Array<number>(length).fill(0));
  for (let i = 0; i < maxima.length; i++) {
    logDensity("gev", shape, (maxima[i] - location) / scale, 1, first, second);
    for (let entry = 0; entry < 9; entry++) sums[entry] -= second[entry];
  }
  // Only the lower triangle of the second derivatives is filled.
  return covarianceFrom(
    [0, 1, 2].map((i) => [0, 1, 2].map((j) => sums[3 * Math.max(i, j) + Math.min(i, j)])),
  );
}

export function gevStandardErrors(gev: Gev, maxima: Float64Array): Gev {
  const [shape, scale, location] = gevCovariance(gev, maxima).map((row, i) => Math.sqrt(row[i]));
  return { shape, scale: gev.scale * scale, location: gev.scale * location };
}
