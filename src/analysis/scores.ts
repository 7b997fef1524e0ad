import { amount } from "../core/amounts";
import type { TestResult } from "../core/backtest/coverage";
import { type ModelForecasts, pairForecasts } from "../core/backtest/pairing";
import { dieboldMarianoTest, dynamicQuantileTest, fz0Losses, quantileLosses } from "../core/backtest/scores";
import { EmpiricalModel } from "../core/distributions/empirical";
import { attempt, NoFigure, orThrow, Refusal } from "../core/errors";
import { type Finding, findingsFrom } from "../core/findings";
import { mean } from "../core/numerics/summaries";
import { atRows } from "../core/numerics/variables";
import { recordFindings } from "./findings/record";
import { checked } from "./findings/series";
import { type ForecastPair, pairFor } from "./given-forecasts";
import { lossesOf } from "./losses";
import type { LossRequest } from "./request";
import { FIGURE_WORK } from "./work";

/** Lower is better. */
export interface Score {
  quantileLoss: number;
  fz0: number | Refusal;
  dynamicQuantile: TestResult | Refusal;
}

/** A model's score less a benchmark's: negative is better. */
export interface ScoreDifference {
  fz0Difference: number | Refusal;
  /** Of the FZ0 losses, or of the quantile losses where either model has none. */
  dieboldMariano: TestResult | Refusal;
}

/** A model's scores, with the losses of each period that they are the means of. */
interface Scored {
  score: Score;
  quantile: Float64Array;
  fz0: Float64Array | Refusal;
}

/** Typical forecasts this many times the data's own quantile, or as many times less, are in another unit. */
const UNIT_SLIP = 10;

function unitWarning(losses: Float64Array, { name, valueAtRisk }: ModelForecasts, p: number): string | false {
  const sizes = losses.map(Math.abs);
  const typical = new EmpiricalModel(valueAtRisk).quantile(0.5);
  // A stray value must not pass for the data's size, nor a VaR near the median for a small one.
  const usual = Math.max(new EmpiricalModel(sizes).quantile(p), mean(sizes));
  const isSlip = typical > UNIT_SLIP * usual || UNIT_SLIP * typical < new EmpiricalModel(losses).quantile(p);
  const message = `The VaR of ${name} is typically ${amount(typical)}, where the data's large moves are about ${amount(usual)}. Check that both are in the same unit: if not, the scores mean nothing.`;
  return isSlip && message;
}

/** Scores are comparable only over the same periods, so a period that one model lacks is left out for all. */
function scoreModels(request: LossRequest & { p: number }, given: ModelForecasts[]) {
  const { p } = request;
  const { losses, models, withShortfalls, leftOut } = pairForecasts(lossesOf(request), given, "FZ0");
  const scored = models.map(({ name, valueAtRisk, shortfall }): Scored => {
    const quantile = quantileLosses(losses, valueAtRisk, p);
    const fz0 =
      shortfall && withShortfalls.length > 0
        ? atRows(fz0Losses(losses, valueAtRisk, shortfall, p), withShortfalls)
        : new NoFigure(
            `FZ0 scores VaR and ES together. Give ${name} an ES beside each VaR, as EVT.ROLLING does.`,
          );
    const dynamicQuantile = attempt(() => dynamicQuantileTest(losses, valueAtRisk, p));
    const score = { quantileLoss: mean(quantile), fz0: attempt(() => mean(orThrow(fz0))), dynamicQuantile };
    return { score, quantile, fz0 };
  });
  const warnings = models.flatMap((model) => [unitWarning(losses, model, p), model.warning]);
  const findings = findingsFrom({ scores: [...warnings, leftOut.valueAtRisk, leftOut.shortfall] });
  return { observations: losses.length, scored, findings };
}

function differenceOf(own: Scored, benchmark: Scored): ScoreDifference {
  const fz0Difference = attempt(() => orThrow(own.score.fz0) - orThrow(benchmark.score.fz0));
  const by = fz0Difference instanceof Refusal ? "quantile" : "fz0";
  return {
    fz0Difference,
    dieboldMariano: attempt(() => dieboldMarianoTest(orThrow(own[by]), orThrow(benchmark[by]))),
  };
}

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
export function forecastScores(given: ScoreRequest): ForecastScores {
  const request = checked(given);
  const { series, forecasts, benchmark } = request;
  const models = Object.entries({ forecasts, ...(benchmark && { benchmark }) }).map(([name, pair]) => ({
    name,
    ...pairFor(series, pair, [name, name]),
  }));
  const { observations, scored, findings } = scoreModels(request, models);
  const none = new NoFigure(
    "There is nothing to compare with. Give another model's forecasts as the benchmark.",
  );
  const difference = benchmark
    ? differenceOf(scored[0], scored[1])
    : { fz0Difference: none, dieboldMariano: none };
  if (benchmark && difference.fz0Difference instanceof Refusal) {
    const message = "Without an ES from both models, Diebold-Mariano compares their quantile losses.";
    findings.push({ topic: "scores", message });
  }
  findings.push(...series.findings, ...recordFindings(series, models[0].valueAtRisk));
  return { observations, ...scored[0].score, ...difference, findings };
}
forecastScores.work = ({ series }: ScoreRequest): number => FIGURE_WORK * series.values.length;

export interface Ranking {
  observations: number;
  /** Best first: by FZ0 if all have one, or else by the quantile loss. Each but the best is compared with the best. */
  ranked: (Score & { name?: string; behindBest?: ScoreDifference })[];
  findings: Finding[];
}

/** One or more models' forecasts in the order of their scores, on the periods that all of them cover. */
export function forecastRanking(request: LossRequest & { p: number }, models: ModelForecasts[]): Ranking {
  const { observations, scored, findings } = scoreModels(request, models);
  const by = scored.every(({ score }) => typeof score.fz0 === "number") ? "fz0" : "quantileLoss";
  const order = [...scored.keys()].sort(
    (i, j) => orThrow(scored[i].score[by]) - orThrow(scored[j].score[by]),
  );
  const ranked = order.map((i, place) => ({
    name: models[i].name,
    ...scored[i].score,
    behindBest: place === 0 ? undefined : differenceOf(scored[i], scored[order[0]]),
  }));
  return { observations, ranked, findings };
}
