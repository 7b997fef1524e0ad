import { brief } from "./errors";

/*
 * How messages quote an amount in the data's unit, such as a loss or a threshold. A formula quotes 0.0367. The pane
 * shows that figure as 3.67%, so it runs each analysis with a format of its own. An analysis never waits, so no other
 * work can see the format while it is in force.
 */

export type AmountFormat = (value: number) => string;

let format: AmountFormat = brief;

/** An amount in the data's unit, as a message quotes it. Counts, shapes and probabilities are not amounts. */
export function amount(value: number): string {
  return format(value);
}

/** Runs `compute`, whose messages then quote amounts in the given format. */
export function withAmountFormat<Result>(given: AmountFormat, compute: () => Result): Result {
  const outer = format;
  format = given;
  try {
    return compute();
  } finally {
    format = outer;
  }
}
