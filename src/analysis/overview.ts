import { attempt, fieldOf, NoFigure, orThrow, Refusal } from "../core/errors";
import { distinctFindings, type Finding, findingsFrom, type Topic } from "../core/findings";
import type { Interval } from "../core/intervals/interval";
import { potIntervals } from "../core/intervals/intervals";
import { intervalKinds, type IntervalName } from "../core/intervals/kinds";
import { countAbove, maximum, minimum } from "../core/numerics/summaries";
import type { PotModel } from "../core/pot/model";
import { methods } from "../core/methods";
import type { Progress } from "../core/progress";
import type { TailName } from "../core/tail-methods";
import { FEWEST_EXCEEDANCES } from "../core/threshold/tail";
import { WORK_PER_SECOND } from "../core/work";
import { dataCheck } from "./check";
import { comparison, type MethodRisk } from "./comparison";
import { resampleFindings } from "./findings/resamples";
import { checked } from "./findings/series";
import { type IntervalsRequest, riskFigures, tailIntervals } from "./intervals";
import { MODEL_NAMES } from "./models";
import { type FittedFilter, nextRisk, type NextRiskRequest } from "./next-period";
import type { LevelRequest, LossRequest, RiskRequest } from "./request";
import { defaults } from "./settings";
import { guardedTail, selectedTail } from "./tail";
import { fitWork, workOf } from "./work";

/* The whole answer, in two halves, as the next period takes far longer. Bad data get reasons in place of figures. */

/** The rule is the long run's: a level is a loss size. */
export interface OverviewRequest extends NextRiskRequest {
  /** The next period's figures are left out if they would take longer than this many seconds. */
  patience?: number;
  /** A tail that the user chose for the long run too. Its figures stand beside those of the fitted GPD. */
  tailModel?: TailName;
}

export const OVERVIEW_DEFAULTS = {
  p: defaults.p,
  level: defaults.level,
  method: "blend",
  samples: defaults.samples,
  seed: defaults.seed,
} as const;

export interface RiskIntervals {
  valueAtRisk: Interval | Refusal;
  shortfall: Interval | Refusal;
  findings: Finding[];
}

export interface LongRunOverview extends RiskIntervals {
  threshold: number | Refusal;
  exceedances: number | Refusal;
  observations: number;
  /** Why the intervals are wide, where they allow for clusters that the data have. */
  note?: string;
  /** The test of fit rejects the GPD, but the losses are clustered, and VaR and ES agree with the data's own. */
  isMisfitHarmless?: boolean;
}

export interface NextOverview extends RiskIntervals {
  /** Empty where there are no figures. */
  filters: FittedFilter[];
}

export interface RiskOverview extends LongRunOverview {
  nextValueAtRisk: Interval | Refusal;
  nextShortfall: Interval | Refusal;
  /** The long run's figures by the chosen tail, unless that is the default. */
  chosen?: MethodRisk;
}

/** The labels of the overview's intervals, and the field that each shows. */
export const OVERVIEW_FIGURES = {
  var: "valueAtRisk",
  es: "shortfall",
  "next var": "nextValueAtRisk",
  "next es": "nextShortfall",
} as const;
export const INTERVAL_PARTS = ["estimate", "lower", "upper"] as const;

type LongRunRequest = RiskRequest & LevelRequest & { interval?: IntervalName };

function intervalsRequest(request: LongRunRequest): IntervalsRequest {
  return { ...request, interval: request.interval ?? "robust", figures: riskFigures(request.p) };
}

const FEWEST_BEYOND = 10;

/** Whether the data have a VaR and ES of their own, each nearer the estimate than half the way to its lower limit. */
function matchesData({ body, tail }: PotModel, intervals: (Interval | Refusal)[], p: number): boolean {
  if (p * tail.losses.length < FEWEST_BEYOND) return false;
  return [body.quantile(p), body.shortfall(p)].every((own, i) => {
    const interval = intervals[i];
    if (interval instanceof Refusal || interval.lower instanceof Refusal) return false;
    return 2 * Math.abs(own - interval.estimate) < interval.estimate - interval.lower;
  });
}

/** An interval whose upper limit is this many times its lower one does not even give the figure's order of magnitude. */
const WIDEST_SPAN = 10;

/** The verdict judges precision more finely. This keeps the worst cases from having the status "ok". */
function spanFindings(intervals: (Interval | Refusal)[]): Finding[] {
  const names = ["VaR", "ES"].filter((_, i) => {
    const [lower, upper] = [fieldOf(intervals[i], "lower"), fieldOf(intervals[i], "upper")];
    return (
      typeof lower === "number" && typeof upper === "number" && lower > 0 && upper >= WIDEST_SPAN * lower
    );
  });
  return findingsFrom({
    interval:
      names.length > 0 &&
      `The data say little about ${names.join(" and ")}: the upper limit is over ${WIDEST_SPAN} times the lower one. Quote the interval with the figure, or give more data.`,
  });
}

export function longRunOverview(given: LongRunRequest, progress?: Progress): LongRunOverview {
  const request = checked(given);
  const asked = intervalsRequest(request);
  const tail = attempt(() => selectedTail(request));
  const model = attempt(() => guardedTail(orThrow(tail), request.tail));
  const intervals = model instanceof Refusal ? [model, model] : potIntervals(model, asked, progress);
  const seen: Finding[] =
    tail instanceof Refusal
      ? distinctFindings([...request.series.findings, { topic: "threshold", message: tail.message }])
      : dataCheck({ ...request, found: tail.threshold });
  const note = intervals.map((each) => (each instanceof Refusal ? undefined : each.note)).find(Boolean);
  // The test of fit assumes independent losses. On clustered ones it counts only if the misfit reaches these figures.
  const isAllowedFor: Record<string, boolean | undefined> = {
    clusters: intervalKinds[asked.interval].allowsClusters,
    fit: note !== undefined && matchesData(orThrow(model), intervals, request.p),
  };
  return {
    valueAtRisk: intervals[0],
    shortfall: intervals[1],
    threshold: fieldOf(tail, "threshold"),
    exceedances: tail instanceof Refusal ? tail : tail.excesses.length,
    observations: request.series.values.length,
    note,
    isMisfitHarmless: isAllowedFor.fit && seen.some(({ topic }) => topic === "fit"),
    findings: [
      ...seen.filter(({ topic }) => !isAllowedFor[topic]),
      ...resampleFindings(intervals, asked.interval),
      ...spanFindings(intervals),
    ],
  };
}
longRunOverview.work = (request: LongRunRequest): number =>
  tailIntervals.work(intervalsRequest(request)) + workOf(dataCheck, request);

/** Values of one sign, and claims with a few refunds, are not returns and have no volatility to forecast. */
export function areLossSizes({ series: { values, kind } }: LossRequest): boolean {
  const [least, most] = [minimum(values), maximum(values)];
  return (
    least < most &&
    (least >= 0 || most <= 0 || (kind === "losses" && countAbove(values, 0) > 0.75 * values.length))
  );
}

/** A loss size means nothing among the residuals, so their tail takes as many values as it leaves in the data's. */
function residualRequest(request: OverviewRequest): NextRiskRequest {
  if (request.rule.kind !== "level") return { ...request, found: undefined };
  const count = selectedTail(request).excesses.length;
  return { ...request, rule: count < FEWEST_EXCEEDANCES ? defaults.rule : { kind: "count", count } };
}

const NO_VOLATILITY =
  "There is no next period's figure: these values are loss sizes, and a forecast of volatility needs returns or P&L. Use the long run's.";
const TOO_LONG =
  "The next period's figures take too long for a report on so many values. Give the latest rows alone, or use the library's risk().";

export function nextOverview(request: OverviewRequest, progress?: Progress): NextOverview {
  const { patience = Infinity } = request;
  const isTooLong = forecastWork(request) > patience * WORK_PER_SECOND;
  const reason = areLossSizes(request) ? NO_VOLATILITY : isTooLong && TOO_LONG;
  if (reason)
    return { valueAtRisk: new NoFigure(reason), shortfall: new NoFigure(reason), filters: [], findings: [] };
  const next = attempt(() => nextRisk(residualRequest(request), progress));
  if (next instanceof Refusal) {
    return {
      valueAtRisk: next,
      shortfall: next,
      filters: [],
      findings: [{ topic: "filter", message: next.message }],
    };
  }
  // A parameter on its bound bears on longer horizons, not on one period.
  return { ...next, findings: next.findings.filter(({ topic }) => topic !== "bound") };
}
nextOverview.work = (request: OverviewRequest): number => (areLossSizes(request) ? 0 : forecastWork(request));

/** The work of the next period's figures with their intervals, which is most of an overview's. */
export function forecastWork(request: OverviewRequest): number {
  return fitWork(request, request.method) + 10 * fitWork(request, "gjr") + 1000 * request.samples;
}

const NO_CAP =
  'No losses pile up at the largest one, so none was taken as censored, and the figures are those of "mle".';

/** The findings of these topics are about the fit by maximum likelihood, and not about another tail model. */
const OF_THE_FIT: Topic[] = ["capped", "extrapolation", "shape"];

type ChosenRequest = RiskRequest & Pick<OverviewRequest, "tailModel">;

/** The long run's VaR and ES by the chosen tail. There are none for the default, as the overview has its figures. */
export function chosenOverview(request: ChosenRequest): MethodRisk | undefined {
  const { tailModel = defaults.method } = request;
  if (tailModel === defaults.method) return undefined;
  const [chosen] = comparison({ ...request, names: [tailModel] });
  const hasNoCap =
    tailModel === "censored" &&
    !(chosen.valueAtRisk instanceof Refusal) &&
    !chosen.findings.some(({ topic }) => topic === "capped");
  return { ...chosen, findings: [...findingsFrom({ capped: hasNoCap && NO_CAP }), ...chosen.findings] };
}
chosenOverview.work = (request: ChosenRequest): number => fitWork(request, request.tailModel);

/** `next` is undefined while it is being computed. */
export function joinOverview(
  longRun: LongRunOverview,
  next?: RiskIntervals,
  chosen?: MethodRisk,
): RiskOverview {
  const pending = new NoFigure("The next period's figures are still being computed.");
  // What the long run has found already is said once, without a label.
  const added = (label: string, findings: Finding[] = []): Finding[] =>
    distinctFindings([...longRun.findings, ...findings])
      .filter((finding) => !longRun.findings.includes(finding))
      .map(({ topic, message }) => ({ topic, message: `${label}: ${message}` }));
  return {
    ...longRun,
    nextValueAtRisk: next?.valueAtRisk ?? pending,
    nextShortfall: next?.shortfall ?? pending,
    chosen,
    findings: [
      ...(chosen ? added(methods[chosen.method].title, chosen.findings) : []),
      ...longRun.findings.map(({ topic, message }) => ({
        topic,
        message:
          chosen && OF_THE_FIT.includes(topic) ? `Long run by maximum likelihood: ${message}` : message,
      })),
      ...added(MODEL_NAMES.next, next?.findings),
    ],
  };
}

/** VaR and ES for the long run and the next period, each with its interval. */
export function riskOverview(given: OverviewRequest, progress?: Progress): RiskOverview {
  const request = checked(given);
  return joinOverview(longRunOverview(request), nextOverview(request, progress), chosenOverview(request));
}
