import {
  annualLevels,
  annualLoss as yearsTotal,
  layerLimit,
  type LayerRequest,
  layerRetention,
  yearCount,
} from "../analysis/capital/annual";
import { burningCost as observedCost } from "../analysis/capital/burning-cost";
import { countDispersion } from "../analysis/capital/counts";
import { liquidityShortfall as adjusted } from "../analysis/capital/liquidity";
import { stressedPeriod as worstPeriod } from "../analysis/capital/stress";
import { yearTest } from "../analysis/capital/traffic-light";
import { checked } from "../analysis/findings/series";
import { anyMethod } from "../analysis/method-names";
import { keyOf, setting, settings, tailProbability, wholeNumber, windowLength } from "../analysis/settings";
import { capitalDefaults, LIQUIDITY_HORIZONS, regimes } from "../core/capital/rules";
import { orThrow, Refusal } from "../core/errors";
import { prepared } from "../table/series/prepare";
import { rowsOf } from "../table/series/series";
import {
  readArray,
  readDateList,
  readForecasts,
  readNumbers,
  readOptions,
  readP,
  readRequest,
  readValue,
} from "./arguments";
import { finite, plain, plainInterval } from "./results";
import type { Dates, Forecasts, Interval, Numbers } from "./types";
import type * as Capital from "./capital-types";

export type * from "./capital-types";

const { p, threshold, tail, level } = settings;
const shortfallOptions = {
  p: setting(tailProbability, capitalDefaults.p),
  tail,
  method: setting(anyMethod, capitalDefaults.method),
};

/** The window with the largest ES, beside the latest. */
export function stressedPeriod(data: Numbers, options?: Capital.StressOptions): Capital.StressedPeriod {
  const [window, days] = [setting(windowLength, capitalDefaults.window), setting(wholeNumber(1), 1)];
  const request = readRequest(data, options, { ...shortfallOptions, window, days });
  const [found, rows] = [worstPeriod(request), rowsOf(request.series)];
  return plain(found.findings, {
    first: rows[found.first],
    last: rows[found.last],
    valueAtRisk: finite(found.valueAtRisk),
    expectedShortfall: finite(found.shortfall),
    currentValueAtRisk: found.current.valueAtRisk,
    currentExpectedShortfall: found.current.shortfall,
    ratio: found.ratio,
    ties: found.ties,
  });
}

/** The supervisor's backtest of the last 250 days. A day without a forecast is a breach. */
export function trafficLight(
  data: Numbers,
  forecasts: Forecasts,
  options?: Capital.TrafficLightOptions,
): Capital.TrafficLight {
  const regime = setting(keyOf(regimes), capitalDefaults.regime);
  const request = readRequest(data, options, { p, regime, tail });
  const { findings, ...test } = yearTest({
    ...request,
    ...readForecasts(forecasts, "forecasts", request.series),
  });
  return plain(findings, test);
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
  const found = adjusted({ ...chosen, factors, horizons: readNumbers(horizons, "horizons") });
  const entries = LIQUIDITY_HORIZONS.map((days, i) => [days, found.byHorizon[i]]);
  const byHorizon: Capital.LiquidityShortfall["byHorizon"] = Object.fromEntries(entries);
  return plain(found.findings, { expectedShortfall: finite(orThrow(found.shortfall)), byHorizon });
}

/** The loss that is exceeded once in `years` on average, from data that cover `span` years. */
export function annualLevel(
  data: Numbers,
  years: number,
  span: number,
  options?: Capital.AnnualLevelOptions,
): Interval {
  const request = checked(readRequest(data, options, { threshold, tail, level }));
  const periods = { years: [readValue(years, "years", yearCount)], span: readValue(span, "span", yearCount) };
  const { intervals, findings } = annualLevels({ ...request, ...periods, showsFindings: true });
  return plainInterval({ intervals, findings: [...request.series.findings, ...findings] });
}

const [retention, limit] = [setting(layerRetention, 0), setting(layerLimit, Infinity)];
const layerOptions = { retention, limit, yearlyRetention: retention, yearlyLimit: limit };

function readClaims(losses: Numbers, span: number | Dates): Pick<LayerRequest, "series" | "span"> {
  const series = readArray(losses, "losses");
  const dates = typeof span === "object" && span !== null ? readDateList(span, "span", series) : undefined;
  return { series: prepared(series, undefined, dates), span: dates ?? readValue(span, "span", yearCount) };
}

/** A year's total of losses, each cut to a layer, from loss sizes. `span` is the years that they cover, or the date of each. */
export function annualLoss(
  losses: Numbers,
  p: number,
  span: number | Dates,
  options?: Capital.AnnualLossOptions,
): Capital.AnnualLoss {
  const claims = readClaims(losses, span);
  const chosen = readOptions(options, {
    threshold,
    ...layerOptions,
    dispersion: setting(countDispersion, 1),
  });
  const total = yearsTotal({ ...chosen, ...claims, rule: chosen.threshold, p: readP(p) });
  return plain(total.findings, {
    mean: total.mean,
    valueAtRisk: finite(total.valueAtRisk),
    expectedShortfall: total.shortfall,
    frequency: total.frequency,
    dispersion: total.dispersion,
  });
}

/** What a layer would have paid a year on the losses as they happened. Yearly terms need the date of each as `span`. */
export function burningCost(
  losses: Numbers,
  span: number | Dates,
  options?: Capital.LayerOptions,
): Capital.BurningCost {
  const found = observedCost({ ...readClaims(losses, span), ...readOptions(options, layerOptions) });
  const { cost, claimsInLayer, years } = found;
  return plain(found.findings, { burningCost: finite(cost), claimsInLayer, years });
}
