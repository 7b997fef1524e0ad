import { type Gpd, gpdCumulative } from "../distributions/gpd";
import { reducedDerivatives, toReduced } from "../distributions/reduced-variate";
import { HIGHEST_SHAPE, LOWEST_SHAPE } from "../distributions/shape";
import { counted, grouped, Refusal } from "../errors";
import { type Finding, findingsFrom } from "../findings";
import { findRoot } from "../numerics/roots";
import { maximum } from "../numerics/summaries";
import { FEWEST_EXCEEDANCES, type Tail } from "../threshold/tail";
import { type Cap, describePile, fullestTie, LARGE_PILE, type Pile } from "./cap";

/* A GPD for excesses of which the largest are censored: each is known only to have reached the cap. */

/** The excesses below the cap smallest first, and those at it. These all stand at the foot of the pile. */
export function splitAtCap(
  { excesses, threshold }: Tail,
  cap?: Cap,
): Record<"exact" | "censored", Float64Array> {
  if (!cap) return { exact: excesses, censored: new Float64Array(0) };
  const ascending = excesses.slice().sort();
  const count = Math.max(0, excesses.length - cap.count);
  return {
    exact: ascending.subarray(0, count),
    censored: ascending.subarray(count).fill(cap.from - threshold),
  };
}

/** The likelihood's slope in θ changes slowly with log(1 + θ), whatever the number of excesses. */
const SCAN_STEP = 0.25;

/**
 * The likelihood at θ = shape / scale and the best scale for it. With T = log(1 + θ·z) / θ and m exact excesses, the
 * log-likelihood is −m·log(scale) − (the sum of all T) / scale − θ·(the sum of the exact T).
 */
function profileAt(theta: number, z: Float64Array, exact: number): Gpd & { value: number; slope: number } {
  let [sum, sumSlope, logarithms, logarithmSlope] = [0, 0, 0, 0];
  for (let i = 0; i < z.length; i++) {
    const reduced = toReduced(theta, z[i]);
    sum += reduced;
    sumSlope += reducedDerivatives(theta, z[i], reduced)[0];
    if (i >= exact) continue;
    logarithms += theta * reduced;
    logarithmSlope += z[i] / (1 + theta * z[i]);
  }
  const free = (theta * sum) / exact;
  const shape = Math.min(HIGHEST_SHAPE, Math.max(LOWEST_SHAPE, free));
  const scale = shape === free ? sum / exact : shape / theta;
  // With the shape on a bound, the scale moves with θ, and adds a term to the slope.
  const byScale = shape === free ? 0 : (exact * scale - sum) / shape;
  const value = -exact * Math.log(scale) - sum / scale - logarithms;
  return { shape, scale, value, slope: byScale - sumSlope / scale - logarithmSlope };
}

/** The highest maximum of the censored likelihood, with the shape from −1 to 5. */
export function fitCensored(tail: Tail, cap: Cap): Gpd {
  const parts = splitAtCap(tail, cap);
  const [z, exact] = [new Float64Array(tail.excesses.length), parts.exact.length];
  z.set(parts.exact);
  z.set(parts.censored, exact);
  if (exact < FEWEST_EXCEEDANCES) {
    throw new Refusal(
      `${describePile(cap)}, which leaves ${counted(exact, "loss", "losses")} between the threshold and the cap, and a fit needs ${FEWEST_EXCEEDANCES}. ${remedy(tail, cap)}`,
    );
  }
  const largest = z[z.length - 1];
  for (let i = 0; i < z.length; i++) z[i] /= largest;
  const slopeAt = (log1pTheta: number): number => profileAt(Math.expm1(log1pTheta), z, exact).slope;
  // The likelihood rises while 1 + θ is under 1 / k, and falls once θ·z passes the highest shape's ratio for every z.
  const [first, last] = [-1 - Math.log(z.length), 1 + Math.log1p((HIGHEST_SHAPE * z.length) / exact / z[0])];
  let best = { shape: NaN, scale: NaN, value: -Infinity };
  for (let x = first, slope = slopeAt(x); x < last; x += SCAN_STEP) {
    const next = slopeAt(x + SCAN_STEP);
    if (slope > 0 && next <= 0) {
      const peak = profileAt(Math.expm1(findRoot(slopeAt, x, x + SCAN_STEP, 1e-12, slope, next)), z, exact);
      if (peak.value > best.value) best = peak;
    }
    slope = next;
  }
  return { shape: best.shape, scale: best.scale * largest };
}

/**
 * About the least standard error that the shape can have, when `censored` of `count` exceedances lie at the cap. The
 * shape shows only in how the hazard changes between the threshold and the cap. The m exact excesses span
 * log(count / censored) on the exponential scale, and a slope through them has an error of √(12 / m) over that span.
 */
function leastShapeError(count: number, censored: number): number {
  return Math.sqrt(12 / (count - censored)) / Math.log(count / censored);
}

/** From the first of these errors of the shape on, a fit has a warning. From the second on, it gives no figures. */
const [UNCERTAIN_SHAPE, UNKNOWN_SHAPE] = [0.35, 1];

function remedy({ observations, excesses }: Tail, cap: Cap): string {
  const count = Math.min(observations - 1, 4 * cap.count + 3 * FEWEST_EXCEEDANCES);
  return count > excesses.length && leastShapeError(count, cap.count) < UNKNOWN_SHAPE
    ? `Lower the threshold: try "k${count}", which takes the ${grouped(count)} largest losses.`
    : "Give more losses that lie below the cap.";
}

/**
 * The widest gap between the fitted distribution and the data's own below the cap (Kolmogorov and Smirnov). A true GPD
 * passes the first of these multiples of 1 / √k less than 1 time in 20, and the second hardly ever.
 */
const [POOR_GAP, GROSS_GAP] = [1, 1.5];
/** A gap under this is too small to refuse a fit for, however many the exceedances are. */
const LEAST_GROSS_GAP = 0.12;

function widestGap(tail: Tail, cap: Cap, gpd: Gpd): number {
  const count = tail.excesses.length;
  const gapAt = (excess: number, i: number): number =>
    Math.abs(gpdCumulative(gpd, excess) - (i + 0.5) / count);
  return maximum(splitAtCap(tail, cap).exact.map(gapAt)) + 0.5 / count;
}

const MISFIT = "Check for rounded losses, a second limit or two kinds of loss, or raise the threshold.";

/** Why a censored fit gives no figures: the losses below the cap cannot show the shape, or are plainly no GPD. */
export function censoringObjection(tail: Tail, cap: Cap, gpd: Gpd): string | undefined {
  const count = tail.excesses.length;
  if (leastShapeError(count, cap.count) >= UNKNOWN_SHAPE)
    return `${grouped(cap.count)} of the ${grouped(count)} exceedances lie at the cap, and the others are too few to show the shape of the tail beyond it. ${remedy(tail, cap)}`;
  if (widestGap(tail, cap, gpd) < Math.max(LEAST_GROSS_GAP, GROSS_GAP / Math.sqrt(count))) return undefined;
  return `The losses between the threshold and the cap are far from any GPD, so they say nothing of the tail beyond the cap. ${MISFIT}`;
}

/** A second limit shows as a large pile that has at least this share of the number at the cap. */
const LEAST_SHARE_OF_CAP = 0.5;

function lowerPile(tail: Tail, cap: Cap): Pile | undefined {
  const { exact } = splitAtCap(tail, cap);
  const { start, count } = fullestTie(exact);
  const isLimit = count >= Math.max(LARGE_PILE, LEAST_SHARE_OF_CAP * cap.count);
  return isLimit ? { level: tail.threshold + exact[start], count } : undefined;
}

/** What a censored fit has assumed, and where that is doubtful. */
export function censoringFindings(tail: Tail, cap: Cap, gpd: Gpd): Finding[] {
  const count = tail.excesses.length;
  const error = leastShapeError(count, cap.count);
  const lower = lowerPile(tail, cap);
  return findingsFrom({
    capped: `${describePile(cap)}. The method "censored" takes each as at least that large, so it models the losses as if there were no cap.`,
    ties:
      lower &&
      `${describePile(lower)} too, and the fit takes those as exact. If that is a lower limit, the figures are too low: fit the losses under each limit separately.`,
    fit:
      censoringObjection(tail, cap, gpd) ??
      (widestGap(tail, cap, gpd) > POOR_GAP / Math.sqrt(count) &&
        `Poor fit: the Kolmogorov-Smirnov test rejects a GPD for the losses below the cap at 5%. ${MISFIT}`),
    exceedances:
      error >= UNCERTAIN_SHAPE &&
      error < UNKNOWN_SHAPE &&
      `Only ${grouped(count - cap.count)} of the ${grouped(count)} exceedances lie below the cap, so the figures beyond it are very uncertain. ${remedy(tail, cap)}`,
  });
}
