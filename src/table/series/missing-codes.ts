import { largestSorted } from "../../core/numerics/select";
import { maximum, mean } from "../../core/numerics/summaries";
import { extremesOf, type Series } from "./series";

/* Numbers that stand for "missing", such as −99.99 or 9999. A true value can have the same digits. */

const NINES = /^(?:9{2,}(?:\.9+)?|9\.99+|0\.9999+)$/;
/** The limits of whole numbers of 16 and 32 bits and of single precision, and the fill values of NetCDF files. */
const LIMITS = /^(?:3276[78]|65535|214748364[78]|4294967295|3\.402823e\+38|9\.96921e\+36|10{20})$/;
/** CRSP writes −66, −77 and −88 as well as −99. */
const OTHER_NEGATIVE_CODES = /^([678])\1+$/;

/** How many digits a value has if it is spelt like a code; otherwise 0. */
function codeDigits(value: number): number {
  // Most values are settled without the cost of writing them out: a code is whole, or close under a power of ten.
  const nearPower = Math.abs(value) / 10 ** Math.ceil(Math.log10(Math.abs(value)));
  if (!(value < -0.99 || value >= 99) || (nearPower < 0.98 && !Number.isInteger(value))) return 0;
  // A file may hold the code in single precision, as −99.989998.
  const code = [Math.abs(value), Number(Math.abs(value).toPrecision(7))]
    .map(String)
    .find((text) => NINES.test(text) || LIMITS.test(text) || (value < 0 && OTHER_NEGATIVE_CODES.test(text)));
  return code ? code.replace(/^0|\./g, "").length : 0;
}

/**
 * How many times the next largest size the largest must be, for the tail below to give such a gap once in 500 series.
 * In a Pareto tail the largest is G times the next with the chance G^(−1/shape). The shape is Hill's estimate from
 * `descending`, and at least a market's 1/3.
 */
export function improbableGap(descending: Float64Array): number {
  const shape = mean(descending.map((size) => Math.log(size / descending[descending.length - 1])));
  return 500 ** Math.max(1 / 3, shape || 0);
}

/** Hill's estimate takes this many of the largest sizes, or a tenth of them all if that is fewer. */
const HILL_COUNT = 50;
/** −9.99 is a common loss in percent and a daily limit. It is a code only this many times beyond the other values. */
const GAP_OF_SMALL_CODE = 50;
/** A negative code hardly comes by chance if its digits and its occurrences add up to 5, as with −99.99 once or −999 twice. */
const TELLING_DIGITS = 5;
/** These are multiples of the most extreme other value: just beyond it, and far beyond it. */
const [BEYOND, FAR_BEYOND] = [1.25, 3];

/** Judges a value that is spelt like a code and comes `count` times. `sizes` are the others on its side of 0. */
function verdictOn(
  code: number,
  count: number,
  sizes: Float64Array,
  total: number,
): "code" | "possible" | "data" {
  const gap = Math.abs(code) / maximum(sizes);
  if (code > -10 && code < -1) return gap > GAP_OF_SMALL_CODE ? "code" : "data";
  // Nothing else has the code's sign. That marks it among prices, but a gain of 99.99 can follow losses alone.
  if (sizes.length === 0 && (code > 0 || total <= 10)) return "data";
  // A single −77 could well be the one loss in P&L that mostly gains.
  if (sizes.length === 0) return code > -99 && count === 1 ? "possible" : "code";
  if (code < 0 && codeDigits(code) + count >= TELLING_DIGITS && gap > BEYOND) return "code";
  if (gap <= FAR_BEYOND) return "data";
  const largest = largestSorted(sizes, Math.min(HILL_COUNT, Math.ceil(sizes.length / 10)));
  return count > 1 || gap > improbableGap(largest) ? "code" : "possible";
}

/** The values that cannot be data, and those that may be either a code or data. Only the extremes can be codes. */
export function missingCodes(
  series: Series,
  { least, most } = extremesOf(series),
): Record<"code" | "possible", number[]> {
  const { values } = series;
  const found = { code: [] as number[], possible: [] as number[], data: [] as number[] };
  for (const extreme of [Math.min(least, 0), Math.max(most, 0)]) {
    const side = Math.sign(extreme);
    const candidates: number[] = [];
    let sizes: Float64Array | undefined;
    for (let edge = extreme; codeDigits(edge) > 0 && sizes?.length !== 0; edge = side * maximum(sizes)) {
      candidates.push(edge);
      sizes = values.map((value) => side * value).filter((size) => size > 0 && size < side * edge);
    }
    for (const code of candidates) {
      const count = values.filter((value) => value === code).length;
      found[verdictOn(code, count, sizes as Float64Array, values.length)].push(code);
    }
  }
  return { code: found.code, possible: found.possible };
}
