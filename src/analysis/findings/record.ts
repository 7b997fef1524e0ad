import { type Finding, findingsFrom } from "../../core/findings";
import { selectInPlace } from "../../core/numerics/select";
import type { Series } from "../../table/series/series";
import { orderFindings } from "./series";

/* What bears on any test of forecasts against what happened. */

/** Sums over two or more overlapping periods have a correlation of signs of a third or more. Daily returns have under 0.1. */
const LEAST_OVERLAP = 0.22;
/** A run of this many values without a forecast is a first window. */
const SHORTEST_WINDOW = 20;

/** Whether each value lies on the same side of the median as the one before it, far more often than by chance. */
function overlaps(values: Float64Array): boolean {
  const median = selectInPlace(values.slice(), values.length >> 1);
  let sum = 0;
  for (let i = 1; i < values.length; i++)
    sum += Math.sign(values[i] - median) * Math.sign(values[i - 1] - median);
  return sum > Math.max(LEAST_OVERLAP * values.length, 3.5 * Math.sqrt(values.length));
}

/** `forecasts` holds one for each of the series' values, or NaN. */
export function recordFindings(series: Series, forecasts: Float64Array): Finding[] {
  const order = orderFindings(series, true);
  if (order.length > 0) return order;
  const endsInWindow =
    !Number.isNaN(forecasts[0]) && forecasts.subarray(-SHORTEST_WINDOW).every(Number.isNaN);
  return findingsFrom({
    order:
      endsInWindow &&
      !series.dates &&
      "The forecasts start in the top row and are missing from the last rows, as when the rows run newest first. Give dates, so that the tests read the rows in the order of time.",
    overlap:
      overlaps(series.values) &&
      `Each value of ${series.name} is much like the one before, as when returns over several days overlap. The tests assume no overlap, so they reject sound forecasts too often. Test one-day returns, or keep only returns that do not overlap.`,
  });
}
