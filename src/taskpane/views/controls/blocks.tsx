import type { ReactNode } from "react";
import type { BlockSize } from "../../../analysis/block-periods";
import { automaticCount, blockUnit } from "../../../analysis/return-levels";
import { blockFields, type BlockOptions, sizeOf } from "../../../report/cards/blocks/options";
import { choicesOf } from "../../../report/setup/fields";
import { FieldGrid, formOf } from "../../ui/fields";
import type { ControlsProps } from "./props";

const PERIODS = { year: "Year", quarter: "Quarter", month: "Month", week: "Week" };

export function BlockControls({ setup, options, change }: ControlsProps<BlockOptions>): ReactNode {
  const size = sizeOf(setup, options);
  const count = typeof size === "number" ? size : automaticCount(setup.series);
  const choices: [BlockSize, string][] = [...choicesOf(PERIODS), [count, "A count of values"]];
  const field = formOf(blockFields, { ...options, block: size }, change);
  return (
    <FieldGrid>
      {setup.series.dates && field("block", { choices })}
      {typeof size === "number" && field("block", { label: "Values in a block" })}
      {field("periods", { label: `Return period (${blockUnit(size)}s)` })}
    </FieldGrid>
  );
}
