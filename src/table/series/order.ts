import { atRows, rowsWhere } from "../../core/numerics/variables";
import { Refusal } from "../../core/errors";
import { minimum } from "../../core/numerics/summaries";
import { placeOf } from "../cells/range";
import { requireSameRows, type Series } from "./series";

export type RowOrder = "oldest first" | "newest first" | "unordered";

/** Rows with NaN are passed over. */
export function orderOf(byRow: Float64Array): RowOrder {
  let [rises, falls, last] = [false, false, NaN];
  for (let row = 0; row < byRow.length; row++) {
    if (Number.isNaN(byRow[row])) continue;
    rises ||= byRow[row] > last;
    falls ||= byRow[row] < last;
    if (rises && falls) return "unordered";
    last = byRow[row];
  }
  return falls ? "newest first" : "oldest first";
}

/** The rows from `first` up to `end`, from the top down. */
export function rowsBetween(first: number, end: number): Int32Array {
  const rows = new Int32Array(end - first);
  for (let i = 0; i < rows.length; i++) rows[i] = first + i;
  return rows;
}

/**
 * A stable radix sort of the rows, by 16 bits at a time: doubles that are not negative are in the order of their bits.
 * The lowest bits come first in memory. The built-in sort would hold the page for half a second on a million rows.
 */
function sortedRows(dates: Float64Array): Int32Array {
  const least = Math.min(0, minimum(dates));
  const digits = new Uint16Array(dates.map((date) => (Number.isNaN(date) ? Infinity : date - least)).buffer);
  let [rows, spare] = [rowsBetween(0, dates.length), rowsBetween(0, dates.length)];
  for (let place = 0; place < 4; place++) {
    const ends = new Int32Array(2 ** 16);
    for (let row = 0; row < rows.length; row++) ends[digits[4 * row + place]]++;
    for (let digit = 1; digit < ends.length; digit++) ends[digit] += ends[digit - 1];
    for (let i = rows.length - 1; i >= 0; i--) spare[--ends[digits[4 * rows[i] + place]]] = rows[i];
    [rows, spare] = [spare, rows];
  }
  return rows;
}

/** Several series often share their dates, which are sorted only once. */
const sorted = new WeakMap<Float64Array, Int32Array>();

/** Every row, oldest first. Where the dates are in no order, the rows without one come last. Never write to the result. */
export function rowsByDate(dates: Float64Array): Int32Array {
  const known = sorted.get(dates);
  if (known) return known;
  const order = orderOf(dates);
  const rows = order === "unordered" ? sortedRows(dates) : rowsBetween(0, dates.length);
  if (order === "newest first") rows.reverse();
  sorted.set(dates, rows);
  return rows;
}

/**
 * How many of `rows`, which are in date order, repeat the date of an earlier row. If `groups` gives each row the number
 * of a group, from -1, only a repeat within one group counts.
 */
export function repeatedDates(dates: Float64Array, rows: Int32Array, groups?: Int32Array): number {
  const latest: number[] = [];
  let repeats = 0;
  for (let i = 0; i < rows.length; i++) {
    const group = groups ? groups[rows[i]] + 1 : 0;
    if (latest[group] === dates[rows[i]]) repeats++;
    latest[group] = dates[rows[i]];
  }
  return repeats;
}

/** The series with its values in the order of `all`, whose rows may include gaps. `dates` goes row for row. */
export function inRows(series: Series, all: Int32Array, dates?: Float64Array): Series {
  const rows = rowsWhere(all, (row) => !Number.isNaN(series.byRow[row]));
  return { ...series, rows, values: atRows(series.byRow, rows), dates: dates && atRows(dates, rows) };
}

/** The series oldest first. `dates` goes row for row with its cells, and every value must have one. */
export function inDateOrder(series: Series, dates: Float64Array): Series {
  requireSameRows(series, "dates", dates.length);
  for (let row = 0; row < dates.length; row++) {
    if (!Number.isNaN(dates[row]) || Number.isNaN(series.byRow[row])) continue;
    throw new Refusal(
      `${placeOf(series, row)} has a value but no date. Fill in its date, or clear the value.`,
    );
  }
  return inRows(series, rowsByDate(dates), dates);
}

/** Undated columns that look like EVT.RETURNS of prices that run newest first: the row without a return is the last. */
export function lookNewestFirst(columns: Series[]): boolean {
  const isFilled = (row: number): boolean => columns.some(({ byRow }) => !Number.isNaN(byRow.at(row)));
  return (
    columns.every(({ rows, endsInEmptyText }) => endsInEmptyText && !rows) && isFilled(0) && isFilled(-2)
  );
}
