import type { LossModel } from "../core/loss-model";
import { type MethodName, methods } from "../core/methods";
import type { GpdMethod } from "../core/pot/estimators";
import { fitTail, PotModel } from "../core/pot/model";
import { selectTail, type ThresholdRule } from "../core/threshold/rules";
import type { Tail } from "../core/threshold/tail";
import { requireTimeOrder } from "./findings/series";
import { credible } from "./findings/ties";
import { checkedRule, lossesOf } from "./losses";
import type { TailRequest } from "./request";
import { defaults } from "./settings";

/* The one way from a series to a model. Every figure that a surface shows is read off a model that is made here. */

/** The losses, and the rule to give `method` for them. Rolling forecasts may end in an empty row, for the next. */
export function fitInput(
  request: TailRequest & { isRolling?: boolean },
  method: MethodName = defaults.method,
  into?: Float64Array,
): { losses: Float64Array; rule: ThresholdRule } {
  const { series, tail, rule, found, isRolling } = request;
  const losses = lossesOf(request, into);
  const { thresholdUnit, isConditional } = methods[method];
  if (isConditional) requireTimeOrder(series, !isRolling);
  if (thresholdUnit === "loss" && rule.kind === "search" && found !== undefined) {
    return { losses, rule: { kind: "level", level: found } };
  }
  return { losses, rule: thresholdUnit ? checkedRule(rule, losses, tail) : rule };
}

export function selectedTail(request: TailRequest): Tail {
  const { losses, rule } = fitInput(request);
  return selectTail(losses, rule);
}

/** The loss size that a rule resolves to. */
export function thresholdLevel(request: TailRequest): number {
  return selectedTail(request).threshold;
}

/** A fitted tail that refuses each figure that a cap or coarse rounding makes wrong. */
class GuardedTail extends PotModel {
  override quantile(p: number): number {
    return credible(super.quantile(p), this);
  }

  override shortfall(p: number): number {
    return credible(super.shortfall(p), this);
  }

  override survival(loss: number): number {
    return super.survival(credible(loss, this));
  }
}

export function guardedTail(tail: Tail, method?: GpdMethod): PotModel {
  const { gpd, method: used } = fitTail(tail, method);
  return new GuardedTail(tail, gpd, used);
}

/** Fits a method to losses that came from `lossesOf`, or to a window or a sum of them. */
export function guardedFit(method: MethodName, losses: Float64Array, rule: ThresholdRule): LossModel {
  const { thresholdUnit, fit } = methods[method];
  return thresholdUnit === "loss"
    ? guardedTail(selectTail(losses, rule), method as GpdMethod)
    : fit(losses, rule);
}

/** A sheet's height: 8 MB. */
const MOST_REUSED = 1_048_576;
let reused = new Float64Array(0);

/**
 * For a surface that reads any number of figures off one fit, and reads them at once: the next run overwrites this
 * model's losses, since fresh memory for them costs more than the fit. Unlike other results, it stays on its thread.
 */
export function lossModel(request: TailRequest & { method?: MethodName }): LossModel {
  const { method = defaults.method, series } = request;
  const { length } = series.values;
  if (length > reused.length && length <= MOST_REUSED) reused = new Float64Array(length);
  const { losses, rule } = fitInput(
    request,
    method,
    length > reused.length ? undefined : reused.subarray(0, length),
  );
  return guardedFit(method, losses, rule);
}

/** A GPD tail to read figures off, which keeps its losses. */
export function potModel(request: TailRequest & { method?: GpdMethod }): PotModel {
  return guardedTail(selectedTail(request), request.method);
}
