import { forecastScores } from "../analysis/scores";
import { tailChoice } from "../analysis/settings";
import { readOptions, readP, readSeries } from "./arguments";
import { readForecasts } from "./forecasts";
import { finite, messagesOf, orUndefined } from "./results";
import type { Forecasts, Numbers, Score, ScoreOptions } from "./types";

/** Scores forecasts that were made for tail probability `p`, and compares them with a benchmark's. */
export function score(data: Numbers, forecasts: Forecasts, p: number, options?: ScoreOptions): Score {
  const benchmark = options?.benchmark;
  // An option's reader takes one value, so the benchmark is read apart.
  const others = benchmark === undefined ? options : { ...options, benchmark: undefined };
  const { tail } = readOptions(others, { tail: tailChoice, benchmark: () => undefined });
  const series = readSeries(data, "data", tail);
  const count = series.byRow.length;
  const result = forecastScores({
    series,
    tail,
    p: readP(p),
    forecasts: readForecasts(forecasts, "forecasts", count),
    benchmark: benchmark === undefined ? undefined : readForecasts(benchmark, "benchmark", count),
  });
  const warnings = messagesOf(result.findings);
  const whyNoComparison = benchmark === undefined ? [] : warnings;
  return {
    observations: result.observations,
    quantileLoss: finite(result.quantileLoss),
    fz0: orUndefined(result.fz0, warnings),
    dynamicQuantile: orUndefined(result.dynamicQuantile, warnings),
    fz0Difference: orUndefined(result.fz0Difference, whyNoComparison),
    dieboldMariano: orUndefined(result.dieboldMariano, whyNoComparison),
    warnings,
  };
}
