import { type BendCurve, LEFTMOST_BEND } from "../distributions/bend-curve";
import { maximise } from "../numerics/maximise";
import { FURTHEST } from "../numerics/peaks";
import { findRoot } from "../numerics/roots";

export type Span = [low: number, high: number];

/** The bends at which the curve crosses `cut`, walking outward from `start`, where it is above. */
function crossings(curve: BendCurve, start: number, cut: number, direction: 1 | -1): number[] {
  const height = (bend: number): number => {
    curve.moveTo(bend);
    return curve.value - cut;
  };
  const end = direction > 0 ? FURTHEST : LEFTMOST_BEND;
  const found: number[] = [];
  let [bend, atBend] = [start, height(start)];
  for (let wasRising = false, finished = false; !finished && direction * (end - bend) > 0;) {
    const next = bend + direction * Math.min(curve.stride(bend), Math.abs(end - bend));
    const atNext = height(next);
    const isRising = direction * curve.slope > 0;
    finished = atNext <= 0 && curve.rulesOut(direction, cut) && (direction > 0 || curve.floor < cut);
    if (atBend > 0 !== atNext > 0) {
      found.push(findRoot(height, bend, next, 1e-11, atBend, atNext));
    } else if (atNext <= 0 && wasRising && !isRising) {
      // A second peak may just clear the cut between two points that do not.
      const peak = maximise(height, Math.min(bend, next), Math.max(bend, next), 1e-5);
      if (peak.value > 0) found.push(...[bend, next].map((from) => findRoot(height, from, peak.at, 1e-11)));
    }
    [bend, atBend, wasRising] = [next, atNext, isRising];
  }
  return atBend > 0 ? [...found, bend] : found;
}

/** The ranges of the bend where the curve is above `cut`. A small sample can have two. */
export function bendRanges(curve: BendCurve, peak: number, cut: number): Span[] {
  const ends = [...crossings(curve, peak, cut, -1).reverse(), ...crossings(curve, peak, cut, 1)];
  return ends.length === 0
    ? [[peak, peak]]
    : ends.flatMap((end, i) => (i % 2 === 0 ? [[end, ends[i + 1]] as Span] : []));
}
