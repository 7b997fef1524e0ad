import { extremalIndex } from "../core/diagnostics/clusters";
import { type Gpd, gpdLogLikelihood } from "../core/distributions/gpd";
import { parameterErrors } from "../core/distributions/information";
import { attempt, fieldOf, NoFigure, orThrow, type Refusal } from "../core/errors";
import type { Finding } from "../core/findings";
import { intervalKinds, type IntervalName } from "../core/intervals/kinds";
import type { LossModel } from "../core/loss-model";
import { splitAtCap } from "../core/pot/censored";
import type { GpdMethod } from "../core/pot/estimators";
import { estimateTail, type PotModel } from "../core/pot/model";
import { checked, orderFindings } from "./findings/series";
import { figureFindings, fitFindings } from "./findings/tail";
import type { RiskRequest, TailRequest } from "./request";
import { potModel, selectedTail } from "./tail";

export interface TailFit extends Gpd {
  threshold: number;
  exceedances: number;
  observations: number;
  /** −Infinity where an exceedance lies beyond the fit's end. */
  logLikelihood: number;
  shapeError: number | Refusal;
  scaleError: number | Refusal;
  findings: Finding[];
}

export interface RiskEstimate extends TailFit, RiskFigures {
  /** VaR lies at or below the threshold. */
  isInside: boolean;
  extremalIndex: number;
}

export type RiskFigures = Record<"valueAtRisk" | "shortfall", number | Refusal>;

/** VaR and ES, each with the reason in its place if it or the model has failed. */
export function riskAt(model: Pick<LossModel, "quantile" | "shortfall"> | Refusal, p: number): RiskFigures {
  return {
    valueAtRisk: attempt(() => orThrow(model).quantile(p)),
    shortfall: attempt(() => orThrow(model).shortfall(p)),
  };
}

/** Standard errors, or why a fit by this method has none. */
export function standardErrors<Errors>(method: string, atMaximum: () => Errors): Errors | Refusal {
  if (method === "mle" || method === "censored") return attempt(atMaximum);
  return new NoFigure(
    'Standard errors come from the likelihood at its maximum. Use the method "mle" for them.',
  );
}

export function describeFit(model: PotModel, request: TailRequest): TailFit {
  const { gpd, tail } = model;
  const { exact, censored } = splitAtCap(tail, model.cap);
  const errors = standardErrors(model.method, () => parameterErrors(gpd, exact, censored));
  return {
    ...gpd,
    threshold: tail.threshold,
    exceedances: tail.excesses.length,
    observations: tail.losses.length,
    logLikelihood: gpdLogLikelihood(gpd, exact, censored),
    shapeError: fieldOf(errors, "shape"),
    scaleError: fieldOf(errors, "scale"),
    findings: [...checked(request).series.findings, ...fitFindings(model)],
  };
}

/** `intervals` are the kinds that the figures will be shown with, which decide whether clusters matter. */
export function describeRisk(model: PotModel, request: RiskRequest, intervals: IntervalName[]): RiskEstimate {
  const { p } = request;
  const fit = describeFit(model, request);
  const needsOrder = intervals.some((name) => intervalKinds[name].resamples === "series");
  return {
    ...fit,
    ...riskAt(model, p),
    isInside: model.isInside(p),
    extremalIndex: extremalIndex(model.tail),
    findings: [
      ...fit.findings,
      ...figureFindings(model, p, intervals),
      ...(needsOrder ? orderFindings(request.series) : []),
    ],
  };
}

/** The GPD above a threshold, with its standard errors. It is given however poor it is, as its findings can say so. */
export function tailFit(given: TailRequest & { method?: GpdMethod }): TailFit {
  const request = checked(given);
  return describeFit(estimateTail(selectedTail(request), request.method), request);
}

/** The long run's VaR and ES, with the fit that they come from. `interval` is the kind that will go with them. */
export function riskEstimate(request: RiskRequest & { interval?: IntervalName }): RiskEstimate {
  return describeRisk(potModel(request), request, request.interval ? [request.interval] : []);
}
