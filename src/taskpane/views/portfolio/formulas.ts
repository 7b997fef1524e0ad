import { DECIMAL } from "../../number-style";
import type { FormulaBlock } from "../../sheet/formula-block";
import { type Asset, lossStyle, type PortfolioOptions } from "./options";

function returnsOf(block: FormulaBlock, assets: Asset[]): string {
  return block.analysis.data.formulaOf(assets.map(({ column }) => column));
}

/** The weights and settings in cells of their own, then EVT.PORTFOLIO.RISK. `typical` sets the number format. */
export function riskFormulas(
  block: FormulaBlock,
  assets: Asset[],
  options: PortfolioOptions,
  typical: number,
): void {
  const { data, tail } = block.analysis;
  const { p } = block.settings("p");
  const settings = [
    block.input("Copula", options.family),
    block.input("Margins", options.margins),
    block.input("Draws", options.draws),
    block.input("Seed", options.seed),
  ];
  block.gap();
  block.header("Asset", tail === "left" ? "Weight" : "Weight, reversed for the right tail");
  const cells = assets.map(({ name, weight }) => block.input(name, tail === "left" ? weight : -weight));
  block.gap();
  block.spill(
    `=EVT.PORTFOLIO.RISK(${returnsOf(block, assets)},${cells[0]}:${cells[cells.length - 1]},${p},${settings.join(",")})`,
    4 + assets.length,
    ["General", block.format(typical, lossStyle(data, assets))],
    ["VaR", "ES", "Standard error of VaR", "Standard error of ES", ...assets.map(({ name }) => name)],
  );
}

export function copulaFormulas(block: FormulaBlock, assets: Asset[], options: PortfolioOptions): void {
  const family = block.input("Copula", options.family);
  const names = assets.map(({ name }) => name);
  block.gap();
  block.header("", "", ...names);
  block.spill(
    `=EVT.COPULAFIT(${returnsOf(block, assets)},${family})`,
    4 + 2 * assets.length,
    ["General", ...assets.map(() => block.format(1, DECIMAL))],
    ["", "", "", "", ...names, ...names],
  );
}
