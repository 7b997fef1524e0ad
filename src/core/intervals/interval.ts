import { criticalValue } from "../distributions/normal";
import type { Refusal } from "../errors";
import type { Progress } from "../progress";

/** A limit that does not exist is a refusal with the reason. */
export type Limit = number | Refusal;

/** −1 for the lower limit, 1 for the upper. */
export type Side = -1 | 1;

/** What became of a bootstrap's resamples. None is dropped. */
export interface ResampleCounts {
  /** Could not be fitted. Each counts as beyond both limits. */
  failed: number;
  /** Fitted with the shape on a bound. They count as they are. */
  onBound: number;
  /** Gave an infinite figure. Each counts as larger than any other. */
  infinite: number;
  /** A limit is the most extreme resample, so there were too few for it. */
  atEdge: boolean;
}

export interface Interval {
  lower: Limit;
  estimate: number;
  upper: Limit;
  resamples?: ResampleCounts;
  /** A sentence to show with it. It is no warning. */
  note?: string;
}

export interface IntervalSettings {
  level: number;
  samples: number;
  seed: number;
  progress?: Progress;
}

/** The parameters of a GPD or GEV. */
export interface Shaped {
  shape: number;
}

/** A figure as a function of the parameters. In the rate or intensity alone it must be monotone. */
export type Functional<Law> = (law: Law) => number;

/** How far the log-likelihood falls at a limit: half the χ² quantile, for one figure or two jointly. */
export function likelihoodDrop(level: number, figures: 1 | 2 = 1): number {
  return figures === 1 ? criticalValue(level) ** 2 / 2 : -Math.log1p(-level);
}

export type Limits = Omit<Interval, "estimate">;
