import { firstAmbiguity } from "../../../analysis/findings/ambiguities";
import { Refusal } from "../../../core/errors";
import { CELL } from "../../../table/cells/typed-column";
import type { Column, NumberColumn } from "../../../table/layout/layout";
import { objectionTo } from "../../../table/reading/objection";
import { returnKindOf } from "../../../table/reading/reading";
import { asIs, isAsIs, type TailChoice } from "../../../table/series/tail-choice";
import { type Dataset, rangeContentOf } from "../../setup/dataset";
import { addressOf } from "../../sheet/address";
import type { Area } from "../../sheet/cells";

/* How a formula names the data, so that it reads just what the pane read. */

/** The cells of `count` columns from `column` on, without titles and notes. */
export function bodyArea(data: Dataset, column: Column, count = 1): Area {
  const [{ area, isRow }, { first, end }] = [rangeContentOf(data), data.reading.layout];
  if (isRow) return { ...area, column: area.column + first, columns: end - first };
  const rows = { row: area.row + first, rows: end - first + (data.spareRows ?? 0) };
  return { ...area, ...rows, column: area.column + column.index, columns: count };
}

/** Whether a cell of the columns is of this type. Spare rows may come to hold any type. */
function holds({ reading: { layout }, spareRows }: Dataset, columns: Column[], type: number): boolean {
  if (spareRows) return true;
  return columns.some(({ index }) =>
    layout.cells[index].types?.subarray(layout.first, layout.end).includes(type),
  );
}

/**
 * Excel's array functions turn a blank cell into 0, which would count as a return, and so does an older Excel's call.
 * That Excel also fails a call whose range holds #N/A. Both become empty text, which is a gap on every Excel.
 */
function keepingGaps(range: string, hasErrors: boolean): string {
  const blanksKept = `IF(${range}="","",${range})`;
  return hasErrors ? `IFNA(${blanksKept},"")` : blanksKept;
}

function rangeOf(data: Dataset, column: Column, count = 1): string {
  const { reference } = rangeContentOf(data);
  const { first, end, cells } = data.reading.layout;
  // A table column keeps its name, so the formula grows with the table.
  const isTableColumn = reference.endsWith("]") && first === 0 && end === cells[0].numbers.length;
  return isTableColumn ? reference : addressOf(bodyArea(data, column, count));
}

/** The columns that give the order of time: the dates, and the times of day if those stand apart. */
export function timeColumns({ reading: { dates, layout } }: Dataset): Column[] {
  if (!dates) return [];
  return dates.time === undefined
    ? [dates]
    : [dates, { index: dates.time, heading: layout.headings[dates.time] }];
}

/** Whether a column has anything but numbers and blanks in the rows of data. A formula cannot compare such dates. */
export function holdsText({ reading: { layout } }: Dataset, { index }: Column): boolean {
  return !!layout.body[index].types?.some((type) => type !== CELL.number && type !== CELL.blank);
}

/** The arguments of SORTBY. Rows are sorted by their dates where possible, so that sorting the sheet changes nothing. */
function sortKeys(data: Dataset, range: string): string {
  const { order } = data.reading;
  const keys = timeColumns(data);
  const isText = (column: Column): boolean => holdsText(data, column);
  const byDate = keys.some(isText) ? [] : keys.map((key) => `${rangeOf(data, key)},1`);
  const fromBottom = `${rangeContentOf(data).isRow ? "COLUMN" : "ROW"}(${range}),-1`;
  if (order === "newest first") return [...byDate, fromBottom].join();
  if (byDate.length > 0) return byDate.join();
  throw new Refusal(
    `The ${isText(keys[0]) ? "dates" : "times of day"} are text and out of order, and a formula cannot sort those. Sort the rows by date, or insert values.`,
  );
}

/** CHOOSE with a row of indices does the work of HSTACK, which Excel 2021 lacks. */
export function sideBySide(columns: string[]): string {
  return `CHOOSE({${columns.map((_, i) => i + 1)}},${columns})`;
}

function adjoin(columns: Column[]): boolean {
  return columns.every(({ index }, i) => index === columns[0].index + i);
}

/** The columns side by side, in the order of the sheet. `isForArray` says that one of Excel's array functions takes them. */
export function cellsFormula(data: Dataset, columns: Column[], isForArray = false): string {
  if (!adjoin(columns)) return sideBySide(columns.map((column) => cellsFormula(data, [column], true)));
  const [range, hasErrors] = [rangeOf(data, columns[0], columns.length), holds(data, columns, CELL.missing)];
  return isForArray || hasErrors || holds(data, columns, CELL.blank) ? keepingGaps(range, hasErrors) : range;
}

/** The columns side by side, oldest row first. */
export function sortedCells(data: Dataset, columns: Column[]): string {
  if (data.reading.order === "oldest first") return cellsFormula(data, columns);
  return `SORTBY(${cellsFormula(data, columns, true)},${sortKeys(data, rangeOf(data, columns[0]))})`;
}

/**
 * A last argument with the dates, and the comma before it, or nothing. With it a function finds the order of time
 * itself. Dates that need their times of day to be in order cannot be given.
 */
export function datesEnding(data: Dataset): string {
  const dates = timeColumns(data).length === 1 ? datesFormula(data) : undefined;
  return dates ? `,${dates}` : "";
}

/** Turns an expression for prices into one for their returns. Other data stay as they are. */
function asReturns({ kind }: Dataset, cells: string, ending: string): string {
  const returnKind = returnKindOf(kind);
  if (!returnKind) return cells;
  return kind === "prices" && ending === ""
    ? `EVT.RETURNS(${cells})`
    : `EVT.RETURNS(${cells},"${returnKind}"${ending})`;
}

/** An expression for the columns side by side, oldest row first, with prices turned into returns. */
export function returnsFormula(data: Dataset, columns: Column[] = [data.column]): string {
  return asReturns(data, sortedCells(data, columns), datesEnding(data));
}

/** The columns that the series is made of. */
export function seriesColumns({ holdings, column }: Dataset): NumberColumn[] {
  return holdings?.map((each) => each.column) ?? [column];
}

/** An expression for the dates that go row for row with `returnsFormula`, if there are any. */
export function datesFormula(data: Dataset): string | undefined {
  const { dates, isCalendar } = data.reading;
  return dates && isCalendar ? sortedCells(data, [dates]) : undefined;
}

/** The dates as an argument of our functions, which take every serial to be of the 1900 date system. */
export function datesArgument(data: Dataset): string | undefined {
  const [formula, days] = [datesFormula(data), rangeContentOf(data).dateOffset];
  const { dates, layout } = data.reading;
  const isShifted = formula && days > 0 && dates && layout.origin.knownDates?.includes(dates.index);
  return isShifted ? `LET(dates,${formula},IF(ISNUMBER(dates)*(dates<>0),dates+${days},dates))` : formula;
}

/** A call whose result has dates in the columns marked in `mask`, such as "{0,1}", with those in the workbook's system. */
export function withSheetDates(data: Dataset, call: string, mask: string): string {
  const { dateOffset } = rangeContentOf(data);
  return dateOffset === 0
    ? call
    : `LET(result,${call},IF(${mask}*ISNUMBER(result),result-${dateOffset},result))`;
}

/** The tail for a formula. Most have no `kind`, so where one would refuse what the pane has read, it is told "as is". */
export function tailArgument({ series, reading: { tail } }: Dataset): TailChoice {
  // An ambiguous value is left for the formula to name, so that the user settles it.
  const bare = { ...series, kind: undefined, heading: undefined };
  if (firstAmbiguity(series) || !objectionTo(bare, tail)) return tail;
  const hasSkipped = series.zerosSkipped > 0 || series.findings.some(({ topic }) => topic === "missing code");
  if (!hasSkipped) return asIs(tail);
  throw new Refusal(
    "A formula would have to take these values as they stand, with the codes or zeros that the pane has skipped. Clear those cells, or insert values.",
  );
}

/** Some functions have no tail. They cannot be told "as is", and would skip the codes or the zeros that the pane has kept. */
export function requireNothingKept({ reading: { tail } }: Dataset, columns: NumberColumn[]): void {
  const keepsMore = ({ series, cleaned }: NumberColumn): boolean =>
    !(series instanceof Refusal) && series.values.length !== cleaned?.values.length;
  if (!isAsIs(tail) || !columns.some(keepsMore)) return;
  throw new Refusal(
    'These formulas cannot be told "as is", and would skip values that look like a code or like padding. Insert values, or change the last digit of such a code and choose the tail without "as is".',
  );
}
