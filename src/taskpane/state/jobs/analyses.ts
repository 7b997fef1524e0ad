import { riskEstimate } from "../../../analysis/estimate";
import { chosenOverview, longRunOverview, nextOverview } from "../../../analysis/overview";
import { thresholdLevel } from "../../../analysis/tail";
import type { Analysis } from "../../../analysis/work";
import { views } from "../../../report/cards";
import { divisible, type Jobs } from "../../../worker/serve";

/** Those that the pane may send to a worker. The page and the worker know each by its place here. */
export const paneAnalyses: Analysis<never, unknown>[] = [
  thresholdLevel,
  riskEstimate,
  longRunOverview,
  nextOverview,
  chosenOverview,
  ...views.flatMap(({ panels }) => panels).map(({ analysis }) => analysis),
];

export const paneJobs: Jobs = Object.fromEntries(
  paneAnalyses.map((analysis, place) => [place, divisible(analysis)]),
);
