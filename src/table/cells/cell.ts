import { grouped, listed, type Refusal } from "../../core/errors";

/** Rows of cells. Never empty or ragged. */
export type Grid<Value> = Value[][];

/** A cell of a result. A refusal shows as an error with its message. */
export type ResultCell = number | string | boolean | Refusal;

/** An error cell among the inputs: #N/A, #DIV/0! and so on. */
export class ErrorCell {
  constructor(readonly code: string) {}
}

/** Stands for a formula whose workbook holds no value for it. */
export const UNSAVED = new ErrorCell("#UNSAVED!");

export type InputCell = number | string | boolean | null | ErrorCell;

/** Reduces what a host may send (formatted numbers, two kinds of error object) to a plain cell. */
export function plainCell(given: unknown): InputCell {
  if (given === undefined || given === null) return null;
  if (typeof given === "number") return Number.isFinite(given) ? given : new ErrorCell("#NUM!");
  if (typeof given === "string" || typeof given === "boolean") return given;
  const { type, basicType, basicValue, code } = given as Record<string, unknown>;
  if (typeof code === "string") return new ErrorCell(code);
  if (type === "Error" || basicType === "Error") {
    return new ErrorCell(typeof basicValue === "string" ? basicValue : "#VALUE!");
  }
  if (type === "Empty") return null;
  return basicValue === undefined || typeof basicValue === "object"
    ? new ErrorCell("#VALUE!")
    : plainCell(basicValue);
}

export function isBlank(cell: InputCell): boolean {
  return cell === null || (typeof cell === "string" && cell.trim() === "");
}

/** Data that Bloomberg is still requesting are not missing: the series is incomplete. */
const MISSING_MARK =
  /^(?:[#@<]?n[./]?[ad][.>!]?|#n\/a (?!req).*|#n\/?[vb]|nan|nat|null|none|nil|\\n|k\. ?a\.|missing|no data|not available|(?:bank )?holiday|[-–—.*]{1,3}|[:…])$/i;

/** A gap in a series: blank, #N/A, or one of the marks that data vendors write. */
export function isMissing(cell: InputCell): boolean {
  if (cell instanceof ErrorCell) return MISSING_MARK.test(cell.code);
  return isBlank(cell) || (typeof cell === "string" && MISSING_MARK.test(cell.trim()));
}

const ERROR_TEXT = /^#(?:[A-Z_]+[!?]|DIV\/0!|GETTING_DATA)$/i;

/** Text that could be a title or a note. Ranges read by the pane spell their errors as text, which is neither. */
export function isWording(cell: InputCell): cell is string {
  return typeof cell === "string" && !ERROR_TEXT.test(cell.trim());
}

/** A cell as messages quote it. */
export function quoted(cell: InputCell): string {
  if (cell instanceof ErrorCell)
    return cell.code === UNSAVED.code
      ? "a formula with no saved value"
      : `the error ${cell.code.slice(0, 20)}`;
  if (isBlank(cell)) return "nothing";
  if (typeof cell === "string") return `"${cell.length > 40 ? `${cell.slice(0, 40)}…` : cell}"`;
  return typeof cell === "boolean" ? String(cell).toUpperCase() : String(cell);
}

export const MOST_LISTED = 30;

/** The names that a message offers to choose from. A long list is cut, and says how many there are. */
export function offered<Item>(items: Item[], nameOf: (item: Item) => string): string {
  const rest = items.length > MOST_LISTED ? `, of ${grouped(items.length)}` : "";
  return listed(items.slice(0, MOST_LISTED).map(nameOf)) + rest;
}

/** Numbers as cells, with empty text for NaN. */
export function blankWhereMissing(byRow: Float64Array): ResultCell[] {
  const cells = new Array<ResultCell>(byRow.length);
  for (let row = 0; row < byRow.length; row++) cells[row] = Number.isNaN(byRow[row]) ? "" : byRow[row];
  return cells;
}
