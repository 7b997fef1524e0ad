import type { TrackRecord } from "../../../analysis/backtest";
import { backtestCheck, SIGNIFICANCE } from "../../../analysis/verdict/backtest-check";
import { firstCountIn, trafficLight } from "../../../core/backtest/coverage";
import { YEAR_OF_DAYS } from "../../../core/capital/rules";
import { grouped, Refusal } from "../../../core/errors";
import type { MethodName } from "../../../core/methods";
import type { Setup } from "../../setup/setup";
import { type CardTable, styled, type TableCell } from "../../tables/card-table";
import { COUNT } from "../../tables/number-style";
import { methodTitle } from "../answer";
import { riskName, rule, steps } from "../layers";
import { RESULT_CELLS } from "../verdict";
import type { Card } from "../view";
import { forecastFormulas, judgingFormulas, ownFormulas } from "./formulas";
import { type BacktestOptions, methodOf, OWN_NAME, ownColumns, windowOf } from "./options";
import { forecastsChart, ONE_DECIMAL, periodsOf, testsTable, ZONES } from "./record-parts";

export function forecastsCard(record: TrackRecord, setup: Setup, options: BacktestOptions): Card {
  const { breaches, observations, expected } = record.tests;
  return {
    title: "Losses against rolling VaR",
    explanation: `${methodTitle(setup, methodOf(setup, options))}: each forecast uses only the ${grouped(windowOf(setup, options))} periods before it. The loss was larger, a breach, in ${grouped(breaches)} of ${grouped(observations)} periods; a right model gives about ${grouped(Math.round(expected))}, evenly spread.`,
    chart: forecastsChart(record, setup),
    findings: record.findings.filter(({ topic }) => topic === "forecasts"),
    formulas: (draft) => forecastFormulas(draft, options),
  };
}

export function lightCard(record: TrackRecord, setup: Setup, options: BacktestOptions): Card {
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
    explanation: `${methodTitle(setup, methodOf(setup, options))}: the Basel zone for the number of breaches. Green accepts the model, yellow doubts it, and red rejects it. Too few breaches are still green.`,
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

/** The tests, with each record's result under them by the verdict's own rules. */
function judgedTable(titled: [string, TrackRecord | Refusal][]): CardTable {
  const notes = titled.flatMap(([title, record]) => {
    if (record instanceof Refusal) return [];
    const { result, reason } = backtestCheck(record);
    return `${title}: ${RESULT_CELLS[result].content}. ${reason}`;
  });
  return { ...testsTable(titled), notes };
}

export function testsCard(
  records: { method: MethodName; record: TrackRecord | Refusal }[],
  setup: Setup,
  options: BacktestOptions,
): Card {
  const cause = setup.hasNextPeriod
    ? "the model is slow to follow volatility"
    : "the sizes of the losses change with time";
  return {
    title: "Tests of the forecasts",
    explanation: `A test fails when its p-value is under ${SIGNIFICANCE}; those for ES are simulated. Breaches in runs mean that ${cause}. To test a VaR of your own, include its column in the data range, and choose it under ${OWN_NAME}.`,
    table: judgedTable(records.map(({ method, record }) => [methodTitle(setup, method), record])),
    ...judgingFormulas(
      options,
      records.map(({ method }) => method),
      ["BACKTEST"],
    ),
  };
}

export function ownCard(record: TrackRecord | Refusal, setup: Setup, options: BacktestOptions): Card {
  if (record instanceof Refusal) return { title: OWN_NAME, explanation: record.message };
  const [{ name }] = ownColumns(setup, options);
  return {
    title: OWN_NAME,
    explanation: `Each value of "${name}" is taken as the ${riskName("VaR", setup.p)} for the loss in its own row, so it must have been made before that period.`,
    chart: forecastsChart(record, setup),
    table: judgedTable([[OWN_NAME, record]]),
    findings: record.findings,
    formulas: (draft) => ownFormulas(draft, options),
    formulaColumns: 3,
  };
}
