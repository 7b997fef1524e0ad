import { EmpiricalModel } from "../distributions/empirical";
import { attempt, brief, NoFigure, Refusal } from "../errors";
import { type Finding, findingsFrom } from "../findings";
import { mean } from "../numerics/summaries";
import type { TestResult } from "./coverage";
import { type ModelForecasts, pairForecasts } from "./pairing";
import { dieboldMarianoTest, dynamicQuantileTest, fz0Losses, quantileLosses } from "./scores";

export type Entrant = ModelForecasts & { name: string };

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

/** The losses that a model's scores are the means of. */
interface PeriodLosses {
  quantile: Float64Array;
  fz0: Float64Array | Refusal;
}

interface Contest {
  observations: number;
  scores: Score[];
  /** Compares two entrants, given by their places. */
  differenceOf(own: number, benchmark: number): ScoreDifference;
  findings: Finding[];
}

/** Typical forecasts this many times the data's own quantile, or as many times less, are in another unit. */
const UNIT_SLIP = 10;

function unitWarning(losses: Float64Array, { name, valueAtRisk }: ModelForecasts, p: number): string | false {
  const sizes = losses.map(Math.abs);
  const typical = new EmpiricalModel(valueAtRisk).quantile(0.5);
  // A stray value must not pass for the data's size, nor a VaR near the median for a small one.
  const usual = Math.max(new EmpiricalModel(sizes).quantile(p), mean(sizes));
  const isSlip = typical > UNIT_SLIP * usual || UNIT_SLIP * typical < new EmpiricalModel(losses).quantile(p);
  const message = `The VaR of ${name} is typically ${brief(typical)}, where the data's large moves are about ${brief(usual)}. Check that both are in the same unit: if not, the scores mean nothing.`;
  return isSlip && message;
}

/** Scores are comparable only over the same periods, so a period that one entrant lacks is left out for all. */
export function contestOf(all: Float64Array, entrants: Entrant[], p: number): Contest {
  const { losses, models, hasShortfalls, leftOut } = pairForecasts(all, entrants, "FZ0");
  const warnings = models.flatMap((model) => [unitWarning(losses, model, p), model.warning]);
  const byPeriod = models.map(({ name, valueAtRisk, shortfall }): PeriodLosses => ({
    quantile: quantileLosses(losses, valueAtRisk, p),
    fz0:
      shortfall && losses.some(hasShortfalls)
        ? fz0Losses(losses, valueAtRisk, shortfall, p).filter(hasShortfalls)
        : new NoFigure(
            `FZ0 scores VaR and ES together. Give ${name} an ES beside each VaR, as EVT.ROLLING does.`,
          ),
  }));
  return {
    observations: losses.length,
    scores: byPeriod.map(({ quantile, fz0 }, i) => ({
      quantileLoss: mean(quantile),
      fz0: fz0 instanceof Refusal ? fz0 : mean(fz0),
      dynamicQuantile: attempt(() => dynamicQuantileTest(losses, models[i].valueAtRisk, p)),
    })),
    differenceOf: (own, benchmark) => differenceOf(byPeriod[own], byPeriod[benchmark]),
    findings: [...warnings, leftOut.valueAtRisk, leftOut.shortfall].flatMap((scores) =>
      findingsFrom({ scores }),
    ),
  };
}

function differenceOf(own: PeriodLosses, other: PeriodLosses): ScoreDifference {
  const [first, second] = [own.fz0, other.fz0];
  if (first instanceof Refusal || second instanceof Refusal) {
    const dieboldMariano = attempt(() => dieboldMarianoTest(own.quantile, other.quantile));
    return { fz0Difference: first instanceof Refusal ? first : (second as Refusal), dieboldMariano };
  }
  return {
    fz0Difference: mean(first) - mean(second),
    dieboldMariano: attempt(() => dieboldMarianoTest(first, second)),
  };
}
