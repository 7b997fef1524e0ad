import { amount } from "../amounts";
import { grouped, Refusal } from "../errors";
import { largestSorted } from "../numerics/select";
import { minimum } from "../numerics/summaries";
import { expectedExceedances } from "../threshold/rules";
import type { Tail } from "../threshold/tail";

/** Losses that tie, or nearly. */
export interface Pile {
  /** The largest of them. */
  level: number;
  count: number;
}

/** A pile of the largest losses, as at a policy limit or a daily price limit. */
export interface Cap extends Pile {
  /** They are all the losses from this size up, which is a little below the level where they only nearly tie. */
  from: number;
}

type Losses = Pick<Tail, "losses" | "excesses">;

/** The tail's losses, largest first. Ties with the threshold can empty a tail, so it is at least the default one. */
export function largestLosses({ losses, excesses }: Losses): Float64Array {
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

function isCoarse(losses: Float64Array): boolean {
  return minimum(losses) < 0 && countWithin(losses, 0, 0) > UNCHANGED_SHARE * losses.length;
}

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

/** The cap, if far more losses lie at the top than the stretch beneath it, or its fullest tick, would give. */
export function capOf(tail: Losses, descending = largestLosses(tail)): Cap | undefined {
  const { losses } = tail;
  const [level] = descending;
  if (descending.length < 10 || !(level > 0)) return undefined;
  const range = level - descending[descending.length - 1];
  const exact = { width: 1e-9 * range, fewest: 3, piles: isCoarse(losses) ? MANY_PILES : FEW_PILES };
  // A daily price limit is met only to within a tick, so near-ties count where there are many.
  const near = { width: 0.02 * range, fewest: 6, piles: FEW_PILES };
  for (const { width, fewest, piles } of [exact, near]) {
    const inTail = countWithin(descending, level - width, level);
    if (inTail < fewest) continue;
    const next = descending[inTail] ?? -Infinity;
    const beneath = countWithin(descending, next - 10 * width, next) / 10;
    const count = countWithin(losses, level - width, level);
    if (count > Math.max(4 * beneath + 2, 2 * fullestPileBeneath(losses, level - width, width, piles)))
      return { level, count, from: level - width };
  }
  return undefined;
}

/** The longest run of equal losses among some that are sorted, and the place where it starts. */
export function fullestTie(sorted: Float64Array): { start: number; count: number } {
  let fullest = { start: 0, count: 0 };
  for (let i = 0, start = 0; i < sorted.length; i++) {
    if (sorted[i] !== sorted[start]) start = i;
    if (i + 1 - start > fullest.count) fullest = { start, count: i + 1 - start };
  }
  return fullest;
}

/** So many equal losses seldom come by chance in a thin tail. */
export const LARGE_PILE = 5;
/** A smaller pile is compared with this many of the piles beneath it, to be sure that the losses are not rounded. */
const PILES_FOR_SMALL = 10;

/**
 * The cap of losses that the user says are censored. Less evidence will do: the pile at the top need only outnumber
 * those just beneath it. A clear pile that a few losses pass is refused, as it is probably the cap that was meant.
 */
export function declaredCap(tail: Losses): Cap | undefined {
  const descending = largestLosses(tail);
  const found = capOf(tail, descending);
  const { losses } = tail;
  const [level] = descending;
  if (found || !(level > 0)) return found;
  const beneath = (top: number, piles: number): number => fullestPileBeneath(losses, top, 0, piles);
  const count = countWithin(losses, level, level);
  const isCap =
    count >= LARGE_PILE
      ? count > beneath(level, 1)
      : count > 1 && !isCoarse(losses) && count > beneath(level, PILES_FOR_SMALL);
  if (isCap) return { level, count, from: level };
  const tie = fullestTie(descending);
  const pile = { level: descending[tie.start], count: tie.count };
  const isPassedCap =
    tie.count >= Math.max(LARGE_PILE, tie.start) && tie.count >= 4 * beneath(pile.level, MANY_PILES);
  if (!isPassedCap) return undefined;
  throw new Refusal(
    `${describePile(pile)}, but ${tie.start === 1 ? "1 loss is" : `${grouped(tie.start)} losses are`} larger, and the method "censored" needs the pile at the largest loss. If the pile is at a limit, cut the larger losses down to it. If it is not, use the method "mle".`,
  );
}

/** "16 losses pile up at 200,000" */
export function describePile({ level, count }: Pile): string {
  const size = amount(level).replace(/^\d+$/, (whole) => grouped(Number(whole)));
  return `${grouped(count)} losses pile up at ${size}`;
}
