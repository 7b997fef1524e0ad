import { Refusal } from "../../core/errors";
import { rowNumber } from "../cells/range";
import { CELL, typeAt } from "../cells/typed-column";
import { rowsBetween } from "../series/order";
import { isBlankAt } from "./content";
import type { Layout, NumberColumn } from "./layout";

const TOTAL = "(?:grand |sub-?)?totals?|(?:zwischen)?summe|gesamt|totale|totaal";
/** A row under the data that has such a label is left out. */
export const SUMMARY_LABEL = new RegExp(
  `^(?:${TOTAL}|sum|somme|mean|average|median|count|min(?:imum)?|max(?:imum)?|st(?:d|dev))\\b`,
  "i",
);
/** Among the data fewer words count, because "Max", "Somme" or "Total loss" can name a row of data. */
const SUBTOTAL_LABEL = new RegExp(`^(?:${TOTAL})\\b(?! loss)`, "i");

/** Among fewer values, one can be the sum of the others by chance. */
const FEWEST_VALUES = 10;
/** At most this many columns are checked when looking for a row of totals. */
const MOST_COLUMNS = 10;
/** A total under the data is sought among so many last rows, because a mean or a count may follow it. */
const MOST_STATISTICS = 5;
/** The chance, roughly, that an ordinary value passes for the sum. */
const CHANCE = 1e-4;

/** The last place that a number is written to. */
function lastPlace(value: number): number {
  const [digits, power] = Number(value.toPrecision(12)).toExponential().split("e");
  return 10 ** Math.min(0, Number(power) - (digits.split(".")[1]?.length ?? 0));
}

/** Whether the value in `row` is the sum of the others or, in a row that `isApart`, their mean. */
function sumsUp(byRow: Float64Array, row: number, isApart: boolean): boolean {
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

/** The last or first row of data, if it has no date and no label and totals the rest in most columns. */
export function unlabelledTotal({ cells, columns, dates, first, end }: Layout): number | undefined {
  if (end - first < 3) return undefined;
  for (const row of [end - 1, first]) {
    if (dates && !isBlankAt(cells[dates.index], row)) continue;
    const inner = row === first ? row + 1 : row - 1;
    const isApart = dates !== undefined || cells.every((column) => isBlankAt(column, inner));
    const filled = columns.flatMap(({ series, isLabel }) =>
      isLabel || series instanceof Refusal || Number.isNaN(series.byRow[row]) ? [] : [series.byRow],
    );
    const sums = filled.slice(0, MOST_COLUMNS).map((byRow) => sumsUp(byRow, row, isApart));
    if (sums.length > 0 && 2 * sums.filter(Boolean).length >= sums.length) return row;
  }
  return undefined;
}

/** Names the total that was left out, and the rows that may be totals but gave `column` a value. */
export function totalsMessage(
  { cells, body, origin, dates, first, end, total }: Layout,
  column: NumberColumn,
): string {
  const hasValue = (row: number): boolean =>
    [CELL.number, CELL.numberText].some((type) => type === typeAt(body[column.index], row));
  const { texts } = cells[0];
  // A label that stands on the first row too is the name of a series, and no subtotal.
  const labelled = texts.findIndex(
    (text = "", row) => text !== texts[first] && SUBTOTAL_LABEL.test(text) && hasValue(row),
  );
  const byRow = column.cleaned?.byRow;
  const summed = rowsBetween(Math.max(first, end - MOST_STATISTICS), end).find(
    (row) => !!byRow && !Number.isNaN(byRow[row]) && sumsUp(byRow.subarray(0, row + 1), row, false),
  );
  const isApart = end > 1 && cells.every((each) => isBlankAt(each, end - 2));
  const isUndated = !(dates?.serials instanceof Float64Array) || Number.isNaN(dates.serials[end - 1]);
  return [
    total !== undefined &&
      `Row ${rowNumber(origin, total)} totals the other rows and was left out. Label it or delete it.`,
    labelled > first &&
      `Row ${rowNumber(origin, labelled)} is labelled as a total, and was used as data. Delete the rows of subtotals.`,
    summed !== undefined &&
      `Row ${rowNumber(origin, summed)} is the sum of the rows above it, and was used as data. If it is a total, delete it and any statistics under it.`,
    isApart &&
      isUndated &&
      hasValue(end - 1) &&
      `Row ${rowNumber(origin, end - 1)} follows an empty row and was used as data. If it is a total, label it or delete it.`,
  ]
    .filter(Boolean)
    .join(" ");
}
