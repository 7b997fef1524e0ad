import type { Grid } from "./cell";
import type { Line } from "./range";

/** The smallest and the largest of some values. */
export interface Extremes {
  least: number;
  most: number;
}

/*
 * Reading the cells is most of a typical call, and V8 has two speeds for it. Indexing is fastest while it has
 * only met rows of numbers; after one row with text or a blank, it converts every row that it reads, at 15 times
 * the cost. `at` is steady, but boxes each number. So a single column is indexed until that first row is met.
 */
let isIndexingFast = true;

/** Copies the first column from `row` on while it holds numbers, and returns the row where it stopped. */
function copyByIndex(
  range: Grid<unknown>,
  numbers: Float64Array,
  row: number,
  end: number,
  extremes: Extremes,
): number {
  let { least, most } = extremes;
  for (; row < end; row++) {
    const cell = range[row][0];
    if (typeof cell !== "number") break;
    numbers[row] = cell;
    // Nearly every value lies between the extremes so far, which shows that it is finite too.
    if (cell >= least && cell <= most) continue;
    if (!Number.isFinite(cell)) break;
    if (cell < least) least = cell;
    if (cell > most) most = cell;
  }
  extremes.least = least;
  extremes.most = most;
  return row;
}

function copyByAt(
  { range, column, across }: Line,
  numbers: Float64Array,
  row: number,
  end: number,
  extremes: Extremes,
): number {
  let others = 0;
  for (; row < end; row++) {
    const cell = across ? range[0].at(row) : range[row].at(column);
    const isNumber = typeof cell === "number" && cell - cell === 0;
    numbers[row] = isNumber ? cell : NaN;
    if (!isNumber) others++;
    if (numbers[row] < extremes.least) extremes.least = numbers[row];
    if (numbers[row] > extremes.most) extremes.most = numbers[row];
  }
  return others;
}

/**
 * Copies the plain numbers of the rows `from` up to `to`, marks every other cell NaN, and counts those. It widens
 * `extremes` on the way, which costs far less than a pass of their own.
 */
export function copyNumbers(
  line: Line,
  numbers: Float64Array,
  from: number,
  to: number,
  extremes: Extremes,
): number {
  const { range } = line;
  if (!isIndexingFast || line.column > 0 || range[0].length !== 1)
    return copyByAt(line, numbers, from, to, extremes);
  // Headers and trailing blanks are common, and are kept away from the indexing.
  let [start, end] = [from, to];
  while (start < end && typeof range[start].at(0) !== "number") start++;
  while (end > start && typeof range[end - 1].at(0) !== "number") end--;
  const stopped = copyByIndex(range, numbers, start, end, extremes);
  isIndexingFast = stopped === end;
  return copyByAt(line, numbers, from, start, extremes) + copyByAt(line, numbers, stopped, to, extremes);
}
