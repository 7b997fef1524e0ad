import Papa from "papaparse";
import { Refusal } from "../../core/errors";
import { isCommaNumber } from "../cells/number-text";
import { contentOfText } from "../layout/content";

/** Stands for the separator of a file with one column. Decoded text never holds it. */
export const NO_SEPARATOR = "\0";

/** The separator is found from the first `SAMPLED_LINES` lines of data among the first `SEARCHED_LINES` lines. */
const SAMPLED_LINES = 500;
const SEARCHED_LINES = 20_000;
/** Only this many characters of a line are looked at. */
export const SAMPLED_LENGTH = 2_000;

/**
 * A line that starts with a comment mark, or that has three words in a row and no separator but spaces. "#N/A" and
 * a claim number such as "#1042" are data.
 */
export const COMMENT = /^\s*(?:[#%!](?!\w*\d|N\/A)|\/\/)|^(?![^\t;|,"]*[\t;|,"]).*[a-z] [a-z]+ [a-z]/i;

/** A field shaped like one number or one date. Its value is for the cell reader to decide. */
const FIGURE = /^[^\w,]*\d(?:[\d.,'’\s]*(?:e[+-]?\d+)?[^\w,]*|\d*[-/. ]\w+[-/. ]\d+[\d:TZ+ ]*)$/i;

/** No one writes 05 or -0 for a number of its own. */
const HALF_A_NUMBER = /,0\d|^\s*[-−]0,/;

function splitsFigures(lines: string[], delimiter: string): boolean {
  const rows = Papa.parse<string[]>(lines.join("\n"), { delimiter }).data;
  const split = rows.filter(
    (row) => row.length > 1 && row.some((field) => field.length < 64 && FIGURE.test(field.trim())),
  );
  return split.length > lines.length / 2;
}

/** Excel saves a single column of decimal commas with no quotes and no separator. */
function isOneColumn(lines: string[], figures: string[]): boolean {
  const withComma = figures.filter((line) => line.includes(","));
  const numbers = withComma.filter(isCommaNumber);
  if (numbers.length <= withComma.length * 0.9) return false;
  if (numbers.some((line) => HALF_A_NUMBER.test(line))) return true;
  const header = lines[lines.findIndex((line) => line === numbers[0] || FIGURE.test(line.slice(0, 64))) - 1];
  if (header !== undefined) return Papa.parse<string[]>(header, { delimiter: "," }).data[0].length === 1;
  throw new Refusal(
    `The line "${numbers[0]}" may be one number or two. Add a first line that names each column, or "sep=;" if there is one column.`,
  );
}

/** R's write.table and printed tables. Spaces also stand inside one number or date: "1 234.5", "19 Oct 1987". */
function isSpaced(figures: string[]): boolean {
  const rows = figures.map((line) =>
    line
      .replace(/"(?:\\"|[^"])*"/g, '""')
      .trim()
      .split(/ +/),
  );
  const split = rows.filter(
    (row) =>
      row.length > 1 &&
      contentOfText(row.filter((field) => field !== '""').at(-1)) === "number" &&
      !row.some((field) => field.includes(",")),
  );
  if (split.length <= figures.length / 2) return false;
  const isNumbered =
    split.length > 2 && split.every((row, i) => i === 0 || Number(row[0]) === Number(split[i - 1][0]) + 1);
  return isNumbered || figures.filter((line) => contentOfText(line) === "text").length > figures.length / 2;
}

/** A comma comes last, because it also stands inside the numbers of files that have another separator. */
export function findSeparator(text: string): string {
  const lines = text
    .trimStart()
    .split("\n", SEARCHED_LINES)
    .map((line) => line.slice(0, SAMPLED_LENGTH))
    .filter((line) => line.trim() !== "");
  const figures = lines.filter((line) => /\d/.test(line) && !COMMENT.test(line)).slice(0, SAMPLED_LINES);
  const other = ["\t", ";", "|"].find((delimiter) => splitsFigures(figures, delimiter));
  if (other) return other;
  if (isSpaced(figures)) return " ";
  return isOneColumn(lines, figures) ? NO_SEPARATOR : ",";
}
