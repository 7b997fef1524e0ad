import type { ReactNode } from "react";
import { type RiskEstimate, riskEstimate } from "../../../analysis/estimate";
import {
  chosenOverview,
  joinOverview,
  longRunOverview,
  type LongRunOverview,
  nextOverview,
} from "../../../analysis/overview";
import { MODEL_NAMES } from "../../../analysis/models";
import { defaults } from "../../../analysis/settings";
import { NoFigure, Refusal } from "../../../core/errors";
import { WORK_PER_SECOND } from "../../../core/work";
import { answerCard, meaning, modelLabel, tailModelName } from "../../../report/cards/answer";
import { riskNames, RISKS } from "../../../report/cards/layers";
import {
  chosenRequest,
  longRunRequest,
  nextMethod,
  nextRequest,
  riskRequest,
  type Setup,
} from "../../../report/setup/setup";
import { subjectLine } from "../../../report/setup/summary";
import { styled } from "../../../report/tables/card-table";
import { type Figure, figureOf, type Headline, missingParts } from "../../../report/tables/headline";
import { JobStatus } from "../../state/jobs/job-status";
import { type JobState, type RunningJob, useHeld, useJob } from "../../state/jobs/use-job";
import { HeadlineView } from "../../ui/headline-view";
import { InsertMenu } from "../insert/insert-menu";
import { VerdictView } from "./verdict";

/** The long run's intervals follow the slider within its frame, if they are no more work than this. */
const MOST_WORK_AT_ONCE = WORK_PER_SECOND / 40;

/** The estimates alone, for when their intervals were cancelled or not asked for. */
function limitless(estimate: RiskEstimate): LongRunOverview {
  const none = new NoFigure("The interval was not computed.");
  const [valueAtRisk, shortfall] = RISKS.map(([, key]) => {
    const figure = estimate[key];
    return figure instanceof Refusal ? figure : { lower: none, estimate: figure, upper: none };
  });
  return { ...estimate, valueAtRisk, shortfall };
}

interface AnswerProps {
  setup: Setup;
  isOutdated: boolean;
  /** The first view says what the figures mean. The others need that room for their plots. */
  isExplained: boolean;
}

/** VaR and ES for the long run and the next period. Each figure shows as soon as it is known. */
export function Answer({ setup, isOutdated, isExplained }: AnswerProps): ReactNode {
  const { name, kind, tail, p, style, hasNextPeriod } = setup;
  const fit = useJob(riskEstimate, () => riskRequest(setup));
  const longRun = useJob(longRunOverview, () => longRunRequest(setup), MOST_WORK_AT_ONCE);
  const next = useJob(nextOverview, () => nextRequest(setup));
  const byTailModel = useJob(chosenOverview, () => chosenRequest(setup));
  // While a job works anew its last result stays, unless that is of another series, tail or p.
  const subject = [name, kind, tail, p, setup.position, setup.holdings?.map(({ weight }) => weight)].join();
  const estimate = useHeld(fit.result, fit.status === "working", subject);
  const overview = useHeld(longRun.result, longRun.status === "working", subject);
  const forecast = useHeld(next.result, next.status === "working", `${subject},${nextMethod(setup)}`);
  const chosen = useHeld(
    byTailModel.result,
    byTailModel.status === "working",
    `${subject},${setup.tailModel}`,
  );

  const isStale = isOutdated || fit.status === "working";
  const isBusy = isStale || [longRun, next, byTailModel].some(({ status }) => status === "working");
  const waiting = ({ status }: JobState<unknown>, otherwise: string): string =>
    status === "working" ? "…" : otherwise;
  // An earlier estimate stays, dimmed. An earlier interval beside a new estimate would mislead.
  const figures = RISKS.map(([, key]): Figure => {
    if (!estimate) return { value: waiting(fit, "–") };
    if (longRun.status === "ready") return figureOf(longRun.result[key], style);
    return { value: styled(estimate[key], style), detail: waiting(longRun, "no interval") };
  });
  const rows: Headline["rows"] = [{ ...modelLabel(setup, defaults.method), figures }];
  if (setup.tailModel !== defaults.method) {
    rows.push({
      label: MODEL_NAMES.longRun,
      detail: tailModelName(setup.tailModel),
      figures: RISKS.map(([, key]) => ({
        value: chosen ? styled(chosen[key], style) : waiting(byTailModel, "–"),
      })),
      isStale: byTailModel.status === "working",
    });
  }
  if (hasNextPeriod) {
    rows.push({
      ...modelLabel(setup, nextMethod(setup)),
      figures: RISKS.map(([, key]) =>
        forecast ? figureOf(forecast[key], style) : { value: waiting(next, "–") },
      ),
      isStale: next.status === "working",
    });
  }

  // An earlier overview is never inserted, because the menu is disabled until the new one is ready.
  const longRunHalf = overview ?? (estimate && limitless(estimate));
  const whole = longRunHalf && joinOverview(longRunHalf, forecast, chosen);
  // A figure that is missing has a finding of its own, or the error below.
  const intervals = [overview, forecast]
    .flatMap((half) => (half ? [half.valueAtRisk, half.shortfall] : []))
    .filter((outcome) => !(outcome instanceof Refusal));
  const findings = [...(overview && whole ? whole : setup.series).findings, ...missingParts(intervals)];
  const note = chosen
    ? meaning(setup, chosen)
    : estimate && `${meaning(setup, estimate)} ${overview?.note ?? ""}`;
  const headline = {
    columns: riskNames(p),
    rows,
    note: isExplained ? note : undefined,
    findings: findings.filter(({ message }) => fit.status !== "failed" || message !== fit.message),
  };
  const jobs: [RunningJob<unknown>, string][] = [
    [fit, "Fitting the tail"],
    [longRun, "Computing the intervals"],
    [byTailModel, "Fitting the tail model"],
    [next, "Forecasting the next period"],
  ];
  const pending = jobs.find(([job]) => job.status !== "ready");
  return (
    <>
      <HeadlineView
        headline={headline}
        subject={subjectLine(setup)}
        verdict={<VerdictView setup={setup} />}
        isStale={isStale}
        isBusy={isBusy}
        action={estimate && whole && <InsertMenu card={answerCard(setup, whole)} disabled={isBusy} />}
      />
      <div className={estimate && "evt-floating"}>
        {pending && <JobStatus job={pending[0]} title={pending[1]} />}
      </div>
    </>
  );
}
