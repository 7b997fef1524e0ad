import { brief, grouped, Refusal } from "../errors";
import { countAbove } from "../numerics/summaries";
import { atRows, rowsWhere } from "../numerics/variables";

/** One model's forecasts for each loss, oldest first. They are NaN where there is no forecast. */
export interface ModelForecasts {
  /** How messages call the model. Without a name they speak of the arguments var and es. */
  name?: string;
  valueAtRisk: Float64Array;
  shortfall?: Float64Array;
}

/** A model that gives no ES has no `shortfall`. The warning counts the rows where ES is below VaR. */
type CheckedModel = ModelForecasts & { warning: string | false };

/** The losses and the forecasts on the rows that have a loss and a VaR from every model. */
interface Paired {
  losses: Float64Array;
  models: CheckedModel[];
  /** The places among these where every model that gives ES has a positive one. */
  withShortfalls: Int32Array;
  /** Warnings that count the rows left out. */
  leftOut: Record<"valueAtRisk" | "shortfall", string | false>;
}

const isGiven = (value: number): boolean => !Number.isNaN(value);

/** Pairs the rows, and refuses forecasts that cannot be judged. `shortfallUse` names what needs a positive ES. */
export function pairForecasts(all: Float64Array, given: ModelForecasts[], shortfallUse: string): Paired {
  const rows = rowsWhere(
    all.length,
    (row) => isGiven(all[row]) && given.every(({ valueAtRisk }) => isGiven(valueAtRisk[row])),
  );
  const losses = atRows(all, rows);
  if (losses.length < 2) {
    const names = given.map(({ name = "var" }) => name).join(" and ");
    throw new Refusal(
      `Judging forecasts needs 2 rows with data and ${names}, and the ranges have ${losses.length}. Give ranges that match row for row.`,
    );
  }
  const models = given.map(({ name, valueAtRisk, shortfall }) =>
    checkedModel(atRows(valueAtRisk, rows), shortfall && atRows(shortfall, rows), name),
  );
  const withShortfalls = rowsWhere(rows.length, (row) =>
    models.every(({ shortfall }) => !shortfall || shortfall[row] > 0),
  );
  // Rows before the first forecast are the first window; later ones without a forecast may hide breaches.
  const gaps = countAbove(all.subarray(rows[0]), -Infinity) - losses.length;
  const lacking = losses.length - withShortfalls.length;
  const leftOut = {
    valueAtRisk:
      gaps > 0 &&
      `Rows left out for want of a VaR, after the first forecast: ${grouped(gaps)}. A breach there is not counted.`,
    shortfall:
      lacking > 0 &&
      `Rows left out of ${shortfallUse} for want of a positive ES: ${grouped(lacking)}. A breach there is not counted in ${shortfallUse}.`,
  };
  return { losses, models, withShortfalls, leftOut };
}

/** Refuses forecasts of the wrong sign. Where most rows have an ES below their VaR, the two were swapped. */
function checkedModel(valueAtRisk: Float64Array, shortfall?: Float64Array, name?: string): CheckedModel {
  requireLossSizes(valueAtRisk, name ? `The VaR of ${name}` : "var");
  if (!shortfall?.some(isGiven)) return { name, valueAtRisk, warning: false };
  const given = shortfall.filter(isGiven);
  requireLossSizes(given, name ? `The ES of ${name}` : "es");
  const below = shortfall.filter((forecast, row) => forecast < valueAtRisk[row] * (1 - 1e-9)).length;
  if (2 * below >= given.length) {
    throw new Refusal(
      `${name ? `In ${name}, ES is below VaR` : "es is below var"} on ${grouped(below)} of ${grouped(given.length)} rows, and ES is never below VaR. Check that VaR comes first and both are in the same unit.`,
    );
  }
  const message = `Rows ${name ? `of ${name} ` : ""}with ES below VaR, which no model gives: ${grouped(below)}.`;
  return { name, valueAtRisk, shortfall, warning: below > 0 && message };
}

/** A forecast may be a gain now and then. Most of them being gains is the other sign convention. */
function requireLossSizes(forecasts: Float64Array, name: string): void {
  const gains = forecasts.filter((forecast) => forecast <= 0);
  if (2 * gains.length < forecasts.length) return;
  if (gains.every((gain) => gain === 0)) {
    throw new Refusal(`${name} is 0, and must be a positive loss size. If its cell is blank, fill it in.`);
  }
  throw new Refusal(
    `${name} must be a positive loss size, but is 0 or negative (${brief(gains[0])}) on ${grouped(gains.length)} of ${grouped(forecasts.length)} rows. Change its sign: a fall of 2% is 0.02, or 2 on data in percent.`,
  );
}
