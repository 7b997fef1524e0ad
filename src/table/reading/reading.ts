import { attempt, Refusal } from "../../core/errors";
import { atRows, rowsWhere } from "../../core/numerics/variables";
import { sideOfLosses } from "../layout/heading-words";
import { type Column, type DateColumn, type Layout, type NumberColumn } from "../layout/layout";
import { recogniseLayout } from "../layout/recognise-layout";
import { isLikelySerial, readDates } from "../series/dates";
import { isPersistent } from "../series/moves";
import { inRows, orderOf, type RowOrder, rowsBetween, rowsByDate } from "../series/order";
import type { ReturnKind } from "../series/returns";
import { withoutGaps } from "../series/series";
import { isAsIs, sideOf, type TailChoice } from "../series/tail-choice";
import { type GuessedColumn, likeliestColumns } from "./choose-column";
import type { DataKind } from "./fixes";
import { guessKind, type KindGuess } from "./kind";

/** What the user says of a table. Whatever is left out is guessed. Columns count from 0. */
export interface Choices {
  column?: number;
  dates?: number | "none";
  header?: boolean;
  kind?: DataKind;
  tail?: TailChoice;
  /** Without a `kind`, the values are never turned into returns, and are guarded as in EVT.VAR. */
  isUnconverted?: boolean;
  /** Applies only without dates. */
  newestFirst?: boolean;
}

/** What was recognised in a grid, overruled by the user's choices. `seriesOf` takes the series from it. */
export interface Reading {
  /** As `chosenLayout` gives it. */
  layout: Layout;
  choices: Choices;
  /** The columns of numbers, dates apart, and the one chosen. */
  columns: GuessedColumn[];
  column?: GuessedColumn;
  /** The columns that could be meant. There is one if the user has chosen it. */
  candidates: GuessedColumn[];
  /** The columns that may have been meant instead of the one chosen. */
  alternatives: GuessedColumn[];
  dates?: DateColumn;
  kind: DataKind;
  tail: TailChoice;
  /** How the rows stand in the grid. */
  order: RowOrder;
  /** Whether the `dates` are days. Years or period numbers order the rows, but are not dates. */
  isCalendar: boolean;
  /** Every row of data, oldest first. With `atRows` it pairs up the `byRow` of several series. */
  rows: Int32Array;
}

const RETURN_KINDS: Partial<Record<DataKind, ReturnKind>> = {
  prices: "log",
  "simple prices": "simple",
  differences: "difference",
};

/** How levels of this kind become returns. Undefined for data that are used as they are. */
export function returnKindOf(kind: DataKind): ReturnKind | undefined {
  return RETURN_KINDS[kind];
}

export function isPrices(kind: DataKind): boolean {
  return kind in RETURN_KINDS;
}

/** The tail that the user chose, or else the one that the column's heading states. */
function statedTail({ tail }: Choices, column?: Column): TailChoice | undefined {
  return tail ?? sideOfLosses(column?.heading);
}

/** Prices show as such only in the order of time, and without their codes for missing data. */
function withGuess(column: NumberColumn, tail: TailChoice | undefined): GuessedColumn {
  const { cleaned, dates } = column;
  if (!cleaned) return column;
  const serials = dates?.serials;
  if (!(serials instanceof Float64Array)) return { ...column, guess: guessKind(cleaned, tail) };
  const rows = rowsByDate(serials);
  const values = withoutGaps(atRows(cleaned.byRow, rows));
  // The dates serve only to find a running total, so other long columns are spared the time to gather them.
  const needsDates = isPersistent(values) && serials.some(isLikelySerial);
  const series = needsDates ? inRows(cleaned, rows, serials) : { values, heading: column.heading };
  return { ...column, guess: guessKind(series, tail) };
}

/** The column of dates that the user chose. Numbers that are doubtful as dates, such as 311299, then serve too. */
function chosenDates({ columns, headings, body }: Layout, index: number | "none"): DateColumn | undefined {
  if (index === "none" || !(index in headings)) return undefined;
  const known = columns.find(({ dates }) => dates?.index === index)?.dates;
  if (known?.serials instanceof Float64Array) return known;
  return { index, heading: headings[index], serials: attempt(() => readDates(body[index], true)) };
}

function kindOf({ kind, tail, isUnconverted }: Choices, guess: KindGuess | undefined): DataKind {
  if (kind || !guess) return kind ?? "returns";
  if (guess.kind !== "prices" || !(isUnconverted || isAsIs(tail))) return guess.kind;
  return sideOf(tail) === "right" ? "losses" : "returns";
}

/** The layout, recognised anew if the user overrules its header, or takes as it stands a row that was left out as a total. */
export function chosenLayout(recognised: Layout, { header, tail }: Pick<Choices, "header" | "tail">): Layout {
  const { cells, origin, total, dates } = recognised;
  const isSameHeader =
    header === undefined || (header ? recognised.header !== undefined : recognised.first === 0);
  if (isSameHeader && !(isAsIs(tail) && total !== undefined && !dates)) return recognised;
  return recogniseLayout(cells, origin, isSameHeader ? undefined : header, isAsIs(tail));
}

/** Never refuses, so that a surface can always show what was chosen. */
export function readingOf(recognised: Layout, choices: Choices = {}): Reading {
  const layout = chosenLayout(recognised, choices);
  const columns = layout.columns
    .filter(({ index }) => index !== choices.dates)
    .map((each) => withGuess(each, statedTail(choices, each)));
  const chosen = columns.filter(({ index }) => index === choices.column);
  const likeliest =
    chosen.length > 0
      ? { candidates: chosen, alternatives: [] }
      : likeliestColumns(columns, choices.kind, choices.tail);
  const column = likeliest.candidates.at(0);

  const dates = choices.dates === undefined ? column?.dates : chosenDates(layout, choices.dates);
  const own = column?.dates?.serials;
  const newestFirst = choices.newestFirst ?? (own instanceof Float64Array && orderOf(own) === "newest first");
  let order: RowOrder = newestFirst ? "newest first" : "oldest first";
  let rows = rowsBetween(layout.first, layout.end);
  let isCalendar = false;
  if (dates?.serials instanceof Float64Array) {
    order = orderOf(dates.serials);
    rows = rowsWhere(rowsByDate(dates.serials), (row) => row >= layout.first && row < layout.end);
    isCalendar = !!layout.origin.knownDates?.includes(dates.index) || dates.serials.some(isLikelySerial);
  } else if (newestFirst) rows.reverse();

  const kind = kindOf(choices, column?.guess);
  const tail = statedTail(choices, column) ?? (kind === "losses" ? "right" : "left");
  return { layout, choices, columns, column, ...likeliest, dates, kind, tail, order, isCalendar, rows };
}

/** Where nothing gives the order of the rows, another column whose numbers fall. It may count the periods, newest first. */
export function countdownIn({ columns, column, dates, choices }: Reading): NumberColumn | undefined {
  if (dates || column?.dates || choices.newestFirst !== undefined) return undefined;
  return columns.find(
    ({ index, series }) =>
      index !== column?.index && !(series instanceof Refusal) && orderOf(series.values) === "newest first",
  );
}
