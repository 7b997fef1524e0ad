import type { RiskFigures } from "../../analysis/estimate";
import { MODEL_NAMES, spacingOf } from "../../analysis/models";
import type { RiskOverview } from "../../analysis/overview";
import { defaults } from "../../analysis/settings";
import { fieldOf, grouped, NoFigure, Refusal } from "../../core/errors";
import { type MethodName, methods } from "../../core/methods";
import type { Dataset } from "../setup/dataset";
import { nextMethod, type Setup } from "../setup/setup";
import { styled } from "../tables/card-table";
import { COUNT, formatNumber } from "../tables/number-style";
import { type FormulaDraft, repeated } from "./formulas/formula-draft";
import { INTERVAL_HEADER, intervalTable } from "./interval-parts";
import { percent, riskNames, RISKS } from "./layers";
import type { Card } from "./view";

/** What one observation is. */
export function periodName({ series }: Dataset): string {
  return spacingOf(series) ?? "observation";
}

/** A method's title. That of one of the two models starts with the model's name, as in "Next period (Blend)". */
export function methodTitle(setup: Setup, method: MethodName): string {
  if (method === defaults.method) return `${MODEL_NAMES.longRun} (${LONG_RUN_METHOD})`;
  const { title } = methods[method];
  return setup.hasNextPeriod && method === nextMethod(setup) ? `${MODEL_NAMES.next} (${title})` : title;
}

/** The long run's method, in a word. */
export const LONG_RUN_METHOD = "EVT";

/** A tail model's title in a word or two, for a narrow label. */
export function tailModelName(method: MethodName): string {
  const name = methods[method].title.replace("EVT, ", "");
  return name[0].toUpperCase() + name.slice(1);
}

/** What the long run's figures say. It names their `method`, if they come with one. */
export function meaning(
  setup: Setup,
  { valueAtRisk, shortfall, method }: RiskFigures & { method?: MethodName },
): string {
  if (valueAtRisk instanceof Refusal) return valueAtRisk.message;
  const { p, style } = setup;
  const odds = `${Number((1 / p).toPrecision(3))}`.replace(/^\d+$/, (whole) => grouped(Number(whole)));
  const start = `In the long run${method ? `, by the method "${method}"` : ""}, 1 ${periodName(setup)} in ${odds} brings a loss of more than ${formatNumber(valueAtRisk, style)} (VaR)`;
  if (shortfall instanceof NoFigure)
    return `${start}; the tail is too heavy for such losses to have an average (ES).`;
  return shortfall instanceof Refusal
    ? `${start}. There is no ES: ${shortfall.message}`
    : `${start}, and those losses average ${formatNumber(shortfall, style)} (ES).`;
}

function answerFormulas(draft: FormulaDraft): void {
  const { data, lossFormat, setup } = draft;
  const [p, threshold, tail, level] = draft.settings("p", "threshold", "tail", "level");
  const resampling = draft.settings("samples", "seed");
  const given = [data, p, threshold, tail, level];
  const limits = [lossFormat, lossFormat, lossFormat];
  if (setup.tailModel !== defaults.method) {
    const [method] = draft.settings("tailModel");
    const calls = ["VAR", "ES"].map((name) => `EVT.${name}(${data},${p},${threshold},${tail},${method})`);
    draft.section("", "VaR", "ES");
    draft.figures("Long run, by the tail model", lossFormat, ...calls);
  }
  if (setup.interval !== "robust") {
    const [interval] = draft.settings("interval");
    draft.section("", ...INTERVAL_HEADER);
    draft.spill(`EVT.VAR.CI(${given},${interval},${resampling})`, [limits], ["VaR"]);
    draft.spill(`EVT.ES.CI(${given},${interval},${resampling})`, [limits], ["ES"]);
    const found = `=EVT.THRESHOLD(${data},${threshold},${tail})`;
    draft.row("Threshold as a loss", null, { formula: found, format: lossFormat });
    if (!setup.hasNextPeriod) return;
    draft.section("With the robust interval, and for the next period");
  } else draft.gap();
  // The header, the four figures and the threshold; then two counts, and two texts.
  draft.spill(`EVT.RISK(${given},"${nextMethod(setup)}",${resampling},"${setup.series.kind}")`, [
    ...repeated(6, ["General", ...limits]),
    ...repeated(4, ["General", "#,##0", "General", "General"]),
  ]);
}

/** The headline figures, as EVT.RISK gives them. */
export function answerCard(setup: Setup, overview: RiskOverview): Card {
  const { style, p, level, interval, hasNextPeriod } = setup;
  const { valueAtRisk, shortfall, nextValueAtRisk, nextShortfall, chosen } = overview;
  const outcomes = [valueAtRisk, shortfall, nextValueAtRisk, nextShortfall];
  const names = riskNames(p);
  const labels = hasNextPeriod ? [...names, ...names.map((name) => `${name}, next period`)] : names;
  const table = intervalTable(
    `${percent(level)} interval (${interval})`,
    labels.map((label, i) => [label, outcomes[i], style]),
  );
  if (chosen) {
    const rows = RISKS.map(([, key], i) => [
      `${names[i]}, ${chosen.method}`,
      "",
      styled(chosen[key], style),
      "",
    ]);
    table.rows.splice(names.length, 0, ...rows);
  }
  table.rows.push(
    ["Threshold", "", styled(overview.threshold, style), ""],
    ["Exceedances", "", styled(overview.exceedances, COUNT), ""],
  );
  return {
    title: "VaR and ES",
    explanation: meaning(
      setup,
      chosen ?? {
        valueAtRisk: fieldOf(valueAtRisk, "estimate"),
        shortfall: fieldOf(shortfall, "estimate"),
      },
    ),
    table,
    findings: overview.findings,
    formulas: answerFormulas,
  };
}
