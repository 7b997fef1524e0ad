import { brief, Refusal } from "../core/errors";
import { toLosses } from "../core/loss-model";
import { countAbove } from "../core/numerics/summaries";
import type { ThresholdRule } from "../core/threshold/rules";
import { objectionTo } from "../table/reading/objection";
import { requireNoPossibleCode } from "../table/series/prepare";
import type { Series } from "../table/series/series";
import { isAsIs, sideOf, type TailChoice } from "../table/series/tail-choice";
import type { LossRequest } from "./request";

/**
 * A series as loss sizes. This is the guard on the range that every route passes. A series that has been `checked`
 * carries the milder objections among its findings, and is refused only for the others.
 */
export function lossesOf({ series, tail }: LossRequest, into?: Float64Array): Float64Array {
  const objection = objectionTo(series, tail);
  if (objection && (objection.isFatal || !series.isChecked)) throw new Refusal(objection.finding.message);
  return toLosses(requireNoPossibleCode(series).values, sideOf(tail), into);
}

/** "q5" on returns means their worst 5%, but as written it calls the other 95%, gains and all, a tail. */
function requireUpperQuantile(percent: number, losses: Float64Array): void {
  if (percent > 25 || countAbove(losses, 0) >= losses.length * (1 - percent / 100)) return;
  throw new Refusal(
    `The threshold "q${percent}" puts ${brief(100 - percent)}% of the data in the tail, gains included. For the worst ${percent}% of the losses, use "q${brief(100 - percent)}".`,
  );
}

/** The rule, unless it is a return or its quantile typed for a loss size, or a blank cell sent as 0. */
export function checkedRule(
  rule: ThresholdRule,
  losses: Float64Array,
  tail: TailChoice | undefined,
): ThresholdRule {
  if (tail === "right" || isAsIs(tail)) return rule;
  if (rule.kind === "quantile") requireUpperQuantile(rule.percent, losses);
  if (rule.kind !== "level" || rule.level > 0) return rule;
  const share = countAbove(losses, rule.level) / losses.length;
  if (share <= 0.4) return rule;
  const fix =
    rule.level === 0
      ? 'If its cell is blank, type "auto" there.'
      : `A threshold is a loss size: try ${brief(-rule.level)}.`;
  throw new Refusal(
    `The threshold ${brief(rule.level)} puts ${Math.round(100 * share)}% of the data in the tail. ${fix}`,
  );
}

/** The guard for a function that takes returns and has no `tail`, so that "as is" cannot be offered. */
export function requireReturns(series: Series): void {
  if (!objectionTo(series, "left")) return;
  throw new Refusal(
    `This needs returns, and ${series.name} looks like prices or other levels. Use EVT.RETURNS first, with the kind "difference" if they reach 0.`,
  );
}
