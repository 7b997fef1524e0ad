import { OVERVIEW_DEFAULTS } from "../../../analysis/overview";
import { type ValuesOf, windowLength } from "../../../analysis/settings";
import { grouped, Refusal } from "../../../core/errors";
import { type MethodName, methods } from "../../../core/methods";
import { choicesOf, chosen, orAutomatic, typed } from "../../setup/fields";
import { modelFields } from "../../setup/settings";
import type { Setup } from "../../setup/setup";

export const fields = {
  /** Null leaves it to the kind of data. */
  method: orAutomatic(chosen("Method", choicesOf(methods))),
  /** Null leaves it to the length of the data. */
  window: orAutomatic(typed("Window", windowLength, 2)),
  /** The backtest has its own threshold, because the pane's was chosen with hindsight and for a longer sample. */
  threshold: modelFields.threshold,
};
export type BacktestOptions = ValuesOf<typeof fields>;

/** Loss sizes have no volatility to follow. */
export function methodOf({ hasNextPeriod }: Setup, { method }: BacktestOptions): MethodName {
  return method ?? (hasNextPeriod ? OVERVIEW_DEFAULTS.method : "mle");
}

/** The longest usual window that leaves a third of the data to forecast. */
export function automaticWindow({ losses }: Setup): number {
  return [1000, 500, 250].find((window) => 1.5 * window <= losses.length) ?? Math.ceil(losses.length / 2);
}

export function windowOf(setup: Setup, options: BacktestOptions): number {
  const { losses } = setup;
  const window = options.window ?? automaticWindow(setup);
  if (window > losses.length - 2) {
    throw new Refusal(
      `A window of ${grouped(window)} leaves too little of the ${grouped(losses.length)} observations to forecast. Choose a shorter one.`,
    );
  }
  return window;
}
