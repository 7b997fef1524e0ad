import type { LossModel } from "../core/loss-model";
import { type MethodName, methods } from "../core/methods";
import type { GpdMethod } from "../core/pot/estimators";
import { fitTail, PotModel } from "../core/pot/model";
import { selectTail, type ThresholdRule } from "../core/threshold/rules";
import type { Tail } from "../core/threshold/tail";
import { isAsIs, sideOf, type TailChoice } from "../table/series/tail-choice";
import { requireTimeOrder } from "./findings/series";
import { guardOf } from "./findings/ties";
import { checkedRule, guardedValues, lossesOf } from "./losses";
import type { TailRequest } from "./request";
import { defaults } from "./settings";

/* The one way from a series to a model. Every figure that a surface shows is read off a model that is made here. */

/** The losses, and the rule to give `method` for them. Rolling forecasts may end in an empty row, for the next. */
export function fitInput(
  request: TailRequest,
  method: MethodName,
  isRolling = false,
): { losses: Float64Array; rule: ThresholdRule } {
  const losses = lossesOf(request);
  const { thresholdUnit, isConditional } = methods[method];
  if (isConditional) requireTimeOrder(request.series, !isRolling);
  return { losses, rule: thresholdUnit ? checkedRule(request.rule, request) : request.rule };
}

export function selectedTail(request: TailRequest): Tail {
  const { rule, found, tail } = request;
  const values = guardedValues(request);
  const isFound = rule.kind === "search" && found !== undefined;
  return selectTail(
    values,
    isFound ? { kind: "level", level: found } : checkedRule(rule, request),
    sideOf(tail),
  );
}

/** The loss size that a rule resolves to. */
export function thresholdLevel(request: TailRequest): number {
  return selectedTail(request).threshold;
}

const AS_IS = ' To get the figure as the fit gives it, use a tail "as is".';

/** A fitted tail that refuses each figure that a cap or coarse rounding makes wrong. */
class GuardedTail extends PotModel {
  private readonly credible = guardOf(this, AS_IS);

  override quantile(p: number): number {
    return this.credible(super.quantile(p));
  }

  override shortfall(p: number): number {
    return this.credible(super.shortfall(p));
  }

  override survival(loss: number): number {
    return super.survival(this.credible(loss));
  }
}

/** That the losses have a cap is a guess, so a tail "as is" gets every figure. */
export function guardedTail(tail: Tail, choice: TailChoice | undefined, method?: GpdMethod): PotModel {
  const model = fitTail(tail, method);
  return isAsIs(choice) ? model : new GuardedTail(tail, model.gpd, model.method);
}

/** Fits a method to losses that came from `lossesOf`, or to a window or a sum of them. */
export function guardedFit(
  { method, tail }: { method: MethodName; tail?: TailChoice },
  losses: Float64Array,
  rule: ThresholdRule,
): LossModel {
  const { thresholdUnit, fit } = methods[method];
  return thresholdUnit === "loss"
    ? guardedTail(selectTail(losses, rule), tail, method as GpdMethod)
    : fit(losses, rule);
}

/** For a surface that reads any number of figures off one fit. Unlike other results, a model stays on its thread. */
export function lossModel(request: TailRequest & { method?: MethodName }): LossModel {
  const { method = defaults.method } = request;
  if (methods[method].thresholdUnit === "loss")
    return guardedTail(selectedTail(request), request.tail, method as GpdMethod);
  const { losses, rule } = fitInput(request, method);
  return guardedFit({ ...request, method }, losses, rule);
}

/** The same for a GPD tail, with its parameters. */
export function potModel(request: TailRequest & { method?: GpdMethod }): PotModel {
  return guardedTail(selectedTail(request), request.tail, request.method);
}
