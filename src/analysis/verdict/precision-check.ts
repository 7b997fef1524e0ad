import { grouped, Refusal } from "../../core/errors";
import type { Finding } from "../../core/findings";
import type { Interval } from "../../core/intervals/interval";
import type { RiskIntervals } from "../overview";
import { type Check, fromFindings, passed, unchecked, worstOf } from "./check";

/**
 * The most that an interval's upper limit may be, as a multiple of the estimate, for a pass and for a caution. These are
 * conventions. ES is allowed more, as it rests on the shape, and 20 years of daily data often leave it this uncertain.
 */
export const WIDEST_RATIOS = { VaR: { pass: 1.5, caution: 3 }, ES: { pass: 2, caution: 4 } };

const CAUSE = "its precision is not known";

/** It rounds up, so that a ratio just past a cut-off is never shown as the cut-off. */
function reachText(ratio: number): string {
  if (ratio === Infinity) return "has no upper limit";
  if (ratio > 1000) return "ends at over 1,000 times the estimate";
  if (ratio < 2) return `ends ${Math.ceil(100 * (ratio - 1))}% above the estimate`;
  return `ends at ${ratio < 10 ? Math.ceil(10 * ratio) / 10 : grouped(Math.round(ratio))} times the estimate`;
}

/** How many times its estimate the figure may be, or why that is not known. Without an upper limit it is infinite. */
function upperRatio(interval: Interval | Refusal): number | string {
  if (interval instanceof Refusal) return "There is no figure.";
  const { lower, estimate, upper } = interval;
  if (upper instanceof Refusal) return lower instanceof Refusal ? upper.message : Infinity;
  return estimate > 0 ? upper / estimate : "The figure is not a loss, so its interval has no relative size.";
}

/** Judges the 95% intervals by how far the true figures may lie above the estimates. */
export function precisionCheck({ valueAtRisk, shortfall }: RiskIntervals, findings: Finding[]): Check {
  const ratios = { VaR: upperRatio(valueAtRisk), ES: upperRatio(shortfall) };
  const known = (["VaR", "ES"] as const).flatMap((name) => {
    const ratio = ratios[name];
    return typeof ratio === "number" ? { name, ratio } : [];
  });
  const unknown = Object.values(ratios).flatMap((why) =>
    typeof why === "string" ? unchecked(why, CAUSE) : [],
  );
  if (known.length === 0) return unknown[0];
  const reach = known
    .map(({ name, ratio }, i) => `${i === 0 ? "The 95% interval" : "that"} of ${name} ${reachText(ratio)}`)
    .join(", and ");
  const widths = known.map(({ name, ratio }): Check => {
    if (ratio <= WIDEST_RATIOS[name].pass) return passed(`${reach}.`);
    const isFailure = ratio > WIDEST_RATIOS[name].caution;
    return {
      result: isFailure ? "fail" : "caution",
      reason: `${reach}, so quote the interval with the figure, or give more data.`,
      cause: `the interval of ${name} is ${isFailure ? "too wide" : "wide"}`,
    };
  });
  const warned = findings.length > 0 ? [fromFindings(findings, "caution", "its figures are uncertain")] : [];
  return worstOf([...widths, ...warned, ...unknown]);
}
