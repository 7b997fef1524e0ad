import { Refusal } from "../../core/errors";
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

/** The entries of `byRow` at `rows`, in that order. */
export function atRows(byRow: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = byRow[rows[i]];
  return picked;
}

/** The rows from `first` up to `end`, from the top down. */
export function rowsBetween(first: number, end: number): Int32Array {
  const rows = new Int32Array(end - first);
  for (let i = 0; i < rows.length; i++) rows[i] = first + i;
  return rows;
}

/** Several series often share their dates, which are sorted only once. */
const sorted = new WeakMap<Float64Array, Int32Array>();

/** Every row, oldest first. Where the dates are in no order, the rows without one come last. Never write to the result. */
export function rowsByDate(dates: Float64Array): Int32Array {
  const known = sorted.get(dates);
  if (known) return known;
  const [rows, order] = [rowsBetween(0, dates.length), orderOf(dates)];
  if (order === "newest first") rows.reverse();
  if (order === "unordered") {
    const keys = dates.map((date) => (Number.isNaN(date) ? Number.MAX_VALUE : date));
    rows.sort((one, other) => keys[one] - keys[other] || one - other);
  }
  sorted.set(dates, rows);
  return rows;
}

/** The series with its values in the order of `all`, whose rows may include gaps. `dates` goes row for row. */
export function inRows(series: Series, all: Int32Array, dates?: Float64Array): Series {
  const filled = new Int32Array(all.length);
  let count = 0;
  for (let i = 0; i < all.length; i++) if (!Number.isNaN(series.byRow[all[i]])) filled[count++] = all[i];
  const rows = filled.subarray(0, count);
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
