import type { ReactNode } from "react";
import { type BlockSize, blockSize } from "../../../analysis/block-periods";
import { automaticBlock, automaticCount, blockUnit } from "../../../analysis/return-levels";
import { numberWhere, type ValuesOf } from "../../../analysis/settings";
import { choicesOf, orAutomatic, typed } from "../../state/settings/fields";
import type { Setup } from "../../state/setup";
import { FieldGrid, formOf } from "../../ui/fields";
import type { ControlsProps } from "../view";

const periodCount = numberWhere("a number above 1, such as 10", (count) => count > 1 && count < Infinity);

export const blockFields = {
  block: orAutomatic(typed<BlockSize>("Block", blockSize, "year")),
  /** The return period, in blocks. */
  periods: typed("Return period", periodCount, 10),
};
export type BlockOptions = ValuesOf<typeof blockFields>;

/** The user's choice, unless it is a calendar period and the data have no dates. */
export function sizeOf({ data: { series } }: Setup, { block }: BlockOptions): BlockSize {
  return typeof block === "number" || (block !== null && series.dates) ? block : automaticBlock(series);
}

const PERIODS = { year: "Year", quarter: "Quarter", month: "Month", week: "Week" };

export function BlockControls({ setup, options, change }: ControlsProps<BlockOptions>): ReactNode {
  const size = sizeOf(setup, options);
  const count = typeof size === "number" ? size : automaticCount(setup.series);
  const choices: [BlockSize, string][] = [...choicesOf(PERIODS), [count, "A count of values"]];
  const field = formOf(blockFields, { ...options, block: size }, change);
  return (
    <FieldGrid>
      {setup.data.series.dates && field("block", { choices })}
      {typeof size === "number" && field("block", { label: "Values in a block" })}
      {field("periods", { label: `Return period (${blockUnit(size)}s)` })}
    </FieldGrid>
  );
}
