import { type DependencyList, useEffect, useMemo, useRef, useState } from "react";
import { type Analysis, workOf } from "../../../analysis/work";
import { attempt, Overdue, Refusal } from "../../../core/errors";
import { requireFeasible, withDeadline, WORK_PER_SECOND } from "../../../core/work";
import { explain } from "../../workbook/failures";
import type { Effort } from "../../workbook/insertion";
import { sameContent } from "../../workbook/same-content";
import { useHost } from "../context";
import type { Runner } from "./runner";

/* A job is work that can take long, fail or be cancelled: a run of an analysis, or a step in the workbook. */

/** By default, this much work may run while the page renders. It is a few milliseconds, as several jobs may run. */
const MOST_WORK_AT_ONCE = WORK_PER_SECOND / 200;
/** One that proves longer than its count said is started again in a worker. */
const MOST_MILLISECONDS_AT_ONCE = 50;
/** A longer job waits to be asked for. */
const MOST_SECONDS_UNASKED = 10;
/** Milliseconds. A job can be stopped only by ending its worker, so none starts until a dragged control has rested. */
const REST = 120;
/** A view's first request comes from no drag, so it waits only for the view to be painted. */
const FIRST_REST = 20;

export type JobState<Result> =
  | { status: "ready"; result: Result }
  | { status: "working"; progress?: number }
  | { status: "unasked"; seconds: number }
  | { status: "cancelled" }
  | { status: "failed"; error: unknown; message: string; canRetry: boolean };

export type RunningJob<Result> = JobState<Result> & { result?: Result; start(): void; cancel(): void };

/** The same object for as long as its content stays the same. */
export function useStable<Value>(value: Value): Value {
  const held = useRef(value);
  if (!sameContent(held.current, value)) held.current = value;
  return held.current;
}

function failed(error: unknown, canRetry: boolean): JobState<never> {
  return { status: "failed", error, message: explain(error), canRetry };
}

interface WorkOptions<Result> {
  /** The state in which the job starts, if that is not always "working". */
  begin?(): JobState<Result>;
  canRetry?(error: unknown): boolean;
}

/** The state of `work`. A change of `inputs` stops the old work, drops its result and starts anew. */
export function useWork<Result>(
  work: (effort: Effort) => Promise<Result>,
  inputs: DependencyList,
  { begin = () => ({ status: "working" }), canRetry = () => true }: WorkOptions<Result> = {},
): RunningJob<Result> {
  const first = useMemo(begin, inputs);
  const [news, setNews] = useState<{ after: JobState<Result>; state: JobState<Result> }>();
  const state = news?.after === first ? news.state : first;
  const tell = (next: JobState<Result>): void => setNews({ after: first, state: next });

  const isWorking = state.status === "working";
  useEffect(() => {
    if (!isWorking) return undefined;
    const controller = new AbortController();
    const report = (next: JobState<Result>): void => {
      if (!controller.signal.aborted) tell(next);
      // Progress travels apart from the result, and may arrive after it.
      if (next.status !== "working") controller.abort();
    };
    work({
      signal: controller.signal,
      onProgress: (progress) => report({ status: "working", progress }),
    }).then(
      (result) => report({ status: "ready", result }),
      (error: unknown) => report(failed(error, canRetry(error))),
    );
    return () => controller.abort();
  }, [first, isWorking]);

  return { ...state, start: () => tell({ status: "working" }), cancel: () => tell({ status: "cancelled" }) };
}

function firstState<Request, Result>(
  runner: Runner,
  analysis: Analysis<Request, Result>,
  request: Request | Refusal,
  mostWorkAtOnce: number,
): JobState<Result> {
  try {
    if (request instanceof Refusal) throw request;
    const known = runner.recall(analysis, request);
    if (known) return { status: "ready", result: known.result };
    const work = workOf(analysis, request);
    requireFeasible(work);
    const deadline = withDeadline(undefined, MOST_MILLISECONDS_AT_ONCE);
    if (work <= mostWorkAtOnce)
      return { status: "ready", result: runner.runHere(analysis, request, deadline) };
    // Workers share a job that has parts, and any machine has two cores.
    const seconds = work / WORK_PER_SECOND / (analysis.part ? 2 : 1);
    return seconds > MOST_SECONDS_UNASKED ? { status: "unasked", seconds } : { status: "working" };
  } catch (error) {
    return error instanceof Overdue ? { status: "working" } : failed(error, false);
  }
}

/** The job of an analysis on the request that `ask` makes or refuses. A short one runs while the page renders. */
export function useJob<Request, Result>(
  analysis: Analysis<Request, Result>,
  ask: () => Request,
  mostWorkAtOnce = MOST_WORK_AT_ONCE,
): RunningJob<Result> {
  const { runner } = useHost();
  const request = useStable(attempt(ask));
  const firstRequest = useRef(request).current;
  const run = async (effort: Effort): Promise<Result> => {
    await new Promise((resume) => setTimeout(resume, request === firstRequest ? FIRST_REST : REST));
    effort.signal.throwIfAborted();
    return runner.run(analysis, request as Request, effort);
  };
  return useWork(run, [runner, analysis, request], {
    begin: () => firstState(runner, analysis, request, mostWorkAtOnce),
    // The same request would be refused again, so only a fault or a failed worker is worth a retry.
    canRetry: (error) => !(error instanceof Refusal) || /worker/.test(error.message),
  });
}

/** `value`, or while it is being renewed the one from before. That one is not given if it was about another `subject`. */
export function useHeld<Value>(value: Value, isRenewing: boolean, subject?: unknown): Value | undefined {
  const held = useRef<{ value?: Value; subject?: unknown }>({});
  if (!isRenewing) held.current = { value, subject };
  return held.current.subject === subject ? held.current.value : undefined;
}
