import { Refusal } from "../../core/errors";
import { firstRow } from "../cells/typed-column";
import { isBlankAt } from "./content";
import type { Layout } from "./layout";

/** Among fewer values, one can be the sum of the others by chance. */
const FEWEST_VALUES = 10;
/** At most this many columns are checked when looking for a row of totals. */
const MOST_COLUMNS = 10;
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

/** The first row among the data that has a number in the column `index`, and a label such as "Total 2012". */
export function subtotalRow({ body, first, end }: Layout, index: number): number | undefined {
  const isSubtotal = (row: number): boolean =>
    /^(?:sub-?)?total\b(?! loss)/i.test(body[0].texts[row] ?? "") && !Number.isNaN(body[index].numbers[row]);
  // A label that stands on the first row too is the name of a series, and no subtotal.
  const row = isSubtotal(first) ? end : firstRow(first, end, isSubtotal);
  return row < end ? row : undefined;
}
