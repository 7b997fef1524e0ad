import * as Plot from "@observablehq/plot";
import { formatTick } from "../tables/number-style";
import { type DrawnAxis, drawnAxisOf, pixelOf, tickValues } from "./axes";
import { type Chart, layersWithThreshold, PLOT_HEIGHT } from "./chart";
import { paint } from "./colours";
import { addLegend } from "./legend";
import { drawLayer, EXCESSES_CLASS, placed } from "./marks";
import { addElement } from "./svg";
import { PLOT_FONT, textWidth } from "./text-width";

/** A generous width of one character of a tick label, in pixels. */
const CHARACTER = 6.4;

/** A date axis shorter than this may label months over years. */
const TWO_LINE_DAYS = 8 * 365;

export interface Drawing {
  svg: SVGSVGElement;
  /** The pixels at which each axis starts and ends, and its values there. Pixels count from the top left. */
  x: { pixels: [number, number]; axis: DrawnAxis };
  y: { pixels: [number, number]; axis: DrawnAxis };
  /** Shows the "excesses" layers above this threshold only. */
  cutExcesses(threshold: number): void;
}

function tickLabel(axis: DrawnAxis): (value: number) => string {
  return (value) => axis.names?.[value] ?? formatTick(value, axis.style);
}

function scaleOptions(axis: DrawnAxis): Plot.ScaleOptions {
  const domain = axis.domain.map((end) => placed(end, axis));
  return { domain, type: axis.scale === "date" ? "utc" : (axis.scale ?? "linear") };
}

/** Labels are given as `text`: on a log scale, Plot leaves some of a `tickFormat`'s blank. */
function axisOptions(axis: DrawnAxis, ticks: number[]): Plot.AxisXOptions & Plot.AxisYOptions {
  const shared = { label: axis.label, labelArrow: "none", tickSize: 3 } as const;
  if (axis.scale === "date") return { ...shared, ticks: Math.max(2, ticks.length - 1) };
  return { ...shared, ticks, text: tickLabel(axis) };
}

function widest(axis: DrawnAxis, ticks: number[]): number {
  return CHARACTER * Math.max(2, ...ticks.map((tick) => tickLabel(axis)(tick).length));
}

export function drawChart(chart: Chart, width: number, page = document): Drawing {
  const height = chart.height ?? PLOT_HEIGHT;
  const [x, y] = [drawnAxisOf(chart, "x"), drawnAxisOf(chart, "y")];
  const yTicks = tickValues(y, Math.round(height / 30));
  const margins = {
    marginLeft: Math.ceil(widest(y, yTicks)) + 9,
    marginRight: 16,
    marginTop: 22,
    marginBottom: x.scale === "date" && x.domain[1] - x.domain[0] < TWO_LINE_DAYS ? 46 : 36,
  };
  const inner = width - margins.marginLeft - margins.marginRight;
  const room = x.scale === "date" ? 55 : Math.max(40, widest(x, tickValues(x, 6)) + 16);
  const xTicks = tickValues(x, Math.max(2, Math.floor(inner / room)));

  const layers = chart.layers.map((layer) => drawLayer(layer, { x, y, width: inner }));
  const hovers = layers.flatMap((layer) => layer.hovers);
  const tip = Plot.pointer({
    x: hovers.map((hover) => placed(hover.x, x)),
    y: hovers.map((hover) => placed(hover.y, y)),
    title: hovers.map((hover) => hover.text),
    fill: paint("paper"),
    lineWidth: 18,
    lineHeight: 1.25,
  });
  const svg = Plot.plot({
    document: page,
    width,
    height,
    ...margins,
    style: {
      fontFamily: PLOT_FONT,
      fontSize: "11px",
      color: paint("ink"),
      overflow: "visible",
      display: "block",
    },
    x: scaleOptions(x),
    y: scaleOptions(y),
    marks: [
      y.names ? null : Plot.gridY({ ticks: yTicks }),
      Plot.axisY({ ...axisOptions(y, yTicks), labelAnchor: "top" }),
      Plot.axisX({ ...axisOptions(x, xTicks), labelAnchor: "center" }),
      Plot.frame({ anchor: "bottom" }),
      ...layers.map((layer) => layer.marks),
      Plot.tip(hovers, tip),
    ],
  }) as SVGSVGElement;
  // The figure around it carries the description; Plot's own labels on plain groups are invalid ARIA.
  svg.setAttribute("aria-hidden", "true");

  addLegend(svg, chart, textWidth);

  // An inner svg element hides whatever lies below its own height.
  const excesses = addElement(svg, "svg", { width });
  const marks = svg.querySelectorAll(`.${EXCESSES_CLASS}`);
  marks[0]?.before(excesses);
  excesses.append(...marks);
  const vertical: Drawing["y"] = { pixels: [height - margins.marginBottom, margins.marginTop], axis: y };
  return {
    svg,
    x: { pixels: [margins.marginLeft, width - margins.marginRight], axis: x },
    y: vertical,
    cutExcesses: (threshold) => excesses.setAttribute("height", String(pixelOf(vertical, threshold))),
  };
}

/** For a picture or a page: at least so tall, and with the threshold drawn in, as nothing will drag it. */
export function drawStill(
  chart: Chart,
  { width, height }: { width: number; height: number },
  threshold: number,
  page = document,
): SVGSVGElement {
  const layers = layersWithThreshold(chart, threshold);
  const drawing = drawChart({ ...chart, layers, height: Math.max(height, chart.height ?? 0) }, width, page);
  drawing.cutExcesses(threshold);
  return drawing.svg;
}

/** The pixels between two charts that stand side by side. */
const GUTTER = 20;

/** Still charts that share a width, from left to right, with their plots equally tall. */
export function drawSideBySide(
  charts: Chart[],
  size: { width: number; height: number },
  threshold: number,
  page = document,
): SVGSVGElement[] {
  const width = Math.floor((size.width - GUTTER * (charts.length - 1)) / charts.length);
  // A chart of named rows needs only its own height.
  const height = Math.max(
    ...charts.map((chart) => Math.max(chart.y.names ? 0 : size.height, chart.height ?? 0)),
  );
  return charts.map((chart) => drawStill(chart, { width, height }, threshold, page));
}
