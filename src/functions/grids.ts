import { attempt, fieldOf, NoFigure, orThrow, Refusal } from "../core/errors";
import { type Finding, statusOf } from "../core/findings";
import type { Interval } from "../core/intervals/interval";
import type { Progress } from "../core/progress";
import type { Grid, ResultCell } from "../table/cells/cell";
import type { Plan } from "./define";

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

/** Rows of different lengths as a grid. A shorter row ends in empty text. */
export function padded(rows: ResultCell[][]): Grid<ResultCell> {
  const width = Math.max(...rows.map((row) => row.length));
  return rows.map((row) => listOf(width, (column) => (column < row.length ? row[column] : "")));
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

/** The plan to lay fits out as a label column, then a column for each, which ends in its status. */
export function fitTable<Fit extends { findings: Finding[] }>(
  rows: FitRows<Fit>,
  fits: { work(): number; run(progress: Progress): Grid<Fit | Refusal> },
): Plan {
  const columnOf = (fit: Fit): ResultCell[] => [
    ...Object.values(rows).map((key) =>
      fit[key] === -Infinity ? new NoFigure(ZERO_LIKELIHOOD) : (fit[key] as ResultCell),
    ),
    statusOf(fit.findings),
  ];
  const run = (progress: Progress): Grid<ResultCell> => {
    const found = fits.run(progress);
    // `flat` is slow enough to show in the time of a small fit, and most calls have one row of fits.
    return sideBySide([
      fitLabels(rows),
      ...forEachSeries(found.length === 1 ? found[0] : found.flat(), columnOf),
    ]);
  };
  return { work: fits.work, run };
}

/** Lower, estimate and upper. */
export function intervalRow(interval: Interval | Refusal): ResultCell[] {
  return [fieldOf(interval, "lower"), fieldOf(interval, "estimate"), fieldOf(interval, "upper")];
}
