/** Places a value on a drawn axis, from 0 to 1. */
export type Position = (value: number) => number;

/**
 * The indices that draw the same line or spikes `width` pixels wide: each pixel column's lowest and
 * highest point, and the first point of each gap. `x` is in order.
 */
export function thinOrdered(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  across: Position,
  width: number,
): number[] {
  if (x.length <= 2 * width) return Array.from(x, (_, i) => i);
  const kept: number[] = [];
  for (let start = 0, end: number; start < x.length; start = end) {
    const column = Math.floor(across(x[start]) * width);
    let [low, high] = [start, start];
    for (end = start + 1; end < x.length && Math.floor(across(x[end]) * width) === column; end++) {
      if (y[end] < y[low] || Number.isNaN(y[low])) low = end;
      if (y[end] > y[high] || Number.isNaN(y[high])) high = end;
    }
    kept.push(Math.min(low, high));
    if (low !== high) kept.push(Math.max(low, high));
  }
  return kept;
}

const CELLS = 120;

/** One point for each small cell of the plot that holds any, so a lone extreme always stays. */
export function thinScattered(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  across: Position,
  up: Position,
): number[] {
  const taken = new Set<number>();
  const kept: number[] = [];
  for (let i = 0; i < x.length; i++) {
    const [column, row] = [Math.round(across(x[i]) * CELLS), Math.round(up(y[i]) * CELLS)];
    if (!(column >= 0 && column <= CELLS && row >= 0 && row <= CELLS)) continue;
    const cell = column * (CELLS + 1) + row;
    if (x.length > 300 && taken.has(cell)) continue;
    taken.add(cell);
    kept.push(i);
  }
  return kept;
}
