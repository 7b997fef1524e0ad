import { trackRecords } from "../../../analysis/backtest";
import { seriesBlocks } from "../../../analysis/blocks";
import { capitalOverview } from "../../../analysis/capital/overview";
import { comparison } from "../../../analysis/comparison";
import {
  bothTails,
  fitTests,
  plottedTail,
  type PlottedTail,
  quantileComparison,
} from "../../../analysis/diagnostics";
import { riskEstimate } from "../../../analysis/estimate";
import { type Intervals, type IntervalsRequest, tailIntervals } from "../../../analysis/intervals";
import { longRunOverview, nextOverview } from "../../../analysis/overview";
import { portfolioRisk } from "../../../analysis/portfolio";
import type { RiskRequest } from "../../../analysis/request";
import { seriesReturnLevels } from "../../../analysis/return-levels";
import { thresholdScan } from "../../../analysis/scan";
import { likelihoodPlots, tailSummary } from "../../../analysis/summary";
import { thresholdLevel } from "../../../analysis/tail";
import { meanExcessCurve, tailIndexCurves } from "../../../analysis/thresholds";
import { type Analysis, workOf } from "../../../analysis/work";
import type { Progress } from "../../../core/progress";
import { divisible, type Jobs } from "../../../worker/serve";

/** Two analyses that share a chart. */
export function tailWithIntervals(
  request: RiskRequest & IntervalsRequest,
  progress?: Progress,
): Intervals & { fit: PlottedTail } {
  return { fit: plottedTail(request), ...tailIntervals(request, progress) };
}
tailWithIntervals.work = (request: RiskRequest & IntervalsRequest): number =>
  workOf(plottedTail, request) + tailIntervals.work(request);

/** Those that the pane may send to a worker. The page and the worker know each by its place here. */
export const paneAnalyses: Analysis<never, unknown>[] = [
  thresholdLevel,
  riskEstimate,
  longRunOverview,
  nextOverview,
  meanExcessCurve,
  thresholdScan,
  tailIndexCurves,
  tailWithIntervals,
  quantileComparison,
  fitTests,
  comparison,
  bothTails,
  tailSummary,
  likelihoodPlots,
  seriesBlocks,
  seriesReturnLevels,
  trackRecords,
  portfolioRisk,
  capitalOverview,
];

export const paneJobs: Jobs = Object.fromEntries(
  paneAnalyses.map((analysis, place) => [place, divisible(analysis)]),
);
