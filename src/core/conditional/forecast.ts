import { attempt, orThrow } from "../errors";
import { distinctFindings, type Finding } from "../findings";
import type { LossModel } from "../loss-model";
import type { Method } from "../method";
import type { ThresholdRule } from "../threshold/rules";
import { FailedFilter } from "./filter";
import { type FilterName, volatilityFilters } from "./filters";
import { type ConditionalModel, fitConditional } from "./model";

export function meanOver<Item>(items: Item[], figure: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + figure(item), 0) / items.length;
}

/** The next period's loss, by one filter or a blend of several. Each figure is the mean of its members'. */
export class Forecast implements LossModel {
  constructor(
    readonly members: ConditionalModel[],
    private readonly failures: FailedFilter[] = [],
  ) {}

  quantile(p: number): number {
    return meanOver(this.members, (member) => member.quantile(p));
  }

  shortfall(p: number): number {
    return meanOver(this.members, (member) => member.shortfall(p));
  }

  findings(): Finding[] {
    const titles = this.members.map(({ name }) => volatilityFilters[name].title);
    const leftOut = this.failures.map(({ message }): Finding => ({
      topic: "filter",
      message: `${message.slice(0, message.indexOf(". "))}. So the blend rests on ${titles.join(" and ")} alone: check the data there.`,
    }));
    // What every member finds, such as a small tail, needs no member's name.
    const all = this.members.map((member) => member.findings());
    const own = all.flatMap((findings, i) =>
      findings.map(({ topic, message }) => ({
        topic,
        message: all.every((others) => others.some((other) => other.message === message))
          ? message
          : `In the blend's ${titles[i]}: ${message}`,
      })),
    );
    return [...leftOut, ...distinctFindings(own)];
  }
}

/** A member whose filter has failed is left out. Any other refusal is about the request, and ends the forecast. */
export function fitForecast(
  losses: Float64Array,
  rule: ThresholdRule,
  filters: FilterName[],
  tail: Method,
  method: string,
): Forecast {
  const members: ConditionalModel[] = [];
  const failures: FailedFilter[] = [];
  for (const name of filters) {
    const member = attempt(() => fitConditional(losses, rule, name, tail, method));
    if (member instanceof FailedFilter) failures.push(member);
    else members.push(orThrow(member));
  }
  // The last member's reason does not send the user to another member.
  if (members.length === 0) throw failures[failures.length - 1];
  return new Forecast(members, failures);
}
