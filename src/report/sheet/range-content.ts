import type { Grid } from "../../table/cells/cell";
import type { Column, Layout } from "../../table/layout/layout";
import { columnName } from "./address";
import type { Area } from "./cells";

/** A range as it was read. A single row is turned into a column. */
export interface RangeContent {
  /** As it was chosen. */
  reference: string;
  /** The same, after any move of its cells or renaming of their sheet. */
  address: string;
  /** The cells of `address`, with any empty ones. */
  located: Area;
  /** The part that holds anything. */
  area: Area;
  /** The column of `area` before any move. Saved columns count from the sheet's column A as it was then. */
  firstColumn: number;
  /** Columns have since been inserted or deleted inside it. */
  isResized: boolean;
  /** The days that were added to the dates in the columns that are formatted as dates or times: 1,462 in a 1904 workbook. */
  dateOffset: number;
  isRow: boolean;
  /** Each column's number format. */
  formats: string[];
  cells: Grid<unknown>;
  /** What was recognised in the cells. */
  layout: Layout;
}

/** "column B", or for a single row "row 3": where a series lies in the sheet. */
export function seriesPlace({ area, isRow }: Pick<RangeContent, "area" | "isRow">, index: number): string {
  return isRow ? `row ${area.row + 1}` : `column ${columnName(area.column + index)}`;
}

/** A column's heading, or "Column B". */
export function titleOf(content: RangeContent, column: Column): string {
  return column.heading || seriesPlace(content, column.index).replace(/^./, (letter) => letter.toUpperCase());
}
