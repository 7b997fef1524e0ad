import { covarianceOf } from "../../distributions/information";
import { gevFigure } from "../gev-figures";
import { criticalValue } from "../../distributions/normal";
import type { Functional, Interval } from "../interval";
import type { IntervalKind } from "../kind";
import { tailFigure } from "../pot-figures";

/** A covariance whose rows are the keys of `units`, in order, each parameter measured in its unit. */
interface Covariance<Law> {
  units: Partial<Record<keyof Law, number>>;
  matrix: number[][];
}

const STEP = 1e-6;

/** The estimate plus and minus so many standard errors, by the delta method. */
function waldInterval<Law extends object>(
  law: Law,
  { units, matrix }: Covariance<Law>,
  figure: Functional<Law>,
  level: number,
): Interval {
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
  return { lower: estimate - reach, estimate, upper: estimate + reach };
}

export const wald = {
  title: "Wald",
  description: "The estimate plus and minus standard errors",
  forTail({ model, level }) {
    const { gpd, rate, tail } = model;
    const matrix = covarianceOf(gpd, tail.excesses).map((row) => [...row, 0]);
    matrix.push([0, 0, (1 - rate) / tail.excesses.length]);
    const covariance = { units: { shape: 1, scale: gpd.scale, rate }, matrix };
    return (figure) => waldInterval({ ...gpd, rate }, covariance, tailFigure(model, figure), level);
  },
  forMaxima(gev, maxima, { level }) {
    const units = { shape: 1, scale: gev.scale, location: gev.scale };
    const covariance = { units, matrix: covarianceOf(gev, maxima) };
    return (figure) => waldInterval(gev, covariance, gevFigure(figure), level);
  },
} satisfies IntervalKind;
