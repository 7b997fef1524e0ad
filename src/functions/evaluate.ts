import { NoFigure, Refusal } from "../core/errors";
import type { Progress } from "../core/progress";
import { requireFeasible, withDeadline } from "../core/work";
import type { Grid, ResultCell } from "../table/cells/cell";
import { asRange, isOneBlank } from "../table/cells/range";
import { atOnce, scan, type Steps } from "../table/cells/slices";
import type { Declaration, Plan } from "./define";

export interface Call {
  args: Record<string, unknown>;
  work: number;
  isDivisible: boolean;
}

/** The work of preparing one cell of an argument, and of laying out a result for it. */
const CELL_WORK = 50;

const isSteps = (value: unknown): value is Steps<unknown> =>
  typeof (value as Steps<unknown>)?.next === "function";

/** Reads the arguments, and refuses a call that is past a limit before any work is done. */
export function* readCall(declaration: Declaration, given: unknown[]): Steps<Call> {
  const args: Call["args"] = {};
  let cells = 0;
  for (const [place, { name, optional, fallback, read }] of declaration.parameters.entries()) {
    const range = asRange(given[place] ?? null, name);
    const value = optional && isOneBlank(range) ? fallback : read(range);
    args[name] = isSteps(value) ? yield* value : value;
    cells += range.length * range[0].length;
  }
  const plan = declaration.plan(args);
  const work = CELL_WORK * cells + (plan.work?.() ?? 0);
  requireFeasible(work);
  return { args, work, isDivisible: plan.part !== undefined };
}

/** The plan to run, for arguments that have been read. */
export function planOf(declaration: Declaration, args: Call["args"]): Plan {
  const ready = { ...args };
  for (const { name, prepare } of declaration.parameters)
    if (prepare) ready[name] = prepare(args[name], args);
  return declaration.plan(ready);
}

/** Excel shows NaN and infinity as 0, so none may leave. When every cell fails for one reason, the call does. */
export function* showable(grid: Grid<ResultCell>): Steps<Grid<ResultCell>> {
  const width = grid[0]?.length;
  if (!width) throw new Error("the result is empty");
  let beyond: Refusal | undefined;
  let failsAlike = true;
  yield* scan(grid.length * width, (index) => {
    const [row, column] = [grid[Math.floor(index / width)], index % width];
    if (row.length !== width) throw new Error("the result is ragged");
    if (row[column] === undefined || row[column] === null) throw new Error("the result has a hole");
    // Turns -0 into 0.
    if (row[column] === 0) row[column] = 0;
    if (typeof row[column] === "number" && !Number.isFinite(row[column])) {
      row[column] = beyond ??= new NoFigure(
        "The result is beyond the numbers that Excel can hold. Check the arguments, and the data for stray values.",
      );
    }
    failsAlike &&= row[column] instanceof Refusal && row[column].message === (grid[0][0] as Refusal).message;
  });
  if (failsAlike) throw grid[0][0];
  return grid;
}

/** A whole call on this thread, from cells to cells. Throws a refusal when the call fails. */
export function evaluate(declaration: Declaration, given: unknown[], progress?: Progress): Grid<ResultCell> {
  const { args } = atOnce(readCall(declaration, given));
  return atOnce(showable(planOf(declaration, args).run(withDeadline(progress))));
}
