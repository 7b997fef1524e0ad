import { Refusal } from "../errors";
import type { Finding } from "../findings";
import { mean, standardDeviation } from "../numerics/summaries";

const FEWEST_VALUES = 50;

/** The data are of a kind that can be filtered, but this filter cannot follow them. Another may. */
export class FailedFilter extends Refusal {}

/** An amount to add to a forecast, and its standard deviation. */
export interface Correction {
  value: number;
  deviation: number;
}

/** How far the next period's moments may be from the truth. */
export interface ForecastErrors {
  /** The standard error of the mean, in volatilities. */
  mean: number;
  /** The standard error of the log volatility, if the filter is the right one. */
  logVolatility: number;
  /** What a wider model, with other volatilities and a curve in the level, would add to the log volatility. */
  correction: Correction;
}

/** The mean and the variance of a period's value, given all the values before it. */
interface ConditionalMoments {
  mean: number;
  variance: number;
}

/** A series as a fitted filter sees it: value = mean + volatility × residual. */
export interface FilterFit {
  /** One for each value. */
  residuals: Float64Array;
  /** By their names in docs/methods.md, for the values in their own unit and sign. */
  parameters: Record<string, number>;
  /** Of the period after the last value. */
  nextMean: number;
  nextVolatility: number;
  findings: Finding[];
  /** Turns a period's moments, in place, into the next period's. `shock` is the period's value less its mean. */
  advance: (moments: ConditionalMoments, shock: number) => void;
  /** A filter that estimates no parameters has none. */
  forecastErrors?: () => ForecastErrors;
}

/** A model of how volatility moves, which leaves residuals that are close to independent. */
export interface VolatilityFilter {
  /** The model's short name, such as "GARCH". */
  title: string;
  /** The model in full, to stand within a sentence. */
  description: string;
  /** A fit's work for each value. */
  passes: number;
  /** Values are oldest first. */
  fit(values: Float64Array): FilterFit;
}

/** The mean and standard deviation of a series that has a volatility to follow. `user` starts a sentence. */
export function spreadOf(values: Float64Array, user: string): { centre: number; unit: number } {
  if (values.length < FEWEST_VALUES) {
    throw new Refusal(
      `${user} needs ${FEWEST_VALUES} values and has ${values.length}. Give more data: 500 or more is usual.`,
    );
  }
  const [centre, unit] = [mean(values), standardDeviation(values)];
  if (!Number.isFinite(unit))
    throw new Refusal("The values are too large to add up. Give them in a larger unit.");
  if (unit <= 1e-13 * Math.abs(centre)) {
    throw new Refusal("The series is constant, so it has no volatility to model. Check the data range.");
  }
  return { centre, unit };
}
