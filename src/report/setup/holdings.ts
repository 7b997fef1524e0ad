import { checked } from "../../analysis/findings/series";
import { portfolioHistory } from "../../analysis/portfolio";
import { counted, joined, listed, orThrow, Refusal } from "../../core/errors";
import { distinctFindings, type Finding, findingsFrom } from "../../core/findings";
import { rowsWhere } from "../../core/numerics/variables";
import { meaningOf, namesNegativeGains } from "../../table/layout/heading-words";
import { inRows } from "../../table/series/order";
import { withoutPadding } from "../../table/series/prepare";
import { requireNumbers, rowsOf, type Series, seriesFromNumbers } from "../../table/series/series";
import { MONEY, type NumberStyle, withStyledAmounts } from "../tables/number-style";
import { type Dataset, datasetOf } from "./dataset";
import { heldAssets, type NamedWeight, namedColumns, type WeightedColumn } from "./weights";

/* The P&L of what the user holds, as the series that every view analyses: a portfolio, or a position in one series. */

export const PORTFOLIO_NAME = "Portfolio";

/** A weight above this is an amount of money, and the losses are then no percentages. */
const LARGEST_SHARE = 10;

/** The number format of the losses of these holdings. */
export function lossStyle({ columnStyle }: Dataset, held: Pick<WeightedColumn, "weight">[]): NumberStyle {
  return columnStyle.exponent > 0 && held.some(({ weight }) => Math.abs(weight) > LARGEST_SHARE)
    ? MONEY
    : columnStyle;
}

/** The returns of the held columns, oldest first, for the analyses of a portfolio. */
export function heldSeries(data: Dataset, held: WeightedColumn[]): Series[] {
  const { choices, column: chosen, order } = data.reading;
  const allHoldLosses = held.every(
    ({ column: { heading } }) => namesNegativeGains(heading) || meaningOf(heading) === "losses",
  );
  // The heading of the chosen series sets the tail, but it says nothing of a portfolio that leaves that series out.
  if (
    !choices.tail &&
    namesNegativeGains(chosen?.heading) &&
    !allHoldLosses &&
    held.every(({ column }) => column !== chosen)
  )
    throw new Refusal(
      `The right tail was taken from the heading "${chosen?.heading}", but that column has the weight 0. Choose the portfolio's tail under Settings: the left tail if its losses are negative.`,
    );
  // One tail serves all the assets. So columns whose gains are negative need the right tail, or one that the user chose,
  // and every other column must hold losses too. Otherwise their headings are passed on, for the analysis to refuse.
  const tailSuitsAll = allHoldLosses && (data.side === "right" || !!choices.tail);
  return held.map(({ column, name }) => ({
    ...orThrow(data.assets.get(column.index) as Series | Refusal),
    heading: namesNegativeGains(column.heading) && !tailSuitsAll ? column.heading : undefined,
    name: order === "oldest first" ? `"${name}"` : `"${name}" (sorted oldest first)`,
  }));
}

/** A renamed or deleted column must not drop out of the portfolio without a word. */
export function lostWeightFindings(data: Dataset, saved: NamedWeight[]): Finding[] {
  const names = new Set(namedColumns(data).map(({ name }) => name));
  const lost = saved.flatMap(([name, weight]) => (weight === 0 || names.has(name) ? [] : name));
  return findingsFrom({
    column:
      lost.length > 0 &&
      `A weight was saved for ${listed(lost.slice(0, 5))}, but the range has no column of numbers with that heading now, so it is not in these figures. Enter the weights again.`,
  });
}

/** A period needs a value of every asset, so one that ends early leaves the others' latest moves out. */
function staleFindings(holdings: WeightedColumn[], assets: Series[], sums: Float64Array): Finding[] {
  const ends = assets.map((asset) => rowsOf(asset).at(-1) ?? -1);
  const latest = Math.max(...ends);
  const count = latest - (rowsWhere(sums.length, (row) => !Number.isNaN(sums[row])).at(-1) ?? -1);
  const names = holdings.filter((_, i) => ends[i] < latest).map(({ name }) => `"${name}"`);
  return findingsFrom({
    history:
      count > 0 &&
      `The latest ${counted(count, "row is", "rows are")} not in these figures, for lack of a value of ${joined(names.slice(0, 5))}. A period ends only where every asset has a value.`,
  });
}

/** The dataset of the sum of weight × return, as EVT.PORTFOLIO gives it. */
export function portfolioDataset(data: Dataset, saved: NamedWeight[]): Dataset {
  const { reading, content, assets, columnStyle } = data;
  const holdings = heldAssets(data, saved);
  const held = heldSeries(data, holdings);
  const weights = Float64Array.from(holdings, ({ weight }) => weight);
  const { sums, findings } = withStyledAmounts(columnStyle, () =>
    portfolioHistory({ assets: held, weights, tail: reading.tail }),
  );
  const byRow = new Float64Array(data.series.byRow.length).fill(NaN);
  reading.rows.forEach((row, i) => (byRow[row] = sums[i]));
  const dates = reading.isCalendar && reading.dates ? orThrow(reading.dates.serials) : undefined;
  const unordered = {
    ...seriesFromNumbers(byRow, "the portfolio"),
    top: data.series.top,
    kind: data.series.kind,
  };
  const read = requireNumbers(withoutPadding(inRows(unordered, reading.rows, dates), reading.tail));
  const whole = {
    ...read,
    missing: reading.rows.length - read.values.length - read.zerosSkipped,
    findings: distinctFindings([
      ...lostWeightFindings(data, saved),
      ...findings,
      ...staleFindings(holdings, held, sums),
      ...read.findings,
    ]),
  };
  const style = lossStyle(data, holdings);
  const { series } = withStyledAmounts(style, () => checked({ series: whole, tail: reading.tail }));
  return { ...datasetOf(reading, series, PORTFOLIO_NAME), content, assets, columnStyle, style, holdings };
}

/** The dataset of position × return. A negative position is short. */
export function positionDataset(data: Dataset, position: number): Dataset {
  const { reading, content, assets, columnStyle, name } = data;
  const [values, byRow] = [data.series.values, data.series.byRow].map((each) =>
    each.map((value) => position * value),
  );
  const reversals = findingsFrom({
    kind:
      position < 0 &&
      data.side === "right" &&
      "A negative position and the right tail cancel out, so these are the figures of a long position. For a short one, keep the negative size and choose the left tail.",
  });
  const findings = [...reversals, ...data.series.findings];
  const series = { ...data.series, values, byRow, findings, extremes: undefined };
  const style = columnStyle.exponent > 0 ? MONEY : columnStyle;
  return { ...datasetOf(reading, series, name), content, assets, columnStyle, style, position };
}
