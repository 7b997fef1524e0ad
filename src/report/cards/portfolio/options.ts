import type { PortfolioRequest } from "../../../analysis/portfolio";
import { type ValuesOf, wholeNumber } from "../../../analysis/settings";
import { limits } from "../../../core/limits";
import type { CopulaFamily } from "../../../core/portfolio/copula";
import type { MarginName } from "../../../core/portfolio/margins";
import { DEFAULT_DRAWS, FEWEST_DRAWS } from "../../../core/portfolio/simulation";
import { choicesOf, chosen, typed } from "../../setup/fields";
import { heldSeries } from "../../setup/holdings";
import { modelFields } from "../../setup/settings";
import type { Setup } from "../../setup/setup";
import { heldAssets, weightsField } from "../../setup/weights";

const FAMILIES: Record<CopulaFamily, string> = { t: "Student t", gaussian: "Gaussian" };
const MARGINS: Record<MarginName, string> = { evt: "EVT in both tails", normal: "Normal", t: "Student t" };

export const fields = {
  weights: weightsField,
  family: chosen("Copula", choicesOf(FAMILIES)),
  margins: chosen("Marginal distributions", choicesOf(MARGINS)),
  draws: typed("Draws", wholeNumber(FEWEST_DRAWS, limits.draws), DEFAULT_DRAWS),
  seed: { ...modelFields.seed, label: "Seed of the draws" },
};
export type PortfolioOptions = ValuesOf<typeof fields>;

/** The settings of the simulation, in the order of the arguments of EVT.PORTFOLIO.RISK. */
export const SIMULATION = ["family", "margins", "draws", "seed"] as const;

export function portfolioRequest(setup: Setup, options: PortfolioOptions): PortfolioRequest {
  const { family, margins, draws, seed } = options;
  const held = heldAssets(setup, options.weights);
  return {
    assets: heldSeries(setup, held),
    weights: Float64Array.from(held, ({ weight }) => (setup.side === "left" ? weight : -weight)),
    tail: setup.tail,
    family,
    margins,
    draws,
    seed,
    probabilities: [setup.p],
    withHistory: true,
    showsFindings: true,
  };
}
