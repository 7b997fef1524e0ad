import type { Corner } from "../../../report/sheet/cells";
import { serialOf, yearOf } from "../../../table/cells/date-text";
import { rangeOf } from "./ranges";

/* The API that says whether a workbook uses the 1904 date system is in preview. */

const DAYS_TO_1904 = 1462;

/** Excel's own DATE tells. office.js sends the call as a change to the workbook, which may clear Undo. */
export async function askDateOffset(context: Excel.RequestContext): Promise<number> {
  const { value } = await context.sync(context.workbook.functions.date(2000, 1, 1).load("value"));
  return value === serialOf(2000, 1, 1) - DAYS_TO_1904 ? DAYS_TO_1904 : 0;
}

/** The one offset under which `serial` falls in a year that `text` shows, in four digits or two. */
export function offsetShownBy(text: string, serial: number): number | undefined {
  const numbers: string[] = text.match(/\d+/g) ?? [];
  const hasCentury = numbers.some((each) => each.length === 4);
  // Two digits are surely a year only beside a day and a month, with no time.
  const hasYear = hasCentury || (!text.includes(":") && numbers.length + Number(/\p{L}/u.test(text)) === 3);
  const fitting = [0, DAYS_TO_1904].filter((offset) => {
    const year = String(yearOf(serial + offset));
    return hasYear && numbers.includes(hasCentury ? year : year.slice(2));
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

let asked: number | undefined;

/** The year that a date cell shows settles it with a mere read. Otherwise Excel is asked, and only once. */
export async function dateOffsetAt(context: Excel.RequestContext, cell: Corner): Promise<number> {
  const { text, values } = await context.sync(
    rangeOf(context, { ...cell, rows: 1, columns: 1 }).load("text,values"),
  );
  const shown = typeof values[0][0] === "number" ? offsetShownBy(text[0][0], values[0][0]) : undefined;
  // A read-only workbook may refuse the question, and nearly all workbooks use the 1900 system.
  return shown ?? (asked ??= await askDateOffset(context).catch(() => 0));
}
