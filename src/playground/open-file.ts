import { grouped, Refusal } from "../core/errors";
import { SHEET_ROWS } from "../report/sheet/address";
import type { Entry } from "../report/sheet/cells";
import { ErrorCell } from "../table/cells/cell";
import { type Csv, readCsv } from "../table/files/read";
import { readTable, typedCells } from "../table/files/table";
import type { Sheet } from "../table/files/xlsx/sheet";
import { unsavedFormulas } from "../table/files/xlsx/unsaved";
import { isWorkbook, sheetsWithData } from "../table/files/xlsx/workbook";
import type { Workbook } from "../taskpane/workbook/workbook";
import type { Book } from "./spreadsheet";

/** Univer keeps an object for each cell, and a browser tab has only so much memory. */
const MOST_CELLS = 2_000_000;
const COLUMN_WIDTH = 104;
const DATE_FORMAT = "yyyy-mm-dd";

/** A file's cells, ready to write. Numbers and dates keep their type, and all else is text. */
export function entriesOf(file: Csv | Sheet): (Entry | null)[][] {
  const layout = readTable(file);
  const [cells, { header, dates, columns }] = [typedCells(file, layout), layout];
  const dated = new Map([dates, ...columns.map((column) => column.dates)].map((each) => [each?.index, each]));
  return cells.map((line, row) =>
    line.map((cell, column) => {
      const { serials, time } = dated.get(column) ?? {};
      const moment = serials instanceof Float64Array ? serials[row] : NaN;
      // A time of day that has a column of its own stays there.
      const serial = time === undefined ? moment : Math.floor(moment);
      if (!Number.isNaN(serial))
        return { value: serial, format: serial % 1 ? `${DATE_FORMAT} hh:mm` : DATE_FORMAT };
      const value = cell instanceof ErrorCell ? cell.code : (cell ?? "");
      return value === "" ? null : { value, bold: row === header };
    }),
  );
}

function requireRoom(sheets: (Csv | Sheet)[]): void {
  const rows = Math.max(...sheets.map(({ cells }) => cells.length));
  const count = sheets.reduce((sum, { cells }) => sum + cells.length * cells[0].length, 0);
  if (count <= MOST_CELLS && rows <= SHEET_ROWS) return;
  throw new Refusal(
    `It has ${grouped(count)} cells in ${grouped(rows)} rows, and the playground takes ${grouped(MOST_CELLS)} in ${grouped(SHEET_ROWS)}. Keep fewer, or use evt report.`,
  );
}

/** Puts a text file, or each of a workbook's sheets with data, on a new sheet, and selects the first. Returns any warning. */
export async function openFile(file: File, workbook: Workbook, book: Book): Promise<string | undefined> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const sheets = isWorkbook(bytes)
    ? sheetsWithData(bytes)
    : [{ ...readCsv(bytes), name: file.name.replace(/\.\w+$/, "") }];
  requireRoom(sheets);
  const names: string[] = [];
  for (const each of sheets) {
    const entries = entriesOf(each);
    const sheet = await workbook.addSheet(
      each.name,
      entries[0].map(() => COLUMN_WIDTH),
    );
    await workbook.write({ sheet, row: 0, column: 0 }, entries);
    names.push(sheet);
  }
  const [{ cells }] = sheets;
  book
    .setActiveSheet(book.getSheetByName(names[0]) ?? book.getActiveSheet())
    .getRange(0, 0, cells.length, cells[0].length)
    .activate();
  const warnings = sheets.map((sheet) => unsavedFormulas(sheet.cells) ?? sheet.strays);
  const first = warnings.findIndex(Boolean);
  return first < 0 ? undefined : `${names[first]}: ${warnings[first]}`;
}
