import FFT from "fft.js";
import { brief, grouped, Refusal } from "../errors";

/** The distribution of one loss, which is never negative. */
export interface Severity {
  /** Infinite where there is none. */
  mean: number;
  /** The most that a loss can be. It may have an atom there. */
  limit: number;
  /** P(X > 0). */
  positive: number;
  /** The loss that is exceeded with probability `p`, which is under `positive`. */
  quantile(p: number): number;
  /** The mean of P(X > x) over each of `count` cells of width `step`, from 0. */
  cellSurvivals(step: number, count: number): Float64Array;
}

/** The sum of a Poisson number of losses. `mean` and `shortfall` are infinite where the severity's mean is. */
export interface CompoundRisk {
  mean: number;
  valueAtRisk: number;
  shortfall: number;
  /** The probability that each total is exceeded, up to a little past VaR. Empty where VaR is 0. */
  curve: { total: number; probability: number }[];
}

/** Past these two, rounding in the transform or the grid's coarseness could cost more than 0.1%. */
const SMALLEST_P = 1e-8;
const MOST_FREQUENCY = 1_000_000;

const [SEARCH_CELLS, FINAL_CELLS] = [2 ** 12, 2 ** 16];
/** VaR is placed this far along the grid. Further on, undoing the tilt magnifies rounding errors. */
const PLACE = 1 / 3;
/** What wraps round from beyond the grid is damped by e^−TILT (Grübel and Hermesmeier 1999). */
const TILT = 16;
/** The grid starts this many deviations under the mean, which leaves out at most e^−50 of the probability. */
const DEVIATIONS = 10;
const CURVE_POINTS = 200;

/** P(total > (start + i)·step) for each i. Below the start it is 1. */
interface TotalSurvivals {
  step: number;
  start: number;
  survivals: Float64Array;
}

/**
 * A cell that the total all but surely passes. A sum of losses capped at any size is no larger, and has a lower tail
 * within the normal bound exp(−t² / 2).
 */
function startOf(cells: Float64Array, frequency: number): number {
  let [mean, variance, start] = [0, 0, 0];
  for (let i = 0; i < cells.length; i++) {
    mean += frequency * cells[i];
    variance += frequency * (2 * i + 1) * cells[i];
    start = Math.max(start, mean - DEVIATIONS * Math.sqrt(variance));
  }
  return Math.floor(start);
}

/**
 * Each loss is shared between the two nearest points of the grid, so that its mean is kept, and capped at the grid's
 * width, which changes no probability on the grid. With C(z) the generating function of the cells' survivals, that of
 * total − start is G(z) = exp(frequency·(z − 1)·C(z)) / z^start, and that of its survivals is (G − 1) / (z − 1).
 * Working with survivals, and not with masses, keeps the digits of a small probability.
 */
function gridOf(severity: Severity, frequency: number, width: number, fft: FFT): TotalSurvivals {
  const { size } = fft;
  const { limit } = severity;
  // With the limit on a point of the grid, a total of so many full limits is exact.
  const halvings = Math.floor(Math.log2((limit * size) / width));
  const step = halvings >= 0 && halvings < 50 ? limit / 2 ** halvings : width / size;
  const cells = severity.cellSurvivals(step, size);
  const start = startOf(cells, frequency);
  const decay = TILT / size;
  for (let i = 0; i < size; i++) cells[i] *= Math.exp(-decay * i);
  const [spectrum, tilted] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  fft.realTransform(spectrum, cells);
  for (let k = 0; k <= size / 2; k++) {
    const angle = (-2 * Math.PI * k) / size;
    const [re, im] = complexExpm1(-decay, angle);
    const [cellsRe, cellsIm] = [frequency * spectrum[2 * k], frequency * spectrum[2 * k + 1]];
    const [totalRe, totalIm] = complexExpm1(
      re * cellsRe - im * cellsIm + start * decay,
      re * cellsIm + im * cellsRe - start * angle,
    );
    spectrum[2 * k] = (totalRe * re + totalIm * im) / (re * re + im * im);
    spectrum[2 * k + 1] = (totalIm * re - totalRe * im) / (re * re + im * im);
  }
  fft.completeSpectrum(spectrum);
  fft.inverseTransform(tilted, spectrum);
  for (let i = 0; i < size; i++) cells[i] = tilted[2 * i] * Math.exp(decay * i);
  return { step, start, survivals: cells };
}

/** e^(re + i·im) − 1, exact near 0. */
function complexExpm1(re: number, im: number): [number, number] {
  const [growth, sine, cosine] = [Math.expm1(re), Math.sin(im / 2), Math.cos(im / 2)];
  return [growth - 2 * sine * sine * (1 + growth), 2 * sine * cosine * (1 + growth)];
}

/** From `width` on, widens or narrows a grid until VaR, at `index`, lies near its place. */
function gridAround(
  severity: Severity,
  frequency: number,
  p: number,
  width: number,
  size: number,
): TotalSurvivals & { index: number; width: number } {
  const fft = new FFT(size);
  for (let round = 0; round < 40 && width > 0 && width < Infinity; round++) {
    const grid = gridOf(severity, frequency, width, fft);
    const index = grid.survivals.subarray(0, size / 2).findIndex((survival) => survival <= p);
    const needed = index < 0 ? 2 * size * grid.step : ((index + 1) * grid.step) / PLACE;
    if (index >= 0 && needed > 0.75 * width) return { ...grid, index, width: needed };
    width = needed;
  }
  throw new Refusal(
    "The year's total cannot be computed: the losses span too many orders of magnitude. Check for stray values, or give a limit.",
  );
}

function requireWithinReach(frequency: number, p: number): void {
  if (p < SMALLEST_P) {
    throw new Refusal(
      `p is ${brief(p)}, and a year's total is computed down to ${SMALLEST_P}. Give a larger p.`,
    );
  }
  if (frequency <= MOST_FREQUENCY) return;
  throw new Refusal(
    `That is ${brief(frequency)} losses a year, and the limit is ${grouped(MOST_FREQUENCY)}. Check that span is in years.`,
  );
}

/** The total of a Poisson number of losses, `frequency` on average, at tail probability `p`. */
export function compoundRisk(severity: Severity, frequency: number, p: number): CompoundRisk {
  requireWithinReach(frequency, p);
  const mean = frequency * severity.mean;
  if (-Math.expm1(-frequency * severity.positive) <= p) {
    return { mean, valueAtRisk: 0, shortfall: mean / p, curve: [] };
  }
  // A first guess: one loss as rare as p, and the mean of the rest.
  const largest = severity.quantile(p / frequency);
  const guess = largest * (1 + frequency * severity.cellSurvivals(largest, 1)[0]);
  const { width } = gridAround(severity, frequency, p, guess / PLACE, SEARCH_CELLS);
  const { step, start, survivals, index } = gridAround(severity, frequency, p, width, FINAL_CELLS);
  const valueAtRisk = (start + index) * step;
  // E[max(total − VaR, 0)] is the exact mean less E[min(total, VaR)], so nothing beyond the grid is left out.
  const capped = step * (start + survivals.subarray(0, index).reduce((sum, survival) => sum + survival, 0));
  const curve = Array.from({ length: CURVE_POINTS + 1 }, (_, point) => {
    const i = Math.round((1.5 * index * point) / CURVE_POINTS);
    return { total: (start + i) * step, probability: Math.min(1, survivals[i]) };
  });
  return {
    mean,
    valueAtRisk,
    shortfall: valueAtRisk + Math.max(0, mean - capped) / p,
    curve: curve.filter(({ probability }) => probability > p / 100),
  };
}
