import { CHECK_RESULTS } from "../../src/analysis/verdict/check";
import { CHECK_NAMES, verdictEvidence, verdictOf } from "../../src/analysis/verdict/verdict";
import { seriesFromNumbers } from "../../src/table/series/series";
import { printTable } from "../support/markdown";
import { garchSample, sample, student } from "../support/samples";

// How often does the verdict give each result, on series whose truth is known?

const RUNS = Number(process.argv[2] ?? 100);
const DAYS = 2500;
const unitStudent = (random) => Math.sqrt(3 / 5) * student(5)(random);
const independent = (seed) => sample(DAYS, seed, unitStudent);

/** The long run's model is true of the first, and the next period's of the second. Neither holds for the long run of the third. */
const series = {
  "Independent t(5)": independent,
  "GARCH(0.08, 0.9), t(5)": (seed) => garchSample(DAYS, seed, { noise: unitStudent }),
  "t(5), doubling every 1,000 days": (seed) =>
    independent(seed).map((value, day) => value * 2 ** (day / 1000)),
};

const shares = (results) =>
  CHECK_RESULTS.map((wanted) =>
    Math.round((100 * results.filter((result) => result === wanted).length) / RUNS),
  ).join(" / ");

printTable(
  ["Pass / caution / fail, %", "Model", "Data", "Fit", "Precision", "Backtest", "For capital", "For a limit"],
  Object.entries(series).flatMap(([title, draw]) => {
    const verdicts = Array.from({ length: RUNS }, (_, seed) =>
      verdictOf(
        verdictEvidence({
          series: seriesFromNumbers(draw(seed), "data"),
          p: 0.01,
          rule: { kind: "auto" },
          method: "blend",
        }),
      ),
    );
    return verdicts[0].map(({ name }, place) => {
      const models = verdicts.map((verdict) => verdict[place]);
      const checks = CHECK_NAMES.map((check) => shares(models.map(({ checks }) => checks[check].result)));
      const [capital, limit] = [-2, -1].map((use) =>
        models[0].uses.at(use) ? shares(models.map(({ uses }) => uses.at(use).result)) : "",
      );
      return [title, name, ...checks, capital, limit];
    });
  }),
);
