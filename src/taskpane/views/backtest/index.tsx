import type { ReactNode } from "react";
import { type RankedRecords, type TrackRecord, trackRecords } from "../../../analysis/backtest";
import { thresholdRule, wholeNumber } from "../../../analysis/settings";
import { grouped, orThrow } from "../../../core/errors";
import { methods } from "../../../core/methods";
import type { Setup } from "../../state/setup";
import { choicesOf, FieldGrid, formOf } from "../../ui/fields";
import { type ControlsProps, definePanel, defineView } from "../view";
import { contestants, rankingCard } from "./benchmarks";
import { automaticWindow, type BacktestOptions, fields, methodOf, rollingRequest } from "./options";
import { recordCards, recordHeadline } from "./track-record";

function readThreshold(text: string, name: string): string {
  thresholdRule(text, name);
  return text.trim() || "auto";
}

function Controls({ setup, options, change }: ControlsProps<BacktestOptions>): ReactNode {
  const form = formOf<BacktestOptions>({ ...options, method: methodOf(setup, options) }, change);
  return (
    <FieldGrid>
      {form.choice("method", "Method", choicesOf(methods))}
      {form.clearable("window", "Window", wholeNumber(2), grouped(automaticWindow(setup)))}
      {form.typed("threshold", "Its threshold", readThreshold)}
    </FieldGrid>
  );
}

/** The blend is nearly all of the ranking's work. Where it is the chosen method, one job serves both panels. */
function isShared(setup: Setup, options: BacktestOptions): boolean {
  return methodOf(setup, options) === "blend";
}

function chosenRecord({ records }: RankedRecords, setup: Setup, options: BacktestOptions): TrackRecord {
  const [{ record }] = records.filter(({ method }) => method === methodOf(setup, options));
  return orThrow(record);
}

const chosen = definePanel({
  title: "Rolling forecasts",
  analysis: trackRecords,
  request(setup, options: BacktestOptions) {
    const { method, ...request } = rollingRequest(setup, options);
    return { ...request, names: isShared(setup, options) ? contestants(setup, method) : [method] };
  },
  cards: (result, setup, options) => [
    ...recordCards(chosenRecord(result, setup, options), setup, options),
    ...(isShared(setup, options) ? [rankingCard(result, setup, options)] : []),
  ],
  headline: (result, setup, options) => recordHeadline(chosenRecord(result, setup, options), setup, options),
});

const others = definePanel({
  title: "Backtesting other methods",
  analysis: trackRecords,
  request(setup, options: BacktestOptions) {
    const { method, ...request } = rollingRequest(setup, options);
    return { ...request, names: isShared(setup, options) ? [] : contestants(setup, method) };
  },
  cards: (result, setup, options) => (isShared(setup, options) ? [] : [rankingCard(result, setup, options)]),
});

export const backtestView = defineView({
  id: "backtest",
  title: "Backtest",
  fields,
  Controls,
  panels: [chosen, others],
  isReported: false,
});
