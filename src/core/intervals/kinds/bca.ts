import { criticalValue, normalSurvival, normalUpperQuantile } from "../../distributions/normal";
import { isOnBound } from "../../distributions/shape";
import { attempt, NoFigure, Refusal } from "../../errors";
import { Random } from "../../numerics/random";
import { maximum, mean, minimum } from "../../numerics/summaries";
import type { FittedModel } from "../fitted-model";
import type { Functional, IntervalSettings, Limits, Shaped } from "../interval";
import type { IntervalKind } from "../kind";
import { percentileLimits } from "../percentiles";

/** Beyond this many values the jackknife leaves out groups, so that its cost stays that of the bootstrap. */
const MOST_JACKKNIFE_FITS = 1000;

/** Efron's bias-corrected and accelerated bootstrap. One set of refits serves any number of figures. */
export class Bootstrap<Law extends Shaped, Key> {
  /** One for each resample, undefined where the fit failed. */
  readonly laws: (Law | undefined)[] = [];
  private readonly jackknife: Law[] = [];
  private readonly groupSize: number;

  constructor(
    private readonly fit: FittedModel<Law, Key>,
    { samples, seed, progress }: Omit<IntervalSettings, "level">,
  ) {
    // Sorted first, so that the order of the rows cannot change what a seed draws.
    const sorted = fit.sample.slice().sort();
    const groups = Math.min(sorted.length, MOST_JACKKNIFE_FITS);
    const buffer = new Float64Array(sorted.length);
    const tryFit = (values: Float64Array, done: number): Law | undefined => {
      if (done % 16 === 0) progress?.(done / (samples + groups));
      const law = attempt(() => fit.refit(values));
      return law instanceof Refusal ? undefined : law;
    };
    const random = new Random(seed);
    for (let i = 0; i < samples; i++) this.laws.push(tryFit(random.resample(sorted, buffer), i));

    // A group is a run of neighbours, alike in their influence, so few groups keep its skewness.
    for (let group = 0; group < groups; group++) {
      const [start, end] = [group, group + 1].map((place) => Math.round((place * sorted.length) / groups));
      buffer.set(sorted.subarray(0, start));
      buffer.set(sorted.subarray(end), start);
      const law = tryFit(buffer.subarray(0, sorted.length - (end - start)), samples + group);
      if (law) this.jackknife.push(law);
    }
    this.groupSize = sorted.length / groups;
  }

  limits(key: Key, level: number): Limits {
    const figure = this.fit.functionalOf(key);
    const estimate = figure(this.fit.law);
    const values = new Float64Array(this.laws.length);
    let [fits, below] = [0, 0];
    this.laws.forEach((law, i) => {
      values[i] = law ? figure(law) : NaN;
      if (!law) return;
      fits++;
      below +=
        Math.abs(values[i] - estimate) <= 1e-12 * Math.abs(estimate) ? 0.5 : Number(values[i] < estimate);
    });
    if (below === 0 || below === fits || isOnBound(this.fit.law)) {
      const cause = isOnBound(this.fit.law)
        ? "the shape is on a bound"
        : "no resample lies on one side of the estimate";
      throw new NoFigure(`There is no BCa interval: ${cause}. Use a profile interval.`);
    }
    const bias = -normalUpperQuantile(below / fits);
    const acceleration = this.acceleration(figure, estimate);
    // A limit is the resampled figure at probability Φ(bias + z / (1 − acceleration·z)), z = bias ± the critical value.
    const [lower, upper] = [-1, 1].map((side) => {
      const z = bias + side * criticalValue(level);
      return acceleration * z >= 1 ? Number(z > 0) : normalSurvival(-bias - z / (1 - acceleration * z));
    });
    return percentileLimits(values, this.laws, [lower, upper]);
  }

  /** Efron's acceleration, Σu³ / (6·(Σu²)^1.5), where u is the mean of the jackknife's values less each of them. */
  private acceleration(figure: Functional<Law>, estimate: number): number {
    let values = Float64Array.from(this.jackknife, figure);
    const smallest = Math.min(minimum(values), estimate);
    if (values.includes(Infinity)) {
      // BCa respects monotone transformations, and this one brings an infinite ES in.
      values = values.map((value) => -1 / (1 + (value - smallest) / (estimate - smallest || 1)));
    }
    const [centre, unit] = [mean(values), maximum(values) - minimum(values)];
    if (!(unit > 0)) return 0;
    let [squares, cubes] = [0, 0];
    for (const value of values) {
      const influence = (centre - value) / unit;
      squares += influence * influence;
      cubes += influence * influence * influence;
    }
    return cubes / (6 * squares ** 1.5 * Math.sqrt(this.groupSize));
  }

  /** The shape and the figure of every resample that has both, to plot. */
  cloud(key: Key): { shape: number; value: number }[] {
    const figure = this.fit.functionalOf(key);
    return this.laws
      .flatMap((law) => (law ? [{ shape: law.shape, value: figure(law) }] : []))
      .filter(({ value }) => Number.isFinite(value));
  }
}

export const bca = {
  title: "Bootstrap (BCa)",
  description: "Bootstrap of the exceedances or the maxima, bias-corrected and accelerated",
  resamples: "tail",
  forFit(fit, settings) {
    const bootstrap = new Bootstrap(fit, settings);
    return (figure) => bootstrap.limits(figure, settings.level);
  },
} satisfies IntervalKind;
