import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { HIGHEST_SHAPE } from "../distributions/growth";
import { brief, NoFigure } from "../errors";

/** Normal theory holds for maximum likelihood only above shape −0.5 (Smith 1985) and off the bounds. */
export function requireRegularShape(shape: number): void {
  if (shape < -0.5 || shape >= HIGHEST_SHAPE) {
    const place = shape < 0 ? "below −0.5" : "on its bound";
    throw new NoFigure(
      `Standard errors are withheld: the shape ${brief(shape)} is ${place}, where they are not valid. Use a profile interval.`,
    );
  }
}

/** The inverse of an observed information matrix. */
export function covarianceFrom(information: number[][]): number[][] {
  const factors = new CholeskyDecomposition(information);
  if (!factors.isPositiveDefinite()) {
    throw new NoFigure(
      "Standard errors are withheld: the likelihood is flat at the fit. Use a profile interval.",
    );
  }
  return factors.solve(Matrix.eye(information.length)).to2DArray();
}
