import type { TrackRecord } from "../../../analysis/backtest";
import { firstCountIn, type TestResult, trafficLight } from "../../../core/backtest/coverage";
import { YEAR_OF_DAYS } from "../../../core/capital/rules";
import { grouped, Refusal } from "../../../core/errors";
import { distinctFindings } from "../../../core/findings";
import { type MethodName, methods } from "../../../core/methods";
import { atRows, rowsWhere } from "../../../core/numerics/variables";
import type { Setup } from "../../setup/setup";
import { styled, type TableCell } from "../../tables/card-table";
import type { Headline } from "../../tables/headline";
import { COUNT, formatNumber } from "../../tables/number-style";
import { dots, line, lossAxis, riskName, rule, steps, timeline } from "../layers";
import type { Card } from "../view";
import { forecastFormulas, judgingFormulas } from "./formulas";
import { type BacktestOptions, methodOf, windowOf } from "./options";
import { ONE_DECIMAL, periodsOf, pValueCell, VERDICTS, ZONES } from "./record-parts";

/** A test fails when its p-value is under this level. */
const SIGNIFICANCE = 0.05;

/** A window that failed is a gap in the line, and its loss still shows. */
export function forecastsCard(record: TrackRecord, setup: Setup, options: BacktestOptions): Card {
  const window = windowOf(setup, options);
  const { axis, x: times } = timeline(setup);
  const [x, losses, valueAtRisk] = [times, setup.losses, record.valueAtRisk].map((all) =>
    all.subarray(window),
  );
  const { breaches, observations, expected } = record.tests;
  const breached = rowsWhere(losses.length, (i) => losses[i] > valueAtRisk[i]);
  return {
    title: "Losses against rolling VaR",
    explanation: `${methods[methodOf(setup, options)].title}: each forecast uses only the ${grouped(window)} periods before it. The loss was larger, a breach, in ${grouped(breaches)} of ${grouped(observations)} periods; a right model gives about ${grouped(Math.round(expected))}, evenly spread.`,
    chart: {
      x: axis,
      y: lossAxis(setup),
      layers: [
        { kind: "spikes", label: "Loss", colour: "data", x, y: losses.map((loss) => Math.max(0, loss)) },
        line(riskName("VaR", setup.p), "model", x, valueAtRisk),
        dots("Breach", "alert", atRows(x, breached), atRows(losses, breached)),
      ],
      height: 220,
    },
    findings: record.findings.filter(({ topic }) => topic === "forecasts"),
    formulas: (draft) => forecastFormulas(draft, options),
  };
}

export function lightCard(record: TrackRecord, setup: Setup): Card {
  const [{ axis, x, breaches }, { p }] = [periodsOf(record, setup), setup];
  const count = x.length;
  const span = Math.min(YEAR_OF_DAYS, count);
  const recent = breaches.map((total, i) => total - (breaches[i - span] ?? 0)).subarray(span - 1);
  const row = (label: string, periods: number, seen: number): TableCell[] => [
    `${label} ${grouped(periods)}`,
    styled(seen, COUNT),
    styled(periods * p, ONE_DECIMAL),
    ZONES[trafficLight(periods, seen, p)],
  ];
  const [yellow, red] = [firstCountIn("yellow", span, p), firstCountIn("red", span, p)];
  const layers = [
    steps("Breaches", "model", x.subarray(span - 1), recent),
    rule(`Yellow from ${yellow}`, "fourth", "y", yellow, true),
    rule(`Red from ${red}`, "alert", "y", red, true),
  ];
  const y = { label: `Breaches in the last ${span} forecasts`, style: COUNT };
  return {
    title: "Traffic light",
    explanation:
      "The Basel verdict on the number of breaches. Green accepts the model, yellow doubts it, and red rejects it. Too few breaches are still green.",
    chart: count > span ? { x: axis, y, layers, height: 160 } : undefined,
    table: {
      header: ["Forecasts", "Breaches", "Expected", "Zone"],
      rows: [
        row("All", count, breaches[count - 1]),
        ...(count > span ? [row("Last", span, recent[recent.length - 1])] : []),
      ],
    },
    findings: record.findings.filter(({ topic }) => topic !== "forecasts"),
  };
}

function verdict(test: TestResult | Refusal | undefined): TableCell {
  if (test === undefined || test instanceof Refusal) return "";
  return test.pValue < SIGNIFICANCE ? VERDICTS.fail : VERDICTS.pass;
}

function testsOf({ tests }: TrackRecord): Record<string, TestResult | Refusal | undefined> {
  return {
    "Right number of breaches (Kupiec)": tests.kupiec,
    "No runs of breaches (Christoffersen)": tests.independence,
    "Both (conditional coverage)": tests.conditionalCoverage,
    "ES high enough (Acerbi-Székely)": tests.shortfallTests?.acerbiSzekely,
    "ES high enough on breaches (McNeil-Frey)": tests.shortfallTests?.mcNeilFrey,
  };
}

export function testsCard(record: TrackRecord, method: MethodName, options: BacktestOptions): Card {
  return {
    title: "Tests of the forecasts",
    explanation: `A test fails when its p-value is under 0.05; those for ES are simulated. Breaches in runs mean that the method is slow to follow volatility${methods[method].isConditional ? "" : ": try Blend"}.`,
    table: {
      header: ["Test", "p-value", "Result"],
      rows: Object.entries(testsOf(record)).map(([name, test]) => [name, pValueCell(test), verdict(test)]),
    },
    ...judgingFormulas(options, [method], ["BACKTEST"]),
  };
}

export function recordHeadline(record: TrackRecord, setup: Setup, options: BacktestOptions): Headline {
  const { breaches, observations, expected, zone } = record.tests;
  const verdicts = Object.values(testsOf(record)).map(verdict).filter(Boolean);
  const passed = verdicts.filter((each) => each === VERDICTS.pass).length;
  const figures = [
    { value: styled(breaches, COUNT), detail: `${formatNumber(expected, ONE_DECIMAL)} expected` },
    { value: ZONES[zone], detail: `${passed} of ${verdicts.length} tests pass` },
  ];
  return {
    columns: ["Breaches", "Traffic light"],
    rows: [{ label: methods[methodOf(setup, options)].title, figures }],
    note: `A breach is a loss above the ${riskName("VaR", setup.p)} forecast for its period. There were ${grouped(observations)} forecasts.`,
    findings: distinctFindings([...setup.series.findings, ...record.findings]),
  };
}
