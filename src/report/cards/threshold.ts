import { thresholdScan } from "../../analysis/scan";
import { type CurveRequest, meanExcessCurve, tailIndexCurves } from "../../analysis/thresholds";
import { NoFigure, Refusal } from "../../core/errors";
import { extent, padded } from "../plots/axes";
import type { Axis, Chart, Layer } from "../plots/chart";
import { lossRequest, type Setup } from "../setup/setup";
import { type FormulaDraft, repeated } from "./formulas/formula-draft";
import { bandedLine, columnsOf, line, lossAxis, riskName, spikes, timeline } from "./layers";
import { type Card, defineCard, definePanel, defineView } from "./view";

/** The plotted thresholds and the present one in a column, with their scan beside them. */
function scanFormulas(draft: FormulaDraft): void {
  const [p, tail] = draft.settings("p", "tail");
  const { threshold } = draft.setup;
  const thresholdGrid = [...new Set([...draft.setup.thresholdGrid, threshold])]
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const loss = draft.lossFormat;
  draft.gap();
  const thresholds = `${draft.cell(0, 1)}:${draft.cell(0, thresholdGrid.length)}`;
  const formats = [loss, "#,##0", "0.000", "0.000", "0.000", loss, loss, loss, "0.000"];
  const labels = ["Edit these thresholds", ...thresholdGrid.map((value) => ({ value, format: loss }))];
  const call = `EVT.THRESHOLD.SCAN(${draft.data},${p},${thresholds},${tail},0)`;
  draft.spill(call, repeated(labels.length, formats), labels);
}

const FEWEST_THRESHOLDS = 4;

function curveRequest(setup: Setup): CurveRequest {
  const { thresholdGrid: points, level } = setup;
  if (points.length >= FEWEST_THRESHOLDS) return { ...lossRequest(setup), points, level };
  throw new Refusal(
    "There are too few distinct large losses to compare thresholds. Give more data, or unrounded data.",
  );
}

function againstThreshold(setup: Setup, y: Axis, layers: Layer[]): Chart {
  const x = { ...lossAxis(setup, "Threshold"), domain: padded(extent([setup.thresholdGrid]), 0.02) };
  return { x, y, layers, thresholdOn: "x" };
}

/** Holds the lines, and the bands as far as the middle thresholds: at the highest they would flatten all else. */
function steadyDomain(lines: number[][], bands: number[][]): [number, number] {
  return padded(extent([...lines, ...bands.map((band) => band.slice(0, Math.ceil(0.7 * band.length)))]));
}

function steadyChart(setup: Setup, axis: Axis, label: string, [x, low, y, high]: number[][]): Chart {
  const layers = bandedLine(label, setup.level, x, [low, y, high]);
  return againstThreshold(setup, { ...axis, domain: steadyDomain([y], [low, high]) }, layers);
}

/** Every loss in order, with the exceedances marked. */
export function lossesChart(setup: Setup): Chart {
  const { axis, x } = timeline(setup);
  const { losses, kind } = setup;
  const layers: Layer[] = [
    spikes("Loss", "data", x, losses),
    { kind: "excesses", label: "Exceedance", colour: "alert", x, y: losses },
  ];
  const y = lossAxis(setup, kind === "losses" ? "Loss" : "Loss (gains are negative)");
  return { x: axis, y, layers, thresholdOn: "y", height: 160 };
}

const series = defineCard({
  title: "Losses and exceedances",
  // The losses need no computing.
  analysis: (losses: Float64Array) => losses,
  request: ({ losses }) => losses,
  card: (_, setup) => ({
    explanation:
      "The tail model is fitted to the losses above the threshold, the dashed line. You can drag it on any plot.",
    chart: lossesChart(setup),
  }),
});

const meanExcess = defineCard({
  title: "Mean excess",
  analysis: meanExcessCurve,
  request: curveRequest,
  card(result, setup) {
    const points = result.flatMap((point) => (point instanceof NoFigure ? [] : { ...point, ...point.band }));
    const [x, ...curves] = columnsOf(points, "level", "lower", "mean", "upper");
    const layers = bandedLine("Mean excess", setup.level, x, curves);
    return {
      explanation:
        "How far losses pass each threshold, on average. Choose a threshold from which the line is roughly straight. A rising line means a heavy tail.",
      chart: againstThreshold(setup, lossAxis(setup, "Mean excess"), layers),
    };
  },
});

const stability = definePanel({
  title: "Fitting each threshold",
  analysis: thresholdScan,
  request(setup) {
    const { points, ...request } = curveRequest(setup);
    const rules = points.map((level) => ({ kind: "level" as const, level }));
    return { ...request, rules, p: setup.p, samples: 0, seed: 0 };
  },
  cards(rows, setup) {
    const { p, thresholdGrid: x } = setup;
    const parameter = (axis: Axis, name: "shape" | "modifiedScale"): Chart =>
      steadyChart(setup, axis, axis.label, [x, ...columnsOf(rows, `${name}Lower`, name, `${name}Upper`)]);
    const [valueAtRisk, shortfall] = columnsOf(rows, "valueAtRisk", "shortfall");
    // ES explodes as the shape nears 1, which a few of the highest thresholds may give by chance.
    const risks = againstThreshold(
      setup,
      { ...lossAxis(setup), domain: steadyDomain([valueAtRisk], [shortfall]) },
      [
        line(riskName("VaR", p), "model", x, valueAtRisk),
        { ...line(riskName("ES", p), "second", x, shortfall), dashed: true },
      ],
    );
    return [
      {
        title: "Shape by threshold",
        explanation:
          "The shape says how heavy the tail is: above 0 is heavy. Choose the lowest threshold from which it stays level, within the band.",
        chart: parameter({ label: "Shape" }, "shape"),
        formulas: scanFormulas,
      },
      {
        title: "Modified scale by threshold",
        explanation:
          "Scale − shape × threshold. Like the shape, it stays level over the thresholds where the model holds.",
        chart: parameter(lossAxis(setup, "Modified scale"), "modifiedScale"),
        formulas: scanFormulas,
      },
      {
        title: "VaR and ES by threshold",
        explanation:
          "Level lines mean that your answer hardly depends on the threshold. Once the threshold passes VaR, that line is the data's own quantile, level by construction.",
        chart: risks,
        formulas: scanFormulas,
      },
    ];
  },
});

const tailIndex = definePanel({
  title: "Hill and Pickands",
  analysis: tailIndexCurves,
  request: curveRequest,
  cards(result, setup) {
    const shown = (label: string, estimates: typeof result.hill, message: string): Partial<Card> => {
      if (estimates.length < 2) return { findings: [{ topic: "shape", message }] };
      const curves = columnsOf(estimates, "threshold", "lower", "shape", "upper");
      return { chart: steadyChart(setup, { label: "Shape" }, label, curves) };
    };
    return [
      {
        title: "Hill estimate",
        explanation:
          "A second opinion on the shape, valid for heavy tails only. Look for thresholds over which it stays level. At low thresholds it is too high.",
        ...shown(
          "Hill",
          result.hill,
          "Hill's estimator needs positive thresholds, and these data have too few. Check the tail that you chose.",
        ),
      },
      {
        title: "Pickands estimate",
        explanation: "A third opinion, valid for any tail but noisy: trust only its general level.",
        ...shown(
          "Pickands",
          result.pickands,
          "The large losses are too few or too often tied for Pickands' estimator. Rely on the other plots.",
        ),
      },
    ];
  },
});

export const thresholdView = defineView({
  id: "threshold",
  title: "Threshold",
  panels: [series, meanExcess, stability, tailIndex],
});
