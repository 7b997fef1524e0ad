import { type ThetaCurve, LOWEST_LOG1P_THETA } from "../../distributions/theta-curve";
import { maximise } from "../../numerics/maximise";
import { FURTHEST } from "../../distributions/peaks";
import { findRoot } from "../../numerics/roots";

export type Bounds = [low: number, high: number];

/** The values of log(1 + θ) at which the curve crosses `cut`, walking outward from `start`, where it is above. */
function crossings(curve: ThetaCurve, start: number, cut: number, direction: 1 | -1): number[] {
  const aboveCut = (log1pTheta: number): number => {
    curve.moveTo(log1pTheta);
    return curve.value - cut;
  };
  const end = direction > 0 ? FURTHEST : LOWEST_LOG1P_THETA;
  const found: number[] = [];
  let [log1pTheta, atTheta] = [start, aboveCut(start)];
  for (let wasRising = false, finished = false; !finished && direction * (end - log1pTheta) > 0;) {
    const next = log1pTheta + direction * Math.min(curve.stride(log1pTheta), Math.abs(end - log1pTheta));
    const atNext = aboveCut(next);
    const isRising = direction * curve.slope > 0;
    finished = atNext <= 0 && curve.rulesOut(direction, cut) && (direction > 0 || curve.boundaryValue < cut);
    if (atTheta > 0 !== atNext > 0) {
      found.push(findRoot(aboveCut, log1pTheta, next, 1e-11, atTheta, atNext));
    } else if (atNext <= 0 && wasRising && !isRising) {
      // A second peak may just clear the cut between two points that do not.
      const peak = maximise(aboveCut, Math.min(log1pTheta, next), Math.max(log1pTheta, next), 1e-5);
      if (peak.value > 0)
        found.push(...[log1pTheta, next].map((from) => findRoot(aboveCut, from, peak.at, 1e-11)));
    }
    [log1pTheta, atTheta, wasRising] = [next, atNext, isRising];
  }
  return atTheta > 0 ? [...found, log1pTheta] : found;
}

/** The ranges of log(1 + θ) where the curve is above `cut`. A small sample can have two. */
export function thetaRanges(curve: ThetaCurve, peak: number, cut: number): Bounds[] {
  const ends = [...crossings(curve, peak, cut, -1).reverse(), ...crossings(curve, peak, cut, 1)];
  return ends.length === 0
    ? [[peak, peak]]
    : ends.flatMap((end, i) => (i % 2 === 0 ? [[end, ends[i + 1]] as Bounds] : []));
}
