import { withAmountFormat } from "../amounts";
import { brief, Refusal } from "../errors";
import type { Finding } from "../findings";
import type { LossModel } from "../loss-model";
import type { Method } from "../method";
import { countAbove } from "../numerics/summaries";
import type { ThresholdRule } from "../threshold/rules";
import { failureOf } from "./failure";
import { FailedFilter, type FilterFit } from "./filter";
import { type FilterName, volatilityFilters } from "./filters";

/** Up to this tail probability, a VaR that is a gain on data with losses is a fault of the filter. */
const SMALL_P = 0.05;

/** Residuals are in volatilities, so a message about their tail does not take the unit of the losses. */
function inVolatilities<Result>(compute: () => Result): Result {
  return withAmountFormat(brief, compute);
}

/** The next period's loss (McNeil and Frey 2000): a filter's mean, plus its volatility times a residual. */
export class ConditionalModel implements LossModel {
  constructor(
    readonly name: FilterName,
    private readonly losses: Float64Array,
    readonly filter: FilterFit,
    readonly residual: LossModel,
  ) {}

  /** The same filter with another model of its residuals. */
  withResidual(residual: LossModel): ConditionalModel {
    return new ConditionalModel(this.name, this.losses, this.filter, residual);
  }

  /** The loss that a residual of this size would be. */
  lossAt(residual: number): number {
    return this.filter.nextMean + this.filter.nextVolatility * residual;
  }

  quantile(p: number): number {
    const loss = this.lossAt(this.residual.quantile(p));
    if (loss > 0 || p > SMALL_P || countAbove(this.losses, 0) <= p * this.losses.length) return loss;
    throw new Refusal(
      `The ${volatilityFilters[this.name].title} filter has failed: its VaR is a gain, as its forecast mean outweighs its volatility. Check the last values, and that the data are returns that do not overlap.`,
    );
  }

  shortfall(p: number): number {
    // An ES beyond a failed VaR has failed too.
    if (p <= SMALL_P) this.quantile(p);
    return this.lossAt(this.residual.shortfall(p));
  }

  findings(): Finding[] {
    return [...this.filter.findings, ...inVolatilities(() => this.residual.findings())];
  }
}

/** A filter's fit, unless the latest losses contradict it. */
function soundFit(losses: Float64Array, name: FilterName): FilterFit {
  const { fit, title } = volatilityFilters[name];
  const filter = fit(losses);
  const failure = failureOf(filter, losses, title);
  if (failure) throw new FailedFilter(failure);
  return filter;
}

/** A tail on a filter's residuals. The rule applies to them, so a level is in volatilities. `method` names the pair. */
export function fitConditional(
  losses: Float64Array,
  rule: ThresholdRule,
  name: FilterName,
  tail: Method,
  method: string,
): ConditionalModel {
  const filter = soundFit(losses, name);
  if (tail.thresholdUnit && rule.kind === "level") requireResidualLevel(filter.residuals, rule.level, method);
  const residual = tail.ofResiduals ?? inVolatilities(() => tail.fit(filter.residuals, rule));
  return new ConditionalModel(name, losses, filter, residual);
}

/** A level in the data's unit, such as 0.02 or 50,000, is the likely slip. */
function requireResidualLevel(residuals: Float64Array, level: number, method: string): void {
  const share = countAbove(residuals, level) / residuals.length;
  if (share > 0 && share <= 0.4) return;
  throw new Refusal(
    `With "${method}" the threshold is on the residuals, in volatilities, and ${brief(level)} puts ${share === 0 ? "none" : "over 40%"} of them in the tail. Try 1.3 or "q90".`,
  );
}
