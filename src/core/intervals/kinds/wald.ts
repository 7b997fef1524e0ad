import { criticalValue } from "../../distributions/normal";
import type { Covariance } from "../fitted-model";
import type { Functional, Limits } from "../interval";
import type { IntervalKind } from "../kind";

const STEP = 1e-6;

/** The estimate plus and minus so many standard errors, by the delta method. */
function waldLimits<Law extends object>(
  law: Law,
  { units, matrix }: Covariance<Law>,
  figure: Functional<Law>,
  level: number,
): Limits {
  const estimate = figure(law);
  const gradient = (Object.entries(units) as [keyof Law, number][]).map(([name, unit]) => {
    const movedBy = (step: number): number => figure({ ...law, [name]: (law[name] as number) + step * unit });
    return (movedBy(STEP) - movedBy(-STEP)) / (2 * STEP);
  });
  const size = Math.max(...gradient.map(Math.abs));
  let variance = 0;
  gradient.forEach((first, i) =>
    gradient.forEach((second, j) => (variance += (first / size) * matrix[i][j] * (second / size))),
  );
  const reach = size === 0 ? 0 : criticalValue(level) * size * Math.sqrt(variance);
  return { lower: estimate - reach, upper: estimate + reach };
}

export const wald = {
  title: "Wald",
  description: "The estimate plus and minus standard errors",
  forFit(fit, { level }) {
    const covariance = fit.covariance();
    return (figure) => waldLimits(fit.law, covariance, fit.functionalOf(figure), level);
  },
} satisfies IntervalKind;
