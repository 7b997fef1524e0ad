import type { LevelRequest } from "../analysis/request";
import { type CellReader, confidenceLevel, defaults, sampleCount, seedNumber } from "../analysis/settings";
import { NoFigure, orThrow, Refusal } from "../core/errors";
import type { Finding } from "../core/findings";
import type { Interval as CoreInterval } from "../core/intervals/interval";
import { readOptions } from "./arguments";
import type { Interval } from "./types";

export const messagesOf = (findings: Finding[]): string[] => findings.map(({ message }) => message);

/** Undefined, unlike null, does not turn into 0 in a caller's arithmetic. The reason joins `warnings`. */
export function orUndefined<Value>(outcome: Value | Refusal, warnings: string[]): Value | undefined {
  if (!(outcome instanceof Refusal)) return outcome;
  if (!warnings.includes(outcome.message)) warnings.push(outcome.message);
  return undefined;
}

export function finite(figure: number): number {
  if (Number.isFinite(figure)) return figure;
  throw new NoFigure("The result overflows. Check the arguments, and the data for stray values.");
}

export const levelReaders = { level: confidenceLevel, samples: sampleCount, seed: seedNumber };

export function readIntervalOptions<Kind>(
  options: unknown,
  method: string,
  interval: CellReader<Kind>,
): LevelRequest & { interval?: Kind } {
  if (method !== "mle") throw new Refusal(`Intervals need a fit by "mle", and this one is by "${method}".`);
  const { level, samples, seed } = defaults;
  return { level, samples, seed, ...readOptions(options, { interval, ...levelReaders }) };
}

/** The one interval that an analysis was asked for. */
export function plainInterval(result: {
  intervals: (CoreInterval | Refusal)[];
  findings: Finding[];
}): Interval {
  const { lower, estimate, upper, note } = orThrow(result.intervals[0]);
  const warnings = messagesOf(result.findings);
  return {
    lower: orUndefined(lower, warnings),
    estimate: finite(estimate),
    upper: orUndefined(upper, warnings),
    ...(note && { note }),
    warnings,
  };
}
