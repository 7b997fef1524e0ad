import { forecastTests, rollingRisk as rolling } from "../analysis/backtest";
import { checked } from "../analysis/findings/series";
import { windowLength } from "../analysis/settings";
import type { ForecastColumn } from "../core/backtest/rolling";
import { methods } from "../core/methods";
import { rowsOf } from "../table/series/series";
import { readLossRequest, readP, readTailRequest, readValue } from "./arguments";
import { readForecasts } from "./forecasts";
import { messagesOf, orUndefined } from "./results";
import type { Backtest, Forecasts, Numbers, RiskOptions, RollingRisk, TailOptions } from "./types";

/** VaR and ES for each period, each from the `window` values before it. */
export function rollingRisk(data: Numbers, p: number, window: number, options?: RiskOptions): RollingRisk {
  const request = readTailRequest(data, options, methods);
  const { valueAtRisk, shortfall, findings } = rolling({
    ...request,
    p: readP(p),
    window: readValue(window, "window", windowLength),
  });
  const entries = ({ values }: ForecastColumn): (number | undefined)[] => {
    const byEntry = new Array<number | undefined>(data.length).fill(undefined);
    rowsOf(request.series).forEach(
      (row, i) => (byEntry[row] = Number.isNaN(values[i]) ? undefined : values[i]),
    );
    return byEntry;
  };
  return {
    valueAtRisk: entries(valueAtRisk),
    expectedShortfall: entries(shortfall),
    warnings: messagesOf([...findings, ...checked(request).series.findings]),
  };
}

/** Tests forecasts that were made for tail probability `p` against what happened. */
export function backtest(data: Numbers, forecasts: Forecasts, p: number, options?: TailOptions): Backtest {
  const { series, tail } = readLossRequest(data, options);
  const { valueAtRisk, shortfall } = readForecasts(forecasts, "forecasts", series.byRow.length);
  const result = forecastTests({ series, tail, valueAtRisk, shortfall, p: readP(p) });
  const { observations, breaches, expected, kupiec, independence, conditionalCoverage, zone } = result;
  const warnings = messagesOf(result.findings);
  const acerbiSzekely = orUndefined(result.shortfallTests?.acerbiSzekely, warnings);
  const mcNeilFrey = orUndefined(result.shortfallTests?.mcNeilFrey, warnings);
  return {
    observations,
    breaches,
    expected,
    kupiec,
    independence,
    conditionalCoverage,
    zone,
    acerbiSzekely,
    mcNeilFrey,
    warnings,
  };
}
