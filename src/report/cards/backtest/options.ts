import { automaticWindow, type RecordsRequest } from "../../../analysis/backtest";
import { forecastsFor } from "../../../analysis/given-forecasts";
import { type ValuesOf, windowLength } from "../../../analysis/settings";
import { filterChoices } from "../../../core/conditional/methods";
import { grouped, orThrow, Refusal } from "../../../core/errors";
import { type Finding, findingsFrom } from "../../../core/findings";
import { type MethodName, methodName, methods, partsOf } from "../../../core/methods";
import { tailMethods } from "../../../core/tail-methods";
import { anyLike, choicesOf, chosen, type Control, orAutomatic, typed } from "../../setup/fields";
import { modelFields } from "../../setup/settings";
import { nextMethod, type Setup } from "../../setup/setup";
import { type NamedColumn, namedColumns } from "../../setup/weights";
import { seriesColumns } from "../formulas/references";
import { riskName } from "../layers";

export const fields = {
  /** Null leaves it to the settings that all views share. */
  method: orAutomatic(chosen("Method", choicesOf(methods))),
  /** Null leaves it to the length of the data. */
  window: orAutomatic(typed("Window", windowLength, 2)),
  /** The backtest has its own threshold, because the pane's was chosen with hindsight and for a longer sample. */
  threshold: modelFields.threshold,
  /** The names of the columns that hold the user's own forecasts, or "" for none. */
  ownValueAtRisk: { ...anyLike(""), label: "Your VaR" },
  ownShortfall: { ...anyLike(""), label: "Your ES" },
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
      isHidden: !setup.hasNextPeriod && !filter,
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

/** The window of the verdict's backtest, which is this view's default. */
export function verdictWindow({ losses }: Setup): number {
  return automaticWindow(losses.length);
}

export function windowOf(setup: Setup, options: BacktestOptions): number {
  const { losses } = setup;
  const window = options.window ?? verdictWindow(setup);
  if (window > losses.length - 2) {
    throw new Refusal(
      `A window of ${grouped(window)} leaves too little of the ${grouped(losses.length)} observations to forecast. Choose a shorter one.`,
    );
  }
  return window;
}

/** What labels and what messages call the user's own forecasts. */
export const OWN_NAME = "Your VaR";
export const OWN_MODEL = "your model";

/** The columns that could hold the user's own forecasts: those that the series is not made of. */
function spareColumns(setup: Setup): NamedColumn[] {
  const used = seriesColumns(setup).map(({ index }) => index);
  return namedColumns(setup).filter(({ column }) => !used.includes(column.index));
}

/** The columns of the user's own VaR and ES. An ES counts only beside a VaR. */
export function ownColumns(setup: Setup, options: BacktestOptions): NamedColumn[] {
  const spare = spareColumns(setup);
  const [valueAtRisk, shortfall] = [options.ownValueAtRisk, options.ownShortfall].map((wanted) =>
    spare.filter(({ name }) => name === wanted),
  );
  return valueAtRisk.length > 0 ? [...valueAtRisk, ...shortfall] : [];
}

/** A VaR at 99% passes any test at 97.5%, so a heading that names another level must not go unnoticed. */
function levelFindings(heading: string, p: number): Finding[] {
  const level = Number(/(?:^|[^\d.,])(9\d(?:[.,]\d+)?)(?!\d)/.exec(heading)?.[1].replace(",", "."));
  return findingsFrom({
    backtest:
      Math.abs(level - 100 * (1 - p)) > 1e-6 &&
      `The heading "${heading}" says ${level}%, but the column is tested as ${riskName("VaR", p)}. Set the tail probability to match it.`,
  });
}

/** The user's own forecasts for each loss, if any were chosen. Each is for the loss in its own row. */
export function ownForecasts(setup: Setup, options: BacktestOptions): RecordsRequest["own"] {
  const columns = ownColumns(setup, options);
  const [valueAtRisk, shortfall] = columns.map(({ column, name }) =>
    forecastsFor(setup.series, orThrow(column.series).byRow, name),
  );
  return (
    valueAtRisk && {
      name: OWN_MODEL,
      valueAtRisk,
      shortfall,
      findings: levelFindings(columns[0].name, setup.p),
    }
  );
}

export function ownControls(setup: Setup, options: BacktestOptions): Control<BacktestOptions>[] {
  const spare = spareColumns(setup);
  const choices = [["", "None"], ...spare.map(({ name }) => [name, name])] as [string, string][];
  const [valueAtRisk = "", shortfall = ""] = ownColumns(setup, options).map(({ name }) => name);
  return [
    { name: "ownValueAtRisk", choices, value: valueAtRisk, isHidden: spare.length === 0 },
    { name: "ownShortfall", choices, value: shortfall, isHidden: spare.length < 2 || valueAtRisk === "" },
  ];
}
