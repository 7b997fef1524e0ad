import { lossSizesOf, maximaFit, maximaIntervals, seriesBlocks } from "../analysis/blocks";
import { describeFit } from "../analysis/estimate";
import { checked } from "../analysis/findings/series";
import { tailIntervals } from "../analysis/intervals";
import { guardedValues } from "../analysis/losses";
import { anyMethod } from "../analysis/method-names";
import {
  anyNumber,
  defaults,
  keyOf,
  oneOf,
  returnPeriod,
  setting,
  type Setting,
  settings,
  wholeNumber,
} from "../analysis/settings";
import { lossModel, potModel } from "../analysis/tail";
import { gevEstimators } from "../core/blocks/fit";
import { type Gev, gevSurvival, gevUpperQuantile } from "../core/distributions/gev";
import { attempt, orThrow, Refusal } from "../core/errors";
import type { GevFigure } from "../core/intervals/fitted-maxima";
import { intervalKinds, parameterIntervalKinds } from "../core/intervals/kinds";
import type { PotFigure } from "../core/intervals/pot-figures";
import type { LossModel } from "../core/loss-model";
import { gpdEstimators } from "../core/pot/estimators";
import { missingCodes } from "../table/series/missing-codes";
import { returnKinds, returnsOf } from "../table/series/returns";
import { readArray, readOptions, readP, readRequest, readValue } from "./arguments";
import { finite, plain, plainInterval } from "./results";
import type { GevFit, GpdFit, GpdMethod, Interval, Numbers, RiskOptions, TailOptions } from "./types";

const { threshold, tail, level, samples, seed } = settings;

/** Decimal returns, one fewer than the prices. `kind` is "log" by default. */
export function returns(prices: Numbers, options?: { kind?: "log" | "simple" | "difference" }): number[] {
  const series = readArray(prices, "prices");
  const { kind } = readOptions(options, { kind: setting(keyOf(returnKinds), "log") });
  const codes = Object.values(missingCodes(series)).flat();
  const code = series.values.findIndex((price) => codes.includes(price));
  if (code >= 0)
    throw new Refusal(
      `prices[${code}] is ${series.values[code]}, which lies far beyond the other values and may be a code for missing data. If it is a code, leave out missing prices. If it is a true value, change its last digit.`,
    );
  const bad = series.values.findIndex((price) => price <= 0 && kind !== "difference");
  if (bad >= 0)
    throw new Refusal(
      `prices[${bad}] is ${series.values[bad]}. Give prices above 0, and leave out missing ones; for prices that reach 0, use the kind "difference".`,
    );
  return Array.from(returnsOf(series, kind).subarray(1));
}

function modelOf(data: Numbers, options?: RiskOptions): LossModel {
  return lossModel(
    readRequest(data, options, { threshold, tail, method: setting(anyMethod, defaults.method) }),
  );
}

/** The loss that is exceeded with probability `p`, as a loss size in the data's unit. 0.99 means 0.01. */
export function valueAtRisk(data: Numbers, p: number, options?: RiskOptions): number {
  return finite(modelOf(data, options).quantile(readP(p)));
}

/** The mean loss in the worst share `p` of periods. Throws `NoFigure` where the tail's mean is infinite. */
export function expectedShortfall(data: Numbers, p: number, options?: RiskOptions): number {
  return finite(modelOf(data, options).shortfall(readP(p)));
}

function readIntervalOptions<Kind>(options: unknown, method: string, interval: Setting<Kind>) {
  if (method !== "mle") throw new Refusal(`Intervals need a fit by "mle", and this one is by "${method}".`);
  return readOptions(options, { interval, level, samples, seed });
}

/** Fits a generalised Pareto distribution to the losses above a threshold. */
export function fitGpd(data: Numbers, options?: RiskOptions<GpdMethod>): GpdFit {
  const method = setting(keyOf(gpdEstimators), defaults.method);
  const request = readRequest(data, options, { threshold, tail, method });
  const withFindings = checked(request);
  const model = potModel(withFindings);
  // The fit has warnings in which to name an ambiguity. A bare number that is read off it has none.
  const unambiguous = attempt(() => guardedValues(request) && model);
  const {
    shape,
    scale,
    threshold: found,
    exceedances,
    observations,
    logLikelihood,
    findings,
  } = describeFit(model, withFindings);
  const intervalOf = (figure: PotFigure, given: unknown): Interval => {
    const chosen = readIntervalOptions(given, model.method, setting(keyOf(intervalKinds), defaults.interval));
    return plainInterval(
      tailIntervals({ ...request, ...chosen, found, figures: [figure], showsFindings: true }),
    );
  };
  return {
    ...plain(findings, { shape, scale, threshold: found, exceedances, observations, logLikelihood }),
    valueAtRisk: (p) => finite(orThrow(unambiguous).quantile(readP(p))),
    expectedShortfall: (p) => finite(orThrow(unambiguous).shortfall(readP(p))),
    tailProbability: (loss) => orThrow(unambiguous).survival(readValue(loss, "loss", anyNumber)),
    valueAtRiskInterval: (p, given) => intervalOf({ name: "var", p: readP(p) }, given),
    expectedShortfallInterval: (p, given) => intervalOf({ name: "es", p: readP(p) }, given),
    parameterInterval: (parameter, given) =>
      intervalOf({ name: readValue(parameter, "parameter", oneOf(["shape", "scale"] as const)) }, given),
  };
}

/** The largest loss in each run of `size` values. A last block under half that size is dropped. */
export function blockMaxima(data: Numbers, size: number, options?: TailOptions): number[] {
  const request = { ...readRequest(data, options, { tail }), size: readValue(size, "size", wholeNumber(1)) };
  return seriesBlocks(request).blocks.map(({ loss }) => loss);
}

const gevParameter = oneOf(["shape", "scale", "location"] as const);

/** Fits a generalised extreme-value distribution to block maxima, which are loss sizes. */
export function fitGev(maxima: Numbers, options?: { method?: "mle" | "pwm" }): GevFit {
  const estimator = setting(keyOf(gevEstimators), defaults.method);
  const { series, method } = readRequest(maxima, options, { method: estimator }, "maxima");
  const gev = maximaFit({ maxima: series, method });
  const { shape, scale, location, blocks, logLikelihood, findings } = gev;
  const ofLossSizes = (): Gev => lossSizesOf(series) && gev;
  const intervalOf = (figure: GevFigure, given: unknown): Interval => {
    const kind = setting(keyOf(parameterIntervalKinds), defaults.parameterInterval);
    const chosen = readIntervalOptions(given, method, kind);
    return plainInterval(maximaIntervals({ ...chosen, maxima: series, figures: [figure] }));
  };
  return {
    ...plain(findings, { shape, scale, location, blocks, logLikelihood }),
    returnLevel: (periods) =>
      finite(gevUpperQuantile(ofLossSizes(), 1 / readValue(periods, "periods", returnPeriod))),
    returnPeriod: (loss) => 1 / gevSurvival(ofLossSizes(), readValue(loss, "loss", anyNumber)),
    returnLevelInterval: (periods, given) =>
      intervalOf({ name: "level", periods: readValue(periods, "periods", returnPeriod) }, given),
    parameterInterval: (parameter, given) =>
      intervalOf({ name: readValue(parameter, "parameter", gevParameter) }, given),
  };
}
