import { Refusal } from "../errors";
import { maximiseWithin, type Optimum } from "../numerics/newton";
import { sortedQuantile } from "../numerics/summaries";
import { requireSpread } from "./sample";
import { studentDerivatives } from "./student-likelihood";

/**
 * Fernández and Steel's skewed Student distribution: Student's density, widened by `skew` above `location` and narrowed
 * by it below. Skew 1 is Student's own distribution. Hansen's skewed t is the same family in other parameters.
 */
export interface Student {
  location: number;
  scale: number;
  degrees: number;
  skew: number;
}

const FEWEST_DEGREES = 0.5;
/** The normal distribution, for every practical purpose. */
export const MOST_DEGREES = 1e6;
/** One side then holds 99.99% of the distribution. */
export const MOST_SKEW = 100;

const SMALL_SAMPLE = 200;
const LOWEST_LOG_SCALE = -18;

/** Student's distribution by maximum likelihood. */
export function fitStudent(values: Float64Array): Student {
  return fit(values, "The Student t distribution", 0);
}

/** The skewed Student distribution by maximum likelihood. */
export function fitSkewedStudent(values: Float64Array): Student {
  return fit(values, "The skewed t distribution", Math.log(MOST_SKEW));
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
  const climb = (start: number[]): Optimum =>
    maximiseWithin((at) => studentDerivatives(sorted, at), start, lower, upper);
  // A spike on tied values raises the likelihood without end, and is no fit. When the central start runs into
  // one, the lesser maxima that other starts find are no fit either.
  const isSound = ({ converged, at }: Optimum): boolean => converged && at[1] > lower[1] && at[2] > lower[2];
  let best = climb([0, 0, Math.log(5), 0]);
  if (!isSound(best) || !isOrdinary(best, sorted.length)) {
    for (const optimum of otherStarts(sorted, mostLogSkew).map(climb)) {
      if (isSound(optimum) && optimum.value > best.value + (isSound(best) ? 1e-11 : -1e-11)) best = optimum;
    }
  }
  if (!isSound(best)) {
    throw new Refusal(
      `${law} has no best fit above ${FEWEST_DEGREES} degrees of freedom. Check the data for many equal values (zeros) or stray ones, or use the method "mle".`,
    );
  }
  const [location, logScale, logDegrees, logSkew] = best.at;
  const isOnBound = mostLogSkew > 0 && Math.abs(logSkew) === mostLogSkew;
  return {
    location: centre + unit * location,
    scale: unit * Math.exp(logScale),
    degrees: logDegrees === upper[2] ? MOST_DEGREES : Math.exp(logDegrees),
    skew: isOnBound ? MOST_SKEW ** Math.sign(logSkew) : Math.exp(logSkew),
  };
}

/** Small, flat, two-humped and one-sided samples give the likelihood several maxima, and need several starts. */
function isOrdinary({ at: [, , logDegrees, logSkew] }: Optimum, count: number): boolean {
  return (
    count >= SMALL_SAMPLE && logDegrees > Math.log(2) && logDegrees < Math.log(20) && Math.abs(logSkew) < 0.3
  );
}

function otherStarts(sorted: Float64Array, mostLogSkew: number): number[][] {
  const symmetric = [
    [0, -1.5, 0, 0],
    [(sortedQuantile(sorted, 0.1) + sortedQuantile(sorted, 0.9)) / 2, 0.3, Math.log(100), 0],
  ];
  if (mostLogSkew === 0) return symmetric;
  const leaning = [0, 0.15, 0.85, 1].map((share) => {
    const logSkew = share === 0 || share === 1 ? mostLogSkew * (1 - 2 * share) : Math.log(1 / share - 1) / 2;
    return [sortedQuantile(sorted, share), 0.5 - Math.abs(logSkew), Math.log(5), logSkew];
  });
  return [...symmetric, ...leaning];
}
