import { forecastIntervals } from "../core/conditional/interval";
import { conditionalMethods, type ConditionalName } from "../core/conditional/methods";
import { grouped, type Refusal } from "../core/errors";
import { type Finding, findingsFrom } from "../core/findings";
import type { Interval } from "../core/intervals/interval";
import { withTail } from "../core/methods";
import type { Progress } from "../core/progress";
import { predictiveAdvice } from "./findings/predictive";
import type { LevelRequest, RiskRequest } from "./request";
import { defaults } from "./settings";
import { fitInput } from "./tail";

/** The rule applies to the residuals, so a level is in volatilities. */
export interface NextRiskRequest extends RiskRequest, LevelRequest {
  method: ConditionalName;
}

export interface NextRisk {
  valueAtRisk: Interval;
  shortfall: Interval | Refusal;
  findings: Finding[];
}

function sampleFindings({ samples, level }: LevelRequest): Finding[] {
  const fewest = Math.ceil(2 / (1 - level) - 1e-6);
  if (samples >= fewest) return [];
  const message = `${grouped(samples)} samples are too few for this level, so the next period's interval is too narrow. Give ${grouped(fewest)} or more, or a lower level.`;
  return [{ topic: "resamples", message }];
}

function beyondResiduals(method: ConditionalName): string {
  return `The data hold no loss as rare as p, so this VaR and ES both rest on the largest residual, and are likely to be too low. Use the method "${withTail(method, "predictive")}".`;
}

/** The next period's VaR and ES, with intervals that count the filter's uncertainty and the tail's. */
export function nextRisk(request: NextRiskRequest, progress?: Progress): NextRisk {
  const { method, p, level, samples, seed } = request;
  const { losses, rule } = fitInput(request, method);
  const { fit, thresholdUnit, tail } = conditionalMethods[method];
  const forecast = fit(losses, rule);
  progress?.(0.25);
  const settings = { level, samples, seed, progress };
  return {
    ...forecastIntervals(forecast, losses, thresholdUnit ? rule : defaults.rule, p, settings),
    findings: [
      ...forecast.findings(),
      ...findingsFrom({
        extrapolation: [
          predictiveAdvice(forecast, p, method),
          tail === "historical" && losses.length * p < 1 && beyondResiduals(method),
        ],
      }),
      ...sampleFindings(request),
    ],
  };
}
