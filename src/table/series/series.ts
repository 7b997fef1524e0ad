import { grouped, Refusal } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import { maximum, minimum } from "../../core/numerics/summaries";
import type { Extremes } from "../cells/copy-numbers";
import { type Place, placeOf } from "../cells/range";
import { CELL, cellRefusal, firstRow, quotedAt, typeAt, type TypedColumn } from "../cells/typed-column";
import { decimalMarkOf, type MarkHints } from "./decimal-mark";

/** A guess or the user's word on what a column holds. "returns" takes in P&L, and "losses" are sizes such as claims. */
export type SeriesKind = "returns" | "prices" | "losses";

/** The numbers of one column or row of a range. `prepared` puts them in order and skips what is not data. */
export interface Series extends Place {
  /** The text that stands just above the first number. */
  heading?: string;
  /** One entry for each cell of the range, NaN where there is no number: for pairing rows. */
  byRow: Float64Array;
  /** The numbers alone, oldest first. May share memory with `byRow`: never write to either. */
  values: Float64Array;
  /** Those of the values, where the reading of the cells gave them. They spare a pass in the search for codes. */
  extremes?: Extremes;
  /** The row of each value, where dates have ordered them: see `rowsOf`. */
  rows?: Int32Array;
  /** The date of each value, as an Excel serial. Without dates the top row is the oldest. */
  dates?: Float64Array;
  /** Why the order of time is not known, where the dates could not be used. */
  dateFault?: string;
  /** What the values are, once the reading of a table has settled that. The guard on their kind is then not run again. */
  kind?: Exclude<SeriesKind, "prices">;
  /** What was seen while reading. */
  findings: Finding[];
  /** Values that were kept, but may not be data. A result with a status names them, and a bare number is refused. */
  ambiguities: Finding[];
  /** `findings` holds all that there is to say of the series: see `checked` in analysis/findings. */
  isChecked?: boolean;
  /** Its last cell holds "", as the oldest price's does in the result of EVT.RETURNS. */
  endsInEmptyText?: boolean;
  /** The rows that hold a mark for a missing value, such as #N/A, and are not merely blank. */
  markedRows?: Int32Array;
  missing: number;
  zerosSkipped: number;
  textRead: number;
  textSkipped: number;
}

export function withoutGaps(byRow: Float64Array): Float64Array {
  const values = new Float64Array(byRow.length);
  let count = 0;
  for (let row = 0; row < byRow.length; row++) if (!Number.isNaN(byRow[row])) values[count++] = byRow[row];
  return values.subarray(0, count);
}

/** Numbers as a series, just as they are, with NaN for a gap. */
export function seriesFromNumbers(byRow: Float64Array, name: string, hasGaps = true): Series {
  const values = hasGaps ? withoutGaps(byRow) : byRow;
  const missing = byRow.length - values.length;
  return {
    name,
    across: false,
    byRow,
    values,
    findings: [],
    ambiguities: [],
    missing,
    zerosSkipped: 0,
    textRead: 0,
    textSkipped: 0,
  };
}

/** More skipped rows with digits than this are data in a spelling that we do not read, not titles. */
const MOST_TITLES_WITH_DIGITS = 20;

export const NOT_A_NUMBER = "which is not a number. Correct the cell or clear it.";

/** Text may stand above the first number and below the last, and nowhere else. Returns the text just above. */
function headingAmong(column: TypedColumn, byRow: Float64Array, textRows: number[]): string | undefined {
  const first = firstRow(0, byRow.length, (row) => !Number.isNaN(byRow[row]));
  if (first === byRow.length) return undefined;
  let last = byRow.length - 1;
  while (Number.isNaN(byRow[last])) last--;
  let withDigits = 0;
  const stray =
    textRows.find((row) => row > first && row < last) ??
    textRows.find((row) => /\d/.test(column.texts[row]) && ++withDigits > MOST_TITLES_WITH_DIGITS);
  if (stray !== undefined) throw cellRefusal(column, stray, NOT_A_NUMBER);
  return column.texts[textRows.filter((row) => row < first).at(-1) ?? -1];
}

/** A number with a scale or a mark of an estimate after it, such as "$1.2m", "500k" or "1,200 est.". */
const AMOUNT_LIKE = /^[-+(]?(?:[A-Z]{3} |\p{Sc})?-?\d[\d.,]* ?(?:k|m[mn]?|mio|bn|est\.?)\)?$/iu;

/** What leaves the amounts in doubt: several currencies, or a last amount that would be skipped as a note. */
function amountAmbiguities(column: TypedColumn, byRow: Float64Array, textRows: number[]): Finding[] {
  const [one, ...others] = Object.entries(column.currencyRows ?? {}).filter(
    ([, row]) => !Number.isNaN(column.numbers[row]),
  );
  const other = others.find(([countries]) => !countries.includes(one[0]) && !one[0].includes(countries));
  const unread = textRows.find(
    (row) =>
      row > 0 &&
      !Number.isNaN(byRow[row - 1]) &&
      typeAt(column, row) === CELL.text &&
      AMOUNT_LIKE.test(column.texts[row]),
  );
  const messages = [
    other &&
      `${placeOf(column, other[1])} holds ${quotedAt(column, other[1])}, in another currency than ${quotedAt(column, one[1])}. Nothing is converted, so give plain numbers in one currency.`,
    unread !== undefined &&
      `${placeOf(column, unread)} holds ${quotedAt(column, unread)}, which looks like an amount but is not a number, so it is not counted. Write it as a plain number, or leave it out.`,
  ];
  return findingsFrom({ data: messages });
}

/** Every number of a column, in the order of its rows. The series may be empty: see `requireNumbers`. */
export function seriesOfCells(column: TypedColumn, hints: MarkHints = {}): Series {
  const { numbers, types, withComma = numbers, name } = column;
  const hasComma = decimalMarkOf(column, hints) === "comma";
  const byRow = hasComma ? numbers.slice() : numbers;
  const [textRows, markedRows]: number[][] = [[], []];
  let textRead = 0;
  for (let row = 0; types && row < types.length; row++) {
    const type = types[row];
    if (type === CELL.blank || type === CELL.number) continue;
    if (type === CELL.error) throw cellRefusal(column, row, NOT_A_NUMBER);
    if (type === CELL.text || type === CELL.date) textRows.push(row);
    if (type === CELL.missing) markedRows.push(row);
    if (type !== CELL.numberText) continue;
    textRead++;
    if (hasComma) byRow[row] = withComma[row];
  }
  const series = seriesFromNumbers(byRow, name, types !== undefined);
  series.across = column.across;
  series.top = column.top;
  if (!types) return Object.assign(series, { extremes: column.extremes });
  return Object.assign(series, {
    heading: headingAmong(column, byRow, textRows),
    ambiguities: amountAmbiguities(column, byRow, textRows),
    endsInEmptyText: column.endsInEmptyText,
    missing: series.missing - textRows.length,
    markedRows: Int32Array.from(markedRows),
    textRead,
    textSkipped: textRows.length,
  });
}

export function extremesOf({ values, extremes }: Series): Extremes {
  return extremes ?? { least: minimum(values), most: maximum(values) };
}

export function requireNumbers(series: Series): Series {
  if (series.values.length > 0) return series;
  const found =
    series.textSkipped > 0
      ? "only text that does not read as numbers. Give one plain number in each cell, such as -1234.5"
      : "no numbers. Check the range";
  throw new Refusal(`There is nothing to use: ${series.name} holds ${found}.`);
}

/** The row of each of the series' values, from 0. */
export function rowsOf({ byRow, values, rows: ordered }: Series): Int32Array {
  if (ordered) return ordered;
  const rows = new Int32Array(values.length);
  for (let row = 0, count = 0; row < byRow.length; row++) if (!Number.isNaN(byRow[row])) rows[count++] = row;
  return rows;
}

/** Refuses a range that cannot pair up with `series`, row for row. */
export function requireSameRows(series: Series, name: string, rows: number): void {
  if (rows === series.byRow.length) return;
  throw new Refusal(
    `${name} has ${grouped(rows)} rows and ${series.name} has ${grouped(series.byRow.length)}. Give ranges of the same length, so that their rows pair up.`,
  );
}
