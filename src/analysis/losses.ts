import { amount } from "../core/amounts";
import { brief, Refusal } from "../core/errors";
import { toLosses } from "../core/loss-model";
import { countAbove } from "../core/numerics/summaries";
import type { ThresholdRule } from "../core/threshold/rules";
import { SERIES_FIXES } from "../table/reading/fixes";
import { objectionTo } from "../table/reading/objection";
import { runningTotalIn, runningTotalMessage } from "../table/reading/running-total";
import type { Series } from "../table/series/series";
import { isAsIs, sideOf } from "../table/series/tail-choice";
import { asIsFix, requireUnambiguous } from "./findings/ambiguities";
import type { LossRequest } from "./request";

/**
 * The guard on the range that every route passes. A series that has been `checked` carries the milder objections among
 * its findings, and is refused only for the others.
 */
export function guardedValues({ series, tail }: LossRequest): Float64Array {
  const objection = objectionTo(series, tail);
  if (objection && (objection.isFatal || !series.isChecked)) throw new Refusal(objection.message);
  const fix = asIsFix(tail);
  if (fix) requireUnambiguous(series, fix);
  return series.values;
}

/** A series as loss sizes. */
export function lossesOf(request: LossRequest): Float64Array {
  return toLosses(guardedValues(request), sideOf(request.tail));
}

/** The rule, unless it is a return or its quantile typed for a loss size, or a blank cell sent as 0. */
export function checkedRule(rule: ThresholdRule, { series: { values }, tail }: LossRequest): ThresholdRule {
  if (tail === "right" || isAsIs(tail)) return rule;
  const shareAbove = (loss: number): number => countAbove(toLosses(values, "left"), loss) / values.length;
  // "q5" on returns means their worst 5%, but as written it calls the other 95%, gains and all, a tail.
  if (rule.kind === "quantile" && rule.percent <= 25 && shareAbove(0) < 1 - rule.percent / 100) {
    const [percent, rest] = [rule.percent, brief(100 - rule.percent)];
    throw new Refusal(
      `The threshold "q${percent}" puts ${rest}% of the data in the tail, gains included. For the worst ${percent}% of the losses, use "q${rest}".`,
    );
  }
  if (rule.kind !== "level" || rule.level > 0 || shareAbove(rule.level) <= 0.4) return rule;
  const fix =
    rule.level === 0
      ? 'If its cell is blank, type "auto" there.'
      : `A threshold is a loss size: try ${amount(-rule.level)}.`;
  throw new Refusal(
    `The threshold ${amount(rule.level)} puts ${Math.round(100 * shareAbove(rule.level))}% of the data in the tail. ${fix}`,
  );
}

/** The guard for a function that takes returns and has no `tail`, so that "as is" cannot be offered. */
export function requireReturns(series: Series): void {
  if (!objectionTo(series, "left")) return;
  const restart = runningTotalIn(series);
  if (restart) throw new Refusal(runningTotalMessage(series.name, restart, SERIES_FIXES));
  throw new Refusal(
    `This needs returns, and ${series.name} looks like prices or other levels. Use EVT.RETURNS first, with the kind "difference" if they reach 0.`,
  );
}
