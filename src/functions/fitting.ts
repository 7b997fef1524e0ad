import { broadcast, broadcastCount, type Cells, seriesRow } from "../cells/broadcast";
import type { Grid } from "../cells/cell";
import { checkedRule, lossesOf } from "../cells/losses";
import type { Series } from "../cells/series";
import { Refusal } from "../core/errors";
import type { LossModel, TailSide } from "../core/loss-model";
import { type MethodName, methods } from "../core/methods";
import type { GpdMethod } from "../core/pot/estimators";
import { fitPot, type PotModel } from "../core/pot/model";
import type { ThresholdRule } from "../core/pot/threshold";

/* From the arguments that most functions share to a fitted model, and what that costs. */

export function modelOf(
  series: Series,
  rule: ThresholdRule,
  tail: TailSide | undefined,
  name: MethodName,
): LossModel {
  const method = methods[name];
  const losses = lossesOf(series, tail);
  return method.fit(losses, method.usesThreshold ? checkedRule(rule, losses, tail) : rule);
}

export function potModelOf(
  series: Series,
  rule: ThresholdRule,
  tail: TailSide | undefined,
  method: GpdMethod = "mle",
): PotModel {
  const losses = lossesOf(series, tail);
  return fitPot(losses, checkedRule(rule, losses, tail), method);
}

/** Up to this many values, a cost takes all of them for exceedances of a level rather than count them. */
const CHEAP_ANYWAY = 20_000;

/** Rough milliseconds to fit every series at every threshold, and to fill the cells that `others` spread them over. */
export function fittingCost(
  data: (Series | Refusal)[],
  threshold: Cells<ThresholdRule>,
  tail: TailSide | undefined,
  name: MethodName,
  ...others: Grid<unknown>[]
): number {
  const row = seriesRow(data, { threshold });
  const count = broadcastCount(row, threshold);
  const costs = broadcast([row, threshold], (series, rule) => {
    const { length } = series.values;
    if (rule.kind !== "level") return methods[name].cost(series.values, rule);
    // Counting the exceedances of many levels would itself be long work.
    const isCounted = count * length > CHEAP_ANYWAY && count * length < 1e7;
    return isCounted
      ? methods[name].cost(lossesOf(series, tail), rule)
      : methods[name].cost(series.values, { kind: "count", count: count > 1 ? length / 5 : length });
  });
  const fits = costs.flat().reduce((sum: number, cost) => sum + (cost instanceof Refusal ? 0 : cost), 0);
  return fits + 1e-3 * broadcastCount(row, threshold, ...others);
}
