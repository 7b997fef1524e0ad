import { contestOf, type Entrant, type Score, type ScoreDifference } from "../core/backtest/contest";
import { NoFigure, Refusal } from "../core/errors";
import type { Finding } from "../core/findings";
import { recordFindings } from "./findings/record";
import { checked } from "./findings/series";
import { type ForecastPair, forecastsFor } from "./given-forecasts";
import { lossesOf } from "./losses";
import type { LossRequest } from "./request";
import { FIGURE_WORK } from "./work";

export interface ScoreRequest extends LossRequest {
  p: number;
  forecasts: ForecastPair;
  benchmark?: ForecastPair;
}

export interface ForecastScores extends Score, ScoreDifference {
  observations: number;
  findings: Finding[];
}

/** How good some forecasts were, and whether they beat a benchmark's. */
export function forecastScores(request: ScoreRequest): ForecastScores {
  const { series, tail, p, forecasts, benchmark } = checked(request);
  const entrants = Object.entries({ forecasts, ...(benchmark && { benchmark }) }).map(
    ([name, { valueAtRisk, shortfall }]) => ({
      name,
      valueAtRisk: forecastsFor(series, valueAtRisk, name),
      shortfall: shortfall === undefined ? undefined : forecastsFor(series, shortfall, name),
    }),
  );
  const { observations, scores, differenceOf, findings } = contestOf(lossesOf({ series, tail }), entrants, p);
  const none = new NoFigure(
    "There is nothing to compare with. Give another model's forecasts as the benchmark.",
  );
  const difference = benchmark ? differenceOf(0, 1) : { fz0Difference: none, dieboldMariano: none };
  if (benchmark && difference.fz0Difference instanceof Refusal) {
    const message = "Without an ES from both models, Diebold-Mariano compares their quantile losses.";
    findings.push({ topic: "scores", message });
  }
  findings.push(...series.findings, ...recordFindings(series, entrants[0].valueAtRisk));
  return { observations, ...scores[0], ...difference, findings };
}
forecastScores.work = ({ series }: ScoreRequest): number => FIGURE_WORK * series.values.length;

export interface RankingRequest extends LossRequest {
  p: number;
  /** One or more. A `TrackRecord` with a name is one. */
  entrants: Entrant[];
}

export interface Ranking {
  observations: number;
  /** Best first: by FZ0 if all have one, or else by the quantile loss. Each but the best is compared with the best. */
  ranked: (Score & { name: string; behindBest?: ScoreDifference })[];
  findings: Finding[];
}

/** Several models' forecasts in order of merit, on the periods that all of them cover. */
export function forecastRanking({ series, tail, p, entrants }: RankingRequest): Ranking {
  const { observations, scores, differenceOf, findings } = contestOf(lossesOf({ series, tail }), entrants, p);
  const byFz0 = scores.every(({ fz0 }) => typeof fz0 === "number");
  const meritOf = ({ fz0, quantileLoss }: Score): number => (byFz0 ? (fz0 as number) : quantileLoss);
  const order = [...scores.keys()].sort((i, j) => meritOf(scores[i]) - meritOf(scores[j]));
  const ranked = order.map((i, place) => ({
    name: entrants[i].name,
    ...scores[i],
    behindBest: place === 0 ? undefined : differenceOf(i, order[0]),
  }));
  return { observations, ranked, findings };
}
