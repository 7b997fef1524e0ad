import type { ClaimsCapital } from "../../../analysis/capital/overview";
import { brief, fieldOf, grouped, Refusal } from "../../../core/errors";
import { distinctFindings } from "../../../core/findings";
import { datesArgument } from "../../state/data/references";
import type { Setup } from "../../state/setup";
import { plotted, styled } from "../../ui/card-table";
import { figureOf, type Headline, missingParts } from "../../ui/headline";
import { CHANCE, formatBriefly, formatNumber, PLAIN } from "../../ui/number-style";
import { extent, padded } from "../../ui/plots/axes";
import { columnsRead } from "../blocks/cards";
import type { FormulaDraft } from "../insert/formula-draft";
import { INTERVAL_HEADER, intervalTable, whiskers } from "../interval-parts";
import { bandedLine, dots, line, lossAxis, percent, rule } from "../layers";
import type { Card } from "../view";
import type { CapitalOptions } from "./options";

const periodName = ({ years }: CapitalOptions): string =>
  `${Number.isInteger(years) ? grouped(years) : brief(years)}-year`;

/** "50 in excess of 20", or undefined for whole losses. */
function layerName({ data: { style } }: Setup, { retention, limit }: CapitalOptions): string | undefined {
  if (retention === 0 && limit === null) return undefined;
  return `${limit === null ? "everything" : formatBriefly(limit, style)} in excess of ${formatBriefly(retention, style)}`;
}

function spanIn(draft: FormulaDraft, { span }: CapitalOptions): string {
  return datesArgument(draft.setup.data) ?? draft.input("Years covered", span ?? "");
}

export function levelCard(result: ClaimsCapital, setup: Setup, options: CapitalOptions): Card {
  const { level, curve, observed, covered } = result;
  const { style } = setup.data;
  const part = (key: "lower" | "estimate" | "upper", otherwise?: number): number[] =>
    curve.intervals.map((each) => (each instanceof Refusal ? NaN : plotted(each[key], otherwise)));
  const name = `${periodName(options)} loss`;
  return {
    title: "Return level in years",
    explanation: `The single loss that is exceeded once in so many years on average, from the ${grouped(observed.losses.length)} losses above the threshold in ${brief(covered)} years. The dots should lie within the band. The Threshold view sets the threshold.`,
    chart: {
      x: { label: "Return period, years (log scale)", scale: "log" },
      // The band's far end would flatten the data.
      y: { ...lossAxis(setup), domain: padded(extent([observed.losses, part("estimate")]), 0.08) },
      layers: [
        ...bandedLine("Fitted GPD", setup.level, curve.years, [
          part("lower"),
          part("estimate"),
          part("upper", Infinity),
        ]),
        dots("Observed", "data", observed.years, observed.losses),
        whiskers(name, "alert", "y", [options.years], [level]),
      ],
    },
    table: intervalTable(`${percent(setup.level)} interval`, [[name, level, style]]),
    findings: result.findings,
    formulaColumns: columnsRead(setup),
    formulas(draft) {
      const { threshold, tail, level } = draft.settings("threshold", "tail", "level");
      const cells = [draft.data, draft.input("Once in, years", options.years), spanIn(draft, options)];
      draft.section(...INTERVAL_HEADER);
      draft.spill(
        `=EVT.ANNUAL.LEVEL(${[...cells, threshold, tail, level].join(",")})`,
        1,
        Array(3).fill(draft.lossFormat),
      );
    },
  };
}

function totalFormulas(draft: FormulaDraft, options: CapitalOptions): void {
  const { lossFormat } = draft;
  const { threshold } = draft.settings("threshold");
  const cells = [
    draft.data,
    `1/${draft.input("Once in, years", options.years)}`,
    spanIn(draft, options),
    threshold,
    draft.input("Retention", options.retention, lossFormat),
    ...(options.limit === null ? [] : [draft.input("Limit", options.limit, lossFormat)]),
  ];
  draft.section("A year's total");
  const formula = `=EVT.ANNUAL.LOSS(${cells.join(",")})`;
  [lossFormat, lossFormat, lossFormat, "General", "General"].forEach((format, row) =>
    draft.row(row === 0 ? { formula } : { value: "" }, { value: "", format }),
  );
}

export function totalCard({ total }: ClaimsCapital, setup: Setup, options: CapitalOptions): Card {
  const title = "A year's total";
  if (total instanceof Refusal) return { title, explanation: total.message };
  const { style } = setup.data;
  const layer = layerName(setup, options);
  const [totals, chances] = [
    total.curve.map((point) => point.total),
    total.curve.map((point) => point.probability),
  ];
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
              rule(`${periodName(options)} VaR`, "alert", "x", total.valueAtRisk, true),
            ],
          },
    table: {
      rows: [
        ["Mean", styled(total.mean, style)],
        [`VaR, ${periodName(options)}`, styled(total.valueAtRisk, style)],
        [`ES, ${periodName(options)}`, styled(total.shortfall, style)],
        ["Losses a year", styled(total.frequency, { ...PLAIN, decimals: 1, grouping: true })],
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
  const { style } = setup.data;
  const layer = layerName(setup, options);
  const mean = fieldOf(total, "mean");
  const detail = mean instanceof Refusal ? undefined : `mean ${formatBriefly(mean, style)}`;
  const figures = [figureOf(level, style), { value: styled(fieldOf(total, "valueAtRisk"), style), detail }];
  return {
    columns: ["One loss", layer ? "A year's layer" : "A year's total"],
    rows: [{ label: periodName(options), figures }],
    note: `Each is exceeded once in ${periodName(options).replace("-", " ")}s on average, by a GPD above ${formatNumber(setup.threshold, style)}.${layer ? ` The layer pays ${layer} of each loss.` : ""}`,
    findings: distinctFindings([...findings, ...missingParts([level])]),
  };
}
