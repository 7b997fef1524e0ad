import { EmpiricalModel } from "../distributions/empirical";
import type { Method } from "../method";
import { fitCornishFisher } from "./cornish-fisher";
import { fitNormal } from "./normal-model";
import { fitSkewedStudent, fitStudent } from "./student-fit";
import { StudentModel } from "./student-model";

/** The methods that model the whole distribution, and so take no threshold. */
export const classicalMethods = {
  historical: {
    description: "The sample's own quantiles",
    usesThreshold: false,
    fit: (losses) => new EmpiricalModel(losses),
    cost: (losses) => 1e-5 * losses.length,
  },
  normal: {
    description: "Normal law with the sample's mean and deviation",
    usesThreshold: false,
    fit: fitNormal,
    cost: (losses) => 0.002 + 1e-5 * losses.length,
  },
  "cornish-fisher": {
    description: "Normal quantiles corrected for skewness and kurtosis",
    usesThreshold: false,
    fit: fitCornishFisher,
    cost: (losses) => 0.002 + 1.5e-5 * losses.length,
  },
  t: {
    description: "Student t law by maximum likelihood",
    usesThreshold: false,
    fit: (losses) => new StudentModel(fitStudent(losses)),
    cost: ({ length }) => 0.2 + 4e-4 * length,
  },
  "skew-t": {
    description: "Skewed Student t law by maximum likelihood",
    usesThreshold: false,
    fit: (losses) => new StudentModel(fitSkewedStudent(losses)),
    cost: ({ length }) => 1 + 8e-4 * length,
  },
} satisfies Record<string, Method>;
