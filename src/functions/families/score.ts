import type { ForecastPair, GivenForecast } from "../../analysis/given-forecasts";
import { forecastScores } from "../../analysis/scores";
import { statusOf } from "../../core/findings";
import { ask, defineFunction } from "../define";
import { readForecasts } from "../forecast-range";
import { optional, rangeParameter } from "../parameter-kinds";
import { dates, oneData, oneP, tail } from "../parameters";
import { testRows } from "./backtest";

const pairOf = ([valueAtRisk, shortfall]: GivenForecast[]): ForecastPair => ({ valueAtRisk, shortfall });

export const score = defineFunction({
  name: "SCORE",
  description: "Scores VaR and ES forecasts, and tests whether they beat another model's",
  returns:
    "Label and value. Rows: observations, quantile loss, fz0, dq, dq p, fz0 difference, diebold-mariano, diebold-mariano p, status. Lower losses are better: the quantile loss scores VaR, and FZ0 scores VaR and ES together. A small dq p says that breaches could have been foreseen. The difference is forecasts less benchmark, so negative is better, and a small diebold-mariano p (two-sided) says that it is not chance. Every figure is over the rows that have data and a VaR from both models. Without ES, the FZ0 rows are #N/A and Diebold-Mariano compares quantile losses. Without a benchmark, its three rows are #N/A.",
  example:
    '=EVT.SCORE(A2:A11271, EVT.ROLLING(A2:A11271, 0.025, 1000, , , "garch"), 0.025, EVT.ROLLING(A2:A11271, 0.025, 1000))',
  parameters: [
    oneData,
    rangeParameter(
      "forecasts",
      "VaR and ES as positive loss sizes: two columns row for row with the data, as from EVT.ROLLING, or VaR alone",
      readForecasts,
    ),
    { ...oneP, description: "The tail probability that the forecasts were made for, such as 0.025" },
    optional(
      rangeParameter("benchmark", "Another model's VaR and ES, to compare with", readForecasts),
      undefined,
    ),
    tail,
    dates,
  ],
  plan({ data, forecasts, benchmark, ...settings }) {
    const pairs = { forecasts: pairOf(forecasts), benchmark: benchmark && pairOf(benchmark) };
    return ask(forecastScores, { ...settings, ...pairs, series: data }, (result) => [
      ["observations", result.observations],
      ["quantile loss", result.quantileLoss],
      ["fz0", result.fz0],
      ...testRows("dq", result.dynamicQuantile),
      ["fz0 difference", result.fz0Difference],
      ...testRows("diebold-mariano", result.dieboldMariano),
      ["status", statusOf(result.findings)],
    ]);
  },
});
