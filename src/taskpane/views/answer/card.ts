import type { RiskFigures } from "../../../analysis/estimate";
import { OVERVIEW_DEFAULTS, type RiskOverview } from "../../../analysis/overview";
import { fieldOf, grouped, NoFigure, Refusal } from "../../../core/errors";
import type { Dataset } from "../../state/data/dataset";
import type { Setup } from "../../state/setup";
import { styled } from "../../ui/card-table";
import { COUNT, formatNumber } from "../../ui/number-style";
import type { FormulaDraft } from "../insert/formula-draft";
import { INTERVAL_HEADER, intervalTable, type Outcome } from "../interval-parts";
import { percent, riskName } from "../layers";
import type { Card } from "../view";

/** What one observation is, going by the mean number of days from one to the next. */
export function periodName({ series: { dates }, kind }: Dataset): string {
  if (!dates || kind === "losses") return "observation";
  const days = (dates[dates.length - 1] - dates[0]) / (dates.length - 1);
  if (days >= 1 && days < 1.7) return "day";
  if (days > 6.5 && days < 7.5) return "week";
  return days > 29 && days < 32 ? "month" : "observation";
}

export function meaning({ data, p }: Setup, { valueAtRisk, shortfall }: RiskFigures): string {
  if (valueAtRisk instanceof Refusal) return valueAtRisk.message;
  const odds = `${Number((1 / p).toPrecision(3))}`.replace(/^\d+$/, (whole) => grouped(Number(whole)));
  const start = `In the long run, 1 ${periodName(data)} in ${odds} brings a loss of more than ${formatNumber(valueAtRisk, data.style)} (VaR)`;
  if (shortfall instanceof NoFigure)
    return `${start}; the tail is too heavy for such losses to have an average (ES).`;
  return shortfall instanceof Refusal
    ? `${start}. There is no ES: ${shortfall.message}`
    : `${start}, and those losses average ${formatNumber(shortfall, data.style)} (ES).`;
}

function answerFormulas(draft: FormulaDraft): void {
  const format = draft.lossFormat;
  const { p, threshold, tail, level, samples, seed } = draft.settings(
    "p",
    "threshold",
    "tail",
    "level",
    "samples",
    "seed",
  );
  if (draft.setup.interval !== "robust") {
    const calls = ["VAR.CI", "ES.CI"].map((name) =>
      draft.call(name, "p", "threshold", "tail", "level", "interval", "samples", "seed"),
    );
    draft.section("", ...INTERVAL_HEADER);
    ["VaR", "ES"].forEach((name, i) => draft.spill(calls[i], 1, [format, format, format], [name]));
    draft.row("Threshold as a loss", null, { formula: draft.call("THRESHOLD", "threshold", "tail"), format });
    if (!draft.setup.hasNextPeriod) return;
    draft.section("With the robust interval, and for the next period");
  } else draft.gap();
  const call = `=EVT.RISK(${draft.data},${p},${threshold},${tail},${level},"${OVERVIEW_DEFAULTS.method}",${samples},${seed},"${draft.setup.series.kind}")`;
  // The header, the four figures and the threshold; then two counts, and two texts.
  draft.spill(call, 6, ["General", format, format, format]);
  for (let row = 0; row < 4; row++)
    draft.row(...["General", "#,##0", "General", "General"].map((each) => ({ value: "", format: each })));
}

/** The headline figures, as EVT.RISK gives them. */
export function answerCard(setup: Setup, overview: RiskOverview): Card {
  const { data, p, level, interval, hasNextPeriod } = setup;
  const { valueAtRisk, shortfall } = overview;
  const rows: [string, Outcome][] = [
    [riskName("VaR", p), valueAtRisk],
    [riskName("ES", p), shortfall],
  ];

  if (hasNextPeriod)
    rows.push(
      [`${riskName("VaR", p)}, next period`, overview.nextValueAtRisk],
      [`${riskName("ES", p)}, next period`, overview.nextShortfall],
    );
  const table = intervalTable(
    `${percent(level)} interval (${interval})`,
    rows.map(([label, outcome]) => [label, outcome, data.style]),
  );
  table.rows.push(
    ["Threshold", "", styled(overview.threshold, data.style), ""],
    ["Exceedances", "", styled(overview.exceedances, COUNT), ""],
  );
  return {
    title: "VaR and ES",
    explanation: meaning(setup, {
      valueAtRisk: fieldOf(valueAtRisk, "estimate"),
      shortfall: fieldOf(shortfall, "estimate"),
    }),
    table,
    findings: overview.findings,
    formulas: answerFormulas,
  };
}
