import { Matrix } from "ml-matrix";
import { studentSurvival } from "../distributions/student";
import { type Finding, findingsFrom } from "../findings";
import type { Progress } from "../progress";
import { madePositiveDefinite, rankCorrelations } from "./correlation";
import { FEWEST_DEGREES, fitDegrees, MOST_DEGREES } from "./degrees";
import { rank } from "./ranks";

/** By the name that the `family` argument takes. The first is the default. */
export const copulaFamilies = {
  t: "Student t copula: extremes tend to come together",
  gaussian: "Gaussian copula: no tail dependence",
};

export type CopulaFamily = keyof typeof copulaFamilies;

export interface Copula {
  /** Positive definite. */
  correlations: number[][];
  /** Infinite for the Gaussian copula, and for assets in lockstep, where it makes no difference. */
  degrees: number;
  findings: Finding[];
}

/** A repair that moves no correlation further than this is rounding. */
const NOTABLE_REPAIR = 1e-12;

/** From the ranks alone, so no margin is assumed. The series are complete and none is constant. */
export function fitCopula(series: Float64Array[], family: CopulaFamily, progress?: Progress): Copula {
  const rankings = series.map(rank);
  const share = family === "t" ? 0.5 : 1;
  const estimated = rankCorrelations(rankings, (done) => progress?.(share * done));
  const correlations = madePositiveDefinite(estimated);
  const degrees =
    (family === "t" && fitDegrees(rankings, estimated, (done) => progress?.((1 + done) / 2))) || Infinity;
  const repair = Matrix.sub(estimated, correlations).abs().max();
  return { correlations, degrees, findings: copulaFindings(repair, degrees) };
}

/** `repair` is the furthest that any correlation was moved. */
function copulaFindings(repair: number, degrees: number): Finding[] {
  const move = Math.max(0.001, Math.ceil(1000 * repair) / 1000);
  return findingsFrom({
    correlation:
      repair >= NOTABLE_REPAIR &&
      `The correlations were made positive definite, which moved none by more than ${move}. Some assets repeat others, or there are few rows for so many assets.`,
    degrees:
      degrees === MOST_DEGREES
        ? `The degrees of freedom are on their upper bound, ${degrees}: the data show no more tail dependence than the Gaussian copula.`
        : degrees === FEWEST_DEGREES &&
          `The degrees of freedom are on their lower bound, ${degrees}. Check the data for rows of zeros or repeated values.`,
  });
}

/**
 * For each pair, the chance that one asset has an extreme loss given that the other has, in the limit
 * (Embrechts, McNeil and Straumann 2002). It is the same for gains.
 */
export function tailDependence({ correlations, degrees }: Copula): number[][] {
  return correlations.map((row) =>
    row.map((correlation) => {
      if (correlation > 1 - 1e-9) return 1;
      if (degrees === Infinity) return 0;
      return (
        2 * studentSurvival(Math.sqrt(((degrees + 1) * (1 - correlation)) / (1 + correlation)), degrees + 1)
      );
    }),
  );
}
