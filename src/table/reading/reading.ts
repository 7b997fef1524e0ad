import { attempt, Refusal } from "../../core/errors";
import type { Column, Layout, NumberColumn } from "../layout/layout";
import { recogniseLayout } from "../layout/recognise-layout";
import { isLikelySerial, readDates } from "../series/dates";
import { inRows, orderOf, type RowOrder, rowsBetween, rowsByDate } from "../series/order";
import { prepared } from "../series/prepare";
import type { ReturnKind } from "../series/returns";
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
  /** With the choice of header applied. */
  layout: Layout;
  choices: Choices;
  /** The columns of numbers, dates apart, and the one chosen. */
  columns: GuessedColumn[];
  column?: GuessedColumn;
  /** The columns that could be meant. There is one if the user has chosen it. */
  candidates: GuessedColumn[];
  /** Columns that are less likely than the one chosen, but are not ruled out. */
  alternatives: GuessedColumn[];
  dates?: Column;
  kind: DataKind;
  tail: TailChoice;
  /** How the rows stand in the grid. */
  order: RowOrder;
  /** Row for row with the cells: a number that rises with time, or why the dates cannot be read. */
  times?: Float64Array | Refusal;
  /** Whether `times` are Excel serials. Years or period numbers order the rows, but are not dates. */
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

/** Prices show as such only in the order of time, and without their codes for missing data. */
function withGuess(column: NumberColumn, tail: TailChoice | undefined): GuessedColumn {
  if (column.series instanceof Refusal) return column;
  const [series, times] = [prepared(column.series), column.dates?.serials];
  return {
    ...column,
    guess: guessKind(times instanceof Float64Array ? inRows(series, rowsByDate(times)) : series, tail),
  };
}

function kindOf({ kind, tail, isUnconverted }: Choices, guess: KindGuess | undefined): DataKind {
  if (kind || !guess) return kind ?? "returns";
  if (guess.kind !== "prices" || !(isUnconverted || isAsIs(tail))) return guess.kind;
  return sideOf(tail) === "right" ? "losses" : "returns";
}

/** Never refuses, so that a surface can always show what was chosen. */
export function readingOf(recognised: Layout, choices: Choices = {}): Reading {
  const { cells, origin } = recognised;
  const isAsRecognised = choices.header ? recognised.header !== undefined : recognised.first === 0;
  const layout =
    choices.header === undefined || isAsRecognised
      ? recognised
      : recogniseLayout(cells, origin, choices.header);
  const columns = layout.columns
    .filter(({ index }) => index !== choices.dates)
    .map((each) => withGuess(each, choices.tail));
  const chosen = columns.filter(({ index }) => index === choices.column);
  const { candidates, alternatives } =
    chosen.length > 0
      ? { candidates: chosen, alternatives: [] }
      : likeliestColumns(columns, choices.kind, choices.tail);
  const column = candidates.at(0);

  const index = choices.dates ?? column?.dates?.index ?? "none";
  const dates =
    index === "none" || !(index in layout.headings) ? undefined : { index, heading: layout.headings[index] };
  let times = dates && layout.columns.find((each) => each.dates?.index === index)?.dates?.serials;
  // Numbers that are doubtful as dates, such as 311299, serve if the user says that they are dates.
  if (dates && !(times instanceof Float64Array) && choices.dates !== undefined)
    times = attempt(() => readDates(layout.body[dates.index], true));

  const own = column?.dates?.serials;
  const newestFirst = choices.newestFirst ?? (own instanceof Float64Array && orderOf(own) === "newest first");
  let order: RowOrder = newestFirst ? "newest first" : "oldest first";
  let rows = rowsBetween(layout.first, layout.end);
  let isCalendar = false;
  if (times instanceof Float64Array) {
    order = orderOf(times);
    rows = rowsByDate(times).filter((row) => row >= layout.first && row < layout.end);
    isCalendar = !!origin.knownDates?.includes(index as number) || times.some(isLikelySerial);
  } else if (newestFirst) rows.reverse();

  const kind = kindOf(choices, column?.guess);
  const tail = choices.tail ?? (kind === "losses" ? "right" : "left");
  return {
    layout,
    choices,
    columns,
    column,
    candidates,
    alternatives,
    dates,
    kind,
    tail,
    order,
    times,
    isCalendar,
    rows,
  };
}
