import type { ReactNode } from "react";
import { percent } from "../../../report/cards/layers";
import { type ModelSettings, sharedFields } from "../../../report/setup/settings";
import { isAsIs, sideOf, type TailChoice } from "../../../table/series/tail-choice";
import type { Change } from "../../state/settings/format";
import { FieldGrid, formOf } from "../../ui/fields";

/** The settings in a few words. */
export function settingsSummary({ p, level, interval }: ModelSettings, tail: TailChoice): string {
  return `${sideOf(tail)} tail${isAsIs(tail) ? " as is" : ""}, ${percent(p)}, ${percent(level)} ${interval} interval`;
}

type FieldsProps = { settings: ModelSettings; tail: TailChoice; change: Change };

export function ModelFields({ settings, tail, change }: FieldsProps): ReactNode {
  const field = formOf(sharedFields, { ...settings, tail }, change);
  return (
    <FieldGrid>
      {field("p", { text: percent(settings.p) })}
      {field("tail")}
      {field("level", { text: percent(settings.level) })}
      {field("interval")}
      {field("samples")}
      {field("seed")}
    </FieldGrid>
  );
}
