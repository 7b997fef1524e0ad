import { attempt, grouped, Refusal } from "../errors";
import type { Method } from "../method";
import type { ThresholdRule } from "../threshold/rules";
import type { Progress } from "../progress";
import type { Share } from "../work";

/** One figure for every period: NaN where there is none, with the reason in `failures` if a window failed. */
export interface ForecastColumn {
  values: Float64Array;
  failures: Map<number, Refusal>;
}

export interface RollingForecasts {
  valueAtRisk: ForecastColumn;
  shortfall: ForecastColumn;
}

interface RollingSettings {
  method: Method;
  rule: ThresholdRule;
  window: number;
}

/** For each tail probability, the figures of every `count`-th window from the one at `place`. */
export type RollingPart = Record<keyof RollingForecasts, (number | Refusal)[]>[];

/** No fit knows of another, so each equals a fit of its window alone. Shares interleave, as slow windows adjoin. */
export function rollingPart(
  losses: Float64Array,
  probabilities: number[],
  { method, rule, window }: RollingSettings,
  { place, count }: Share,
  progress?: Progress,
): RollingPart {
  if (window > losses.length) {
    throw new Refusal(
      `window is ${grouped(window)}, but data has only ${grouped(losses.length)} values. Give more data or a shorter window.`,
    );
  }
  const part: RollingPart = probabilities.map(() => ({ valueAtRisk: [], shortfall: [] }));
  // Every window can fail, so failures for one reason share one refusal.
  const reasons = new Map<string, Refusal>();
  const shared = (outcome: number | Refusal): number | Refusal => {
    if (typeof outcome === "number") return outcome;
    if (!reasons.has(outcome.message)) reasons.set(outcome.message, outcome);
    return reasons.get(outcome.message) ?? outcome;
  };
  for (let period = window + place; period <= losses.length; period += count) {
    const model = attempt(() => method.fit(losses.subarray(period - window, period), rule));
    probabilities.forEach((p, i) => {
      const failed = model instanceof Refusal;
      part[i].valueAtRisk.push(shared(failed ? model : attempt(() => model.quantile(p))));
      part[i].shortfall.push(shared(failed ? model : attempt(() => model.shortfall(p))));
    });
    progress?.((period - window + 1) / (losses.length - window + 1));
  }
  return part;
}

/**
 * Joins the parts of all the shares, in their order, into forecasts for each tail probability. Entry i comes from the
 * `window` losses before loss i, and there is one entry more than losses: the period to come.
 */
export function joinRolling(parts: RollingPart[], window: number): RollingForecasts[] {
  const windows = parts.reduce((sum, [{ valueAtRisk }]) => sum + valueAtRisk.length, 0);
  const column = (i: number, figure: keyof RollingForecasts): ForecastColumn => {
    const values = new Float64Array(window + windows).fill(NaN);
    const failures = new Map<number, Refusal>();
    for (let start = 0; start < windows; start++) {
      const outcome = parts[start % parts.length][i][figure][Math.floor(start / parts.length)];
      if (typeof outcome === "number") values[window + start] = outcome;
      else failures.set(window + start, outcome);
    }
    return { values, failures };
  };
  const forecasts = parts[0].map((_, i) => ({
    valueAtRisk: column(i, "valueAtRisk"),
    shortfall: column(i, "shortfall"),
  }));
  const { failures } = forecasts[0].valueAtRisk;
  if (failures.size === windows) {
    throw new Refusal(
      `No window of ${grouped(window)} values can be fitted. ${failures.get(window)?.message}`,
    );
  }
  return forecasts;
}
