import { largestSorted } from "../../core/numerics/select";
import { scanThresholds } from "../../core/diagnostics/scan";
import { FEWEST_EXCEEDANCES } from "../../core/pot/tail";

const STOPS = 100;

/** Rounds down, to three digits or a hundredth of the stops' range, so that a dragged threshold is short to read and to type. */
export function tidyThreshold(value: number, stops: number[]): number {
  const range = stops[stops.length - 1] - stops[0] || Math.abs(value) || 1;
  const power = Math.floor(Math.log10(Math.min(range, Math.abs(value) || range))) - 2;
  return Number(`${Math.floor(value / 10 ** power + 1e-6)}e${power}`);
}

/** Rising thresholds, from the lowest of a scan to the last that leaves a fit, with geometrically falling counts. */
export function thresholdStops(losses: Float64Array): number[] {
  const [lowest] = scanThresholds(losses.length, 1);
  const most = Math.min(losses.length - 1, lowest.kind === "count" ? lowest.count : 0);
  if (most < FEWEST_EXCEEDANCES) return [];
  const descending = largestSorted(losses, most + 1);
  const levels = Array.from(
    { length: STOPS },
    (_, i) => descending[Math.round(most * (FEWEST_EXCEEDANCES / most) ** (i / (STOPS - 1)))],
  );
  return [...new Set(levels.map((level) => tidyThreshold(level, levels)))];
}

export function nearestStop(stops: number[], value: number): number {
  return stops.reduce(
    (best, stop, i) => (Math.abs(stop - value) < Math.abs(stops[best] - value) ? i : best),
    0,
  );
}
