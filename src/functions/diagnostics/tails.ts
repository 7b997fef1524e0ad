import { checkedRule, lossesOf } from "../../cells/losses";
import type { Series } from "../../cells/series";
import type { TailSide } from "../../core/loss-model";
import type { Tail } from "../../core/pot/tail";
import { selectTail, type ThresholdRule } from "../../core/pot/threshold";

/** The series split at its threshold, for the functions that need no fit. */
export function tailOf(series: Series, rule: ThresholdRule, side: TailSide | undefined): Tail {
  const losses = lossesOf(series, side);
  return selectTail(losses, checkedRule(rule, losses, side));
}
