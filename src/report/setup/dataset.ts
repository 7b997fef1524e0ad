import { Refusal } from "../../core/errors";
import type { GuessedColumn } from "../../table/reading/choose-column";
import type { DataKind } from "../../table/reading/fixes";
import { isPrices, type Reading } from "../../table/reading/reading";
import type { Series } from "../../table/series/series";
import type { RangeContent } from "../sheet/range-content";
import { type NumberStyle, PERCENT, styleOf } from "../tables/number-style";

/** The series that the pane analyses, or that a report is written of. */
export interface Dataset {
  reading: Reading;
  column: GuessedColumn;
  /** The column's heading, or "Column B". */
  name: string;
  kind: DataKind;
  /** Oldest first, with prices turned into returns. Its findings say all that may be wrong with it. */
  series: Series;
  /** The number format of loss sizes. */
  style: NumberStyle;
  /** The range that it comes from. A series that the command read from a file has none. */
  content?: RangeContent;
  /** By index, each column with a value or NaN for every row, oldest first, so that it pairs up with the others. */
  assets: Map<number, Series | Refusal>;
}

/** For what only a sheet has: formulas, and the columns' letters. */
export function rangeContentOf({ content }: Dataset): RangeContent {
  if (!content) throw new Error("A series from a file was taken for a range.");
  return content;
}

export function datasetOf(reading: Reading, series: Series, name: string, format = "General"): Dataset {
  const { kind, column } = reading;
  const style = isPrices(kind) && kind !== "differences" ? PERCENT : styleOf(format);
  return { reading, column: column as GuessedColumn, name, kind, series, style, assets: new Map() };
}
