import { Refusal } from "../errors";
import type { ThetaCurve } from "./theta-curve";

/** The curves multiply three factors of up to e^x, which overflows a little beyond this. */
export const FURTHEST = 220;

/** Finds the highest local maximum of a curve. It is reusable, and allocates nothing. */
export class PeakFinder {
  /** Where the highest peak lies, or NaN when no peak is above the curve's `boundaryValue`. */
  at = NaN;
  value = -Infinity;

  constructor(private readonly curve: ThetaCurve) {}

  /** Scans outward from `start` until the curve rules out each side, and climbs every peak on the way. */
  search(start: number): void {
    const curve = this.curve;
    this.at = NaN;
    this.value = curve.boundaryValue;
    curve.moveTo(start);
    const { slope, curvature } = curve;
    this.scan(start, slope, curvature, 1);
    this.scan(start, slope, curvature, -1);
  }

  private scan(x: number, slope: number, curvature: number, direction: 1 | -1): void {
    const curve = this.curve;
    for (let finished = false; !finished;) {
      const next = x + direction * curve.stride(x);
      if (!(Math.abs(next) < FURTHEST)) throw notConverged();
      curve.moveTo(next);
      const { slope: nextSlope, curvature: nextCurvature } = curve;
      finished = curve.rulesOut(direction, this.value);
      if (direction > 0) this.examine(x, slope, curvature, next, nextSlope, nextCurvature);
      else this.examine(next, nextSlope, nextCurvature, x, slope, curvature);
      x = next;
      slope = nextSlope;
      curvature = nextCurvature;
    }
  }

  private examine(
    low: number,
    lowSlope: number,
    lowCurvature: number,
    high: number,
    highSlope: number,
    highCurvature: number,
  ): void {
    const width = high - low;
    const bracketed = lowSlope > 0 && highSlope <= 0;
    // Derivatives of one sign can hide a peak, and a bracket can hold two: look closer when the slope heads
    // for zero fast enough to cross it and come back, from both ends or very fast from one.
    const fromLow = lowSlope * lowCurvature < 0 ? -lowSlope / lowCurvature : Infinity;
    const fromHigh = highSlope * highCurvature > 0 ? highSlope / highCurvature : Infinity;
    const suspect =
      lowSlope > 0 === highSlope > 0
        ? fromLow + fromHigh < width || Math.min(fromLow, fromHigh) < 0.6 * width
        : fromLow + fromHigh < width / 2;
    if (suspect && width > 0.02) {
      const middle = low + width / 2;
      this.curve.moveTo(middle);
      const { slope, curvature } = this.curve;
      this.examine(low, lowSlope, lowCurvature, middle, slope, curvature);
      this.examine(middle, slope, curvature, high, highSlope, highCurvature);
    } else if (bracketed) {
      const share = cubicRoot(lowSlope, lowCurvature * width, highSlope, highCurvature * width);
      this.climb(low, high, low + width * share);
    }
  }

  /** Newton's method on the slope, with bisection whenever a step leaves the bracket or fails to shrink. */
  private climb(low: number, high: number, x: number): void {
    const curve = this.curve;
    for (let allowed = high - low, rounds = 0; rounds < 200; rounds++) {
      curve.moveTo(x);
      if (curve.slope > 0) low = x;
      else high = x;
      const step = -curve.slope / curve.curvature;
      const converged = curve.curvature < 0 && Math.abs(step) < 1e-6;
      if (converged || high - low < 1e-12) {
        if (curve.value > this.value) {
          this.at = converged ? x + step : x;
          this.value = curve.value;
        }
        return;
      }
      const safe = x + step > low && x + step < high && Math.abs(step) < allowed;
      allowed = (safe ? Math.abs(step) : high - low) * 0.75;
      x = safe ? x + step : (low + high) / 2;
    }
    throw notConverged();
  }
}

/** Roughly where on (0, 1) the cubic with these end values and end derivatives is zero. */
function cubicRoot(first: number, firstRate: number, last: number, lastRate: number): number {
  const square = 3 * (last - first) - 2 * firstRate - lastRate;
  const cube = 2 * (first - last) + firstRate + lastRate;
  const secant = first / (first - last);
  let x = secant;
  for (let i = 0; i < 2; i++) {
    x -= (first + x * (firstRate + x * (square + x * cube))) / (firstRate + x * (2 * square + 3 * x * cube));
  }
  return x > 0 && x < 1 ? x : secant;
}

function notConverged(): Refusal {
  return new Refusal(
    "The likelihood search did not converge: the values span too many orders of magnitude. Check the data for stray values.",
  );
}
