import { type IntervalsRequest, riskFigures } from "../../analysis/intervals";
import { areLossSizes, OVERVIEW_DEFAULTS, type OverviewRequest } from "../../analysis/overview";
import type { LevelRequest, LossRequest, RiskRequest, TailRequest } from "../../analysis/request";
import { thresholdRule } from "../../analysis/settings";
import { orThrow, Refusal } from "../../core/errors";
import { type TailSide, toLosses } from "../../core/loss-model";
import { thresholdGrid } from "../../core/threshold/grid";
import type { ThresholdRule } from "../../core/threshold/rules";
import { type Series, seriesFromNumbers } from "../../table/series/series";
import { sideOf, type TailChoice } from "../../table/series/tail-choice";
import type { Dataset } from "./dataset";
import type { ModelSettings } from "./settings";

/** One tail of the data: the part of a setup that no other setting changes. */
interface Sample {
  data: Dataset;
  tail: TailChoice;
  side: TailSide;
  /** `data.series` without its rows and dates, which every job would copy to its worker and few need. */
  series: Series;
  /** Loss sizes, oldest first, to plot. `data.series.dates` pairs up with them. */
  losses: Float64Array;
  /** Loss sizes have none. */
  hasNextPeriod: boolean;
  /** The rising thresholds that the slider steps through and the Threshold view plots. */
  thresholdGrid: number[];
}

/** The data and the settings that every view shares, from which each makes its requests. */
export interface Setup extends Sample, Omit<ModelSettings, "threshold"> {
  /** The threshold as the user gave it, and as a rule. */
  thresholdText: string;
  rule: ThresholdRule;
  /** The loss size that the rule gives, or why it gives none. */
  found: number | Refusal;
  /** `found`, with NaN for none. */
  threshold: number;
}

export function sampleOf(data: Dataset): Sample {
  const { values, name, findings, kind, dateFault } = data.series;
  const series = { ...seriesFromNumbers(values, name, false), findings, kind, dateFault, isChecked: true };
  const [tail, side] = [data.reading.tail, sideOf(data.reading.tail)];
  const losses = toLosses(values, side);
  return {
    data,
    tail,
    side,
    series,
    losses,
    hasNextPeriod: !areLossSizes({ series }),
    thresholdGrid: thresholdGrid(losses),
  };
}

export function thresholdRequest(sample: Sample | undefined, text: string): TailRequest {
  if (!sample) throw new Refusal("There is no series yet.");
  return { ...lossRequest(sample), rule: thresholdRule(text, "Threshold") };
}

export function setupOf(sample: Sample, settings: ModelSettings, found: number | Refusal): Setup {
  const rule = thresholdRule(settings.threshold, "Threshold");
  const threshold = found instanceof Refusal ? NaN : found;
  return { ...settings, ...sample, thresholdText: settings.threshold, rule, found, threshold };
}

export function lossRequest({ series, tail }: Sample): LossRequest {
  return { series, tail };
}

/** Throws the reason when there is no threshold. */
export function tailRequest(setup: Setup): TailRequest {
  return { ...lossRequest(setup), rule: setup.rule, found: orThrow(setup.found) };
}

export function riskRequest(setup: Setup): RiskRequest {
  return { ...tailRequest(setup), p: setup.p };
}

export function longRunRequest(setup: Setup): RiskRequest & LevelRequest & Pick<Setup, "interval"> {
  const { level, samples, seed, interval } = setup;
  return { ...riskRequest(setup), level, samples, seed, interval };
}

export function nextRequest(setup: Setup): OverviewRequest {
  const { level, samples, seed } = setup;
  return { ...riskRequest(setup), level, samples, seed, method: OVERVIEW_DEFAULTS.method };
}

export function intervalsRequest(setup: Setup): RiskRequest & IntervalsRequest {
  return { ...longRunRequest(setup), figures: riskFigures(setup.p), showsFindings: true };
}
