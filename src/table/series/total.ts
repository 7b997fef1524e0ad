import type { Extremes } from "../cells/copy-numbers";
import { rowsOf, type Series } from "./series";

/* Tells a total of a column's values from one more value. */

/** Among fewer values, one can be the sum of the others by chance. */
const FEWEST_VALUES = 10;
/** A total under the data is sought among so many last values, because a mean or a count may follow it. */
export const MOST_STATISTICS = 5;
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

/**
 * Whether the value at `place` is the sum of the others beyond doubt. The two must agree to four digits, and a value of
 * under three digits can agree by chance.
 */
function isSurelyTotal(values: Float64Array, place: number): boolean {
  const total = values[place];
  const sum = values.reduce((all, value) => all + value, -total);
  return (
    Math.abs(total - sum) <= 1e-4 * Math.abs(total) &&
    Math.abs(total) >= 100 * lastPlace(total) &&
    sumsUp(values, place, false)
  );
}

/**
 * The row of a first value that is the sum of those below it, or of one of the last that is the sum of those above. To
 * keep a formula quick, an end is tested only if it holds the smallest or the largest value.
 */
export function totalRow(series: Series, { least, most }: Extremes): number | undefined {
  const { values } = series;
  const isExtreme = (value: number): boolean => value === least || value === most;
  if (isExtreme(values[0]) && isSurelyTotal(values, 0)) return rowsOf(series)[0];
  const start = Math.max(0, values.length - MOST_STATISTICS);
  if (!values.subarray(start).some(isExtreme)) return undefined;
  for (let place = start; place < values.length; place++)
    if (isSurelyTotal(values.subarray(0, place + 1), place)) return rowsOf(series)[place];
  return undefined;
}
