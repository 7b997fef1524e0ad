import type { Functional, Limits, Shaped } from "./interval";
import type { Likelihood } from "./region/confidence-region";

/** A covariance whose rows are the keys of `units`, in order, each parameter measured in its unit. */
export interface Covariance<Law> {
  units: Partial<Record<keyof Law, number>>;
  matrix: number[][];
}

/** What intervals and their plots need from a maximum-likelihood GPD or GEV. A `Key` names one of its figures. */
export interface FittedModel<Law extends Shaped, Key> {
  law: Law;
  /** The excesses or the maxima that were fitted. */
  sample: Float64Array;
  functionalOf(figure: Key): Functional<Law>;
  refit(resample: Float64Array): Law;
  covariance(): Covariance<Law>;
  likelihood(): Likelihood<Law>;
  /** Profile limits at one drop of the log-likelihood, for any figure. */
  limitsAt(drop: number): (figure: Key) => Limits;
}
