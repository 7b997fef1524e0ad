import type { Gev } from "../distributions/gev";
import { depthDerivatives, tailDepth } from "../distributions/growth";
import { covarianceFrom, requireRegularShape } from "../numerics/covariance";

/** The covariance of (shape, log scale, location / scale) at a maximum-likelihood fit, from the observed information. */
export function gevCovariance({ shape, scale, location }: Gev, maxima: Float64Array): number[][] {
  requireRegularShape(shape);
  let [shapes, shapeScale, shapeLocation, scales, scaleLocation, locations] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < maxima.length; i++) {
    // Each value adds (1 + shape)·depth + e^(−depth) to the negative log-likelihood.
    const x = (maxima[i] - location) / scale;
    const intensity = Math.exp(-tailDepth(shape, x));
    const byDepth = 1 + shape - intensity;
    const steepness = 1 / (1 + shape * x);
    const [first, second] = depthDerivatives(shape, x);
    const mixed = steepness * (byDepth * x * steepness - intensity * first - 1);
    const plain = steepness * steepness * (intensity * x + byDepth);
    shapes += intensity * first * first + byDepth * second + 2 * first;
    shapeScale += x * mixed;
    shapeLocation += mixed;
    scales += x * plain;
    scaleLocation += plain;
    locations += steepness * steepness * (intensity - shape * byDepth);
  }
  return covarianceFrom([
    [shapes, shapeScale, shapeLocation],
    [shapeScale, scales, scaleLocation],
    [shapeLocation, scaleLocation, locations],
  ]);
}

export function gevStandardErrors(gev: Gev, maxima: Float64Array): Gev {
  const [shape, scale, location] = gevCovariance(gev, maxima).map((row, i) => Math.sqrt(row[i]));
  return { shape, scale: gev.scale * scale, location: gev.scale * location };
}
