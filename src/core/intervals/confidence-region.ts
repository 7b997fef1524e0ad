import { type BendCurve, leastDecay } from "../distributions/bend-curve";
import { HIGHEST_SHAPE, LOWEST_SHAPE } from "../distributions/growth";
import { NoFigure } from "../errors";
import { type Maximum, maximiseOnGrid } from "../numerics/maximise";
import { firstCrossing } from "../numerics/roots";
import { bendRanges, type Span } from "./bend-ranges";
import type { Figure, Limit, Shaped, Side } from "./interval";

/**
 * A GPD or GEV likelihood at its maximum, in the coordinates bend, decay and, for some, a rate. At a fixed bend
 * it is concave in the others, so only the search along the bend has to allow for several peaks.
 */
export interface Likelihood<Law> {
  curve: BendCurve;
  /** The number of values: the curve is per value. */
  count: number;
  /** Where the curve is highest, and its value there. */
  bend: number;
  top: number;
  hasRate: boolean;
  /**
   * The laws at the curve's bend and this decay, right after `curve.valueAt(decay)`, with the rate moved to
   * `side` of its best value until the log-likelihood has fallen by `spare`.
   */
  lawAt(decay: number, spare: number, side: Side): Law;
}

/** The highest value over a span. Near a region's edge a figure moves as a square root, so it is searched by angle. */
export function maximiseAcross(
  f: (x: number) => number,
  [low, high]: Span,
  pieces: number,
  tolerance = 2e-5,
): Maximum {
  const place = (angle: number): number => low + ((high - low) * (1 - Math.cos(angle))) / 2;
  const { at, value } = maximiseOnGrid((angle) => f(place(angle)), 0, Math.PI, pieces, tolerance);
  return { at: place(at), value };
}

/**
 * The laws whose log-likelihood is within `drop` of the maximum. A figure's profile limits are its extremes
 * here: the region's edge is found by root-finding, and the figure is maximised along that edge.
 */
export class ConfidenceRegion<Law extends Shaped> {
  private readonly ranges: Span[];
  private readonly cut: number;

  constructor(
    readonly likelihood: Likelihood<Law>,
    drop: number,
  ) {
    this.cut = likelihood.top - drop / likelihood.count;
    this.ranges = bendRanges(likelihood.curve, likelihood.bend, this.cut);
  }

  /** How far above the cut the log-likelihood is, at the curve's bend and this decay. */
  spareAt(decay: number): number {
    return this.likelihood.count * (this.likelihood.curve.valueAt(decay) - this.cut);
  }

  /** The most extreme law on `side` for the figure, at the curve's bend and this decay. */
  outermostAt(
    decay: number,
    figure: Figure<Law>,
    side: Side,
    rateSide: Side = side,
  ): { law: Law; value: number } {
    const law = this.likelihood.lawAt(decay, Math.max(0, this.spareAt(decay)), rateSide);
    return { law, value: side * figure(law) };
  }

  /** The figure's smallest or largest value in the region, and a law that has it. */
  extreme(figure: Figure<Law>, side: Side, rateSides: Side[] = [side]): { law: Law; value: number } {
    let best: { law: Law; value: number } | undefined;
    const atDecay = (decay: number): number => {
      let highest = -Infinity;
      for (const rateSide of rateSides) {
        const found = this.outermostAt(decay, figure, side, rateSide);
        if (!best || found.value > best.value) best = found;
        highest = Math.max(highest, found.value);
      }
      return highest;
    };
    const atBend = (bend: number): number => {
      const decays = this.decayRange(bend);
      return this.likelihood.hasRate
        ? maximiseAcross(atDecay, decays, 2).value
        : Math.max(atDecay(decays[0]), atDecay(decays[1]));
    };
    const search = (tolerance?: number): { law: Law; value: number } => {
      for (const range of this.ranges) {
        maximiseAcross(atBend, range, 4 + Math.min(24, Math.floor(range[1] - range[0])), tolerance);
      }
      return best as NonNullable<typeof best>;
    };
    // Where a bound on the shape cuts the region, the extreme can be a corner, and must be located more finely.
    const found = search();
    const isNearBound = found.law.shape < LOWEST_SHAPE + 0.01 || found.law.shape > HIGHEST_SHAPE - 0.01;
    const { law, value } = isNearBound ? search(1e-10) : found;
    return { law, value: side * value };
  }

  /** The profile limit, or why there is none: a limit that only the shape's upper bound holds is not one. */
  limit(figure: Figure<Law>, side: Side, rateSides?: Side[]): Limit {
    const { law, value } = this.extreme(figure, side, rateSides);
    return law.shape < HIGHEST_SHAPE - 1e-6 && Number.isFinite(value)
      ? value
      : unbounded(side, "up to its bound, 5");
  }

  shapeLimit(side: Side): Limit {
    const shape = this.extreme((law) => law.shape, side).value;
    if (shape === LOWEST_SHAPE && side < 0) return unbounded(side, "down to its bound, −1");
    return shape === HIGHEST_SHAPE && side > 0 ? unbounded(side, "up to its bound, 5") : shape;
  }

  /** Moves the curve to the bend, and finds the decays that stay in the region there. */
  private decayRange(bend: number): Span {
    const { curve, count } = this.likelihood;
    curve.moveTo(bend);
    const best = curve.decay;
    const spare = this.spareAt(best);
    const step = 1.2 * Math.sqrt((2 * spare) / count);
    const spareAtStep = (logarithm: number): number => this.spareAt(best * Math.exp(logarithm));
    const least = Math.min(0, Math.max(-600, Math.log(leastDecay(bend) / best)));
    return [
      best * Math.exp(firstCrossing(spareAtStep, 0, -step, least, 1e-12, spare)),
      best * Math.exp(firstCrossing(spareAtStep, 0, step, 600, 1e-12, spare)),
    ];
  }
}

export function unbounded(side: Side, shapes: string): NoFigure {
  return new NoFigure(
    `The ${side < 0 ? "lower" : "upper"} limit is unbounded: at this level the data allow any shape ${shapes}. Use more data, a lower threshold or a lower level.`,
  );
}
