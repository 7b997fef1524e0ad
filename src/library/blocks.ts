import { lossSizesOf, maximaFit, maximaIntervals, seriesBlocks } from "../analysis/blocks";
import { anyNumber, defaults, keyOf, oneOf, returnPeriod, wholeNumber } from "../analysis/settings";
import { gevEstimators } from "../core/blocks/fit";
import { type Gev, gevSurvival, gevUpperQuantile } from "../core/distributions/gev";
import type { GevFigure } from "../core/intervals/fitted-maxima";
import { parameterIntervalKinds } from "../core/intervals/kinds";
import { readLossRequest, readOptions, readSeries, readValue } from "./arguments";
import { finite, messagesOf, plainInterval, readIntervalOptions } from "./results";
import type { GevFit, Interval, Numbers, TailOptions } from "./types";

const parameterName = oneOf(["shape", "scale", "location"] as const);

/** The largest loss in each run of `size` values. A last block under half that size is dropped. */
export function blockMaxima(data: Numbers, size: number, options?: TailOptions): number[] {
  const { blocks } = seriesBlocks({
    ...readLossRequest(data, options),
    size: readValue(size, "size", wholeNumber(1)),
  });
  return blocks.map(({ loss }) => loss);
}

/** Fits a generalised extreme-value distribution to block maxima, which are loss sizes. */
export function fitGev(maxima: Numbers, options?: { method?: "mle" | "pwm" }): GevFit {
  const series = readSeries(maxima, "maxima");
  const { method = defaults.method } = readOptions(options, { method: keyOf(gevEstimators) });
  const gev = maximaFit({ maxima: series, method });
  const { shape, scale, location, blocks, logLikelihood, findings } = gev;
  const ofLossSizes = (): Gev => lossSizesOf(series) && gev;
  const intervalOf = (figure: GevFigure, given: unknown): Interval => {
    const { interval = defaults.parameterInterval, ...settings } = readIntervalOptions(
      given,
      method,
      keyOf(parameterIntervalKinds),
    );
    return plainInterval(maximaIntervals({ ...settings, maxima: series, interval, figures: [figure] }));
  };
  return {
    shape,
    scale,
    location,
    blocks,
    logLikelihood,
    warnings: messagesOf(findings),
    returnLevel: (periods) =>
      finite(gevUpperQuantile(ofLossSizes(), 1 / readValue(periods, "periods", returnPeriod))),
    returnPeriod: (loss) => 1 / gevSurvival(ofLossSizes(), readValue(loss, "loss", anyNumber)),
    returnLevelInterval: (periods, given) =>
      intervalOf({ name: "level", periods: readValue(periods, "periods", returnPeriod) }, given),
    parameterInterval: (parameter, given) =>
      intervalOf({ name: readValue(parameter, "parameter", parameterName) }, given),
  };
}
