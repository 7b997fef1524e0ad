import { maximum } from "../../core/numerics/summaries";
import type { DecimalMark } from "../cells/number-text";
import { CELL, cellRefusal, textAt, type TypedColumn } from "../cells/typed-column";
import { settledReading } from "./two-readings";

/** What is known of a column's decimal mark from outside its cells. */
export interface MarkHints {
  /** The user gave this mark. It is never overruled. */
  stated?: DecimalMark;
  /** Commas or spaces separate the file's fields, so a point that nothing else explains is a decimal point. */
  expectsPoint?: boolean;
}

/** Fewer texts than this could all have three decimals by chance. */
const FEWEST_THOUSANDS = 10;
/** A mark groups thousands only if this share of the texts have no mark. By chance, 0.1% of values with three decimals have none. */
const LEAST_BARE_SHARE = 0.01;

/**
 * The mark of a column in which every text with a mark could be read either way. The mark groups thousands if the
 * amounts run on across 1,000: many texts like "1,250" stand beside several like "980".
 */
function markOfThousands(
  types: Uint8Array,
  readings: Record<DecimalMark, Float64Array>,
): DecimalMark | undefined {
  const thousands = { point: 0, comma: 0 };
  let [bare, largestBare, smallestGrouped] = [0, 0, Infinity];
  types.forEach((type, row) => {
    if (type !== CELL.numberText) return;
    const [point, comma] = [Math.abs(readings.point[row]), Math.abs(readings.comma[row])];
    if (point === comma) [bare, largestBare] = [bare + Number(point > 0), Math.max(largestBare, point)];
    else {
      thousands[point > comma ? "point" : "comma"]++;
      smallestGrouped = Math.min(smallestGrouped, Math.max(point, comma));
    }
  });
  const count = thousands.point + thousands.comma;
  const runsOn = largestBare >= smallestGrouped / 4 && largestBare < 1000;
  if (!runsOn || count < FEWEST_THOUSANDS || bare < Math.max(2, LEAST_BARE_SHARE * count)) return undefined;
  return thousands.comma === 0 ? "point" : thousands.point === 0 ? "comma" : undefined;
}

/** The one decimal mark of a column's numbers that are stored as text. A column that does not settle it is refused. */
export function decimalMarkOf(column: TypedColumn, { stated, expectsPoint }: MarkHints): DecimalMark {
  const { numbers, types, withComma } = column;
  if (!types || !withComma) return "point";
  const readings = { point: numbers, comma: withComma };
  const conflict = "with another decimal mark. Use one mark in the whole column.";
  const found = settledReading(column, CELL.numberText, readings, conflict);
  if (!found) return "point";
  const { reading = stated, row } = found;
  if (stated && reading !== stated)
    throw cellRefusal(
      column,
      row,
      `which is not a number with a decimal ${stated}. Check the mark that you gave.`,
    );
  if (reading) return reading;
  const hasPoint = textAt(column, row).includes(".");
  // The text "1.250" among real numbers that all stay under 100 is not a thousand.
  const largest = maximum(numbers.filter((_, each) => types[each] === CELL.number).map(Math.abs));
  if (hasPoint && largest > 0 && largest < 100) return "point";
  // Where the file's separator and the amounts point to different marks, neither settles it.
  const marks = new Set(
    [markOfThousands(types, readings), hasPoint && expectsPoint && "point"].filter(Boolean),
  );
  if (marks.size === 1) return marks.has("point") ? "point" : "comma";
  throw cellRefusal(
    column,
    row,
    "and nothing in the column tells whether its mark is decimal or groups thousands. Convert the text to numbers; for a file, give --decimal.",
  );
}
