import { holdsSplitNumber } from "../cells/number-text";
import { contentOfText } from "../layout/content";
import { meaningOf } from "../layout/heading-words";

/**
 * R's write.table quotes its headings and row names, and writes no heading over the row names. Returns the row of
 * such headings, if there is one. `isQuoted` tells for each row whether it starts with a quotation mark.
 */
export function shortHeader(rows: string[][], isQuoted: boolean[], separator: string): number | undefined {
  const header = isQuoted.indexOf(true);
  const [names, first] = [rows[header], rows[header + 1]];
  if (!names || !first || names[0] === "") return undefined;
  const isEveryRow = (test: (row: string[], index: number) => boolean): boolean =>
    rows.every((row, index) => index <= header || test(row, index));
  if (!isEveryRow((row, index) => isQuoted[index] && row.length === names.length + 1)) return undefined;
  // In these two cases the first column may have its heading, and the extra field another cause.
  const namesDates =
    meaningOf(names[0]) === "dates" &&
    contentOfText(first[0]) === "date" &&
    contentOfText(first[1]) !== "date";
  const maySplit =
    separator === "," && first[0] !== "1" && isEveryRow((row) => holdsSplitNumber(row.slice(1)));
  return namesDates || maySplit ? undefined : header;
}
