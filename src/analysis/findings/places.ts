import { isoDate } from "../../table/cells/date-text";
import { rowNumber } from "../../table/cells/range";
import { isLikelySerial } from "../../table/series/dates";
import { rowsOf, type Series } from "../../table/series/series";

/** Where a series' value stands: "on 1987-10-19", or without dates "in row 251 of data". */
export function placeIn(series: Series, place: number): string {
  const date = series.dates?.[place];
  if (date !== undefined && isLikelySerial(date)) return `on ${isoDate(date)}`;
  return `in ${series.across ? "cell" : "row"} ${rowNumber(series, rowsOf(series)[place])} of ${series.name}`;
}
