import type { ThresholdRule } from "../core/threshold/rules";
import type { Series } from "../table/series/series";
import type { TailChoice } from "../table/series/tail-choice";

/* The parts that most requests to an analysis are made of. */

export interface LossRequest {
  /** As `prepared` gives it, for the same tail. */
  series: Series;
  /** Undefined where the user gave none: the left tail, if the data can have one. */
  tail?: TailChoice;
}

export interface TailRequest extends LossRequest {
  rule: ThresholdRule;
  /** The threshold that `rule` gives on this series, if it is known already. It spares a search. */
  found?: number;
}

export interface RiskRequest extends TailRequest {
  p: number;
}

export interface LevelRequest {
  level: number;
  samples: number;
  seed: number;
}
