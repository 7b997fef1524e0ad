import { attempt, Refusal } from "../core/errors";
import { type Grid, quoted } from "./cell";
import { readDates } from "./dates";
import { readLine, requireNumbers, type Series } from "./series";
import { DATE_HEADING, findFrame, type Frame, textOf } from "./table-frame";

/** A guess for the user to see and overrule. "returns" takes in P&L; "losses" have no negative value. */
export type SeriesKind = "returns" | "prices" | "losses";

export type RowOrder = "oldest first" | "newest first" | "unordered";

export interface Column {
  /** From 0. */
  index: number;
  /** "" where there is none. */
  heading: string;
}

export interface NumberColumn extends Column {
  /** Row for row with the cells given, titles and notes left out. */
  series: Series | Refusal;
  /** Undefined when the series was refused. */
  kind?: SeriesKind;
  /** It numbers the rows, or never varies: hardly what the user means. */
  isLabel: boolean;
}

export interface DateColumn extends Column {
  /** As `readDates` gives them, row for row with the cells given. */
  serials: Float64Array | Refusal;
  /** Undefined when the dates were refused. */
  order?: RowOrder;
}

export interface Layout extends Omit<Frame, "contents"> {
  headings: string[];
  /** The first, where there are several. */
  dates?: DateColumn;
  columns: NumberColumn[];
}

const PRICE_HEADING = /^(?:adj(?:usted|\.)?[ _]?)?(?:prices?|close|open|high|low|last|nav|px_\w+)$/i;

/** How messages name a column. */
export function columnTitle({ index, heading }: Column): string {
  return `column ${heading === "" ? index + 1 : quoted(heading)}`;
}

function everyStep(values: Float64Array, holds: (step: number) => boolean): boolean {
  return values.every((value, i) => i === 0 || holds(value - values[i - 1]));
}

export function orderOf(byRow: Float64Array): RowOrder {
  const values = byRow.filter((value) => !Number.isNaN(value));
  if (everyStep(values, (step) => step >= 0)) return "oldest first";
  return everyStep(values, (step) => step <= 0) ? "newest first" : "unordered";
}

/** Independent values lie on average no nearer to their neighbours than to their mean. Prices lie far nearer. */
export function wanders(values: Float64Array): boolean {
  const mean = values.reduce((sum, value) => sum + value / values.length, 0);
  let steps = 0;
  let spread = 0;
  for (let i = 1; i < values.length; i++) {
    steps += Math.abs(values[i] - values[i - 1]);
    spread += Math.abs(values[i] - mean);
  }
  return steps < 0.5 * spread && orderOf(values) === "unordered";
}

function kindOf(values: Float64Array, heading: string): SeriesKind {
  if (wanders(values)) return "prices";
  if (values.some((value) => value < 0)) return "returns";
  return PRICE_HEADING.test(heading) ? "prices" : "losses";
}

/** Excel's serials for 1927 to 2099, in order, a day to a month apart. */
function looksLikeSerials(values: Float64Array): boolean {
  return (
    values.every((value) => Number.isInteger(value) && value >= 10_000 && value <= 73_050) &&
    (everyStep(values, (step) => step >= 1 && step <= 35) ||
      everyStep(values, (step) => step <= -1 && step >= -35))
  );
}

function numberColumn(column: Column, body: Grid<unknown>, { first, end }: Frame): NumberColumn {
  const line = {
    range: body,
    column: column.index,
    across: false,
    length: body.length,
    name: columnTitle(column),
  };
  const read = attempt(() => requireNumbers(readLine(line)));
  if (read instanceof Refusal) return { ...column, series: read, isLabel: false };
  const { values } = read;
  const isLabel = [0, 1, -1].some((size) => everyStep(values, (step) => step === size));
  const series = { ...read, missing: read.missing - (body.length - (end - first)) };
  return { ...column, series, kind: kindOf(values, column.heading), isLabel };
}

function dateColumn(column: Column, body: Grid<unknown>): DateColumn {
  const cells = body.map((row) => [row[column.index]]);
  const serials = attempt(() => {
    const read = readDates(cells, columnTitle(column));
    if (read.some((serial) => serial > 0)) return read;
    const row = cells.findIndex(([cell]) => textOf(cell) !== "");
    throw new Refusal(
      `Row ${row + 1} of ${columnTitle(column)} holds ${quoted(textOf(cells[row][0]))}, which is not a date. Write the dates as 1987-10-19.`,
    );
  });
  return { ...column, serials, order: serials instanceof Refusal ? undefined : orderOf(serials) };
}

/**
 * Recognises a table of series in columns: its header, titles and notes, its dates and their order, and what each
 * column of numbers seems to hold. `knownDates` are the columns that a sheet formats as dates.
 */
export function recogniseLayout(cells: Grid<unknown>, knownDates: number[] = []): Layout {
  const frame = findFrame(cells);
  const { header, first, end, contents } = frame;
  const none: unknown[] = [];
  const body = cells.map((row, index) => (index >= first && index < end ? row : none));
  const headings = contents.map((_, index) => (header === undefined ? "" : textOf(cells[header][index])));
  const all = headings
    .map((heading, index) => ({ index, heading }))
    .filter(({ index }) => body.some((row) => textOf(row[index]) !== ""));
  const numbers = all
    .filter(({ index }) => contents[index] === "number")
    .map((column) => numberColumn(column, body, frame));

  const isDates = ({ index, heading }: Column): boolean => {
    if (contents[index] === "date" || knownDates.includes(index)) return true;
    const series = numbers.find((column) => column.index === index)?.series;
    if (series === undefined || series instanceof Refusal) return DATE_HEADING.test(heading) && !series;
    if (numbers.length === 1) return false;
    // "Year to date" heads returns.
    return DATE_HEADING.test(heading)
      ? series.values.every((value) => value >= 1)
      : looksLikeSerials(series.values);
  };
  const dated = all.filter(isDates);
  const dates = dated.find(({ index }) => contents[index] === "date") ?? dated[0];
  const columns = numbers.filter((column) => !dated.some(({ index }) => index === column.index));
  return { header, first, end, headings, dates: dates && dateColumn(dates, body), columns };
}
