import { Forecast } from "../../core/conditional/forecast";
import { attempt, Refusal } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import type { LossModel } from "../../core/loss-model";
import { type MethodName, withTail } from "../../core/methods";
import { PotModel } from "../../core/pot/model";
import { PredictiveModel } from "../../core/pot/predictive";
import { tieFindings } from "./ties";

/* Where a fitted tail is so uncertain that the method "predictive" is the better one. */

/** The GPDs that a model's figures rest on: its own, or those of its filters' residuals. */
function fittedTails(model: LossModel): PotModel[] {
  const models = model instanceof Forecast ? model.members.map(({ residual }) => residual) : [model];
  return models.filter((each) => each instanceof PotModel);
}

/** The same filters, if there are any, with a predictive tail in place of each fitted one. */
function predictiveOf(model: LossModel, tails: PotModel[]): LossModel {
  const predictive = tails.map(({ tail }) => new PredictiveModel(tail));
  if (!(model instanceof Forecast)) return predictive[0];
  return new Forecast(model.members.map((member, i) => member.withResidual(predictive[i])));
}

/**
 * A predictive figure is much higher from these multiples of the fitted one on. ES always differs more than VaR. From a
 * year of daily returns, most series pass them at p = 0.001 and few at p = 0.01.
 */
const MUCH_HIGHER = { VaR: 1.2, ES: 1.6 };

/** Names the predictive method, if its VaR or ES at `p` is much higher than that of the `model` that `method` fitted. */
export function predictiveAdvice(model: LossModel, p: number, method: MethodName): string | undefined {
  const tails = fittedTails(model);
  if (tails.length === 0) return undefined;
  const predictive = attempt(() => predictiveOf(model, tails));
  if (predictive instanceof Refusal) return undefined;
  const ratiosAbove = (origin: number): number[] =>
    (["quantile", "shortfall"] as const).map((figure) => {
      const ratio = attempt(() =>
        model[figure](p) > 0 ? (predictive[figure](p) - origin) / (model[figure](p) - origin) : NaN,
      );
      return ratio instanceof Refusal ? NaN : ratio;
    });
  const isMuchHigher = (ratios: number[]): boolean =>
    ratios[0] >= MUCH_HIGHER.VaR || ratios[1] >= MUCH_HIGHER.ES;
  const [valueAtRisk, shortfall] = ratiosAbove(0);
  if (!isMuchHigher([valueAtRisk, shortfall])) return undefined;
  // Where most periods bring a gain, VaR is near 0 and any difference looks large. So it is measured from the median too.
  if (!isMuchHigher(ratiosAbove(Math.min(0, model.quantile(0.5))))) return undefined;
  // A cap or coarse rounding misleads both methods, and has a finding of its own.
  if (tails.some(({ tail }) => tieFindings(tail).length > 0)) return undefined;
  const higher = Object.entries({ "a VaR": valueAtRisk, "an ES": shortfall })
    .filter(([, ratio]) => ratio > 1.05)
    .map(
      ([name, ratio]) =>
        `${name} that is ${ratio < 2 ? `${Math.round(100 * (ratio - 1))}% higher` : `${Number(ratio.toPrecision(2))} times as high`}`,
    );
  return `The fitted tail is uncertain, and its figures take it as exact, so they are likely to be too low. The method "${withTail(method, "predictive")}" allows for that uncertainty, and gives ${higher.join(" and ")}.`;
}

/** ES has the factor 1 / (1 − shape), so from this shape on an error of 0.1 in it raises ES by half or more. */
const SHAPE_NEAR_ONE = 0.7;

/** For each named model whose ES rests on a fitted shape near 1. */
export function shapeNearOneFindings(
  models: Record<string, LossModel | Refusal>,
  method: MethodName,
): Finding[] {
  const near = Object.entries(models).flatMap(([name, model]) => {
    const shape = model instanceof Refusal ? 0 : Math.max(...fittedTails(model).map(({ gpd }) => gpd.shape));
    return shape >= SHAPE_NEAR_ONE ? `the ${name} ES rests on a fitted shape of ${shape.toFixed(2)}` : [];
  });
  return findingsFrom({
    shape:
      near.length > 0 &&
      `ES grows without limit as the shape nears 1, and ${near.join(", and ")}. The method "${withTail(method, "predictive")}" averages over the uncertain shape, and gives a steadier figure.`,
  });
}
