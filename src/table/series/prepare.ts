import { counted, grouped, Refusal } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import type { Extremes } from "../cells/copy-numbers";
import { placeOf } from "../cells/range";
import { missingCodes } from "./missing-codes";
import { inDateOrder } from "./order";
import { extremesOf, rowsOf, type Series, seriesFromNumbers, withoutGaps } from "./series";
import { isAsIs, type TailChoice } from "./tail-choice";
import { statisticIn } from "./total";
import { padding } from "./zeros";

/* From the numbers of a range to the values that are analysed. Every route comes through `prepared`. */

const KEEP = 'the tail "left as is" or "right as is", whichever side holds the losses';
const WITHOUT_TAIL =
  "Among prices, or in a function with no tail argument, change the last digit of a true value to keep it.";

const spelt = (values: number[]): string => values.map((value) => Number(value.toPrecision(10))).join(" or ");

function withoutCodes(series: Series, codes: number[]): Series {
  const byRow = series.byRow.map((value) => (codes.includes(value) ? NaN : value));
  const values = withoutGaps(byRow);
  const count = series.values.length - values.length;
  const message = `${spelt(codes)} lies far beyond the other values, and was skipped as a code for missing data in ${counted(count, "cell")}. To keep it as a true value, choose ${KEEP}. ${WITHOUT_TAIL}`;
  const findings: Finding[] = [...series.findings, { topic: "missing code", message }];
  return { ...series, byRow, values, extremes: undefined, missing: series.missing + count, findings };
}

function statisticMessage(series: Series, extremes: Extremes): string | undefined {
  const found = statisticIn(series, extremes);
  if (!found) return undefined;
  return `${placeOf(series, rowsOf(series)[found.place])} equals the ${found.name} of the other values. If it is their ${found.name}, leave it out, with any other statistics beside it.`;
}

/** A tail "as is" may have been chosen for another reason, so a status still names a total. Nothing is refused for it. */
function asItStands(series: Series): Series {
  const total = statisticMessage(series, extremesOf(series));
  return total ? { ...series, findings: [...series.findings, ...findingsFrom({ total })] } : series;
}

/** Skips the values that cannot be data, and notes those that may not be. The values are still in the order of their rows. */
function screened(given: Series): Series {
  const extremes = extremesOf(given);
  const { code: codes, possible } = missingCodes(given, extremes);
  const series = codes.length > 0 ? withoutCodes(given, codes) : given;
  const statistic = statisticMessage(series, series === given ? extremes : extremesOf(series));
  // The findings under this topic are those of the amounts' own cells.
  const amounts = series.findings.filter(({ topic }) => topic === "data");
  if (possible.length === 0 && !statistic && amounts.length === 0) return series;
  const ambiguities = findingsFrom({
    "missing code":
      possible.length > 0 &&
      `${placeOf(series, series.byRow.indexOf(possible[0]))} holds ${spelt(possible)}, which lies far beyond the other values and may be a code for missing data. If it is a code, put #N/A in its place. If it is a true value, choose ${KEEP}. ${WITHOUT_TAIL}`,
    total:
      statistic &&
      `${statistic} If it is a true value, choose ${KEEP}, or in a function with no tail argument change it by 0.1%.`,
    data: amounts.map(({ message }) => `${message} For returns or losses, you can also choose ${KEEP}.`),
  });
  return { ...series, ambiguities, findings: series.findings.filter((each) => !amounts.includes(each)) };
}

/** For a result that has no status in which to name an ambiguity. */
export function requireUnambiguous(series: Series): Series {
  if (series.ambiguities && !series.isChecked) throw new Refusal(series.ambiguities[0].message);
  return series;
}

/** Skips so many zeros at the start and at the end. */
function withoutEnds(series: Series, [leading, trailing]: number[]): Series {
  if (leading + trailing === 0) return series;
  const [rows, byRow, end] = [rowsOf(series), series.byRow.slice(), series.values.length - trailing];
  for (let i = 0; i < rows.length; i++) if (i < leading || i >= end) byRow[rows[i]] = NaN;
  const zeros =
    leading + trailing === 1
      ? "A 0 at an end of the data was"
      : `${grouped(leading + trailing)} zeros at the ends of the data were`;
  const message = `${zeros} skipped as blank cells or stale prices: such a run is improbable among the other values. Give only the filled rows, or to keep zeros choose ${KEEP}.`;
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
  const kept = isAsIs(tail) ? asItStands(series) : withoutPadding(screened(series));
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
  const columns = given.map(screened);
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
