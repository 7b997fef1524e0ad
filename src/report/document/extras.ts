import { capitalOverview } from "../../analysis/capital/overview";
import { counted, Refusal } from "../../core/errors";
import { blocksView } from "../cards/blocks";
import { capitalView } from "../cards/capital";
import { intervalsView } from "../cards/intervals";
import { portfolioView } from "../cards/portfolio";
import type { Card, View } from "../cards/view";
import { type Block, paragraph, prose, section } from "./blocks";
import { headlineBlocks, viewBlocks } from "./card-blocks";
import { optionsIn, type ReportSource, runPanel } from "./source";

/* The sections that only some data have, and that of the view on show. The verdict judges none of their figures. */

const NOT_JUDGED = "The verdict does not judge these figures.";

/** The saved view may be one that these data have no tab for. */
function isOnShow(view: View, source: ReportSource): boolean {
  return source.shownView === view.id && (view.applies?.(source.setup, optionsIn(source, view)) ?? true);
}

const firstPanelOf = (view: View): View => ({ ...view, panels: view.panels.slice(0, 1) });

/** A portfolio always has its contributions. With its view on show, it has that view's other cards too. */
async function portfolioSection(source: ReportSource): Promise<Block[]> {
  const isShown = isOnShow(portfolioView, source);
  if (!isShown && !source.setup.holdings) return [];
  return [
    section("The portfolio's positions"),
    paragraph(
      "These figures come from a simulation, which joins a distribution for each asset by a copula. That is another model than those above, so its VaR and ES differ from theirs.",
      !source.setup.holdings &&
        "They are of a portfolio of the range's columns, which the rest of this report and its fingerprint do not cover.",
    ),
    ...(await viewBlocks(portfolioView, source, (cards) =>
      cards.filter(({ title }) => isShown || title.startsWith("Contributions")),
    )),
  ];
}

async function capitalSection(source: ReportSource): Promise<Block[]> {
  const isMarket = source.setup.hasNextPeriod;
  if (isMarket && !isOnShow(capitalView, source)) return [];
  return [
    section(isMarket ? "Capital figures" : "The layer and the year's total"),
    paragraph(
      isMarket
        ? "These figures have their own windows and tail probabilities."
        : "These figures join the long-run model of one loss to the number of losses in a year.",
      NOT_JUDGED,
    ),
    ...(await viewBlocks(capitalView, source)),
  ];
}

/** For loss sizes, the yearly cost is what most readers came for, so the first page has it too. */
export async function yearlyCostBlocks(source: ReportSource): Promise<Block[]> {
  if (source.setup.hasNextPeriod) return [];
  const outcome = await runPanel(source, capitalView, capitalOverview);
  const headline = outcome instanceof Refusal ? undefined : outcome.headline;
  if (!headline) return [];
  const count = headline.findings.length;
  const later = count > 0 && `They have ${counted(count, "warning")} in this report.`;
  return headlineBlocks(headline, prose("The yearly cost.", NOT_JUDGED, later));
}

async function intervalsSection(source: ReportSource): Promise<Block[]> {
  if (!isOnShow(intervalsView, source)) return [];
  const tablesOf = (cards: Card[]): Card[] =>
    cards.map((card) => ({ ...card, chart: undefined, explanation: "" }));
  return [
    section("The long run's intervals, by each method"),
    ...(await viewBlocks(firstPanelOf(intervalsView), source, tablesOf)),
  ];
}

async function blocksSection(source: ReportSource): Promise<Block[]> {
  if (!isOnShow(blocksView, source)) return [];
  return [
    section("Block maxima"),
    paragraph(
      "A generalised extreme-value distribution (GEV) is fitted by maximum likelihood to the largest loss of each block. It needs no threshold, so it is a check on the long-run model.",
      NOT_JUDGED,
    ),
    ...(await viewBlocks(firstPanelOf(blocksView), source, (cards) => cards.slice(0, 1))),
  ];
}

export async function extraSections(source: ReportSource): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const write of [portfolioSection, capitalSection, intervalsSection, blocksSection])
    blocks.push(...(await write(source)));
  return blocks;
}
