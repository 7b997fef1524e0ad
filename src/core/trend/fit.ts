import { fitGev } from "../blocks/fit";
import { gevLogLikelihood } from "../distributions/gev";
import { gpdLogLikelihood } from "../distributions/gpd";
import { LOWEST_SHAPE, requireRegularShape } from "../distributions/shape";
import { attempt, brief, counted, NoFigure, Refusal } from "../errors";
import { covarianceFrom } from "../numerics/covariance";
import { atRows, type Variable } from "../numerics/variables";
import { fitGpd } from "../pot/maximum-likelihood";
import type { Progress } from "../progress";
import { exceedanceTimes, requireFittable, type Tail } from "../threshold/tail";
import { designOf } from "./design";
import { LOG_SCALE, type Regression } from "./likelihood";
import { highestMaximum, NEAR_LOWEST_SHAPE } from "./search";

export interface Estimate {
  value: number;
  /** From the observed information. */
  error: number | Refusal;
}

export interface Trend {
  shape: Estimate;
  /** The GEV's only: the GPD's is what has the trend. */
  scale?: Estimate;
  /** The intercept, where every covariate is 0, then a slope for each covariate. */
  coefficients: Estimate[];
  logLikelihood: number;
  /** Twice the gain in log-likelihood over the constant model. */
  deviance: number;
  /** The exceedances or the maxima that were fitted. */
  count: number;
}

const VALUES_PER_COEFFICIENT = 5;

function requireEnough(count: number, slopes: number, rows: string): void {
  const needed = VALUES_PER_COEFFICIENT * (slopes + 1);
  if (count >= needed) return;
  throw new Refusal(
    `A fit with ${counted(slopes, "covariate")} needs ${needed} ${rows} and has ${count}. Give more data or fewer covariates.`,
  );
}

function noMaximum(): Refusal {
  return new Refusal(
    "The likelihood of the trend rises without end, so there is no fit: the values are too few for so heavy a tail, or too many lie on one line. Give more data, unrounded data or fewer covariates.",
  );
}

/**
 * Fits data standardised so that the `constant` model has scale 1 and location 0. `combine` gives a sum
 * of multiples of the parameters from `first` on.
 */
function fitStandardised(
  regression: Regression,
  constant: { shape: number; scale: number },
  constantLogLikelihood: number,
  progress?: Progress,
): { summary: Omit<Trend, "coefficients">; combine(first: number, multiples: number[]): Estimate } {
  const zeros = [...regression.scaleColumns, ...regression.locationColumns].map(() => 0);
  // Above shape 0 the GEV may have several maxima at one shape, so the Gumbel fit is a second start.
  const shapes = [Math.max(-0.5, constant.shape), ...(regression.law === "gev" ? [0] : [])];
  const starts = shapes.map((shape) => [shape, ...zeros]);
  const best = highestMaximum(regression, starts, progress);
  if (!best) throw noMaximum();
  const count = regression.values.length;
  const logLikelihood = count * (best.value - Math.log(constant.scale));
  const deviance = 2 * (logLikelihood - constantLogLikelihood);
  if (deviance < -1e-5 * count) throw noMaximum();
  const value = best.at[0] < NEAR_LOWEST_SHAPE ? LOWEST_SHAPE : best.at[0];
  const covariance = attempt(() => {
    requireRegularShape(value);
    return covarianceFrom(best.hessian.map((row) => row.map((entry) => -count * entry)));
  });
  const withheld = `Standard errors and the p-value are withheld: they are not valid at this fit, of shape ${brief(value)}. Check for a cap or stray values, or give more data.`;
  const combine = (first: number, multiples: number[]): Estimate => {
    const sumOver = (row: number[]): number =>
      multiples.reduce((sum, multiple, i) => sum + multiple * row[first + i], 0);
    if (covariance instanceof Refusal) return { value: sumOver(best.at), error: new NoFigure(withheld) };
    return { value: sumOver(best.at), error: Math.sqrt(sumOver(covariance.map(sumOver))) };
  };
  const shape = { ...combine(0, [1]), value };
  return { summary: { shape, logLikelihood, deviance: Math.max(0, deviance), count }, combine };
}

/** Estimates of the multiples of 1 and of the covariates, with the intercept moved to `origin`. */
function fromOrigin(origin: number, [intercept, ...slopes]: Estimate[]): Estimate[] {
  return [{ ...intercept, value: origin + intercept.value }, ...slopes];
}

/** The GPD whose log scale is linear in the covariates, which go row for row with the tail's losses. */
export function fitGpdTrend(tail: Tail, covariates: Variable[], progress?: Progress): Trend {
  const { losses, threshold } = requireFittable(tail);
  const rows = Int32Array.from(exceedanceTimes(tail));
  const excesses = atRows(losses, rows).map((loss) => loss - threshold);
  requireEnough(excesses.length, covariates.length, "exceedances");
  const exceeding = covariates.map(({ name, values }) => ({ name, values: atRows(values, rows) }));
  const { columns, shares } = designOf(exceeding, "exceedances");
  const constant = fitGpd(excesses);
  const values = excesses.map((excess) => excess / constant.scale);
  const regression: Regression = { law: "gpd", values, scaleColumns: columns, locationColumns: [] };
  const fit = fitStandardised(regression, constant, gpdLogLikelihood(constant, excesses), progress);
  const estimates = shares.map((multiples) => fit.combine(LOG_SCALE, multiples));
  return { ...fit.summary, coefficients: fromOrigin(Math.log(constant.scale), estimates) };
}

/** The GEV whose location is linear in the covariates. */
export function fitGevTrend(maxima: Float64Array, covariates: Variable[], progress?: Progress): Trend {
  requireEnough(maxima.length, covariates.length, "maxima");
  const { columns, shares } = designOf(covariates, "maxima");
  const constant = fitGev(maxima);
  const { scale, location } = constant;
  const values = maxima.map((value) => (value - location) / scale);
  const regression: Regression = { law: "gev", values, scaleColumns: [columns[0]], locationColumns: columns };
  const fit = fitStandardised(regression, constant, gevLogLikelihood(constant, maxima), progress);
  const inUnit = (share: number): number => scale * share;
  const estimates = shares.map((multiples) => fit.combine(LOG_SCALE + 1, multiples.map(inUnit)));
  const logScale = fit.combine(LOG_SCALE, [1]);
  const value = scale * Math.exp(logScale.value);
  return {
    ...fit.summary,
    scale: { value, error: logScale.error instanceof Refusal ? logScale.error : value * logScale.error },
    coefficients: fromOrigin(location, estimates),
  };
}
