import { gpdUpperMean, gpdUpperQuantile, requireFiniteMean } from "../distributions/gpd";
import { brief, NoFigure } from "../errors";
import type { PotModel } from "../pot/model";
import type { Functional } from "./interval";
import type { TailLaw } from "./region/pot-likelihood";

export type RiskFigure = { name: "var" | "es"; p: number };
export type PotFigure = { name: "shape" } | { name: "scale" } | RiskFigure;

/** The model's own figure; infinite where ES does not exist. */
export function valueOf(model: PotModel, figure: PotFigure): number {
  if (figure.name === "shape" || figure.name === "scale") return model.gpd[figure.name];
  if (figure.name === "var") return model.quantile(figure.p);
  return model.gpd.shape < 1 ? model.shortfall(figure.p) : Infinity;
}

/**
 * The figure of any distribution of the tail. For a rate under `p`, ES is taken at its most: all the rest at the
 * threshold.
 */
export function tailFigure({ tail: { threshold } }: PotModel, figure: PotFigure): Functional<TailLaw> {
  if (figure.name === "shape" || figure.name === "scale") return (law) => law[figure.name];
  const { p } = figure;
  if (figure.name === "var") return (law) => threshold + gpdUpperQuantile(law, p / law.rate);
  return (law) => threshold + gpdUpperMean(law, Math.min(1, p / law.rate)) * Math.min(1, law.rate / p);
}

export function estimateOf(model: PotModel, figure: PotFigure): number {
  if (figure.name === "es") requireFiniteMean(model.gpd.shape);
  return valueOf(model, figure);
}

/** Intervals that see only the exceedances know nothing inside the threshold. */
export function requireBeyondThreshold(model: PotModel, figure: PotFigure, kind: string): void {
  if (!("p" in figure) || !model.isInside(figure.p)) return;
  throw new NoFigure(
    `p is ${brief(figure.p)}, which lies inside the threshold (its rate is ${brief(model.rate)}), beyond the "${kind}" interval's reach. Use "full", "robust" or "block", or a lower threshold.`,
  );
}
