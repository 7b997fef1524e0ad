import { brief, grouped, Refusal } from "../../core/errors";
import { selectInPlace } from "../../core/numerics/select";
import { atRows } from "../../core/numerics/variables";
import { areYears, isLikelySerial } from "../../table/series/dates";
import { rowsByDate } from "../../table/series/order";
import { type Series, withoutGaps } from "../../table/series/series";
import { placeIn } from "../findings/places";
import { LONGEST_CLOSURE } from "../findings/series";

const DAYS_IN_YEAR = 365.25;

/** Refuses dates that are not a day apart as a rule. `fix` says what else to give. */
export function requireDaily(dates: Float64Array | undefined, fix: string): void {
  if (!dates || dates.length < 2) return;
  const steps = dates.subarray(1).map((date, i) => date - dates[i]);
  const usual = selectInPlace(steps, steps.length >> 1) * (areYears(dates) ? DAYS_IN_YEAR : 1);
  if (usual > 0.5 && usual < 1.5) return;
  const found = usual < 1 ? "several values share a day" : `the dates are ${Math.round(usual)} days apart`;
  throw new Refusal(`The rule counts trading days, and ${found}. ${fix}`);
}

/** The years that some data cover: their number, a date for each row, or the first and the last day. */
export type Span = number | Float64Array;

/** The `span` as the date of each row, where it is that. Give it to `prepared`. */
export function datesIn(span: Span | undefined, { byRow, name }: Series): Float64Array | undefined {
  if (typeof span !== "object" || (span.length === 2 && withoutGaps(span).length === 2)) return undefined;
  if (span.length === byRow.length) return span;
  throw new Refusal(
    `span has ${grouped(span.length)} rows and ${name} has ${grouped(byRow.length)}. Give a date for each row, the first and the last day, or a number of years.`,
  );
}

/** From the first date to the last and one step more, since each value takes up a step. Whole years count in full. */
function yearsFrom(ascending: Float64Array, step: number): number {
  const length = ascending[ascending.length - 1] - ascending[0];
  if (areYears(ascending)) return length + 1;
  // The years of a simulated catalogue run up to 10,000, which is a date in 1927 too.
  if (!ascending.some((date) => isLikelySerial(date - 1))) {
    throw new Refusal(
      `span holds numbers such as ${brief(ascending[0])}, which do not look like dates. Give the dates of the data, or the number of years that they cover.`,
    );
  }
  if (length >= 1) return (length + step) / DAYS_IN_YEAR;
  throw new Refusal("All the dates fall on one day. Give span as the number of years that the data cover.");
}

/** A stretch without a value is improbable if it is over a year, 5% of the span and 20 usual steps. */
const [EMPTY_SHARE, EMPTY_STEPS] = [0.05, 20];

export interface Coverage {
  years: number;
  /** Dated rows without a value made stretches that do not count among the years. Each lies between two dates. */
  breaks?: [from: number, to: number][];
  /** Names a stretch without a row. It was counted as a time without a loss, but may come from a stray date. */
  emptyStretch?: string;
}

/** The years that a series covers. Without a span, or with the date of each row as its span, the series is dated. */
export function coverageOf(series: Series, span: Span | undefined): Coverage {
  if (typeof span === "number") return { years: span };
  const byRow = datesIn(span, series);
  if (span && !byRow) return { years: yearsFrom(span.slice().sort(), 1) };
  const { dates } = series;
  if (!dates) throw new Refusal("A year's figures need the dates of the losses. Include their column.");
  const daysInUnit = areYears(dates) ? DAYS_IN_YEAR : 1;
  const all = byRow ? withoutGaps(atRows(byRow, rowsByDate(byRow))) : dates;
  const middle = dates.subarray(Math.floor(0.1 * dates.length), Math.ceil(0.9 * dates.length));
  const usual = ((middle[middle.length - 1] - middle[0]) * daysInUnit) / middle.length;
  // A few blank rows between losses are days without a loss. Blank rows that cover a year, or far more than the usual
  // time from one value to the next, are a time without records.
  const shortestBreak = Math.min(0.98 * DAYS_IN_YEAR, Math.max(LONGEST_CLOSURE, EMPTY_STEPS * usual));
  let [steps, blankDays, longest, after] = [0, 0, 0, 0];
  const breaks: Coverage["breaks"] = [];
  for (let i = 1, row = 0; i < dates.length; i++) {
    const days = (dates[i] - dates[i - 1]) * daysInUnit;
    let blanks = 0;
    for (; all[row] < dates[i]; row++) blanks += Number(all[row] > dates[i - 1] && all[row] > all[row - 1]);
    const blank = (days * blanks) / (blanks + 1);
    const observed = blank > shortestBreak ? days - blank : days;
    if (observed < days) breaks.push([dates[i - 1], dates[i]]);
    [steps, blankDays] = [steps + Number(days > 0), blankDays + days - observed];
    if (observed > longest) [longest, after] = [observed, i];
  }
  const length = (dates[dates.length - 1] - dates[0]) * daysInUnit - blankDays;
  const years = yearsFrom(dates, length / steps) - blankDays / DAYS_IN_YEAR;
  const isEmpty = longest > Math.max(1.1 * DAYS_IN_YEAR, EMPTY_SHARE * length, EMPTY_STEPS * usual);
  const emptyStretch = `There is no value for ${brief(longest / DAYS_IN_YEAR)} years between the one ${placeIn(series, after - 1)} and the one ${placeIn(series, after)}. Correct a stray date, or give span as a number of years: ${brief(years)} if that time had no loss, or ${brief(years - longest / DAYS_IN_YEAR)} if its records are missing.`;
  return { years, breaks, emptyStretch: isEmpty ? emptyStretch : undefined };
}

/** A longer span is a simulated catalogue if it is in whole thousands of years, and otherwise may be a count of days or a date. */
const LONGEST_RECORD = 500;

/** Why the years that were counted may be wrong. */
export function spanMessage({ years, emptyStretch }: Coverage): string | false {
  return (
    emptyStretch ??
    (years > LONGEST_RECORD &&
      years % 1000 !== 0 &&
      `The data were taken to cover ${brief(years)} years. Check that span is in years, and not days or a date.`)
  );
}
