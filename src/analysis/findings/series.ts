import { isSortedBySize, SORTED } from "../../core/diagnostics/dependence";
import { counted, grouped, Refusal } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import { selectInPlace } from "../../core/numerics/select";
import { maximum } from "../../core/numerics/summaries";
import { objectionTo } from "../../table/reading/objection";
import { lookNewestFirst } from "../../table/series/order";
import type { Series } from "../../table/series/series";
import { hasBothSigns } from "../../table/series/signs";
import { chanceOfZeros } from "../../table/series/zeros";
import type { LossRequest } from "../request";
import { ambiguityFindings, asIsFix } from "./ambiguities";
import { jumpFindings } from "./jumps";
import { placeIn } from "./places";

/* What a series shows by itself, whatever tail and threshold are asked for. */

/** The longest holidays of any exchange, with their weekends, in days. */
export const LONGEST_CLOSURE = 15;

/** The spacing of the dates is judged on this many steps at each end. */
const END_STEPS = 19;

/** Vendors often give the older part of a history by week or month. `steps` are the days between the values. */
function spacingFindings({ values }: Series, steps: Float64Array): Finding[] {
  const ends = [steps.slice(0, END_STEPS).sort(), steps.slice(-END_STEPS).sort()];
  const [early, late] = ends.map((end) => end[END_STEPS >> 1]);
  const longer = ends[early > late ? 0 : 1];
  // Trades and claims come at no fixed step, so the longer steps must be regular. Months differ by up to five days.
  const isRegular = longer[2] >= 5 && longer[END_STEPS - 3] - longer[2] <= longer[2] / 4;
  if (!isRegular || Math.max(early, late) < 2.5 * Math.min(early, late) || !hasBothSigns(values)) return [];
  const spelt = (days: number): string => (days < 0.9 ? "under a day" : counted(Math.round(days), "day"));
  const message = `The first values are ${spelt(early)} apart, and the last ${spelt(late)}. Each counts as one period's return. Use only the rows that have the same spacing.`;
  return [{ topic: "gap", message }];
}

function gapFindings(series: Series, steps: Float64Array): Finding[] {
  const longest = maximum(steps);
  if (longest <= LONGEST_CLOSURE) return [];
  // A high quantile of the steps allows for weekends, and for claims, which come at no fixed step.
  const usual = selectInPlace(steps.slice(), Math.floor(0.95 * (steps.length - 1)));
  const count = steps.filter((step) => step > Math.max(LONGEST_CLOSURE, 6 * usual)).length;
  if (count === 0) return [];
  const others = count > 1 ? `, the longest of ${grouped(count)} such gaps` : "";
  const message = `The dates skip ${grouped(Math.round(longest))} days before the value ${placeIn(series, steps.indexOf(longest) + 1)}${others}. A return across a gap counts as one period's. If that date is mistyped, correct it. Otherwise fill the gap, or use the data on one side of it.`;
  return [{ topic: "gap", message }];
}

/** The steps between dates matter only where returns span them, so loss sizes may have any. */
function stepFindings(series: Series): Finding[] {
  const { dates } = series;
  if (!dates || dates.length <= END_STEPS || series.kind === "losses") return [];
  const steps = new Float64Array(dates.length - 1);
  for (let i = 0; i < steps.length; i++) steps[i] = dates[i + 1] - dates[i];
  return [...spacingFindings(series, steps), ...gapFindings(series, steps)];
}

/** Holidays and unchanged prices make up to a tenth of a liquid market's returns; blank weekends make two in seven. */
const MANY_ZEROS = 0.15;
const SHORTEST_STALE_RUN = 12;

/** Coarse ticks leave a hole round 0, and so explain its share. Blank cells do not. */
function hasHoleRoundZero(values: Float64Array, zeros: number): boolean {
  const sizes = values.filter((value) => value !== 0).map(Math.abs);
  const rank = Math.min(zeros, sizes.length >> 1);
  return selectInPlace(sizes, rank >> 3) > 0.35 * selectInPlace(sizes, rank);
}

/** Among losses or claims alone, 0 is a period without one. */
function zeroFindings(series: Series): Finding[] {
  const { values } = series;
  let [zeros, longest, end] = [0, 0, 0];
  for (let i = 0, run = 0; i < values.length; i++) {
    run = values[i] === 0 ? run + 1 : 0;
    if (run > 0) zeros++;
    if (run > longest) [longest, end] = [run, i + 1];
  }
  if (zeros < SHORTEST_STALE_RUN || !hasBothSigns(values)) return [];
  const advice =
    "They count as periods without a loss, which lowers the risk. Leave those rows out, or put #N/A in them.";
  if (zeros > MANY_ZEROS * values.length && !hasHoleRoundZero(values, zeros)) {
    const message = `${Math.round((100 * zeros) / values.length)}% of the values are 0, and look like blank cells or stale prices. ${advice}`;
    return [{ topic: "zeros", message }];
  }
  const others = (): Float64Array => values.filter((_, i) => i < end - longest || i >= end);
  if (longest < SHORTEST_STALE_RUN || values.length * chanceOfZeros(others())(longest) > 0.001) return [];
  const message = `${grouped(longest)} zeros in a row, starting ${placeIn(series, end - longest)}, look like blank cells or stale prices. ${advice}`;
  return [{ topic: "zeros", message }];
}

/** Why a figure that rests on the order of time may be wrong. A forecast also rests on the direction of time. */
export function orderFindings(series: Series, isForecast = false): Finding[] {
  const mayRunBackward =
    lookNewestFirst([series]) &&
    `The last row of ${series.name} is empty text and its first is not, as when the prices run newest first, and a forecast would then look backward. Give dates here too; if the top row is the oldest, leave the last row out.`;
  return findingsFrom({
    order: isSortedBySize(series.values) ? SORTED : isForecast && (series.dateFault ?? mayRunBackward),
  });
}

export function requireTimeOrder(series: Series, isForecast = false): void {
  const [finding] = orderFindings(series, isForecast);
  if (finding) throw new Refusal(finding.message);
}

/**
 * The request with all that there is to say of its series among the series' findings. An analysis whose result shows
 * those findings starts with this. Any other leaves it out, and so is refused where the series is in doubt.
 * `hasTail` is false for a route whose user cannot choose the tail.
 */
export function checked<Request extends LossRequest>(request: Request, hasTail = true): Request {
  const { series, tail } = request;
  if (series.isChecked) return request;
  const inTime = isSortedBySize(series.values) ? [] : [jumpFindings, zeroFindings];
  const findings = [
    ...series.findings,
    ...ambiguityFindings(series, hasTail ? asIsFix(tail) : undefined),
    ...findingsFrom({ kind: objectionTo(series, tail)?.message }),
    ...[...inTime, stepFindings].flatMap((find) => find(series)),
  ];
  return { ...request, series: { ...series, isChecked: true, findings } };
}
