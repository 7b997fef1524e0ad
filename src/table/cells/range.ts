import { grouped, Refusal } from "../../core/errors";
import { limits } from "../../core/limits";
import { type Grid, isBlank, plainCell } from "./cell";

/** How messages name the cells of one series. */
export interface Place {
  /** "data", or "column 2 of data". */
  name: string;
  /** True when the series runs along the range's only row. */
  across: boolean;
  /** The sheet's rows above the range, where messages give the sheet's own row numbers. */
  top?: number;
}

/** One series' cells: a column of a range, or its only row. */
export interface Line extends Place {
  range: Grid<unknown>;
  column: number;
  length: number;
}

/** An argument as a range of at least one cell, within the limit. */
export function asRange(given: unknown, name: string, mostCells = limits.rangeCells): Grid<unknown> {
  if (!Array.isArray(given)) return [[given]];
  const range: Grid<unknown> = Array.isArray(given[0]) ? given : [given];
  const cells = range.length * range[0].length;
  if (cells > mostCells) {
    throw new Refusal(
      `${name} has ${grouped(cells)} cells and the limit is ${grouped(mostCells)}. Give only the rows that you need.`,
    );
  }
  return cells === 0 ? [[null]] : range;
}

/** Every column of a grid. */
export function columnLines(
  range: Grid<unknown>,
  nameOf = (column: number) => `column ${column + 1}`,
): Line[] {
  return Array.from(range[0], (_, column) => ({
    range,
    column,
    across: false,
    length: range.length,
    name: nameOf(column),
  }));
}

/** A single row is one series; otherwise each column is one. */
export function linesOf(given: unknown, name: string): Line[] {
  const range = asRange(given, name);
  const width = range[0].length;
  if (width === 1) return [{ range, column: 0, across: false, length: range.length, name }];
  if (range.length === 1) return [{ range, column: 0, across: true, length: width, name }];
  if (width <= limits.series) return columnLines(range, (column) => `column ${column + 1} of ${name}`);
  throw new Refusal(
    `${name} has ${grouped(width)} columns and the limit is ${grouped(limits.series)}. Give each series as a column.`,
  );
}

/** The line of an argument that takes only one. */
export function onlyLine(given: unknown, name: string): Line[] {
  const lines = linesOf(given, name);
  if (lines.length === 1) return lines;
  throw new Refusal(`${name} has ${lines.length} columns, and only one series fits here. Give one column.`);
}

/** Whether a range is one cell that holds nothing, as an argument that was left out is. */
export function isOneBlank(range: Grid<unknown>): boolean {
  return range.length * range[0].length === 1 && isBlank(plainCell(range[0][0]));
}

/** The number by which messages call a row. */
export function rowNumber({ top = 0 }: Pick<Place, "top">, row: number): number {
  return top + row + 1;
}

/** "Row 777 of data". */
export function placeOf(place: Place, row: number): string {
  return `${place.across ? "Cell" : "Row"} ${rowNumber(place, row)} of ${place.name}`;
}
