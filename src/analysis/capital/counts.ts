import { chiSquareSurvival } from "../../core/distributions/chi-square";
import { studentSurvival } from "../../core/distributions/student";
import { brief, counted, grouped, Refusal } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import { dot, maximum, mean, minimum, standardDeviation } from "../../core/numerics/summaries";
import { areYears } from "../../table/series/dates";
import type { Series } from "../../table/series/series";
import { type CellReader, numberWhere } from "../settings";
import type { Coverage } from "./calendar";
import { calendarYears } from "./calendar-years";

/* How the number of losses varies from year to year. */

/** The variance of the yearly number of losses over its mean, or the word that takes it from the dates. */
export type Dispersion = number | "observed";

const MOST_DISPERSION = 1_000_000;
const givenDispersion = numberWhere(
  `a number from 1, which is Poisson, to ${grouped(MOST_DISPERSION)}, or "observed"`,
  (ratio) => ratio >= 1 && ratio <= MOST_DISPERSION,
);

export const countDispersion: CellReader<Dispersion> = (cell, name) =>
  String(cell).trim().toLowerCase() === "observed" ? "observed" : givenDispersion(cell, name);

interface YearlyCounts {
  years: Float64Array;
  counts: Float64Array;
}

/** The number of losses in each calendar year that the records cover in full. */
function yearlyCounts(dates: Float64Array, coverage: Coverage): YearlyCounts {
  const whole = calendarYears(dates, coverage).filter(({ isWhole }) => isWhole);
  return {
    years: Float64Array.from(whole, ({ year }) => year),
    counts: Float64Array.from(whole, ({ start, end }) => end - start),
  };
}

const dispersionOf = (counts: Float64Array): number => standardDeviation(counts) ** 2 / mean(counts);
const rounded = (ratio: number): string =>
  ratio < 10 ? String(Number(ratio.toPrecision(2))) : grouped(Math.round(ratio));

/** The dispersion "observed" needs this many whole years. */
const FEWEST_YEARS = 3;
/** From fewer whole years than this, the observed dispersion has a warning. */
const FEW_YEARS = 6;
/** The counts are tested from this many whole years on. */
const FEWEST_TESTED_YEARS = 4;
/** Counts that are as the model says fail the test of dispersion once in 100, and that of a trend as often in each direction. */
const TEST_LEVEL = 0.01;
/** A variance under this multiple of the model's changes a year's total little. */
const LEAST_EXCESS = 1.5;
/** So does a trend whose last year differs from the mean by less than this factor. */
const LEAST_TREND = 1.25;

/** Fisher's test of dispersion: the variance of the counts, over the model's, is about chi-square over its degrees. */
function dispersionMessage(counts: Float64Array, assumed: number): string | undefined {
  const [observed, degrees] = [dispersionOf(counts), counts.length - 1];
  const excess = observed / assumed;
  if (!(excess > LEAST_EXCESS) || chiSquareSurvival(degrees * excess, degrees) > TEST_LEVEL) return undefined;
  const fault = assumed === 1 ? "are not Poisson" : `vary more than a dispersion of ${brief(assumed)} allows`;
  return `The yearly counts of losses, from ${grouped(minimum(counts))} to ${grouped(maximum(counts))}, ${fault}: their variance is ${rounded(observed)} times their mean. So the year's VaR and ES may be too low. Set the dispersion to "observed" to allow for this.`;
}

/** Student's test that the least-squares line through the counts has a slope. No dispersion makes up for a trend. */
function trendMessage({ years, counts }: YearlyCounts): string | undefined {
  const [centre, usual, degrees] = [mean(years), mean(counts), counts.length - 2];
  const times = years.map((year) => year - centre);
  const slope = dot(times, counts) / dot(times, times);
  const latest = usual + slope * times[times.length - 1];
  if (!(latest > LEAST_TREND * usual || latest < usual / LEAST_TREND)) return undefined;
  const residuals = counts.map((count, i) => count - usual - slope * times[i]);
  const error = Math.sqrt(dot(residuals, residuals) / degrees / dot(times, times));
  if (studentSurvival(Math.abs(slope) / error, degrees) > TEST_LEVEL) return undefined;
  return `The yearly counts of losses are ${slope > 0 ? "rising" : "falling"}: their trend has reached ${rounded(Math.max(0, latest))} a year, and the figures use their mean, ${rounded(usual)}. So the figures are too ${slope > 0 ? "low" : "high"} for the next year. Use only the recent years.`;
}

/** Dates that are only years cannot show that the first or the last is partial, but a count under half of every other can. */
function partialYearMessage({ years, counts }: YearlyCounts): string | undefined {
  const end = [counts.length - 1, 0].find((place) => {
    const others = counts.filter((_, i) => i !== place);
    return counts[place] < Math.min(minimum(others) / 2, mean(others) - 4 * Math.sqrt(mean(others)));
  });
  if (end === undefined) return undefined;
  return `The year ${years[end]} has only ${counted(counts[end], "loss", "losses")}, and counts as a whole year. If its records are partial, leave its losses out.`;
}

/** A dispersion over this, and over twice the losses a year, is more likely an amount of money in the wrong place. */
const LARGE_DISPERSION = 10;

function slipMessage(dispersion: number, frequency: number): string | false {
  return (
    dispersion > Math.max(LARGE_DISPERSION, 2 * frequency) &&
    `A dispersion of ${rounded(dispersion)}, with ${rounded(frequency)} losses a year, puts nearly all the losses in a few rare years. Check that it is not a yearly retention or limit: those come after it.`
  );
}

function requireWholeYears(record: YearlyCounts | undefined): Float64Array {
  if (!record) {
    throw new Refusal(
      'The dispersion "observed" needs the date of each loss. Give those dates as the span, or give the dispersion as a number.',
    );
  }
  if (record.counts.length >= FEWEST_YEARS && mean(record.counts) > 0) return record.counts;
  const found =
    record.counts.length >= FEWEST_YEARS
      ? "those that the dates cover have no loss"
      : `the dates cover ${counted(record.counts.length, "whole year")}`;
  throw new Refusal(
    `The dispersion "observed" needs ${FEWEST_YEARS} whole calendar years, and ${found}. Give a longer record, or give the dispersion as a number.`,
  );
}

function observedMessage(counts: Float64Array): string | false {
  const observed = dispersionOf(counts);
  if (observed < 0.99)
    return `The variance of the yearly counts of losses is only ${rounded(observed)} times their mean. The dispersion cannot be under 1, so 1 was used.`;
  return (
    counts.length < FEW_YEARS &&
    `The observed dispersion, ${rounded(observed)}, rests on only ${counts.length} whole years, so it is very uncertain. Try a larger one too.`
  );
}

/** A long stretch without a loss may come from a stray date, and has a finding of its own. */
function isTestable({ counts }: YearlyCounts, { emptyStretch }: Coverage): boolean {
  return counts.length >= FEWEST_TESTED_YEARS && !emptyStretch;
}

/** What the yearly counts say against taking an average year of the record for the next year. */
export function averageYearFindings({ dates }: Series, coverage: Coverage): Finding[] {
  if (!dates) return [];
  const record = yearlyCounts(dates, coverage);
  return findingsFrom({
    counts: [
      areYears(dates) && partialYearMessage(record),
      isTestable(record, coverage) && trendMessage(record),
    ],
  });
}

/** The dispersion to use, and what the yearly counts say against it. */
export function yearlyDispersion(
  given: Dispersion,
  { dates, values }: Series,
  coverage: Coverage,
): { dispersion: number; findings: Finding[] } {
  const record = dates && yearlyCounts(dates, coverage);
  const observed = given === "observed" ? requireWholeYears(record) : undefined;
  const dispersion = observed ? Math.max(1, dispersionOf(observed)) : (given as number);
  const isTested = record && isTestable(record, coverage);
  const messages = [
    observed ? observedMessage(observed) : slipMessage(dispersion, values.length / coverage.years),
    record && areYears(dates) && partialYearMessage(record),
    isTested && dispersionMessage(record.counts, dispersion),
    isTested && trendMessage(record),
  ];
  return { dispersion, findings: findingsFrom({ counts: messages.filter(Boolean).join(" ") }) };
}
