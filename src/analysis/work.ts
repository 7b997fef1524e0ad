import { type MethodName, methods } from "../core/methods";
import type { Progress } from "../core/progress";
import { expectedExceedances } from "../core/threshold/rules";
import { thresholdSearches } from "../core/threshold/searches";
import type { Share } from "../core/work";
import { sideOf } from "../table/series/tail-choice";
import type { TailRequest } from "./request";
import { defaults } from "./settings";

/**
 * One question about some data: series and settings in, figures and findings out. Both are plain data, so it can run
 * in a worker. A figure that does not exist is a `Refusal` in its place, and one is thrown if no figure exists. Given
 * the `parts` of all the shares, in their order, an analysis does only what is left.
 */
export interface Analysis<Request, Result> {
  (request: Request, progress?: Progress, parts?: never): Result;
  /** A coarse count, in the unit of core/work.ts. Only an analysis that refits or simulates many times needs one. */
  work?(request: Request): number;
  /** One share of the bulk of the work, where that can be divided among workers. A part is plain data too. */
  part?(request: Request, share: Share, progress?: Progress): unknown;
}

/** The work of checking one value of a series and describing it. */
const VALUE_WORK = 20;
/** The work of one number that is read off a fit, or of one cell of a result. */
export const FIGURE_WORK = 300;

/** An analysis without a count of its own is taken to make one fit. If it proves longer, a deadline moves it to a worker. */
export function workOf<Request>(analysis: Analysis<Request, unknown>, request: Request): number {
  if (analysis.work) return analysis.work(request);
  const { series, rule, method } = request as Partial<TailRequest> & { method?: MethodName };
  if (!series) return 0;
  return VALUE_WORK * series.values.length + (rule ? fitWork(request as TailRequest, method) : 0);
}

/** The work of `count` tasks, from that of a few: counting each could itself take long. */
export function workOfMany(count: number, workAt: (place: number) => number): number {
  const sampled = Math.min(count, 50);
  let sum = 0;
  for (let i = 0; i < sampled; i++) sum += workAt(Math.floor((i * count) / sampled));
  return sampled === 0 ? 0 : (sum * count) / sampled;
}

export function workOfEach<Item>(items: readonly Item[], work: (item: Item) => number): number {
  return workOfMany(items.length, (place) => work(items[place]));
}

/** About how many losses pass the threshold. For a loss size it goes by a sample of them. */
export function roughExceedances({ series: { values }, tail, rule, found }: TailRequest): number {
  const level = rule.kind === "level" ? rule.level : found;
  if (level === undefined) return expectedExceedances(values, rule);
  const stride = Math.ceil(values.length / 200);
  let count = 1;
  for (let i = 0; i < values.length; i += stride) {
    if ((sideOf(tail) === "right" ? values[i] : -values[i]) > level) count += stride;
  }
  return count;
}

/** A search does a fixed amount at each candidate too, so a short series counts as this much longer. */
const SEARCH_OVERHEAD = 2000;

/** The work of one fit, to the series or to `count` of its values. */
export function fitWork(
  request: TailRequest,
  method: MethodName = defaults.method,
  count = request.series.values.length,
): number {
  const { series, rule, found } = request;
  const { thresholdUnit, passes } = methods[method];
  const searches =
    rule.kind === "search" && thresholdUnit && (thresholdUnit !== "loss" || found === undefined);
  const selecting = searches ? thresholdSearches[rule.name].passes * (count + SEARCH_OVERHEAD) : count;
  const share = thresholdUnit === "loss" ? roughExceedances(request) / series.values.length : 1;
  return selecting + passes * share * count;
}
