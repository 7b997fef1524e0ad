import type { ClaimsCapital } from "../../../analysis/capital/overview";
import { defaults } from "../../../analysis/settings";
import { brief, fieldOf, grouped, Refusal } from "../../../core/errors";
import { distinctFindings } from "../../../core/findings";
import { extent, padded } from "../../plots/axes";
import type { Setup } from "../../setup/setup";
import { styled } from "../../tables/card-table";
import { figureOf, type Headline, missingParts } from "../../tables/headline";
import { CHANCE, formatBriefly, formatNumber } from "../../tables/number-style";
import { ONE_DECIMAL } from "../backtest/record-parts";
import { columnsRead } from "../blocks/cards";
import { type FormulaDraft, namedFigures } from "../formulas/formula-draft";
import { datesArgument } from "../formulas/references";
import { edgesOf, INTERVAL_HEADER, intervalTable, whiskers } from "../interval-parts";
import { bandedLine, columnsOf, dots, line, lossAxis, percent, rule } from "../layers";
import type { Card } from "../view";
import { type CapitalOptions, fields } from "./options";

const returnPeriod = ({ years }: CapitalOptions): string =>
  `${Number.isInteger(years) ? grouped(years) : brief(years)}-year`;

/** What the layer pays, as in "50 in excess of 20 of each loss". It is empty for whole losses. */
function layerTerms({ style }: Setup, options: CapitalOptions): string {
  const part = (retention: number, limit: number | null, whole: string): string[] => {
    const most = limit === null ? "everything" : formatBriefly(limit, style);
    if (retention > 0) return [`${most} in excess of ${formatBriefly(retention, style)} of ${whole}`];
    return limit === null ? [] : [`up to ${most} of ${whole}`];
  };
  const { retention, limit, yearlyRetention, yearlyLimit } = options;
  return [
    ...part(retention, limit, "each loss"),
    ...part(yearlyRetention, yearlyLimit, "the year's total"),
  ].join(", and then ");
}

/** Adds the cell of the return period. Gives it, and the dates or else a cell of the years covered. */
function yearArguments(draft: FormulaDraft, { years, span }: CapitalOptions): string {
  const period = draft.input(fields.years.label, years);
  return `${period},${datesArgument(draft.setup) ?? draft.input(fields.span.label, span ?? "")}`;
}

export function levelCard(result: ClaimsCapital, setup: Setup, options: CapitalOptions): Card {
  const { level, curve, observed, covered } = result;
  const { style } = setup;
  const edges = edgesOf(curve.intervals);
  const name = `${returnPeriod(options)} loss`;
  return {
    title: "Return level in years",
    explanation: `The single loss that is exceeded once in so many years on average, from the ${grouped(observed.losses.length)} losses above the threshold in ${brief(covered)} years. The dots should lie within the band. The Threshold view sets the threshold.`,
    chart: {
      x: { label: "Return period (years, log scale)", scale: "log" },
      // The band's far end would flatten the data.
      y: { ...lossAxis(setup), domain: padded(extent([observed.losses, edges[1]]), 0.08) },
      layers: [
        ...bandedLine("Fitted GPD", setup.level, curve.years, edges),
        dots("Observed", "data", observed.years, observed.losses),
        whiskers(name, "alert", "y", [options.years], [level]),
      ],
    },
    table: intervalTable(`${percent(setup.level)} interval`, [[name, level, style]]),
    findings: result.findings,
    formulaColumns: columnsRead(setup),
    formulas(draft) {
      const settings = draft.settings("threshold", "tail", "level");
      const call = `EVT.ANNUAL.LEVEL(${draft.data},${yearArguments(draft, options)},${settings})`;
      draft.section(...INTERVAL_HEADER);
      draft.spill(call, [Array(3).fill(draft.lossFormat)]);
    },
  };
}

function totalFormulas(draft: FormulaDraft, options: CapitalOptions): void {
  const { lossFormat } = draft;
  const [threshold] = draft.settings("threshold");
  const years = yearArguments(draft, options);
  const amount = (name: "retention" | "limit" | "yearlyRetention" | "yearlyLimit"): string => {
    const value = options[name];
    return value === null ? '""' : draft.input(fields[name].label, value, lossFormat);
  };
  const layer = [amount("retention"), amount("limit")];
  if (options.dispersion !== 1 || options.yearlyRetention > 0 || options.yearlyLimit !== null)
    layer.push(
      ...draft.inputs(fields, options, "dispersion"),
      amount("yearlyRetention"),
      amount("yearlyLimit"),
    );
  if (layer.at(-1) === '""') layer.pop();
  draft.section("A year's total");
  const formats = namedFigures(5, [lossFormat, lossFormat, lossFormat]);
  draft.spill(`EVT.ANNUAL.LOSS(${draft.data},1/${years},${threshold},${layer})`, formats);
}

export function totalCard({ total }: ClaimsCapital, setup: Setup, options: CapitalOptions): Card {
  const title = "A year's total";
  if (total instanceof Refusal) return { title, explanation: total.message };
  const { style } = setup;
  const layer = layerTerms(setup, options);
  const [totals, chances] = columnsOf(total.curve, "total", "probability");
  return {
    title,
    explanation: `The chance that a year's losses add up to more than each amount${layer ? `, in the layer that pays ${layer}` : ". Give a retention and a limit to try a layer"}. The sizes of the losses are taken to be independent, and the fit to be exact. The dispersion is the variance of the yearly number of losses over its mean: 1 is Poisson, and "observed" takes it from the dates.`,
    chart:
      totals.length === 0
        ? undefined
        : {
            x: lossAxis(setup, "A year's total"),
            y: { label: "Chance of more (log scale)", scale: "log", style: CHANCE },
            layers: [
              line("Total", "model", totals, chances),
              rule(`${returnPeriod(options)} VaR`, "alert", "x", total.valueAtRisk, true),
            ],
          },
    table: {
      rows: [
        ["Mean", styled(total.mean, style)],
        [`VaR, ${returnPeriod(options)}`, styled(total.valueAtRisk, style)],
        [`ES, ${returnPeriod(options)}`, styled(total.shortfall, style)],
        ["Losses a year", styled(total.frequency, ONE_DECIMAL)],
        [fields.dispersion.label, styled(total.dispersion, ONE_DECIMAL)],
      ],
    },
    findings: total.findings,
    formulaColumns: columnsRead(setup),
    formulas: (draft) => totalFormulas(draft, options),
  };
}

export function claimsHeadline(
  { level, total, findings }: ClaimsCapital,
  setup: Setup,
  options: CapitalOptions,
): Headline {
  const { style } = setup;
  const layer = layerTerms(setup, options);
  const mean = fieldOf(total, "mean");
  const detail = mean instanceof Refusal ? undefined : `mean ${formatBriefly(mean, style)}`;
  const figures = [figureOf(level, style), { value: styled(fieldOf(total, "valueAtRisk"), style), detail }];
  return {
    columns: ["One loss", layer ? "A year's layer" : "A year's total"],
    rows: [{ label: returnPeriod(options), figures }],
    note: `Each is exceeded once in ${returnPeriod(options).replace("-", " ")}s on average, by a GPD above ${formatNumber(setup.threshold, style)}${setup.tailModel === defaults.method ? "" : ". The tail model in Settings does not apply here"}.${layer ? ` The layer pays ${layer}.` : ""}`,
    findings: distinctFindings([
      ...findings,
      ...(total instanceof Refusal ? [] : total.findings),
      ...missingParts([level]),
    ]),
  };
}
