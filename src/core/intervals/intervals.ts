import { attempt, orThrow, Refusal } from "../errors";
import type { PotModel } from "../pot/model";
import type { ThresholdRule } from "../threshold/rules";
import { fittedMaxima, type GevFigure } from "./fitted-maxima";
import { fittedTail } from "./fitted-tail";
import type { Interval, IntervalSettings, Limits } from "./interval";
import {
  intervalKinds,
  type IntervalName,
  parameterIntervalKinds,
  type ParameterIntervalName,
} from "./kinds";
import { estimateOf, type PotFigure, requireBeyondThreshold } from "./pot-figures";

/**
 * Runs `prepare`, the work that figures share, once and only when needed. Where it, `check` or a figure's own work is
 * refused, the estimate still stands, between two limits that give the reason.
 */
function intervalOrLimitless<Key>(
  prepare: () => (figure: Key) => Limits,
  check?: (figure: Key) => void,
): (figure: Key, estimate: number) => Interval {
  let limitsOf: ReturnType<typeof prepare> | Refusal | undefined;
  return (figure, estimate) => {
    const limits = attempt(() => {
      check?.(figure);
      return orThrow((limitsOf ??= attempt(prepare)))(figure);
    });
    return limits instanceof Refusal ? { lower: limits, estimate, upper: limits } : { ...limits, estimate };
  };
}

/** An interval for each figure of a maximum-likelihood fit, or the reason why it has none. `rule` gave its threshold. */
export function potIntervals(
  model: PotModel,
  rule: ThresholdRule,
  figures: PotFigure[],
  name: IntervalName,
  settings: IntervalSettings,
): (Interval | Refusal)[] {
  const kind = intervalKinds[name];
  const intervalOf = intervalOrLimitless<PotFigure>(
    () =>
      "forFit" in kind
        ? kind.forFit(fittedTail(model), settings)
        : kind.forTail({ ...settings, model, rule, figures }),
    (figure) => kind.reachesInside || requireBeyondThreshold(model, figure, name),
  );
  return figures.map((figure, i) => {
    settings.progress?.(kind.resamples ? Number(i > 0) : i / figures.length);
    return attempt(() => intervalOf(figure, estimateOf(model, figure)));
  });
}

/** An interval for each figure of the maximum-likelihood GEV. */
export function gevIntervals(
  maxima: Float64Array,
  figures: GevFigure[],
  name: ParameterIntervalName,
  settings: IntervalSettings,
): Interval[] {
  const [fit, kind] = [fittedMaxima(maxima), parameterIntervalKinds[name]];
  const intervalOf = intervalOrLimitless(() => kind.forFit(fit, settings));
  return figures.map((figure, i) => {
    settings.progress?.(kind.resamples ? Number(i > 0) : i / figures.length);
    return intervalOf(figure, fit.functionalOf(figure)(fit.law));
  });
}
