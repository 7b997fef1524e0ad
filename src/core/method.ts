import type { LossModel } from "./loss-model";
import type { TailModel } from "./pot/tail-model";
import type { ThresholdRule } from "./threshold/rules";
import type { Tail } from "./threshold/tail";

/** One way to turn losses, oldest first, into a loss model. */
export interface Method {
  /** For a legend or a table. */
  title: string;
  description: string;
  /** What a threshold given as a number is measured in: a loss size, or the volatilities of a filter's residuals. */
  thresholdUnit?: "loss" | "volatility";
  /** It gives the next period's risk and not the long run's, so the order of the losses matters. */
  isConditional?: boolean;
  /** A fit's work for each value that it fits: the exceedances where the threshold is a loss, or else all. */
  passes: number;
  /** The model that it takes for any filter's residuals, if it has nothing to fit to them. */
  ofResiduals?: LossModel;
  /** A method whose threshold is a loss size can start from a tail that has been selected already. */
  fitAbove?(tail: Tail): TailModel;
  fit(losses: Float64Array, rule: ThresholdRule): LossModel;
}
