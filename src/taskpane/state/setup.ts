import type { RiskRequest } from "../../analysis/estimate";
import { checked } from "../../analysis/findings/series";
import { type IntervalsRequest, type LevelRequest, riskFigures } from "../../analysis/intervals";
import { areLossSizes, OVERVIEW_DEFAULTS, type OverviewRequest } from "../../analysis/overview";
import { thresholdRule } from "../../analysis/settings";
import type { LossRequest, TailRequest } from "../../analysis/tail";
import { orThrow, Refusal } from "../../core/errors";
import { type TailSide, toLosses } from "../../core/loss-model";
import { thresholdGrid } from "../../core/threshold/grid";
import type { ThresholdRule } from "../../core/threshold/rules";
import { type Series, seriesFromNumbers } from "../../table/series";
import type { Dataset } from "./data/dataset";
import type { ModelSettings } from "./settings/format";

/** One tail of the data: the part of a setup that no other setting changes. */
interface Sample {
  data: Dataset;
  tail: TailSide;
  /** `data.series` without its rows and dates, which every job would copy to its worker and few need. */
  series: Series;
  /** Loss sizes, oldest first, to plot. `data.series.dates` pairs up with them. */
  losses: Float64Array;
  hasLoss: boolean;
  /** Loss sizes have none. */
  hasNextPeriod: boolean;
  /** The rising thresholds that the slider steps through and the Threshold view plots. */
  thresholdGrid: number[];
}

/** The data and the settings that every view shares, from which each makes its requests. */
export interface Setup extends Sample, Omit<ModelSettings, "tail" | "threshold"> {
  /** The threshold as the user gave it, and as a rule. */
  thresholdText: string;
  rule: ThresholdRule;
  /** The loss size that the rule gives, or why it gives none. */
  found: number | Refusal;
  /** `found`, with NaN for none. */
  threshold: number;
}

export function tailOf(data: Dataset, chosen: TailSide | null): TailSide {
  return chosen ?? (data.kind === "losses" ? "right" : "left");
}

export function sampleOf(data: Dataset, chosen: TailSide | null): Sample {
  const { values, name, findings, isChecked } = checked(data.series);
  const [series, tail] = [
    { ...seriesFromNumbers(values, name, false), findings, isChecked },
    tailOf(data, chosen),
  ];
  const losses = toLosses(values, tail);
  const hasLoss = tail === "right" || losses.some((loss) => loss > 0);
  const hasNextPeriod = !areLossSizes({ series, tail });
  return { data, tail, series, losses, hasLoss, hasNextPeriod, thresholdGrid: thresholdGrid(losses) };
}

export function thresholdRequest(sample: Sample | undefined, text: string): TailRequest {
  if (sample?.hasLoss) return { ...lossRequest(sample), rule: thresholdRule(text, "Threshold") };
  throw new Refusal(
    "The left tail holds no loss: no value is negative. If these are prices or loss sizes, say so under Data.",
  );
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
  return { ...longRunRequest(setup), figures: riskFigures(setup.p) };
}
