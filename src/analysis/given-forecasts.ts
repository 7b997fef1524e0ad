import type { ModelForecasts } from "../core/backtest/pairing";
import { atRows } from "../core/numerics/variables";
import { requireSameRows, rowsOf, type Series } from "../table/series/series";

/** One figure's forecasts: the same for every row, or row for row with the series' cells, NaN where there is none. */
export type GivenForecast = number | Float64Array;

/** The forecast for each of the series' values. A blank cell can arrive as 0, so a 0 among them is none. */
export function forecastsFor(series: Series, forecasts: GivenForecast, name: string): Float64Array {
  if (typeof forecasts === "number") return new Float64Array(series.values.length).fill(forecasts);
  requireSameRows(series, name, forecasts.length);
  return atRows(forecasts, rowsOf(series)).map((forecast) => forecast || NaN);
}

export interface ForecastPair {
  valueAtRisk: GivenForecast;
  shortfall?: GivenForecast;
}

/** Both figures for each of the series' values. `names` are those of the arguments that gave them. */
export function pairFor(
  series: Series,
  { valueAtRisk, shortfall }: ForecastPair,
  names: string[],
): ModelForecasts {
  return {
    valueAtRisk: forecastsFor(series, valueAtRisk, names[0]),
    shortfall: shortfall === undefined ? undefined : forecastsFor(series, shortfall, names[1]),
  };
}
