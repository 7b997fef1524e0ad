import type { LossModel } from "../core/loss-model";
import { type MethodName, methods } from "../core/methods";
import type { GpdMethod } from "../core/pot/estimators";
import { fitTail, type PotModel } from "../core/pot/model";
import { TailModel } from "../core/pot/tail-model";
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

/**
 * Makes a model refuse each figure that a cap or coarse rounding makes wrong. That the losses have a cap is a guess, so
 * a tail "as is" gets every figure.
 */
function guarded<Model extends TailModel>(model: Model, choice: TailChoice | undefined): Model {
  if (!isAsIs(choice)) model.guard = guardOf(model, AS_IS);
  return model;
}

export function guardedTail(tail: Tail, choice: TailChoice | undefined, method?: GpdMethod): PotModel {
  return guarded(fitTail(tail, method), choice);
}

/** Fits a method to losses that came from `lossesOf`, or to a window or a sum of them. */
export function guardedFit(
  { method, tail }: { method: MethodName; tail?: TailChoice },
  losses: Float64Array,
  rule: ThresholdRule,
): LossModel {
  const model = methods[method].fit(losses, rule);
  return model instanceof TailModel ? guarded(model, tail) : model;
}

/** For a surface that reads any number of figures off one fit. Unlike other results, a model stays on its thread. */
export function lossModel(request: TailRequest & { method?: MethodName }): LossModel {
  const { method = defaults.method } = request;
  const { fitAbove } = methods[method];
  if (fitAbove) return guarded(fitAbove(selectedTail(request)), request.tail);
  const { losses, rule } = fitInput(request, method);
  return guardedFit({ ...request, method }, losses, rule);
}

/** The same for a GPD tail, with its parameters. */
export function potModel(request: TailRequest & { method?: GpdMethod }): PotModel {
  return guardedTail(selectedTail(request), request.tail, request.method);
}
