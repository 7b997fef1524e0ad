import { isSortedBySize } from "../../core/diagnostics/dependence";
import { monthOf, yearOf } from "../cells/date-text";
import { runningTotalPeriod } from "../layout/heading-words";
import { areOverlappingSums, isPersistent } from "../series/moves";
import type { Series } from "../series/series";
import { hasNegative } from "../series/signs";
import type { Fixes } from "./fixes";

/* Tells P&L that is added up from day to day, as under "MTD P&L", from the P&L of each day. */

const MONTHS_IN = { month: 1, quarter: 3, year: 12 };
type Period = keyof typeof MONTHS_IN;

/** The period after which a running total starts again from 0, within the data. */
export type Restart = Period | "never";

/** Fewer new periods than this could start near 0 by chance. */
const FEWEST_RESTARTS = 4;

/**
 * The period at whose start the values fall back toward 0. The step into a new period is then over twice as large as
 * the value that it reaches, and over twice as large as an average step.
 */
function restartIn(values: Float64Array, dates: Float64Array): Period | undefined {
  const months = dates.map(monthOf);
  return (Object.keys(MONTHS_IN) as Period[]).find((period) => {
    const keyAt = (place: number): number => Math.floor(months[place] / MONTHS_IN[period]);
    let [restarts, reached, restartSteps, allSteps] = [0, 0, 0, 0];
    for (let i = 1; i < values.length; i++) {
      const step = Math.abs(values[i] - values[i - 1]);
      allSteps += step;
      if (keyAt(i) === keyAt(i - 1)) continue;
      restarts++;
      reached += Math.abs(values[i]);
      restartSteps += step;
    }
    const usualSteps = (allSteps / values.length) * restarts;
    return restarts >= FEWEST_RESTARTS && restartSteps > 2 * Math.max(reached, usualSteps);
  });
}

/**
 * When a series starts again, if it is a running total; otherwise undefined. Its heading or its dates must say so, and
 * the values must move as a total does. A list of claims can have such a heading too, and so can sums over several days.
 */
export function runningTotalIn({
  values,
  heading,
  dates,
}: Pick<Series, "values" | "heading" | "dates">): Restart | undefined {
  const named = runningTotalPeriod(heading);
  // Prices have no negative value, and are spared the search of their dates.
  if (!named && !(dates && hasNegative(values))) return undefined;
  if (!isPersistent(values) || isSortedBySize(values)) return undefined;
  if (named === "year" && dates && yearOf(dates[0]) === yearOf(dates[dates.length - 1])) return "never";
  if (named && named !== "never") return named;
  return (dates && restartIn(values, dates)) ?? (named && !areOverlappingSums(values) ? named : undefined);
}

/** Says how to get each day's P&L. The differences of a total are wrong wherever it starts again. */
export function runningTotalMessage(name: string, restart: Restart, fixes: Fixes): string {
  const advice =
    restart === "never"
      ? `. For the changes in that total, ${fixes.kind("differences")}`
      : ` that starts again each ${restart}. Its change on the first day of a ${restart} is not that day's P&L, so give the P&L of each day instead`;
  return `The values of ${name} look like a running total${advice}.`;
}
