import { type Context, createContext, useContext } from "react";
import type { Setup } from "../../report/setup/setup";
import type { Insertion } from "../workbook/insertion";
import type { Workbook } from "../workbook/workbook";
import type { Runner } from "./jobs/runner";

export interface Host {
  workbook: Workbook;
  runner: Runner;
}

export interface OfferedInsertion extends Insertion {
  /** Where it holds formulas: the cells that the largest reads, and the same figures as values. */
  live?: { cells: number; asValues?: Insertion };
}

/** Asks the user where to put something made from the present setup, and puts it there. */
export type Insert = (insertion: (setup: Setup) => OfferedInsertion) => void;

export const HostContext = createContext<Host | null>(null);
export const InsertContext = createContext<Insert | null>(null);

function useProvided<Value>(context: Context<Value | null>): Value {
  const value = useContext(context);
  if (value === null) throw new Error("A part of the pane was shown outside its providers.");
  return value;
}

export const useHost = (): Host => useProvided(HostContext);
export const useInsert = (): Insert => useProvided(InsertContext);
