import { tailMethods, type TailName } from "../../core/tail-methods";

/** The definitions of docs/methods.md in brief. They speak of "values", as a tail is fitted to losses or to residuals. */
const DEFINITIONS: Partial<Record<TailName, string>> = {
  mle: "It fits a GPD to the excesses over a threshold, by maximum likelihood.",
  pwm: "It fits a GPD to the excesses over a threshold by probability-weighted moments, whose shape is always below 1.",
  mom: "It fits a GPD to the excesses over a threshold by their mean m and variance v: ξ = (1 − m² / v) / 2 and σ = (1 − ξ) m. The shape is always below 0.5.",
  epm: "It passes one GPD through each pair of the ordered excesses over a threshold, and takes the median shape and the median scale.",
  hill: "It fits a Pareto tail above a threshold u: the shape ξ is the mean of log(value / u) over the exceedances, and σ = ξ u.",
  predictive:
    "It averages the GPD above a threshold over the posterior distribution of its parameters. The prior density is proportional to (1 − ξ) × exp(−(ξ − 0.2)² / (2 × 0.35²)) / σ, for −0.5 < ξ < 1, and the rate of exceedance is (k + 1) / (n + 1).",
  censored:
    "It fits a GPD by maximum likelihood, and takes values that pile up at a cap to be at least that large. Its figures are those of the values as if there were no cap. Without such a pile it is the usual fit by maximum likelihood.",
  historical:
    "It takes VaR and ES from the values' own distribution, so they cannot exceed the largest value.",
  normal:
    "It uses the normal distribution with the values' mean and standard deviation. After a volatility filter, those are taken to be 0 and 1.",
  "cornish-fisher":
    "It corrects the normal quantile for the values' skewness and kurtosis, by the Cornish-Fisher expansion.",
  t: "It fits Student's t distribution to all the values, by maximum likelihood.",
  "skew-t": "It fits a skewed Student t distribution to all the values, by maximum likelihood.",
};

/** What a tail model does. One that has no text here is described as in its registry. */
export function tailDefinition(name: TailName): string {
  return DEFINITIONS[name] ?? `${tailMethods[name].description}.`;
}
