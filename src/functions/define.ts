import { type Analysis, workOf } from "../analysis/work";
import type { Progress } from "../core/progress";
import type { Share } from "../core/work";
import type { Grid, ResultCell } from "../table/cells/cell";
import type { Steps } from "../table/cells/slices";

export interface Parameter<Name extends string = string, Value = unknown> {
  name: Name;
  description: string;
  optional: boolean;
  /** Whether Excel passes a whole range, rather than one value. */
  range: boolean;
  /** An option's values, each with its description: Excel offers them as the user types. */
  choices?: Record<string, string>;
  /** The value of an optional argument that is omitted, or is one blank cell. */
  fallback?: Value;
  /** From what Excel sent to plain data that can go to a worker. A range is read in steps, so that the page gets turns. */
  read(given: unknown): Value | Steps<Value>;
  /** Prepares data by the other arguments, such as `dates` and `tail`. It runs where the call is computed. */
  prepare?(value: Value, args: Record<string, unknown>): Value;
}

export type Arguments<Parameters extends readonly Parameter[]> = {
  [Each in Parameters[number] as Each["name"]]: Each extends Parameter<string, infer Value> ? Value : never;
};

export interface Plan {
  /** As core/work.ts counts it, beyond that of the cells read. A long call goes to a worker, where it can be cancelled. */
  work?(): number;
  /** Throws a refusal to fail the call, or puts one in a cell to fail that cell. */
  run(progress: Progress, parts?: unknown[]): Grid<ResultCell>;
  /** As an analysis has it: with this, a long call is divided among the workers. */
  part?(share: Share, progress: Progress): unknown;
}

/** The plan to run one analysis, and lay out its result. */
export function ask<Request, Result>(
  analysis: Analysis<Request, Result>,
  request: NoInfer<Request>,
  layOut: (result: Result) => Grid<ResultCell>,
): Plan {
  return {
    work: () => workOf(analysis, request),
    run: (progress, parts) => layOut(analysis(request, progress, parts as never)),
    part: analysis.part?.bind(analysis, request),
  };
}

/** All there is to a worksheet function. Excel's metadata and the reference page are made from it. */
export interface Declaration<Parameters extends readonly Parameter[] = readonly Parameter[]> {
  /** As typed after "EVT.". */
  name: string;
  /** What a saved workbook stores. It never changes. */
  id: string;
  /** One sentence, for Excel's tooltip. */
  description: string;
  /** The result's layout and conventions, for the reference. */
  returns: string;
  /** A whole formula. */
  example: string;
  parameters: Parameters;
  /** What a call comes to. It refuses a call that is past a limit, and leaves all long work to the plan.
   * The data are prepared only when the plan is to be run. */
  plan(args: Arguments<Parameters>): Plan;
}

/** The functions of one section of the reference. */
export interface Family {
  title: string;
  functions: Declaration[];
}

export function defineFunction<const Parameters extends readonly Parameter[]>(
  declaration: Omit<Declaration<Parameters>, "id"> & { id?: string },
): Declaration {
  return { ...declaration, id: declaration.id ?? declaration.name } as Declaration;
}
