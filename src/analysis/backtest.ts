import { type Backtest, backtest } from "../core/backtest/backtest";
import { exceedsOverBatches, isOverdispersed } from "../core/backtest/batch-test";
import { trafficLight, type Zone } from "../core/backtest/coverage";
import type { ModelForecasts } from "../core/backtest/pairing";
import { joinRolling, type RollingForecasts, type RollingPart, rollingPart } from "../core/backtest/rolling";
import { SIMULATIONS } from "../core/backtest/shortfall-tests";
import { YEAR_OF_DAYS } from "../core/capital/rules";
import { attempt, grouped, orThrow, Refusal } from "../core/errors";
import { type Finding, findingsFrom } from "../core/findings";
import { type MethodName, methods } from "../core/methods";
import { countAbove, mean } from "../core/numerics/summaries";
import { rowsWhere } from "../core/numerics/variables";
import { capOf } from "../core/pot/cap";
import { type Progress, stepOf } from "../core/progress";
import { type Share, WHOLE } from "../core/work";
import { recordFindings } from "./findings/record";
import { checked } from "./findings/series";
import { type ForecastPair, pairFor } from "./given-forecasts";
import { lossesOf } from "./losses";
import type { LossRequest, RiskRequest } from "./request";
import { forecastRanking, type Ranking } from "./scores";
import { fitInput, guardedFit } from "./tail";
import { FIGURE_WORK, fitWork, workOfEach } from "./work";

export interface RollingRequest extends Omit<RiskRequest, "found"> {
  method: MethodName;
  window: number;
  /** Only the latest values get a forecast, up to this many. */
  latest?: number;
}

/** The longest usual window that leaves a third of `count` values to forecast. */
export function automaticWindow(count: number): number {
  return [1000, 500, 250].find((window) => 1.5 * window <= count) ?? Math.ceil(count / 2);
}

/** The number of values before the first window. */
function skippedBy({ series, window, latest = Infinity }: Omit<RollingRequest, "method">): number {
  return Math.max(0, series.values.length - window - latest);
}

function failureFindings({ valueAtRisk, shortfall }: RollingForecasts, periods: number): Finding[] {
  const unfitted = valueAtRisk.failures;
  const failures = {
    VaR: [...unfitted],
    ES: [...shortfall.failures].filter(([period]) => !unfitted.has(period)),
  };
  return Object.entries(failures).flatMap(([name, all]) => {
    const failed = all.filter(([period]) => period < periods);
    if (failed.length === 0) return [];
    const [period, reason] = failed[0];
    const message = `${name} is missing for ${grouped(failed.length)} of the windows, first for value ${grouped(period + 1)}. ${reason.message}`;
    return findingsFrom({ forecasts: message });
  });
}

function windowsPart(request: RollingRequest, share: Share, progress?: Progress): RollingPart {
  const { p, method, window } = request;
  const { losses, rule } = fitInput(request, method, true);
  const used = losses.subarray(skippedBy(request));
  return rollingPart(used, p, window, (recent) => guardedFit(request, recent, rule), share, progress);
}

/** VaR and ES for each value, oldest first, from the window before it; and last those of the period to come. */
export function rollingRisk(
  request: RollingRequest,
  progress?: Progress,
  parts?: RollingPart[],
): RollingForecasts & { findings: Finding[] } {
  const forecasts = joinRolling(
    parts ?? [windowsPart(request, WHOLE, progress)],
    request.window,
    skippedBy(request),
  );
  return { ...forecasts, findings: failureFindings(forecasts, request.series.values.length) };
}
rollingRisk.part = windowsPart;
rollingRisk.work = (request: RollingRequest): number =>
  Math.max(0, request.series.values.length - skippedBy(request) - request.window + 1) *
  (fitWork(request, request.method, request.window) + 10 * FIGURE_WORK);

export interface BacktestRequest extends LossRequest, ForecastPair {
  p: number;
}

/** Tests forecasts against what happened. */
export function forecastTests(request: BacktestRequest, progress?: Progress): Backtest {
  const { series, tail, p } = checked(request);
  const record = { losses: lossesOf({ series, tail }), ...pairFor(series, request, ["var", "es"]) };
  const tests = backtest(record, p, progress);
  return {
    ...tests,
    findings: [...tests.findings, ...series.findings, ...recordFindings(series, record.valueAtRisk)],
  };
}
forecastTests.work = ({ series, p, shortfall }: BacktestRequest): number =>
  series.values.length * (100 + (shortfall === undefined ? 0 : 10 * SIMULATIONS * p));

/** How one method's forecasts fared. */
export interface TrackRecord {
  /** For each value, oldest first; NaN where there is no forecast. */
  valueAtRisk: Float64Array;
  shortfall?: Float64Array;
  tests: Backtest;
  /** The supervisors' view of the last 250 forecasts, if the record is longer. */
  lastYear?: { breaches: number; zone: Zone };
  /** The breaches come in clusters, and once that is allowed for, they are neither too many nor too large. */
  holdsOnAverage: boolean;
  /** Those of the forecasts and of the tests. */
  findings: Finding[];
}

/** The method "censored" forecasts the losses as if there were no cap, and capped losses cannot test it beyond the cap. */
function untestedFindings(request: RollingRequest, valueAtRisk: Float64Array): Finding[] {
  if (request.method !== "censored") return [];
  const cap = capOf({ losses: lossesOf(request), excesses: new Float64Array(0) });
  const count = cap ? countAbove(valueAtRisk, cap.level) : 0;
  return findingsFrom({
    capped:
      count > 0 &&
      `${grouped(count)} of the forecasts lie beyond the cap, where no loss can breach them, so these tests say little. Test at a larger tail probability.`,
  });
}

/** The forecasts make this share of the progress, and their tests the rest. */
const ROLLING_SHARE = 0.9;

/** Clustering is not taken to explain more than this many breaches for each one expected. */
const MOST_EXPLAINED = 2;

/** The size of a breach is its loss over its ES, as in Acerbi and Székely's test. */
function holdsOnAverage(breached: Float64Array, sizes: Float64Array, p: number): boolean {
  return (
    isOverdispersed(breached) &&
    [breached, sizes].every((each) => mean(each) <= MOST_EXPLAINED * p && !exceedsOverBatches(each, p))
  );
}

/** Tests forecasts that pair up with the request's values. `findings` are those of making them. */
function testedRecord(
  request: LossRequest & { p: number },
  forecasts: ModelForecasts,
  findings: Finding[],
  progress?: Progress,
): TrackRecord {
  const { p, series } = request;
  const { valueAtRisk, shortfall } = forecasts;
  const losses = lossesOf(request);
  const tests = backtest({ ...forecasts, losses }, p, progress);
  const rows = rowsWhere(losses.length, (row) => !Number.isNaN(valueAtRisk[row]));
  const breached = Float64Array.from(rows, (row) => Number(losses[row] > valueAtRisk[row]));
  const sizes = breached.map(
    (breach, i) => breach && (shortfall?.[rows[i]] ? losses[rows[i]] / shortfall[rows[i]] : 1),
  );
  const breaches = countAbove(breached.subarray(-YEAR_OF_DAYS), 0);
  return {
    valueAtRisk,
    shortfall,
    tests,
    lastYear:
      rows.length > YEAR_OF_DAYS ? { breaches, zone: trafficLight(YEAR_OF_DAYS, breaches, p) } : undefined,
    holdsOnAverage: holdsOnAverage(breached, sizes, p),
    findings: [...findings, ...tests.findings, ...recordFindings(series, valueAtRisk)],
  };
}

function recordOf(request: RollingRequest, progress?: Progress, parts?: RollingPart[]): TrackRecord {
  const rolled = rollingRisk(request, (done) => progress?.(ROLLING_SHARE * done), parts);
  const [valueAtRisk, shortfall] = [rolled.valueAtRisk, rolled.shortfall].map(({ values }) =>
    values.subarray(0, -1),
  );
  const findings = [...untestedFindings(request, valueAtRisk), ...rolled.findings];
  return testedRecord(request, { valueAtRisk, shortfall }, findings, (done) =>
    progress?.(ROLLING_SHARE + (1 - ROLLING_SHARE) * done),
  );
}

export interface RecordsRequest extends Omit<RollingRequest, "method"> {
  names: MethodName[];
  /** The user's own forecasts, one for each value. They are tested and ranked beside the methods. */
  own?: ModelForecasts & { findings?: Finding[] };
}

export interface RankedRecords {
  /** A method that fails keeps its place, with the reason. */
  records: { method: MethodName; record: TrackRecord | Refusal }[];
  own?: TrackRecord | Refusal;
  /** The ranking of those that have a record, if there are several. */
  ranking?: Ranking | Refusal;
}

/** Each method's rolling forecasts, their tests, and which did best. */
export function trackRecords(
  request: RecordsRequest,
  progress?: Progress,
  parts?: (RollingPart | Refusal)[][],
): RankedRecords {
  const records = request.names.map((method, place, { length }) => {
    const ownParts = (): RollingPart[] | undefined => parts?.map((part) => orThrow(part[place]));
    return {
      method,
      record: attempt(() => recordOf({ ...request, method }, stepOf(progress, place, length), ownParts())),
    };
  });
  const models = records.flatMap(({ method, record }) =>
    record instanceof Refusal ? [] : { ...record, name: methods[method].title },
  );
  const given = request.own;
  const own = given && attempt(() => testedRecord(request, given, given.findings ?? []));
  if (own && !(own instanceof Refusal)) models.push({ ...own, name: given.name ?? "" });
  // With none to rank, the reason is the first method's own.
  if (models.length === 0) orThrow(records[0]?.record);
  return {
    records,
    own,
    ranking: models.length > 1 ? attempt(() => forecastRanking(request, models)) : undefined,
  };
}
trackRecords.work = (request: RecordsRequest): number =>
  workOfEach(request.names, (method) => rollingRisk.work({ ...request, method }));
trackRecords.part = (request: RecordsRequest, share: Share, progress?: Progress): (RollingPart | Refusal)[] =>
  request.names.map((method, place, { length }) =>
    attempt(() => windowsPart({ ...request, method }, share, stepOf(progress, place, length))),
  );
