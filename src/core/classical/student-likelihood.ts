import { studentLogPeak, studentLogPeakDerivatives } from "../distributions/student";
import type { Derivatives } from "../numerics/newton";

/**
 * The mean log-likelihood of the two-piece Student distribution in (location, log scale, log degrees, log skew).
 * Each side of the location is half a Student distribution, so each adds the same sums with its own width.
 */
export function studentDerivatives(
  ascending: Float64Array,
  [location, logScale, logDegrees, logSkew]: number[],
): Derivatives {
  const degrees = Math.exp(logDegrees);
  const [peakFirst, peakSecond] = studentLogPeakDerivatives(degrees);
  const tanhSkew = Math.tanh(logSkew);
  let value = studentLogPeak(degrees) - logScale - Math.log(Math.cosh(logSkew));
  const gradient = [0, -1, degrees * peakFirst, -tanhSkew];
  const hessian = [
    [0, 0, 0, 0],
    [0, 0, 0, 0],
    [0, 0, degrees * (peakFirst + degrees * peakSecond), 0],
    [0, 0, 0, tanhSkew * tanhSkew - 1],
  ];
  let middle = 0;
  while (middle < ascending.length && ascending[middle] < location) middle++;
  for (const sign of [-1, 1]) {
    const values = sign < 0 ? ascending.subarray(0, middle) : ascending.subarray(middle);
    const side = sideSums(values, location, Math.exp(-logScale - sign * logSkew), degrees);
    // The log width of a side is log scale + sign × log skew.
    const source = [0, 1, 2, 1];
    const factor = [1, 1, 1, sign];
    value += side.value / ascending.length;
    for (let i = 0; i < 4; i++) {
      gradient[i] += (factor[i] * side.gradient[source[i]]) / ascending.length;
      for (let j = 0; j < 4; j++) {
        hessian[i][j] += (factor[i] * factor[j] * side.hessian[source[i]][source[j]]) / ascending.length;
      }
    }
  }
  return { value, gradient, hessian };
}

/** The sum of −(degrees + 1)/2 · log(1 + t²/degrees), in (location, log width, log degrees). */
function sideSums(
  values: Float64Array,
  location: number,
  inverseWidth: number,
  degrees: number,
): Derivatives {
  // With near = degrees / (degrees + t²) and far = 1 − near, every derivative is a sum of these products.
  let logarithms = 0;
  let fars = 0;
  let farSquares = 0;
  let pulls = 0;
  let farPulls = 0;
  const inverseDegrees = 1 / degrees;
  for (let i = 0; i < values.length; i++) {
    const t = (values[i] - location) * inverseWidth;
    const ratio = t * t * inverseDegrees;
    const near = 1 / (1 + ratio);
    const far = ratio * near;
    logarithms += Math.log1p(ratio);
    fars += far;
    farSquares += far * far;
    pulls += t * near;
    farPulls += t * near * far;
  }
  const power = degrees + 1;
  const weight = power * inverseDegrees * inverseWidth;
  const products = fars - farSquares;
  const locationWidth = -2 * weight * (pulls - farPulls);
  const locationDegrees = weight * farPulls - inverseWidth * inverseDegrees * pulls;
  const widthDegrees = degrees * fars - power * products;
  return {
    value: (-power / 2) * logarithms,
    gradient: [weight * pulls, power * fars, (power * fars - degrees * logarithms) / 2],
    hessian: [
      [-weight * inverseWidth * (values.length - 3 * fars + 2 * farSquares), locationWidth, locationDegrees],
      [locationWidth, -2 * power * products, widthDegrees],
      [locationDegrees, widthDegrees, degrees * fars - (degrees * logarithms + power * products) / 2],
    ],
  };
}
