import { Refusal } from "../../core/errors";
import { quoted } from "../cells/cell";
import type { TypedColumn } from "../cells/typed-column";
import type { MarkHints } from "../series/decimal-mark";
import type { Series } from "../series/series";
import type { Content } from "./content";

/* What is recognised in a grid of cells. Rows and columns count from 0. */

export interface Column {
  index: number;
  /** "" where there is none. */
  heading: string;
}

/** A column that holds something between the titles and the notes. */
export interface FilledColumn extends Column {
  cells: TypedColumn;
  content: Content;
  /** The sheet formats it as dates or times. */
  isDateFormat: boolean;
  /** For a column of numbers: row for row with the cells given, titles and notes left out. It is not yet prepared. */
  series?: Series | Refusal;
  /** That series without codes and padding, in the order of its rows. The column is judged by this one. */
  cleaned?: Series;
}

export interface NumberColumn extends FilledColumn {
  series: Series | Refusal;
  /** It numbers the rows, never varies, or is a note beside them: hardly what the user means. */
  isLabel: boolean;
  /** It is headed "Claim", but may hold the numbers of the claims and not their amounts. */
  mayBeClaimNumbers: boolean;
  dates?: DateColumn;
}

export interface DateColumn extends Column {
  /** As `readDates` gives them, row for row with the cells given. */
  serials: Float64Array | Refusal;
  /** The column whose times of day are part of the serials. */
  time?: number;
  /** It holds long numbers that read as timestamps, but its heading does not say that they are. */
  mayBeReferences?: boolean;
}

/** What is known of a grid from outside its cells. */
export interface Origin {
  /** How a message about the whole grid starts: "Sheet1!A1:C90". */
  name?: string;
  /** How messages name each column, if not by its heading or number: "column B". */
  columnNames?: string[];
  /** The sheet's rows above the grid, so that messages give the sheet's own row numbers. */
  top?: number;
  /** The columns that a sheet formats as dates. */
  knownDates?: number[];
  /** Each column's name, for a grid that starts with data: the text above it in the sheet. */
  above?: string[];
  decimal?: MarkHints;
}

/** Where the data stand among titles and notes. */
export interface Extent {
  /** The row of column names. */
  header?: number;
  /** The first row of data, and the row after the last. Equal when there is none. */
  first: number;
  end: number;
  /** What each column mostly holds. */
  contents: Content[];
  /** For each column, whether it holds only notes beside the table. */
  isAside: boolean[];
  /** A row of another table, which is left out. */
  otherTable?: number;
}

/** The names of a table's columns. */
export interface Names {
  /** "" where there is none. */
  headings: string[];
  /** All that stands over each column, from the top: its name, unit, ticker, code and so on. */
  labels: string[][];
  /** Whether the header leaves out the first column, as R's does: "likely" where its names do not prove it. */
  isShort?: "surely" | "likely";
}

/** A table that stacks several series, each row with the symbol of its own. */
export interface Stack {
  /** The columns that together hold the symbol. */
  keys: FilledColumn[];
  /** In the order of their first rows. */
  symbols: string[];
  /** For each row its place in `symbols`, or -1. */
  byRow: Int32Array;
  /** Whether the symbols share dates, which proves that the rows are not one series. */
  sharesDates: boolean;
  /** Whether the symbols are currencies or scales, so that the rows may be one series in several units. */
  isUnits?: boolean;
}

export interface Layout extends Extent, Names {
  cells: TypedColumn[];
  /** The cells with a blank for each title and note, under the names that messages give their columns. */
  body: TypedColumn[];
  origin: Origin;
  /** Those of the first column of numbers. */
  dates?: DateColumn;
  columns: NumberColumn[];
  /** Where the rows are those of several series. */
  stack?: Stack;
  /** A row that totals the others, and was left out. */
  total?: number;
}

/** A table whose columns are still to be read. */
export type Frame = Omit<Layout, "dates" | "columns" | "stack">;

/** How messages name a column. */
export function columnTitle({ index, heading }: Column): string {
  return `column ${heading === "" ? index + 1 : quoted(heading)}`;
}
