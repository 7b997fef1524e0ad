import {
  joinOverview,
  longRunOverview,
  nextOverview,
  OVERVIEW_DEFAULTS,
  type RiskOverview,
} from "../../analysis/overview";
import type { RiskRequest } from "../../analysis/request";
import { STANDARD_SUMMARY } from "../../analysis/summary";
import { NoFigure } from "../../core/errors";
import { WORK_PER_SECOND } from "../../core/work";

export const INTERVAL_PARTS = ["estimate", "lower", "upper"] as const;

/** EVT.RISK's figures. Like a slow interval of the summary, the next period's are left out of a very long series. */
export function overviewOf(settings: RiskRequest & { level: number }): RiskOverview {
  const request = { ...OVERVIEW_DEFAULTS, ...settings };
  const longRun = longRunOverview(request);
  if (nextOverview.work(request) <= STANDARD_SUMMARY.patience * WORK_PER_SECOND)
    return joinOverview(longRun, nextOverview(request));
  const none = new NoFigure(
    "The next period's figures take too long for a report on so many values. Give the latest rows alone, or use the library's risk().",
  );
  return joinOverview(longRun, { valueAtRisk: none, shortfall: none, findings: [] });
}
