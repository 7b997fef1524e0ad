import { isSortedBySize } from "../../core/diagnostics/dependence";
import { selectInPlace } from "../../core/numerics/select";
import { countAbove, maximum, mean, minimum } from "../../core/numerics/summaries";
import { HEADINGS, mayNameSizes, meaningOf } from "../layout/heading-words";
import {
  areOverlappingSums,
  changesSignOften,
  isPersistentThroughout,
  movesOf,
  PERSISTENT,
} from "../series/moves";
import type { Series, SeriesKind } from "../series/series";
import { hasNegative } from "../series/signs";
import { sideOf, type TailChoice } from "../series/tail-choice";
import { type Restart, runningTotalIn } from "./running-total";

/* The one inference of what a column holds. The cut-offs' false alarms are measured in docs/validation.md. */

export interface KindGuess {
  kind: SeriesKind;
  /** The other reading, where the evidence does not rule it out. Without one, the guess is sure. */
  alternative?: SeriesKind;
  /** Completes "The values of data …". */
  evidence: string;
  /** Only a running total has this. */
  restart?: Restart;
}

const guess = (kind: SeriesKind, evidence: string, alternative?: SeriesKind | false): KindGuess => ({
  kind,
  evidence,
  alternative: alternative || undefined,
});

/** Fewer values than this can be persistent, or fail to be, by chance. */
export const FEWEST_FOR_LEVELS = 50;
/** Roughness × √n is under 6 for 199 random walks in 200. Real prices can stay in a range, and reach up to 12. */
const [RANDOM_WALK, REAL_PRICES] = [6, 12];
/** However long the series, a roughness under this is close to a random walk. */
const SMOOTH = 0.15;
/** Skewed values with under 10% of negatives are probably claims with refunds. Up to 20%, they may be. */
const [FEW_NEGATIVES, MOST_NEGATIVES] = [0.1, 0.2];
const SAMPLED_SIGNS = 128;
/** Claims reach at least this many times as far above their median, to the ninth decile, as below it, to the first. */
const SKEW_OF_CLAIMS = 1.75;
/** No refund is this many times the largest claim. Such a value is a rare large loss in P&L that mostly gains. */
const LARGEST_REFUND = 3;

/** Whether the values are skewed as claims are, with a few negative ones that are no larger than ordinary claims. */
function areClaimsWithRefunds(values: Float64Array): boolean {
  // A sample of a long series shows at little cost that far too many of its values are negative.
  const stride = Math.ceil(values.length / SAMPLED_SIGNS);
  let sampled = 0;
  for (let i = 0; i < values.length; i += stride) sampled += stride * +(values[i] < 0);
  if (sampled > 1.8 * MOST_NEGATIVES * values.length || values.length < FEWEST_FOR_LEVELS) return false;
  const nonzero = values.filter((value) => value !== 0);
  const negatives = nonzero.length - countAbove(nonzero, 0);
  if (negatives >= MOST_NEGATIVES * nonzero.length) return false;
  const at = (rank: number): number => selectInPlace(nonzero, Math.floor(rank));
  const [low, median, high] = [0.1, 0.5, 0.9].map((share) => at(share * nonzero.length));
  return (
    high - median > SKEW_OF_CLAIMS * (median - low) &&
    -at(negatives / 2) < high &&
    -minimum(values) < LARGEST_REFUND * maximum(values)
  );
}

/** For values that are persistent or move in small steps: how much they are like prices. Undefined for all others. */
function levelsGuess(values: Float64Array, hasNegatives: boolean, isRight: boolean): KindGuess | undefined {
  const { roughness, minorityShare, minoritySize, smallShare } = movesOf(values);
  const root = Math.sqrt(values.length);
  const hasSmallSteps = smallShare > 0.75;
  const isSorted = !(minorityShare > 0) || (minorityShare < 0.25 && minoritySize > 1);
  if (isSorted && hasNegatives) return undefined;
  // A list that is sorted within each year moves so, and so does a river, which rises in a few steps and falls in many.
  if (isSorted)
    return guess(
      "losses",
      minorityShare > 0 ? "move mostly one way, with a few large steps back" : "are sorted by size",
      !isRight && "prices",
    );
  if (hasNegatives && (minorityShare <= 0.25 || maximum(values) <= 0)) return undefined;
  const isPersistent =
    roughness < PERSISTENT &&
    !(hasNegatives && (!isPersistentThroughout(values) || areOverlappingSums(values)));
  const isWalk =
    isPersistent &&
    roughness < Math.max(SMOOTH, hasSmallSteps ? RANDOM_WALK / root : 0) &&
    !isSortedBySize(values) &&
    isPersistentThroughout(values);
  const plain = hasNegatives ? "returns" : "losses";
  // Prices rise about as often as they fall. A river rises quickly and falls slowly, in larger steps.
  const isLikePrices = minorityShare > 0.35 - 1 / root && roughness * root < REAL_PRICES;
  // A price that stays in a range is rougher than a random walk, but hardly any of its steps is large.
  const staysInRange = !isRight && isLikePrices && smallShare > 0.95 && roughness < 1.4 * PERSISTENT;
  if (isWalk || staysInRange) {
    const isSure = isLikePrices && smallShare > (isRight ? 0.9 : 0.75);
    return guess("prices", "move like prices or other levels", !isSure && plain);
  }
  if (!isPersistent && (hasNegatives || !hasSmallSteps)) return undefined;
  if (!isPersistent && roughness > 1 && values.length >= FEWEST_FOR_LEVELS)
    return guess("losses", "lie in a narrow band", !isRight && "prices");
  // The right tail of sizes that drift, such as river flows, is a common question, so with that tail they are not prices.
  if (isRight) return guess(plain, "drift less than prices usually do", hasSmallSteps && "prices");
  return guess("prices", "move like prices or other levels", plain);
}

/** A sentence to add to the advice on prices, if the values may be gross returns such as 1.012. They would pass for prices. */
export function grossReturnsAdvice(values: Float64Array): string {
  const mayBeGross = Math.abs(mean(values) - 1) < 0.02 && movesOf(values).roughness > 1;
  return mayBeGross ? " If they are gross returns, subtract 1 from each instead." : "";
}

/** What the values themselves show, oldest first. */
function guessFromValues(values: Float64Array, tail: TailChoice | undefined): KindGuess {
  const isRight = sideOf(tail) === "right";
  const hasNegatives = hasNegative(values);
  const levels = changesSignOften(values) ? undefined : levelsGuess(values, hasNegatives, isRight);
  if (levels) return levels;
  if (!hasNegatives)
    return guess(
      "losses",
      "are never negative, and jump more than prices do",
      !isRight && values.length < FEWEST_FOR_LEVELS && "prices",
    );
  if (tail === "left" || !areClaimsWithRefunds(values))
    return guess("returns", "include both gains and losses");
  const evidence = "are mostly positive and skewed, as claims with a few refunds are";
  if (isRight) return guess("losses", evidence);
  return values.filter((value) => value < 0).length < FEW_NEGATIVES * values.filter(Boolean).length
    ? guess("losses", evidence, "returns")
    : guess("returns", evidence, "losses");
}

/** What a series holds. Its heading and the user's tail come first, and the values decide what those leave open. */
export function guessKind(
  series: Pick<Series, "values" | "heading" | "dates">,
  tail?: TailChoice,
): KindGuess {
  const { values, heading = "" } = series;
  const meaning = meaningOf(heading);
  const headed = `have a heading that names ${meaning ?? "sizes"}`;
  const restart = runningTotalIn(series);
  if (restart) return { kind: "prices", evidence: "look like a running total", restart };
  if (meaning === "losses") {
    const [negatives, positives] = [values.filter((value) => value < 0).length, countAbove(values, 0)];
    if (3 * negatives <= positives) return guess("losses", headed);
    // Some desks write a loss as a negative number, and some as a positive one.
    return guess(
      "returns",
      `${headed}, but have both signs`,
      tail === undefined && negatives < 3 * positives && "losses",
    );
  }
  const seen = guessFromValues(values, tail);
  if (meaning === "returns")
    return guess(
      "returns",
      `${headed}, ${seen.kind === "returns" ? "and" : "but"} ${seen.evidence}`,
      seen.kind === "prices" && "prices",
    );
  const isNatural = HEADINGS.naturalSizes.test(heading) || HEADINGS.riverWords.test(heading);
  if (!meaning && seen.kind !== "returns" && isNatural) return guess("losses", headed);
  if (meaning !== "prices" && seen.kind === "prices" && mayNameSizes(heading, sideOf(tail) === "right"))
    return { ...seen, alternative: seen.alternative ?? "losses" };
  // Returns often keep the heading of the prices that they were made from.
  if (meaning !== "prices" || seen.kind === "returns") return seen;
  // "High" and "Low" head temperatures too, so they do not settle what the values leave open.
  const isSettled = seen.alternative && HEADINGS.quotes.test(heading);
  return guess(
    "prices",
    `${headed}, ${seen.kind === "prices" ? "and" : "but"} ${seen.evidence}`,
    seen.kind === "losses" && !isSettled && "losses",
  );
}
