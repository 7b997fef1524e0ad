import type { ReactNode } from "react";
import { layerLimit, layerRetention, yearCount } from "../../../analysis/capital/annual";
import { numberWhere, wholeNumber, windowLength } from "../../../analysis/settings";
import { capitalDefaults, type Regime, regimes } from "../../../core/capital/rules";
import { oneOf, orAutomatic, readBy } from "../../state/settings/fields";
import type { ValuesOf } from "../../state/settings/format";
import { choicesOf, FieldGrid, formOf } from "../../ui/fields";
import type { ControlsProps } from "../view";

const holdingDays = wholeNumber(1, 10_000);
const returnYears = numberWhere("2 to 1,000,000 years", (years) => years >= 2 && years <= 1e6);

export const fields = {
  days: readBy(1, holdingDays),
  window: readBy<number>(capitalDefaults.window, windowLength),
  regime: oneOf(Object.keys(regimes) as Regime[]),
  years: readBy(100, returnYears),
  retention: readBy(0, layerRetention),
  /** Null for none. */
  limit: orAutomatic(readBy(1, layerLimit)),
  /** The years that loss sizes cover. It counts only where they have no dates. */
  span: orAutomatic(readBy(1, yearCount)),
};
export type CapitalOptions = ValuesOf<typeof fields>;

export function Controls({ setup, options, change }: ControlsProps<CapitalOptions>): ReactNode {
  const form = formOf(options, change);
  if (setup.hasNextPeriod) {
    return (
      <FieldGrid>
        {form.typed("days", "Days held", holdingDays)}
        {form.typed("window", "Window", windowLength)}
        {form.choice("regime", "Regime", choicesOf(regimes))}
      </FieldGrid>
    );
  }
  return (
    <FieldGrid>
      {!setup.data.series.dates && form.clearable("span", "Years covered", yearCount)}
      {form.typed("years", "Once in, years", returnYears)}
      {form.typed("retention", "Retention", layerRetention)}
      {form.clearable("limit", "Limit", layerLimit, "None")}
    </FieldGrid>
  );
}
