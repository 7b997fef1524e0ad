import { minimum } from "../../core/numerics/summaries";
import { dateOf, dateReadingsOf, SERIAL_OF_1970, serialOf } from "../cells/date-text";
import { CELL, cellRefusal, textAt, typeAt, type TypedColumn } from "../cells/typed-column";
import { orderOf } from "./order";
import { settledReading } from "./two-readings";

/* The one reader of dates, for a `dates` argument and for a table's column alike. */

const LAST_SERIAL = 2_958_465;

/** Excel's serials for 1927 to 2099. */
export function isLikelySerial(value: number): boolean {
  return value >= 10_000 && value <= 73_050;
}

const isYear = (value: number): boolean => Number.isInteger(value) && value >= 1800 && value < 2200;

/** Years such as 1987. As serials they would all fall in 1904 and 1905. */
export function areYears(dates: Float64Array): boolean {
  return dates.every(isYear);
}

/** A Unix time's units in a day: seconds from 1973, or milli-, micro- or nanoseconds from 1979. 0 for other numbers. */
export function unixUnitsPerDay(value: number): number {
  if (value < 5e9) return value >= 1e8 ? 86_400 : 0;
  return 86_400 * ([1e3, 1e6, 1e9].find((units) => value >= 3e8 * units && value < 5e9 * units) ?? 0);
}

/** The first day of a month that is written as 198710, or NaN. As a serial it would lie in the 25th century. */
export function serialOfMonth(value: number): number {
  const year = Math.floor(value / 100);
  return Number.isInteger(value) && isYear(year) ? serialOf(year, value % 100, 1) : NaN;
}

/** The day that is written as 19871019, or NaN. */
function serialOfDigits(value: number): number {
  const isDigits = Number.isInteger(value) && value >= 1e7 && value < 1e8;
  return isDigits ? serialOf(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100) : NaN;
}

/** Whether a number spells a day from 1900 to 2099, as 19871019 does. */
export function spellsDay(value: number): boolean {
  return value >= 19e6 && value < 21e6 && serialOfDigits(value) > 0;
}

/**
 * Whether numbers spell days with their times, as 198710190930 and 19871019093000 do. Most of the first 20 decide, so
 * that one bad cell does not hide the dates.
 */
export function spellMoments(values: Float64Array): boolean {
  const first = values.subarray(0, 20);
  const moments = first.filter((value) => value >= 19e10 && dateReadingsOf(String(value)).dayFirst > 0);
  return moments.length > first.length / 2;
}

/** A number as an Excel serial. A year or a count of periods stays as it is, and still puts the rows in order. */
function serialOfNumber(value: number): number {
  if (value <= LAST_SERIAL) return value >= 1 ? (value > 180_000 && serialOfMonth(value)) || value : NaN;
  const perDay = unixUnitsPerDay(value);
  if (perDay > 0) return SERIAL_OF_1970 + value / perDay;
  // A still longer number may be a day and a time, such as 198710190930.
  return value < 1e8 ? serialOfDigits(value) : dateReadingsOf(String(value)).dayFirst;
}

const NOT_A_DATE = "which is not a date. Give Excel dates, or text such as 1987-10-19.";
const REWRITE = "Write the dates as 1987-10-19, or as Excel dates.";
const AMBIGUOUS = `which is ambiguous: no date tells whether the day or the month comes first. ${REWRITE}`;
const BOTH_ORDERS = `with day and month the other way round. ${REWRITE}`;
const HALF_CONVERTED = "as text, and the other dates seem to have day and month swapped. Import them again.";
const SWAPPED =
  "which is out of order. The first 12 days of each month seem to have day and month swapped. Import the dates again, or if they are right, sort the rows by date.";

/** Excel takes the two-digit years 29 and 30 for 2029 and 1930, so a column that has both runs across that divide. */
function requireOneCentury(column: TypedColumn, serials: Float64Array): void {
  // Few columns reach back to 1930, so most are spared the two searches.
  if (minimum(serials) >= serialOf(1931, 1, 1)) return;
  const [late, early] = [2029, 1930].map((year) => {
    const [from, to] = [serialOf(year, 1, 1), serialOf(year + 1, 1, 1)];
    const isShort = (row: number): boolean =>
      typeAt(column, row) === CELL.date && !textAt(column, row).includes(String(year));
    return serials.findIndex((serial, row) => serial >= from && serial < to && isShort(row));
  });
  if (late >= 0 && early >= 0)
    throw cellRefusal(column, late, `whose century is ambiguous beside the year 30. ${REWRITE}`);
}

/** Opened in the wrong locale, a file's days 1 to 12 become serials with day and month swapped; the rest stay text. */
function isHalfConverted(column: TypedColumn, serials: Float64Array): boolean {
  // A workbook's own dates reach here as 1987-10-19.
  const converted = serials.filter(
    (serial, row) =>
      !Number.isNaN(serial) && (typeAt(column, row) !== CELL.date || /^\d{4}-/.test(column.texts[row])),
  );
  return converted.length > 0 && converted.every((serial) => dateOf(serial).getUTCDate() <= 12);
}

/** Fewer dates out of order than this may be stray ones. */
const FEWEST_SWAPPED = 3;

/**
 * Finds swapped days and months in a column that is all text or all serials. Such dates are out of order, but come
 * into order when day and month change places wherever they can. Returns the first row that is out of order.
 */
function firstSwapped(serials: Float64Array): number | undefined {
  const misplaced: number[] = [];
  let [direction, last, lastSwapped] = [0, NaN, NaN];
  for (let row = 0; row < serials.length; row++) {
    if (Number.isNaN(serials[row])) continue;
    const date = dateOf(serials[row]);
    const swapped =
      serialOf(date.getUTCFullYear(), date.getUTCDate(), date.getUTCMonth() + 1) || Math.floor(serials[row]);
    const step = Math.sign(swapped - lastSwapped);
    if (step * direction < 0) return undefined;
    direction ||= step;
    if (step * (serials[row] - last) < 0) misplaced.push(row);
    [last, lastSwapped] = [serials[row], swapped];
  }
  return misplaced.length >= FEWEST_SWAPPED ? misplaced[0] : undefined;
}

/** Texts such as "1987.10" are months if every one of them is a month. Otherwise they are years with a fraction. */
function monthsWithPoints(column: TypedColumn): Float64Array | undefined {
  const isMonth = (row: number): boolean =>
    typeAt(column, row) === CELL.numberText && /^\d{4}\.(?:0?[1-9]|1[0-2])$/.test(column.texts[row]);
  if (!column.numbers.every((number, row) => Number.isNaN(number) || isMonth(row))) return undefined;
  return column.numbers.map((number, row) =>
    Number.isNaN(number) ? NaN : dateReadingsOf(column.texts[row]).dayFirst,
  );
}

/**
 * Excel serials, row for row with the column, and NaN where there is no date. Titles and notes may stand above and
 * below the dates. Numbers such as 311299 are not believed unless they are in order, or `trustsNumbers`.
 */
export function readDates(column: TypedColumn, trustsNumbers = !column.withComma): Float64Array {
  const { numbers, withComma = numbers, dates } = column;
  const order = dates && settledReading(column, CELL.date, dates, BOTH_ORDERS);
  if (order && !order.reading) throw cellRefusal(column, order.row, AMBIGUOUS);
  const ofTexts = dates?.[order?.reading ?? "dayFirst"];
  const months = dates ? undefined : monthsWithPoints(column);
  const serials = new Float64Array(numbers.length).fill(NaN);
  // These are the first rows with a date, with a note under a date, with digits above all dates, and with a number that is no date.
  const first: Partial<Record<"date" | "note" | "unread" | "odd", number>> = {};
  for (let row = 0; row < serials.length; row++) {
    const type = typeAt(column, row);
    if (type === CELL.blank || type === CELL.missing || numbers[row] === 0) continue;
    if (type === CELL.text) {
      if (first.date !== undefined) first.note ??= row;
      else if (/\d/.test(column.texts[row])) first.unread ??= row;
      continue;
    }
    if (ofTexts && type === CELL.date) serials[row] = ofTexts[row];
    else if (type !== CELL.error) {
      serials[row] = months ? months[row] : serialOfNumber(numbers[row] || withComma[row]);
      if (serials[row] === numbers[row] && !isLikelySerial(numbers[row]) && !isYear(numbers[row]))
        first.odd ??= row;
    }
    if (Number.isNaN(serials[row]) || first.note !== undefined)
      throw cellRefusal(column, first.note ?? row, NOT_A_DATE);
    first.date ??= row;
  }
  if (first.date === undefined && first.unread !== undefined)
    throw cellRefusal(column, first.unread, NOT_A_DATE);
  const isUnordered = orderOf(serials) === "unordered";
  if (first.odd !== undefined && !trustsNumbers && isUnordered)
    throw cellRefusal(column, first.odd, NOT_A_DATE);
  if (dates) requireOneCentury(column, serials);
  if (!isUnordered) return serials;
  if (order && isHalfConverted(column, serials)) throw cellRefusal(column, order.row, HALF_CONVERTED);
  const swapped = firstSwapped(serials);
  if (swapped !== undefined) throw cellRefusal(column, swapped, SWAPPED);
  return serials;
}

/** The same for a column that must hold dates, as one that is headed "Date" must. */
export function requireDates(column: TypedColumn, trustsNumbers: boolean): Float64Array {
  const serials = readDates(column, trustsNumbers);
  if (serials.some((serial) => !Number.isNaN(serial))) return serials;
  const row = serials.findIndex((_, each) => textAt(column, each) !== "");
  throw cellRefusal(column, Math.max(0, row), NOT_A_DATE);
}
