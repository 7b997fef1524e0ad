import { createContext } from "react";
import { thresholdRule } from "../../../analysis/settings";
import { readFields, type Stored } from "../../../report/setup/fields";
import { modelFields } from "../../../report/setup/settings";
import { type NamedWeight, weightsField } from "../../../report/setup/weights";
import { type Settings, viewOptionsIn } from "./format";
import type { SettingsStore } from "./use-settings";

/** The saved weights, and the changes to what the user holds. */
export interface HoldingsStore {
  weights: NamedWeight[];
  /** Saves the weights, and makes their portfolio the series of every view. */
  weigh(weights: NamedWeight[]): void;
  /** Null is no position. */
  size(position: number | null): void;
}

export function weightsIn(stored: Stored): NamedWeight[] {
  return readFields({ weights: weightsField }, viewOptionsIn(stored, "portfolio")).weights;
}

export function holdingsStore({ stored, change, changeView }: SettingsStore): HoldingsStore {
  // A threshold that is a loss size is in the unit of the old holdings. A rule such as "q95" suits any.
  const isLevel = thresholdRule(readFields(modelFields, stored).threshold, "").kind === "level";
  const threshold: Partial<Settings> = isLevel ? { threshold: "auto" } : {};
  return {
    weights: weightsIn(stored),
    weigh(weights) {
      changeView("portfolio", { weights });
      change({ ...threshold, isPortfolio: true });
    },
    size: (position) => change({ ...threshold, position }),
  };
}

export const HoldingsContext = createContext<HoldingsStore>({ weights: [], weigh() {}, size() {} });
