import type { BlockSize } from "../../../analysis/block-periods";
import { blockUnit, type seriesReturnLevels } from "../../../analysis/return-levels";
import { gevCumulative } from "../../../core/distributions/gev";
import { grouped, Refusal } from "../../../core/errors";
import { distinctFindings } from "../../../core/findings";
import type { Interval } from "../../../core/intervals/interval";
import { intervalKinds, type IntervalName } from "../../../core/intervals/kinds";
import { datesArgument, withSheetDates } from "../../state/data/references";
import type { Setup } from "../../state/setup";
import { plotted } from "../../ui/card-table";
import { figureOf, type Headline, missingParts } from "../../ui/headline";
import { DATE_FORMAT, DECIMAL, formatNumber } from "../../ui/number-style";
import { extent, padded } from "../../ui/plots/axes";
import type { FormulaDraft } from "../insert/formula-draft";
import { INTERVAL_HEADER, intervalTable, jointPlot, profilePlot, whiskers } from "../interval-parts";
import { bandedLine, distributionChart, dots, evenly, lossAxis, percent } from "../layers";
import type { Card } from "../view";
import { type BlockOptions, sizeOf } from "./options";

/** The call of EVT.BLOCKMAX, open for its last argument. */
function maximaCall(draft: FormulaDraft, size: BlockSize): string {
  const { tail } = draft.settings("tail");
  return `EVT.BLOCKMAX(${draft.data},${draft.input("Block", size)},${datesArgument(draft.setup.data) ?? ""},${tail}`;
}

export function maximaFormulas(draft: FormulaDraft, size: BlockSize, count: number): void {
  const call = maximaCall(draft, size);
  draft.section("Largest loss", "Block", "Date", "Observations");
  draft.spill(`=${withSheetDates(draft.setup.data, `${call},TRUE)`, "{0,0,1,0}")}`, count, [
    draft.lossFormat,
    "General",
    DATE_FORMAT,
    "0",
  ]);
}

function returnLevelFormulas(
  draft: FormulaDraft,
  size: BlockSize,
  periods: number,
  kinds: IntervalName[],
): void {
  const maxima = `${maximaCall(draft, size)})`;
  const period = draft.input("Return period", periods);
  const { level, samples, seed } = draft.settings("level", "samples", "seed");
  draft.section("Return level", ...INTERVAL_HEADER);
  for (const kind of kinds) {
    const call = `=EVT.RETURNLEVEL.CI(${maxima},${period},${level},"${kind}",${samples},${seed})`;
    draft.spill(call, 1, Array(3).fill(draft.lossFormat), [intervalKinds[kind].title]);
  }
}

function parameterFormulas(draft: FormulaDraft, size: BlockSize): void {
  const maxima = `${maximaCall(draft, size)})`;
  const { level } = draft.settings("level");
  draft.section("Parameter", ...INTERVAL_HEADER);
  draft.spill(`=EVT.GEVFIT.CI(${maxima},${level})`, 3, Array(4).fill("General"));
}

type GevResult = ReturnType<typeof seriesReturnLevels>;

/** The data, and their dates if they have any. */
export function columnsRead({ data }: Setup): number {
  return data.series.dates ? 2 : 1;
}

function levelMeaning({ returnLevel }: GevResult, setup: Setup, options: BlockOptions): string {
  const level = formatNumber(returnLevel.profile.estimate, setup.data.style);
  return `About 1 ${blockUnit(sizeOf(setup, options))} in ${options.periods} holds a loss of more than ${level}.`;
}

function returnLevelCard(result: GevResult, setup: Setup, options: BlockOptions): Card {
  const { ascending, band, curve, returnLevel } = result;
  const { periods } = options;
  const size = sizeOf(setup, options);
  const [unit, count, { style }] = [blockUnit(size), ascending.length, setup.data];
  const levels = band.map(({ estimate }) => estimate);
  const observedPeriods = ascending.map((_, i) => (count + 1) / (count - i));
  const edges = [
    band.map(({ lower }) => plotted(lower)),
    levels,
    band.map(({ lower, upper }) => plotted(upper, lower instanceof Refusal ? NaN : Infinity)),
  ];
  const intervals = Object.entries(returnLevel) as [IntervalName, Interval][];
  return {
    title: "Return level",
    explanation: `${levelMeaning(result, setup, options)} The dots should lie within the band.`,
    chart: {
      x: { label: `Return period, ${unit}s (log scale)`, scale: "log" },
      // The band's far end would flatten the data.
      y: {
        ...lossAxis(setup, "Return level"),
        domain: padded(extent([ascending, levels, [plotted(returnLevel.profile.upper)]]), 0.08),
      },
      layers: [
        ...bandedLine("Fitted GEV", setup.level, curve, edges),
        dots("Observed", "data", observedPeriods, ascending),
        whiskers(`${periods}-${unit} level`, "alert", "y", [periods], [returnLevel.profile]),
      ],
      height: 220,
    },
    table: intervalTable(
      `${percent(setup.level)} interval`,
      intervals.map(([kind, interval]) => [intervalKinds[kind].title, interval, style]),
    ),
    findings: result.findings,
    formulaColumns: columnsRead(setup),
    formulas: (draft) =>
      returnLevelFormulas(draft, size, periods, Object.keys(returnLevel) as IntervalName[]),
  };
}

function distributionCard(result: GevResult, setup: Setup, options: BlockOptions): Card {
  const { fit, ascending, parameters } = result;
  const { style } = setup.data;
  const axis = lossAxis(setup, "Largest loss of a block");
  const shares = ascending.map((_, i) => (i + 1) / (ascending.length + 1));
  const x = evenly(...padded(extent([ascending])));
  return {
    title: "Distribution of the maxima",
    explanation:
      "The share of blocks whose largest loss is at most each amount. The dots should follow the fitted generalised extreme-value (GEV) curve.",
    chart: distributionChart(axis, [ascending, shares], "GEV", x, (loss) => gevCumulative(fit, loss)),
    table: intervalTable(`${percent(setup.level)} profile`, [
      ["Shape", parameters.shape, DECIMAL],
      ["Scale", parameters.scale, style],
      ["Location", parameters.location, style],
    ]),
    formulaColumns: columnsRead(setup),
    formulas: (draft) => parameterFormulas(draft, sizeOf(setup, options)),
  };
}

export function gevCards(result: GevResult, setup: Setup, options: BlockOptions): Card[] {
  const { profile, region, cloud, parameters, returnLevel } = result;
  const axis = lossAxis(setup, `${options.periods}-${blockUnit(sizeOf(setup, options))} return level`);
  const joint = { cloud, shape: parameters.shape, figure: returnLevel.profile };
  return [
    returnLevelCard(result, setup, options),
    distributionCard(result, setup, options),
    {
      title: "Return level profile likelihood",
      explanation:
        "How well each return level explains the maxima. The interval is the stretch where the curve is above the cut-off.",
      ...profilePlot(axis, setup.level, [["Profile", profile]]),
    },
    {
      title: "Return level and shape together",
      explanation: `The pairs inside the outline are plausible at ${percent(setup.level)}. Each dot is a refit to resampled maxima.`,
      ...jointPlot(axis, [["Joint region", region]], joint),
    },
  ];
}

export function gevHeadline(result: GevResult, setup: Setup, options: BlockOptions): Headline {
  const { returnLevel, parameters, ascending } = result;
  const unit = blockUnit(sizeOf(setup, options));
  const outcomes = [returnLevel.profile, parameters.shape];
  const figures = [figureOf(outcomes[0], setup.data.style), figureOf(outcomes[1], DECIMAL)];
  return {
    columns: [`${options.periods}-${unit} level`, "Shape"],
    rows: [{ label: `${grouped(ascending.length)} ${unit}s`, figures }],
    note: `${levelMeaning(result, setup, options)} The ${percent(setup.level)} intervals are by profile likelihood.`,
    findings: distinctFindings([...setup.series.findings, ...result.findings, ...missingParts(outcomes)]),
  };
}
