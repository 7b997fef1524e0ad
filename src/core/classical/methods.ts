import { EmpiricalModel } from "../distributions/empirical";
import type { Method } from "../method";
import { fitCornishFisher } from "./cornish-fisher";
import { fitNormal, STANDARD_NORMAL } from "./normal-model";
import { fitSkewedStudent, fitStudent } from "./student-fit";
import { StudentModel } from "./student-model";

/** The methods that model the whole distribution, and so take no threshold. */
export const classicalMethods = {
  historical: {
    title: "Historical",
    description: "The sample's own quantiles",
    passes: 1,
    fit: (losses) => new EmpiricalModel(losses),
  },
  normal: {
    title: "Normal",
    description: "Normal distribution with the sample's mean and deviation",
    passes: 1,
    // A filter has already estimated the mean and the deviation, so the normal distribution has no parameter left.
    ofResiduals: STANDARD_NORMAL,
    fit: fitNormal,
  },
  "cornish-fisher": {
    title: "Cornish-Fisher",
    description: "Normal quantiles corrected for skewness and kurtosis",
    passes: 1,
    fit: fitCornishFisher,
  },
  t: {
    title: "Student t",
    description: "Student t distribution by maximum likelihood",
    passes: 100,
    fit: (losses) => new StudentModel(fitStudent(losses)),
  },
  "skew-t": {
    title: "Skewed t",
    description: "Skewed Student t distribution by maximum likelihood",
    passes: 100,
    fit: (losses) => new StudentModel(fitSkewedStudent(losses)),
  },
} satisfies Record<string, Method>;
