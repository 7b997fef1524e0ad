import { OVERVIEW_DEFAULTS, riskOverview } from "../analysis/overview";
import { dataKind, defaults, keyOf, tailChoice, tailProbability, thresholdRule } from "../analysis/settings";
import { conditionalMethods } from "../core/conditional/methods";
import { attempt, type Refusal } from "../core/errors";
import type { Interval as CoreInterval } from "../core/intervals/interval";
import { readOptions, readTable } from "./arguments";
import type { Rows } from "./check";
import { levelReaders, messagesOf, orUndefined, plainInterval } from "./results";
import type { Interval, Numbers, Risk, RiskOverviewOptions } from "./types";

/** VaR and ES for the long run and the next period, as EVT.RISK gives them. Prices are taken as their log returns. */
export function risk(data: Numbers | Rows, options?: RiskOverviewOptions): Risk {
  const {
    threshold = defaults.rule,
    tail,
    kind,
    ...settings
  } = readOptions(options, {
    p: tailProbability,
    threshold: thresholdRule,
    tail: tailChoice,
    kind: dataKind,
    method: keyOf(conditionalMethods),
    ...levelReaders,
  });
  const table = readTable(data, "data", { tail, kind });
  const found = riskOverview({
    ...OVERVIEW_DEFAULTS,
    ...settings,
    ...table,
    rule: threshold,
  });
  const warnings = messagesOf(found.findings);
  const reasons: string[] = [];
  const plain = (interval: CoreInterval | Refusal): Interval | undefined =>
    orUndefined(
      attempt(() => plainInterval({ intervals: [interval], findings: [] })),
      reasons,
    );
  const figures = {
    valueAtRisk: plain(found.valueAtRisk),
    expectedShortfall: plain(found.shortfall),
    nextValueAtRisk: plain(found.nextValueAtRisk),
    nextExpectedShortfall: plain(found.nextShortfall),
    threshold: orUndefined(found.threshold, reasons),
    exceedances: orUndefined(found.exceedances, reasons),
  };
  const untold = reasons.filter((reason) => !warnings.some((warning) => warning.endsWith(reason)));
  return {
    ...figures,
    observations: found.observations,
    data: table.description,
    warnings: [...warnings, ...untold],
  };
}
