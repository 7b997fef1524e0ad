import { grouped, Refusal } from "../../core/errors";
import type { Grid } from "../cells/cell";

const MOST_MEGABYTES = 200;
const MOST_CELLS = 50_000_000;

/** A row counts as this many cells, besides the cells that it holds. */
export const ROW_COST = 8;
/** An empty cell that the file does not write counts as this many, because the file's size puts no limit on them. */
export const PADDING_COST = 4;
/** A text counts as one more cell for each this many characters. */
export const CHARACTERS_PER_CELL = 3;

/** A series has at least this many rows. Fewer are a note, a cover sheet or stray cells. */
export const FEWEST_ROWS = 10;
/** Stray cells are left out if it would take more than this many empty cells to reach them. */
const MOST_PADDING = 500_000;

export function requireFileSize(bytes: number): void {
  if (bytes <= MOST_MEGABYTES * 1e6) return;
  throw new Refusal(
    `The file has ${grouped(Math.ceil(bytes / 1e6))} MB and the limit is ${MOST_MEGABYTES}. Keep only the data that you need.`,
  );
}

/** Counts the cells of one file, over all its sheets. Readers spend on cells before they store them. */
export class CellBudget {
  private spent = 0;

  spend(cells: number): void {
    this.spent += cells;
    if (this.spent <= MOST_CELLS) return;
    throw new Refusal(
      `The file is over the limit of ${grouped(MOST_CELLS)} cells, in which empty rows, empty cells and long texts count too. Delete any cells far below or beside the data, or copy only the data that you need to a new file.`,
    );
  }
}

export interface Rectangle<Cell> {
  /** Rectangular from the first row and column. The empty rows are all one array. */
  cells: Grid<Cell | "">;
  /** A warning for the user, if stray cells were left out. */
  strays?: string;
}

/**
 * Pads rows to one width. `rows` has a hole for each empty row, and no row ends in an empty cell. `written` gives
 * the number of cells in each row that the budget has counted, if that is more than the row's length.
 */
export function rectangleOf<Cell>(rows: Cell[][], budget: CellBudget, written?: number[]): Rectangle<Cell> {
  const filled: number[] = [];
  rows.forEach((_, row) => filled.push(row));
  const lengths = Int32Array.from(filled, (row) => rows[row].length).sort();
  const widest = lengths.at(-1) ?? 0;
  // One spare column is kept, so that a line with a field too many can still be found.
  const usual = (lengths.at(-FEWEST_ROWS) ?? widest) + 1;
  const width = (widest - usual) * rows.length > MOST_PADDING ? usual : widest;
  const lastRows = filled.slice(FEWEST_ROWS - 1).slice(-FEWEST_ROWS);
  const last = lastRows.find((row, i) => (lastRows[i + 1] - row - 1) * width > MOST_PADDING);
  const height = last === undefined ? rows.length : last + 1;

  const empty = Array<Cell | "">(width).fill("");
  const cells = Array.from({ length: height }, (_, index) => {
    const row: Cell[] | undefined = rows[index];
    budget.spend(PADDING_COST * Math.max(0, width - (written?.[index] ?? row?.length ?? 0)));
    return row ? empty.map((_, column) => row[column] ?? "") : empty;
  });
  const stray = filled.find((row) => row >= height || rows[row].length > width);
  if (stray === undefined) return { cells };
  const strays = `Cells far from the table were left out, such as the one in row ${stray + 1} of column ${rows[stray].length}. If they are data, move them next to the table.`;
  return { cells, strays };
}
