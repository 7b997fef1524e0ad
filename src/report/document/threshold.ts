import { type ScanRow, thresholdScan } from "../../analysis/scan";
import { meanExcessCurve } from "../../analysis/thresholds";
import { counted, grouped, Refusal } from "../../core/errors";
import type { ThresholdRule } from "../../core/threshold/rules";
import { FEWEST_EXCEEDANCES } from "../../core/threshold/tail";
import { percent, riskNames } from "../cards/layers";
import { thresholdView } from "../cards/threshold";
import type { Chart } from "../plots/chart";
import { lossRequest, type Setup } from "../setup/setup";
import { styled } from "../tables/card-table";
import { COUNT, DECIMAL } from "../tables/number-style";
import { type Block, figure, missing, paragraph, prose, section, type Sentence, table } from "./blocks";
import { type ReportSource, runPanel } from "./source";
import { amount, rangeOf } from "./wording";

const SEARCHES: Record<string, string> = {
  eqd: "takes the percentile, from the 80th to the 99th, above which the fitted GPD matches the sample's quantiles best (the expected quantile discrepancy)",
  ks: "takes the count of losses from which a Pareto tail predicts the largest 15% best",
};

function ruleText(rule: ThresholdRule): string {
  switch (rule.kind) {
    case "auto":
      return "The threshold comes from the default rule, which takes the round(n^(2/3)) largest of the n losses. The rule depends only on the number of losses, so it was not tuned to these data.";
    case "level":
      return "The user chose the threshold, as a loss size.";
    case "count":
      return `The user chose the threshold, to leave the ${grouped(rule.count)} largest losses above it.`;
    case "quantile":
      return `The user chose the threshold, as the ${rule.percent}% quantile of the losses.`;
    case "search":
      return `The threshold comes from the search "${rule.name}"${rule.name in SEARCHES ? `, which ${SEARCHES[rule.name]}` : ""}.`;
  }
}

/** The neighbouring thresholds leave these multiples of the chosen one's exceedances. */
const NEIGHBOURS = [2, 1.5, 1, 2 / 3, 0.5];

async function neighboursTable({ setup, run }: ReportSource, exceedances: number): Promise<Block[]> {
  const { p, style, threshold, losses } = setup;
  const counts = NEIGHBOURS.map((factor) => Math.round(factor * exceedances)).filter(
    (count) => count === exceedances || (count >= FEWEST_EXCEEDANCES && count < losses.length),
  );
  const rules = [...new Set(counts)].map((count): ThresholdRule =>
    count === exceedances ? { kind: "level", level: threshold } : { kind: "count", count },
  );
  const rows = await run(thresholdScan, () => ({ ...lossRequest(setup), rules, p, samples: 0, seed: 0 }));
  if (rows instanceof Refusal || rows.length < 2) return [];
  const place = rules.findIndex(({ kind }) => kind === "level");
  return [
    table("The long-run fit at the chosen threshold and at its neighbours.", {
      header: ["", "Threshold", "Exceedances", "Shape", ...riskNames(p)],
      rows: rows.map((row, i) => [
        i === place ? "Chosen" : i < place ? "Lower" : "Higher",
        styled(row.threshold, style),
        styled(row.exceedances, COUNT),
        styled(row.shape, DECIMAL),
        styled(row.valueAtRisk, style),
        styled(row.shortfall, style),
      ]),
    }),
  ];
}

function meanExcessCaption(curve: ReturnType<typeof meanExcessCurve>, setup: Setup): string {
  const points = curve.flatMap((point) => (point instanceof Refusal ? [] : point));
  const at = ({ mean, level }: (typeof points)[number]): string =>
    `${amount(setup, mean)} at ${amount(setup, level)}`;
  return prose(
    "the mean excess over each threshold, which is a straight line where a GPD with a shape under 1 holds.",
    points.length > 1 &&
      `It is ${at(points[0])}, the lowest threshold plotted, and ${at(points[points.length - 1])}, the highest.`,
  );
}

/** The plotted thresholds that leave from half to twice the chosen one's exceedances, or else all, and words for them. */
function around(rows: ScanRow[], exceedances: number): [rows: ScanRow[], words: string] {
  const near = rows.filter(
    ({ exceedances: count }) =>
      typeof count === "number" && count >= exceedances / 2 && count <= 2 * exceedances,
  );
  if (near.length < 2) return [rows, `Over all ${grouped(rows.length)} plotted thresholds`];
  const [most, fewest] = [near[0], near[near.length - 1]].map((row) => grouped(row.exceedances as number));
  return [
    near,
    `Over the ${grouped(near.length)} plotted thresholds that leave ${fewest} to ${most} exceedances`,
  ];
}

function offThePlot({ thresholdGrid: grid, threshold }: Setup): Sentence {
  return (
    (threshold < grid[0] || threshold > grid[grid.length - 1]) &&
    "The chosen threshold lies outside the range of those plotted."
  );
}

async function figures(source: ReportSource, exceedances: number): Promise<Block[]> {
  const { setup } = source;
  const curve = await runPanel(source, thresholdView, meanExcessCurve);
  if (curve instanceof Refusal) return [missing("The plots against the threshold", curve)];
  const scan = await runPanel(source, thresholdView, thresholdScan);
  if (scan instanceof Refusal) return [missing("The plots against the threshold", scan)];
  const [shapes, , risks] = scan.cards.map(({ chart }) => chart as Chart);
  const [near, over] = around(scan.result, exceedances);
  const range = (key: "shape" | "valueAtRisk" | "shortfall"): string =>
    rangeOf(
      near.map((row) => row[key]),
      key === "shape" ? DECIMAL : setup.style,
    );
  const top = risks.y.domain?.[1] ?? Infinity;
  const isCut = scan.result.some(({ shortfall }) => typeof shortfall === "number" && shortfall > top);
  const inside = scan.result.some(
    (row) => typeof row.exceedances === "number" && row.exceedances <= setup.p * setup.losses.length,
  );
  const blocks = [
    figure(
      [curve.cards[0].chart as Chart, shapes],
      `Left: ${meanExcessCaption(curve.result, setup)}`,
      `Right: the shape fitted above each threshold, which is constant where a GPD holds. ${over}, it ${range("shape")}.`,
      `The ${percent(setup.level)} bands assume independent losses.`,
      offThePlot(setup),
    ),
    figure(
      [risks],
      `The long-run VaR and ES at each threshold. ${over}, VaR ${range("valueAtRisk")}, and ES ${range("shortfall")}.`,
      isCut && "Where ES is highest, it runs off the top of the plot.",
      inside && "Where the threshold is above VaR, VaR is the data's own quantile and cannot vary.",
    ),
  ];
  // Without any VaR the second plot would be empty, and the table above gives the reason.
  return scan.result.some(({ valueAtRisk }) => typeof valueAtRisk === "number") ? blocks : blocks.slice(0, 1);
}

export async function thresholdSection(source: ReportSource): Promise<Block[]> {
  const { setup, overview } = source;
  const { exceedances, observations } = overview;
  const heading = section("Why this threshold");
  if (exceedances instanceof Refusal) return [heading, missing("The threshold", exceedances)];
  return [
    heading,
    paragraph(
      ruleText(setup.rule),
      `It is ${amount(setup, setup.threshold)}, and leaves ${counted(exceedances, "exceedance")}, or ${Number(((100 * exceedances) / observations).toPrecision(2))}% of the losses.`,
      "Too low a threshold biases the fit, and too high a one makes it noisy. The test of a choice is whether the figures change much at the thresholds around it.",
    ),
    ...(await neighboursTable(source, exceedances)),
    ...(await figures(source, exceedances)),
  ];
}
