import { Refusal } from "../../core/errors";
import { quoted } from "../cells/cell";
import { rowNumber } from "../cells/range";
import { CELL, typeAt } from "../cells/typed-column";
import { probableTotalIn, sumsUp } from "../series/total";
import { contentAt, isBlankAt } from "./content";
import type { Column, Layout, NumberColumn } from "./layout";

const TOTAL = "(?:grand |sub-?)?totals?|(?:zwischen)?summe|gesamt|totale|totaal";
/** A row under the data that has such a label is left out. */
export const SUMMARY_LABEL = new RegExp(
  `^(?:${TOTAL}|sum|somme|mean|average|median|count|min(?:imum)?|max(?:imum)?|st(?:d|dev))\\b`,
  "i",
);
/**
 * Among the data fewer words count, because "Max", "Somme" or "Total loss" can name a row of data. Excel's own Subtotal
 * command puts the word last, as in "1980 Total".
 */
const SUBTOTAL_LABEL = new RegExp(`^(?:${TOTAL})\\b(?! loss)|\\d total$`, "i");

/** At most this many columns are checked when looking for a row of totals. */
const MOST_COLUMNS = 10;

/** The last or first row of data, if it has no date and no label and totals the rest in most columns. */
export function unlabelledTotal({ cells, columns, dates, first, end }: Layout): number | undefined {
  if (end - first < 3) return undefined;
  for (const row of [end - 1, first]) {
    if (dates && !isBlankAt(cells[dates.index], row)) continue;
    const inner = row === first ? row + 1 : row - 1;
    const isApart = dates !== undefined || cells.every((column) => isBlankAt(column, inner));
    const filled = columns.flatMap(({ series, isLabel }) =>
      isLabel || series instanceof Refusal || Number.isNaN(series.byRow[row]) ? [] : [series.byRow],
    );
    const sums = filled.slice(0, MOST_COLUMNS).map((byRow) => sumsUp(byRow, row, isApart));
    if (sums.length > 0 && 2 * sums.filter(Boolean).length >= sums.length) return row;
  }
  return undefined;
}

function hasValue({ body }: Layout, { index }: NumberColumn, row: number): boolean {
  return [CELL.number, CELL.numberText].some((type) => type === typeAt(body[index], row));
}

/**
 * The rows that are labelled as totals and give `column` a value. A row's label is its first filled cell. A label that
 * most rows have names the data.
 */
function subtotalsIn(layout: Layout, column: NumberColumn): { row: number; label: string }[] {
  const { cells, contents, first, end } = layout;
  // The later columns of numbers are passed over, because a wide table of text would take long to search.
  const labels = cells.filter((_, index) => index === 0 || contents[index] !== "number");
  // A label that stands on the first row too is the name of a series.
  const rows = labels.flatMap((label) =>
    label.texts.flatMap((text = "", row) =>
      row > first &&
      text !== label.texts[first] &&
      SUBTOTAL_LABEL.test(text) &&
      cells.find((each) => !isBlankAt(each, row)) === label &&
      hasValue(layout, column, row)
        ? { row, label: text }
        : [],
    ),
  );
  return 2 * rows.length <= end - first ? rows : [];
}

/** A subtotal has no date. If the user were only told to give it one, it would then pass for data. */
export function requireNoUndatedSubtotal(layout: Layout, column?: NumberColumn, dates?: Column): void {
  if (!column || !dates) return;
  const undated = subtotalsIn(layout, column).find(
    ({ row }) => !["date", "number"].includes(contentAt(layout.cells[dates.index], row)),
  );
  if (!undated) return;
  throw new Refusal(
    `Row ${rowNumber(layout.origin, undated.row)} is labelled ${quoted(undated.label)} and has no date. If it is a subtotal, delete all such rows, so that no value is counted twice. If it is data, give it a date.`,
  );
}

/** Names the total that was left out, and the rows that may be totals but gave `column` a value. */
export function totalsMessage(layout: Layout, column: NumberColumn): string {
  const { cells, origin, dates, end, total } = layout;
  const [labelled] = subtotalsIn(layout, column);
  const isApart = end > 1 && cells.every((each) => isBlankAt(each, end - 2));
  const isUndated = !(dates?.serials instanceof Float64Array) || Number.isNaN(dates.serials[end - 1]);
  return [
    total !== undefined &&
      `Row ${rowNumber(origin, total)} totals the other rows and was left out. Delete that row.${dates ? "" : ' If it is a true value, choose a tail "as is".'}`,
    labelled &&
      `Row ${rowNumber(origin, labelled.row)} is labelled ${quoted(labelled.label)}, and was used as data. If it is a subtotal, delete all such rows.`,
    column.cleaned && probableTotalIn(column.cleaned),
    isApart &&
      isUndated &&
      hasValue(layout, column, end - 1) &&
      `Row ${rowNumber(origin, end - 1)} follows an empty row and was used as data. If it is a total, label it or delete it.`,
  ]
    .filter(Boolean)
    .join(" ");
}
