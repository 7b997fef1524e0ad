import { counted, grouped } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import { placeOf } from "../cells/range";
import { missingCodes } from "./missing-codes";
import { inDateOrder } from "./order";
import { extremesOf, rowsOf, type Series, seriesFromNumbers, withoutGaps } from "./series";
import { isAsIs, type TailChoice } from "./tail-choice";
import { statisticIn } from "./total";
import { padding } from "./zeros";

/* From the numbers of a range to the values that are analysed. Every route comes through `prepared`. */

const KEEP = 'the tail "left as is" or "right as is", whichever side holds the losses';

const spelt = (values: number[]): string => values.map((value) => Number(value.toPrecision(10))).join(" or ");

function withoutCodes(series: Series, codes: number[]): Series {
  const byRow = series.byRow.map((value) => (codes.includes(value) ? NaN : value));
  const values = withoutGaps(byRow);
  const count = series.values.length - values.length;
  const message = `${spelt(codes)} lies far beyond the other values, and was skipped as a code for missing data in ${counted(count, "cell")}. To keep it as a true value, choose ${KEEP}. Among prices, or in a function with no tail argument, change its last digit.`;
  const findings: Finding[] = [...series.findings, { topic: "missing code", message }];
  return { ...series, byRow, values, extremes: undefined, missing: series.missing + count, findings };
}

/**
 * Skips the values that cannot be data, and notes those that may not be. The values are still in the order of their rows.
 * A tail "as is" says that no value is a code. It may have been chosen for that reason alone, so a total is still noted.
 */
function screened(given: Series, tail?: TailChoice): Series {
  const extremes = extremesOf(given);
  const { code: codes, possible } = isAsIs(tail) ? { code: [], possible: [] } : missingCodes(given, extremes);
  const series = codes.length > 0 ? withoutCodes(given, codes) : given;
  const total = statisticIn(series, series === given ? extremes : extremesOf(series));
  if (possible.length === 0 && !total) return series;
  const found = findingsFrom({
    "missing code":
      possible.length > 0 &&
      `${placeOf(series, series.byRow.indexOf(possible[0]))} holds ${spelt(possible)}, which lies far beyond the other values and may be a code for missing data. If it is a code, put #N/A in its place.`,
    total,
  });
  return { ...series, ambiguities: [...found, ...series.ambiguities] };
}

/** Skips so many zeros at the start and at the end. */
function withoutEnds(series: Series, [leading, trailing]: number[]): Series {
  if (leading + trailing === 0) return series;
  const [rows, byRow, end] = [rowsOf(series), series.byRow.slice(), series.values.length - trailing];
  for (let i = 0; i < rows.length; i++) if (i < leading || i >= end) byRow[rows[i]] = NaN;
  const zeros =
    leading + trailing === 1
      ? "A 0 at an end of the data was skipped as a blank cell or a stale price"
      : `${grouped(leading + trailing)} zeros at the ends of the data were skipped as blank cells or stale prices`;
  const message = `${zeros}, because the other values make a true 0 there unlikely. Give only the filled rows. To keep the zeros, choose ${KEEP}. In a function with no tail argument, write a tiny number such as 1E-12 in their place.`;
  return {
    ...series,
    byRow,
    values: series.values.subarray(leading, end),
    rows: series.rows?.subarray(leading, end),
    dates: series.dates?.subarray(leading, end),
    zerosSkipped: series.zerosSkipped + leading + trailing,
    findings: [...series.findings, { topic: "zeros", message }],
  };
}

/** Skips the zeros that pad the ends of a series. */
export function withoutPadding(series: Series, tail?: TailChoice): Series {
  return isAsIs(tail) ? series : withoutEnds(series, padding(series.values));
}

/**
 * The series oldest first, without codes for missing data and without padding. With a tail "as is", every number
 * stays. `dates` goes row for row with the cells, and without them the top row is the oldest.
 */
export function prepared(series: Series, tail?: TailChoice, dates?: Float64Array): Series {
  // Padding has no dates, so it goes before the rows are sorted. Stale prices show only afterwards.
  const kept = withoutPadding(screened(series, tail), tail);
  return dates ? withoutPadding(inDateOrder(kept, dates), tail) : kept;
}

/**
 * Prepares columns whose rows pair up, as the assets of a portfolio do. Skipping one column's 0 would lose the others'
 * values in its row, so zeros are padding only where the whole row is zero. A run of over `longestRun` zeros at an
 * end of one column is skipped too, and leaves that column a short history.
 */
export function preparedTogether(
  given: Series[],
  { tail, dates, longestRun = Infinity }: { tail?: TailChoice; dates?: Float64Array; longestRun?: number },
): Series[] {
  if (isAsIs(tail)) return given.map((series) => prepared(series, tail, dates));
  const columns = given.map((series) => screened(series));
  // Each row stands as its first value that is not 0, or as 0 if it has no such value.
  const joint = columns[0].byRow.map((_, row) =>
    columns.reduce((value, { byRow }) => value || (Number.isNaN(byRow[row]) ? value : byRow[row]), NaN),
  );
  const whole = seriesFromNumbers(joint, "");
  const [[leading, trailing], filled] = [padding(whole.values), rowsOf(whole)];
  const [first, last] = [filled[leading], filled[filled.length - 1 - trailing]];
  return columns.map((series) => {
    const rows = rowsOf(series);
    const shared = [rows.filter((row) => row < first).length, rows.filter((row) => row > last).length];
    const runs = padding(series.values).map((run, side) =>
      run > longestRun ? Math.max(run, shared[side]) : shared[side],
    );
    const kept = withoutEnds(series, runs);
    return dates ? inDateOrder(kept, dates) : kept;
  });
}
