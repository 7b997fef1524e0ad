import { Refusal } from "../../core/errors";
import { formatBriefly, type NumberStyle } from "./number-style";

export type TableCell =
  | string
  | number
  | Refusal
  | { figure: number | Refusal; style: NumberStyle }
  /** A verdict, such as a traffic light. */
  | { text: string; tone: "success" | "warning" | "danger" };

/** The first cell of each row is its label. A refusal shows as "n/a", with its reason under the table. */
export interface CardTable {
  header?: string[];
  rows: TableCell[][];
  /** Small print under the table. */
  notes?: string[];
}

export function styled(figure: number | Refusal, style: NumberStyle): TableCell {
  return { figure, style };
}

/** A row of a table that has a column for each result. One that failed shows its reason. */
export function rowOf<Result>(
  label: string,
  results: (Result | Refusal)[],
  cell: (result: Result) => TableCell,
): TableCell[] {
  return [label, ...results.map((result) => (result instanceof Refusal ? result : cell(result)))];
}

/** A figure as a plot takes it: NaN, or `otherwise`, where there is none. */
export function plotted(figure: number | Refusal | undefined, otherwise = NaN): number {
  return typeof figure === "number" ? figure : otherwise;
}

export function contentOf(cell: TableCell): { content: string | number | Refusal; style?: NumberStyle } {
  if (typeof cell !== "object" || cell instanceof Refusal) return { content: cell };
  return "text" in cell ? { content: cell.text } : { content: cell.figure, style: cell.style };
}

/** The distinct reasons for missing figures, in reading order. */
export function footnotesOf({ rows }: CardTable): string[] {
  const contents = rows.flat().map((cell) => contentOf(cell).content);
  return [...new Set(contents.filter((content) => content instanceof Refusal).map(({ message }) => message))];
}

export function smallPrintOf(table: CardTable): string[] {
  return [...footnotesOf(table).map((note, i) => `(${i + 1}) ${note}`), ...(table.notes ?? [])];
}

export function textOf(cell: TableCell, footnotes: string[] = []): string {
  const { content, style } = contentOf(cell);
  if (!(content instanceof Refusal))
    return typeof content === "string" ? content : formatBriefly(content, style);
  return footnotes.includes(content.message) ? `n/a (${footnotes.indexOf(content.message) + 1})` : "n/a";
}
