import { type Context, createContext, useContext } from "react";
import type { Runner } from "./jobs/runner";
import type { Insertion } from "./sheet/insertion";
import type { Workbook } from "./workbook";

export interface Host {
  workbook: Workbook;
  runner: Runner;
}

/** The threshold as plots and the slider move it. */
export interface ThresholdHandle {
  /** A loss size; NaN when the rule gives none. */
  value: number;
  /** The rising loss sizes that the slider and the arrow keys step through. */
  stops: number[];
  move(value: number): void;
}

export const HostContext = createContext<Host | null>(null);
export const ThresholdContext = createContext<ThresholdHandle | null>(null);
/** Asks the user where to put something, and puts it there. */
export const InsertContext = createContext<((insertion: Insertion) => void) | null>(null);

function useProvided<Value>(context: Context<Value | null>): Value {
  const value = useContext(context);
  if (value === null) throw new Error("A part of the pane was shown outside its frame.");
  return value;
}

export const useHost = (): Host => useProvided(HostContext);
export const useThreshold = (): ThresholdHandle => useProvided(ThresholdContext);
export const useInsert = (): ((insertion: Insertion) => void) => useProvided(InsertContext);
