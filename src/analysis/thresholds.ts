import { meanExcesses } from "../core/diagnostics/mean-excess";
import { scan, type ScanRow } from "../core/diagnostics/scan";
import { hillEstimates, pickandsEstimates, type ShapeEstimate } from "../core/diagnostics/tail-index";
import { attempt, orThrow, Refusal } from "../core/errors";
import { largestSorted } from "../core/numerics/select";
import { countAbove } from "../core/numerics/summaries";
import { PotModel } from "../core/pot/model";
import type { Progress } from "../core/progress";
import { scanThresholds } from "../core/threshold/grid";
import type { ThresholdRule } from "../core/threshold/rules";
import { Tail } from "../core/threshold/tail";
import { fitTests } from "./diagnostics";
import { checkedRule, lossesOf } from "./losses";
import type { LossRequest } from "./request";
import { guardedTail } from "./tail";
import { type Analysis, workOfEach } from "./work";

/* What helps to choose a threshold. `level` is the confidence level of the bands, 0.95 if left out. */

export interface ScanRequest extends LossRequest {
  /** Left out, up to 20 around the default threshold. */
  rules?: (ThresholdRule | Refusal)[];
  p: number;
  level?: number;
  /** Bootstrap samples for each p-value. With 0 there are none. */
  samples: number;
  seed: number;
}

const rulesOf = ({ rules, series }: ScanRequest): (ThresholdRule | Refusal)[] =>
  rules ?? scanThresholds(series.values.length);

/** The fit at each of many thresholds. */
export function thresholdScan(request: ScanRequest, progress?: Progress): ScanRow[] {
  const { p, level, samples, seed } = request;
  const losses = lossesOf(request);
  const rules = rulesOf(request).map((rule) => attempt(() => checkedRule(orThrow(rule), request)));
  const fit = (tail: Tail): PotModel => guardedTail(tail, request.tail);
  return scan(losses, rules, { fit, p, confidence: level, samples, seed }, progress);
}
thresholdScan.work = (request: ScanRequest): number =>
  workOfEach(rulesOf(request), (rule) => (rule instanceof Refusal ? 0 : fitTests.work({ ...request, rule })));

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
