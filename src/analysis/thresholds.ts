import { meanExcesses } from "../core/diagnostics/mean-excess";
import { hillEstimates, pickandsEstimates, type ShapeEstimate } from "../core/diagnostics/tail-index";
import { Refusal } from "../core/errors";
import { largestSorted } from "../core/numerics/select";
import { countAbove } from "../core/numerics/summaries";
import { lossesOf } from "./losses";
import type { LossRequest } from "./request";
import type { Analysis } from "./work";

/* What helps to choose a threshold. `level` is the confidence level of the bands, 0.95 if left out. */

export interface CurveRequest extends LossRequest {
  /** Where the curve is wanted: loss sizes, or counts of the largest losses. */
  points: number[];
  level?: number;
}

/** A curve that one sort of the losses gives at any number of points. */
function curveAnalysis<Result>(
  curve: (losses: Float64Array, points: number[], level?: number) => Result,
): Analysis<CurveRequest, Result> {
  return (request) => curve(lossesOf(request), request.points, request.level);
}

export const meanExcessCurve = curveAnalysis(meanExcesses);
export const hillCurve = curveAnalysis(hillEstimates);
export const pickandsCurve = curveAnalysis(pickandsEstimates);

/** Hill's and Pickands' shapes near each of some rising thresholds, each with the smallest loss that it uses. */
export const tailIndexCurves = curveAnalysis((losses, thresholds, level) => {
  const descending = largestSorted(losses, Math.min(losses.length, countAbove(losses, thresholds[0]) + 1));
  const counts = [...new Set(thresholds.map((each) => countAbove(descending, each)))].filter((k) => k > 0);
  const quarters = [...new Set(counts.map((k) => k >> 2))].filter((k) => k > 0);
  const placed = (estimates: (ShapeEstimate | Refusal)[], rankOf: (k: number) => number) =>
    estimates.flatMap((each) =>
      each instanceof Refusal ? [] : { ...each, threshold: descending[rankOf(each.k)] },
    );
  return {
    hill: placed(hillEstimates(losses, counts, level), (k) => k),
    pickands: placed(pickandsEstimates(losses, quarters, level), (k) => 4 * k - 1),
  };
});
