import { orThrow } from "../../core/errors";
import { isoDate } from "../../table/cells/date-text";
import type { NumberColumn } from "../../table/layout/layout";
import type { Reading } from "../../table/reading/reading";

/* A digest of the data as they were read. It uses no computed value, as a logarithm differs between engines. */

/** The digits after the point. With the one before it they are the 15 that a spreadsheet keeps. */
const DECIMALS = 14;
/** A number that lies exactly half way between two texts, where the lower text ends in an even digit. */
const TIE_ABOVE_EVEN = new RegExp(`^(-?\\d\\.\\d{${DECIMALS - 1}}[02468])50*(e.*)$`);

/** A number as C's printf writes it with "%.14e". That rounds a tie to the even digit, and JavaScript away from 0. */
export function canonicalNumber(value: number): string {
  const mayTie = value.toExponential(DECIMALS + 1).includes("5e");
  const tie = mayTie ? TIE_ABOVE_EVEN.exec(value.toExponential(100)) : null;
  const text = tie ? tie[1] + tie[2] : value.toExponential(DECIMALS);
  return text.replace(/e([-+])(\d)$/, (_, sign, digit) => `e${sign}0${digit}`);
}

/** A line for each row in which one of the columns has a number, oldest first. A portfolio's weights come before them. */
export function canonicalLines(reading: Reading, columns: NumberColumn[], weights?: number[]): string[] {
  const dates = reading.isCalendar && reading.dates ? orThrow(reading.dates.serials) : undefined;
  const numbers = columns.map(({ series }) => orThrow(series).byRow);
  const field = (value: number, text: (value: number) => string): string =>
    Number.isNaN(value) ? "" : text(value);
  const lines = weights ? [["weights", ...weights.map(canonicalNumber)].join(",")] : [];
  for (const row of reading.rows) {
    const fields = numbers.map((byRow) => field(byRow[row], canonicalNumber));
    if (fields.some(Boolean))
      lines.push((dates ? [field(dates[row], isoDate), ...fields] : fields).join(","));
  }
  return lines;
}

/** The SHA-256 of the lines, in hexadecimal. A browser offers it only in a secure context, and elsewhere there is none. */
export async function fingerprintOf(lines: string[]): Promise<string | undefined> {
  const bytes = new TextEncoder().encode(`${lines.join("\n")}\n`);
  const digest = await globalThis.crypto?.subtle?.digest("SHA-256", bytes);
  return digest && Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
