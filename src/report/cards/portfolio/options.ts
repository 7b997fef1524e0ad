import type { PortfolioRequest } from "../../../analysis/portfolio";
import { type ValuesOf, wholeNumber } from "../../../analysis/settings";
import { orThrow, Refusal } from "../../../core/errors";
import { limits } from "../../../core/limits";
import type { CopulaFamily } from "../../../core/portfolio/copula";
import type { MarginName } from "../../../core/portfolio/margins";
import { DEFAULT_DRAWS, FEWEST_DRAWS } from "../../../core/portfolio/simulation";
import { meaningOf, namesNegativeGains } from "../../../table/layout/heading-words";
import type { NumberColumn } from "../../../table/layout/layout";
import type { GuessedColumn } from "../../../table/reading/choose-column";
import type { Series } from "../../../table/series/series";
import { type Dataset, rangeContentOf } from "../../setup/dataset";
import { choicesOf, chosen, type Field, typed } from "../../setup/fields";
import { modelFields } from "../../setup/settings";
import type { Setup } from "../../setup/setup";
import { columnName } from "../../sheet/address";
import { titleOf } from "../../sheet/range-content";
import { type NumberStyle, PLAIN } from "../../tables/number-style";

type NamedWeight = [asset: string, weight: number];

const namedWeights: Field<NamedWeight[]> = {
  label: "Weights",
  fallback: [],
  accepts: (stored) =>
    Array.isArray(stored) &&
    stored.every((pair) => Array.isArray(pair) && typeof pair[0] === "string" && Number.isFinite(pair[1])),
};

const FAMILIES: Record<CopulaFamily, string> = { t: "Student t", gaussian: "Gaussian" };
const MARGINS: Record<MarginName, string> = { evt: "EVT in both tails", normal: "Normal", t: "Student t" };

export const fields = {
  /** By name, so that they follow a column that moves and do not pass to other data. */
  weights: namedWeights,
  family: chosen("Copula", choicesOf(FAMILIES)),
  margins: chosen("Marginal distributions", choicesOf(MARGINS)),
  draws: typed("Draws", wholeNumber(FEWEST_DRAWS, limits.draws), DEFAULT_DRAWS),
  seed: { ...modelFields.seed, label: "Seed of the draws" },
};
export type PortfolioOptions = ValuesOf<typeof fields>;

/** The settings of the simulation, in the order of the arguments of EVT.PORTFOLIO.RISK. */
export const SIMULATION = ["family", "margins", "draws", "seed"] as const;

export interface WeightedColumn {
  column: NumberColumn;
  /** Its heading, with its column's letter where another has the same. */
  name: string;
  weight: number;
}

/** Equal shares of the columns that hold the same kind of data as the series under analysis. */
function equalWeights({ column, reading: { columns } }: Dataset): number[] {
  const isAlike = (each: GuessedColumn): boolean =>
    each === column || (each.guess?.kind === column.guess?.kind && !each.isLabel);
  const count = columns.filter(isAlike).length;
  return columns.map((each) => (isAlike(each) ? 1 / count : 0));
}

/** Every column of numbers, with its weight. */
export function weightedColumns(data: Dataset, options: PortfolioOptions): WeightedColumn[] {
  const [{ columns }, content] = [data.reading, rangeContentOf(data)];
  // A column with no heading is named by where it stood when chosen, so that its weight stays with it.
  const asChosen = { ...content, area: { ...content.area, column: content.firstColumn } };
  const titles = columns.map((column) => titleOf(asChosen, column));
  const uses = new Map<string, number>();
  for (const title of titles) uses.set(title, (uses.get(title) ?? 0) + 1);
  const names = titles.map((title, i) =>
    uses.get(title) === 1 ? title : `${title} (${columnName(content.firstColumn + columns[i].index)})`,
  );
  const saved = new Map(options.weights);
  const weights = names.some((name) => saved.has(name))
    ? names.map((name) => saved.get(name) ?? 0)
    : equalWeights(data);
  return columns.map((column, i) => ({ column, name: names[i], weight: weights[i] }));
}

export function heldAssets(data: Dataset, options: PortfolioOptions): WeightedColumn[] {
  return weightedColumns(data, options).filter(({ weight }) => weight !== 0);
}

/** A weight above this is an amount of money, and the losses are then no percentages. */
const LARGEST_SHARE = 10;

export function lossStyle({ style }: Dataset, assets: WeightedColumn[]): NumberStyle {
  const isMoney = style.exponent > 0 && assets.some(({ weight }) => Math.abs(weight) > LARGEST_SHARE);
  return isMoney ? { ...PLAIN, grouping: true } : style;
}

export function portfolioRequest(setup: Setup, options: PortfolioOptions): PortfolioRequest {
  const { family, margins, draws, seed } = options;
  const held = heldAssets(setup, options);
  const { choices, column: series } = setup.reading;
  const allHoldLosses = held.every(
    ({ column: { heading } }) => namesNegativeGains(heading) || meaningOf(heading) === "losses",
  );
  // The heading of the chosen series sets the tail, but it says nothing of a portfolio that leaves that series out.
  if (
    !choices.tail &&
    namesNegativeGains(series?.heading) &&
    !allHoldLosses &&
    held.every(({ column }) => column !== series)
  )
    throw new Refusal(
      `The right tail was taken from the heading "${series?.heading}", but that column has the weight 0. Choose the portfolio's tail under Settings: the left tail if its losses are negative.`,
    );
  // One tail serves all the assets. So columns whose gains are negative need the right tail, or one that the user chose,
  // and every other column must hold losses too. Otherwise their headings are passed on, for the analysis to refuse.
  const tailSuitsAll = allHoldLosses && (setup.side === "right" || !!choices.tail);
  const assets = held.map(({ column, name }) => ({
    ...orThrow(setup.assets.get(column.index) as Series | Refusal),
    heading: namesNegativeGains(column.heading) && !tailSuitsAll ? column.heading : undefined,
    name: setup.reading.order === "oldest first" ? `"${name}"` : `"${name}" (sorted oldest first)`,
  }));
  const weights = Float64Array.from(held, ({ weight }) => (setup.side === "left" ? weight : -weight));
  return {
    assets,
    weights,
    family,
    margins,
    draws,
    seed,
    probabilities: [setup.p],
    withHistory: true,
    showsFindings: true,
  };
}
