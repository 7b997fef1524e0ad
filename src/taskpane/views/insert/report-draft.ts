import { checksTable } from "../../../report/cards/verdict";
import { type Block, startsPage, type TextKind, TONE_COLOURS } from "../../../report/document/blocks";
import { estimatedWidth } from "../../../report/plots/text-width";
import type { Corner, Entry, Picture } from "../../../report/sheet/cells";
import { Draft } from "../../../report/sheet/draft";
import { asStyled, type CardTable, smallPrintOf } from "../../../report/tables/card-table";

/* Sizes are in CSS pixels, and those of fonts in points. */

const sumOf = (lengths: number[]): number => lengths.reduce((sum, length) => sum + length, 0);

/** A table's values take the last columns, and its labels the rest. */
export const COLUMN_WIDTHS = [80, 70, 96, 96, 96, 96, 96];
/** Within Excel's usual margins, A4 has room for 660 by 978 pixels, and Letter for 682 by 912. */
export const SHEET_WIDTH = sumOf(COLUMN_WIDTHS);
/** A printer rounds the heights of rows, so a page is not filled to its last pixel. */
export const PAGE_HEIGHT = 890;
/** The most that a row takes if it is given no height. Excel's default is 15 or 16 points, depending on its font. */
export const USUAL_ROW = 22;
/** Excel refuses a row of over 409 points. */
const TALLEST_ROW = 540;
const PIXELS_PER_POINT = 4 / 3;
const FONT_SIZE = 10;
const GAP = 8;

type Look = Pick<Entry, "bold" | "fontSize" | "fill">;

const HEADINGS: Record<1 | 2 | 3, Look> = {
  1: { bold: true, fontSize: 18 },
  2: { bold: true, fontSize: 13 },
  3: { bold: true },
};
const LOOKS: Partial<Record<TextKind, Look>> = {
  subtitle: { fontSize: 11 },
  warning: { fill: TONE_COLOURS.warning.fill },
  note: { fontSize: 9 },
  formula: { fill: "#f7f7f7" },
  code: { fill: "#f7f7f7" },
};
const HEADER_FILL = "#f0f0f0";

/** No spreadsheet fits a row to merged cells, so this wraps the text as one would, in a wide font. */
function heightOf(entry: Entry, width: number): number {
  const size = (entry.fontSize ?? FONT_SIZE) * PIXELS_PER_POINT;
  const widthOf = (text: string): number => estimatedWidth(text, entry.bold ? 1.08 * size : size);
  const room = width - GAP;
  let lines = 0;
  for (const line of ("value" in entry && typeof entry.value === "string" ? entry.value : "").split("\n")) {
    let used = Infinity;
    for (const word of line.split(" ")) {
      used += widthOf(` ${word}`);
      if (used <= room) continue;
      lines += Math.max(1, Math.ceil(widthOf(word) / room));
      used = widthOf(word) % room;
    }
  }
  return Math.min(TALLEST_ROW, Math.ceil(1.3 * size * lines) + 2);
}

/** How many columns each of a row's cells takes. */
function spansOf(cells: number, isWordy: boolean): number[] {
  const values = cells - 1;
  const each = isWordy && 2 * values < COLUMN_WIDTHS.length - 1 ? 2 : 1;
  return [Math.max(1, COLUMN_WIDTHS.length - each * values), ...Array<number>(values).fill(each)];
}

/** Lays a report's blocks out on a sheet of its own. It works out its page breaks from the heights of its rows. */
export class ReportDraft extends Draft {
  /** The rows that start a page. */
  readonly breaks: number[] = [];
  private readonly heights: number[] = [];

  constructor(
    corner: Corner,
    private readonly pictureOf: (figure: Extract<Block, { kind: "figure" }>) => Promise<Picture>,
  ) {
    super(corner);
  }

  /** Adds blocks, on a new page unless they all fit on this one. Only those that are taller than a page are split. */
  async addTogether(blocks: Block[]): Promise<void> {
    const first = this.rows.length;
    for (const block of blocks) await this.add(block);
    const heightUpTo = (end: number, start = this.breaks.at(-1) ?? 0): number =>
      sumOf(this.heights.slice(start, end));
    if (first > 0 && (startsPage(blocks) || heightUpTo(this.rows.length) > PAGE_HEIGHT))
      this.breaks.push(first);
    for (let row = first + 1; row < this.rows.length; row++)
      if (heightUpTo(row + 1) > PAGE_HEIGHT) this.breaks.push(row);
  }

  private async add(block: Block): Promise<void> {
    switch (block.kind) {
      case "heading":
        if (this.rows.length > 0) this.space(block.level === 2 ? 2 * GAP : GAP);
        return this.text(block.text, HEADINGS[block.level]);
      case "facts":
        return this.grid({ rows: block.facts }, [2, 5], "left");
      case "verdict":
        this.space(GAP);
        this.text(`${block.title}: ${block.model.overall.reason}`, { bold: true, fontSize: 11 });
        return this.grid(checksTable(block.model), [1, 1, 5], "left");
      case "table": {
        const { header = [], rows } = block.table;
        const values = [header, ...rows].flatMap((row) => row.slice(1));
        const isWordy = values.some(
          (cell) => typeof cell === "string" && estimatedWidth(cell, 14) > COLUMN_WIDTHS[2] - GAP,
        );
        this.space(GAP);
        this.text(block.caption, { bold: true });
        this.grid(block.table, spansOf(rows[0].length, isWordy), "right");
        return this.space(GAP);
      }
      case "figure": {
        const picture = await this.pictureOf(block);
        this.pictures.push({ row: this.rows.length, picture });
        for (let left = picture.height + 2; left > 0; left -= TALLEST_ROW)
          this.space(Math.min(left, TALLEST_ROW));
        return this.text(block.caption, { fontSize: 9 });
      }
      default:
        return this.text(block.kind === "item" ? `• ${block.text}` : block.text, LOOKS[block.kind]);
    }
  }

  /** One row, whose cells each take so many columns. Unless they all fit on one usual line, they are merged and wrapped. */
  private line(entries: Entry[], spans: number[], fixedHeight?: number): void {
    const heights = entries.map((entry, i) => {
      const start = sumOf(spans.slice(0, i));
      return heightOf(entry, sumOf(COLUMN_WIDTHS.slice(start, start + spans[i])) || COLUMN_WIDTHS[0]);
    });
    const height = fixedHeight ?? Math.max(...heights);
    const isUsual = fixedHeight === undefined && height <= USUAL_ROW;
    const cells = entries.flatMap((given, i): (Entry | null)[] => {
      const entry = { fontSize: FONT_SIZE, ...given };
      const others = Array<Entry | null>(spans[i] - 1).fill(
        isUsual && entry.fill ? { value: "", fill: entry.fill } : null,
      );
      if (!isUsual) return [{ ...entry, wrap: { columns: spans[i], height } }, ...others];
      // A text runs over the empty cells on the side away from its alignment.
      return entry.align === "right" ? [...others, entry] : [entry, ...others];
    });
    this.row(...cells);
    this.heights.push(isUsual ? USUAL_ROW : height);
  }

  private text(value: string, look: Look = {}): void {
    this.line([{ value, ...look }], [COLUMN_WIDTHS.length]);
  }

  private space(height: number): void {
    this.line([{ value: "" }], [COLUMN_WIDTHS.length], height);
  }

  /** A table whose headings, numbers and texts all keep to one side, past its labels. */
  private grid(table: CardTable, spans: number[], align: Entry["align"]): void {
    const plain = new Draft(this.corner);
    plain.table(table);
    const offset = table.header ? 1 : 0;
    plain.rows.slice(0, offset + table.rows.length).forEach((row, place) => {
      const entries = (row as Entry[]).map((entry, i): Entry => {
        const tone = place >= offset && asStyled(table.rows[place - offset][i]).tone;
        const look = place < offset ? { fill: HEADER_FILL } : tone && { ...TONE_COLOURS[tone], bold: true };
        return { ...entry, ...look, align: i > 0 ? align : "left" };
      });
      this.line(entries, spans);
    });
    for (const note of smallPrintOf(table)) this.text(note, LOOKS.note);
  }
}
