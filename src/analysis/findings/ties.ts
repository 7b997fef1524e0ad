import { brief, grouped, Refusal } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import { largestSorted } from "../../core/numerics/select";
import { maximum, minimum } from "../../core/numerics/summaries";
import type { PotModel } from "../../core/pot/model";
import { expectedExceedances } from "../../core/threshold/rules";
import type { Tail } from "../../core/threshold/tail";

/* Losses that pile up at single values: at every tick, or at a cap. */

/** The tail's losses, largest first. Ties with the threshold can empty a tail, so it is at least the default one. */
function largestLosses({ losses, excesses }: Pick<Tail, "losses" | "excesses">): Float64Array {
  const count = Math.max(excesses.length, expectedExceedances(losses, { kind: "auto" }));
  return largestSorted(losses, Math.min(losses.length, count + 1));
}

function countWithin(losses: Float64Array, low: number, high: number): number {
  return losses.reduce((count, loss) => count + Number(loss >= low && loss <= high), 0);
}

/**
 * A pile at the top is compared with this many of the piles beneath it. One tick gives a different return at each
 * price, so exact ties among the returns of coarse prices are compared with many more.
 */
const [FEW_PILES, MANY_PILES] = [4, 30];
/** Prices are coarse if they are unchanged in more than this share of the periods. */
const UNCHANGED_SHARE = 0.1;

/** The fullest of the first few piles of losses beneath `level`, each `width` wide. Coarse ticks make such piles. */
function fullestPileBeneath(losses: Float64Array, level: number, width: number, piles: number): number {
  let fullest = 0;
  for (let pile = 0; pile < piles; pile++) {
    const top = losses.reduce((most, loss) => (loss < level && loss > most ? loss : most), -Infinity);
    level = top - width;
    fullest = Math.max(fullest, countWithin(losses, level, top));
  }
  return fullest;
}

/** How many losses lie at a cap: far more at the top than the stretch beneath it, or its fullest tick, would give. */
function countAtCap(descending: Float64Array, losses: Float64Array): number {
  const [top] = descending;
  const range = top - descending[descending.length - 1];
  const isCoarse = minimum(losses) < 0 && countWithin(losses, 0, 0) > UNCHANGED_SHARE * losses.length;
  // A daily price limit is met only to within a tick, so near-ties count where there are many.
  for (const [width, fewest, piles] of [
    [1e-9 * range, 3, isCoarse ? MANY_PILES : FEW_PILES],
    [0.02 * range, 6, FEW_PILES],
  ]) {
    const count = countWithin(descending, top - width, top);
    if (count < fewest) continue;
    const next = descending[count] ?? -Infinity;
    const beneath = countWithin(descending, next - 10 * width, next) / 10;
    const pile = countWithin(losses, top - width, top);
    if (pile > Math.max(4 * beneath + 2, 2 * fullestPileBeneath(losses, top - width, width, piles)))
      return pile;
  }
  return 0;
}

function capMessage(descending: Float64Array, losses: Float64Array): string | undefined {
  const count = descending.length >= 10 && descending[0] > 0 ? countAtCap(descending, losses) : 0;
  if (count === 0) return undefined;
  const cap = brief(descending[0]).replace(/^\d+$/, (whole) => grouped(Number(whole)));
  return `${grouped(count)} losses pile up at ${cap}, the largest, which looks like a cap or a limit. The fit knows of no cap, so its figures near and beyond it are wrong. Use the losses before the cap. For the VaR of one series, the method "historical" needs no fit.`;
}

/** The tick, where most of the tail ties and fewer than five ticks span three quarters of it. */
function coarseTick(descending: Float64Array): number | undefined {
  const lower = descending.subarray(descending.length >> 2);
  const gaps = lower.subarray(1).map((loss, i) => lower[i] - loss);
  if (gaps.length < 12) return undefined;
  const tick = maximum(gaps) || (descending[descending.indexOf(lower[0]) - 1] ?? lower[0]) - lower[0];
  const ties = gaps.filter((gap) => gap < tick / 20).length;
  return ties > 0.8 * gaps.length && lower[0] - lower[gaps.length] < 4.5 * tick ? tick : undefined;
}

const AMONG_GAINS =
  "The threshold lies among the gains, far below the losses, so the fit mixes the two. Give a threshold above 0.";

const AMONG_SMALL_LOSSES =
  "The threshold lies among small losses, far below the large ones, so the fit mixes the two. Give a threshold just under the large losses.";

export function tieFindings(tail: Pick<Tail, "losses" | "excesses">): Finding[] {
  const descending = largestLosses(tail);
  const cap = capMessage(descending, tail.losses);
  if (cap) return [{ topic: "capped", message: cap }];
  const tick = coarseTick(descending);
  if (tick === undefined) return [];
  // The step from small moves to rare large losses passes for one tick. On a true tick the losses tie exactly, or lie a step from 0.
  const least = descending[descending.length - 1];
  if (least < 0 || (least < tick / 4 && least < descending[descending.length - 3]))
    return findingsFrom({ threshold: least < 0 ? AMONG_GAINS : AMONG_SMALL_LOSSES });
  const message = `The largest losses are rounded, to steps of about ${Number(tick.toPrecision(2))}, so most of them tie and the figures are good only to a step or so. Use unrounded data. If they come from prices, returns over longer periods help too.`;
  return [{ topic: "rounded", message }];
}

/**
 * A check of loss sizes that refuses one beyond the data, if they have a cap, or ticks that pass for a heavy tail.
 * One fit may be asked for a million figures, so the data are examined only once.
 */
export function guardOf({ tail, gpd }: PotModel, otherFix = ""): (figure: number) => number {
  const largest = tail.threshold + maximum(tail.excesses) * (1 + 1e-9);
  let findings: Finding[] | undefined;
  return (figure) => {
    if (figure <= largest) return figure;
    const [finding] = (findings ??= tieFindings(tail));
    if (finding && (finding.topic === "capped" || gpd.shape > 0.5))
      throw new Refusal(finding.message + otherFix);
    return figure;
  };
}
