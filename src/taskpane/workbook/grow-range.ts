import { addressOf } from "../../report/sheet/address";
import type { Area } from "../../report/sheet/cells";
import type { RangeContent } from "../../report/sheet/range-content";
import { bindingId } from "./follow";
import type { NewRows, Side } from "./new-rows";
import { parseReference } from "./reference";
import type { Workbook } from "./workbook";

/**
 * The `range` to save with `anchor`, so that the range holds the new rows too. `located` is its present place.
 *
 * Saved columns count from column A as it was when the range was chosen. So the address keeps the columns that it was
 * chosen with, and a binding says where they are now. No saved choice of a column has to change.
 */
export async function growRange(
  workbook: Workbook,
  { reference, isRow }: RangeContent,
  located: Area,
  found: NewRows[],
  anchor: string,
): Promise<string> {
  const reach = (side: Side): number => found.find((rows) => rows.side === side)?.reach ?? 0;
  const grown = isRow
    ? { ...located, columns: located.columns + reach("below") }
    : { ...located, row: located.row - reach("above"), rows: located.rows + reach("above") + reach("below") };
  const chosen = parseReference(reference);
  const { column, columns } = chosen.kind === "cells" ? chosen.rectangle : located;
  const range = addressOf({ ...grown, column, columns: columns + grown.columns - located.columns }, "");
  if (range !== addressOf(grown, "")) await workbook.bindings?.add(bindingId(range, anchor), grown);
  return range;
}
