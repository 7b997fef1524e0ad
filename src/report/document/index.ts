import { grouped } from "../../core/errors";
import { VALUE_NAMES } from "../../table/reading/recognise";
import type { Setup } from "../setup/setup";
import { backtestsSection, ownBacktestSection } from "./backtests";
import { benchmarkBlocks } from "./benchmarks";
import { type Block, numbered, type ReportDocument } from "./blocks";
import { dataSection } from "./data";
import { extraSections } from "./extras";
import { limitationsSection } from "./limitations";
import { longRunSection } from "./long-run";
import { nextPeriodSection } from "./next-period";
import { referencesSection } from "./references";
import { PRODUCT, settingsSection } from "./settings";
import type { ReportSource } from "./source";
import { summarySection } from "./summary";
import { thresholdSection } from "./threshold";
import { moment } from "./wording";

/** The date of the last observation, if there are dates. */
export function asOfDate(setup: Setup): string | undefined {
  return setup.series.dates && moment(setup, setup.losses.length - 1);
}

/** The report that a model validator reads. docs/report.md lists its sections. */
export async function reportDocument(source: ReportSource): Promise<ReportDocument> {
  const { setup } = source;
  const title = `Tail risk report: ${setup.name}`;
  const date = asOfDate(setup);
  const count = `${grouped(setup.losses.length)} ${VALUE_NAMES[setup.kind]}`;
  const body: Block[] = [
    { kind: "heading", level: 1, text: title },
    { kind: "subtitle", text: date ? `As of ${date}, from ${count}.` : `From ${count}, with no dates.` },
    ...summarySection(source),
    ...(await dataSection(source)),
    ...(await longRunSection(source)),
    ...(await benchmarkBlocks(source)),
    ...nextPeriodSection(source),
    ...(await thresholdSection(source)),
    ...backtestsSection(source),
    ...ownBacktestSection(source),
    ...(await extraSections(source)),
    ...limitationsSection(source),
    ...settingsSection(setup),
  ];
  return {
    title,
    footer: `${PRODUCT}. ${setup.name}${date ? `, as of ${date}` : ""}`,
    blocks: numbered([...body, ...referencesSection(body)]),
    threshold: setup.threshold,
  };
}
