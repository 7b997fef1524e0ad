import {
  annualLevels,
  annualLoss as yearsTotal,
  layerLimit,
  layerRetention,
  yearCount,
} from "../analysis/capital/annual";
import { liquidityShortfall as adjusted } from "../analysis/capital/liquidity";
import { stressedPeriod as worstPeriod } from "../analysis/capital/stress";
import { yearTest } from "../analysis/capital/traffic-light";
import { checked } from "../analysis/findings/series";
import {
  confidenceLevel,
  defaults,
  keyOf,
  tailChoice,
  tailProbability,
  thresholdRule,
  wholeNumber,
  windowLength,
} from "../analysis/settings";
import { capitalDefaults, LIQUIDITY_HORIZONS, regimes } from "../core/capital/rules";
import { orThrow, Refusal } from "../core/errors";
import { methods } from "../core/methods";
import { rowsOf } from "../table/series/series";
import { readArray, readNumbers, readOptions, readP, readSeries, readValue } from "./arguments";
import { readForecasts } from "./forecasts";
import { finite, messagesOf, orUndefined, plainInterval } from "./results";
import type { Forecasts, Interval, Numbers } from "./types";
import type * as Capital from "./capital-types";

export type * from "./capital-types";

const shortfallOptions = { p: tailProbability, tail: tailChoice, method: keyOf(methods) };

/** The window with the largest ES, beside the latest. */
export function stressedPeriod(data: Numbers, options?: Capital.StressOptions): Capital.StressedPeriod {
  const chosen = readOptions(options, { ...shortfallOptions, window: windowLength, days: wholeNumber(1) });
  const series = readSeries(data, "data", chosen.tail);
  const found = worstPeriod({ ...capitalDefaults, days: 1, ...chosen, series });
  const [rows, warnings] = [rowsOf(series), messagesOf(found.findings)];
  return {
    first: rows[found.first],
    last: rows[found.last],
    valueAtRisk: finite(found.valueAtRisk),
    expectedShortfall: finite(found.shortfall),
    currentValueAtRisk: orUndefined(found.current.valueAtRisk, warnings),
    currentExpectedShortfall: orUndefined(found.current.shortfall, warnings),
    ratio: orUndefined(found.ratio, warnings),
    ties: found.ties,
    warnings,
  };
}

/** The supervisor's backtest of the last 250 days. A day without a forecast is a breach. */
export function trafficLight(
  data: Numbers,
  forecasts: Forecasts,
  options?: Capital.TrafficLightOptions,
): Capital.TrafficLight {
  const chosen = readOptions(options, { p: tailProbability, regime: keyOf(regimes), tail: tailChoice });
  const series = readSeries(data, "data", chosen.tail);
  const { valueAtRisk } = readForecasts(forecasts, "forecasts", series.byRow.length);
  const request = { p: defaults.p, regime: capitalDefaults.regime, ...chosen, series, valueAtRisk };
  const { findings, multiplier, desk, ...count } = yearTest(request);
  const warnings = messagesOf(findings);
  return {
    ...count,
    multiplier: orUndefined(multiplier, warnings),
    desk: orUndefined(desk, warnings),
    warnings,
  };
}

/** The FRTB's liquidity-adjusted ES, from an array of 10-day P&L for each risk factor and its horizon in days. */
export function liquidityShortfall(
  pnl: Numbers[],
  horizons: Numbers,
  options?: Capital.LiquidityOptions,
): Capital.LiquidityShortfall {
  if (!Array.isArray(pnl) || pnl.length === 0)
    throw new Refusal("Give pnl as an array with an array for each risk factor.");
  const factors = Array.from(pnl, (each, i) => readArray(each, `pnl[${i}]`));
  const odd = factors.find(({ byRow }) => byRow.length !== factors[0].byRow.length);
  if (odd)
    throw new Refusal(`${odd.name} differs in length from pnl[0]. Give every factor the same scenarios.`);
  const chosen = readOptions(options, shortfallOptions);
  const found = adjusted({
    ...capitalDefaults,
    ...chosen,
    factors,
    horizons: readNumbers(horizons, "horizons"),
  });
  return {
    expectedShortfall: finite(orThrow(found.shortfall)),
    byHorizon: Object.fromEntries(
      LIQUIDITY_HORIZONS.map((days, i) => [days, found.byHorizon[i]]),
    ) as Capital.LiquidityShortfall["byHorizon"],
    warnings: messagesOf(found.findings),
  };
}

/** The loss that is exceeded once in `years` on average, from data that cover `span` years. */
export function annualLevel(
  data: Numbers,
  years: number,
  span: number,
  options?: Capital.AnnualLevelOptions,
): Interval {
  const readers = { threshold: thresholdRule, tail: tailChoice, level: confidenceLevel };
  const { threshold: rule = defaults.rule, tail, level = defaults.level } = readOptions(options, readers);
  const periods = { years: [readValue(years, "years", yearCount)], span: readValue(span, "span", yearCount) };
  const request = checked({ series: readSeries(data, "data", tail), rule, tail, level, ...periods });
  const { intervals, findings } = annualLevels({ ...request, showsFindings: true });
  return plainInterval({ intervals, findings: [...request.series.findings, ...findings] });
}

/** A year's total of losses, each cut to a layer, from loss sizes that cover `span` years. */
export function annualLoss(
  losses: Numbers,
  p: number,
  span: number,
  options?: Capital.AnnualLossOptions,
): Capital.AnnualLoss {
  const series = readSeries(losses, "losses");
  const readers = { threshold: thresholdRule, retention: layerRetention, limit: layerLimit };
  const { threshold: rule = defaults.rule, retention = 0, limit = Infinity } = readOptions(options, readers);
  const total = yearsTotal({
    series,
    rule,
    retention,
    limit,
    p: readP(p),
    span: readValue(span, "span", yearCount),
  });
  const warnings = messagesOf(total.findings);
  return {
    mean: orUndefined(total.mean, warnings),
    valueAtRisk: finite(total.valueAtRisk),
    expectedShortfall: orUndefined(total.shortfall, warnings),
    frequency: total.frequency,
    warnings,
  };
}
