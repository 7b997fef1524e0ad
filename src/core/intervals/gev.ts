import { fitGev, gevOptimum, requireEnoughMaxima, TiedMaxima } from "../blocks/fit";
import { gevCovariance } from "../blocks/information";
import { type Gev, gevUpperQuantile } from "../distributions/gev";
import { HIGHEST_SHAPE } from "../distributions/growth";
import { attempt, NoFigure, orThrow } from "../errors";
import { minimum } from "../numerics/summaries";
import { Bootstrap } from "./bca";
import { ConfidenceRegion, type Likelihood } from "./confidence-region";
import {
  type Figure,
  type Interval,
  intervalOrLimitless,
  type IntervalSettings,
  likelihoodDrop,
  type Limit,
} from "./interval";
import { jointRegion, profileCurve, type ProfileCurve, type RegionSlice } from "./profile-plots";
import { poissonLogRatio } from "./rate";
import { waldInterval } from "./wald";

export type GevFigure = { name: "shape" | "scale" | "location" } | { name: "level"; periods: number };

/** The intervals of parameters and return levels, by the name that the `interval` argument takes. */
export const parameterIntervalKinds = {
  profile: "Profile likelihood",
  bca: "Bootstrap, bias-corrected and accelerated",
  wald: "The estimate plus and minus standard errors",
};

export type ParameterIntervalKind = keyof typeof parameterIntervalKinds;

export function gevFigure(figure: GevFigure): Figure<Gev> {
  return figure.name === "level"
    ? (gev) => gevUpperQuantile(gev, 1 / figure.periods)
    : (gev) => gev[figure.name];
}

function gevLikelihood(maxima: Float64Array): Likelihood<Gev> {
  const { rescaled, curve, bend, top } = gevOptimum(requireEnoughMaxima(maxima));
  const count = maxima.length;
  if (curve.isUnbounded) {
    throw new NoFigure(
      "There is no profile interval: so many maxima tie for the smallest that the likelihood has no upper bound. Use longer blocks, or unrounded data.",
    );
  }
  return {
    curve,
    count,
    bend,
    top,
    hasRate: true,
    lawAt: (decay, spare, side) =>
      rescaled.restore(curve.lawAt(decay, curve.logIntensity + poissonLogRatio(count, spare, side))),
  };
}

function profileLimits(region: ConfidenceRegion<Gev>, figure: GevFigure): Limit[] {
  // The scale rises with the intensity at a positive shape, and falls with it at a negative one.
  return ([-1, 1] as const).map((side) =>
    figure.name === "shape"
      ? region.shapeLimit(side)
      : region.limit(gevFigure(figure), side, figure.name === "scale" ? [-1, 1] : [side]),
  );
}

/** Resampling makes ties. Where they leave no peak, the fit is the spike that the likelihood rises toward. */
function fitResample(resample: Float64Array): Gev {
  const gev = attempt(() => gevOptimum(resample).gev);
  return gev instanceof TiedMaxima
    ? { shape: HIGHEST_SHAPE, scale: 0, location: minimum(resample) }
    : orThrow(gev);
}

export function gevBootstrap(
  maxima: Float64Array,
  settings: Omit<IntervalSettings, "level">,
): Bootstrap<Gev> {
  return new Bootstrap(fitGev(maxima), maxima, fitResample, settings);
}

/** An interval for each figure of the maximum-likelihood GEV. */
export function gevIntervals(
  maxima: Float64Array,
  figures: GevFigure[],
  kind: ParameterIntervalKind,
  settings: IntervalSettings,
): Interval[] {
  const gev = fitGev(maxima);
  const { level } = settings;
  const intervalOf = intervalOrLimitless<GevFigure>(() => {
    if (kind === "bca") {
      const bootstrap = gevBootstrap(maxima, settings);
      return (figure) => bootstrap.interval(gevFigure(figure), level);
    }
    if (kind === "wald") {
      const covariance = {
        units: { shape: 1, scale: gev.scale, location: gev.scale },
        matrix: gevCovariance(gev, maxima),
      };
      return (figure) => waldInterval(gev, covariance, gevFigure(figure), level);
    }
    const region = new ConfidenceRegion(gevLikelihood(maxima), likelihoodDrop(level));
    return (figure) => {
      const [lower, upper] = profileLimits(region, figure);
      return { lower, upper };
    };
  });
  return figures.map((figure) => intervalOf(figure, gevFigure(figure)(gev)));
}

/** The relative profile log-likelihood of a figure, to plot. */
export function gevProfileCurve(maxima: Float64Array, figure: GevFigure, level: number): ProfileCurve {
  const likelihood = gevLikelihood(maxima);
  const estimate = gevFigure(figure)(fitGev(maxima));
  return profileCurve(estimate, level, (drop) =>
    profileLimits(new ConfidenceRegion(likelihood, drop), figure),
  );
}

/** The joint region of the shape and the return level of `periods`, to plot. */
export function gevJointRegion(maxima: Float64Array, periods: number, level: number): RegionSlice[] {
  return jointRegion(gevLikelihood(maxima), gevFigure({ name: "level", periods }), level);
}
