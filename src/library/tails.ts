import { describeFit } from "../analysis/estimate";
import { tailIntervals } from "../analysis/intervals";
import { anyNumber, defaults, keyOf, oneOf } from "../analysis/settings";
import { lossModel, potModel } from "../analysis/tail";
import { Refusal } from "../core/errors";
import { intervalKinds } from "../core/intervals/kinds";
import type { PotFigure } from "../core/intervals/pot-figures";
import { methods } from "../core/methods";
import { gpdEstimators } from "../core/pot/estimators";
import { missingCodes } from "../table/series/missing-codes";
import { returnKinds, returnsOf } from "../table/series/returns";
import { readArray, readOptions, readP, readTailRequest, readValue } from "./arguments";
import { finite, messagesOf, plainInterval, readIntervalOptions } from "./results";
import type { GpdFit, GpdMethod, Interval, Numbers, RiskOptions } from "./types";

/** Decimal returns, one fewer than the prices. `kind` is "log" by default. */
export function returns(prices: Numbers, options?: { kind?: "log" | "simple" | "difference" }): number[] {
  const series = readArray(prices, "prices");
  const { kind = "log" } = readOptions(options, { kind: keyOf(returnKinds) });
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

/** The loss that is exceeded with probability `p`, as a loss size in the data's unit. 0.99 means 0.01. */
export function valueAtRisk(data: Numbers, p: number, options?: RiskOptions): number {
  return finite(lossModel(readTailRequest(data, options, methods)).quantile(readP(p)));
}

/** The mean loss in the worst share `p` of periods. Throws `NoFigure` where the tail's mean is infinite. */
export function expectedShortfall(data: Numbers, p: number, options?: RiskOptions): number {
  return finite(lossModel(readTailRequest(data, options, methods)).shortfall(readP(p)));
}

/** Fits a generalised Pareto distribution to the losses above a threshold. */
export function fitGpd(data: Numbers, options?: RiskOptions<GpdMethod>): GpdFit {
  const request = readTailRequest(data, options, gpdEstimators);
  const model = potModel(request);
  const { shape, scale, threshold, exceedances, observations, logLikelihood, findings } = describeFit(
    model,
    request,
  );
  const intervalOf = (figure: PotFigure, given: unknown): Interval => {
    const { interval = defaults.interval, ...settings } = readIntervalOptions(
      given,
      request.method,
      keyOf(intervalKinds),
    );
    return plainInterval(
      tailIntervals({
        ...request,
        ...settings,
        interval,
        found: threshold,
        figures: [figure],
        showsFindings: true,
      }),
    );
  };
  return {
    shape,
    scale,
    threshold,
    exceedances,
    observations,
    logLikelihood,
    warnings: messagesOf(findings),
    valueAtRisk: (p) => finite(model.quantile(readP(p))),
    expectedShortfall: (p) => finite(model.shortfall(readP(p))),
    tailProbability: (loss) => model.survival(readValue(loss, "loss", anyNumber)),
    valueAtRiskInterval: (p, given) => intervalOf({ name: "var", p: readP(p) }, given),
    expectedShortfallInterval: (p, given) => intervalOf({ name: "es", p: readP(p) }, given),
    parameterInterval: (parameter, given) =>
      intervalOf({ name: readValue(parameter, "parameter", oneOf(["shape", "scale"] as const)) }, given),
  };
}
