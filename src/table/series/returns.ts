import { brief, Refusal } from "../../core/errors";
import { placeOf, rowNumber } from "../cells/range";
import { areYears } from "./dates";
import { rowsOf, type Series } from "./series";

/** By the name that the `kind` argument takes. The first is the default. */
export const returnKinds = {
  log: "The logarithm of the price ratio",
  simple: "The price ratio less 1",
  difference: "Each price less the one before: for yields, spreads and prices that reach 0",
};

export type ReturnKind = keyof typeof returnKinds;

/**
 * Decimal returns or differences of prepared prices, row for row with them and NaN where there is none. A gap's move
 * falls on the next price. `dates` goes row for row too.
 */
export function returnsOf(
  prices: Series,
  kind: ReturnKind,
  dates?: Float64Array,
  differencesFix = 'use the kind "difference" in EVT.RETURNS',
): Float64Array {
  const { byRow, ambiguities } = prices;
  // One false price spoils two returns, and would not be seen among them.
  if (ambiguities.length > 0)
    throw new Refusal(
      `${ambiguities[0].message} If the prices are right, work out their returns with Excel's own formulas, such as =LN(B3/B2).`,
    );
  const bad = kind === "difference" ? -1 : byRow.findIndex((price) => price <= 0);
  if (bad >= 0) {
    throw new Refusal(
      `${placeOf(prices, bad)} holds ${brief(byRow[bad])}, and a return needs prices above 0. For prices that reach 0, ${differencesFix}; if a price is missing, put #N/A; if these are returns already, use them directly.`,
    );
  }
  const rows = rowsOf(prices);
  const returns = new Float64Array(byRow.length).fill(NaN);
  for (let i = 1; i < rows.length; i++) {
    const earlier = rows[i - 1];
    const row = rows[i];
    if (dates && dates[earlier] === dates[row]) {
      const fix = areYears(dates.subarray(row, row + 1))
        ? "Only the year was read. Join the year, month and day in one column, as Excel's DATE does."
        : "Keep one price for each date.";
      throw new Refusal(
        `${placeOf(prices, row)} has the same date as row ${rowNumber(prices, earlier)}, so their order is unknown. ${fix}`,
      );
    }
    const simple = (byRow[row] - byRow[earlier]) / byRow[earlier];
    if (kind === "difference") returns[row] = byRow[row] - byRow[earlier];
    else if (kind === "simple") returns[row] = simple;
    else
      returns[row] =
        Math.abs(simple) < 0.5 ? Math.log1p(simple) : Math.log(byRow[row]) - Math.log(byRow[earlier]);
  }
  return returns;
}
