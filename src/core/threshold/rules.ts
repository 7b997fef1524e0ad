import { type TailSide, toLosses } from "../loss-model";
import { countAbove, wholePart } from "../numerics/summaries";
import { thresholdSearches } from "./searches";
import { type Tail, tailAbove, tailOfCount } from "./tail";

export type ThresholdRule =
  | { kind: "auto" }
  | { kind: "level"; level: number }
  | { kind: "quantile"; percent: number }
  | { kind: "count"; count: number }
  | { kind: "search"; name: string };

type CountingRule = Exclude<ThresholdRule, { kind: "level" | "search" }>;

function tailCount(rule: CountingRule, observations: number): number {
  if (rule.kind === "count") return rule.count;
  if (rule.kind === "auto") return Math.round(Math.cbrt(observations) ** 2);
  const share = Number((100 - rule.percent).toFixed(12)) / 100;
  return (wholePart(2 * observations, share) + 1) >> 1;
}

/** Applies a rule to one side of the values. The tail may be too small to fit: see `requireFittable`. */
export function selectTail(values: Float64Array, rule: ThresholdRule, side: TailSide = "right"): Tail {
  if (rule.kind === "level") return tailAbove(values, rule.level, side);
  if (rule.kind !== "search") return tailOfCount(values, tailCount(rule, values.length), side);
  return tailAbove(values, thresholdSearches[rule.name].choose(toLosses(values, side)), side);
}

/** About how many exceedances a rule leaves, without running a search. */
export function expectedExceedances(losses: Float64Array, rule: ThresholdRule): number {
  if (rule.kind === "level") return countAbove(losses, rule.level);
  return rule.kind === "search" ? losses.length / 5 : Math.min(losses.length, tailCount(rule, losses.length));
}
