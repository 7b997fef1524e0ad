import { amount } from "../../core/amounts";
import { compoundRisk, type CompoundRisk } from "../../core/capital/compound";
import { layerSeverity } from "../../core/capital/layer";
import { brief, grouped, NoFigure, Refusal } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import { maximum } from "../../core/numerics/summaries";
import { type Cap, capOf, describePile } from "../../core/pot/cap";
import { estimateTail, fitTail, type PotModel } from "../../core/pot/model";
import type { Progress } from "../../core/progress";
import type { ThresholdRule } from "../../core/threshold/rules";
import type { Tail } from "../../core/threshold/tail";
import type { Series } from "../../table/series/series";
import { hasPositive } from "../../table/series/signs";
import { placeIn } from "../findings/places";
import { checked } from "../findings/series";
import { fitFindings } from "../findings/tail";
import { guardOf } from "../findings/ties";
import { type Intervals, tailIntervals } from "../intervals";
import type { TailRequest } from "../request";
import { defaults, numberWhere } from "../settings";
import { selectedTail } from "../tail";
import { fitWork } from "../work";
import { type Coverage, coverageOf, type Span, spanMessage } from "./calendar";
import { type Dispersion, yearlyDispersion } from "./counts";

export const yearCount = numberWhere("a number of years above 0", (years) => years > 0);
export const layerRetention = numberWhere("a loss size of 0 or more", (size) => size >= 0);
export const layerLimit = numberWhere("a payment above 0, or leave it out for no limit", (size) => size > 0);

export interface AnnualLevelsRequest extends TailRequest {
  years: number[];
  /** Undefined where the series has its dates. */
  span?: Span;
  level: number;
  /** Without this, dates that may not cover the years between them are refused. */
  showsFindings?: boolean;
}

/** The loss that is exceeded once in each of `years` on average: VaR at one over the observations of those years. */
export function annualLevels(request: AnnualLevelsRequest, progress?: Progress): Intervals {
  const { series, span, showsFindings } = request;
  const { years: covered, emptyStretch } = coverageOf(series, span);
  if (emptyStretch && !showsFindings) throw new Refusal(emptyStretch);
  const shortest = (2 * covered) / series.values.length;
  const probabilities = request.years.map((years) => shortest / 2 / years);
  const isInTail = (p: number): boolean => p > 0 && p <= 0.5;
  const figures = probabilities.filter(isInTail).map((p) => ({ name: "var" as const, p }));
  const asked = request.years[probabilities.findIndex(isInTail)];
  const beyondData = `Extrapolation: a ${brief(asked ?? 0)}-year loss lies beyond these ${brief(covered)} years of data. Quote the interval with it.`;
  const { intervals, findings } = tailIntervals(
    { ...defaults, ...request, figures, interval: "robust", beyondData },
    progress,
  );
  const tooShort = (years: number): Refusal =>
    new Refusal(
      `years is ${brief(years)}, and with ${grouped(series.values.length)} values in ${brief(covered)} years a level needs ${brief(shortest)} or more. Check that span is in years.`,
    );
  let next = 0;
  return {
    intervals: probabilities.map((p, i) => (isInTail(p) ? intervals[next++] : tooShort(request.years[i]))),
    findings: [...findingsFrom({ span: emptyStretch }), ...findings],
  };
}

export interface LayerRequest {
  /** Loss sizes. */
  series: Series;
  /** Undefined where the series has its dates. */
  span?: Span;
  retention: number;
  /** Infinite for none. */
  limit: number;
  /** The same terms for the year's total of what the layer pays. */
  yearlyRetention: number;
  yearlyLimit: number;
}

export interface AnnualLossRequest extends LayerRequest {
  rule: ThresholdRule;
  found?: number;
  p: number;
  dispersion: Dispersion;
}

export interface AnnualLoss extends Pick<CompoundRisk, "valueAtRisk" | "curve"> {
  mean: number | NoFigure;
  shortfall: number | NoFigure;
  /** Losses a year, whether or not they reach the layer. */
  frequency: number;
  /** Those of them that are above the retention. */
  layerFrequency: number;
  /** The one that was used. */
  dispersion: number;
  findings: Finding[];
}

export function requireLossSizes(series: Series): void {
  const place = series.values.findIndex((value) => value < 0);
  if (place < 0) return;
  const fix = hasPositive(series.values)
    ? "Leave out recoveries; for returns use EVT.ANNUAL.LEVEL or EVT.HORIZON"
    : "If claims are booked as negative numbers, change their sign";
  throw new Refusal(
    `A year's total needs loss sizes, such as claims, and the value ${placeIn(series, place)} is negative: ${amount(series.values[place])}. ${fix}.`,
  );
}

function layerFindings(
  { series, retention }: AnnualLossRequest,
  model: PotModel,
  coverage: Coverage,
): Finding[] {
  const largest = maximum(series.values);
  return findingsFrom({
    span: spanMessage(coverage),
    extrapolation:
      retention >= largest &&
      (model.survival(retention) > 0
        ? `No loss has reached the retention: the largest is ${amount(largest)}. The layer rests on the fitted tail alone.`
        : `The fit allows no loss above the retention, so the layer never pays. The largest loss is ${amount(largest)}: check the retention's unit.`),
  });
}

/** The most that is paid of one loss. One loss that exhausts the yearly terms pays as much as any larger one. */
export function usableLimit({ limit, yearlyRetention, yearlyLimit }: LayerRequest): number {
  return Math.min(limit, yearlyRetention + yearlyLimit);
}

/** Whether a layer that ends at `top` reaches beyond a cap. */
export function passesCap(top: number, cap: Cap): boolean {
  return top > cap.level * (1 + 1e-9);
}

/**
 * The tail for a layer that ends at `top`. Up to a cap, the censored fit is right whether the pile there is a limit or a
 * true size of loss. Beyond it those two differ, so such a layer is refused. The total reads the tail at many points,
 * so its guard is applied here, once.
 */
function layerModel(tail: Tail, top: number): PotModel {
  const cap = capOf(tail);
  if (cap && passesCap(top, cap)) {
    throw new Refusal(
      `${describePile(cap)}, the largest, which looks like a cap or a limit, and the layer reaches beyond it. Give a limit that ends the layer at the cap or below it. For the VaR and ES of one loss as if there were no cap, use EVT.VAR and EVT.ES with the method "censored".`,
    );
  }
  // The layer does not reach beyond the cap, so a doubt about the shape there is only a finding.
  if (cap && top > tail.threshold) return estimateTail(tail, "censored");
  const model = fitTail(tail);
  guardOf(model)(top);
  return model;
}

/** A yearly retention that is hardly ever reached may be in the wrong unit. */
function yearlyFindings({ p, yearlyRetention }: AnnualLossRequest, total: CompoundRisk): Finding[] {
  return findingsFrom({
    extrapolation:
      yearlyRetention > 0 &&
      total.valueAtRisk === 0 &&
      `VaR is 0, because the year's total passes the yearly retention of ${amount(yearlyRetention)} with a chance under ${brief(p)}. Check the retention's unit, or give a smaller p.`,
  });
}

/** A year's total of losses, each cut to a layer, and the total cut by the yearly terms. */
export function annualLoss(given: AnnualLossRequest): AnnualLoss {
  const request = checked({ ...given, tail: "right" as const }, false);
  const { series, p, retention, yearlyRetention, yearlyLimit } = request;
  const coverage = coverageOf(series, request.span);
  requireLossSizes(series);
  const limit = usableLimit(request);
  const model = layerModel(selectedTail(request), retention + limit);
  const { dispersion, findings } = yearlyDispersion(request.dispersion, series, coverage);
  const frequency = series.values.length / coverage.years;
  const severity = layerSeverity(model, retention, limit);
  const total = compoundRisk({ severity, frequency, dispersion }, p, {
    retention: yearlyRetention,
    limit: yearlyLimit,
  });
  const existing = (figure: number, name: string): number | NoFigure =>
    figure < Infinity
      ? figure
      : new NoFigure(
          `${name} does not exist: the shape is ${brief(model.gpd.shape)}, and from shape 1 a loss has an infinite mean. Use VaR, or give a limit.`,
        );
  return {
    ...total,
    mean: existing(total.mean, "The mean"),
    shortfall: existing(total.shortfall, "ES"),
    frequency,
    layerFrequency: frequency * severity.positive,
    dispersion,
    findings: [
      ...series.findings,
      ...fitFindings(model),
      ...findings,
      ...layerFindings(request, model, coverage),
      ...yearlyFindings(request, total),
    ],
  };
}
/** The transforms take this long, whatever the data. Each yearly term needs more of them. */
annualLoss.work = (request: AnnualLossRequest): number =>
  fitWork({ ...request, tail: "right" }) +
  15_000_000 * (1 + Number(request.yearlyRetention > 0) + 2 * Number(request.yearlyLimit < Infinity));
