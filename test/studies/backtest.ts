import { rollingRisk } from "../../src/analysis/backtest";
import { forecastScores } from "../../src/analysis/scores";
import { backtest } from "../../src/core/backtest/backtest";
import { grouped } from "../../src/core/errors";
import { toLosses } from "../../src/core/loss-model";
import { seriesFromNumbers } from "../../src/table/series/series";
import { printTable } from "../support/markdown";
import { marketSeries, recentSp500 } from "../support/market-data";

// One-day forecasts of a long position, refitted daily on 1,000 days with the default threshold.

const PROBABILITIES = [0.025, 0.01];
const NAMES = [
  "normal",
  "historical",
  "mle",
  "riskmetrics",
  "ewma",
  "garch",
  "gjr",
  "blend",
  "garch+historical",
  "blend+predictive",
];

/** For each p, the forecasts for each of the returns. */
function forecastsOf(returns, name) {
  const request = {
    series: seriesFromNumbers(returns, "data"),
    method: name,
    rule: { kind: "auto" },
    window: 1000,
  };
  return PROBABILITIES.map((p) => {
    const { valueAtRisk, shortfall } = rollingRisk({ ...request, p });
    return { valueAtRisk: valueAtRisk.values.slice(0, -1), shortfall: shortfall.values.slice(0, -1) };
  });
}

function withForecasts(returns, names) {
  return { returns, byMethod: Object.fromEntries(names.map((name) => [name, forecastsOf(returns, name)])) };
}

/** On the days that `name` and "garch" both have a forecast for. */
function scoreOf({ returns, byMethod }, name, place) {
  const [forecasts, benchmark] = [byMethod[name][place], byMethod.garch[place]];
  const series = seriesFromNumbers(returns, "data");
  return forecastScores({ series, p: PROBABILITIES[place], forecasts, benchmark });
}

/** The long file ends in 2015, so the years from 2000 come from the other. */
function sp500From2000To2016() {
  const [long, recent] = [marketSeries().sp500, recentSp500()];
  const before = long.returns.filter((_, day) => long.dates[day] < recent.dates[0]).slice(-1001);
  const since = recent.returns.filter((_, day) => recent.dates[day] < "2017");
  const market = withForecasts(Float64Array.of(...before, ...since), ["garch", "gjr"]);
  for (const name of Object.keys(market.byMethod)) {
    const { observations, fz0 } = scoreOf(market, name, 0);
    console.log(
      `S&P 500, 2000-2016, ${grouped(observations)} days, p = 0.025: ${name} has FZ0 ${fz0.toFixed(3)}.`,
    );
  }
}

sp500From2000To2016();

const markets = Object.entries(marketSeries()).map(([title, { returns }]) => ({
  title,
  ...withForecasts(returns, NAMES),
}));

function summaryOf(name, place) {
  const results = markets.map((market) => ({
    ...scoreOf(market, name, place),
    ...backtest(
      { losses: toLosses(market.returns, "left"), ...market.byMethod[name][place] },
      PROBABILITIES[place],
    ),
  }));
  const count = (holds) => results.filter(holds).length;
  const failures = (testOf) => count((result) => testOf(result).pValue < 0.05);
  const differs = (sign) => (result) =>
    result.dieboldMariano.pValue < 0.05 && sign * result.fz0Difference > 0;
  return [
    (results.reduce((sum, { fz0Difference }) => sum + fz0Difference, 0) / results.length).toFixed(3),
    count(({ fz0Difference }) => fz0Difference < 0),
    count(differs(-1)),
    count(differs(1)),
    failures(({ kupiec }) => kupiec),
    failures(({ independence }) => independence),
    failures(({ dynamicQuantile }) => dynamicQuantile),
    failures(({ shortfallTests }) => shortfallTests.acerbiSzekely),
    failures(({ shortfallTests }) => shortfallTests.mcNeilFrey),
  ];
}

const days = markets.reduce((sum, { returns }) => sum + returns.length - 1000, 0);
console.log(
  `${markets.length} series, ${grouped(days)} days to forecast. Each cell is for p = ${PROBABILITIES.join(" / ")}.\n`,
);
printTable(
  [
    "Method",
    "FZ0 less garch's",
    "Lower on",
    "Better",
    "Worse",
    "Kupiec",
    "Independence",
    "DQ",
    "Acerbi-Székely",
    "McNeil-Frey",
  ],
  NAMES.map((name) => {
    const [first, second] = PROBABILITIES.map((_, place) => summaryOf(name, place));
    return [name, ...first.map((figure, i) => `${figure} / ${second[i]}`)];
  }),
);

for (const { title, byMethod } of markets) {
  for (const [name, [{ valueAtRisk, shortfall }]] of Object.entries(byMethod)) {
    const [noVar, noEs] = [valueAtRisk, shortfall].map(
      (all) => all.subarray(1000).filter(Number.isNaN).length,
    );
    if (noEs > 0) console.log(`${title}, ${name}: no VaR on ${noVar} days, no ES on ${noEs}.`);
  }
}

console.log("\nEach market at p = 0.01: breaches for each 100 expected, and McNeil-Frey's p-value.\n");
const DETAILED = ["blend", "garch+historical", "blend+predictive"];
printTable(
  ["Market", ...DETAILED],
  markets.map(({ title, returns, byMethod }) => [
    title,
    ...DETAILED.map((name) => {
      const tests = backtest({ losses: toLosses(returns, "left"), ...byMethod[name][1] }, PROBABILITIES[1]);
      return `${((100 * tests.breaches) / tests.expected).toFixed(0)}, ${tests.shortfallTests.mcNeilFrey.pValue.toFixed(3)}`;
    }),
  ]),
);
