import { nextPeriodMethod, SUGGESTED_NEXT_METHODS } from "../../analysis/method-names";
import {
  INTERVAL_PARTS,
  OVERVIEW_DEFAULTS,
  OVERVIEW_FIGURES,
  type RiskOverview,
  riskOverview,
  forecastWork,
} from "../../analysis/overview";
import { verdictEvidence, verdictOf, verdictRows } from "../../analysis/verdict/verdict";
import { conditionalMethods } from "../../core/conditional/methods";
import { fieldOf } from "../../core/errors";
import { statusOf } from "../../core/findings";
import type { Grid, ResultCell } from "../../table/cells/cell";
import { defineFunction } from "../define";
import { padded } from "../grids";
import { option } from "../parameter-kinds";
import {
  askOfTable,
  kind,
  level,
  oneThreshold,
  optionalP,
  requestOfTable,
  samples,
  seed,
  tableData,
  tail,
} from "../parameters";

function overviewTable(overview: RiskOverview, description: string): Grid<ResultCell> {
  return padded([
    ["figure", ...INTERVAL_PARTS],
    ...Object.entries(OVERVIEW_FIGURES).map(([label, key]) => [
      label,
      ...INTERVAL_PARTS.map((column) => fieldOf(overview[key], column)),
    ]),
    ["threshold", overview.threshold],
    ["exceedances", overview.exceedances],
    ["observations", overview.observations],
    ["data", overview.note ? `${description}. ${overview.note}` : description],
    ["status", statusOf(overview.findings)],
  ]);
}

const nextMethod = option(
  "method",
  'The next period\'s model: a filter, or a filter and a tail as in "blend+predictive". Default "blend"',
  conditionalMethods,
  OVERVIEW_DEFAULTS.method,
  { read: nextPeriodMethod, suggested: SUGGESTED_NEXT_METHODS },
);

const overview = defineFunction({
  name: "RISK",
  description:
    "VaR and ES for the long run and the next period, with intervals, from dates and prices or any one series",
  returns: `Ten rows of four columns, under the header figure, estimate, lower, upper. Rows var and es are the long run's, with the "robust" interval, which allows for volatility clustering and so is often wide. Rows next var and next es are for the period after the last, by \`method\`, and count the filter's uncertainty and the tail's; they are #N/A for loss sizes, and their limits are #N/A unless the tail of \`method\` is mle, predictive or normal. Then the long run's threshold, exceedances and observations; data, which says what was read; and status, which is "ok" or what you should know. Unless \`kind\` says what the data are, prices are taken as their log returns, so 0.03 is a fall of about 3%, and claims as loss sizes. Where that guess is doubtful, the status names the other reading. A threshold given as a loss size puts as many residuals in the next period's tail as it leaves exceedances. A figure that does not exist is an error with its reason, and the rest stand.`,
  example: "=EVT.RISK(A1:B11272)",
  parameters: [
    tableData,
    optionalP,
    oneThreshold,
    tail,
    level,
    nextMethod,
    { ...samples, description: "Simulated samples for the next period's interval. Default 1,000" },
    seed,
    kind,
  ],
  plan: (args) =>
    askOfTable(
      args,
      (request, progress) =>
        overviewTable(riskOverview({ ...args, ...request }, progress), request.description),
      (request) => forecastWork({ ...args, ...request }),
    ),
});

const verdict = defineFunction({
  name: "VERDICT",
  description:
    "Says which of EVT.RISK's figures you may use, and for what, after checking the data, the fit, the precision and a backtest",
  returns:
    'Eleven rows of four columns, under the header model, check, result, reason. The long run and then the next period each have a row for the data, the fit, the precision and the backtest. The result is "pass", "caution" or "fail", and the reason is one sentence. A check that cannot be made is a caution whose reason starts with "Not checked". The last two rows, overall, say what each model is fit for. Their result is that for its main use: capital for the long run, and a limit for the next period. The backtest refits the models for each of up to 5,000 periods, so it takes some seconds. [The verdict](verdict.md) gives the rules.',
  example: "=EVT.VERDICT(A1:B11272)",
  parameters: [tableData, optionalP, oneThreshold, tail, kind, nextMethod],
  plan: (args) => ({
    ...askOfTable(
      args,
      (request, progress, parts) => [
        ["model", "check", "result", "reason"],
        ...verdictRows(verdictOf(verdictEvidence({ ...args, ...request }, progress, parts as never))).map(
          Object.values,
        ),
      ],
      (request) => verdictEvidence.work({ ...args, ...request }),
    ),
    part: (share, progress) => verdictEvidence.part({ ...args, ...requestOfTable(args) }, share, progress),
  }),
});

export const overviewFunctions = [overview, verdict];
