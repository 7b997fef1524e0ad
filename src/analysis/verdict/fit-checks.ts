import { volatilityFilters } from "../../core/conditional/filters";
import { grouped, NoFigure, Refusal } from "../../core/errors";
import { distinctFindings, type Finding, findingsFrom, type Topic } from "../../core/findings";
import type { Series } from "../../table/series/series";
import { orderFindings } from "../findings/series";
import type { LongRunOverview, NextOverview, RiskIntervals } from "../overview";
import { asOneSentence, type Check, continuing, fromFindings, passed, unchecked } from "./check";

/* The checks of the data and of the fit. They sort a model's findings, so a warning is never beside a pass. */

const DATA_TOPICS: Topic[] = ["order", "rounded", "capped"];
const PRECISION_TOPICS: Topic[] = ["extrapolation", "interval", "resamples"];

/** A model's findings, by the check that each bears on. */
export function byCheck(
  findings: Finding[],
  series: Series,
): Record<"data" | "fit" | "precision", Finding[]> {
  const isOfData = ({ topic, message }: Finding): boolean =>
    DATA_TOPICS.includes(topic) || series.findings.some((own) => own.message === message);
  const others = findings.filter((finding) => !isOfData(finding));
  return {
    data: findings.filter(isOfData),
    fit: others.filter(({ topic }) => !PRECISION_TOPICS.includes(topic)),
    precision: others.filter(({ topic }) => PRECISION_TOPICS.includes(topic)),
  };
}

/** A forecast also needs the order of time, and fails without it. */
export function dataCheckOf(series: Series, findings: Finding[], isForecast: boolean): Check {
  const order = isForecast ? orderFindings(series, true) : [];
  if (order.length > 0)
    return fromFindings(
      distinctFindings([...order, ...findings]),
      "fail",
      "the order of the rows is in doubt",
    );
  if (findings.length > 0) return fromFindings(findings, "caution", "the data have a warning");
  return passed(
    `The ${grouped(series.values.length)} observations show no sign of a gap, a stray value, a cap or a misread column.`,
  );
}

/** A model that cannot give both of its figures has failed. A VaR that is `NoFigure` was not computed at all. */
function missingFigure({ valueAtRisk, shortfall }: RiskIntervals): Check | undefined {
  if (valueAtRisk instanceof NoFigure) return unchecked(valueAtRisk.message, "it was not computed");
  const [name, outcome] = valueAtRisk instanceof Refusal ? ["VaR", valueAtRisk] : ["ES", shortfall];
  if (!(outcome instanceof Refusal)) return undefined;
  const reason = `There is no ${name}: ${continuing(asOneSentence(outcome.message))}`;
  return { result: "fail", reason, cause: `it gives no ${name}` };
}

/** A poor fit is a caution, as the test rejects one sound fit in twenty. On the body of the data it is a failure. */
function faultyFit(findings: Finding[]): Check | undefined {
  if (findings.length === 0) return undefined;
  const has = (wanted: Topic): boolean => findings.some(({ topic }) => topic === wanted);
  if (has("fit") && has("threshold")) return fromFindings(findings, "fail", "the threshold is too low");
  return fromFindings(findings, "caution", has("fit") ? "the tail fits poorly" : "the fit has a warning");
}

export function longRunFitCheck(overview: LongRunOverview, findings: Finding[]): Check {
  const count = typeof overview.exceedances === "number" ? grouped(overview.exceedances) : "";
  return (
    missingFigure(overview) ??
    faultyFit(findings) ??
    passed(
      overview.isMisfitHarmless
        ? `VaR and ES agree with the data's own, although the Anderson-Darling test, which does not allow for clusters, rejects the GPD for the ${count} exceedances.`
        : `The Anderson-Darling test does not reject the GPD for the ${count} exceedances at 5%.`,
    )
  );
}

/** A blend's figures are a mean over its filters, so its fit is poor if that of most filters is. */
export function nextFitCheck(overview: NextOverview, findings: Finding[]): Check {
  const tails = overview.filters.flatMap(({ name, tail }) => (tail ? { ...tail, name } : []));
  const titles = tails.filter(({ isPoor }) => isPoor).map(({ name }) => volatilityFilters[name].title);
  const poor =
    2 * titles.length > tails.length &&
    `The Anderson-Darling test rejects the GPD for the residuals of ${titles.length > 2 ? "every filter" : titles.join(" and ")} at 5%. Try a higher threshold.`;
  const fault = missingFigure(overview) ?? faultyFit([...findingsFrom({ fit: poor }), ...findings]);
  if (fault) return fault;
  if (tails.length === 0)
    return unchecked(
      "The test of fit is for a GPD, and this model's tail is not one.",
      "its fit was not tested",
    );
  const which =
    tails.length === 1 ? "the filter" : `${tails.length - titles.length} of the ${tails.length} filters`;
  return passed(`The Anderson-Darling test does not reject the GPD for the residuals of ${which} at 5%.`);
}
