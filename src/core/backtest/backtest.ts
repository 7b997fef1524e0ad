import { atRows } from "../numerics/variables";
import { attempt, NoFigure, type Refusal } from "../errors";
import { type Finding, findingsFrom } from "../findings";
import { selectInPlace } from "../numerics/select";
import type { Progress } from "../progress";
import {
  conditionalCoverageTest,
  independenceTest,
  kupiecTest,
  type TestResult,
  trafficLight,
  type Zone,
} from "./coverage";
import { type ModelForecasts, pairForecasts } from "./pairing";
import { acerbiSzekelyTest, mcNeilFreyTest, type ShortfallRecord } from "./shortfall-tests";

export interface ShortfallTests {
  acerbiSzekely: TestResult | Refusal;
  mcNeilFrey: TestResult | Refusal;
}

export interface Backtest {
  observations: number;
  breaches: number;
  expected: number;
  kupiec: TestResult;
  independence: TestResult;
  conditionalCoverage: TestResult;
  zone: Zone;
  shortfallTests?: ShortfallTests;
  /** Why the tests and the zone mean nothing, if VaR is far too large for the data. It is among the findings too. */
  mismatch?: string;
  findings: Finding[];
}

/** Tests forecasts of tail probability `p` on the periods that have both a loss and a VaR. */
export function backtest(
  record: ModelForecasts & { losses: Float64Array },
  p: number,
  progress?: Progress,
): Backtest {
  const { losses, models, withShortfalls, leftOut } = pairForecasts(record.losses, [record], "the ES tests");
  const [{ valueAtRisk, shortfall, warning }] = models;
  const observations = losses.length;
  const breached = new Uint8Array(observations).map((_, i) => Number(losses[i] > valueAtRisk[i]));
  const breaches = breached.reduce((sum, breach) => sum + breach, 0);
  const kupiec = kupiecTest(observations, breaches, p);
  const independence = independenceTest(breached);
  const usable = shortfall && {
    losses: atRows(losses, withShortfalls),
    valueAtRisk: atRows(valueAtRisk, withShortfalls),
    shortfall: atRows(shortfall, withShortfalls),
  };
  const mismatch = scaleMismatch(losses, valueAtRisk, p);
  return {
    observations,
    breaches,
    expected: observations * p,
    kupiec,
    independence,
    conditionalCoverage: conditionalCoverageTest(kupiec, independence),
    zone: trafficLight(observations, breaches, p),
    shortfallTests: record.shortfall && testShortfall(usable, p, progress),
    mismatch,
    findings: findingsFrom({
      backtest: [leftOut.valueAtRisk, mismatch ?? countWarning(observations, breaches, p)],
      shortfall: [leftOut.shortfall, warning],
    }),
  };
}

function scaleMismatch(losses: Float64Array, valueAtRisk: Float64Array, p: number): string | undefined {
  // One crash can pass a VaR that is 100 times too large, so the comparison is with a high quantile of the moves.
  const large = selectInPlace(
    losses.map(Math.abs),
    Math.floor((losses.length - 1) * (1 - Math.min(0.05, p))),
  );
  const ratio = selectInPlace(valueAtRisk.slice(), losses.length >> 1) / large;
  if (large > 0 && ratio > (losses.length * p < 1 ? 10 : 4)) {
    return `VaR is typically ${Number(ratio.toPrecision(2))} times the data's large moves, so the tests and the zone mean nothing. Check that both are in the same unit, percent or decimals, and for the same horizon.`;
  }
  return undefined;
}

function countWarning(observations: number, breaches: number, p: number): string | false {
  if (breaches > Math.max(10, observations * Math.max(0.25, 2 * p))) {
    return "Over a quarter of the losses breach VaR. Check that both are in the same unit.";
  }
  if (observations * p < 1) {
    return "Under one breach is expected, so the tests can tell little. Give a longer record or a larger p.";
  }
  return false;
}

function testShortfall(record: ShortfallRecord | undefined, p: number, progress?: Progress): ShortfallTests {
  if (!record) {
    const none = new NoFigure("No row with data and var has an ES, so ES cannot be tested.");
    return { acerbiSzekely: none, mcNeilFrey: none };
  }
  return {
    acerbiSzekely: acerbiSzekelyTest(record, p, (done) => progress?.(done / 2)),
    mcNeilFrey: attempt(() => mcNeilFreyTest(record, (done) => progress?.((1 + done) / 2))),
  };
}
