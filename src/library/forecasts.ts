import type { ForecastPair } from "../analysis/given-forecasts";
import { anyNumber } from "../analysis/settings";
import { grouped, Refusal } from "../core/errors";
import { readNumbers, readValue } from "./arguments";
import type { Forecasts } from "./types";

/* Apart from the exported functions, whose files' declarations are shipped with every type that they name. */

function readFigure(given: unknown, name: string, count: number): number | Float64Array {
  if (typeof given === "number") return readValue(given, name, anyNumber);
  const forecasts = readNumbers(given, name, true);
  if (forecasts.length === count) return forecasts;
  throw new Refusal(
    `${name} has ${grouped(forecasts.length)} entries and data has ${grouped(count)}. Give one for each value.`,
  );
}

export function readForecasts(given: Forecasts, name: string, count: number): ForecastPair {
  const valueAtRisk = readFigure(given?.valueAtRisk, `${name}.valueAtRisk`, count);
  if (given.expectedShortfall === undefined) return { valueAtRisk };
  return { valueAtRisk, shortfall: readFigure(given.expectedShortfall, `${name}.expectedShortfall`, count) };
}
