import { EmpiricalModel } from "../distributions/empirical";
import { brief, grouped, Refusal } from "../errors";
import type { LossModel } from "../loss-model";
import type { MethodName } from "../methods";
import { Random } from "../numerics/random";
import type { PotModel } from "../pot/model";
import { type Progress, stepOf } from "../progress";
import { mapEntries } from "../registry";
import { type Forecast, meanOver } from "./forecast";
import { conditionalMethods, type ConditionalName, filterChoices } from "./methods";
import type { ConditionalModel } from "./model";

const PATHS = 200_000;
/** With fewer paths beyond VaR, its simulation error passes about 3%. */
const FEWEST_PATHS_BEYOND = 50;
const SEED = 1;

/** The risk of the sum of so many periods' losses. */
export type Horizon = (periods: number, progress?: Progress) => Pick<LossModel, "quantile" | "shortfall">;

function scaled(model: LossModel, exponent: number): Horizon {
  return (periods) => ({
    quantile: (p) => periods ** exponent * model.quantile(p),
    shortfall: (p) => periods ** exponent * model.shortfall(p),
  });
}

/** Sums of heavy-tailed losses have quantiles that grow as periods^shape, far enough into the tail. */
function byShape(model: PotModel): Horizon {
  const { shape } = model.gpd;
  return (periods) => {
    if (shape > 0 || periods === 1) return scaled(model, shape)(periods);
    throw new Refusal(
      `The rule "tail" needs a heavy tail, but the shape is ${brief(shape)}: risk would shrink as the horizon grows. Use "sqrt", or a next-period method such as "garch".`,
    );
  };
}

/** Runs the fitted recursion forward from today, on shocks drawn from the residuals' own loss model. */
function simulatedSums(
  { filter, residual }: ConditionalModel,
  periods: number,
  progress?: Progress,
): Float64Array {
  const { nextMean, nextVolatility, advance } = filter;
  const moments = { mean: NaN, variance: NaN };
  const random = new Random(SEED);
  const sums = new Float64Array(PATHS);
  const quantile = residual.fastQuantile?.() ?? ((p: number): number => residual.quantile(p));
  for (let path = 0; path < PATHS; path++) {
    moments.mean = nextMean;
    moments.variance = nextVolatility * nextVolatility;
    for (let period = 0; period < periods; period++) {
      const shock = Math.sqrt(moments.variance) * quantile(random.uniform());
      sums[path] += moments.mean + shock;
      advance(moments, shock);
    }
    if (path % 1000 === 0) progress?.(path / PATHS);
  }
  return sums;
}

function bySimulation(model: Forecast): Horizon {
  return (periods, progress) => {
    if (periods === 1) return model;
    const sums = model.members.map(
      (member, i, all) => new EmpiricalModel(simulatedSums(member, periods, stepOf(progress, i, all.length))),
    );
    const reachable = (p: number) => {
      if (p >= FEWEST_PATHS_BEYOND / PATHS) return p;
      throw new Refusal(
        `p is ${brief(p)}, too small for ${grouped(PATHS)} simulated paths. Give ${FEWEST_PATHS_BEYOND / PATHS} or more, or another rule.`,
      );
    };
    return {
      quantile: (p) => meanOver(sums, (each) => each.quantile(reachable(p))),
      shortfall(p) {
        // A mean of draws is always finite, so one period's ES is asked first: it refuses where the mean is not.
        model.shortfall(p);
        return meanOver(sums, (each) => each.shortfall(reachable(p)));
      },
    };
  };
}

interface HorizonRule {
  description: string;
  /** The method whose fit it rests on. */
  method: MethodName;
  /** How many it simulates for each horizon. */
  paths?: number;
  /** Takes the model that `method` gives. */
  from(model: LossModel): Horizon;
}

/** By the name that the `rule` argument takes. The first is the default. */
export const horizonRules: Record<"sqrt" | "tail" | ConditionalName, HorizonRule> = {
  sqrt: {
    description: "One day's figure times the square root of days",
    method: "mle",
    from: (model) => scaled(model, 0.5),
  },
  tail: {
    description: "One day's figure times days to the power of the shape",
    method: "mle",
    from: byShape,
  },
  ...mapEntries(conditionalMethods, ({ title, filter }, name): HorizonRule => ({
    description: `Simulated paths from today's volatility: ${title}`,
    method: name,
    paths: PATHS * filterChoices[filter].members.length,
    from: bySimulation,
  })),
};
