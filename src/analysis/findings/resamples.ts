import { grouped, Refusal } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import type { Interval, ResampleCounts } from "../../core/intervals/interval";
import { intervalKinds, type IntervalName } from "../../core/intervals/kinds";

const FATES = {
  failed: "could not be fitted",
  onBound: "put the shape on a bound",
  infinite: "gave an infinite ES",
};

/** What became of one bootstrap's resamples, over all the intervals that it gave. Undefined if it gave none. */
export function resampleCounts(intervals: (Interval | Refusal)[]): ResampleCounts | undefined {
  const counts = intervals.flatMap((each) => (each instanceof Refusal ? [] : (each.resamples ?? [])));
  if (counts.length === 0) return undefined;
  return counts.reduce((most, each) => ({
    failed: Math.max(most.failed, each.failed),
    onBound: Math.max(most.onBound, each.onBound),
    infinite: Math.max(most.infinite, each.infinite),
    atEdge: most.atEdge || each.atEdge,
  }));
}

export function resampleFindings(intervals: (Interval | Refusal)[], kind: IntervalName): Finding[] {
  const counts = resampleCounts(intervals);
  if (!counts) return [];
  const { title } = intervalKinds[kind];
  const amiss = (Object.keys(FATES) as (keyof typeof FATES)[]).flatMap((fate) =>
    counts[fate] > 0 ? `${grouped(counts[fate])} ${FATES[fate]}` : [],
  );
  const messages = [
    amiss.length > 0 &&
      `${title}: of the resamples, ${amiss.join(", ")}. All are counted in its limits. If they are many, prefer a likelihood interval.`,
    counts.atEdge && `${title}: a limit is the most extreme resample. Use more samples.`,
  ];
  return findingsFrom({ resamples: messages });
}
