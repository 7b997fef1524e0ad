import { backtest } from "../../src/core/backtest/backtest";
import { rollingForecasts } from "../../src/core/backtest/rolling";
import { grouped, Refusal } from "../../src/core/errors";
import { toLosses } from "../../src/core/loss-model";
import { methods } from "../../src/core/methods";
import { printTable } from "../support/markdown";
import { percentReturns, studyRows } from "../support/market-data";

// One-day forecasts of a long position, refitted daily on 1,000 days with the default threshold.

const probabilities = [0.05, 0.01, 0.005];
const titles = { normal: "Normal", historical: "Historical", mle: "EVT", garch: "GARCH-EVT" };
const series = {
  "S&P 500": percentReturns(studyRows("sp500")).returns,
  BMW: Float64Array.from(studyRows("bmw"), ([, value]) => Number(value)),
};

const shown = (test) =>
  test instanceof Refusal ? "none" : test.pValue < 0.001 ? "<0.001" : test.pValue.toFixed(3);

for (const [name, returns] of Object.entries(series)) {
  const losses = toLosses(returns, "left");
  const results = Object.keys(titles).map((method) => {
    const settings = { method: methods[method], rule: { kind: "auto" }, window: 1000 };
    return rollingForecasts(losses, probabilities, settings).map(({ valueAtRisk, shortfall }, i) =>
      backtest(
        { losses, valueAtRisk: valueAtRisk.values.slice(0, -1), shortfall: shortfall.values.slice(0, -1) },
        probabilities[i],
      ),
    );
  });
  const warnings = results.flat().flatMap((result) => result.warnings.map(({ message }) => message));
  console.log(
    `${name}: ${grouped(results[0][0].observations)} forecasts. ${warnings.join(" ") || "No window failed."}\n`,
  );
  printTable(
    [
      "p",
      "Expected",
      "Method",
      "Breaches",
      "Zone",
      "Kupiec",
      "Independence",
      "Acerbi-Székely",
      "McNeil-Frey",
    ],
    probabilities.flatMap((p, i) =>
      Object.values(titles).map((title, place) => {
        const { expected, breaches, zone, kupiec, independence, shortfallTests } = results[place][i];
        const tests = [kupiec, independence, shortfallTests.acerbiSzekely, shortfallTests.mcNeilFrey];
        return [
          ...(place === 0 ? [p, expected.toFixed(0)] : ["", ""]),
          title,
          breaches,
          zone,
          ...tests.map(shown),
        ];
      }),
    ),
  );
}
