import type { Intervals } from "../analysis/intervals";
import { NoFigure, orThrow, Refusal } from "../core/errors";
import type { Finding } from "../core/findings";
import type { Interval } from "./types";

export function finite(figure: number): number {
  if (Number.isFinite(figure)) return figure;
  throw new NoFigure("The result overflows. Check the arguments, and the data for stray values.");
}

type Plain<Figures> = {
  [Name in keyof Figures]: Figures[Name] extends infer Each
    ? Each extends Refusal
      ? undefined
      : Each
    : never;
} & { warnings: string[] };

/**
 * An analysis' figures as the library returns them. A figure that does not exist becomes undefined, which unlike null
 * does not turn into 0 in a caller's arithmetic. Its reason joins the findings among the warnings.
 */
export function plain<Figures extends object>(findings: Finding[], figures: Figures): Plain<Figures> {
  const warnings = findings.map(({ message }) => message);
  const entries = Object.entries(figures).map(([name, figure]) => {
    if (!(figure instanceof Refusal)) return [name, figure];
    if (!warnings.some((warning) => warning.endsWith(figure.message))) warnings.push(figure.message);
    return [name, undefined];
  });
  return { ...Object.fromEntries(entries), warnings };
}

/** The one interval that an analysis was asked for. */
export function plainInterval({ intervals, findings }: Intervals): Interval {
  const { lower, estimate, upper, note } = orThrow(intervals[0]);
  return plain(findings, { lower, estimate: finite(estimate), upper, ...(note && { note }) });
}
