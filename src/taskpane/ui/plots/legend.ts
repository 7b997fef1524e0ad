import type { Chart, Colour, Layer } from "./chart";

export const KEY_SIZE = { width: 16, height: 10 };

/** One entry of a legend: its symbol is an SVG path, `KEY_SIZE` large, to stroke or to fill. */
export interface Key {
  label: string;
  colour: Colour;
  path: string;
  filled: boolean;
  opacity: number;
}

function keyOf({ kind, label, colour, dashed }: Layer): Key {
  const key = { label, colour, filled: true, opacity: 1 };
  if (kind === "band" || kind === "bars")
    return { ...key, path: "M0 0h16v10H0z", opacity: kind === "band" ? 0.3 : 0.7 };
  if (kind === "dots" || kind === "cloud") return { ...key, path: "M5 5a3 3 0 1 0 6 0a3 3 0 1 0-6 0" };
  if (kind === "whiskers") return { ...key, path: "M0 4h16v2H0zM4.5 5a3.5 3.5 0 1 1 7 0a3.5 3.5 0 1 1-7 0" };
  if (kind === "spikes" || kind === "excesses")
    return { ...key, path: "M4 10V4M8 10V0M12 10V6", filled: false };
  return { ...key, path: dashed ? "M0 5h6M10 5h6" : "M0 5h16", filled: false };
}

/** The chart's layers, followed by a line at the threshold if the chart shows one. */
export function layersWithThreshold({ layers, thresholdOn: axis }: Chart, at: number): Layer[] {
  if (!axis) return layers;
  return [...layers, { kind: "rule", label: "Threshold", colour: "alert", dashed: true, axis, at }];
}

export function legendOf(chart: Chart): Key[] {
  const keys = layersWithThreshold(chart, NaN).map(keyOf);
  return keys.filter((key, i) => keys.findIndex((other) => other.label === key.label) === i);
}
