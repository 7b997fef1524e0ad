import { fieldOf } from "../../../cells/tables";
import { grouped, Refusal } from "../../../core/errors";
import { CHANCE, DECIMAL, formatNumber, type NumberStyle, PERCENT, PLAIN } from "../../number-style";
import type { Axis, Chart, Layer } from "../../plots/chart";
import { type Figure, styled } from "../../table";
import { riskName } from "../layers";
import type { Exhibit } from "../view";
import type { PortfolioResult } from "./jobs";
import type { Asset } from "./options";

const MOST_BARS = 20;
const MOST_PAIRS = 10;
const SHARE: NumberStyle = { ...PERCENT, decimals: 1 };

/** Short enough to leave a narrow pane room for the bars. The table has the whole name. */
function shortened(name: string, length: number): string {
  return name.length > length ? `${name.slice(0, length - 1)}…` : name;
}

function lyingBars(x: Axis, label: string, names: string[], layers: Layer[]): Chart {
  return { x, y: { label, names }, layers, height: 64 + 22 * names.length };
}

export function lossDistribution(
  result: PortfolioResult,
  p: number,
  draws: number,
  style: NumberStyle,
): Exhibit {
  const { risk, historical, histogram, observations } = result;
  const { valueAtRisk, valueAtRiskError, shortfall } = risk;
  const { centres: x, simulated, observed, width } = histogram;
  const bars = (label: string, colour: "model" | "alert"): Layer => {
    const isOwn = (_: number, bin: number): boolean => x[bin] > valueAtRisk === (colour === "alert");
    return {
      kind: "bars",
      label,
      colour,
      x: x.filter(isOwn),
      y: simulated.filter(isOwn),
      width: 0.9 * width,
    };
  };
  const rule = (label: string, at: number, dashed: boolean): Layer => ({
    kind: "rule",
    label,
    colour: "alert",
    axis: "x",
    at,
    dashed,
  });
  const row = (figure: "VaR" | "ES", ...figures: Figure[]) => [
    riskName(figure, p),
    ...figures.map((each) => styled(each, style)),
  ];
  return {
    title: "Portfolio loss distribution",
    explanation: `${grouped(draws)} draws from a model of the ${grouped(observations)} periods that have every return. Gains count as negative losses. The standard error is the simulation's own, and shrinks with more draws.`,
    chart: {
      x: { label: "Portfolio loss", style },
      y: { label: "Share of outcomes", style: CHANCE },
      layers: [
        bars("Simulated", "model"),
        bars("Beyond VaR", "alert"),
        { kind: "dots", label: "Historical", colour: "ink", x, y: observed },
        rule("VaR", valueAtRisk, false),
        ...(shortfall instanceof Refusal ? [] : [rule("ES", shortfall.value, true)]),
      ],
    },
    table: {
      header: ["Portfolio", "Simulated", "Standard error", "Historical"],
      rows: [
        row("VaR", valueAtRisk, valueAtRiskError, historical.valueAtRisk),
        row("ES", fieldOf(shortfall, "value"), fieldOf(shortfall, "error"), historical.shortfall),
      ],
    },
    warnings: result.warnings,
  };
}

export function contributions(
  { risk: { shortfall } }: PortfolioResult,
  assets: Asset[],
  style: NumberStyle,
): Exhibit {
  const title = "Contributions to ES";
  if (shortfall instanceof Refusal) return { title, explanation: shortfall.message };
  const parts = assets.map((asset, i) => ({ ...asset, part: shortfall.contributions[i] }));
  const shown = [...parts]
    .sort((a, b) => Math.abs(b.part) - Math.abs(a.part))
    .slice(0, MOST_BARS)
    .sort((a, b) => b.part - a.part);
  const bars = (label: string, colour: "model" | "third", sign: number): Layer[] => {
    const y = shown.flatMap(({ part }, i) => (Math.sign(part) === sign ? i : []));
    return y.length > 0
      ? [{ kind: "bars", label, colour, x: y.map((i) => shown[i].part), y, width: 0.7 }]
      : [];
  };
  const row = (name: string, weight: number, part: number) => [
    name,
    styled(weight, { ...PLAIN, grouping: true }),
    styled(part, style),
    shortfall.value > 0 ? styled(part / shortfall.value, SHARE) : "",
  ];
  return {
    title,
    explanation: `Each position's mean loss when the portfolio's loss is beyond VaR. They add up to ES, and a negative one is a hedge.${shown.length < parts.length ? ` The plot shows the ${MOST_BARS} largest.` : ""}`,
    chart: lyingBars(
      { label: "Contribution", style },
      "Asset",
      shown.map(({ name }) => shortened(name, 14)),
      [...bars("Adds risk", "model", 1), ...bars("Hedges", "third", -1)],
    ),
    table: {
      header: ["Asset", "Weight", "Contribution", "Share"],
      rows: [
        ...parts.map(({ name, weight, part }) => row(name, weight, part)),
        row(
          "Total",
          assets.reduce((sum, { weight }) => sum + weight, 0),
          shortfall.value,
        ),
      ],
    },
  };
}

export function tailDependence(
  { copula, dependence }: PortfolioResult,
  assets: Asset[],
  isGaussian: boolean,
): Exhibit {
  const all = assets.flatMap((first, i) =>
    assets.slice(i + 1).map((second, j) => ({
      names: [first.name, second.name],
      correlation: copula.correlations[i][i + 1 + j],
      chance: dependence[i][i + 1 + j],
    })),
  );
  const pairs = all.sort((a, b) => b.correlation - a.correlation).slice(0, MOST_PAIRS);
  const model = isGaussian
    ? "The Gaussian copula sets it to zero, which tends to understate joint crashes: compare with the t copula."
    : copula.degrees < Infinity &&
      `The t copula has ${formatNumber(copula.degrees, { ...DECIMAL, decimals: 1 })} degrees of freedom: the fewer, the more often extremes coincide.`;
  const cut =
    all.length > pairs.length &&
    `These are the closest ${pairs.length} of ${grouped(all.length)} pairs; the live formula gives them all.`;
  const bars: Layer = {
    kind: "bars",
    label: "Tail dependence",
    colour: "model",
    x: pairs.map(({ chance }) => chance),
    y: [...pairs.keys()],
    width: 0.7,
  };
  return {
    title: "Tail dependence",
    explanation: ["The chance that one asset has an extreme fall when the other does.", model, cut]
      .filter(Boolean)
      .join(" "),
    chart: isGaussian
      ? undefined
      : lyingBars(
          { label: "Chance", style: CHANCE, domain: [0, 1] },
          "Pair",
          pairs.map(({ names }) => names.map((name) => shortened(name, 9)).join(", ")),
          [bars],
        ),
    table: {
      header: ["Pair", "Correlation", "Tail dependence"],
      rows: pairs.map(({ names, correlation, chance }) => [
        names.join(", "),
        styled(correlation, DECIMAL),
        styled(chance, SHARE),
      ]),
    },
    warnings: copula.warnings,
  };
}
