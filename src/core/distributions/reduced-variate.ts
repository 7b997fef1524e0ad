/**
 * The standardised value x = (e^(shape·t) − 1) / shape whose reduced variate is t, exact through shape 0. The
 * reduced variate of a GPD value is standard exponential, t = −log(1 − F), and that of a GEV value is standard
 * Gumbel, t = −log(−log F).
 */
export function fromReduced(shape: number, t: number): number {
  return Math.abs(shape) < 1e-200 ? t : Math.expm1(shape * t) / shape;
}

/** The inverse of `fromReduced`: log(1 + shape·x) / shape, and infinite outside the support. */
export function toReduced(shape: number, x: number): number {
  if (Math.abs(shape) < 1e-200) return x;
  return Math.log1p(Math.max(-1, shape * x)) / shape;
}

/** The first and second derivatives of `toReduced` in the shape, by series where the closed form cancels. */
export function reducedDerivatives(
  shape: number,
  x: number,
  reduced = toReduced(shape, x),
): [number, number] {
  const product = shape * x;
  if (Math.abs(product) > 0.02) {
    const share = x / (1 + product);
    const first = (share - reduced) / shape;
    return [first, (-share * share - 2 * first) / shape];
  }
  let first = 0;
  let second = 0;
  for (let power = 10; power >= 0; power--) {
    first = (power + 1) / (power + 2) - product * first;
    second = ((power + 1) * (power + 2)) / (power + 3) - product * second;
  }
  return [-x * x * first, x * x * x * second];
}

/** (1 + shape·x)^(−1/shape − 1) from the reduced variate of x. At shape −1 it is 1 right up to the endpoint. */
export function densityAtReduced(shape: number, reduced: number): number {
  return shape === -1 ? 1 : Math.exp(-(1 + shape) * reduced);
}
