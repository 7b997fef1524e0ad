import { useEffect, useMemo, useRef, useState } from "react";
import { type Analysis, workOf } from "../../../analysis/work";
import { attempt, Overdue, Refusal } from "../../../core/errors";
import { requireFeasible, withDeadline, WORK_PER_SECOND } from "../../../core/work";
import { explain } from "../../workbook/failures";
import { useHost } from "../context";
import { type Runner, sameContent } from "./runner";

/* A job is one run of an analysis, on one request. */

/** Up to this much work runs while the page renders. Several jobs may, so each is kept to a few milliseconds. */
const MOST_WORK_AT_ONCE = WORK_PER_SECOND / 200;
/** One that proves longer than its count said is started again in a worker. */
const MOST_MILLISECONDS_AT_ONCE = 50;
/** A longer job waits to be asked for. */
const MOST_SECONDS_UNASKED = 10;
/** Milliseconds. A job can be stopped only by ending its worker, so none starts until a dragged control has rested. */
const REST = 120;

export type JobState<Result> =
  | { status: "ready"; result: Result }
  | { status: "working"; progress?: number }
  | { status: "unasked"; seconds: number }
  | { status: "cancelled" }
  | { status: "failed"; message: string; canRetry: boolean };

export type RunningJob<Result> = JobState<Result> & { start(): void; cancel(): void };

/** The same object for as long as its content stays the same. */
export function useStable<Value>(value: Value): Value {
  const held = useRef(value);
  if (!sameContent(held.current, value)) held.current = value;
  return held.current;
}

function failed(error: unknown, canRetry: boolean): JobState<never> {
  return { status: "failed", message: explain(error), canRetry };
}

function firstState<Request, Result>(
  runner: Runner,
  analysis: Analysis<Request, Result>,
  request: Request | Refusal,
  isUrgent: boolean,
): JobState<Result> {
  try {
    if (request instanceof Refusal) throw request;
    const known = runner.recall(analysis, request);
    if (known) return { status: "ready", result: known.result };
    const work = workOf(analysis, request);
    requireFeasible(work);
    const deadline = withDeadline(undefined, MOST_MILLISECONDS_AT_ONCE);
    if (isUrgent || work <= MOST_WORK_AT_ONCE)
      return { status: "ready", result: analysis(request, deadline) };
    // Workers share a job that has parts, and any machine has two cores.
    const seconds = work / WORK_PER_SECOND / (analysis.part ? 2 : 1);
    return seconds > MOST_SECONDS_UNASKED ? { status: "unasked", seconds } : { status: "working" };
  } catch (error) {
    return error instanceof Overdue ? { status: "working" } : failed(error, false);
  }
}

/**
 * The state of an analysis for the present request, which `ask` makes or refuses. A new request stops the work on
 * the old one, and drops its result. An urgent job runs while the page renders, whatever its work.
 */
export function useJob<Request, Result>(
  analysis: Analysis<Request, Result>,
  ask: () => Request,
  isUrgent = false,
): RunningJob<Result> {
  const { runner } = useHost();
  const request = useStable(attempt(ask));
  const first = useMemo(() => firstState(runner, analysis, request, isUrgent), [runner, analysis, request]);
  const [news, setNews] = useState<{ after: JobState<Result>; state: JobState<Result> }>();
  const state = news?.after === first ? news.state : first;
  const tell = (next: JobState<Result>): void => setNews({ after: first, state: next });

  const isWorking = state.status === "working";
  useEffect(() => {
    if (!isWorking) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    let isOver = false;
    const report = (next: JobState<Result>): void => {
      // Progress travels apart from the result, and may arrive after it.
      if (!signal.aborted && !isOver) tell(next);
      isOver ||= next.status !== "working";
    };
    const onProgress = (progress: number): void => report({ status: "working", progress });
    const timer = setTimeout(() => {
      runner.run(analysis, request as Request, { signal, onProgress }).then(
        (result) => report({ status: "ready", result }),
        // The same request would be refused again, so only a fault or a failed worker is worth a retry.
        (error: unknown) =>
          report(failed(error, !(error instanceof Refusal) || /worker/.test(error.message))),
      );
    }, REST);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [first, isWorking]);

  return { ...state, start: () => tell({ status: "working" }), cancel: () => tell({ status: "cancelled" }) };
}

/** `value` when the job is ready; the last such value while it works anew, to show dimmed; otherwise nothing. */
export function useLastReady<Value>(
  { status }: JobState<unknown>,
  value: Value | undefined,
): Value | undefined {
  const held = useRef<Value>(undefined);
  if (status !== "working") held.current = status === "ready" ? value : undefined;
  return held.current;
}
