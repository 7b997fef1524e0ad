import { type Context, createContext, useContext } from "react";
import type { FormulaDraft } from "../../report/cards/formulas/formula-draft";
import type { Workbook } from "../workbook/workbook";
import type { Runner } from "./jobs/runner";

export interface Host {
  workbook: Workbook;
  runner: Runner;
}

/** One way in which a card can go into the workbook. */
export interface Offer {
  cardTitle: string;
  /** Its text in the Insert menu. */
  text: string;
  fill(draft: FormulaDraft): void | Promise<void>;
  /** Where it holds formulas: the columns that the largest reads, and the same figures as values. */
  live?: { columns: number; asValues?: Offer };
}

/** Asks the user where to put what is offered, and puts it there. */
export type Insert = (offer: Offer) => void;

export const HostContext = createContext<Host | null>(null);
export const InsertContext = createContext<Insert | null>(null);

function useProvided<Value>(context: Context<Value | null>): Value {
  const value = useContext(context);
  if (value === null) throw new Error("A part of the pane was shown outside its providers.");
  return value;
}

export const useHost = (): Host => useProvided(HostContext);
export const useInsert = (): Insert => useProvided(InsertContext);
