import { gpdUpperQuantile } from "../../../core/distributions/gpd";
import { Refusal } from "../../../core/errors";
import { type Analysis, limitsInput, riskInput } from "../../analysis";
import { CHANCE, COUNT, DECIMAL } from "../../number-style";
import { extent } from "../../plots/axes";
import type { Chart, Colour, Layer } from "../../plots/chart";
import type { FormulaBlock } from "../../sheet/formula-block";
import { styled, type TableCell } from "../../table";
import { whiskers } from "../interval-parts";
import { geometrically, lossAxis, percent, riskName } from "../layers";
import { definePanel } from "../view";
import { bothTailsJob, type FittedTail, tailPlotJob } from "./jobs";

/** The exceedances at the share of losses that reach each, and the model down to a little below `p`. */
function tailLayers(
  { gpd, threshold, excesses, observations }: FittedTail,
  p: number,
  [dots, line]: [string, Colour][],
): Layer[] {
  const rate = excesses.length / observations;
  const chances = geometrically(rate, 0.5 * Math.min(p, 1 / observations));
  return [
    {
      kind: "dots",
      label: dots[0],
      colour: dots[1],
      x: excesses.map((excess) => threshold + excess),
      y: excesses.map((_, i) => (excesses.length - i) / observations),
    },
    {
      kind: "line",
      label: line[0],
      colour: line[1],
      x: chances.map((chance) => threshold + gpdUpperQuantile(gpd, chance / rate)),
      y: chances,
    },
  ];
}

function tailChart(analysis: Analysis, layers: Layer[]): Chart {
  const [lowest] = extent(layers.flatMap((layer) => (layer.kind === "rule" ? [] : [layer.x])));
  const x =
    lowest > 0 ? { ...lossAxis(analysis, "Loss (log scale)"), scale: "log" as const } : lossAxis(analysis);
  return {
    x,
    y: { label: "Chance of a larger loss (log scale)", scale: "log", style: CHANCE },
    layers,
    height: 230,
  };
}

export const tailPlot = definePanel({
  title: "Tail plot",
  job: tailPlotJob,
  input: limitsInput,
  exhibits(fit, analysis) {
    const { p, level } = analysis;
    const layers = [
      ...tailLayers(fit, p, [
        ["Observed", "data"],
        ["Fitted GPD", "model"],
      ]),
      whiskers(riskName("VaR", p), "alert", "x", [p], [fit.limits.valueAtRisk]),
      whiskers(riskName("ES", p), "second", "x", [p], [fit.limits.shortfall]),
    ];
    return [
      {
        title: "Tail plot",
        explanation: `How rare each loss is, in the data and in the model. The bars are the ${percent(level)} intervals of VaR and ES, at their tail probability.`,
        chart: tailChart(analysis, layers),
      },
    ];
  },
});

export const bothTails = definePanel({
  title: "Left tail against right",
  job: bothTailsJob,
  input: riskInput,
  exhibits({ own, opposite }, analysis) {
    const { data, p, tail } = analysis;
    if (data.kind === "losses") return [];
    const sides = tail === "left" ? [own, opposite] : [opposite, own];
    const names: [string, Colour][] = [
      ["Left tail", "model"],
      ["Right tail", "alert"],
    ];
    const row = (label: string, cell: (side: typeof own) => TableCell): TableCell[] => [
      label,
      ...sides.map((side) => (side instanceof Refusal ? side : cell(side))),
    ];
    const formulas = (block: FormulaBlock): void => {
      const cells = block.settings("p", "threshold");
      const other = block.input("Opposite threshold", `k${own.excesses.length}`);
      const [left, right] = tail === "left" ? [cells.threshold, other] : [other, cells.threshold];
      block.gap();
      block.header("", "Left tail", "Right tail");
      const live = (label: string, format: string, call: (model: string) => string): void =>
        block.row(
          label,
          ...[`${left},"left"`, `${right},"right"`].map((model) => ({ formula: `=${call(model)}`, format })),
        );
      const fitted = (place: number) => (model: string) =>
        `INDEX(EVT.GPDFIT(${block.data},${model}),${place},2)`;
      live("Threshold", block.lossFormat, fitted(3));
      live("Exceedances", "#,##0", fitted(4));
      live("Shape", "0.000", fitted(1));
      live("VaR", block.lossFormat, (model) => `EVT.VAR(${block.data},${cells.p},${model})`);
      live("ES", block.lossFormat, (model) => `EVT.ES(${block.data},${cells.p},${model})`);
    };
    return [
      {
        title: "Left tail against right",
        explanation:
          "Falls against rises, with as many exceedances in each. The tail that lies further right is the riskier side.",
        chart: tailChart(
          analysis,
          sides.flatMap((side, i) =>
            side instanceof Refusal ? [] : tailLayers(side, p, [names[i], names[i]]),
          ),
        ),
        table: {
          header: ["", "Left tail", "Right tail"],
          rows: [
            row("Threshold", ({ threshold }) => styled(threshold, data.style)),
            row("Exceedances", ({ excesses }) => styled(excesses.length, COUNT)),
            row("Shape", ({ gpd }) => styled(gpd.shape, DECIMAL)),
            row(riskName("VaR", p), ({ summary }) => styled(summary.valueAtRisk, data.style)),
            row(riskName("ES", p), ({ summary }) => styled(summary.shortfall, data.style)),
          ],
        },
        formulas,
      },
    ];
  },
});
