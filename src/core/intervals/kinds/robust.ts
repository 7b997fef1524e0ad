import { clusteringMargin } from "../../diagnostics/dependence";
import { criticalValue } from "../../distributions/normal";
import { HIGHEST_SHAPE, LOWEST_SHAPE } from "../../distributions/shape";
import { studentUpperQuantile } from "../../distributions/student";
import { Refusal } from "../../errors";
import { selectInPlace } from "../../numerics/select";
import { minimum } from "../../numerics/summaries";
import { designEffect, influenceOn } from "../influence";
import type { Limit, Limits } from "../interval";
import type { IntervalKind } from "../kind";
import { type PotFigure, valueOf } from "../pot-figures";
import { full } from "./likelihood";

/** For every place that shows a "robust" interval. */
export const WHY_WIDE = "This interval allows for volatility clustering, which makes it wider.";

/** The factors that the distances from the estimate to the lower and upper limit grow by. */
type Stretch = [lower: number, upper: number];

/**
 * A history that missed its share of volatile periods gives both a low figure and a low design effect, so the truth is
 * more often above the interval than below. ES rests on the few most volatile periods, so its interval is the most
 * skewed. Set by simulation.
 */
const SKEW: Record<PotFigure["name"], Stretch> = {
  var: [0.95, 1.05],
  es: [0.9, 1.2],
  shape: [1, 1],
  scale: [1, 1],
};

/** What "full" has beyond this, on the log scale, is doubt about the shape, which clusters do not multiply. */
const MOST_STRETCHED = Math.log(1.5);

/** With so few degrees of freedom, Student's t outgrows the normal distribution without bound as the level nears 1. */
const HIGHEST_STUDENT_LEVEL = 0.99;

/**
 * Where the test for clusters only just passes, the stretch is at most this to the power of the test's margin. One more
 * day seldom moves that margin by over a half, so the interval widens gradually and does not jump.
 */
const GROWTH_PER_MARGIN = 2;

function moved(limit: Limit, move: (limit: number) => number): Limit {
  return limit instanceof Refusal ? limit : move(limit);
}

/** Volatility scales a loss about `origin`, so the limits move on the scale of log(figure − origin). */
function stretchedAbout(origin: number, estimate: number, limits: Limits, [down, up]: Stretch): Limits {
  const logRatio = (limit: number): number => Math.log((limit - origin) / (estimate - origin));
  const further = (limit: number, step: number): number => limit + (limit - origin) * Math.expm1(step);
  return {
    lower: moved(limits.lower, (limit) => further(limit, (down - 1) * logRatio(limit))),
    upper: moved(limits.upper, (limit) =>
      further(limit, (up - 1) * Math.min(logRatio(limit), MOST_STRETCHED)),
    ),
  };
}

function stretchedShape(shape: number, { lower, upper }: Limits, [down, up]: Stretch): Limits {
  return {
    lower: moved(lower, (limit) => Math.max(LOWEST_SHAPE, shape + down * (limit - shape))),
    upper: moved(upper, (limit) => Math.min(HIGHEST_SHAPE, shape + up * (limit - shape))),
  };
}

/** ES is never below VaR, so a limit of VaR is one of ES too. Each has a stretch of its own, which can cross them. */
function notBelow(shortfall: Limits, valueAtRisk: Limits): Limits {
  const [lower, upper] = (["lower", "upper"] as const).map((side) => {
    const least = valueAtRisk[side];
    return moved(shortfall[side], (limit) => (least instanceof Refusal ? limit : Math.max(limit, least)));
  });
  return { lower, upper, note: upper === shortfall.upper ? shortfall.note : WHY_WIDE };
}

/**
 * "full", stretched where the losses cluster by √(design effect) × t / z, the critical values of Student's t and the
 * normal distribution. The t has a third as many degrees of freedom as the design effect has cosines: volatility's
 * memory is long, so the cosines understate the variance, and more so in a short series. docs/methods.md has the steps.
 */
export const robust = {
  title: "Robust",
  description: "The full interval, widened where large losses come in clusters, as on market returns",
  reachesInside: true,
  allowsClusters: true,
  forTail(question) {
    const { model } = question;
    const fullLimits = full.forTail(question);
    const { losses } = model.tail;
    const median = selectInPlace(losses.slice(), losses.length >> 1);
    const margin = clusteringMargin(model.tail, median);
    if (margin === 0) return fullLimits;
    const mostStretch = GROWTH_PER_MARGIN ** margin;

    const degrees = Math.max(2, Math.cbrt(losses.length / 90));
    const level = Math.min(question.level, HIGHEST_STUDENT_LEVEL);
    const allowance = studentUpperQuantile((1 - level) / 2, degrees) / criticalValue(level);
    const smallest = minimum(losses);

    const stretched = (figure: PotFigure): Limits => {
      const [limits, estimate] = [fullLimits(figure), valueOf(model, figure)];
      const effect = designEffect(influenceOn(model, figure), losses.length, Math.round(3 * degrees));
      const factor = allowance * Math.sqrt(effect);
      const stretch = SKEW[figure.name].map((skew) =>
        Math.min(mostStretch, Math.max(1, skew * factor)),
      ) as Stretch;
      const note = stretch[1] > 1 ? WHY_WIDE : undefined;
      if (figure.name === "shape") return { ...stretchedShape(estimate, limits, stretch), note };
      if (figure.name === "scale") return { ...stretchedAbout(0, estimate, limits, stretch), note };

      // Near or below the median a figure has no logarithm. The origin then moves down, and the stretch is about even.
      const lowest = limits.lower instanceof Refusal ? estimate : limits.lower;
      const origin = Math.min(median, lowest - model.gpd.scale);
      const { lower, upper } = stretchedAbout(origin, estimate, limits, stretch);
      return { lower: moved(lower, (limit) => Math.max(limit, Math.min(lowest, smallest))), upper, note };
    };
    // VaR and ES are nearly always asked for together, and ES needs the limits of VaR too.
    const byChance = new Map<number, Limits>();
    const valueAtRisk = (p: number): Limits => {
      const limits = byChance.get(p) ?? stretched({ name: "var", p });
      byChance.set(p, limits);
      return limits;
    };
    return (figure) => {
      if (figure.name === "var") return valueAtRisk(figure.p);
      return figure.name === "es" ? notBelow(stretched(figure), valueAtRisk(figure.p)) : stretched(figure);
    };
  },
} satisfies IntervalKind;
