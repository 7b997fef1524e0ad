import { amount } from "../core/amounts";
import { areWorstReturns, gevFindings } from "../core/blocks/findings";
import { fitGev, type GevMethod } from "../core/blocks/fit";
import { blockMaxima, type BlockMaximum } from "../core/blocks/maxima";
import { type Gev, gevLogLikelihood } from "../core/distributions/gev";
import { parameterErrors } from "../core/distributions/information";
import { fieldOf, grouped, Refusal } from "../core/errors";
import { type Finding, findingsFrom } from "../core/findings";
import type { GevFigure } from "../core/intervals/fitted-maxima";
import type { Interval } from "../core/intervals/interval";
import { gevIntervals } from "../core/intervals/intervals";
import { intervalKinds, type ParameterIntervalName } from "../core/intervals/kinds";
import { selectInPlace } from "../core/numerics/select";
import { maximum } from "../core/numerics/summaries";
import type { Progress } from "../core/progress";
import type { Series } from "../table/series/series";
import { type BlockSize, periodOf } from "./block-periods";
import { standardErrors } from "./estimate";
import { ambiguityFindings, requireUnambiguous } from "./findings/ambiguities";
import { resampleFindings } from "./findings/resamples";
import { lossesOf } from "./losses";
import type { LevelRequest, LossRequest } from "./request";
import { FIGURE_WORK } from "./work";

export interface SeriesBlock extends BlockMaximum {
  /** 1987, "1987-Q4", "1987-10", "1987-W43", or the block's number from 1. */
  label: number | string;
  /** The date of the largest loss, as a serial. */
  date: number | undefined;
}

function blockFindings(blocks: SeriesBlock[], largest: number): Finding[] {
  const usual = selectInPlace(
    Float64Array.from(blocks, ({ observations }) => observations),
    blocks.length >> 1,
  );
  const short = blocks.filter(({ observations }) => observations < usual / 2);
  const messages = [
    blocks.every(({ loss }) => loss < largest) &&
      `The largest loss of all, ${amount(largest)}, is left out: it falls in a first or last block that is under half complete. Use shorter blocks to count it.`,
    short.length > 0 &&
      `Blocks with under half the usual ${grouped(usual)} values count as whole ones, and their maxima are too small: ${grouped(short.length)}, the first being ${short[0].label} with ${short[0].observations}. Fill the gaps, or use a count of values as the block.`,
  ];
  return findingsFrom({ blocks: messages });
}

export type BlocksRequest = LossRequest & { size: BlockSize };

/** The largest loss of each block of a series, oldest first. The findings add to those of the series. */
export function seriesBlocks(request: BlocksRequest): { blocks: SeriesBlock[]; findings: Finding[] } {
  const [losses, { dates }] = [lossesOf(request), request.series];
  const { keyOf, labelOf } = periodOf(request.size, losses.length, dates);
  const blocks = blockMaxima(losses, keyOf).map((block) =>
    Object.assign(block, { label: labelOf(block.key), date: dates?.[block.index] }),
  );
  return { blocks, findings: blockFindings(blocks, maximum(losses)) };
}

export interface MaximaRequest {
  maxima: Series;
  method?: GevMethod;
}

/** A return level of worst returns that kept their sign is a best day's, and has no status to say so. */
export function lossSizesOf(maxima: Series): Float64Array {
  const { values, name } = maxima;
  requireUnambiguous(
    maxima,
    "EVT.GEVFIT fits them as they are, and EVT.GEV.VAR and EVT.GEV.DIST take its parameters",
  );
  if (!areWorstReturns(values)) return values;
  throw new Refusal(
    `Nearly all the values of ${name} are negative, and maxima are loss sizes. If they are worst returns, change their sign.`,
  );
}

/** For a surface that reads any number of figures off one fit. */
export function gevModel({ maxima, method }: MaximaRequest): Gev {
  return fitGev(lossSizesOf(maxima), method);
}

export interface MaximaFit
  extends Gev, Record<"shapeError" | "scaleError" | "locationError", number | Refusal> {
  blocks: number;
  logLikelihood: number;
  findings: Finding[];
}

/** The GEV of some maxima, with its standard errors. */
export function maximaFit({ maxima, method = "mle" }: MaximaRequest): MaximaFit {
  const { values, findings } = maxima;
  const gev = fitGev(values, method);
  const errors = standardErrors(method, () => parameterErrors(gev, values));
  // The fields are named one by one, because spreading `gev` here takes as long as the fit.
  return {
    shape: gev.shape,
    scale: gev.scale,
    location: gev.location,
    blocks: values.length,
    logLikelihood: gevLogLikelihood(gev, values),
    shapeError: fieldOf(errors, "shape"),
    scaleError: fieldOf(errors, "scale"),
    locationError: fieldOf(errors, "location"),
    findings: gevFindings(gev, values, method).concat(findings, ambiguityFindings(maxima)),
  };
}
maximaFit.work = gevModel.work = ({ maxima }: MaximaRequest): number => FIGURE_WORK * maxima.values.length;

export interface MaximaIntervalsRequest extends LevelRequest {
  maxima: Series;
  figures: GevFigure[];
  interval: ParameterIntervalName;
}

/** An interval for each figure of the maximum-likelihood GEV. The findings add to those of the fit. */
export function maximaIntervals(
  request: MaximaIntervalsRequest,
  progress?: Progress,
): { intervals: Interval[]; findings: Finding[] } {
  const intervals = gevIntervals(lossSizesOf(request.maxima), request, progress);
  return { intervals, findings: resampleFindings(intervals, request.interval) };
}
maximaIntervals.work = ({ maxima, figures, interval, samples }: MaximaIntervalsRequest): number =>
  maximaFit.work({ maxima }) * (intervalKinds[interval].resamples ? samples : 10 * figures.length);

export const GEV_PARAMETERS: GevFigure[] = [{ name: "shape" }, { name: "scale" }, { name: "location" }];
