import { type Analysis, workOf } from "../../../analysis/work";
import { requireFeasible } from "../../../core/work";
import type { RunOptions, WorkerPool } from "../../../worker/pool";
import type { Jobs } from "../../../worker/serve";
import { sameContent } from "../../workbook/same-content";
import { paneAnalyses } from "./analyses";

const REMEMBERED = 24;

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
