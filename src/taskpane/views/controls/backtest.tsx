import type { ReactNode } from "react";
import { grouped } from "../../../core/errors";
import {
  automaticWindow,
  type BacktestOptions,
  fields,
  methodOf,
} from "../../../report/cards/backtest/options";
import { FieldGrid, formOf } from "../../ui/fields";
import type { ControlsProps } from "./props";

export function BacktestControls({ setup, options, change }: ControlsProps<BacktestOptions>): ReactNode {
  const field = formOf(fields, { ...options, method: methodOf(setup, options) }, change);
  return (
    <FieldGrid>
      {field("method")}
      {field("window", { placeholder: grouped(automaticWindow(setup)) })}
      {field("threshold")}
    </FieldGrid>
  );
}
