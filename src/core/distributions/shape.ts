import { brief, NoFigure } from "../errors";
import { type Finding, findingsFrom } from "../findings";

/** Maximum likelihood searches these shapes. Below −1 the likelihood has no maximum. */
export const LOWEST_SHAPE = -1;
export const HIGHEST_SHAPE = 5;

/** Below this shape a tail ends abruptly, and the likelihood's scores have no variance (Smith 1985). */
export const IRREGULAR_SHAPE = -0.5;

export function isOnBound({ shape }: { shape: number }): boolean {
  return shape === LOWEST_SHAPE || shape === HIGHEST_SHAPE;
}

/** Normal theory holds for maximum likelihood only above shape −0.5 (Smith 1985) and off the bounds. */
export function requireRegularShape(shape: number): void {
  if (shape < IRREGULAR_SHAPE || shape >= HIGHEST_SHAPE) {
    const place = shape < 0 ? "below −0.5" : "on its bound";
    throw new NoFigure(
      `Standard errors are withheld: the shape ${brief(shape)} is ${place}, where they are not valid. Use a profile interval.`,
    );
  }
}

/** What a user should know about a fitted shape, for the GPD and the GEV alike. `ifNoMean` is added from shape 1. */
export function shapeFindings(shape: number, byLikelihood: boolean, ifNoMean = ""): Finding[] {
  const warning = shapeWarning(shape, byLikelihood);
  return findingsFrom({ shape: warning && (shape >= 1 ? warning + ifNoMean : warning) });
}

function shapeWarning(shape: number, byLikelihood: boolean): string | false {
  if (byLikelihood && shape === LOWEST_SHAPE)
    return "The shape is on its lower bound, −1: the fit allows no loss above the largest seen. Check for a cap or too little data.";
  if (byLikelihood && shape === HIGHEST_SHAPE)
    return "The shape is on its upper bound, 5: the fit is not to be trusted. Check for stray values or near-ties.";
  if (shape < IRREGULAR_SHAPE)
    return "The shape is below −0.5: the tail ends abruptly, and standard errors are withheld. Check for a cap.";
  if (shape >= 1)
    return "The shape is 1 or more: the tail's mean is infinite, so ES does not exist. Check for stray values.";
  return false;
}
