import type { Block } from "../../../report/contents";
import type { Entry } from "../../../report/sheet/cells";
import { Draft } from "../../../report/sheet/draft";
import type { CardTable } from "../../../report/tables/card-table";
import { pictureOf } from "../../workbook/picture";

/** In pixels. Together they fit the width of a printed page. */
export const COLUMN_WIDTHS = [290, 85, 85, 85, 85];
/** Points, by a heading's level. */
const HEADING_SIZES = { 1: 18, 2: 14, 3: undefined };
/** No spreadsheet fits a row to merged cells. This many characters fit on a line in their usual fonts, in bold too. */
const LINE_LENGTH = 84;
const LINE_HEIGHT = 19;
/** Excel refuses a row of over 409 points. */
const TALLEST_ROW = 540;

function lineCount(text: string): number {
  return text.match(new RegExp(`\\S.{0,${LINE_LENGTH}}(?=\\s|$)|\\S{1,${LINE_LENGTH}}`, "g"))?.length ?? 1;
}

/** Lays a report's blocks out on a sheet of its own. */
export class ReportDraft extends Draft {
  async add(block: Block, threshold: number): Promise<void> {
    if (block.kind === "heading") {
      // A card that opens a view stands right under the view's heading.
      if (!this.rows.at(-1)?.[0]?.fontSize) this.gap();
      this.row({ value: block.text, bold: true, fontSize: HEADING_SIZES[block.level] });
    } else if (block.kind === "facts") this.aligned({ rows: block.facts }, "left");
    else if (block.kind === "table") this.aligned(block.table, "right");
    else if (block.kind === "chart") {
      // Its title stands in the cell above.
      const picture = await pictureOf(block.chart, "", "", threshold);
      this.picture({ ...picture, description: block.description });
    } else this.paragraph(block.text, block.kind === "verdict");
  }

  /** One cell, across the page. */
  override paragraph(text: string, bold = false): void {
    const height = Math.min(TALLEST_ROW, LINE_HEIGHT * lineCount(text) + 4);
    this.row({ value: text, bold, wrap: { columns: COLUMN_WIDTHS.length, height } });
  }

  /** A table whose headings, numbers and texts all keep to one side, past its labels. */
  private aligned(table: CardTable, align: Entry["align"]): void {
    const first = this.rows.length;
    this.table(table);
    for (const entry of this.rows.slice(first).flatMap((row) => row.slice(1))) if (entry) entry.align = align;
  }
}
