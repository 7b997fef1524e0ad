import { isSortedBySize } from "../../core/diagnostics/dependence";
import { Refusal } from "../../core/errors";
import type { Finding } from "../../core/findings";
import type { Series } from "../../table/series/series";
import { asIs, isAsIs } from "../../table/series/tail-choice";
import type { LossRequest } from "../request";
import { hasBothSigns } from "./jumps";
import { placeIn } from "./places";

/* A series whose unit changes part of the way, as from decimals to percent. Sizes are geometric means. */

const BLOCK = 9;
/** Percent against decimals is 100. Volatility that rises this much within a month is all but unknown. */
const LEAST_UNIT_CHANGE = 35;

/** Compares the size of two blocks of moves with that of two later ones. The block between may be mixed. */
function unitChangeIn(series: Series): { start: number; message: string } | undefined {
  const { values } = series;
  if (!hasBothSigns(values)) return undefined;
  const blocks: { start: number; logSize: number }[] = [];
  for (let i = 0, start = 0, count = 0, product = 1; i < values.length; i++) {
    if (values[i] === 0) continue;
    product *= Math.abs(values[i]);
    if (++count < BLOCK) continue;
    blocks.push({ start, logSize: Math.log(product) / BLOCK });
    [start, count, product] = [i + 1, 0, 1];
  }
  const level = (one: number, other: number): number =>
    (blocks[one].logSize + (blocks[other] ?? blocks[one]).logSize) / 2;
  let best = { change: 0, start: 0 };
  for (let i = 1; i < blocks.length - 1; i++) {
    const change = level(i + 1, i + 2) - level(i - 1, i - 2);
    if (Number.isFinite(change) && Math.abs(change) > Math.abs(best.change))
      best = { change, start: blocks[i].start };
  }
  const factor = Math.exp(Math.abs(best.change));
  if (factor < LEAST_UNIT_CHANGE) return undefined;
  const message = `The moves become about ${Number(factor.toPrecision(1))} times ${best.change > 0 ? "larger" : "smaller"} near the value ${placeIn(series, best.start)}, which looks like a change of unit. If it is one, put all the data in one unit.`;
  return { start: best.start, message };
}

export function unitChangeFindings(series: Series): Finding[] {
  const change = unitChangeIn(series);
  return change ? [{ topic: "jump", message: change.message }] : [];
}

function logSize(values: Float64Array, from: number, to: number): number {
  let sum = 0;
  let count = 0;
  for (let i = from; i < to; i++) {
    if (values[i] === 0) continue;
    sum += Math.log(Math.abs(values[i]));
    count++;
  }
  return sum / count;
}

/** The ratio of the size of the moves before `end` to that of the moves from `start` on, or its inverse if that is larger. */
function sizeRatio(values: Float64Array, end: number, start: number): number {
  return Math.exp(Math.abs(logSize(values, 0, end) - logSize(values, start, values.length)));
}

/** The two ends of a series in two units differ by at least this factor, whatever its volatility has done meanwhile. */
const LEAST_BETWEEN_ENDS = 10;
/** A shorter first part may be the end of a burst. A larger factor is that of rounding noise, and not of a unit. */
const [FEWEST_BEFORE, MOST_UNIT_CHANGE] = [30, 1e10];

/**
 * The guard for a bare number. A burst of volatility dies away and a change of unit lasts, so the data are refused only
 * if all the moves after the change differ that much from all those before it. `fix` replaces the advice on the tail.
 */
export function requireOneUnit({ series, tail }: LossRequest, fix?: string): void {
  const { values } = series;
  if (series.isChecked || isAsIs(tail) || values.length < FEWEST_BEFORE) return;
  // The ends are compared first, which spares most formulas a search of the whole series.
  if (sizeRatio(values, BLOCK, values.length - BLOCK) < LEAST_BETWEEN_ENDS) return;
  const change = isSortedBySize(values) ? undefined : unitChangeIn(series);
  if (!change || change.start < FEWEST_BEFORE) return;
  const ratio = sizeRatio(values, change.start, change.start + BLOCK);
  if (ratio >= LEAST_UNIT_CHANGE && ratio < MOST_UNIT_CHANGE)
    throw new Refusal(`${change.message} If the moves are true, ${fix ?? `set tail to "${asIs(tail)}"`}.`);
}
