import { trackRecords } from "../../../analysis/backtest";
import { seriesBlocks } from "../../../analysis/blocks";
import { capitalOverview } from "../../../analysis/capital/overview";
import { comparison } from "../../../analysis/comparison";
import { bothTails, fitTests, quantileComparison, tailWithIntervals } from "../../../analysis/diagnostics";
import { riskEstimate } from "../../../analysis/estimate";
import { longRunOverview, nextOverview } from "../../../analysis/overview";
import { portfolioRisk } from "../../../analysis/portfolio";
import { seriesReturnLevels } from "../../../analysis/return-levels";
import { thresholdScan } from "../../../analysis/scan";
import { likelihoodPlots, tailSummary } from "../../../analysis/summary";
import { thresholdLevel } from "../../../analysis/tail";
import { meanExcessCurve, tailIndexCurves } from "../../../analysis/thresholds";
import type { Analysis } from "../../../analysis/work";
import { divisible, type Jobs } from "../../../worker/serve";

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
