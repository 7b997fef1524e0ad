import { isSortedBySize } from "../../core/diagnostics/dependence";
import { maximum, mean, minimum } from "../../core/numerics/summaries";
import type { Extremes } from "../cells/copy-numbers";
import type { Series } from "./series";

/* Tells a total of a column's values from one more value. */

/** Among fewer values, one can be the sum of the others by chance. */
const FEWEST_VALUES = 10;
/** A total is sought among this many values at an end, because a mean, a count and other statistics may stand by it. */
export const MOST_STATISTICS = 8;
/** The chance, roughly, that an ordinary value passes for the sum. */
const CHANCE = 1e-4;

/** The last place that a number is written to. */
function lastPlace(value: number): number {
  const [digits, power] = Number(value.toPrecision(12)).toExponential().split("e");
  return 10 ** Math.min(0, Number(power) - (digits.split(".")[1]?.length ?? 0));
}

/** Whether the value in `row` is the sum of the others or, in a row that `isApart`, their mean. */
export function sumsUp(byRow: Float64Array, row: number, isApart: boolean): boolean {
  let sum = 0;
  let squares = 0;
  let largest = 0;
  let count = 0;
  let place = lastPlace(byRow[row]);
  for (let other = 0; other < byRow.length; other++) {
    const size = Math.abs(byRow[other]);
    if (other === row || Number.isNaN(size)) continue;
    sum += byRow[other];
    squares += size * size;
    if (size > largest) largest = size;
    if (count++ < FEWEST_VALUES) place = Math.min(place, lastPlace(size));
  }
  if (count < (isApart ? 2 : FEWEST_VALUES) || largest === 0) return false;
  const total = byRow[row];
  const [error, rounding] = [Math.abs(total - sum), lastPlace(total) / 2];
  // The values may have been rounded after they were added.
  const isNear = error <= rounding + place * Math.sqrt(count) + 1e-9 * largest;
  if (isApart) return isNear || Math.abs(total - sum / count) <= rounding + place;
  if (Math.abs(total) > 3 * largest) return isNear;
  const chanceOfSize = Math.abs(total) > largest ? 1 / count : 1;
  return isNear && (chanceOfSize * Math.max(2 * error, place)) / Math.sqrt(squares) < CHANCE;
}

/** Each value that may be a statistic adds to the chance of a false match, so there is at most one for this many values. */
const VALUES_PER_STATISTIC = 25;

/**
 * Whether `value` is `sum` beyond doubt. The match must be exact, unless the value lies far beyond the data, when it may
 * have been added up before they were rounded. A value of few digits can match by chance. That is likelier among data
 * that mostly tie, which have few possible sums, and among sorted data, which have all their extremes at the ends.
 */
function isSurelySum(value: number, sum: number, isFar: boolean, data: Float64Array): boolean {
  const error = Math.abs(sum / value - 1);
  const isExact = error <= 1e-9;
  if (!isExact && !(isFar && error <= 1e-4)) return false;
  const steps = Math.abs(value) / lastPlace(value);
  const matchesEasily = isSortedBySize(data) || 2 * new Set(data).size <= data.length;
  return matchesEasily ? isExact && isFar && steps >= 1e5 : steps >= 1e3;
}

/**
 * Finds a SUM or a COUNT among a few values at either end, which is that of all the values between the ends and lies
 * beyond them. To keep a formula quick, nothing is added up unless an end holds the smallest or the largest value.
 */
export function statisticIn(
  { values }: Series,
  { least, most }: Extremes,
): { place: number; name: "sum" | "count" } | undefined {
  const { length } = values;
  const reach =
    length > FEWEST_VALUES ? Math.min(MOST_STATISTICS, Math.ceil(length / VALUES_PER_STATISTIC)) : 0;
  const isExtreme = (place: number): boolean => values[place] === least || values[place] === most;
  let depth = 0;
  while (depth < reach && !isExtreme(depth) && !isExtreme(length - 1 - depth)) depth++;
  if (depth === reach) return undefined;
  const middle = values.subarray(reach, length - reach);
  const largest = Math.max(maximum(middle), -minimum(middle));
  const middleSum = mean(middle) * middle.length;
  for (let i = 0; i < 2 * reach; i++) {
    const place = i < reach ? i : length - 2 * reach + i;
    const value = values[place];
    const isFar = Math.abs(value) > 3 * largest;
    if (Math.abs(value) <= largest) continue;
    // The data run from `first` up to `end`. They start as the middle, and grow toward each end, but never take in `place`.
    for (let first = reach, upper = middleSum; first >= 0 && first !== place; upper += values[--first]) {
      for (let end = length - reach, sum = upper; end <= length && end - 1 !== place; sum += values[end++]) {
        // Among whole numbers, one can be their count by chance.
        if (isFar && value === end - first && !middle.every(Number.isInteger))
          return { place, name: "count" };
        if (isSurelySum(value, sum, isFar, middle)) return { place, name: "sum" };
      }
    }
  }
  return undefined;
}
