import { covarianceFrom } from "../../numerics/covariance";
import { dot, mean } from "../../numerics/summaries";
import type { Correction, ForecastErrors } from "../filter";
import { type Garch, nextVariance } from "./recursion";

/** Added to a regression's diagonal, as a share of it. Where alpha is 0, omega and beta do the same thing. */
const RIDGE = 1e-9;
/** A volatility of absolute values reacts as a variance does, on normal shocks, when its weights are these multiples. */
const [PER_ALPHA, PER_LEVERAGE] = [1.1, 0.8];
const LEAST_ALPHA = 0.02;
const SLOW_DECAY = 0.99;
/** A filter that a wider model finds wrong is taken to hide this share as much error variance again. */
const HIDDEN_SHARE = 0.75;
/** A term that only adds noise widens the interval, so each must explain this many times what chance gives. */
const TERM_PENALTY = 3;

interface Regression extends Correction {
  /** The mean square of the fitted values, beyond what chance gives. */
  explained: number;
  /** Their sum of squares less a penalty for each slope, to choose between regressions by. */
  score: number;
}

/**
 * What a regression of `response` on `slopes` gives for the period to come, with White's variance. Each slope has an
 * entry more than the response. What all periods share is left out: the residuals' tail moves the other way.
 */
function regressedOnNext(response: Float64Array, slopes: Float64Array[]): Regression {
  const count = response.length;
  const inverse = covarianceFrom(
    slopes.map((one, i) => slopes.map((other, j) => dot(one, other, count) * (i === j ? 1 + RIDGE : 1))),
  );
  const unusual = slopes.map((slope) => slope[count] - mean(slope.subarray(0, count)));
  const weights = inverse.map((row) => dot(row, unusual));
  let [value, variance] = [0, 0];
  for (let t = 0; t < count; t++) {
    let weight = 0;
    for (let i = 0; i < slopes.length; i++) weight += weights[i] * slopes[i][t];
    value += weight * response[t];
    variance += (weight * response[t]) ** 2;
  }
  const products = slopes.map((slope) => dot(response, slope));
  const fitted = dot(
    products,
    inverse.map((row) => dot(row, products)),
  );
  const byChance = (slopes.length * dot(response, response)) / count;
  return {
    value,
    deviation: Math.sqrt(variance),
    explained: Math.max(0, fitted - byChance) / count,
    score: fitted - TERM_PENALTY * byChance,
  };
}

/** `input` passed through x = input + decay·(last x), from `start`. Entry t rests on the input up to t. */
function smoothed(input: Float64Array, decay: number, start = 0): Float64Array {
  let last = start;
  return input.map((value) => (last = value + decay * last));
}

/**
 * The errors of a fit to values of variance 1. A scoring step of the quasi-likelihood is a regression of the
 * residuals on the slopes of the mean and of the log volatility, so the parameters' error is that regression's
 * (Bollerslev and Wooldridge 1992). Entry t of each array below belongs to the period after value t.
 */
export function forecastErrors(
  values: Float64Array,
  garch: Garch,
  allResiduals: Float64Array,
  hasLeverage: boolean,
): ForecastErrors {
  const { constant, ar, omega, alpha, beta, leverage } = garch;
  const residuals = allResiduals.subarray(1);
  const shocks = values.map((value, t) => (t === 0 ? 0 : value - constant - ar * values[t - 1]));
  const start = omega + alpha + beta;
  let last = start;
  const variances = shocks.map((shock) => (last = nextVariance(garch, last, shock)));
  const perVolatility = variances.map((variance) => 1 / Math.sqrt(variance));

  const ofMean = [perVolatility, values.map((value, t) => value * perVolatility[t])];
  const ofLogVolatility = [
    shocks.map(() => 1),
    shocks.map((shock) => shock * shock),
    variances.map((_, t) => (t === 0 ? start : variances[t - 1])),
    ...(hasLeverage ? [shocks.map((shock) => shock * Math.abs(shock))] : []),
  ].map((direct) => smoothed(direct, beta).map((slope, t) => slope / (2 * variances[t])));

  // Two volatilities that the recursion cannot imitate: one that follows absolute values, and a slow one.
  const sizes = residuals.map(Math.abs);
  const size = mean(sizes);
  const weight = PER_ALPHA * Math.max(alpha, LEAST_ALPHA);
  const fading = Math.max(1 - alpha - beta, 0.001);
  const news = shocks.map((shock) => fading + weight * Math.abs(shock) + PER_LEVERAGE * leverage * shock);
  const others = [
    smoothed(news, Math.max(0, 1 - fading - weight * size), 1),
    smoothed(
      shocks.map((shock) => ((1 - SLOW_DECAY) * Math.abs(shock)) / size),
      SLOW_DECAY,
      1,
    ),
  ].map((volatilities) => volatilities.map((volatility, t) => Math.log(volatility * perVolatility[t])));
  // A wrong filter's bias is also nonlinear in its level: too high in the calmest periods, say, or the most volatile. A
  // polynomial of degree 0 to 3 follows that, in a level that is bounded so that a record is not extrapolated far.
  const powers = [1, 2, 3].map((power) => variances.map((variance) => (variance / (1 + variance)) ** power));
  const surprises = sizes.map((each) => each / size - 1);
  const wider = [0, 1, 2, 3]
    .map((degree) => regressedOnNext(surprises, [...ofLogVolatility, ...others, ...powers.slice(0, degree)]))
    .reduce((best, each) => (each.score > best.score ? each : best));

  return {
    mean: regressedOnNext(residuals, ofMean).deviation,
    logVolatility: regressedOnNext(
      residuals.map((z) => (z * z - 1) / 2),
      ofLogVolatility,
    ).deviation,
    correction: {
      value: wider.value,
      deviation: Math.sqrt(wider.deviation ** 2 + HIDDEN_SHARE * wider.explained),
    },
  };
}
