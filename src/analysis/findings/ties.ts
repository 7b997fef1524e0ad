import { amount } from "../../core/amounts";
import { IRREGULAR_SHAPE } from "../../core/distributions/shape";
import { Refusal } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import { maximum } from "../../core/numerics/summaries";
import { capOf, describePile, largestLosses } from "../../core/pot/cap";
import type { TailModel } from "../../core/pot/tail-model";
import type { Tail } from "../../core/threshold/tail";

/* Losses that pile up at single values: at every tick, or at a cap. */

const CAPPED =
  'the largest, which looks like a cap or a limit. A fit that knows of no cap gives wrong figures. For VaR and ES as if there were no cap, use the method "censored". For those of the losses as they were capped, use the method "historical".';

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
  const cap = capOf(tail, descending);
  if (cap) return [{ topic: "capped", message: `${describePile(cap)}, ${CAPPED}` }];
  const tick = coarseTick(descending);
  if (tick === undefined) return [];
  // The step from small moves to rare large losses passes for one tick. On a true tick the losses tie exactly, or lie a step from 0.
  const least = descending[descending.length - 1];
  if (least < 0 || (least < tick / 4 && least < descending[descending.length - 3]))
    return findingsFrom({ threshold: least < 0 ? AMONG_GAINS : AMONG_SMALL_LOSSES });
  const message = `The largest losses are rounded, to steps of about ${amount(Number(tick.toPrecision(2)))}, so most of them tie and the figures are good only to a step or so. Use unrounded data. If they come from prices, returns over longer periods help too.`;
  return [{ topic: "rounded", message }];
}

/**
 * A check of loss sizes that refuses one beyond the data, if they have a cap, or ticks that pass for a heavy tail. A cap
 * can also bend a fit until it ends there. Its figures then never pass the data, so every one of them is checked.
 * One fit may be asked for a million figures, so the data are examined only once. A model that allows for the cap
 * needs no check.
 */
export function guardOf({ tail, gpd, cap }: TailModel, otherFix = ""): (figure: number) => number {
  if (cap) return (figure) => figure;
  const unchecked = tail.threshold + (gpd.shape < IRREGULAR_SHAPE ? 0 : maximum(tail.excesses) * (1 + 1e-9));
  let findings: Finding[] | undefined;
  return (figure) => {
    if (figure <= unchecked) return figure;
    const [finding] = (findings ??= tieFindings(tail));
    if (finding && (finding.topic === "capped" || gpd.shape > 0.5))
      throw new Refusal(finding.message + otherFix);
    return figure;
  };
}
