import { automaticWindow } from "../../../analysis/backtest";
import { type ValuesOf, windowLength } from "../../../analysis/settings";
import { filterChoices } from "../../../core/conditional/methods";
import { grouped, Refusal } from "../../../core/errors";
import { type MethodName, methodName, methods, partsOf } from "../../../core/methods";
import { tailMethods } from "../../../core/tail-methods";
import { choicesOf, chosen, type Control, orAutomatic, typed } from "../../setup/fields";
import { modelFields } from "../../setup/settings";
import { nextMethod, type Setup } from "../../setup/setup";

export const fields = {
  /** Null leaves it to the settings that all views share. */
  method: orAutomatic(chosen("Method", choicesOf(methods))),
  /** Null leaves it to the length of the data. */
  window: orAutomatic(typed("Window", windowLength, 2)),
  /** The backtest has its own threshold, because the pane's was chosen with hindsight and for a longer sample. */
  threshold: modelFields.threshold,
};
export type BacktestOptions = ValuesOf<typeof fields>;

/** Loss sizes have no volatility to follow. */
export function methodOf(setup: Setup, { method }: BacktestOptions): MethodName {
  return method ? methodName(partsOf(method)) : setup.hasNextPeriod ? nextMethod(setup) : setup.tailModel;
}

/** The one saved method as two choices. Each choice stands for the method that it makes with the other. */
export function methodControls(setup: Setup, options: BacktestOptions): Control<BacktestOptions>[] {
  const value = methodOf(setup, options);
  const { filter, tail } = partsOf(value);
  const filters = [[undefined, "None"] as const, ...choicesOf(filterChoices)];
  return [
    {
      name: "method",
      label: "Filter to test",
      value,
      choices: filters.map(([filter, title]) => [methodName({ filter, tail }), title]),
    },
    {
      name: "method",
      label: "Tail to test",
      value,
      choices: choicesOf(tailMethods).map(([tail, title]) => [methodName({ filter, tail }), title]),
    },
  ];
}

export function windowOf(setup: Setup, options: BacktestOptions): number {
  const { losses } = setup;
  const window = options.window ?? automaticWindow(losses.length);
  if (window > losses.length - 2) {
    throw new Refusal(
      `A window of ${grouped(window)} leaves too little of the ${grouped(losses.length)} observations to forecast. Choose a shorter one.`,
    );
  }
  return window;
}
