import { Refusal } from "../../core/errors";
import type { Grid, InputCell } from "../cells/cell";
import { type DecimalMark, holdsSplitNumber } from "../cells/number-text";
import { typedColumns } from "../cells/typed-column";
import type { Layout } from "../layout/layout";
import { recogniseLayout } from "../layout/recognise-layout";
import type { Csv } from "./read";
import type { Sheet } from "./xlsx/sheet";

/** More fields than names mean that a separator stands inside a number, or that the names are out of step. */
function requireAligned({ cells, fields, separator }: Csv, layout: Layout): void {
  const { header, headings, first, end, isShort } = layout;
  if (header === undefined) return;
  const names = cells[header].length - [...cells[header]].reverse().findIndex((name) => name !== "");
  const named = Math.max(names, headings.length - [...headings].reverse().findIndex(Boolean));
  const expected = fields[header] + (isShort ? 1 : 0);
  const refusal = (line: number, comparison: string): Refusal =>
    new Refusal(
      `Line ${line + 1} has ${comparison} fields than the ${names} named on line ${header + 1}. Name every column, and put quotes round fields that hold a ${separator === " " ? "space" : "comma"}.`,
    );
  const maySplit = (row: string[]): boolean =>
    separator === "," && holdsSplitNumber(row.slice(names > 1 || isShort ? 1 : 0));
  // Under a short header every line has one field more, as it would with a decimal comma in each.
  if (isShort && cells.slice(first, end).every((row) => row[names] === "" || maySplit(row)))
    throw refusal(first, "more");
  for (let line = first; line < end; line++) {
    const row = cells[line];
    // Between spaces an empty field cannot be seen.
    if (separator === " " && row[0] !== "" && fields[line] !== expected)
      throw refusal(line, fields[line] > expected ? "more" : "fewer");
    // Notes stand past an empty field, or in a column that the header's line has too.
    if (!row[named]) continue;
    if (maySplit(row.slice(0, named + 1)) || (fields[line] > expected && /^[-+.]?\d/.test(row[named])))
      throw refusal(line, "more");
  }
}

/** Recognises the table in a file. `decimal` is the mark that the user gave, if any. */
export function readTable(file: Csv | Sheet, decimal?: DecimalMark): Layout {
  const expectsPoint = "separator" in file && [",", " "].includes(file.separator);
  const origin = { name: "The file", decimal: { stated: decimal, expectsPoint } };
  const layout = recogniseLayout(typedColumns(file.cells), origin);
  if ("separator" in file) requireAligned(file, layout);
  return layout;
}

/** The file's cells for a sheet: numbers where a column reads as numbers, and all else as the text it was. */
export function typedCells(file: Csv | Sheet, { columns }: Layout = readTable(file)): Grid<InputCell> {
  const typed: Grid<InputCell> = file.cells.map((row) => [...row]);
  for (const { index, series } of columns) {
    if (series instanceof Refusal) continue;
    series.byRow.forEach((value, row) => {
      if (!Number.isNaN(value)) typed[row][index] = value;
    });
  }
  return typed;
}
