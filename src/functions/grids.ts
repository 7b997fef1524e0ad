import { attempt, fieldOf, NoFigure, orThrow, Refusal } from "../core/errors";
import { type Finding, statusOf } from "../core/findings";
import type { Interval } from "../core/intervals/interval";
import type { Grid, ResultCell } from "../table/cells/cell";

/** As `Array.from` with a length, which is slow enough to show in the time of a small fit. */
export function listOf<Item>(length: number, make: (place: number) => Item): Item[] {
  const items = new Array<Item>(length);
  for (let place = 0; place < length; place++) items[place] = make(place);
  return items;
}

/** Computes for each series. A refusal takes the place of its own series, and fails the call if it is all there is. */
export function forEachSeries<Input, Result>(
  inputs: (Input | Refusal)[],
  compute: (input: Input) => Result,
): (Result | Refusal)[] {
  const results = inputs.map((input) => attempt(() => compute(orThrow(input))));
  const [first] = results;
  const isSame = (result: unknown): boolean =>
    first instanceof Refusal && result instanceof Refusal && result.message === first.message;
  if (results.every(isSame)) throw first;
  return results;
}

/** Columns side by side. A refusal fills its column; a shorter column ends in empty text. */
export function sideBySide(columns: (ResultCell[] | Refusal)[]): Grid<ResultCell> {
  const rows = columns.reduce(
    (most, column) => (column instanceof Refusal ? most : Math.max(most, column.length)),
    1,
  );
  return listOf(rows, (row) =>
    columns.map((column) => (column instanceof Refusal ? column : (column[row] ?? ""))),
  );
}

/** A label column, then a column of values for each series. */
export function labelledColumns(labels: string[], columns: (ResultCell[] | Refusal)[]): Grid<ResultCell> {
  return sideBySide([labels, ...columns]);
}

/** Columns that go row for row with the data, turned to run across where the data did. */
export function rowForRow(columns: (ResultCell[] | Refusal)[], across: boolean): Grid<ResultCell> {
  const grid = sideBySide(columns);
  return across ? columns.map((_, column) => grid.map((row) => row[column])) : grid;
}

/** The rows of a table of fits, by label: the field of the fit that each shows. */
export type FitRows<Fit> = Record<string, Exclude<keyof Fit, "findings">>;

export function fitLabels<Fit>(rows: FitRows<Fit>): string[] {
  return [...Object.keys(rows), "status"];
}

const ZERO_LIKELIHOOD =
  'The likelihood is zero: some values lie outside the fitted range. Use the method "mle".';

/** Lays fits out as a label column, then a column for each, which ends in its status. */
export function fitTable<Fit extends { findings: Finding[] }>(
  rows: FitRows<Fit>,
): (fits: Grid<Fit | Refusal>) => Grid<ResultCell> {
  const columnOf = (fit: Fit): ResultCell[] => [
    ...Object.values(rows).map((key) =>
      fit[key] === -Infinity ? new NoFigure(ZERO_LIKELIHOOD) : (fit[key] as ResultCell),
    ),
    statusOf(fit.findings),
  ];
  // `flat` is slow enough to show in the time of a small fit, and most calls have one row of fits.
  return (fits) =>
    labelledColumns(fitLabels(rows), forEachSeries(fits.length === 1 ? fits[0] : fits.flat(), columnOf));
}

/** Lower, estimate and upper. */
export function intervalRow(interval: Interval | Refusal): ResultCell[] {
  return [fieldOf(interval, "lower"), fieldOf(interval, "estimate"), fieldOf(interval, "upper")];
}
