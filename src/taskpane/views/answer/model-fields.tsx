import type { ReactNode } from "react";
import { confidenceLevel, numberWhere, tailProbability, wholeNumber } from "../../../analysis/settings";
import { intervalKinds } from "../../../core/intervals/kinds";
import { limits } from "../../../core/limits";
import { isAsIs, sideOf, type TailChoice } from "../../../table/series/tail-choice";
import type { Change, ModelSettings } from "../../state/settings/format";
import { choicesOf, FieldGrid, formOf } from "../../ui/fields";
import { percent } from "../layers";

export const TAILS: Record<TailChoice, string> = {
  left: "Left: falls (long)",
  right: "Right: rises, claims",
  "left as is": "Left as is",
  "right as is": "Right as is",
};

/** The settings in a few words. */
export function settingsSummary({ p, level, interval }: ModelSettings, tail: TailChoice): string {
  return `${sideOf(tail)} tail${isAsIs(tail) ? " as is" : ""}, ${percent(p)}, ${percent(level)} ${interval} interval`;
}

type FieldsProps = { settings: ModelSettings; tail: TailChoice; change: Change };

export function ModelFields({ settings, tail, change }: FieldsProps): ReactNode {
  const form = formOf({ ...settings, tail }, change);
  return (
    <FieldGrid>
      {form.typed("p", "Tail probability", tailProbability, percent(settings.p))}
      {form.choice("tail", "Tail", choicesOf(TAILS))}
      {form.typed("level", "Confidence level", confidenceLevel, percent(settings.level))}
      {form.choice("interval", "Interval", choicesOf(intervalKinds))}
      {form.typed("samples", "Bootstrap samples", wholeNumber(10, limits.samples))}
      {form.typed("seed", "Seed", numberWhere("a whole number", Number.isSafeInteger))}
    </FieldGrid>
  );
}
