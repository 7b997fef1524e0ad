import { attempt } from "../core/errors";
import type { Finding } from "../core/findings";
import { fittedMaxima, type GevFigure } from "../core/intervals/fitted-maxima";
import type { ParameterIntervalName } from "../core/intervals/kinds";
import { Bootstrap } from "../core/intervals/kinds/bca";
import { jointRegion, profileCurve } from "../core/intervals/profile-plots";
import { type Progress, stepOf } from "../core/progress";
import { type Series, seriesFromNumbers } from "../table/series/series";
import type { BlockSize } from "./block-periods";
import { type BlocksRequest, GEV_PARAMETERS, maximaFit, maximaIntervals, seriesBlocks } from "./blocks";
import type { LevelRequest } from "./request";
import { FIGURE_WORK } from "./work";

const DAYS = { year: 365.25, quarter: 91.3, month: 30.4, week: 7 };
/** Fewer give a warning; and a count of values aims at twice as many. */
const ENOUGH_BLOCKS = 20;
const SHORTEST_BLOCK = 5;
/** A return period this many times the data's own length is far beyond them. */
const FAR_BEYOND = 2;

/** About how many blocks a size gives. */
export function roughBlocks({ values, dates }: Series, size: BlockSize): number {
  if (typeof size === "number") return values.length / size;
  return dates ? Math.min(values.length, (dates[dates.length - 1] - dates[0]) / DAYS[size]) : 0;
}

/** A round count of values that gives about 40 blocks. */
export function automaticCount({ values }: Series): number {
  return Math.max(SHORTEST_BLOCK, Number(Math.floor(values.length / (2 * ENOUGH_BLOCKS)).toPrecision(2)));
}

/** The longest calendar period that gives enough blocks, or failing that a count of values. */
export function automaticBlock(series: Series): BlockSize {
  const periods = Object.keys(DAYS) as (keyof typeof DAYS)[];
  return (
    periods.find((period) => Math.round(roughBlocks(series, period)) >= ENOUGH_BLOCKS) ??
    automaticCount(series)
  );
}

/** "year", or "block" for a count of values. */
export function blockUnit(size: BlockSize): string {
  return typeof size === "number" ? "block" : size;
}

function farFindings(periods: number, blocks: number, size: BlockSize): Finding[] {
  if (periods <= FAR_BEYOND * blocks) return [];
  const message = `Extrapolation: ${periods} ${blockUnit(size)}s is far beyond the ${blocks} in the data. Quote the interval, not the estimate alone.`;
  return [{ topic: "extrapolation", message }];
}

export interface ReturnLevelRequest extends BlocksRequest, LevelRequest {
  periods: number;
  /** The return periods at which to give a band. */
  curve: number[];
}

function summaryOf(request: ReturnLevelRequest, progress?: Progress) {
  const { periods, curve, level, samples, seed } = request;
  const { blocks, findings } = seriesBlocks(request);
  const losses = Float64Array.from(blocks, ({ loss }) => loss);
  // The series has passed the guards under the user's own tail, so its maxima are not examined again.
  const maxima = { ...seriesFromNumbers(losses, "the maxima"), isChecked: true };
  const fit = maximaFit({ maxima });
  const figure: GevFigure = { name: "level", periods };
  const by = (interval: ParameterIntervalName, figures: GevFigure[], step: number) =>
    maximaIntervals({ ...request, maxima, figures, interval }, stepOf(progress, step, 4));
  const levels = curve.map((each) => ({ ...figure, periods: each }));
  const [shape, scale, location, profile, ...band] = by(
    "profile",
    [...GEV_PARAMETERS, figure, ...levels],
    0,
  ).intervals;
  const [wald, bca] = [by("wald", [figure], 1), by("bca", [figure], 2)];
  const far = farFindings(periods, losses.length, request.size);
  return {
    fit,
    ascending: losses.slice().sort(),
    parameters: { shape, scale, location },
    returnLevel: { profile, bca: bca.intervals[0], wald: wald.intervals[0] },
    curve,
    band,
    profile: attempt(() => profileCurve(fittedMaxima(losses), figure, level)),
    region: attempt(() => jointRegion(fittedMaxima(losses), figure, level)),
    cloud: new Bootstrap(fittedMaxima(losses), { samples, seed, progress: stepOf(progress, 3, 4) }).cloud(
      figure,
    ),
    findings: [...request.series.findings, ...findings, ...fit.findings, ...bca.findings, ...far],
  };
}

/** The GEV of a series' block maxima and one return level, with their intervals and all that there is to plot of them. */
export const seriesReturnLevels = Object.assign(summaryOf, {
  work: ({ series, size, curve, samples }: ReturnLevelRequest): number =>
    FIGURE_WORK *
    (series.values.length + roughBlocks(series, size) * (10 * curve.length + 300 + 2 * samples)),
});
