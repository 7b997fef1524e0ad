import type { LossModel } from "./loss-model";
import type { ThresholdRule } from "./threshold/rules";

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
  fit(losses: Float64Array, rule: ThresholdRule): LossModel;
}
