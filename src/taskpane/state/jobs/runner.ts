import { createCustomEqual } from "fast-equals";
import { type Analysis, workOf } from "../../../analysis/work";
import { requireFeasible } from "../../../core/work";
import type { RunOptions, WorkerPool } from "../../../worker/pool";
import type { Jobs } from "../../../worker/serve";
import { paneAnalyses } from "./analyses";

const REMEMBERED = 24;

/** Compares plain data by content. A long array is nearly always the very same one, which ends the comparison. */
export const sameContent = createCustomEqual({
  // Two refusals with the same message are the same, wherever they were thrown.
  createCustomConfig: () => ({
    areErrorsEqual: (first: Error, second: Error) => first.message === second.message,
  }),
});

/** Runs analyses in workers, and remembers the latest results, so that returning to a view computes nothing. */
export class Runner {
  private finished: { analysis: unknown; request: unknown; result: unknown }[] = [];

  constructor(private readonly pool: Pick<WorkerPool<Jobs>, "run">) {}

  recall<Request, Result>(
    analysis: Analysis<Request, Result>,
    request: Request,
  ): { result: Result } | undefined {
    const known = this.finished.find(
      (past) => past.analysis === analysis && sameContent(past.request, request),
    );
    return known as { result: Result } | undefined;
  }

  async run<Request, Result>(
    analysis: Analysis<Request, Result>,
    request: Request,
    options: RunOptions,
  ): Promise<Result> {
    const known = this.recall(analysis, request);
    if (known) return known.result;
    const work = workOf(analysis, request);
    if (work === 0) return analysis(request);
    requireFeasible(work);
    const place = String(paneAnalyses.indexOf(analysis));
    const result = (await this.pool.run(place, request as never, {
      ...options,
      divisibleWork: analysis.part ? work : 0,
    })) as Result;
    this.finished = [{ analysis, request, result }, ...this.finished.slice(0, REMEMBERED - 1)];
    return result;
  }

  /** Lets go of results, and of the series that they were computed from. */
  forget(): void {
    this.finished = [];
  }
}
