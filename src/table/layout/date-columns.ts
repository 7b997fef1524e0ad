import { attempt, Refusal } from "../../core/errors";
import { CELL, firstRow, textAt, typeAt, type TypedColumn } from "../cells/typed-column";
import { isLikelySerial, requireDates, serialOfMonth, spellMoments, unixUnitsPerDay } from "../series/dates";
import { movesOf, PERSISTENT } from "../series/moves";
import { orderOf, rowsBetween } from "../series/order";
import { meaningOf, namesValues } from "./heading-words";
import type { Column, DateColumn, FilledColumn, Frame } from "./layout";
import { withTimes } from "./times";

/* Which columns of a table hold dates. A missed one would be analysed as prices, or let a forecast run backward. */

const FEWEST_SERIALS = 10;
/** Serials are judged by their first rows. Shuffled days show their steps only when nearly all are seen. */
const SAMPLE = 20_000;
const ORDERED_SAMPLE = 400;
/** The usual step of a column of dates is at most this many days, which allows for the ends of months. */
const LONGEST_STEP = 35;

/** A year beside a second figure, in a spelling that the date reader does not know. */
const DATE_LIKE = /^\D*(?:(?:19|20)\d\d\D{1,4}\d\d?(?!\d)|\d\d?\D{1,12}(?:19|20)\d\d(?!\d))/;

/** Whether the values run one way, in steps from `least` to `most`. */
export function runsInSteps(values: Float64Array, least: number, most: number): boolean {
  const sign = values[values.length - 1] < values[0] ? -1 : 1;
  for (let i = 1; i < values.length; i++) {
    const step = sign * (values[i] - values[i - 1]);
    if (step < least || step > most) return false;
  }
  return true;
}

/** 1980 to 2039. */
const isRecentSerial = (value: number): boolean => value >= 29_221 && value < 51_136;

/** Days, or whole seconds. An amount in cents is a whole number of seconds too, but seldom of minutes. */
function areMoments(values: Float64Array): boolean {
  // A file may round a serial to five decimals, which is within half a second.
  const areWhole = (units: number, within: number): boolean =>
    values.every((value) => Math.abs(value * units - Math.round(value * units)) < within * units);
  return areWhole(1440, 6e-6) || (areWhole(86_400, 1e-8) && !areWhole(100, 1e-8));
}

/** Tells bare serials, in any order and with gaps or repeats, from prices and claims of the same size. */
function areSerials(all: Float64Array): boolean {
  if (all.length < FEWEST_SERIALS) return runsInSteps(all, 1, LONGEST_STEP) && all.every(Number.isInteger);
  const isOrdered = orderOf(all) !== "unordered";
  const values = all.subarray(0, isOrdered && all[0] !== all[ORDERED_SAMPLE >> 1] ? ORDERED_SAMPLE : SAMPLE);
  if (!areMoments(values)) return false;
  const sorted = values.slice().sort();
  const steps = sorted.subarray(1).map((value, i) => value - sorted[i]);
  const moves = steps.filter((step) => step > 0).sort();
  const usual = moves[moves.length >> 1];
  if (!(usual <= LONGEST_STEP)) return isOrdered && values.every(isRecentSerial);
  if (isOrdered) return true;
  // Amounts that lay as close as dates do would often be equal.
  const regular = moves.filter((step) => Math.abs(step - usual) <= 3).length;
  if (moves.length === steps.length && regular >= 0.9 * moves.length) return true;
  // Dates with a few out of place still go one way, and so do those of stacked series. Prices go both ways.
  const { minorityShare, roughness } = movesOf(values);
  return minorityShare < 0.1 || (values.every(isRecentSerial) && roughness > PERSISTENT);
}

function numbersAreDates(heading: string, values: Float64Array): boolean {
  const meaning = meaningOf(heading);
  // "Year to date" heads returns.
  if (meaning === "dates") return values.every((value) => value >= 1);
  if (namesValues(heading)) return false;
  const varies = values[0] !== values.at(-1);
  if (values.every(unixUnitsPerDay))
    return (
      meaning === "times" || (varies && runsInSteps(values, 0, LONGEST_STEP * unixUnitsPerDay(values[0])))
    );
  if (spellMoments(values)) return meaning !== "labels";
  if (values.every(isLikelySerial))
    return meaning === "times" || (meaning !== "labels" && areSerials(values));
  if (meaning === "times") return values.every((value) => Number.isInteger(value) && value >= 10_000);
  // From 198712 to 198801 is a step of 89, and to 198803 one of 91.
  return varies && values.every((value) => serialOfMonth(value) > 0) && runsInSteps(values, 1, 100);
}

/** Dates that cannot be read count too: unnoticed, they would let prices be taken in the wrong order. */
function holdsDates({ first, end }: Frame, column: FilledColumn, isOnlyNumbers: boolean): boolean {
  const { heading, cells, content, cleaned } = column;
  if (column.isDateFormat || content === "date") return true;
  // A table's only column of numbers is its data, whatever they look like, unless another column has failed.
  if (content !== "text") {
    if (isOnlyNumbers) return false;
    if (cleaned) return numbersAreDates(heading, cleaned.values);
    // One cell that is no number must not hide dates. Rising numbers may be references, and leave the order as it is.
    const values = cells.numbers.filter(Boolean);
    const mayMatter = meaningOf(heading) === "dates" || orderOf(values) !== "oldest first";
    return values.length > 0 && mayMatter && numbersAreDates(heading, values);
  }
  const sample = Array.from(rowsBetween(first, Math.min(end, first + 20)), (row) => textAt(cells, row));
  return (
    meaningOf(heading) === "dates" ||
    (meaningOf(heading) === "times" && sample.every((text) => /\d\D+\d\d/.test(text))) ||
    (sample.filter(Boolean).every((text) => DATE_LIKE.test(text)) && sample[0] !== "")
  );
}

/** Whether a column is empty but for errors, as a series is when the formula or the feed behind it has failed. */
function hasFailed({ first, end }: Frame, column: TypedColumn): boolean {
  return firstRow(first, end, (row) => typeAt(column, row) < CELL.error) === end;
}

/** The columns of dates among `filled`, each with the times of day that stand beside it. */
export function dateColumnsOf(frame: Frame, filled: FilledColumn[]): DateColumn[] {
  const numeric = filled.filter(({ series }) => series).length;
  const isAlone = numeric === 1 && !frame.body.some((column) => hasFailed(frame, column));
  const dated: DateColumn[] = [];
  const isTime = ({ index }: Column): boolean => dated.some(({ time }) => time === index);
  for (const column of filled) {
    if (isTime(column) || !holdsDates(frame, column, isAlone)) continue;
    const { index, heading, cells, isDateFormat, series, cleaned } = column;
    const serials = attempt(() => requireDates(cells, isDateFormat));
    // If only one other column holds numbers, those are the data and not times.
    const mayBeTime = (other: FilledColumn): boolean =>
      Math.abs(other.index - index) === 1 && !(other.cleaned && numeric === (series ? 2 : 1));
    const timed = serials instanceof Refusal ? undefined : withTimes(serials, filled.filter(mayBeTime));
    const mayBeReferences = !meaningOf(heading) && !!cleaned && spellMoments(cleaned.values);
    dated.push({ index, heading, serials, mayBeReferences, ...timed });
  }
  return dated.filter((dates) => !isTime(dates));
}
