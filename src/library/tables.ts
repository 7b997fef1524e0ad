import { dataCheck } from "../analysis/check";
import { nextPeriodMethod } from "../analysis/method-names";
import { OVERVIEW_DEFAULTS, riskOverview } from "../analysis/overview";
import { setting, settings } from "../analysis/settings";
import { verdictEvidence, verdictOf, verdictRows } from "../analysis/verdict/verdict";
import { attempt, Refusal } from "../core/errors";
import type { Finding } from "../core/findings";
import type { Interval as FoundInterval } from "../core/intervals/interval";
import { readOptions, readTable } from "./arguments";
import { plain, plainInterval } from "./results";
import type {
  CheckOptions,
  Interval,
  Numbers,
  Risk,
  RiskOverviewOptions,
  Rows,
  VerdictOptions,
  VerdictRow,
} from "./types";

export type { Finding };

const { p, threshold, tail, kind } = settings;
const method = setting(nextPeriodMethod, OVERVIEW_DEFAULTS.method);

/** What you should know about the data and their fitted tail, as EVT.CHECK lists it. Empty for sound data. */
export function check(data: Numbers | Rows, options?: CheckOptions): Finding[] {
  const chosen = readOptions(options, { p, threshold, tail, kind });
  return dataCheck({ ...chosen, ...readTable(data, "data", chosen), rule: chosen.threshold });
}

/** VaR and ES for the long run and the next period, as EVT.RISK gives them. Prices are taken as their log returns. */
export function risk(data: Numbers | Rows, options?: RiskOverviewOptions): Risk {
  const chosen = readOptions(options, { ...settings, method });
  const table = readTable(data, "data", chosen);
  const found = riskOverview({ ...chosen, ...table, rule: chosen.threshold });
  const intervalOf = (interval: FoundInterval | Refusal): Interval | Refusal =>
    attempt(() => plainInterval({ intervals: [interval], findings: [] }));
  return plain(found.findings, {
    valueAtRisk: intervalOf(found.valueAtRisk),
    expectedShortfall: intervalOf(found.shortfall),
    nextValueAtRisk: intervalOf(found.nextValueAtRisk),
    nextExpectedShortfall: intervalOf(found.nextShortfall),
    threshold: found.threshold,
    exceedances: found.exceedances,
    observations: found.observations,
    data: table.description,
  });
}

/**
 * Which of `risk`'s figures you may use, and for what: the ten rows of EVT.VERDICT. Its backtest takes some seconds.
 *
 * @example
 * const failed = verdict(rows).filter(({ result }) => result === "fail");
 */
export function verdict(data: Numbers | Rows, options?: VerdictOptions): VerdictRow[] {
  const chosen = readOptions(options, { p, threshold, tail, kind, method });
  return verdictRows(
    verdictOf(verdictEvidence({ ...chosen, ...readTable(data, "data", chosen), rule: chosen.threshold })),
  );
}
