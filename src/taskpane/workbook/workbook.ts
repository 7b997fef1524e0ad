import type { Area, Corner, Entry, Picture } from "../../report/sheet/cells";
/** What a cell holds. A blank is "", and a date is its serial number. */
export type SheetValue = number | string | boolean | { type: "Error"; basicValue: string };

export type Unsubscribe = () => void;

export interface HostInfo {
  platform: "Windows" | "Mac" | "web" | "playground" | "unknown";
  version: string;
}

export interface PrintLayout {
  /** Plain text for the left of each page's footer. */
  footer: string;
  /** A new page starts at each of these rows, which count from 0. */
  breaks: number[];
}

/** Excel on the web is thought to give #CALC! for a custom function that refers to more cells. */
export const WEB_CELLS = 10_000;

/** All that the pane knows of the spreadsheet that hosts it. */
export interface Workbook {
  host(): HostInfo;
  /** The days by which a date cell's serial lies below that of the 1900 date system: 1,462 in a 1904 workbook. */
  dateOffset?(cell: Corner): Promise<number>;

  /** The selected cells, whole columns uncut. */
  selection(): Promise<Area>;
  /** The cells of "B2:B99", "'My sheet'!B:B", "Table1[Close]" or a name, uncut. The default sheet is the active one. */
  locate(reference: string): Promise<Area>;
  /** Marks that the host keeps on cells as they move, and saves with the workbook. */
  bindings?: {
    /** Where the cells are now; null if nothing is bound under `id`. Rejects as "missing" once they are deleted. */
    find(id: string): Promise<Area | null>;
    add(id: string, area: Area): Promise<void>;
    release(id: string): void;
  };
  /** Whether a filter or the user has hidden any of its rows or columns. `only` asks about one of the two. */
  hidesCells?(area: Area, only?: "rows" | "columns"): Promise<boolean>;
  /** The smallest block that holds every value and formula of `area`, spilled ones too; null if there is none. */
  usedPart(area: Area): Promise<Area | null>;
  /** Row by row, in one request: the pane keeps each under 50,000 cells. */
  read(area: Area): Promise<SheetValue[][]>;
  /** The number formats, such as "0.00%" or "General", of a few cells, row by row. */
  formats(area: Area): Promise<string[][]>;
  /**
   * Calls `listener` when cells of `sheet` may have changed, by an edit or a recalculation: with the cells
   * where they are known, and with null otherwise (rows moved or sorted, the sheet renamed or deleted).
   * Calls `onHiding` when rows or columns may have been hidden or shown.
   */
  watch(sheet: string, listener: (changed: Area | null) => void, onHiding?: () => void): Unsubscribe;

  /**
   * Writes a rectangle of entries in one request; null leaves a cell alone. The caller has checked `usedPart`.
   * A number with a date format is a serial of the 1900 system, whichever the workbook uses.
   */
  write(corner: Corner, entries: (Entry | null)[][]): Promise<void>;
  /** Adds and shows a sheet, numbering `name` if it is taken, and returns its name. Widths are in CSS pixels. */
  addSheet(name: string, columnWidths: number[]): Promise<string>;
  addPicture(corner: Corner, picture: Picture): Promise<void>;
  /**
   * Makes a sheet print in portrait, one page wide, with "Page n of N" at the right of the footer. It never rejects:
   * a host that cannot do a part of this leaves that part out.
   */
  setPrintLayout?(sheet: string, layout: PrintLayout): Promise<void>;

  /** The value that `saveSetting` stored in the workbook, or null. */
  loadSetting(key: string): Promise<unknown>;
  saveSetting(key: string, value: string): Promise<void>;

  /** Calls `listener` now and at each change. Null follows the system, as high contrast always does. */
  watchTheme(listener: (theme: "light" | "dark" | null) => void): Unsubscribe;
}
