import {
  BASE_HORIZON,
  capitalDefaults,
  MULTIPLIER_P,
  type Regime,
  YEAR_OF_DAYS,
} from "../../core/capital/rules";
import { attempt, Refusal } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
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
import { type BurningCost, burningCost } from "./burning-cost";
import { coverageOf } from "./calendar";
import { type StressedPeriod, stressedPeriod, type StressRequest } from "./stress";
import { type YearTest, yearTest } from "./traffic-light";

/* All the capital figures of one series: a desk's for returns, and an insurer's for loss sizes. */

export interface MarketRequest extends Omit<StressRequest, "method" | "days"> {
  kind: "market";
  /** Undefined where the user has not chosen the holding period. It is then one day. */
  days?: number;
  regime: Regime;
  tailModel: TailName;
}

function stressRequest(request: MarketRequest, method: MethodName): StressRequest {
  return { ...request, days: request.days ?? 1, method };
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
  /** The holding period of the stressed figures. */
  days: number;
  /** Those that bear on every method. */
  findings: Finding[];
}

/** EVT.TRAFFICLIGHT has a row for the zone. Here the multiplier leads, so a zone other than green is a finding. */
function withZoneFinding(test: YearTest): YearTest {
  const { zone, breaches, observations } = test;
  const message = `The traffic light is ${zone}: the one-day VaR was breached on ${breaches} of the last ${observations} days, against ${observations * MULTIPLIER_P} expected. That raises the multiplier.`;
  return {
    ...test,
    findings: [...findingsFrom({ backtest: zone !== "green" && message }), ...test.findings],
  };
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
  return withZoneFinding(yearTest({ ...request, regime, valueAtRisk: values.subarray(0, -1) }));
}

function marketCapital(request: MarketRequest, progress?: Progress): MarketCapital {
  const methods = comparedIn(request);
  const stressBy = (place: number): StressedPeriod =>
    stressedPeriod(stressRequest(request, methods[place]), stepOf(progress, place, methods.length));
  return {
    kind: "market",
    methods,
    stresses: [stressBy(0), attempt(() => stressBy(1))],
    lights: methods.map((method) => attempt(() => lightOf(request, method))),
    days: stressRequest(request, methods[0]).days,
    findings: findingsFrom({
      horizon:
        request.regime === "frtb" &&
        request.days === undefined &&
        `The FRTB's base horizon is ${BASE_HORIZON} days, and the stressed ES here is for 1 day. Set Days held to ${BASE_HORIZON} for the FRTB's figure.`,
    }),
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
  burning: BurningCost | Refusal;
  /** The losses above the retention that the fit expects, in the years of the burning cost or else of the data. */
  expectedClaims: { count: number | Refusal; years: number };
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
  const total = attempt(() => annualLoss({ ...request, p: 1 / request.years }));
  const burning = attempt(() => burningCost(request));
  const counted = burning instanceof Refusal ? covered : burning.years;
  return {
    kind: "claims",
    level: intervals[0],
    curve: { years, intervals: intervals.slice(1) },
    observed: { years: losses.map((_, i) => covered / (losses.length - i)), losses },
    covered,
    total,
    burning,
    expectedClaims: {
      count: total instanceof Refusal ? total : total.layerFrequency * counted,
      years: counted,
    },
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
    ? stressedPeriod.work(stressRequest(request, comparedIn(request)[1]))
    : annualLoss.work({ ...request, p: 1 / request.years });
