import type { WindowFit } from "../backtest/rolling";
import { EmpiricalModel } from "../distributions/empirical";
import type { LossModel } from "../loss-model";
import { maximum } from "../numerics/summaries";
import { TailModel } from "../pot/tail-model";

/** Fits of the same largest losses, met in another order, differ by less than this. */
const TIE = 1e-9;

/** The sum of each run of `days` losses. Each is added up afresh, so that equal runs have equal sums. */
export function overlappingSums(losses: Float64Array, days: number): Float64Array {
  if (days === 1) return losses;
  const sums = new Float64Array(losses.length - days + 1);
  for (let i = 0; i < sums.length; i++) for (let day = 0; day < days; day++) sums[i] += losses[i + day];
  return sums;
}

/** Losses under this level bear on the model's ES only through their number. */
function levelOfIndifference(model: LossModel, p: number): number {
  if (model instanceof EmpiricalModel) return model.quantile(p);
  if (!(model instanceof TailModel)) return -Infinity;
  return model.isInside(p) ? model.quantile(p) : model.tail.threshold;
}

/**
 * `fit` for windows that move on by one loss at a time: a window is fitted anew only if a large loss has come or gone.
 * `fit` must choose any threshold by a count of the losses.
 */
export function reusingFits(fit: WindowFit, p: number): WindowFit {
  let last: { model: LossModel; level: number; oldest: number } | undefined;
  return (window) => {
    if (!last || Math.max(last.oldest, window[window.length - 1]) >= last.level) {
      // A window that cannot be fitted leaves nothing to reuse.
      last = undefined;
      const model = fit(window);
      last = { model, level: levelOfIndifference(model, p), oldest: NaN };
    }
    last.oldest = window[0];
    return last.model;
  };
}

/** The latest of the windows with the largest ES, or −1 if none has an ES, and how many they are. */
export function worstWindow(shortfalls: Float64Array): { start: number; ties: number } {
  const largest = maximum(shortfalls);
  const least = largest * (1 - Math.sign(largest) * TIE);
  let [start, ties] = [-1, 0];
  for (let i = 0; i < shortfalls.length; i++) if (shortfalls[i] >= least) [start, ties] = [i, ties + 1];
  return { start, ties };
}
