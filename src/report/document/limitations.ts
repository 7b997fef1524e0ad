import { spacingOf } from "../../analysis/models";
import { backtestRequest } from "../../analysis/verdict/verdict";
import { counted, grouped, Refusal } from "../../core/errors";
import { countAbove, maximum } from "../../core/numerics/summaries";
import { lossRequest, nextMethod, type Setup } from "../setup/setup";
import { periodOf } from "../setup/summary";
import { type Block, prose, section, type Sentence, texts } from "./blocks";
import type { ReportSource } from "./source";
import { amount, moment } from "./wording";

function history({ setup }: ReportSource): string {
  const period = periodOf(setup);
  return prose(
    `The figures rest on ${counted(setup.losses.length, "observation")}${period ? ` from ${period}` : ""}, in which the largest loss is ${amount(setup, maximum(setup.losses))}.`,
    "The long-run model assumes that the future has the same distribution as that history, and gives old and recent losses equal weight.",
  );
}

function evidenceInTheTail({ setup, overview: { valueAtRisk, exceedances } }: ReportSource): Sentence {
  if (valueAtRisk instanceof Refusal || exceedances instanceof Refusal) return undefined;
  const beyond = countAbove(setup.losses, valueAtRisk.estimate);
  return prose(
    `The tail is fitted to ${counted(exceedances, "loss", "losses")}.`,
    beyond === 0
      ? "No observed loss exceeds the long-run VaR, so VaR and ES are extrapolations of the model."
      : `${counted(beyond, "observed loss exceeds", "observed losses exceed")} the long-run VaR. ES also depends on the model beyond the largest of them.`,
    `The intervals do not allow for a tail that is not a GPD${setup.interval === "block" ? "" : ", or for the choice of the threshold"}.`,
  );
}

function horizon(setup: Setup): Sentence {
  if (!setup.hasNextPeriod)
    return "VaR and ES are those of one loss, not of a year's total. The losses are taken as they stand: nothing is adjusted for inflation, for a change in exposure, or for claims that are not yet reported or settled.";
  const period = spacingOf(setup.series) ?? "period";
  return `VaR and ES are for one ${period}, and do not allow for the time or the cost of closing a position. The next period's figures hold only for the ${period} after ${moment(setup, setup.losses.length - 1)}, and cannot foresee a shock that recent volatility does not signal.`;
}

function backtestReach({ setup, evidence: { records } }: ReportSource): Sentence {
  if (records instanceof Refusal)
    return "There is no backtest, so nothing here shows how the forecasts would have fared.";
  const { window, latest } = backtestRequest({
    ...lossRequest(setup),
    p: setup.p,
    method: nextMethod(setup),
  });
  const count = latest ?? setup.losses.length - window;
  return prose(
    `The backtest fits windows of ${grouped(window)} observations with the default threshold, so it tests the method, and not the parameters in this report.`,
    `It forecasts ${grouped(count)} of the ${grouped(setup.losses.length)} losses at most, and a test that does not reject a model does not prove it right.`,
  );
}

function returnsKind({ kind }: Setup): Sentence {
  return (
    kind === "prices" &&
    "The losses are log returns. The share of its value that a long position loses is 1 − exp(−loss), which is less; a short position loses exp(loss) − 1, which is more."
  );
}

export function limitationsSection(source: ReportSource): Block[] {
  const { setup } = source;
  return [
    section("Limitations"),
    ...texts(
      "item",
      history(source),
      evidenceInTheTail(source),
      horizon(setup),
      backtestReach(source),
      !setup.reading.dates &&
        "The data have no dates, so the order of the rows is taken to be the order of time, and a missing period cannot be seen.",
      returnsKind(setup),
      "The verdict applies fixed statistical rules. It is no approval of a model, and it cannot tell whether the data are the right ones.",
    ),
  ];
}
