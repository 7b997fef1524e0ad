import type { ClaimsCapital } from "../../../analysis/capital/overview";
import { defaults } from "../../../analysis/settings";
import { fieldOf, Refusal } from "../../../core/errors";
import { distinctFindings } from "../../../core/findings";
import type { Setup } from "../../setup/setup";
import { styled } from "../../tables/card-table";
import { type Figure, figureOf, type Headline, missingParts } from "../../tables/headline";
import { COUNT, type NumberStyle } from "../../tables/number-style";
import { ONE_DECIMAL } from "../backtest/record-parts";
import { costFindings } from "./claims";
import { layerTerms, returnPeriod, yearsText } from "./claims-words";
import type { CapitalOptions } from "./options";

type Row = Headline["rows"][number];

/** A figure over its small print. One that is missing points to the warning that gives the reason. */
function described(figure: number | Refusal, style: NumberStyle, detail: string): Figure {
  return { value: styled(figure, style), detail: figure instanceof Refusal ? "see the warning" : detail };
}

function costRow({ total, burning }: ClaimsCapital, { style }: Setup, isLayer: boolean): Row {
  return {
    label: isLayer ? "Layer cost" : "Total loss",
    detail: "a year",
    figures: [
      described(fieldOf(total, "mean"), style, "expected"),
      described(fieldOf(burning, "cost"), style, isLayer ? "burning cost" : "average"),
    ],
  };
}

function claimsRow({ burning, expectedClaims: { count, years } }: ClaimsCapital): Row {
  return {
    label: "Claims",
    detail: "in the layer",
    figures: [
      described(count, ONE_DECIMAL, `in ${yearsText(years)}`),
      described(fieldOf(burning, "claimsInLayer"), COUNT, `in ${yearsText(years)}`),
    ],
  };
}

function badYearRow({ total, burning }: ClaimsCapital, { style }: Setup, period: string): Row {
  const [worst, ...ties] = burning instanceof Refusal ? [] : burning.worstYears;
  const when = ties.length > 0 ? `worst, in ${ties.length + 1} years` : `worst year, ${worst?.year}`;
  return {
    label: "Bad year",
    figures: [
      described(fieldOf(total, "valueAtRisk"), style, `${period} VaR`),
      worst ? described(worst.cost, style, when) : { value: "" },
    ],
  };
}

function oneLossRow(
  { level, observed: { losses }, covered }: ClaimsCapital,
  { style }: Setup,
  period: string,
): Row {
  return {
    label: "One loss",
    detail: period,
    figures: [
      figureOf(level, style),
      described(losses[losses.length - 1], style, `largest in ${yearsText(covered)}`),
    ],
  };
}

/** What the fit expects, beside what the data show. A layer's claims take the place of the single loss. */
export function claimsHeadline(result: ClaimsCapital, setup: Setup, options: CapitalOptions): Headline {
  const { total, burning, level, findings } = result;
  const [layer, period] = [layerTerms(setup, options), returnPeriod(options)];
  const hasFigures = !(total instanceof Refusal && burning instanceof Refusal);
  const reasons = missingParts([fieldOf(total, "mean"), burning].filter((each) => each instanceof Refusal));
  const notes = [
    // The line of warnings shows only a few words, so the first sentence of the reason stands here in full.
    reasons[0]?.message.replace(/\. .*/, ".") ??
      (layer ? `The layer pays ${layer}.` : "A retention or a limit makes these the figures of a layer."),
    ...(setup.tailModel === defaults.method ? [] : ["The tail model in Settings does not apply here."]),
  ];
  return {
    columns: ["Fitted", "Observed"],
    rows: [
      costRow(result, setup, layer !== ""),
      ...(hasFigures && layer ? [claimsRow(result)] : []),
      ...(hasFigures ? [badYearRow(result, setup, period)] : []),
      ...(layer ? [] : [oneLossRow(result, setup, period)]),
    ],
    note: notes.join(" "),
    findings: distinctFindings([...reasons, ...costFindings(result), ...findings, ...missingParts([level])]),
  };
}
