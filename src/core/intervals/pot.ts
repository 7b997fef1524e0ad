import { gpdUpperMean, gpdUpperQuantile, requireFiniteMean } from "../distributions/gpd";
import { attempt, brief, NoFigure, Refusal } from "../errors";
import { gpdCovariance } from "../pot/information";
import { GpdFitter } from "../pot/maximum-likelihood";
import type { PotModel } from "../pot/model";
import type { ThresholdRule } from "../pot/threshold";
import { Bootstrap } from "./bca";
import { ConfidenceRegion, unbounded } from "./confidence-region";
import { quantileLimitInside, shortfallLimitInside } from "./inside-threshold";
import {
  type Figure,
  type Interval,
  intervalOrLimitless,
  type IntervalSettings,
  likelihoodDrop,
  type Limit,
  type Limits,
  type Side,
} from "./interval";
import { potLikelihood, type TailLaw } from "./pot-likelihood";
import { jointRegion, profileCurve, type ProfileCurve, type RegionSlice } from "./profile-plots";
import { binomialLimit } from "./rate";
import { blockIntervals } from "./stationary-bootstrap";
import { waldInterval } from "./wald";

export type PotFigure = { name: "shape" } | { name: "scale" } | { name: "var" | "es"; p: number };

/** By the name that the `interval` argument takes. The first is the default. */
export const potIntervalKinds = {
  full: "Profile likelihood, allowing for the uncertain rate of exceedances too",
  profile: "Profile likelihood with the rate held fixed, as in the papers and in R",
  bca: "Bootstrap of the exceedances, bias-corrected and accelerated",
  wald: "The estimate plus and minus standard errors",
  block: "Bootstrap of the whole series in blocks, so that clustering counts",
};

export type PotIntervalKind = keyof typeof potIntervalKinds;
export type LikelihoodKind = "full" | "profile";

/** The model's own figure; infinite where ES does not exist. */
function valueOf(model: PotModel, figure: PotFigure): number {
  if (figure.name === "shape" || figure.name === "scale") return model.gpd[figure.name];
  if (figure.name === "var") return model.quantile(figure.p);
  return model.gpd.shape < 1 ? model.shortfall(figure.p) : Infinity;
}

/** The figure of any law of the tail. For a rate under `p`, ES is taken at its most: all the rest at the threshold. */
export function tailFigure({ tail: { threshold } }: PotModel, figure: PotFigure): Figure<TailLaw> {
  if (figure.name === "shape" || figure.name === "scale") return (law) => law[figure.name];
  const { p } = figure;
  if (figure.name === "var") return (law) => threshold + gpdUpperQuantile(law, p / law.rate);
  return (law) => threshold + gpdUpperMean(law, Math.min(1, p / law.rate)) * Math.min(1, law.rate / p);
}

function estimateOf(model: PotModel, figure: PotFigure): number {
  if (figure.name === "es") requireFiniteMean(model.gpd.shape);
  return valueOf(model, figure);
}

/** Intervals that see only the exceedances know nothing inside the threshold. */
function requireInReach(model: PotModel, figure: PotFigure, kind: PotIntervalKind): void {
  if (!("p" in figure) || kind === "full" || kind === "block" || !model.isInside(figure.p)) return;
  throw new NoFigure(
    `p is ${brief(figure.p)}, which lies inside the threshold (its rate is ${brief(model.rate)}), beyond the "${kind}" interval's reach. Use "full" or "block", or a lower threshold.`,
  );
}

/** Profile limits at one drop of the log-likelihood, for any of the model's figures. */
function likelihoodLimits(
  model: PotModel,
  kind: LikelihoodKind,
  drop: number,
): (figure: PotFigure) => Limit[] {
  const { losses, excesses } = model.tail;
  // The rate has a likelihood of its own, so the shape and the scale need not search along it.
  const fixed = new ConfidenceRegion(potLikelihood(model.tail, false), drop);
  const region = kind === "full" ? new ConfidenceRegion(potLikelihood(model.tail, true), drop) : fixed;
  const rateLimit = (side: Side): number =>
    kind === "full" ? binomialLimit(excesses.length, losses.length, drop, side) : model.rate;

  const limit = (figure: PotFigure, side: Side): Limit => {
    if (figure.name === "shape") return fixed.shapeLimit(side);
    if (figure.name === "scale") return fixed.limit((law) => law.scale, side);
    const { p } = figure;
    if (figure.name === "var") {
      return rateLimit(side) > p
        ? region.limit(tailFigure(model, figure), side)
        : quantileLimitInside(model, p, drop, side);
    }
    if (side > 0 && fixed.extreme((law) => law.shape, 1).value >= 1)
      return unbounded(1, "up to 1, where ES is infinite");
    const outside = region.limit(tailFigure(model, figure), side);
    if (outside instanceof Refusal || rateLimit(-1) >= p) return outside;
    return Math.min(outside, shortfallLimitInside(model, p, drop, side));
  };
  return (figure) => [limit(figure, -1), limit(figure, 1)];
}

export function potBootstrap(model: PotModel, settings: Omit<IntervalSettings, "level">): Bootstrap<TailLaw> {
  const { gpd, rate, tail } = model;
  const fitter = new GpdFitter();
  const fit = (excesses: Float64Array): TailLaw => {
    const { shape, scale } = fitter.fit(excesses);
    return { shape, scale, rate };
  };
  return new Bootstrap({ ...gpd, rate }, tail.excesses, fit, settings);
}

/** Does the work that all the figures share, and returns what gives each one's interval. */
function prepare(
  model: PotModel,
  rule: ThresholdRule,
  figures: PotFigure[],
  kind: PotIntervalKind,
  settings: IntervalSettings,
): (figure: PotFigure) => Limits {
  const { gpd, rate, tail } = model;
  if (kind === "block") {
    const statistics = figures.map((figure) => (refit: PotModel) => valueOf(refit, figure));
    const intervals = blockIntervals(model, rule, statistics, settings);
    const places = new Map(figures.map((figure, place) => [figure, place]));
    return (figure) => intervals[places.get(figure) as number];
  }
  if (kind === "bca") {
    const bootstrap = potBootstrap(model, settings);
    return (figure) => bootstrap.interval(tailFigure(model, figure), settings.level);
  }
  if (kind === "wald") {
    const matrix = gpdCovariance(gpd, tail.excesses).map((row) => [...row, 0]);
    matrix.push([0, 0, (1 - rate) / tail.excesses.length]);
    const covariance = { units: { shape: 1, scale: gpd.scale, rate }, matrix };
    return (figure) => waldInterval({ ...gpd, rate }, covariance, tailFigure(model, figure), settings.level);
  }
  const limitsOf = likelihoodLimits(model, kind, likelihoodDrop(settings.level));
  return (figure) => {
    const [lower, upper] = limitsOf(figure);
    return { lower, upper };
  };
}

/** An interval for each figure of a maximum-likelihood fit, or the reason why it has none. `rule` gave its threshold. */
export function potIntervals(
  model: PotModel,
  rule: ThresholdRule,
  figures: PotFigure[],
  kind: PotIntervalKind,
  settings: IntervalSettings,
): (Interval | Refusal)[] {
  const intervalOf = intervalOrLimitless(
    () => prepare(model, rule, figures, kind, settings),
    (figure) => requireInReach(model, figure, kind),
  );
  return figures.map((figure) => attempt(() => intervalOf(figure, estimateOf(model, figure))));
}

/** The relative profile log-likelihood of a figure, to plot. */
export function potProfileCurve(
  model: PotModel,
  figure: PotFigure,
  kind: LikelihoodKind,
  level: number,
): ProfileCurve {
  requireInReach(model, figure, kind);
  return profileCurve(estimateOf(model, figure), level, (drop) =>
    likelihoodLimits(model, kind, drop)(figure),
  );
}

/** The joint region of the shape and a figure, to plot. With "full" it must lie wholly beyond the threshold. */
export function potJointRegion(
  model: PotModel,
  figure: PotFigure,
  kind: LikelihoodKind,
  level: number,
): RegionSlice[] {
  if (figure.name === "es") requireFiniteMean(model.gpd.shape);
  requireInReach(model, figure, "profile");
  const { losses, excesses } = model.tail;
  const lowestRate = binomialLimit(excesses.length, losses.length, likelihoodDrop(level, 2), -1);
  if (kind === "full" && "p" in figure && lowestRate < figure.p) {
    throw new NoFigure(
      'The "full" region reaches inside the threshold. Use "profile", or a lower threshold.',
    );
  }
  return jointRegion(potLikelihood(model.tail, kind === "full"), tailFigure(model, figure), level);
}
