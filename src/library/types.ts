import type { ConditionalName } from "../core/conditional/methods";
import type { IntervalName, ParameterIntervalName } from "../core/intervals/kinds";
import type { MethodName } from "../core/methods";
import type { GpdMethod as GpdMethodName } from "../core/pot/estimators";

/** Finite numbers, oldest first: an array or a typed array. It is copied, and never changed. */
export type Numbers = ArrayLike<number>;

/** Each is a `Date`, its text, or a year such as 1987. */
export type Dates = readonly (Date | string | number)[];

/** A loss size, or a rule: "auto" (default), "q95", "k250", "eqd" or "ks". */
export type Threshold = number | "auto" | "eqd" | "ks" | `q${number}` | `k${number}`;

export type GpdMethod = GpdMethodName;
/** A tail such as "predictive", a filter such as "garch", or both, as in "garch+historical". */
export type Method = MethodName;

export interface TailOptions {
  /**
   * "left" (default): losses are the negative values. "right": large values are the losses. With " as is", no value is
   * skipped, turned into a return, or refused as a price.
   */
  tail?: "left" | "right" | "left as is" | "right as is";
}

export interface TableOptions extends TailOptions {
  /** What the data are. Default "auto", which recognises it from the heading and the values. */
  kind?: "auto" | "returns" | "prices" | "simple prices" | "differences" | "losses";
}

/** A table such as [date, price] rows, in any order and with or without a header. A date is a `Date` or its text. */
export type Rows = readonly (readonly (number | string | Date | null)[])[];

export interface CheckOptions extends TableOptions {
  /** Default 0.01. */
  p?: number;
  threshold?: Threshold;
}

export type VerdictOptions = CheckOptions & Pick<RiskOverviewOptions, "method">;

/** One row of the verdict. The check "overall" says what the model is fit for. */
export interface VerdictRow {
  model: "long run" | "next period";
  check: "data" | "fit" | "precision" | "backtest" | "overall";
  result: "pass" | "caution" | "fail";
  /** One sentence. */
  reason: string;
}

export interface RiskOptions<Name extends Method = Method> extends TailOptions {
  threshold?: Threshold;
  /** Default "mle". */
  method?: Name;
}

export type ParameterInterval = ParameterIntervalName;
export type RiskInterval = IntervalName;

export interface IntervalOptions<Kind extends RiskInterval = RiskInterval> {
  /** Default "full" for a GPD, "profile" for a GEV. Both assume independence: on market returns use "robust". */
  interval?: Kind;
  /** Default 0.95. */
  level?: number;
  /** Bootstrap samples. Default 1,000. */
  samples?: number;
  /** Default 1. */
  seed?: number;
}

/** A limit that does not exist, such as an unbounded one, is undefined, and `warnings` says why. */
export interface Interval {
  lower: number | undefined;
  estimate: number;
  upper: number | undefined;
  /** Why a "robust" interval is wide, where it is wider than "full". */
  note?: string;
  warnings: string[];
}

/** Peaks over threshold. Thresholds and results are loss sizes, in the data's unit. */
export interface GpdFit {
  readonly shape: number;
  readonly scale: number;
  readonly threshold: number;
  readonly exceedances: number;
  readonly observations: number;
  readonly logLikelihood: number;
  readonly warnings: string[];
  /** `p` is the tail probability; 0.99 means 0.01. */
  valueAtRisk(p: number): number;
  /** Throws `NoFigure` from shape 1. */
  expectedShortfall(p: number): number;
  /** P(X > loss). */
  tailProbability(loss: number): number;
  valueAtRiskInterval(p: number, options?: IntervalOptions): Interval;
  expectedShortfallInterval(p: number, options?: IntervalOptions): Interval;
  parameterInterval(parameter: "shape" | "scale", options?: IntervalOptions): Interval;
}

export interface GevFit {
  readonly shape: number;
  readonly scale: number;
  readonly location: number;
  readonly blocks: number;
  readonly logLikelihood: number;
  readonly warnings: string[];
  /** The loss exceeded in one block out of `periods`. */
  returnLevel(periods: number): number;
  /** Its inverse. Infinity beyond the end of a bounded tail. */
  returnPeriod(loss: number): number;
  returnLevelInterval(periods: number, options?: IntervalOptions<ParameterInterval>): Interval;
  parameterInterval(
    parameter: "shape" | "scale" | "location",
    options?: IntervalOptions<ParameterInterval>,
  ): Interval;
}

/** AR(1)-GARCH(1,1). `constant` and `nextMean` have the data's own sign. */
export interface GarchFit {
  constant: number;
  ar: number;
  omega: number;
  alpha: number;
  beta: number;
  nextMean: number;
  nextVolatility: number;
  logLikelihood: number;
  warnings: string[];
}

/** Loss sizes, entry for entry with the data; undefined where there is no forecast. */
export interface Forecasts {
  /** One number stands for every period. */
  valueAtRisk: number | ArrayLike<number | undefined>;
  expectedShortfall?: number | ArrayLike<number | undefined>;
}

/** Entry i comes from the window before value i. `warnings` tells of windows that could not be fitted. */
export interface RollingRisk extends Forecasts {
  valueAtRisk: (number | undefined)[];
  expectedShortfall: (number | undefined)[];
  warnings: string[];
}

/** A small p-value rejects the forecasts. */
export interface Test {
  statistic: number;
  pValue: number;
}

export interface Backtest {
  observations: number;
  breaches: number;
  expected: number;
  kupiec: Test;
  independence: Test;
  conditionalCoverage: Test;
  /** The Basel traffic light. */
  zone: "green" | "yellow" | "red";
  /** The tests of ES: undefined without ES forecasts, or for a reason in `warnings`. */
  acerbiSzekely: Test | undefined;
  mcNeilFrey: Test | undefined;
  warnings: string[];
}

export interface ScoreOptions extends TailOptions {
  /** Another model's forecasts. Only the periods that both cover are scored. */
  benchmark?: Forecasts;
}

/** Lower losses are better. A figure that does not exist is undefined, and `warnings` says why. */
export interface Score {
  observations: number;
  quantileLoss: number;
  /** The loss of VaR and ES together: undefined without ES forecasts. */
  fz0: number | undefined;
  /** Engle and Manganelli's test that breaches cannot be predicted. */
  dynamicQuantile: Test | undefined;
  /** Forecasts less benchmark, so negative is better. Undefined without a benchmark. */
  fz0Difference: number | undefined;
  /** Two-sided. It compares the quantile losses where either model has no ES. */
  dieboldMariano: Test | undefined;
  warnings: string[];
}

export interface RiskOverviewOptions extends CheckOptions, Omit<IntervalOptions, "interval"> {
  /** The next period's model: a filter, or a filter and a tail as in "blend+predictive". Default "blend". */
  method?: ConditionalName;
}

/** The whole answer. A figure that does not exist is undefined, and `warnings` says why. */
export interface Risk {
  /** The long run's, with the "robust" interval. */
  valueAtRisk: Interval | undefined;
  expectedShortfall: Interval | undefined;
  /** For the period after the last. Loss sizes have none. */
  nextValueAtRisk: Interval | undefined;
  nextExpectedShortfall: Interval | undefined;
  threshold: number | undefined;
  exceedances: number | undefined;
  observations: number;
  /** What was read, in a line. */
  data: string;
  warnings: string[];
}
