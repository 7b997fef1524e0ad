import type { Random } from "./random";

/** Fills `target` with standard normal draws, by Marsaglia's polar method. */
export function fillNormal(random: Random, target: Float64Array): Float64Array {
  for (let i = 0; i < target.length;) {
    const x = 2 * random.uniform() - 1;
    const y = 2 * random.uniform() - 1;
    const square = x * x + y * y;
    if (square >= 1) continue;
    const factor = Math.sqrt((-2 * Math.log(square)) / square);
    target[i++] = x * factor;
    if (i < target.length) target[i++] = y * factor;
  }
  return target;
}

const oneNormal = new Float64Array(1);

/** A draw from the gamma distribution of unit scale (Marsaglia and Tsang 2000). */
export function gammaVariate(random: Random, shape: number): number {
  if (shape < 1) return gammaVariate(random, shape + 1) * random.uniform() ** (1 / shape);
  const centre = shape - 1 / 3;
  for (;;) {
    const z = fillNormal(random, oneNormal)[0];
    const root = 1 + z / Math.sqrt(9 * centre);
    if (root <= 0) continue;
    const cube = root * root * root;
    if (Math.log(random.uniform()) < (z * z) / 2 + centre * (1 - cube + Math.log(cube))) return centre * cube;
  }
}
