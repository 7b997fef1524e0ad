import { firstAmbiguity } from "../../../analysis/findings/ambiguities";
import { Refusal } from "../../../core/errors";
import { CELL } from "../../../table/cells/typed-column";
import type { Column } from "../../../table/layout/layout";
import { objectionTo } from "../../../table/reading/objection";
import { returnKindOf } from "../../../table/reading/reading";
import { asIs, type TailChoice } from "../../../table/series/tail-choice";
import { type Dataset, rangeContentOf } from "../../setup/dataset";
import { addressOf } from "../../sheet/address";
import type { Area } from "../../sheet/cells";

/* How a formula names the data, so that it reads just what the pane read. */

/** The cells of `count` columns from `column` on, without titles and notes. */
export function bodyArea(data: Dataset, column: Column, count = 1): Area {
  const [{ area, isRow }, { first, end }] = [rangeContentOf(data), data.reading.layout];
  if (isRow) return { ...area, column: area.column + first, columns: end - first };
  const rows = { row: area.row + first, rows: end - first };
  return { ...area, ...rows, column: area.column + column.index, columns: count };
}

/** Excel's array functions turn a blank cell into 0, which would count as a return. So does an older Excel's call. */
function keepingBlanks(range: string): string {
  return `IF(${range}="","",${range})`;
}

function hasBlanks({ reading: { layout } }: Dataset, columns: Column[]): boolean {
  return columns.some(({ index }) =>
    layout.cells[index].types?.subarray(layout.first, layout.end).includes(CELL.blank),
  );
}

function rangeOf(data: Dataset, column: Column, count = 1): string {
  const { reference } = rangeContentOf(data);
  const { first, end, cells } = data.reading.layout;
  // A table column keeps its name, so the formula grows with the table.
  const isTableColumn = reference.endsWith("]") && first === 0 && end === cells[0].numbers.length;
  return isTableColumn ? reference : addressOf(bodyArea(data, column, count));
}

function sortKey(data: Dataset, range: string): string {
  const { dates, order, layout } = data.reading;
  if (!dates || order === "newest first")
    return `${rangeContentOf(data).isRow ? "COLUMN" : "ROW"}(${range}),-1`;
  const { time } = dates;
  const keys = time === undefined ? [dates] : [dates, { index: time, heading: layout.headings[time] }];
  const isText = ({ index }: Column): boolean =>
    !!layout.body[index].types?.some((type) => type !== CELL.number && type !== CELL.blank);
  if (!keys.some(isText)) return keys.map((key) => rangeOf(data, key)).join(",1,");
  throw new Refusal(
    `The ${isText(dates) ? "dates" : "times of day"} are text and out of order, and a formula cannot sort those. Sort the rows by date, or insert values.`,
  );
}

/** The columns side by side, oldest row first. */
function sortedCells(data: Dataset, columns: Column[]): string {
  const [left] = columns;
  const adjoin = columns.every(({ index }, i) => index === left.index + i);
  // CHOOSE with a row of indices does the work of HSTACK, which Excel 2021 lacks.
  const cells = adjoin
    ? rangeOf(data, left, columns.length)
    : `CHOOSE({${columns.map((_, i) => i + 1)}},${columns.map((column) => keepingBlanks(rangeOf(data, column)))})`;
  if (data.reading.order === "oldest first")
    return adjoin && hasBlanks(data, columns) ? keepingBlanks(cells) : cells;
  return `SORTBY(${adjoin ? keepingBlanks(cells) : cells},${sortKey(data, rangeOf(data, left))})`;
}

/** An expression for the columns side by side, oldest row first, with prices turned into returns. */
export function seriesFormula(data: Dataset, columns: Column[] = [data.column]): string {
  const cells = sortedCells(data, columns);
  if (data.kind === "prices") return `EVT.RETURNS(${cells})`;
  const kind = returnKindOf(data.kind);
  return kind ? `EVT.RETURNS(${cells},"${kind}")` : cells;
}

/** An expression for the dates that go row for row with `seriesFormula`, if there are any. */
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
