import { capitalDefaults, MULTIPLIER_P, type Regime, YEAR_OF_DAYS } from "../../core/capital/rules";
import { attempt, Refusal } from "../../core/errors";
import type { Finding } from "../../core/findings";
import type { Interval } from "../../core/intervals/interval";
import type { MethodName } from "../../core/methods";
import { geometrically } from "../../core/numerics/spacing";
import { type Progress, stepOf } from "../../core/progress";
import type { TailName } from "../../core/tail-methods";
import { seriesFromNumbers } from "../../table/series/series";
import { rollingRisk } from "../backtest";
import { checked } from "../findings/series";
import { fitFindings } from "../findings/tail";
import { defaults } from "../settings";
import { potModel } from "../tail";
import {
  annualLevels,
  type AnnualLevelsRequest,
  annualLoss,
  type AnnualLoss,
  type AnnualLossRequest,
} from "./annual";
import { coverageOf } from "./calendar";
import { type StressedPeriod, stressedPeriod, type StressRequest } from "./stress";
import { type YearTest, yearTest } from "./traffic-light";

/* All the capital figures of one series: a desk's for returns, and an insurer's for loss sizes. */

export interface MarketRequest extends Omit<StressRequest, "method"> {
  kind: "market";
  regime: Regime;
  tailModel: TailName;
}

/** The supervisor's method, and its challenger. That is the user's tail model, or EVT if that is the supervisor's too. */
function comparedIn({ tailModel }: MarketRequest): MethodName[] {
  return [capitalDefaults.method, tailModel === capitalDefaults.method ? defaults.method : tailModel];
}

export interface MarketCapital {
  kind: "market";
  methods: MethodName[];
  /** For each of `methods`. */
  stresses: [StressedPeriod, StressedPeriod | Refusal];
  lights: (YearTest | Refusal)[];
}

/** The last year's test of a VaR that the method forecasts each day from the year before. */
function lightOf({ series: all, tail, regime }: MarketRequest, method: MethodName): YearTest {
  const days = 2 * YEAR_OF_DAYS;
  if (all.values.length < days) {
    throw new Refusal(
      `The traffic light needs ${days} days, a year to fit and a year to test, and there are ${all.values.length}. For a VaR of your own, use EVT.TRAFFICLIGHT.`,
    );
  }
  const recent = seriesFromNumbers(all.values.subarray(-days), all.name, false);
  const request = {
    series: { ...recent, dates: all.dates?.subarray(-days), kind: all.kind, isChecked: true },
    tail,
    p: MULTIPLIER_P,
  };
  const { values } = rollingRisk({
    ...request,
    rule: defaults.rule,
    method,
    window: YEAR_OF_DAYS,
  }).valueAtRisk;
  return yearTest({ ...request, regime, valueAtRisk: values.subarray(0, -1) });
}

function marketCapital(request: MarketRequest, progress?: Progress): MarketCapital {
  const methods = comparedIn(request);
  const stressBy = (place: number): StressedPeriod =>
    stressedPeriod({ ...request, method: methods[place] }, stepOf(progress, place, methods.length));
  return {
    kind: "market",
    methods,
    stresses: [stressBy(0), attempt(() => stressBy(1))],
    lights: methods.map((method) => attempt(() => lightOf(request, method))),
  };
}

export interface ClaimsRequest extends Omit<AnnualLevelsRequest, "years">, Omit<AnnualLossRequest, "p"> {
  kind: "claims";
  /** The return period of the level and of the year's total. */
  years: number;
}

export interface ClaimsCapital {
  kind: "claims";
  level: Interval | Refusal;
  /** The level at each of some periods, and the exceedances at their own, shortest first. */
  curve: { years: number[]; intervals: (Interval | Refusal)[] };
  observed: { years: Float64Array; losses: Float64Array };
  covered: number;
  total: AnnualLoss | Refusal;
  findings: Finding[];
}

const CURVE_POINTS = 16;

function claimsCapital(request: ClaimsRequest, progress?: Progress): ClaimsCapital {
  const covered = coverageOf(request.series, request.span).years;
  const model = potModel(request);
  const losses = model.tail.excesses.map((excess) => model.tail.threshold + excess).sort();
  const [shortest, longest] = [(2.01 * covered) / losses.length, Math.max(2 * covered, 1.5 * request.years)];
  const years = geometrically(shortest, longest, CURVE_POINTS);
  const { intervals, findings } = annualLevels(
    { ...request, years: [request.years, ...years], showsFindings: true },
    progress,
  );
  return {
    kind: "claims",
    level: intervals[0],
    curve: { years, intervals: intervals.slice(1) },
    observed: { years: losses.map((_, i) => covered / (losses.length - i)), losses },
    covered,
    total: attempt(() => annualLoss({ ...request, p: 1 / request.years })),
    findings: [...request.series.findings, ...fitFindings(model), ...findings],
  };
}

export function capitalOverview(
  given: MarketRequest | ClaimsRequest,
  progress?: Progress,
): MarketCapital | ClaimsCapital {
  const request = checked(given);
  return request.kind === "market" ? marketCapital(request, progress) : claimsCapital(request, progress);
}
capitalOverview.work = (request: MarketRequest | ClaimsRequest): number =>
  request.kind === "market"
    ? stressedPeriod.work({ ...request, method: comparedIn(request)[1] })
    : annualLoss.work({ ...request, p: 1 / request.years });
