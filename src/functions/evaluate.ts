import { NoFigure, Refusal } from "../core/errors";
import { requireFeasible } from "../core/work";
import type { Grid, ResultCell } from "../table/cells/cell";
import { asRange, isOneBlank } from "../table/cells/range";
import { scan, type Steps } from "../table/cells/slices";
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
  for (let place = 0; place < declaration.parameters.length; place++) {
    const { name, optional, fallback, read } = declaration.parameters[place];
    if (optional && (given[place] ?? null) === null) {
      args[name] = fallback;
      continue;
    }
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

const BEYOND = new NoFigure(
  "The result is beyond the numbers that Excel can hold. Check the arguments, and the data for stray values.",
);

/**
 * Makes a result fit to show, in place, with `errorOf` each refusal. Excel shows NaN and infinity as 0, so none may
 * leave. When every cell fails for one reason, the call does.
 */
export function* showable<Shown>(
  grid: Grid<ResultCell>,
  errorOf: (refusal: Refusal) => Shown,
): Steps<Grid<ResultCell | Shown>> {
  const width = grid[0]?.length;
  if (!width) throw new Error("the result is empty");
  let common: Refusal | false | undefined;
  yield* scan(grid.length * width, (index) => {
    const row: (ResultCell | Shown)[] = grid[Math.floor(index / width)];
    const given = row[index % width];
    if (row.length !== width || given === undefined || given === null)
      throw new Error("the result has a hole");
    const cell = typeof given === "number" && !Number.isFinite(given) ? BEYOND : given;
    common =
      cell instanceof Refusal &&
      (common === undefined ? cell : common && common.message === cell.message && common);
    // The comparison with 0 turns −0 into 0.
    row[index % width] = cell instanceof Refusal ? errorOf(cell) : cell === 0 ? 0 : cell;
  });
  if (common) throw common;
  return grid;
}
