import { isSortedBySize } from "../../core/diagnostics/dependence";
import { maximum, mean, minimum } from "../../core/numerics/summaries";
import type { Extremes } from "../cells/copy-numbers";
import { placeOf } from "../cells/range";
import { rowsOf, type Series } from "./series";

/* Tells a total of a column's values from one more value. */

/** Among fewer values, one can be the sum of the others by chance. */
const FEWEST_VALUES = 10;
/** A total is sought among this many values at an end, because a mean, a count and other statistics may stand by it. */
const MOST_STATISTICS = 8;
/** The chance, roughly, that an ordinary value passes for the sum. */
const CHANCE = 1e-4;
/** A value lies far beyond the others if it is this many times as large as the largest of them. */
const FAR = 3;

/** The place of a number's last digit that is not 0: 0.01 for 1.25, and 1,000 for 203,000. */
function lastDigit(value: number): number {
  const [digits, power] = Number(value.toPrecision(10)).toExponential().split("e");
  return 10 ** (Number(power) - (digits.split(".")[1]?.length ?? 0));
}

/** The last place that a number is written to. */
const lastPlace = (value: number): number => Math.min(1, lastDigit(value));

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
  if (Math.abs(total) > FAR * largest) return isNear;
  const chanceOfSize = Math.abs(total) > largest ? 1 / count : 1;
  return isNear && (chanceOfSize * Math.max(2 * error, place)) / Math.sqrt(squares) < CHANCE;
}

function statisticMessage(series: Series, row: number, name: "sum" | "count"): string {
  return `${placeOf(series, row)} equals the ${name} of the other values. If it is their ${name}, leave it out, with any other statistics beside it.`;
}

/**
 * Names one of a table's last values that is probably the sum of those above it. This search is less strict than that
 * of `statisticIn`, so it refuses nothing. It does not suit the returns of prices on ticks, which often add up by chance.
 */
export function probableTotalIn(series: Series): string | undefined {
  if (series.ambiguities.some(({ topic }) => topic === "total")) return undefined;
  const last = rowsOf(series).subarray(-MOST_STATISTICS);
  const row = last.find((each) => sumsUp(series.byRow.subarray(0, each + 1), each, false));
  return row === undefined ? undefined : statisticMessage(series, row, "sum");
}

/** Each value that may be a statistic adds to the chance of a false match, so there is at most one for this many values. */
const VALUES_PER_STATISTIC = 5;

/** A value that differs from a statistic by more than this share of its own size is not that statistic. */
const MOST_ERROR = 1e-4;

/**
 * Whether `value` is beyond doubt the sum or the count of `data`, from which it differs by `error`. `isPlain` says that
 * the data are all the values above it, or all those below it. `others` counts the remaining values, which would be
 * statistics too.
 */
function isSureMatch(
  value: number,
  error: number,
  data: Float64Array,
  isPlain: boolean,
  others: number,
): boolean {
  const size = Math.abs(value);
  const sizes = data.filter(Boolean).map(Math.abs);
  const largest = maximum(sizes);
  const isFar = size > FAR * largest;
  // Only a plain sum far beyond the data need not be exact: it may have been taken before they were rounded.
  if (sizes.length < FEWEST_VALUES || (error > 1e-9 * size && !(isFar && isPlain))) return false;
  // The returns of prices on ticks add up to one another exactly, however many digits they have.
  if (!isFar && (!isPlain || 2 * new Set(data).size <= data.length)) return false;
  const step = Math.min(lastDigit(value), minimum(sizes.subarray(0, FEWEST_VALUES).map(lastDigit)));
  // To match by chance, the largest value must lie at an end, as it always does in sorted data. It must also fall this
  // near the statistic, for which a tail as heavy as Pareto's of shape 1 is assumed. Each of the other values can be
  // counted among the data or not, which gives more matches to try.
  const chanceAtEnd = isSortedBySize(data) ? 1 : 2 / sizes.length;
  const chanceNear = (Math.max(step, 2 * error) / size) * (largest / size);
  return chanceAtEnd * chanceNear * (others + 1) ** 2 < CHANCE;
}

/**
 * Names a SUM or a COUNT among a few values at either end, which is that of all the values between the ends and lies
 * beyond them. To keep a formula quick, nothing is added up unless an end holds the smallest or the largest value.
 */
export function statisticIn(series: Series, { least, most }: Extremes): string | undefined {
  const { values } = series;
  const { length } = values;
  const reach =
    length > FEWEST_VALUES ? Math.min(MOST_STATISTICS, Math.floor(length / VALUES_PER_STATISTIC)) : 0;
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
    const isFar = Math.abs(value) > FAR * largest;
    if (Math.abs(value) <= largest) continue;
    // The data run from `first` up to `end`. They start as the middle, and grow toward each end, but never take in `place`.
    for (let first = reach, upper = middleSum; first >= 0 && first !== place; upper += values[--first]) {
      for (let end = length - reach, sum = upper; end <= length && end - 1 !== place; sum += values[end++]) {
        const name = isFar && value === end - first ? "count" : "sum";
        const error = name === "count" ? 0 : Math.abs(sum - value);
        if (error > MOST_ERROR * Math.abs(value)) continue;
        const isPlain = (first === 0 && end === place) || (first === place + 1 && end === length);
        const data = values.subarray(first, end);
        if (isSureMatch(value, error, data, isPlain, length - 1 - data.length))
          return statisticMessage(series, rowsOf(series)[place], name);
      }
    }
  }
  return undefined;
}
