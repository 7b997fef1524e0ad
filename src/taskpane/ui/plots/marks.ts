import { dateOf } from "../../../table/cells/date-text";
import { describe, type DrawnAxis } from "./axes";
import type { Layer } from "./chart";
import { paint } from "./colours";
import { thinOrdered, thinScattered } from "./thin";
import * as Plot from "@observablehq/plot";

export interface PlotArea {
  x: DrawnAxis;
  y: DrawnAxis;
  width: number;
}

/** A drawn point that answers to the pointer. */
export interface Hover {
  x: number;
  y: number;
  text: string;
}

export const EXCESSES_CLASS = "evt-excesses";

/** A value as Plot takes it. One far outside the axis is brought near, for the frame to clip. */
export function placed(value: number, axis: DrawnAxis): number | Date {
  if (axis.scale === "date") return dateOf(value);
  const [low, high] = axis.domain;
  if (axis.names) return value;
  if (axis.scale === "log") return Math.min(Math.max(value, low / 1e3), high * 1e3);
  return Math.min(Math.max(value, low - 20 * (high - low)), high + 20 * (high - low));
}

function drawnIndices(layer: Exclude<Layer, { kind: "rule" }>, { x, y, width }: PlotArea): number[] {
  if (layer.kind === "band") return thinOrdered(layer.x, layer.high, x.position, width);
  if (layer.kind === "dots" || layer.kind === "cloud")
    return thinScattered(layer.x, layer.y, x.position, y.position);
  if (layer.kind === "path" || layer.kind === "bars" || layer.kind === "whiskers")
    return Array.from(layer.x, (_, i) => i);
  return thinOrdered(layer.x, layer.y, x.position, width);
}

function hoversOf(layer: Exclude<Layer, { kind: "rule" }>, indices: number[], { x, y }: PlotArea): Hover[] {
  if (layer.kind === "excesses") return [];
  const line = (value: number, axis: DrawnAxis): string =>
    (axis.names ? "" : `${axis.label}: `) + describe(value, axis);
  const hovers = indices.flatMap((i): Hover[] => {
    const head = `${layer.label}\n${line(layer.x[i], x)}`;
    const range = (low: number, high: number, axis: DrawnAxis): string =>
      `${describe(low, axis)} to ${describe(high, axis)}`;
    if (layer.kind === "band") {
      const text = `${head}\n${range(layer.low[i], layer.high[i], y)}`;
      return [layer.low[i], layer.high[i]].map((edge) => ({ x: layer.x[i], y: edge, text }));
    }
    const limits =
      layer.kind === "whiskers" ? `\n${range(layer.low[i], layer.high[i], { x, y }[layer.along])}` : "";
    return [{ x: layer.x[i], y: layer.y[i], text: `${head}\n${line(layer.y[i], y)}${limits}` }];
  });
  const inside = (share: number): boolean => share >= 0 && share <= 1;
  return hovers.filter((hover) => inside(x.position(hover.x)) && inside(y.position(hover.y)));
}

export function drawLayer(layer: Layer, area: PlotArea): { marks: Plot.Markish; hovers: Hover[] } {
  const stroke = paint(layer.colour);
  const pen = { stroke, strokeWidth: 1.75, strokeDasharray: layer.dashed ? "5 3" : undefined, clip: true };
  if (layer.kind === "rule") {
    const rule = layer.axis === "x" ? Plot.ruleX : Plot.ruleY;
    return { marks: rule([placed(layer.at, area[layer.axis])], { ...pen, strokeWidth: 1.25 }), hovers: [] };
  }
  const indices = drawnIndices(layer, area);
  const on = (side: "x" | "y", values: ArrayLike<number>, shift = 0): (number | Date)[] =>
    indices.map((i) => placed(values[i] + shift, area[side]));
  const brush = { fill: stroke, clip: true };
  const x = on("x", layer.x);

  const marks = (): Plot.Markish => {
    if (layer.kind === "band") {
      const [y1, y2] = [on("y", layer.low), on("y", layer.high)];
      return Plot.areaY(indices, { x, y1, y2, ...brush, fillOpacity: 0.18 });
    }
    const y = on("y", layer.y);
    switch (layer.kind) {
      case "dots":
        return Plot.dot(indices, { x, y, r: 2.25, ...brush });
      case "cloud":
        return Plot.dot(indices, { x, y, r: 1.5, ...brush, fillOpacity: 0.45 });
      case "spikes":
        return Plot.ruleX(indices, { x, y1: 0, y2: y, ...pen, strokeWidth: 1 });
      case "excesses":
        return Plot.ruleX(indices, { x, y2: y, y1: 0, stroke, strokeWidth: 1.5, className: EXCESSES_CLASS });
      case "bars": {
        const half = layer.width / 2;
        const corners = area.y.names
          ? { x1: 0, x2: x, y1: on("y", layer.y, -half), y2: on("y", layer.y, half) }
          : { x1: on("x", layer.x, -half), x2: on("x", layer.x, half), y1: 0, y2: y };
        return Plot.rect(indices, { ...corners, ...brush, fillOpacity: 0.7 });
      }
      case "whiskers": {
        const [low, high] = [on(layer.along, layer.low), on(layer.along, layer.high)];
        const whisker =
          layer.along === "x"
            ? Plot.ruleY(indices, { y, x1: low, x2: high, ...pen })
            : Plot.ruleX(indices, { x, y1: low, y2: high, ...pen });
        return [
          whisker,
          Plot.dot(indices, { x, y, r: 3.5, ...brush, stroke: paint("paper"), strokeWidth: 1 }),
        ];
      }
      default:
        return Plot.line(indices, { x, y, ...pen, curve: layer.kind === "steps" ? "step-after" : "linear" });
    }
  };
  return { marks: marks(), hovers: hoversOf(layer, indices, area) };
}
