import { brief } from "../../errors";
import { type Finding, findingsFrom } from "../../findings";
import { FailedFilter, type FilterFit, spreadOf, type VolatilityFilter } from "../filter";
import { type GarchFamily, LOWEST_OMEGA, symmetric, withLeverage } from "./families";
import { forecastErrors } from "./forecast-error";
import { filterSeries, type Garch, nextVariance } from "./recursion";
import { highestMaximum, SHORT_SERIES } from "./search";

/** In standard deviations of the series. Below it the likelihood is running off to infinity. */
const LEAST_VOLATILITY = 1e-4;

export interface GarchFit extends Garch, FilterFit {
  logLikelihood: number;
}

/** AR(1)-GARCH(1,1) by normal quasi-likelihood, with |ar| ≤ 1 and alpha + beta ≤ 1. Values are oldest first. */
export function fitGarch(values: Float64Array, family: GarchFamily = symmetric): GarchFit {
  const count = values.length;
  const { centre, unit } = spreadOf(values, `A ${family.title} fit`);
  const standardised = new Float64Array(count);
  for (let t = 0; t < count; t++) standardised[t] = (values[t] - centre) / unit;
  const { garch: standard, value } = highestMaximum(standardised, family);
  const { residuals, nextMean, nextVolatility } = filterSeries(standardised, standard);
  if (nextVolatility < LEAST_VOLATILITY) {
    throw new FailedFilter(
      `The series ends in a stretch that is constant or follows exactly from its last value, so the ${family.title} volatility falls to 0. Check for stale prices.`,
    );
  }
  const constant = unit * standard.constant + centre * (1 - standard.ar);
  const garch = { ...standard, constant, omega: unit * unit * standard.omega };
  return {
    ...garch,
    parameters: { ...garch },
    residuals,
    nextMean: centre + unit * nextMean,
    nextVolatility: unit * nextVolatility,
    logLikelihood: count * (value - Math.log(unit) - Math.log(2 * Math.PI) / 2),
    findings: cautions(standard, count, family.title),
    advance(moments, shock) {
      moments.mean = constant + garch.ar * (moments.mean + shock);
      moments.variance = nextVariance(garch, moments.variance, shock);
    },
    forecastErrors: () => forecastErrors(standardised, standard, residuals, family.hasLeverage),
  };
}

export const garch: VolatilityFilter = {
  title: symmetric.title,
  description: "AR(1)-GARCH(1,1)",
  passes: 100,
  fit: (values) => fitGarch(values),
};

export const gjr: VolatilityFilter = {
  title: withLeverage.title,
  description: "AR(1)-GJR(1,1), where falls and rises move volatility differently",
  passes: 100,
  fit: (values) => fitGarch(values, withLeverage),
};

function cautions({ ar, omega, alpha, beta }: Garch, count: number, title: string): Finding[] {
  // The topic "bound" is for what does not bear on a forecast of one period.
  const bound = [
    alpha + beta > 1 - 1e-6 &&
      "The fit is on the stationarity bound, alpha + beta = 1: shocks never fade, so trust it only a few periods ahead.",
    alpha === 0 &&
      "alpha is on its bound, 0: volatility does not cluster here, and beta says little. A method without GARCH will do.",
    omega === LOWEST_OMEGA &&
      "omega is on its bound, next to 0: the volatility has no long-run level. Try a longer series.",
  ];
  const own = [
    alpha !== 0 &&
      beta === 0 &&
      "Volatility depends only on the previous period (beta = 0). Check the data for outliers.",
    Math.abs(ar) === 1
      ? `ar is on its bound, ${brief(ar)}. Check for stray values, and that the data are returns and not levels.`
      : ar > 0.9 &&
        `ar is ${brief(ar)}: the data look like levels, or like returns that overlap. Give the returns of single periods: for prices use EVT.RETURNS first.`,
    count < SHORT_SERIES && `Only ${count} values: the ${title} fit is very uncertain. Give 500 or more.`,
  ];
  return findingsFrom({ bound, [title.toLowerCase()]: own });
}
