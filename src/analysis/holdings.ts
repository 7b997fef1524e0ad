import { counted, grouped, orThrow, Refusal } from "../core/errors";
import { type Finding, findingsFrom } from "../core/findings";
import { maximum, standardDeviation } from "../core/numerics/summaries";
import { rowsWhere, type Variable } from "../core/numerics/variables";
import { namesNegativeGains } from "../table/layout/heading-words";
import { lookNewestFirst, repeatedDates, rowsBetween, rowsByDate } from "../table/series/order";
import { preparedTogether } from "../table/series/prepare";
import type { Series } from "../table/series/series";
import { hasNegative } from "../table/series/signs";
import type { TailChoice } from "../table/series/tail-choice";
import { requireReturns } from "./losses";

/* From columns of returns to the history that a portfolio's assets have in common. */

export interface AssetsRequest {
  /** Their returns pair up by `byRow`, and are not yet prepared. One that could not be read is its refusal. */
  assets: (Series | Refusal)[];
  /** The date of each row. Without them the top row is the oldest. */
  dates?: Float64Array;
  /** It matters only if it is "as is", which only the pane can say. The weights' signs choose the side. */
  tail?: TailChoice;
}

export interface HoldingsRequest extends AssetsRequest {
  weights: Float64Array;
}

type Asset = Series & { isCash: boolean };
export type HeldAsset = Asset & { weight: number };

/** No market's holidays, with their weekends, fill more rows. */
const LONGEST_HOLIDAY = 12;

/** Every asset's returns, prepared and guarded. */
export function assetsOf({ assets, dates, tail }: AssetsRequest): Asset[] {
  const all = preparedTogether(assets.map(orThrow), { tail, dates, longestRun: LONGEST_HOLIDAY });
  const isCash = cashAmong(all);
  all.filter((_, i) => !isCash[i]).forEach(requireReturns);
  const reversed = all.find(({ heading }) => namesNegativeGains(heading));
  if (reversed) {
    throw new Refusal(
      `The heading of ${reversed.name} says that gains are negative, and a portfolio takes them as positive. Give it a plain heading such as "Desk P&L", and then enter its weight again with the opposite sign.`,
    );
  }
  return all.map((series, i) => ({ ...series, isCash: isCash[i] }));
}

/** The assets whose weight is not 0. The others do not count, so their gaps and faults do no harm. */
export function holdingsOf({ assets, weights, ...reading }: HoldingsRequest): HeldAsset[] {
  if (weights.length !== assets.length) {
    throw new Refusal(
      `weights has ${counted(weights.length, "number")} and returns has ${counted(assets.length, "asset")}. Give an asset in each column and one weight for each, 0 for one that is not held.`,
    );
  }
  const held = weights.filter((weight) => weight !== 0);
  if (held.length === 0)
    throw new Refusal("All the weights are 0, so nothing is held. Give at least one weight that is not 0.");
  return assetsOf({ ...reading, assets: assets.filter((_, i) => weights[i] !== 0) }).map((asset, i) => ({
    ...asset,
    weight: held[i],
  }));
}

/** For each asset, whether it is cash: it is constant, or never loses and earns little beside the others' moves. */
function cashAmong(assets: Series[]): boolean[] {
  const canLose = assets.map(({ values }) => hasNegative(values));
  const widest = maximum(
    Float64Array.from(assets, ({ values }, i) => (canLose[i] ? standardDeviation(values) : 0)),
  );
  return assets.map(
    ({ values }, i) =>
      (!canLose[i] || standardDeviation(values) === 0) && maximum(values.map(Math.abs)) <= widest / 2,
  );
}

const FEWEST_LOST = 20;

export interface History<Each> {
  /** `values` goes row for row with the cells, and is NaN wherever the row is not a period of the portfolio. */
  assets: (Each & Variable)[];
  findings: Finding[];
  /** Set where one asset's gaps leave so little of the others' history that a figure must not go without a word. */
  cut?: Refusal;
}

/**
 * A period runs from one row on which every asset has a return to the next. The moves of the rows between are added
 * to it, so log returns are those between common dates, and a crash on another market's holiday is not lost.
 */
export function alignedHistory<Each extends Series>(given: Each[], dates?: Float64Array): History<Each> {
  const { length } = given[0].byRow;
  const assets = given.map((asset) => ({ ...asset, values: new Float64Array(length).fill(NaN) }));
  const carried = new Float64Array(given.length);
  const order = dates ? rowsByDate(dates) : rowsBetween(0, length);
  if (lookNewestFirst(given)) order.reverse();
  let [rows, periods, lost, pending] = [0, 0, 0, 0];
  for (const row of order) {
    let present = 0;
    for (let i = 0; i < given.length; i++) {
      const value = given[i].byRow[row];
      if (Number.isNaN(value)) continue;
      present++;
      carried[i] += value;
    }
    if (present === 0) continue;
    rows++;
    pending++;
    if (present < given.length) continue;
    if (periods === 0 || pending <= LONGEST_HOLIDAY + 1) {
      for (let i = 0; i < given.length; i++)
        assets[i].values[row] = periods === 0 ? given[i].byRow[row] : carried[i];
      if (periods++ === 0) lost += pending - 1;
    } else lost += pending;
    carried.fill(0);
    pending = 0;
  }
  lost += pending;
  const isCut = rows - periods >= FEWEST_LOST && (lost > rows / 3 || periods < rows / 2);
  const used = rowsWhere(order, (row) => !Number.isNaN(assets[0].values[row]));
  const repeats = dates ? repeatedDates(dates, used) : 0;
  const findings = findingsFrom({
    dates:
      repeats > 0 &&
      `A date is repeated in ${grouped(repeats)} of the rows, and all were used. Keep one row for each date.`,
  });
  if (!isCut && lost <= Math.max(LONGEST_HOLIDAY, 0.02 * rows)) return { assets, findings };
  const counts = given.map(({ values }) => values.length);
  const shortest = counts.indexOf(Math.min(...counts));
  const message = `Only ${grouped(periods)} of ${grouped(rows)} rows are used, as ${given[shortest].name} has a return in only ${grouped(counts[shortest])}. Give it the weight 0, fill its history from a like asset, or give only the rows that all the assets have.`;
  return {
    assets,
    findings: [...findings, { topic: "history", message }],
    cut: isCut ? new Refusal(message) : undefined,
  };
}
