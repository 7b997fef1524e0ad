import project from "../../package.json";
import type { RiskOverview } from "../analysis/overview";
import { defaults } from "../analysis/settings";
import type { Analysis } from "../analysis/work";
import { Refusal } from "../core/errors";
import { distinctFindings, type Finding } from "../core/findings";
import { dataKinds } from "../table/reading/fixes";
import { answerCard, periodName } from "./cards/answer";
import { type Card, findingsBeyond, type View } from "./cards/view";
import type { Chart } from "./plots/chart";
import { type Fields, readFields, type Stored } from "./setup/fields";
import { sharedFields } from "./setup/settings";
import type { Setup } from "./setup/setup";
import { cellCounts, periodOf } from "./setup/summary";
import { type CardTable, styled, type TableCell } from "./tables/card-table";
import { COUNT, formatNumber, PERCENT } from "./tables/number-style";

export type Fact = [label: string, value: TableCell];

/** A report is a list of these, which a sheet or a page lays out from the top down. */
export type Block =
  | { kind: "heading"; level: 1 | 2 | 3; text: string }
  | { kind: "verdict" | "paragraph" | "warning"; text: string }
  | { kind: "facts"; facts: Fact[] }
  | { kind: "table"; table: CardTable }
  | { kind: "chart"; chart: Chart; description: string };

export interface ReportRequest {
  setup: Setup;
  overview: RiskOverview;
  /** Where the data lie, a range or a part of a file, and what only that kind of place has. */
  origin: Fact[];
  views: View[];
  /** The options of a view, as they were saved. */
  optionsOf(view: View): Stored;
  /** Gives the refusal, if the request or the analysis throws one. */
  run<Request, Result>(analysis: Analysis<Request, Result>, ask: () => Request): Promise<Result | Refusal>;
}

export function reportTitle(setup: Setup): string {
  return `Tail risk report: ${setup.name}`;
}

const heading = (level: 1 | 2 | 3, text: string): Block => ({ kind: "heading", level, text });
const paragraph = (text: string): Block => ({ kind: "paragraph", text });
const warning = ({ message }: Finding): Block => ({ kind: "warning", text: `Warning: ${message}` });

function nextMeaning(setup: Setup, { nextValueAtRisk, nextShortfall }: RiskOverview): string {
  if (nextValueAtRisk instanceof Refusal) return "";
  const shortfall =
    nextShortfall instanceof Refusal ? "" : ` and ES is ${formatNumber(nextShortfall.estimate, setup.style)}`;
  return `For the ${periodName(setup)} after the last, going by recent volatility, VaR is ${formatNumber(nextValueAtRisk.estimate, setup.style)}${shortfall}.`;
}

function answerBlocks(setup: Setup, overview: RiskOverview): Block[] {
  const { title, explanation, table } = answerCard(setup, overview);
  const { findings } = overview;
  return [
    { kind: "verdict", text: `${explanation} ${nextMeaning(setup, overview)}`.trim() },
    heading(2, "Findings"),
    ...(findings.length > 0
      ? findings.map(warning)
      : [paragraph("The checks of the data and of the fit give no warning about these figures.")]),
    heading(2, title),
    { kind: "table", table: table as CardTable },
  ];
}

function dataFacts(setup: Setup): Fact[] {
  const { used, skipped, reasons } = cellCounts(setup);
  return [
    ["Series", setup.name],
    ["Holds", dataKinds[setup.kind]],
    ["Dates", periodOf(setup) ?? "none"],
    ["Order of the rows", setup.reading.order],
    ["Cells used", styled(used, COUNT)],
    ["Cells skipped", styled(skipped, COUNT)],
    ...(reasons ? [["Why skipped", reasons] as Fact] : []),
    ["Observations", styled(setup.series.values.length, COUNT)],
  ];
}

/** Each setting under its label, in the words of its form. */
function factsOf(fields: Fields<Stored>, values: Stored): Fact[] {
  return Object.entries(fields).map(([name, { label, choices, placeholder = "Automatic" }]) => {
    const value = values[name] ?? placeholder;
    const title = choices?.find(([choice]) => choice === value)?.[1];
    return [label, title ?? (Array.isArray(value) ? JSON.stringify(value) : (value as TableCell))];
  });
}

function settingFacts(setup: Setup): Fact[] {
  const [p, level] = [styled(setup.p, PERCENT), styled(setup.level, PERCENT)];
  // The answer's table has a row named "Threshold" already.
  const fields: Fields<Stored> = {
    ...sharedFields,
    threshold: { ...sharedFields.threshold, label: "Threshold setting" },
  };
  if (!setup.hasNextPeriod) delete fields.filter;
  return [
    [
      "Model",
      `GPD above the threshold, by maximum likelihood${setup.tailModel === defaults.method ? "" : ", and the tail model below"}`,
    ],
    ...factsOf(fields, { ...setup, p, level, threshold: setup.thresholdText }),
    ["EVT for Excel version", project.version],
    ["Written (UTC)", new Date().toISOString().slice(0, 16).replace("T", " ")],
  ];
}

function cardBlocks({ title, explanation, chart, table, findings = [] }: Card, told: Finding[]): Block[] {
  const blocks = [heading(3, title), paragraph(explanation), ...findingsBeyond(findings, told).map(warning)];
  if (table) blocks.push({ kind: "table", table });
  if (chart) blocks.push({ kind: "chart", chart, description: `${title}. ${explanation}` });
  return blocks;
}

async function viewBlocks(view: View, { setup, overview, optionsOf, run }: ReportRequest): Promise<Block[]> {
  const options = readFields(view.fields, optionsOf(view));
  const facts = factsOf(view.fields, options);
  const cards: Card[] = [];
  // The pane shows these above the cards, which may not repeat them.
  const leading: Finding[] = [];
  for (const panel of view.panels) {
    const result = await run(panel.analysis, () => panel.request(setup, options));
    if (result instanceof Refusal) {
      cards.push({ title: panel.title, explanation: `Not available. ${result.message}` });
    } else {
      cards.push(...panel.cards(result, setup, options));
      leading.push(...(panel.headline?.(result, setup, options).findings ?? []));
    }
  }
  return [
    heading(2, view.title),
    ...findingsBeyond(distinctFindings(leading), overview.findings).map(warning),
    ...(facts.length > 0 ? [{ kind: "facts", facts } as const] : []),
    ...cards.flatMap((card) => cardBlocks(card, [...overview.findings, ...leading])),
  ];
}

/** The answer and its findings, then all that a validator needs to redo it, then the views' cards. */
export async function reportContents(request: ReportRequest): Promise<Block[]> {
  const { setup, overview, origin, views } = request;
  const blocks: Block[] = [
    heading(1, reportTitle(setup)),
    ...answerBlocks(setup, overview),
    heading(2, "Data"),
    { kind: "facts", facts: [...origin, ...dataFacts(setup)] },
    heading(2, "Settings"),
    { kind: "facts", facts: settingFacts(setup) },
  ];
  for (const view of views) blocks.push(...(await viewBlocks(view, request)));
  return blocks;
}
