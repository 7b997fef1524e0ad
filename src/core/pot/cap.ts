import { brief, grouped } from "../errors";
import { largestSorted } from "../numerics/select";
import { minimum } from "../numerics/summaries";
import { expectedExceedances } from "../threshold/rules";
import type { Tail } from "../threshold/tail";

/** Losses that pile up at the largest value, as at a policy limit or a daily price limit. */
export interface Cap {
  /** The largest loss. */
  level: number;
  /** How many losses are in the pile. They are the largest ones. */
  count: number;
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

/**
 * The cap, if far more losses lie at the top than the stretch beneath it, or its fullest tick, would give. Where the
 * user has said that there is a cap, `isDeclared`, it is enough that more losses tie at the top than in any pile just
 * beneath it.
 */
export function capOf(tail: Losses, isDeclared: boolean, descending = largestLosses(tail)): Cap | undefined {
  const { losses } = tail;
  const [level] = descending;
  if (descending.length < 10 || !(level > 0)) return undefined;
  const range = level - descending[descending.length - 1];
  const isCoarse = minimum(losses) < 0 && countWithin(losses, 0, 0) > UNCHANGED_SHARE * losses.length;
  const exact = { width: 1e-9 * range, fewest: 3, piles: isCoarse ? MANY_PILES : FEW_PILES };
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
  if (!isDeclared) return undefined;
  const count = countWithin(losses, level - exact.width, level);
  const isPile =
    count > 1 && count > fullestPileBeneath(losses, level - exact.width, exact.width, exact.piles);
  return isPile ? { level, count, from: level } : undefined;
}

/** "16 losses pile up at 200,000" */
export function describePile({ level, count }: Omit<Cap, "from">): string {
  const size = brief(level).replace(/^\d+$/, (whole) => grouped(Number(whole)));
  return `${grouped(count)} losses pile up at ${size}`;
}
