import type { Gev } from "../distributions/gev";
import { depthDerivatives, tailDepth } from "../distributions/growth";
import { covarianceFrom, requireRegularShape } from "../numerics/covariance";

/** The covariance of (shape, log scale, location / scale) at a maximum-likelihood fit, from the observed information. */
export function gevCovariance({ shape, scale, location }: Gev, maxima: Float64Array): number[][] {
  requireRegularShape(shape);
  const information = [0, 1, 2].map(() => [0, 0, 0]);
  for (const value of maxima) {
    // Each value adds (1 + shape)·depth + e^(−depth) to the negative log-likelihood.
    const x = (value - location) / scale;
    const intensity = Math.exp(-tailDepth(shape, x));
    const w = 1 / (1 + shape * x);
    const [byShape, byShapeTwice] = depthDerivatives(shape, x);
    const first = [byShape, -x * w, -w];
    const second = [
      [byShapeTwice, x * x * w * w, x * w * w],
      [x * x * w * w, x * w * w, w * w],
      [x * w * w, w * w, -shape * w * w],
    ];
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        const throughShape = (i === 0 ? first[j] : 0) + (j === 0 ? first[i] : 0);
        information[i][j] +=
          intensity * (first[i] * first[j]) + (1 + shape - intensity) * second[i][j] + throughShape;
      }
    }
  }
  return covarianceFrom(information);
}

export function gevStandardErrors(gev: Gev, maxima: Float64Array): Gev {
  const [shape, scale, location] = gevCovariance(gev, maxima).map((row, i) => Math.sqrt(row[i]));
  return { shape, scale: gev.scale * scale, location: gev.scale * location };
}
