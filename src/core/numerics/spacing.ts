/** Points at which to draw a curve, both ends included. */
export function evenly(from: number, to: number, count = 100): number[] {
  return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}

/** As `evenly`, on a log scale. */
export function geometrically(from: number, to: number, count = 100): number[] {
  return evenly(Math.log(from), Math.log(to), count).map(Math.exp);
}
