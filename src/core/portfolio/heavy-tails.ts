import { attempt, brief, NoFigure, Refusal } from "../errors";
import { farShape } from "./margins";
import type { Position } from "./model";

/** A tail this heavy has no variance, so the mean of its draws converges slowly, and mostly from below. */
const NO_VARIANCE = 0.5;

/** The ES of a portfolio exists when that of each position does. A heavy tail of gains does no harm. */
export function requireFiniteMeans(positions: Position[]): void {
  const endless = positions.find(({ adverse }) => attempt(() => adverse.shortfall(0.01)) instanceof Refusal);
  if (!endless) return;
  throw new NoFigure(
    `ES does not exist: ${describeTail(endless)}, and from shape 1 the mean is infinite. Use VaR, and check that column for stray values.`,
  );
}

function describeTail({ name, weight, adverse }: Position): string {
  return `the ${weight > 0 ? "falls" : "rises"} of ${name} have a tail of shape ${brief(farShape(adverse))}`;
}

/**
 * How much of ES the tails without a variance hold beyond the rarest loss that `draws` can be expected to
 * reach, and the tail that holds most of it, in words.
 */
export function unreachedShortfall(
  positions: Position[],
  p: number,
  draws: number,
): { size: number; tail: string } {
  const sizes = positions.map(({ weight, adverse }) => {
    if (!(farShape(adverse) >= NO_VARIANCE)) return 0;
    return (Math.abs(weight) * (adverse.shortfall(1 / draws) - adverse.quantile(1 / draws))) / (draws * p);
  });
  return {
    size: sizes.reduce((sum, size) => sum + size),
    tail: describeTail(positions[sizes.indexOf(Math.max(...sizes))]),
  };
}
