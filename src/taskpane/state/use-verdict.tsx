import { createContext, type ReactNode, use, useMemo } from "react";
import { type RankedRecords, trackRecords } from "../../analysis/backtest";
import { longRunOverview, type NextOverview, nextOverview } from "../../analysis/overview";
import { backtestRequest, type Verdict, VERDICT_INTERVALS, verdictOf } from "../../analysis/verdict/verdict";
import { NoFigure, type Refusal } from "../../core/errors";
import { longRunRequest, lossRequest, nextMethod, nextRequest, type Setup } from "../../report/setup/setup";
import { type JobState, type RunningJob, useHeld, useJob } from "./jobs/use-job";

const BacktestContext = createContext<RunningJob<RankedRecords> | null>(null);

/** Runs the verdict's backtest. It takes seconds, so it goes on whichever view is on show. */
export function VerdictBacktest({ setup, children }: { setup: Setup; children: ReactNode }): ReactNode {
  const [{ bareSeries, tail, p }, method] = [setup, nextMethod(setup)];
  const request = useMemo(
    () => backtestRequest({ ...lossRequest(setup), p, method }),
    [bareSeries, tail, p, method],
  );
  return <BacktestContext value={useJob(trackRecords, () => request, 0)}>{children}</BacktestContext>;
}

/** Why a job that has ended has no result. */
function missing(job: JobState<unknown>, what: string): Refusal {
  return new NoFigure(job.status === "failed" ? job.message : `${what} has not been run.`);
}

export interface VerdictState {
  /** While it is being renewed, this is the last one of the same series and probability. */
  verdict?: Verdict;
  isBusy: boolean;
  backtest: RunningJob<RankedRecords>;
}

/** The verdict on the pane's two models. With the default settings, its other jobs are those of the answer. */
export function useVerdict(setup: Setup): VerdictState {
  const backtest = use(BacktestContext) as RunningJob<RankedRecords>;
  const judged = { ...setup, ...VERDICT_INTERVALS };
  const longRun = useJob(longRunOverview, () => longRunRequest(judged), 0);
  const next = useJob(nextOverview, () => nextRequest(judged), 0);
  const isBusy = [backtest, longRun, next].some(({ status }) => status === "working");
  const [{ series }, method] = [setup, nextMethod(setup)];
  const verdict = useMemo(() => {
    if (isBusy || !longRun.result) return undefined;
    const none = missing(next, "The forecast");
    const forecast: NextOverview = next.result ?? {
      valueAtRisk: none,
      shortfall: none,
      filters: [],
      findings: [],
    };
    const records = backtest.result ?? missing(backtest, "The backtest");
    return verdictOf({ series, method, longRun: longRun.result, next: forecast, records });
  }, [isBusy, series, method, longRun.result, next.result, backtest.result]);
  // A new backtest means other data or another model, which the last verdict says nothing of.
  const held = useHeld(verdict, isBusy, backtest.result);
  return { verdict: backtest.status === "working" ? undefined : held, isBusy, backtest };
}
