import type { GuessedColumn } from "../../table/reading/choose-column";
import type { Reading } from "../../table/reading/reading";
import { columnName } from "../sheet/address";
import { type RangeContent, titleOf } from "../sheet/range-content";
import type { Field } from "./fields";

/* A portfolio's weights are saved by the columns' names, so that they follow a column that moves and do not pass to other data. */

export type NamedWeight = [asset: string, weight: number];

export const weightsField: Field<NamedWeight[]> = {
  label: "Weights",
  fallback: [],
  accepts: (stored) =>
    Array.isArray(stored) &&
    stored.every((pair) => Array.isArray(pair) && typeof pair[0] === "string" && Number.isFinite(pair[1])),
};

export interface NamedColumn {
  column: GuessedColumn;
  /** Its heading, with its column's letter where another has the same. */
  name: string;
}

export interface WeightedColumn extends NamedColumn {
  weight: number;
}

/** A range and how it was read. A series that the command read from a file has no `content`, and so no other columns. */
type Table = { reading: Reading; content?: RangeContent };

/** Every column of numbers, under a name that no other has. */
export function namedColumns({ reading: { columns }, content }: Table): NamedColumn[] {
  if (!content) return [];
  // A column with no heading is named by where it stood when chosen, so that its name does not change as it moves.
  const asChosen = { ...content, area: { ...content.area, column: content.firstColumn } };
  const titles = columns.map((column) => titleOf(asChosen, column));
  const uses = new Map<string, number>();
  for (const title of titles) uses.set(title, (uses.get(title) ?? 0) + 1);
  return columns.map((column, i) => ({
    column,
    name:
      uses.get(titles[i]) === 1
        ? titles[i]
        : `${titles[i]} (${columnName(content.firstColumn + column.index)})`,
  }));
}

/** A desk's own forecasts stand beside its data, and are no asset. "ES" alone may be a ticker, and "Var" a change. */
const FORECAST_HEADING = /VaR|\bVAR\b|[Vv]alue.[Aa]t.[Rr]isk|[Ss]hortfall|\bES ?9\d/;

/** The chosen column, and those that hold the same kind of data. */
export function alikeColumns({ column, columns }: Reading): GuessedColumn[] {
  return columns.filter(
    (each) =>
      each === column ||
      (each.guess?.kind === column?.guess?.kind && !each.isLabel && !FORECAST_HEADING.test(each.heading)),
  );
}

/** Whether any of the saved weights is for a column of this range. */
export function hasWeights(table: Table, saved: NamedWeight[]): boolean {
  const names = new Set(saved.map(([name]) => name));
  return namedColumns(table).some(({ name }) => names.has(name));
}

/** Every column of numbers with its weight. Without saved weights, the columns that are alike have equal shares. */
export function weightedColumns(table: Table, saved: NamedWeight[]): WeightedColumn[] {
  const [weights, alike] = [hasWeights(table, saved) && new Map(saved), alikeColumns(table.reading)];
  return namedColumns(table).map((each) => ({
    ...each,
    weight: weights ? (weights.get(each.name) ?? 0) : Number(alike.includes(each.column)) / alike.length,
  }));
}

export function heldAssets(table: Table, saved: NamedWeight[]): WeightedColumn[] {
  return weightedColumns(table, saved).filter(({ weight }) => weight !== 0);
}
