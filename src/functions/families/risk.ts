import { type TailFit, tailFit } from "../../analysis/estimate";
import { defaults } from "../../analysis/settings";
import { lossModel } from "../../analysis/tail";
import { Refusal } from "../../core/errors";
import type { LossModel } from "../../core/loss-model";
import { methods } from "../../core/methods";
import { gpdEstimators } from "../../core/pot/estimators";
import { askEach, readModels, seriesRow } from "../broadcast";
import { type Declaration, defineFunction } from "../define";
import { fitLabels, type FitRows, fitTable } from "../grids";
import { option } from "../parameter-kinds";
import { dates, eachP, eachThreshold, method, severalData, tail } from "../parameters";

function riskFunction(
  texts: { name: string; id?: string; description: string },
  figure: (model: LossModel, p: number) => number,
): Declaration {
  return defineFunction({
    ...texts,
    returns:
      "A loss size in the data's unit, one column for each series. A column of thresholds against a row of p spills the whole grid.",
    example: `=EVT.${texts.name}(A2:A11271, 0.01)`,
    parameters: [severalData, eachP, eachThreshold, tail, method, dates],
    plan({ data, p, threshold, tail, method }) {
      const rules = methods[method].thresholdUnit
        ? threshold
        : threshold.map((row) => row.map(() => defaults.rule));
      const series = seriesRow(data, { p, threshold });
      const models = askEach(lossModel, [series, rules], (series, rule) => ({ series, rule, tail, method }));
      return readModels(models, [p], figure);
    },
  });
}

const shortfall = (model: LossModel, p: number): number => model.shortfall(p);

const FIT_ROWS: FitRows<TailFit> = {
  shape: "shape",
  scale: "scale",
  threshold: "threshold",
  exceedances: "exceedances",
  observations: "observations",
  loglik: "logLikelihood",
  "shape se": "shapeError",
  "scale se": "scaleError",
};

const gpdFit = defineFunction({
  name: "GPDFIT",
  description: "Fits a generalised Pareto distribution to the losses above a threshold",
  returns: `A label column, then a column for each series or threshold. Rows: ${fitLabels(FIT_ROWS).join(", ")}. Standard errors come from the observed information, so only "mle" and "censored" have them.`,
  example: '=EVT.GPDFIT(A2:A11271, "q95")',
  parameters: [
    severalData,
    eachThreshold,
    tail,
    option("method", 'The estimator. Default "mle", maximum likelihood', gpdEstimators, defaults.method),
  ],
  plan({ data, threshold, tail, method }) {
    if (data.length > 1 && threshold.length > 1) {
      throw new Refusal("With several series, give one threshold, or a row with one for each series.");
    }
    const series = seriesRow(data, { threshold });
    const fits = askEach(tailFit, [series, threshold], (series, rule) => ({ series, rule, tail, method }));
    return fitTable(FIT_ROWS, fits);
  },
});

export const riskFunctions = [
  riskFunction(
    { name: "VAR", description: "Value at risk: the loss that is exceeded with probability p" },
    (model, p) => model.quantile(p),
  ),
  // Excel wants ids of three characters or more.
  riskFunction(
    {
      name: "ES",
      id: "EXPECTEDSHORTFALL",
      description: "Expected shortfall: the mean loss in the worst share p of periods",
    },
    shortfall,
  ),
  riskFunction(
    { name: "CVAR", description: "Conditional value at risk: another name for EVT.ES" },
    shortfall,
  ),
  gpdFit,
];
