import type { ReactNode } from "react";
import { percent } from "../../../report/cards/layers";
import type { Control } from "../../../report/setup/fields";
import { type ModelSettings, sharedFields } from "../../../report/setup/settings";
import { isAsIs, sideOf, type TailChoice } from "../../../table/series/tail-choice";
import type { Change } from "../../state/settings/format";
import { Form } from "../../ui/fields";

/** The settings in a few words. */
export function settingsSummary({ p, level, interval }: ModelSettings, tail: TailChoice): string {
  return `${sideOf(tail)} tail${isAsIs(tail) ? " as is" : ""}, ${percent(p)}, ${percent(level)} ${interval} interval`;
}

type FieldsProps = { settings: ModelSettings; tail: TailChoice; change: Change };

export function ModelFields({ settings, tail, change }: FieldsProps): ReactNode {
  const controls: Control<ModelSettings & { tail: TailChoice | null }>[] = [
    { name: "p", text: percent(settings.p) },
    { name: "tail" },
    { name: "level", text: percent(settings.level) },
    { name: "interval" },
    { name: "samples" },
    { name: "seed" },
  ];
  return <Form fields={sharedFields} values={{ ...settings, tail }} controls={controls} change={change} />;
}
