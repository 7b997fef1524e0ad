import type { Curve } from "../numerics/peaks";
import { HIGHEST_SHAPE, LOWEST_SHAPE } from "./growth";

/**
 * The log-likelihood per value of a GPD or GEV, as a curve in the bend (see `Warp`). The warped data are
 * exponential or Gumbel with some rate of decay, and shape = bend / decay. The curve takes the best decay.
 */
export interface BendCurve extends Curve {
  /** The best decay at the current bend, with the shape within its bounds. */
  decay: number;
  /** The log-likelihood per value at the current bend and another decay. */
  valueAt(decay: number): number;
  /** The curve's limit on the far left, where the shape is −1 and the support ends at the largest value. */
  floor: number;
}

/** Here the support ends within 1e-13 of the largest value, and doubles can tell no more. */
export const LEFTMOST_BEND = -30;

/** The decay that puts the shape on its bound. */
export function leastDecay(bend: number): number {
  return bend / (bend < 0 ? LOWEST_SHAPE : HIGHEST_SHAPE);
}

/** bend / decay, exactly on the bound where rounding alone keeps it off. */
export function shapeOf(bend: number, decay: number): number {
  if (decay > leastDecay(bend) * (1 + 1e-12)) return bend / decay;
  return bend < 0 ? LOWEST_SHAPE : HIGHEST_SHAPE;
}
