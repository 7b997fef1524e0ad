import { grouped } from "../../../core/errors";
import { type Grid, UNSAVED } from "../../cells/cell";

/** Says where the cells hold formulas that were saved without their values, if any do. It looks from row `first` up to `end`. */
export function unsavedFormulas(all: Grid<unknown>, first = 0, end = all.length): string | undefined {
  const cells = all.slice(first, end);
  const row = cells.findIndex((each) => each.includes(UNSAVED));
  if (row < 0) return undefined;
  const count = cells.reduce((sum, each) => sum + each.filter((cell) => cell === UNSAVED).length, 0);
  return `The workbook has no saved value for ${grouped(count)} of the sheet's formulas, the first in row ${first + row + 1} of column ${cells[row].indexOf(UNSAVED) + 1}. Open it in Excel and save it again.`;
}
