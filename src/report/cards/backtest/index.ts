import {
  automaticWindow,
  type RankedRecords,
  type RecordsRequest,
  type TrackRecord,
  trackRecords,
} from "../../../analysis/backtest";
import { thresholdRule } from "../../../analysis/settings";
import { grouped, orThrow } from "../../../core/errors";
import { lossRequest, type Setup } from "../../setup/setup";
import { definePanel, defineView } from "../view";
import { comparedMethods, rankingCards } from "./benchmarks";
import { type BacktestOptions, fields, methodControls, methodOf, windowOf } from "./options";
import { forecastsCard, lightCard, recordHeadline, testsCard } from "./track-record";

/**
 * The requests of the two panels. The first tests the chosen method, and the second ranks it among others. The blend
 * is nearly all of the ranking's work, so where it is the chosen method, the first panel does both.
 */
function requests(setup: Setup, options: BacktestOptions): RecordsRequest[] {
  const method = methodOf(setup, options);
  const compared = comparedMethods(setup, method);
  const rule = thresholdRule(options.threshold, "Threshold");
  const shared = { ...lossRequest(setup), p: setup.p, window: windowOf(setup, options), rule };
  return (method === "blend" ? [compared, []] : [[method], compared]).map((names) => ({ ...shared, names }));
}

function chosenRecord({ records }: RankedRecords, setup: Setup, options: BacktestOptions): TrackRecord {
  const [{ record }] = records.filter(({ method }) => method === methodOf(setup, options));
  return orThrow(record);
}

const chosen = definePanel({
  title: "Rolling forecasts",
  analysis: trackRecords,
  request: (setup, options: BacktestOptions) => requests(setup, options)[0],
  cards(result, setup, options) {
    const record = chosenRecord(result, setup, options);
    return [
      forecastsCard(record, setup, options),
      lightCard(record, setup),
      testsCard(record, methodOf(setup, options), options),
      ...rankingCards(result, setup, options),
    ];
  },
  headline: (result, setup, options) => recordHeadline(chosenRecord(result, setup, options), setup, options),
});

const others = definePanel({
  title: "Backtesting other methods",
  analysis: trackRecords,
  request: (setup, options: BacktestOptions) => requests(setup, options)[1],
  cards: rankingCards,
});

export const backtestView = defineView({
  id: "backtest",
  title: "Backtest",
  fields,
  controls: (setup, options) => [
    ...methodControls(setup, options),
    { name: "window", placeholder: grouped(automaticWindow(setup.losses.length)) },
    { name: "threshold" },
  ],
  panels: [chosen, others],
  isReported: false,
});
