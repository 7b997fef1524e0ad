import { rowNumber } from "../cells/range";
import { cellRefusal, quotedAt, typeAt, type TypedColumn } from "../cells/typed-column";

/**
 * Some texts can be read in two ways, as "1,250" and "01/02/2020" can. One text that reads only one way settles the
 * `reading` of its whole column, and `row` is the first such text. If there is none, `row` is the first text whose two
 * readings differ. A column whose texts need both readings is refused, and `conflict` ends the message.
 */
export function settledReading<Name extends string>(
  column: TypedColumn,
  type: number,
  readings: Record<Name, Float64Array>,
  conflict: string,
): { reading?: Name; row: number } | undefined {
  const [[one, ones], [other, others]] = Object.entries(readings) as [Name, Float64Array][];
  let found: { reading?: Name; row: number } | undefined;
  for (let row = 0; row < ones.length; row++) {
    if (typeAt(column, row) !== type || ones[row] === others[row]) continue;
    const reading = Number.isNaN(others[row]) ? one : Number.isNaN(ones[row]) ? other : undefined;
    if (!found || (reading && !found.reading)) found = { reading, row };
    if (!reading || reading === found.reading) continue;
    const earlier = `row ${rowNumber(column, found.row)} holds ${quotedAt(column, found.row)}`;
    throw cellRefusal(column, row, `but ${earlier}, ${conflict}`);
  }
  return found;
}
