import { Refusal } from "../../core/errors";
import type { DecimalMark } from "../cells/number-text";
import { placeOf, rowNumber } from "../cells/range";
import { CELL, cellRefusal, quotedAt, textAt, type TypedColumn } from "../cells/typed-column";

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
function markOfThousands({
  numbers,
  types = new Uint8Array(),
  withComma = numbers,
}: TypedColumn): DecimalMark | undefined {
  const thousands = { point: 0, comma: 0 };
  let [bare, largestBare, smallestGrouped] = [0, 0, Infinity];
  types.forEach((type, row) => {
    if (type !== CELL.numberText) return;
    const [point, comma] = [Math.abs(numbers[row]), Math.abs(withComma[row])];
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
  // These are the first rows that read only with the point, only with the comma, and differently with each.
  const first: Partial<Record<DecimalMark | "either", number>> = {};
  let largestNumber = 0;
  for (let row = 0; row < types.length; row++) {
    if (types[row] === CELL.number) largestNumber = Math.max(largestNumber, Math.abs(numbers[row]));
    if (types[row] !== CELL.numberText || numbers[row] === withComma[row]) continue;
    first[Number.isNaN(withComma[row]) ? "point" : Number.isNaN(numbers[row]) ? "comma" : "either"] ??= row;
  }
  const { point, comma, either } = first;
  if (stated) {
    const against = stated === "point" ? comma : point;
    if (against === undefined) return stated;
    throw cellRefusal(
      column,
      against,
      `which is not a number with a decimal ${stated}. Check the decimal mark that you gave.`,
    );
  }
  if (point !== undefined && comma !== undefined) {
    const [upper, lower] = [Math.min(point, comma), Math.max(point, comma)];
    throw new Refusal(
      `${placeOf(column, lower)} holds ${quotedAt(column, lower)} but row ${rowNumber(column, upper)} holds ${quotedAt(column, upper)}: their decimal marks differ. Use one mark in the whole column.`,
    );
  }
  if (comma !== undefined) return "comma";
  if (point !== undefined || either === undefined) return "point";
  const hasPoint = textAt(column, either).includes(".");
  // The text "1.250" among real numbers that all stay under 100 is not a thousand.
  if (hasPoint && largestNumber > 0 && largestNumber < 100) return "point";
  // Where the file's separator and the amounts point to different marks, neither settles it.
  const marks = new Set([markOfThousands(column), hasPoint && expectsPoint && "point"].filter(Boolean));
  if (marks.size === 1) return marks.has("point") ? "point" : "comma";
  throw cellRefusal(
    column,
    either,
    "and nothing in the column tells whether its mark is decimal or groups thousands. Convert the text to numbers; for a file, give --decimal.",
  );
}
