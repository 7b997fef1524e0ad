import { attempt, NoFigure, type Refusal } from "../core/errors";
import { distinctFindings, type Finding } from "../core/findings";
import {
  fittedTail,
  type LikelihoodKind,
  potJointRegion,
  potProfileCurve,
} from "../core/intervals/fitted-tail";
import type { Interval, ResampleCounts } from "../core/intervals/interval";
import { potIntervals } from "../core/intervals/intervals";
import type { IntervalName } from "../core/intervals/kinds";
import { Bootstrap } from "../core/intervals/kinds/bca";
import { type Progress, stepOf } from "../core/progress";
import { WORK_PER_SECOND } from "../core/work";
import { describeRisk, type RiskEstimate } from "./estimate";
import { resampleCounts, resampleFindings } from "./findings/resamples";
import { checked } from "./findings/series";
import { type IntervalsRequest, riskFigures, tailIntervals } from "./intervals";
import type { LevelRequest, RiskRequest } from "./request";
import { defaults } from "./settings";
import { potModel } from "./tail";
import { fitWork, workOfEach } from "./work";

export interface SummaryRequest extends RiskRequest, LevelRequest {
  kinds: IntervalName[];
  /** A kind that would take longer than so many seconds is left out, unless it is `interval`. */
  patience: number;
  interval?: IntervalName;
}

export interface KindSummary extends Record<
  "shape" | "scale" | "valueAtRisk" | "shortfall",
  Interval | Refusal
> {
  kind: IntervalName;
  resamples?: ResampleCounts;
  findings: Finding[];
}

function ofKind(request: RiskRequest & LevelRequest, interval: IntervalName): IntervalsRequest {
  return { ...request, interval, figures: [...riskFigures(request.p), { name: "shape" }, { name: "scale" }] };
}

function isLeftOut(request: Omit<SummaryRequest, "kinds">, kind: IntervalName): boolean {
  return (
    kind !== request.interval &&
    tailIntervals.work(ofKind(request, kind)) > request.patience * WORK_PER_SECOND
  );
}

export interface TailSummary extends RiskEstimate, Pick<SummaryRequest, "p" | "level"> {
  byKind: KindSummary[];
}

/** The fit, VaR and ES, with several kinds of interval side by side. */
export function tailSummary(given: SummaryRequest, progress?: Progress): TailSummary {
  const request = checked(given);
  const { kinds } = request;
  const model = potModel(request);
  const byKind = kinds.map((kind, place): KindSummary => {
    const asked = ofKind(request, kind);
    const skipped = `The "${kind}" interval takes too long here for a summary. Choose it as the interval, in the pane or in EVT.VAR.CI, to compute it.`;
    const intervals = isLeftOut(request, kind)
      ? asked.figures.map(() => new NoFigure(skipped))
      : potIntervals(model, asked, stepOf(progress, place, kinds.length));
    const [valueAtRisk, shortfall, shape, scale] = intervals;
    const [resamples, findings] = [resampleCounts(intervals), resampleFindings(intervals, kind)];
    return { kind, valueAtRisk, shortfall, shape, scale, resamples, findings };
  });
  const estimate = describeRisk(model, request, kinds);
  const findings = distinctFindings([estimate, ...byKind].flatMap((each) => each.findings));
  return { ...estimate, p: request.p, level: request.level, byKind, findings };
}
tailSummary.work = (request: SummaryRequest): number =>
  workOfEach(request.kinds, (kind) =>
    isLeftOut(request, kind) ? fitWork(request) : tailIntervals.work(ofKind(request, kind)),
  );

/** The summary of the sheet and the command. Its size is frozen, so a new kind of interval does not join it. */
export const STANDARD_SUMMARY = {
  kinds: ["full", "profile", "bca", "wald", "block"] as IntervalName[],
  samples: defaults.samples,
  seed: defaults.seed,
  patience: 30,
};

/** The labels of a summary's rows, which are also the keys of the command's JSON: the field that each shows. */
export const SUMMARY_FIGURES = {
  shape: "shape",
  scale: "scale",
  VaR: "valueAtRisk",
  ES: "shortfall",
} as const;
export const SUMMARY_FACTS = ["threshold", "exceedances", "observations", "p", "level"] as const;
export const SUMMARY_COUNTS = {
  "failed resamples": "failed",
  "resamples on a bound": "onBound",
  "resamples with infinite ES": "infinite",
} as const;

const LIKELIHOODS: LikelihoodKind[] = ["full", "profile"];

/** For VaR and for ES: the profile curves, the joint regions with the shape, and the bootstrap's cloud. */
export const likelihoodPlots = Object.assign(plotsOf, {
  work: (request: Omit<SummaryRequest, "kinds">) =>
    30 * tailSummary.work({ ...request, kinds: ["full"] }) + tailSummary.work({ ...request, kinds: ["bca"] }),
});

function plotsOf(request: Omit<SummaryRequest, "kinds">, progress?: Progress) {
  const { p, level, samples, seed } = request;
  const model = potModel(request);
  const bootstrap = isLeftOut(request, "bca")
    ? undefined
    : new Bootstrap(fittedTail(model), { samples, seed, progress: stepOf(progress, 0, 3) });
  const singles = potIntervals(model, ofKind(request, "full"));
  return riskFigures(p).map((figure, place) => {
    progress?.((1 + place) / 3);
    const byKind = <Plot>(plot: (kind: LikelihoodKind) => Plot) =>
      LIKELIHOODS.map((kind) => ({ kind, found: attempt(() => plot(kind)) }));
    return {
      curves: byKind((kind) => potProfileCurve(model, figure, kind, level)),
      regions: byKind((kind) => potJointRegion(model, figure, kind, level)),
      cloud: bootstrap?.cloud(figure) ?? [],
      figure: singles[place],
      shape: singles[2],
    };
  });
}
