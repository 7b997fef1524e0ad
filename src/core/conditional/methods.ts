import { normalModel } from "../classical/normal-model";
import type { Method } from "../method";
import { mapEntries } from "../registry";
import type { ThresholdRule } from "../threshold/rules";
import { BLENDED, fitBlend } from "./blend";
import { type FilterName, volatilityFilters } from "./filters";
import { ConditionalModel, fitConditional, type Forecast, soundFit } from "./model";

export interface ConditionalMethod extends Method {
  /** Those that it fits. */
  filters: FilterName[];
  fit(losses: Float64Array, rule: ThresholdRule): Forecast;
}

const withGpdTail = mapEntries(
  volatilityFilters,
  ({ title, description, passes }, name): ConditionalMethod => ({
    title: `${title}-EVT`,
    description: `Next period's risk: ${description}, with a GPD tail on its residuals`,
    thresholdUnit: "volatility",
    isConditional: true,
    passes,
    filters: [name],
    fit: (losses, rule) => fitConditional(losses, rule, name),
  }),
);

const riskmetrics: ConditionalMethod = {
  title: "RiskMetrics",
  description:
    "Next period's risk: the EWMA volatility with the normal distribution, the usual one to compare with",
  isConditional: true,
  passes: volatilityFilters.ewma.passes,
  filters: ["ewma"],
  fit: (losses) => new ConditionalModel("ewma", losses, soundFit(losses, "ewma"), normalModel(0, 1)),
};

const blend: ConditionalMethod = {
  title: "Blend",
  description: 'Next period\'s risk: the mean of the figures of "garch", "gjr" and "ewma"',
  thresholdUnit: "volatility",
  isConditional: true,
  passes: BLENDED.reduce((sum, name) => sum + volatilityFilters[name].passes, 0),
  filters: BLENDED,
  fit: fitBlend,
};

/** The methods for the next period. Each is a `rule` of the horizon too. */
export const conditionalMethods = { ...withGpdTail, riskmetrics, blend };

export type ConditionalName = keyof typeof conditionalMethods;
