import { type BlockSize, blockSize } from "../../../analysis/block-periods";
import { automaticBlock } from "../../../analysis/return-levels";
import { numberWhere, type ValuesOf } from "../../../analysis/settings";
import { orAutomatic, typed } from "../../setup/fields";
import type { Setup } from "../../setup/setup";

const periodCount = numberWhere("a number above 1, such as 10", (count) => count > 1 && count < Infinity);

export const blockFields = {
  block: orAutomatic(typed<BlockSize>("Block", blockSize, "year")),
  /** The return period, in blocks. */
  periods: typed("Return period", periodCount, 10),
};
export type BlockOptions = ValuesOf<typeof blockFields>;

/** The user's choice, unless it is a calendar period and the data have no dates. */
export function sizeOf({ series }: Setup, { block }: BlockOptions): BlockSize {
  return typeof block === "number" || (block !== null && series.dates) ? block : automaticBlock(series);
}
