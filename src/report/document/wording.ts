import { grouped, type Refusal } from "../../core/errors";
import { extent } from "../plots/axes";
import type { Setup } from "../setup/setup";
import { formatBriefly, formatDate, type NumberStyle } from "../tables/number-style";

/* Phrases that several sections share. */

/** A loss size in the style of the data. */
export function amount({ style }: Setup, value: number): string {
  return formatBriefly(value, style);
}

/** A number that the user typed, with all its digits. */
export function exactly(value: number): string {
  const text = String(Number(value.toPrecision(15)));
  return text.replace(/\d+/, (whole) => grouped(Number(whole))).replace(/^-/, "−");
}

/** The date of the observation at a place from 0, or its number where there are no dates. */
export function moment({ series: { dates } }: Setup, place: number): string {
  return dates ? formatDate(dates[place]) : `observation ${grouped(place + 1)}`;
}

/** "on 1987-10-19", or "at observation 12". */
export function onMoment(setup: Setup, place: number): string {
  return `${setup.series.dates ? "on" : "at"} ${moment(setup, place)}`;
}

/** "ranges from 1 to 2", or "stays at 1". It tells of the figures that are missing. */
export function rangeOf(figures: (number | Refusal)[], style: NumberStyle): string {
  const known = figures.filter((each) => typeof each === "number");
  if (known.length === 0) return "cannot be given";
  const [low, high] = extent([known]).map((end) => formatBriefly(end, style));
  const range = low === high ? `stays at ${low}` : `ranges from ${low} to ${high}`;
  const lacking = figures.length - known.length;
  return lacking > 0 ? `${range} (it cannot be given at ${grouped(lacking)} of them)` : range;
}

/** A style that shows four significant digits, so that a figure can be recomputed from the parameters. */
export function precise(style: NumberStyle): NumberStyle {
  return { ...style, decimals: null };
}
