import { type Analysis, FIGURE_WORK, workOf, workOfMany } from "../analysis/work";
import { attempt, NoFigure, orThrow, Refusal } from "../core/errors";
import { requireOutputCells } from "../core/limits";
import type { Progress } from "../core/progress";
import type { Grid, ResultCell } from "../table/cells/cell";
import type { Plan } from "./define";
import { listOf } from "./grids";

/** An argument read cell by cell: a bad cell is its refusal, and spoils only the results that use it. */
export type Cells<Value> = Grid<Value | Refusal>;

type GridsOf<Values extends unknown[]> = { [Place in keyof Values]: Cells<Values[Place]> };

/** Rows and columns of the result, refused when past the limit. */
function broadcastSize(grids: Grid<unknown>[]): [number, number] {
  const rows = Math.max(...grids.map((grid) => grid.length));
  const columns = Math.max(...grids.map((grid) => grid[0].length));
  requireOutputCells(rows * columns);
  return [rows, columns];
}

export function broadcastCount(...grids: Grid<unknown>[]): number {
  const [rows, columns] = broadcastSize(grids);
  return rows * columns;
}

/** As in Excel, a single row or column repeats, and a range that is too short gives #N/A beyond its end. */
function valuesAt<Values extends unknown[]>(grids: Cells<unknown>[], row: number, column: number): Values {
  return grids.map((grid) => {
    const cells = grid[grid.length === 1 ? 0 : row];
    if (cells === undefined || (cells.length > 1 && column >= cells.length)) {
      throw new NoFigure("The range arguments differ in size. Give equal sizes, or a column against a row.");
    }
    return orThrow(cells[cells.length === 1 ? 0 : column]);
  }) as Values;
}

/** Computes a cell for each combination of the arguments' cells. */
export function broadcast<Values extends unknown[], Result>(
  grids: [...GridsOf<Values>],
  compute: (...values: Values) => Result,
  progress?: Progress,
): Cells<Result> {
  const [rows, columns] = broadcastSize(grids);
  return listOf(rows, (row) =>
    listOf(columns, (column) => {
      progress?.((row + column / columns) / rows);
      return attempt(() => compute(...valuesAt<Values>(grids, row, column)));
    }),
  );
}

/** Several series as a row to broadcast. Each keeps its own result column, so other rows must match it. */
export function seriesRow<Value>(
  series: (Value | Refusal)[],
  others: Record<string, Grid<unknown>>,
): Cells<Value> {
  for (const [name, grid] of Object.entries(others)) {
    const width = grid[0].length;
    if (series.length === 1 || width === 1 || width === series.length) continue;
    throw new Refusal(
      `There are ${series.length} series, each with a result column, but ${name} has ${width} columns. Give ${name} as one column, or one for each series.`,
    );
  }
  return [series];
}

/** Results for the `readable` cells of a grid, which were computed together, each back in its cell's place. */
export function inPlaces<Result>(grid: Cells<unknown>, results: (Result | Refusal)[]): Cells<Result> {
  let next = 0;
  return grid.map((row) => row.map((cell) => (cell instanceof Refusal ? cell : results[next++])));
}

export function readable<Value>(grid: Cells<Value>): Value[] {
  return grid.flat().filter((cell): cell is Value => !(cell instanceof Refusal));
}

/** The work of an analysis for each combination of the grids' cells, going by a few of them. */
function workOfGrids<Values extends unknown[]>(
  grids: [...GridsOf<Values>],
  work: (...values: Values) => number,
): number {
  const [rows, columns] = broadcastSize(grids);
  return workOfMany(rows * columns, (place) => {
    const found = attempt(() =>
      work(...valuesAt<Values>(grids, Math.floor(place / columns), place % columns)),
    );
    return FIGURE_WORK + (found instanceof Refusal ? 0 : found);
  });
}

/** The plan to run an analysis for each combination of the grids' cells. */
export function askEach<Values extends unknown[], Request, Result>(
  analysis: Analysis<Request, Result>,
  grids: [...GridsOf<Values>],
  requestOf: (...values: Values) => NoInfer<Request>,
  layOut: (results: Cells<Result>) => Grid<ResultCell>,
): Plan {
  return {
    work: () => workOfGrids<Values>(grids, (...values) => workOf(analysis, requestOf(...values))),
    run: (progress) =>
      layOut(broadcast<Values, Result>(grids, (...values) => analysis(requestOf(...values)), progress)),
  };
}

/**
 * The plan to fit a model once for each combination of `modelGrids`, and read a `figure` off it for each cell of the
 * result. Only one model is alive at a time.
 */
export function readModels<ModelValues extends unknown[], Request, Model, Values extends unknown[]>(
  fit: Analysis<Request, Model>,
  modelGrids: [...GridsOf<ModelValues>],
  requestOf: (...values: ModelValues) => NoInfer<Request>,
  grids: [...GridsOf<Values>],
  figure: (model: Model, ...values: Values) => number,
): Plan {
  const [rows, columns] = broadcastSize([...modelGrids, ...grids]);
  const [modelRows, modelColumns] = broadcastSize(modelGrids);
  const run = (progress: Progress): Cells<number> => {
    const result: Cells<number> = listOf(rows, () => new Array(columns));
    let fitted = -1;
    let model: Model | Refusal | undefined;
    for (let i = 0; i < rows * columns; i++) {
      progress(i / (rows * columns));
      const row = modelRows === 1 ? i % rows : Math.floor(i / columns);
      const column = modelRows === 1 ? Math.floor(i / rows) : i % columns;
      const needed = (modelRows === 1 ? 0 : row * columns) + (modelColumns === 1 ? 0 : column);
      result[row][column] = attempt(() => {
        const values = valuesAt<Values>(grids, row, column);
        if (fitted !== needed)
          model = attempt(() => fit(requestOf(...valuesAt<ModelValues>(modelGrids, row, column))));
        fitted = needed;
        return figure(orThrow(model) as Model, ...values);
      });
    }
    return result;
  };
  const fits = (): number =>
    workOfGrids<ModelValues>(modelGrids, (...values) => workOf(fit, requestOf(...values)));
  return { work: () => fits() + FIGURE_WORK * rows * columns, run };
}
