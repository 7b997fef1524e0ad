import { forecastTests, rollingRisk as rolling } from "../analysis/backtest";
import { checked } from "../analysis/findings/series";
import { volatilityFit } from "../analysis/forecast";
import { anyMethod } from "../analysis/method-names";
import { forecastScores } from "../analysis/scores";
import { defaults, setting, settings, windowLength } from "../analysis/settings";
import type { ForecastColumn } from "../core/backtest/rolling";
import { rowsOf } from "../table/series/series";
import { readForecasts, readP, readRequest, readValue } from "./arguments";
import { finite, plain } from "./results";
import type {
  Backtest,
  Forecasts,
  GarchFit,
  Numbers,
  RiskOptions,
  RollingRisk,
  Score,
  ScoreOptions,
  TailOptions,
} from "./types";

const { threshold, tail } = settings;

/** Fits AR(1)-GARCH(1,1) to returns, oldest first. For VaR and ES from it, use the method "garch". */
export function fitGarch(data: Numbers): GarchFit {
  const { findings, ...fit } = volatilityFit(readRequest(data, {}, {}));
  return plain(findings, fit);
}

/** VaR and ES for each period, each from the `window` values before it. */
export function rollingRisk(data: Numbers, p: number, window: number, options?: RiskOptions): RollingRisk {
  const request = readRequest(data, options, {
    threshold,
    tail,
    method: setting(anyMethod, defaults.method),
  });
  const found = rolling({ ...request, p: readP(p), window: readValue(window, "window", windowLength) });
  const entries = ({ values }: ForecastColumn): (number | undefined)[] => {
    const byEntry = new Array<number | undefined>(data.length).fill(undefined);
    rowsOf(request.series).forEach(
      (row, i) => (byEntry[row] = Number.isNaN(values[i]) ? undefined : values[i]),
    );
    return byEntry;
  };
  const findings = [...found.findings, ...checked(request).series.findings];
  return plain(findings, {
    valueAtRisk: entries(found.valueAtRisk),
    expectedShortfall: entries(found.shortfall),
  });
}

/** Tests forecasts that were made for tail probability `p` against what happened. */
export function backtest(data: Numbers, forecasts: Forecasts, p: number, options?: TailOptions): Backtest {
  const request = readRequest(data, options, { tail });
  const pair = readForecasts(forecasts, "forecasts", request.series);
  const { findings, shortfallTests, ...tests } = forecastTests({ ...request, ...pair, p: readP(p) });
  // It is among the warnings.
  delete tests.mismatch;
  const { acerbiSzekely, mcNeilFrey } = shortfallTests ?? {};
  return plain(findings, { ...tests, acerbiSzekely, mcNeilFrey });
}

/** Scores forecasts that were made for tail probability `p`, and compares them with a benchmark's. */
export function score(data: Numbers, forecasts: Forecasts, p: number, options?: ScoreOptions): Score {
  const given = options?.benchmark;
  // An option's reader takes one value, so the benchmark is read apart.
  const others = given === undefined ? options : { ...options, benchmark: undefined };
  const request = readRequest(data, others, { tail, benchmark: setting(() => undefined, undefined) });
  const own = readForecasts(forecasts, "forecasts", request.series);
  const benchmark = given === undefined ? given : readForecasts(given, "benchmark", request.series);
  const { findings, ...scores } = forecastScores({ ...request, p: readP(p), forecasts: own, benchmark });
  const uncompared = benchmark ? {} : { fz0Difference: undefined, dieboldMariano: undefined };
  return plain(findings, { ...scores, quantileLoss: finite(scores.quantileLoss), ...uncompared });
}
