import {
  annualLevels,
  annualLoss,
  layerLimit,
  layerRetention,
  yearCount,
} from "../../analysis/capital/annual";
import { burningCost } from "../../analysis/capital/burning-cost";
import type { Span } from "../../analysis/capital/calendar";
import { countDispersion } from "../../analysis/capital/counts";
import { statusOf } from "../../core/findings";
import { requireOutputCells } from "../../core/limits";
import { plainCell } from "../../table/cells/cell";
import { asRange, onlyLine } from "../../table/cells/range";
import type { Steps } from "../../table/cells/slices";
import { readCells } from "../../table/cells/typed-column";
import { readDates } from "../../table/series/dates";
import { broadcastCount, inPlaces, readable } from "../broadcast";
import { ask, defineFunction } from "../define";
import { intervalRow } from "../grids";
import { eachCell, oneCell, oneSeries, optional, rangeParameter } from "../parameter-kinds";
import { level, oneP, oneThreshold, tail, tailRequest } from "../parameters";

const span = rangeParameter(
  "span",
  "The years that the data cover: a number, the date of each row, or the first and the last day",
  (given, name): Span | Steps<Span> => {
    const range = asRange(given, name);
    if (range.length * range[0].length === 1) return yearCount(plainCell(range[0][0]), name);
    return readCells(onlyLine(range, name), ([column]) => readDates(column));
  },
);

const annualLevel = defineFunction({
  name: "ANNUAL.LEVEL",
  description: "The loss that is exceeded once in so many years on average, with its confidence interval",
  returns:
    'Lower, estimate and upper, in a row for each of years. The limits are those of the interval "robust". One that does not exist is #N/A with its reason. With the date of each row as span, a stretch of blank rows does not count among the years, and a stretch of years with no row is refused, as it may come from a stray date.',
  example: '=EVT.ANNUAL.LEVEL(B2:B2168, 100, A2:A2168, 10, "right")',
  parameters: [
    oneSeries("data", "Returns, P&L or loss sizes, in any unit: one column or row"),
    eachCell("years", "The return period, in years. A range gives a row for each cell", yearCount),
    span,
    oneThreshold,
    tail,
    level,
  ],
  plan({ years, ...args }) {
    requireOutputCells(3 * broadcastCount(years));
    return ask(annualLevels, { ...tailRequest(args), years: readable(years) }, ({ intervals }) =>
      inPlaces(years, intervals).flat().map(intervalRow),
    );
  },
});

const lossSizes = oneSeries("losses", "Loss sizes such as claims, none negative: one column or row");
const retention = optional(
  oneCell("retention", "The part of each loss that the layer does not pay. Default 0", layerRetention),
  0,
);
const limit = optional(
  oneCell("limit", "The most that the layer pays of each loss. Default: no limit", layerLimit),
  Infinity,
);
const yearlyRetention = optional(
  oneCell("yearlyRetention", "The part of the year's total that is not paid. Default 0", layerRetention),
  0,
);
const yearlyLimit = optional(
  oneCell("yearlyLimit", "The most that is paid in a year. Default: no limit", layerLimit),
  Infinity,
);

const annualTotal = defineFunction({
  name: "ANNUAL.LOSS",
  description: "The mean, VaR and ES of a year's total of losses, whole or in a reinsurance layer",
  returns:
    "Label and value. Rows: mean, var, es, frequency (losses a year, before the layer), status. The number of losses is Poisson unless `dispersion` is over 1, and each follows the data up to the threshold and the GPD above it. The yearly terms cut the total of what the layer pays: r free reinstatements are a yearly limit of (r + 1) × `limit`. With neither limit, mean and es are #N/A from shape 1.",
  example: "=EVT.ANNUAL.LOSS(B2:B2168, 0.005, A2:A2168, 10, 50, 50)",
  parameters: [
    lossSizes,
    { ...oneP, description: "Tail probability for a year, such as 0.005; 0.995 means the same" },
    span,
    oneThreshold,
    retention,
    limit,
    optional(
      oneCell(
        "dispersion",
        'The variance of the yearly number of losses over its mean: 1 (default) is Poisson, more is negative binomial, and "observed" takes it from the dates',
        countDispersion,
      ),
      1,
    ),
    yearlyRetention,
    yearlyLimit,
  ],
  plan: ({ losses, threshold, ...settings }) =>
    ask(annualLoss, { ...settings, series: losses, rule: threshold }, (total) => [
      ["mean", total.mean],
      ["var", total.valueAtRisk],
      ["es", total.shortfall],
      ["frequency", total.frequency],
      ["status", statusOf(total.findings)],
    ]),
});

const observedCost = defineFunction({
  name: "BURNINGCOST",
  description: "What a reinsurance layer would have paid a year on the losses as they happened",
  returns:
    "Label and value. Rows: burning cost, claims in layer (the losses above the retention), years, status. No model is fitted, so compare it with the mean of EVT.ANNUAL.LOSS. A yearly retention or limit cuts the total of each calendar year, and so needs the date of each loss as `span`. All three figures then rest on the whole calendar years alone, and the status names any part year that was left out.",
  example: "=EVT.BURNINGCOST(B2:B2168, A2:A2168, 50, 50)",
  parameters: [lossSizes, span, retention, limit, yearlyRetention, yearlyLimit],
  plan: ({ losses, ...terms }) =>
    ask(burningCost, { ...terms, series: losses }, (found) => [
      ["burning cost", found.cost],
      ["claims in layer", found.claimsInLayer],
      ["years", found.years],
      ["status", statusOf(found.findings)],
    ]),
});

export const annualFunctions = [annualLevel, annualTotal, observedCost];
