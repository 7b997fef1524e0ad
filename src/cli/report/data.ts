import { orThrow, Refusal } from "../../core/errors";
import { cellRefusal } from "../../table/cells/typed-column";
import { contentAt } from "../../table/layout/content";
import type { Layout, NumberColumn } from "../../table/layout/layout";
import { COMMAND_FIXES } from "../../table/reading/fixes";
import { type Reading, readingOf } from "../../table/reading/reading";
import { noNumbers, readSeries } from "../../table/reading/series-of";
import { NOT_A_NUMBER, type Series } from "../../table/series/series";
import { chooseColumn, type Chosen, type DataOptions } from "./column";

export interface ReportData extends Chosen {
  reading: Reading;
  /** What to analyse: returns or losses, oldest first. */
  series: Series;
}

/** A formula takes text at the ends of its range for titles. Here those are already left out, so it is a fault. */
function requireOnlyNumbers({ series, cells }: NumberColumn): void {
  const { byRow, textSkipped } = orThrow(series);
  const isStray = (value: number, row: number): boolean =>
    Number.isNaN(value) && contentAt(cells, row) !== "missing";
  if (textSkipped > 0) throw cellRefusal(cells, byRow.findIndex(isStray), NOT_A_NUMBER);
}

export function reportData(whole: Layout, options: DataOptions): ReportData {
  if (whole.columns.length === 0) throw noNumbers(whole);
  if (whole.end - whole.first === 1) {
    throw new Refusal("The file has only one row of numbers. Give each series down a column.");
  }
  const chosen = chooseColumn(whole, options);
  requireOnlyNumbers(chosen.column);
  const column = options.column === undefined ? undefined : chosen.column.index;
  return { ...chosen, ...readSeries(readingOf(chosen.table, { ...options, column }), COMMAND_FIXES) };
}
