import { amount } from "../../core/amounts";
import { type ForecastColumn, joinRolling, rollingPart } from "../../core/backtest/rolling";
import { YEAR_OF_DAYS } from "../../core/capital/rules";
import { overlappingSums, reusingFits, worstWindow } from "../../core/capital/stress";
import { attempt, brief, grouped, listed, NoFigure, Refusal } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import type { LossModel } from "../../core/loss-model";
import { type MethodName, methods, partsOf, withTail } from "../../core/methods";
import { gpdEstimators } from "../../core/pot/estimators";
import type { TailName } from "../../core/tail-methods";
import { maximum } from "../../core/numerics/summaries";
import type { Progress } from "../../core/progress";
import { WHOLE } from "../../core/work";
import { yearOf } from "../../table/cells/date-text";
import { isLikelySerial } from "../../table/series/dates";
import { riskAt, type RiskFigures } from "../estimate";
import { placeIn } from "../findings/places";
import { shapeNearOneFindings } from "../findings/predictive";
import { checked, requireTimeOrder } from "../findings/series";
import { lossesOf } from "../losses";
import type { LossRequest } from "../request";
import { defaults } from "../settings";
import { guardedFit } from "../tail";
import { fitWork } from "../work";
import { requireDaily } from "./calendar";

export interface StressRequest extends LossRequest {
  p: number;
  window: number;
  days: number;
  method: MethodName;
}

export interface StressedPeriod {
  /** Places among the series' values. A sum over several days stands at its last day. */
  first: number;
  last: number;
  valueAtRisk: number;
  shortfall: number;
  /** The latest window's. */
  current: RiskFigures;
  ratio: number | Refusal;
  ties: number;
  /** The ES of every window, oldest first; NaN where it has none. The last ends at the last value. */
  shortfalls: Float64Array;
  findings: Finding[];
}

/** A fit does a fixed amount too, so a short window counts as this much longer. */
const SHORT_FIT_OVERHEAD = 1000;
const CRISIS_YEAR = 2007;

function sumsOf({ series, tail, window, days }: StressRequest): Float64Array {
  const losses = lossesOf({ series, tail });
  if (losses.length < window + days - 1) {
    const sums = days > 1 ? ` sums over ${grouped(days)} days` : "";
    throw new Refusal(
      `A window of ${grouped(window)}${sums} needs ${grouped(window + days - 1)} values, and ${series.name} has ${grouped(losses.length)}. Give more data, or a shorter window.`,
    );
  }
  requireTimeOrder(series, true);
  if (window === YEAR_OF_DAYS) {
    requireDaily(series.dates, "Give daily data, or a window that makes a year, such as 52 for weeks.");
  }
  return overlappingSums(losses, days);
}

/** The methods whose ES does not swing with one window's fitted shape. */
function steadierMethods(method: MethodName): string {
  const { tail } = partsOf(method);
  const others: TailName[] = tail in gpdEstimators ? ["historical", "predictive"] : ["historical"];
  // A pair whose tail is historical already is sent to that tail without its filter.
  return `the method ${listed(others.map((other) => (other === tail ? other : withTail(method, other))))}`;
}

/** A window is likeliest to fail where its losses are wildest, which is where the search should have ended. */
function failureFindings(
  { series, window, days, method }: StressRequest,
  { values, failures }: ForecastColumn,
): Finding[] {
  if (failures.size === 0) return [];
  const [[period, reason]] = failures;
  const message = `${grouped(failures.size)} of ${grouped(values.length - window)} windows have no ES and were passed over, though they may be worse: compare with ${steadierMethods(method)}. The first ends ${placeIn(series, period + days - 2)}. ${reason.message}`;
  return [{ topic: "windows", message }];
}

function searchFindings(
  { series, p, window, days, method }: StressRequest,
  found: StressedPeriod,
  worst: number,
): Finding[] {
  const [start] = series.dates ?? [];
  const firstYear = isLikelySerial(start) ? yearOf(start) : 0;
  return findingsFrom({
    extrapolation:
      window * p < 1 &&
      `A window of ${grouped(window)} values holds under one loss as rare as p, ${brief(p)}. Give a longer window or a larger p.`,
    inflated:
      window * p >= 1 &&
      !methods[method].isConditional &&
      found.shortfall > 1.5 * Math.abs(worst) &&
      `The stressed ES is far above the largest loss of its window, ${amount(worst)}: the search favours windows whose fit has a heavy tail by chance${days > 1 ? ", and overlapping sums repeat each crash" : ""}. Go by ${steadierMethods(method)}.`,
    history:
      firstYear > CRISIS_YEAR
        ? `The history starts in ${firstYear}. The FRTB (MAR33) asks for a stressed period from a history that includes ${CRISIS_YEAR}, so this one may be too mild. Give data back to the start of ${CRISIS_YEAR}.`
        : found.shortfalls.length < window &&
          "The data cover under two windows, so they may hold no period of stress. Give a longer history.",
    overlap:
      days > 1 &&
      methods[method].isConditional &&
      `The method "${method}" takes overlapping sums for separate periods, which they are not. Use it with days 1.`,
  });
}

/** False where the search has found a fit with a heavy tail by chance, and not a period of stress. */
export function isCredible({ findings }: StressedPeriod): boolean {
  return !findings.some(({ topic }) => topic === "inflated");
}

/** The window with the largest ES, beside the latest. Among equal ones it is the latest. */
export function stressedPeriod(given: StressRequest, progress?: Progress): StressedPeriod {
  const request = checked(given);
  const { series, p, window, days } = request;
  const sums = sumsOf(request);
  const fit = (losses: Float64Array): LossModel => guardedFit(request, losses, defaults.rule);
  const rolled = joinRolling(
    [rollingPart(sums, p, window, reusingFits(fit, p), WHOLE, progress)],
    window,
  ).shortfall;
  const shortfalls = rolled.values.subarray(window);
  const { start, ties } = worstWindow(shortfalls);
  if (start < 0) {
    const reason = rolled.failures.get(window)?.message ?? "Check the data for stray values.";
    throw new Refusal(`No window of ${grouped(window)} values has an ES. ${reason}`);
  }
  const losses = sums.subarray(start, start + window);
  const model = fit(losses);
  const latest = attempt(() => fit(sums.subarray(-window)));
  const current = riskAt(latest, p);
  const shortfall = model.shortfall(p);
  const noRatio = new NoFigure("There is no ratio: the latest window has no ES above 0.");
  const found: StressedPeriod = {
    first: start + days - 1,
    last: start + window + days - 2,
    valueAtRisk: model.quantile(p),
    shortfall,
    current,
    ratio:
      typeof current.shortfall === "number" && current.shortfall > 0
        ? shortfall / current.shortfall
        : noRatio,
    ties,
    shortfalls,
    findings: [...series.findings, ...failureFindings(request, rolled)],
  };
  found.findings.push(
    ...model.findings(),
    ...shapeNearOneFindings({ stressed: model, current: latest }, request.method),
    ...searchFindings(request, found, maximum(losses)),
  );
  return found;
}
stressedPeriod.work = ({ series, window, days, method }: StressRequest): number => {
  const { length } = series.values;
  const fit = fitWork({ series, rule: defaults.rule }, method, window + SHORT_FIT_OVERHEAD);
  // Historical windows are fitted only when a large loss comes or goes.
  return length * days + (method === "historical" ? 0.02 : 1) * Math.max(0, length - window + 1) * fit;
};
