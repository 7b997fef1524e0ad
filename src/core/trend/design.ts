import { Refusal } from "../errors";
import { dot, maximum, mean, minimum } from "../numerics/summaries";
import type { Variable } from "../numerics/variables";

export const MOST_COVARIATES = 20;
/** A covariate repeats the earlier ones when they explain all but this share of its deviation. */
const LEAST_OWN_SHARE = 1e-7;

/** The covariates, in a form that has lost their units, their origins and their correlations. */
interface Design {
  /** A column of ones, then one for each covariate: orthogonal, with mean square 1. */
  columns: Float64Array[];
  /** For 1 and for each covariate, its multiple in each column. */
  shares: number[][];
}

/** By Gram and Schmidt's process. `rows` says in messages what the rows are: "exceedances" or "maxima". */
export function designOf(covariates: Variable[], rows: string): Design {
  const unitRecipe = (place: number): number[] =>
    Array.from({ length: covariates.length + 1 }, (_, i) => Number(i === place));
  const columns: Float64Array[] = [new Float64Array(covariates[0].values.length).fill(1)];
  const recipes = [unitRecipe(0)];
  for (const { name, values } of covariates) {
    const centre = mean(values);
    const range = maximum(values) - minimum(values);
    if (!(range > 1e-13 * Math.abs(centre))) {
      throw new Refusal(
        `There is no slope to fit: ${name} is constant over the ${rows}. Leave it out: the intercept is always fitted.`,
      );
    }
    const column = values.map((value) => (value - centre) / range);
    let recipe = unitRecipe(columns.length).map((entry, i) => (i === 0 ? -centre : entry) / range);
    const whole = Math.sqrt(dot(column, column) / column.length);
    columns.forEach((earlier, place) => {
      const overlap = dot(column, earlier) / column.length;
      for (let i = 0; i < column.length; i++) column[i] -= overlap * earlier[i];
      recipe = recipe.map((entry, i) => entry - overlap * recipes[place][i]);
    });
    const own = Math.sqrt(dot(column, column) / column.length);
    if (own < LEAST_OWN_SHARE * whole) {
      throw new Refusal(
        `The slopes cannot be told apart: over the ${rows}, ${name} is collinear with the columns before it. Leave it out.`,
      );
    }
    columns.push(column.map((value) => value / own));
    recipes.push(recipe.map((entry) => entry / own));
  }
  return { columns, shares: recipes.map((_, place) => recipes.map((recipe) => recipe[place])) };
}
