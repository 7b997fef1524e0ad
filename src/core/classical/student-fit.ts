import { Refusal } from "../errors";
import { climbWithin, type Summit } from "../numerics/newton";
import { sortedQuantile } from "../numerics/summaries";
import { requireSpread } from "./sample";
import { studentSlopes } from "./student-likelihood";

/**
 * Fernández and Steel's skewed Student law: Student's density, widened by `skew` above `location` and narrowed
 * by it below. Skew 1 is Student's own law. Hansen's skewed t is the same family in other parameters.
 */
export interface Student {
  location: number;
  scale: number;
  degrees: number;
  skew: number;
}

const FEWEST_DEGREES = 0.5;
/** The normal law, for every practical purpose. */
export const MOST_DEGREES = 1e6;
/** One side then holds 99.99% of the law. */
export const MOST_SKEW = 100;

/** Below this many values the likelihood often has several maxima, so the search has several starts. */
export const SMALL_SAMPLE = 200;
const LOWEST_LOG_SCALE = -18;

/** Student's law by maximum likelihood. */
export function fitStudent(values: Float64Array): Student {
  return fit(values, "The Student t law", 0);
}

/** The skewed Student law by maximum likelihood. */
export function fitSkewedStudent(values: Float64Array): Student {
  return fit(values, "The skewed t law", Math.log(MOST_SKEW));
}

function fit(values: Float64Array, law: string, mostLogSkew: number): Student {
  requireSpread(values, 10, law);
  const sorted = values.slice().sort();
  const last = sorted.length - 1;
  const centre = sortedQuantile(sorted, 0.5);
  const unit = (sortedQuantile(sorted, 0.8) - sortedQuantile(sorted, 0.2)) / 2 || sorted[last] - sorted[0];
  for (let i = 0; i <= last; i++) sorted[i] = (sorted[i] - centre) / unit;

  const lower = [-Infinity, LOWEST_LOG_SCALE, Math.log(FEWEST_DEGREES), -mostLogSkew];
  const upper = [Infinity, Infinity, Math.log(MOST_DEGREES), mostLogSkew];
  let best: Summit | undefined;
  for (const start of startsFor(sorted, mostLogSkew)) {
    const summit = climbWithin((at) => studentSlopes(sorted, at), start, lower, upper);
    // A spike on one value, or on tied values, raises the likelihood without end and is no fit.
    const sound = summit.converged && summit.at[1] > lower[1] && summit.at[2] > lower[2];
    if (sound && (!best || summit.value > best.value + 1e-11)) best = summit;
  }
  if (!best) {
    throw new Refusal(
      `${law} has no best fit above ${FEWEST_DEGREES} degrees of freedom. Check the data for many equal values (zeros) or stray ones, or use the method "mle".`,
    );
  }
  const [location, logScale, logDegrees, logSkew] = best.at;
  const skewed = mostLogSkew > 0 && Math.abs(logSkew) === mostLogSkew;
  return {
    location: centre + unit * location,
    scale: unit * Math.exp(logScale),
    degrees: logDegrees === upper[2] ? MOST_DEGREES : Math.exp(logDegrees),
    skew: skewed ? MOST_SKEW ** Math.sign(logSkew) : Math.exp(logSkew),
  };
}

function startsFor(sorted: Float64Array, mostLogSkew: number): number[][] {
  const central = [0, 0, Math.log(5), 0];
  if (sorted.length >= SMALL_SAMPLE) return [central];
  const symmetric = [central, [0, -0.7, 0, 0], [0, 0.3, Math.log(100), 0]];
  if (mostLogSkew === 0) return symmetric;
  const leaning = [0, 0.15, 0.85, 1].map((share) => {
    const logSkew = share === 0 || share === 1 ? mostLogSkew * (1 - 2 * share) : Math.log(1 / share - 1) / 2;
    return [sortedQuantile(sorted, share), 0.5 - Math.abs(logSkew), Math.log(5), logSkew];
  });
  return [...symmetric, ...leaning];
}
