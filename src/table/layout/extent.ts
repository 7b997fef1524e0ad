import { rowsWhere } from "../../core/numerics/variables";
import { CELL, firstRow, keepingRows, textAt, typeAt, type TypedColumn } from "../cells/typed-column";
import { rowsBetween } from "../series/order";
import { type Content, contentAt, isBlankAt, surveyColumn } from "./content";
import { findHeader } from "./headings";
import type { Extent } from "./layout";
import { SUMMARY_LABEL } from "./totals";

/** Fewer rows of figures than this, above a longer table, are facts about it. */
const FEWEST_ROWS = 20;
/** Fewer rows of figures than this, under a table, are its statistics. */
const FEWEST_ROWS_BELOW = 8;

/** An error, an infinity, or a decimal number with a word on it. */
function isDamagedNumber(column: TypedColumn, row: number): boolean {
  const type = typeAt(column, row);
  const damaged = /^\W?(?:inf(?:inity)?|∞)$|(?:^|[^\d.,])\d+[.,]\d+(?![\d.,])/i;
  return type === CELL.error || (type === CELL.text && damaged.test(column.texts[row]));
}

/** Notes fill fewer rows than the data, and stand to their right: past an empty column, or past their own labels. */
function asides(contents: Content[], counts: number[]): boolean[] {
  const fullest = counts.reduce(
    (most, count, i) => (contents[i] === "number" ? Math.max(most, count) : most),
    0,
  );
  let [hasData, isApart] = [false, false];
  return counts.map((count, column) => {
    const isSparse = count < fullest * (isApart ? 0.75 : 0.25);
    hasData ||= !isSparse && contents[column] === "number";
    isApart = hasData && isSparse && (isApart || contents[column] !== "number");
    return isApart;
  });
}

/** The columns of a grid, and the tests of a row that follow from them. */
function survey(cells: TypedColumn[]) {
  const surveys = cells.map(surveyColumn);
  const contents = surveys.map(({ content }) => content);
  const isAside = asides(
    contents,
    surveys.map(({ filled }) => filled),
  );
  const own = cells.filter((_, index) => !isAside[index]);
  const ownHolding = (content: Content): TypedColumn[] =>
    cells.filter((_, index) => !isAside[index] && contents[index] === content);
  const [numbers, dates] = [ownHolding("number"), ownHolding("date").at(0)];
  const holds = (row: number, content: Content): boolean =>
    numbers.some((column) => contentAt(column, row) === content);
  return {
    cells,
    count: cells[0].numbers.length,
    contents,
    isAside,
    numbers,
    dates,
    holds,
    isData: (row: number) =>
      holds(row, "number") && (dates ? contentAt(dates, row) === "date" : !holds(row, "text")),
    isDamaged: (row: number) => numbers.some((column) => isDamagedNumber(column, row)),
    isEmpty: (row: number) => own.every((column) => isBlankAt(column, row)),
    isTotal: (row: number) => own.some((column) => SUMMARY_LABEL.test(textAt(column, row))),
    hasNumber: (row: number) => own.some((column) => contentAt(column, row) === "number"),
  };
}

type Survey = ReturnType<typeof survey>;

/** From the first row of data to the last, whatever lies between. */
function span({
  cells,
  count,
  contents,
  isAside,
  numbers,
  dates,
  holds,
  isData,
  isDamaged,
  isTotal,
}: Survey): Extent {
  // A faulty row that touches the data is kept, so that the cell reader names it: as a note it would be lost unseen.
  const isFaulty = (row: number): boolean => {
    if (dates) {
      const date = textAt(dates, row);
      // Some files have no header row, and put each column's heading beside the first date.
      if (row === 0 && holds(row, "text") && !holds(row, "number") && !isDamaged(row)) return false;
      return holds(row, "number")
        ? /^\d/.test(date) || (date === "" && row > 0)
        : contentAt(dates, row) === "date";
    }
    if (row === 0 || !(holds(row - 1, "text") || holds(row - 1, "number"))) return false;
    const isLabelled = contents[0] === "number" && contentAt(cells[0], row) === "text";
    return isDamaged(row) || (holds(row, "number") && !isLabelled);
  };

  let first = firstRow(0, count, isData);
  if (first === count) return { first: 0, end: 0, contents, isAside };
  // The corner above a column of row numbers is blank, and pandas heads a column that has no name with 0.
  if (first === 0 && count > 1 && cells.map((column) => textAt(column, 0)).join() === ",0") first++;
  const mayEndInTotal = !dates && !isTotal(first);
  let end = count;
  while (end > first + 1 && (!isData(end - 1) || (mayEndInTotal && isTotal(end - 1)))) end--;
  while (first > 0 && isFaulty(first - 1)) first--;
  end = firstRow(end, count, (row) => !isFaulty(row) || isTotal(row));
  return { header: findHeader(cells, first, numbers), first, end, contents, isAside };
}

/** The rows of the span that start another table: words after an empty row, or a row of names. */
function innerTitles(
  { cells, numbers, dates, holds, isDamaged, isEmpty }: Survey,
  { header, first, end }: Extent,
): Int32Array {
  const [key] = numbers;
  return rowsWhere(rowsBetween(first + 1, end), (row) => {
    if (contentAt(key, row) === "number" || /^-?\d/.test(textAt(key, row))) return false;
    if (holds(row, "number") || isEmpty(row) || isDamaged(row)) return false;
    if (dates && contentAt(dates, row) === "date") return false;
    if (!cells.some((column) => contentAt(column, row) === "text")) return false;
    const repeatsHeader = header !== undefined && textAt(key, row) === textAt(key, header);
    return (holds(row, "text") && (dates !== undefined || repeatsHeader)) || isEmpty(row - 1);
  });
}

/** The first table of a grid. */
export function findExtent(cells: TypedColumn[]): Extent {
  const rows = survey(cells);
  const whole = span(rows);
  const { header, first, end } = whole;
  // Each table has columns of its own, so the one that is kept is surveyed again.
  const only = (from: number, to: number, otherTable: number): Extent => {
    const kept = cells.map((column) => keepingRows(column, (row) => row >= from && row < to));
    return { ...span(survey(kept)), otherTable };
  };
  const figureRows = (from: number, to: number): Int32Array =>
    rowsBetween(from, to).filter((row) => rows.hasNumber(row) && !rows.isTotal(row));

  if (first === end) {
    // Tables of different shapes can leave no row that fits the columns of the whole.
    const gap = firstRow(FEWEST_ROWS + 1, rows.count, (row) => rows.isEmpty(row - 1) && !rows.isEmpty(row));
    return gap < rows.count ? only(0, gap, gap) : whole;
  }
  const top = header ?? first;
  const above = figureRows(0, top);
  if (above.length >= FEWEST_ROWS) {
    const upper = only(0, top, top);
    // A list of facts about the series has labels where a table has dates.
    if (upper.end - upper.first >= FEWEST_ROWS && upper.contents[0] !== "text") return upper;
    whole.otherTable = above[0];
  }
  const starts = [first, ...innerTitles(rows, whole), end];
  if (starts.length > 2) {
    const long = starts.findIndex((start, i) => starts[i + 1] - start >= FEWEST_ROWS);
    return long > 0 ? only(starts[long], starts[long + 1], first) : only(0, starts[1], starts[1]);
  }
  const below = figureRows(end, rows.count);
  return below.length >= FEWEST_ROWS_BELOW ? only(0, end, below[0]) : whole;
}
