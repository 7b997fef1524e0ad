import type { NumberStyle } from "../tables/number-style";

export interface Axis {
  label: string;
  /** "date" takes Excel serials. The default is linear. */
  scale?: "log" | "date";
  style?: NumberStyle;
  /** Marks are clipped to it. The default holds every layer. */
  domain?: [number, number];
  /** Makes an axis of categories: the value 0 is the first name, and so on. */
  names?: string[];
}

/** "data" is the sample, "model" a fit, "alert" what exceeds or breaches; the others tell series apart. */
export type Colour = "data" | "model" | "alert" | "second" | "third" | "fourth" | "ink";

interface Labelled {
  /** For the legend, the hover text and the inserted data. Layers may share one. */
  label: string;
  colour: Colour;
  dashed?: boolean;
}

/** Give all the points: drawing thins them. NaN leaves a gap. */
interface Points extends Labelled {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

export type Layer =
  /** "line", "steps" and "spikes" (from zero) need x in order; "path" joins the points as they come. */
  | (Points & { kind: "line" | "steps" | "spikes" | "path" | "dots" | "cloud" })
  /** Spikes of which only the part above the chart's threshold shows. */
  | (Points & { kind: "excesses" })
  /** Centred on x and rising from zero; if the y axis has `names`, centred on y and lying down. */
  | (Points & { kind: "bars"; width: number })
  | (Labelled & { kind: "band"; x: ArrayLike<number>; low: ArrayLike<number>; high: ArrayLike<number> })
  /** A dot at (x, y) with an interval along one axis. An infinite limit runs to the edge. */
  | (Points & { kind: "whiskers"; along: "x" | "y"; low: ArrayLike<number>; high: ArrayLike<number> })
  /** A line across the plot, at a value of `axis`. */
  | (Labelled & { kind: "rule"; axis: "x" | "y"; at: number });

/** A plot as plain data. The pane draws it, and makes its legend, hover text, picture and data from it. */
export interface Chart {
  x: Axis;
  y: Axis;
  layers: Layer[];
  /** The axis on which the pane's threshold is drawn, and can be dragged. */
  thresholdOn?: "x" | "y";
  /** CSS pixels, without the legend. */
  height?: number;
}

export const PLOT_HEIGHT = 200;
export const LEGEND_LINE = 18;

/** The chart's layers, followed by a line at the threshold if the chart shows one. */
export function layersWithThreshold({ layers, thresholdOn: axis }: Chart, at: number): Layer[] {
  if (!axis) return layers;
  return [...layers, { kind: "rule", label: "Threshold", colour: "alert", dashed: true, axis, at }];
}

/** The legend in words, for a screen reader. */
export function legendText(chart: Chart): string {
  return `Legend: ${[...new Set(layersWithThreshold(chart, NaN).map(({ label }) => label))].join("; ")}.`;
}
