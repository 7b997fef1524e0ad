import { seriesFormula } from "../../state/data/references";
import { DECIMAL, excelFormat } from "../../ui/number-style";
import type { FormulaDraft } from "../insert/formula-draft";
import { lossStyle, type PortfolioOptions, type WeightedColumn } from "./options";

function returnsOf(draft: FormulaDraft, assets: WeightedColumn[]): string {
  const columns = assets.map(({ column }) => column);
  return seriesFormula(draft.setup.data, columns);
}

/** The weights and settings in cells of their own, then EVT.PORTFOLIO.RISK. `typical` sets the number format. */
export function riskFormulas(
  draft: FormulaDraft,
  assets: WeightedColumn[],
  options: PortfolioOptions,
  typical: number,
): void {
  const { data, side } = draft.setup;
  const { p } = draft.settings("p");
  const settings = [
    draft.input("Copula", options.family),
    draft.input("Margins", options.margins),
    draft.input("Draws", options.draws),
    draft.input("Seed", options.seed),
  ];
  draft.section("Asset", side === "left" ? "Weight" : "Weight, reversed for the right tail");
  const cells = assets.map(({ name, weight }) => draft.input(name, side === "left" ? weight : -weight));
  draft.gap();
  draft.spill(
    `=EVT.PORTFOLIO.RISK(${returnsOf(draft, assets)},${cells[0]}:${cells[cells.length - 1]},${p},${settings.join(",")},TRUE)`,
    4 + assets.length,
    ["General", excelFormat(lossStyle(data, assets), typical)],
    ["VaR", "ES", "Standard error of VaR", "Standard error of ES", ...assets.map(({ name }) => name)],
  );
  // The rows of observations and status.
  for (let row = 0; row < 2; row++) draft.row(null, { value: "" }, { value: "", format: "#,##0" });
}

export function copulaFormulas(draft: FormulaDraft, assets: WeightedColumn[], copula: string): void {
  const family = draft.input("Copula", copula);
  const names = assets.map(({ name }) => name);
  draft.section("", "", ...names);
  draft.spill(
    `=EVT.COPULAFIT(${returnsOf(draft, assets)},${family})`,
    4 + 2 * assets.length,
    ["General", ...assets.map(() => excelFormat(DECIMAL, 1))],
    ["", "", "", "", ...names, ...names],
  );
}
