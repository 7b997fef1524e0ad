import { amount } from "../amounts";
import { counted, Refusal } from "../errors";
import { type TailSide, toLosses } from "../loss-model";
import { largestUnsorted, valuesAbove } from "../numerics/select";
import { maximum } from "../numerics/summaries";

export const FEWEST_EXCEEDANCES = 10;

/** A series of losses, split at a threshold. */
export class Tail {
  private all?: Float64Array;

  constructor(
    private readonly values: Float64Array,
    private readonly side: TailSide,
    readonly threshold: number,
    /** loss − threshold for every exceedance, in no particular order. All are positive. */
    readonly excesses: Float64Array,
  ) {}

  get observations(): number {
    return this.values.length;
  }

  /** Most figures need only the excesses, and to negate a whole series takes longer than to fit them. */
  get losses(): Float64Array {
    return (this.all ??= toLosses(this.values, this.side));
  }
}

/**
 * A loss exceeds `threshold` when it is above this level. The margin makes ties of losses that differ from
 * the threshold by rounding alone (0.1 + 0.2 against 0.3): excesses of 1e-17 would drive the shape to its bound.
 */
export function exceedanceLevel(threshold: number, largestLoss: number): number {
  return threshold + 1e-9 * Math.max(0, Math.min(Math.abs(threshold), largestLoss - threshold));
}

/** Where the exceedances lie in the series, oldest first. */
export function exceedanceTimes({ losses, threshold }: Pick<Tail, "losses" | "threshold">): number[] {
  const level = exceedanceLevel(threshold, maximum(losses));
  const times: number[] = [];
  for (let i = 0; i < losses.length; i++) if (losses[i] > level) times.push(i);
  return times;
}

/**
 * Equal ticks of a price give returns that almost tie. With the threshold among such near-ties, their excesses are
 * next to 0 and drive the shape up without end. They show as a hole: octaves of the excesses that stay empty, which a
 * smooth distribution with m excesses below does with a chance of 2^(−m × octaves). Returns the largest near-tie's
 * excess.
 */
function nearTieReach(excesses: Float64Array, largest: number, threshold: number): number {
  const counts = new Array<number>(33).fill(0);
  const octaveOf = (excess: number): number => Math.clz32((excess / largest) * 0xffffffff);
  for (let i = 0; i < excesses.length; i++) counts[octaveOf(excesses[i])]++;
  for (let octave = 0, above = 0, empty = 0; octave <= 32; octave++) {
    const below = excesses.length - above;
    // A few do no harm, and a bootstrap's resample has as many copies of one loss.
    if (below < 0.05 * excesses.length) break;
    if (counts[octave] > 0 && empty >= 2 && empty * Math.min(above, below) >= 16) {
      const reach = maximum(excesses.filter((excess) => octaveOf(excess) >= octave));
      if (reach < 0.3 * Math.abs(threshold)) return reach;
    }
    above += counts[octave];
    empty = counts[octave] > 0 ? 0 : empty + 1;
  }
  return 0;
}

/** `candidates` holds every loss above the threshold, and is overwritten. */
function split(values: Float64Array, side: TailSide, threshold: number, candidates: Float64Array): Tail {
  const largest = maximum(candidates);
  const level = exceedanceLevel(threshold, largest);
  let count = 0;
  for (let i = 0; i < candidates.length; i++) {
    if (candidates[i] > level) candidates[count++] = candidates[i] - threshold;
  }
  const excesses = candidates.subarray(0, count);
  const reach = nearTieReach(excesses, largest - threshold, threshold);
  if (reach === 0) return new Tail(values, side, threshold, excesses);
  return split(
    values,
    side,
    threshold + reach,
    excesses.map((excess) => threshold + excess),
  );
}

/** The values are losses, or for the left `side` their negatives. */
export function tailAbove(values: Float64Array, threshold: number, side: TailSide = "right"): Tail {
  return split(values, side, threshold, valuesAbove(values, threshold, side === "left" ? -1 : 1));
}

/** The threshold is the (count + 1)-th largest loss, so ties with it leave fewer than `count` exceedances. */
export function tailOfCount(values: Float64Array, count: number, side: TailSide = "right"): Tail {
  if (count >= values.length) {
    throw new Refusal(
      `The threshold asks for the ${count} largest losses and one more, but data has ${values.length} values. Give more data or a smaller tail.`,
    );
  }
  const largest = largestUnsorted(values, count + 1, side === "left" ? -1 : 1);
  return split(values, side, largest[0], largest);
}

/** Refuses a tail too small to fit, with the likeliest cause. */
export function requireFittable(tail: Tail): Tail {
  const { threshold, excesses } = tail;
  if (excesses.length >= FEWEST_EXCEEDANCES) return tail;
  throw new Refusal(
    `Threshold ${amount(threshold)} leaves ${counted(excesses.length, "exceedance")} and a fit needs ${FEWEST_EXCEEDANCES}. ${remedy(tail.losses, threshold)}`,
  );
}

function remedy(losses: Float64Array, threshold: number): string {
  if (losses.length <= FEWEST_EXCEEDANCES) return `Give more data: there are only ${losses.length} values.`;
  const largest = maximum(losses);
  if (losses.every((loss) => loss === largest)) return "All the values are equal: check the data range.";
  if (threshold > 2 * largest && largest < 1 && tailAbove(losses, threshold / 100).excesses.length > 0) {
    return `The largest loss is ${amount(largest)}: are the data decimals? Try ${amount(threshold / 100)} or "q95".`;
  }
  if (threshold > largest) return `The largest loss is ${amount(largest)}. Try a lower threshold, or "q95".`;
  return `Give more data than these ${losses.length} values, or a lower threshold. Losses that tie with it, as rounded ones do, do not count.`;
}
