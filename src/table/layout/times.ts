import { timeOfDayIn } from "../cells/date-text";
import { firstRow, textAt, type TypedColumn } from "../cells/typed-column";
import type { Series } from "../series/series";

const TIME_HEADING = /^\W*(?:time|hour|uhrzeit|zeit|heure|hora|ora|tijd)(?![a-z])/i;

/** A time as a sheet's share of a day, as hours, or as 930 or 93000 for 9:30, by the largest in its column. */
function timeOfNumber(value: number, largest: number): number {
  if (largest < 1) return value >= 0 ? value : NaN;
  if (largest <= 24) return Number.isInteger(value) && value >= 0 ? value / 24 : NaN;
  const digits = String(value).padStart(largest < 2400 ? 4 : 6, "0");
  return timeOfDayIn(digits.replace(/\d\d(?=\d)/g, "$&:"));
}

/** The column's times of day, if it has one beside each date. Numbers need a heading or a format that says so. */
export function timesBeside(
  serials: Float64Array,
  column: TypedColumn,
  heading: string,
  isTimeFormat: boolean,
  series?: Series,
): Float64Array | undefined {
  if (series && !isTimeFormat && !TIME_HEADING.test(heading)) return undefined;
  const largest = series?.values.reduce((most, value) => Math.max(most, value), 0) ?? 0;
  let times: Float64Array | undefined;
  const lacksTime = (row: number): boolean => {
    if (Number.isNaN(serials[row])) return false;
    const time = series ? timeOfNumber(series.byRow[row], largest) : timeOfDayIn(textAt(column, row));
    if (Number.isNaN(time) || !Number.isInteger(serials[row])) return true;
    (times ??= new Float64Array(serials.length))[row] = time;
    return false;
  };
  return firstRow(0, serials.length, lacksTime) === serials.length ? times : undefined;
}
