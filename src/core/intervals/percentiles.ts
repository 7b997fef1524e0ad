import { HIGHEST_SHAPE, isOnBound } from "../distributions/shape";
import { grouped, NoFigure } from "../errors";
import { maximum, sortedQuantile } from "../numerics/summaries";
import type { Limit, Limits, ResampleCounts, Shaped, Side } from "./interval";

/**
 * The limits at two probabilities of a figure's resampled values, NaN standing for a failed resample.
 * The value at probability q is the (samples + 1)·q-th smallest, interpolated. `laws` has each resample's fit.
 * A runaway resample is one whose shape only the upper bound has stopped.
 */
export function percentileLimits(
  values: Float64Array,
  laws: (Shaped | undefined)[],
  probabilities: [lower: number, upper: number],
): Limits {
  const samples = values.length;
  const ascending = values.filter((value) => !Number.isNaN(value)).sort();
  const failed = samples - ascending.length;
  const infinite = ascending.reduce((count, value) => count + Number(value === Infinity), 0);
  const onBound = laws.filter((law) => law && isOnBound(law)).length;
  const resamples: ResampleCounts = { failed, onBound, infinite, atEdge: false };

  const settled = values.filter((value, i) => !Number.isNaN(value) && laws[i]?.shape !== HIGHEST_SHAPE);
  const runaways = ascending.length - settled.length;

  const limitAt = (probability: number, side: Side): Limit => {
    const wanted = (samples + 1) * probability - 1;
    resamples.atEdge ||= wanted < 0 || wanted > samples - 1;
    // Failed resamples stand below the others for the lower limit, and above them for the upper.
    const position = Math.min(samples - 1, Math.max(0, wanted)) - (side < 0 ? failed : 0);
    if (position < 0 || position > ascending.length - 1) {
      return new NoFigure(
        `${grouped(failed)} of ${grouped(samples)} resamples could not be fitted: too many for this limit. Use a profile interval, or more data.`,
      );
    }
    const limit = sortedQuantile(ascending, position / Math.max(1, ascending.length - 1));
    // Above all the settled resamples, a limit tells where the search for the shape stops, and nothing of the data.
    if (side > 0 && runaways > 0 && limit < Infinity && limit > maximum(settled)) {
      return new NoFigure(
        `The limit is unbounded: only resamples whose shape ran to its bound reach it (${grouped(runaways)} of ${grouped(samples)} did). Use a profile interval, or more data.`,
      );
    }
    if (limit < Infinity) return limit;
    return new NoFigure(
      `The limit is unbounded: the figure is infinite in ${grouped(infinite)} of ${grouped(samples)} resamples, as ES is from shape 1. Use more data or a lower level.`,
    );
  };
  return { lower: limitAt(probabilities[0], -1), upper: limitAt(probabilities[1], 1), resamples };
}
