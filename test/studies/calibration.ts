import { rollingRisk } from "../../src/analysis/backtest";
import { normalSurvival } from "../../src/core/distributions/normal";
import { studentSurvival } from "../../src/core/distributions/student";
import { attempt, grouped, Refusal } from "../../src/core/errors";
import { methods } from "../../src/core/methods";
import { seriesFromNumbers } from "../../src/table/series/series";
import { printTable } from "../support/markdown";
import { marketSeries } from "../support/market-data";
import { gpd, normal, sample, student } from "../support/samples";

// How often VaR is really exceeded. Arguments: series for each cell (4,000), and the tables to print (all): simulated
// or markets.

const RUNS = Number(process.argv[2] ?? 4000);
const PROBABILITIES = [0.01, 0.001];
const LENGTHS = [250, 1000, 2500];

const pareto = (shape) => [gpd(shape), (x) => Math.max(0, 1 + shape * x) ** (-1 / shape)];
const studentOf = (degrees) => [student(degrees), (x) => studentSurvival(x, degrees)];

/** Each distribution's draw, and its true chance of a value above x. */
const DISTRIBUTIONS = {
  "Uniform (shape −1)": pareto(-1),
  "GPD(−0.3)": pareto(-0.3),
  Normal: [normal, normalSurvival],
  Exponential: [gpd(0), (x) => Math.exp(-x)],
  Lognormal: [(random) => Math.exp(normal(random)), (x) => normalSurvival(Math.log(x))],
  "t(6)": studentOf(6),
  "t(4)": studentOf(4),
  "t(3)": studentOf(3),
  "GPD(0.5)": pareto(0.5),
  "GPD(0.9)": pareto(0.9),
  "GPD(1.3)": pareto(1.3),
  "Normal, with 1 in 200 at 5 times the size": [
    (random) => (random.uniform() < 0.005 ? 5 : 1) * normal(random),
    (x) => 0.995 * normalSurvival(x) + 0.005 * normalSurvival(x / 5),
  ],
};

let [largestError, refused] = [0, 0];

/** For each p, the mean over the series of the true chance that the next value exceeds the series' VaR, over p. */
function breachRatios([draw, survival], length, method) {
  const ratios = PROBABILITIES.map(() => []);
  for (let seed = 1; seed <= RUNS; seed++) {
    const model = attempt(() => methods[method].fit(sample(length, seed, draw), { kind: "auto" }));
    if (model instanceof Refusal) refused++;
    else PROBABILITIES.forEach((p, i) => ratios[i].push(survival(model.quantile(p)) / p));
  }
  return ratios.map((all) => {
    const mean = all.reduce((sum, ratio) => sum + ratio) / all.length;
    const error = Math.sqrt(all.reduce((sum, ratio) => sum + (ratio - mean) ** 2, 0)) / all.length;
    if (mean >= 0.5) largestError = Math.max(largestError, error / mean);
    return mean.toFixed(2);
  });
}

/** The breaches of a long position's one-day VaR from the 250 days before it, over those expected, on each market. */
function marketRatios(method, p) {
  return Object.values(marketSeries()).map(({ returns }) => {
    const series = seriesFromNumbers(returns, "data");
    const { values } = rollingRisk({ series, method, rule: { kind: "auto" }, window: 250, p }).valueAtRisk;
    const forecasts = returns.filter((_, day) => !Number.isNaN(values[day])).length;
    return { breaches: returns.filter((value, day) => -value > values[day]).length, expected: p * forecasts };
  });
}

const tables = {
  simulated() {
    console.log(`Breaches for each one expected, "mle" / "predictive", over ${grouped(RUNS)} series.\n`);
    const rows = Object.entries(DISTRIBUTIONS).map(([name, distribution]) => {
      const byLength = LENGTHS.map((length) =>
        ["mle", "predictive"].map((method) => breachRatios(distribution, length, method)),
      );
      return [
        name,
        ...PROBABILITIES.flatMap((_, i) =>
          byLength.map((both) => both.map((ratios) => ratios[i]).join(" / ")),
        ),
      ];
    });
    printTable(
      ["Losses", ...PROBABILITIES.flatMap((p) => LENGTHS.map((length) => `p = ${p}, ${grouped(length)}`))],
      rows,
    );
    console.log(
      `From 0.5 up, the standard error is at most ${(100 * largestError).toFixed(1)}% of a figure. ${refused} fits were refused.\n`,
    );
  },
  markets() {
    console.log(
      "The ten markets, from 250 days: breaches for each one expected, and the lowest and highest market's.\n",
    );
    const cell = (method, p) => {
      const markets = marketRatios(method, p);
      const total = (key) => markets.reduce((sum, market) => sum + market[key], 0);
      const ratios = markets.map(({ breaches, expected }) => breaches / expected);
      return `${(total("breaches") / total("expected")).toFixed(2)} (${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)})`;
    };
    printTable(
      ["Method", ...PROBABILITIES.map((p) => `p = ${p}`)],
      ["mle", "predictive", "ewma", "ewma+historical", "ewma+predictive"].map((method) => [
        method,
        ...PROBABILITIES.map((p) => cell(method, p)),
      ]),
    );
  },
};

for (const name of process.argv.length > 3 ? process.argv.slice(3) : Object.keys(tables)) tables[name]();
