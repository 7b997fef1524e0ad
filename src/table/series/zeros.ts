/** Zeros that data like these would give less often than this are not data. */
const IMPROBABLE = 0.001;

/**
 * The chance that a given place starts a run of so many zeros, as a Markov chain fitted to `values` has it. Half a
 * zero is added, so that a series without any does not rule them out.
 */
export function chanceOfZeros(values: Float64Array): (run: number) => number {
  let [zeros, pairs] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (values[i] !== 0) continue;
    zeros++;
    if (values[i - 1] === 0) pairs++;
  }
  const start = (zeros + 0.5) / (values.length + 1);
  return (run) => start * Math.max(start, (pairs + start) / (zeros + 1)) ** (run - 1);
}

/** Prices, claims and maxima that keep well above 0 do not reach it by chance. */
function keepsClearOfZero(values: Float64Array): boolean {
  const sum = values.reduce((total, value) => total + value, 0);
  return values.length >= 10 && sum > 0 && values.every((value) => 100 * value * values.length > sum);
}

/** How many zeros at each end are blank cells that Excel sent as 0, or stale prices: runs too long for the rest. */
export function padding(values: Float64Array): [leading: number, trailing: number] {
  let [start, end] = [0, values.length];
  while (start < end && values[start] === 0) start++;
  while (end > start && values[end - 1] === 0) end--;
  if (start === end || end - start === values.length) return [0, 0];
  const inside = values.subarray(start, end);
  const chanceOf = keepsClearOfZero(inside) ? () => 0 : chanceOfZeros(inside);
  const skipped = (run: number): number => (run > 0 && chanceOf(run) < IMPROBABLE ? run : 0);
  return [skipped(start), skipped(values.length - end)];
}
