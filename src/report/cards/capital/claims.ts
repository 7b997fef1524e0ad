import type { ClaimsCapital } from "../../../analysis/capital/overview";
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

/** "50 in excess of 20", or undefined for whole losses. */
function layerName({ style }: Setup, { retention, limit }: CapitalOptions): string | undefined {
  if (retention === 0 && limit === null) return undefined;
  return `${limit === null ? "everything" : formatBriefly(limit, style)} in excess of ${formatBriefly(retention, style)}`;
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
  const layer = [draft.input(fields.retention.label, options.retention, lossFormat)];
  if (options.limit !== null) layer.push(draft.input(fields.limit.label, options.limit, lossFormat));
  draft.section("A year's total");
  const formats = namedFigures(5, [lossFormat, lossFormat, lossFormat]);
  draft.spill(`EVT.ANNUAL.LOSS(${draft.data},1/${years},${threshold},${layer})`, formats);
}

export function totalCard({ total }: ClaimsCapital, setup: Setup, options: CapitalOptions): Card {
  const title = "A year's total";
  if (total instanceof Refusal) return { title, explanation: total.message };
  const { style } = setup;
  const layer = layerName(setup, options);
  const [totals, chances] = columnsOf(total.curve, "total", "probability");
  return {
    title,
    explanation: `The chance that a year's losses add up to more than each amount${layer ? `, in the layer that pays ${layer} of each loss` : ". Give a retention and a limit to try a layer"}. Losses are taken to be independent, and the fit to be exact.`,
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
  const layer = layerName(setup, options);
  const mean = fieldOf(total, "mean");
  const detail = mean instanceof Refusal ? undefined : `mean ${formatBriefly(mean, style)}`;
  const figures = [figureOf(level, style), { value: styled(fieldOf(total, "valueAtRisk"), style), detail }];
  return {
    columns: ["One loss", layer ? "A year's layer" : "A year's total"],
    rows: [{ label: returnPeriod(options), figures }],
    note: `Each is exceeded once in ${returnPeriod(options).replace("-", " ")}s on average, by a GPD above ${formatNumber(setup.threshold, style)}.${layer ? ` The layer pays ${layer} of each loss.` : ""}`,
    findings: distinctFindings([...findings, ...missingParts([level])]),
  };
}
