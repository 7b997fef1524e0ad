import type { ReactNode } from "react";
import { type CapitalOptions, fields } from "../../../report/cards/capital/options";
import { FieldGrid, formOf } from "../../ui/fields";
import type { ControlsProps } from "./props";

export function CapitalControls({ setup, options, change }: ControlsProps<CapitalOptions>): ReactNode {
  const field = formOf(fields, options, change);
  const names: (keyof CapitalOptions)[] = setup.hasNextPeriod
    ? ["days", "window", "regime"]
    : [...(setup.series.dates ? [] : ["span" as const]), "years", "retention", "limit"];
  return <FieldGrid>{names.map((name) => field(name))}</FieldGrid>;
}
