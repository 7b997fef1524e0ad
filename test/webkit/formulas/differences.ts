import type { Call, Cell, Result } from "./engines";

/**
 * The engines may round exp, log and pow differently in the last bit. That is all that separates most numbers, and
 * no more than one number in a thousand may differ by more than this share of its size.
 */
export const USUAL_TOLERANCE = 1e-9;

/**
 * No number may differ by more than this share of its size. A likelihood is flat at its peak, so a change in the last
 * bit can move an estimate by about 1e-8, the square root of the precision. A figure such as a small tail dependence
 * is ten or more times as sensitive as the estimate from which it is computed.
 */
export const TOLERANCE = 1e-6;

/** The relative gap between two numbers. Other cells have a gap of 0 if they are equal, and otherwise of infinity. */
function gapBetween(one: Cell | null, other: Cell | null): number {
  if (typeof one === "number" && typeof other === "number")
    return one === other ? 0 : Math.abs(one - other) / Math.max(Math.abs(one), Math.abs(other));
  // JSON has null in place of a NaN or an infinity, and neither is a valid cell.
  return one !== null && JSON.stringify(one) === JSON.stringify(other) ? 0 : Infinity;
}

const sizeOf = (result?: Result): string => (result ? `${result.length} x ${result[0].length}` : "no result");

/** One line for each cell that differs by more than `tolerance`, and for each result that differs in size. */
export function differences(calls: Call[], node: Result[], jsc: Result[], tolerance = TOLERANCE): string[] {
  return calls.flatMap(({ id }, call) => {
    const line = (place: string, inNode: unknown, inJsc: unknown): string =>
      `${id} (call ${call + 1}), ${place}: ${JSON.stringify(inNode)} in Node, ${JSON.stringify(inJsc)} in jsc`;
    const [expected, actual] = [node[call], jsc[call]];
    if (!expected || sizeOf(expected) !== sizeOf(actual))
      return line("size", sizeOf(expected), sizeOf(actual));
    return expected.flatMap((cells, i) =>
      cells.flatMap((cell, j) =>
        gapBetween(cell, actual[i][j]) <= tolerance
          ? []
          : line(`row ${i + 1}, column ${j + 1}`, cell, actual[i][j]),
      ),
    );
  });
}
