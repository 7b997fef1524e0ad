import type { ICustomFunctionsMetadata, IFunction } from "custom-functions-metadata";
import { loadScript } from "../taskpane/workbook/excel/load-script";

/** Plays the part of `CustomFunctions.Error`. */
export class CellError {
  constructor(
    readonly code: string,
    readonly message?: string,
  ) {}
}

export type ResultCell = number | string | boolean | CellError;

export interface HostedFunction extends IFunction {
  /** Takes every declared argument and then the invocation, as Excel passes them. Rejects with a `CellError`. */
  run(...args: unknown[]): Promise<ResultCell[][]>;
}

/** Loads the built functions.js and functions.json, giving them the one global that they need of Excel. */
export async function loadFunctions(): Promise<HostedFunction[]> {
  const associated: Record<string, HostedFunction["run"]> = {};
  Object.assign(window, {
    CustomFunctions: {
      associate: (id: string, run: HostedFunction["run"]) => (associated[id] = run),
      Error: CellError,
      ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
    },
  });
  const [response] = await Promise.all([fetch("functions.json"), loadScript("functions.js")]);
  const { functions } = (await response.json()) as ICustomFunctionsMetadata;
  return functions.map((declared) => ({ ...declared, run: associated[declared.id] }));
}
