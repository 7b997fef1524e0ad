import { areLossSizes } from "../../analysis/overview";
import type { Refusal } from "../../core/errors";
import { type TailSide, toLosses } from "../../core/loss-model";
import { thresholdGrid } from "../../core/threshold/grid";
import type { GuessedColumn } from "../../table/reading/choose-column";
import type { DataKind } from "../../table/reading/fixes";
import { isPrices, type Reading } from "../../table/reading/reading";
import { type Series, seriesFromNumbers } from "../../table/series/series";
import { sideOf, type TailChoice } from "../../table/series/tail-choice";
import type { RangeContent } from "../sheet/range-content";
import { type NumberStyle, PERCENT, styleOf } from "../tables/number-style";
import type { WeightedColumn } from "./weights";

/** One tail of the series that the pane analyses, or that a report is written of. */
export interface Dataset {
  reading: Reading;
  column: GuessedColumn;
  /** The column's heading, "Column B" or "Portfolio". */
  name: string;
  kind: DataKind;
  /** Oldest first, with prices turned into returns. Its findings say all that may be wrong with it. */
  series: Series;
  /** `series` without its rows and dates, which every job would copy to its worker and few need. */
  bareSeries: Series;
  tail: TailChoice;
  side: TailSide;
  /** Loss sizes, oldest first, to plot. `series.dates` pairs up with them. */
  losses: Float64Array;
  /** Loss sizes have none. */
  hasNextPeriod: boolean;
  /** The rising thresholds that the slider steps through and the Threshold view plots. */
  thresholdGrid: number[];
  /** The number format of loss sizes. */
  style: NumberStyle;
  /** That of the chosen column's own losses, before a position or weights turn them into money. */
  columnStyle: NumberStyle;
  /** Set if the series is the P&L of a portfolio of these columns. `column` is then one of them. */
  holdings?: WeightedColumn[];
  /** Set if the series is the chosen column's returns times this amount. */
  position?: number;
  /** The range that it comes from. A series that the command read from a file has none. */
  content?: RangeContent;
  /** Formulas also read so many empty rows below the range, to take in the rows that the user adds there. */
  spareRows?: number;
  /** By index, each column with a value or NaN for every row, oldest first, so that it pairs up with the others. */
  assets: Map<number, Series | Refusal>;
}

/** For what only a sheet has: formulas, and the columns' letters. */
export function rangeContentOf({ content }: Dataset): RangeContent {
  if (!content) throw new Error("A series from a file was taken for a range.");
  return content;
}

function bare({ values, name, findings, kind, dateFault }: Series): Series {
  return { ...seriesFromNumbers(values, name, false), findings, kind, dateFault, isChecked: true };
}

export function datasetOf(reading: Reading, series: Series, name: string, format = "General"): Dataset {
  const { kind, column, tail } = reading;
  const side = sideOf(tail);
  const losses = toLosses(series.values, side);
  const style = columnStyleOf(kind, format);
  return {
    reading,
    column: column as GuessedColumn,
    name,
    kind,
    series,
    bareSeries: bare(series),
    tail,
    side,
    losses,
    hasNextPeriod: !areLossSizes({ series }),
    thresholdGrid: thresholdGrid(losses),
    style,
    columnStyle: style,
    assets: new Map(),
  };
}

/** The number format of a column's losses. Large amounts get separators, whatever the cells' own `format`. */
export function columnStyleOf(kind: DataKind, format = "General"): NumberStyle {
  return isPrices(kind) && kind !== "differences" ? PERCENT : { ...styleOf(format), grouping: true };
}

/** Whether the series is the P&L of a position or of a portfolio, and not a column's own values. */
export function isSized({ holdings, position }: Dataset): boolean {
  return holdings !== undefined || position !== undefined;
}
