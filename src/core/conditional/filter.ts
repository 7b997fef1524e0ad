/** x = constant + ar·(last x) + e, where e has the variance omega + alpha·(last e)² + beta·(last variance). */
export interface Garch {
  constant: number;
  ar: number;
  omega: number;
  alpha: number;
  beta: number;
}

/** A series seen through a model. */
export interface Filtered {
  /** e over its volatility, one for each value. The first is 0, as in the likelihood. */
  residuals: Float64Array;
  nextMean: number;
  nextVolatility: number;
}

export function filterSeries(values: Float64Array, { constant, ar, omega, alpha, beta }: Garch): Filtered {
  const count = values.length;
  const residuals = new Float64Array(count);
  let squares = 0;
  for (let t = 1; t < count; t++) {
    residuals[t] = values[t] - constant - ar * values[t - 1];
    squares += residuals[t] * residuals[t];
  }
  let variance = omega + ((alpha + beta) * squares) / count;
  for (let t = 0; t < count; t++) {
    const shock = residuals[t];
    residuals[t] = shock / Math.sqrt(variance);
    variance = omega + alpha * shock * shock + beta * variance;
  }
  return { residuals, nextMean: constant + ar * values[count - 1], nextVolatility: Math.sqrt(variance) };
}
