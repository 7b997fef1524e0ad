import type { Method, TailOptions, Threshold } from "./types";

export interface LiquidityOptions extends TailOptions {
  /** Default 0.025. */
  p?: number;
  /** Default "historical". */
  method?: Method;
}

export interface StressOptions extends LiquidityOptions {
  /** Default 250. */
  window?: number;
  /** The holding period: over 1, the values are overlapping sums. Default 1. */
  days?: number;
}

/** A figure that does not exist is undefined, and `warnings` says why. */
export interface StressedPeriod {
  /** Indexes into the data. A sum over several days stands at its last day. */
  first: number;
  last: number;
  valueAtRisk: number;
  expectedShortfall: number;
  /** Those of the latest window. */
  currentValueAtRisk: number | undefined;
  currentExpectedShortfall: number | undefined;
  /** The stressed ES over the current one. */
  ratio: number | undefined;
  /** The windows with this ES, of which it is the latest. */
  ties: number;
  warnings: string[];
}

export interface TrafficLightOptions extends TailOptions {
  /** The tail probability that VaR was made for. Default 0.01. */
  p?: number;
  /** Default "basel". */
  regime?: "basel" | "frtb";
}

export interface TrafficLight {
  observations: number;
  breaches: number;
  zone: "green" | "yellow" | "red";
  /** For VaR at 99% only. */
  multiplier: number | undefined;
  /** For VaR at 99% or 97.5% only. */
  desk: "pass" | "fail" | undefined;
  warnings: string[];
}

export interface LiquidityShortfall {
  expectedShortfall: number;
  /** The ES of the factors of each horizon or longer. */
  byHorizon: Record<10 | 20 | 40 | 60 | 120, number>;
  warnings: string[];
}

export interface AnnualLevelOptions extends TailOptions {
  threshold?: Threshold;
  /** Default 0.95. */
  level?: number;
}

export interface LayerOptions {
  /** The part of each loss that the layer does not pay. Default 0. */
  retention?: number;
  /** The most that the layer pays of each loss. Leave it out for no limit. */
  limit?: number;
  /** The part of the year's total that is not paid. Default 0. */
  yearlyRetention?: number;
  /** The most that is paid in a year. Leave it out for no limit. */
  yearlyLimit?: number;
}

export interface AnnualLossOptions extends LayerOptions {
  threshold?: Threshold;
  /**
   * The variance of the yearly number of losses over its mean: 1 (default) is Poisson, and more is negative binomial.
   * "observed" takes it from the whole calendar years of the dates.
   */
  dispersion?: number | "observed";
}

/** With neither limit, `mean` and `expectedShortfall` are undefined from shape 1. */
export interface AnnualLoss {
  mean: number | undefined;
  valueAtRisk: number;
  expectedShortfall: number | undefined;
  /** Losses a year, before the layer. */
  frequency: number;
  /** The one that was used. */
  dispersion: number;
  warnings: string[];
}

/** With a yearly retention or limit, all three figures rest on the whole calendar years alone. */
export interface BurningCost {
  /** What the layer would have paid a year. */
  burningCost: number;
  /** The number of losses above the retention. */
  claimsInLayer: number;
  years: number;
  warnings: string[];
}
