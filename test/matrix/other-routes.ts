import * as library from "../../src";
import { report } from "../cli/support/report";
import { paneAnswer } from "../taskpane/support/answer";
import {
  contentsOf,
  COUNT,
  type Input,
  outcomeOfError,
  outcomeOfFindings,
  outcomeOfVerdict,
  type Route,
  tableOf,
} from "./route";

/* The routes through the library, the pane and the command. Those of the library are named like calls: "risk()". */

const filled = (cells): number[] => cells.filter((cell) => cell !== "");
const forecasts = ({ loss }) => ({ valueAtRisk: loss, expectedShortfall: 2 * loss });

/** For each export: what it takes, whether it has the option `tail`, and its call with an array and that option. */
const CALLS = {
  valueAtRisk: ["series", true, (data, options, { p }) => library.valueAtRisk(data, p, options)],
  expectedShortfall: ["series", true, (data, options, { p }) => library.expectedShortfall(data, p, options)],
  fitGpd: [
    "series",
    true,
    (data, options, { p }) => {
      const fit = library.fitGpd(data, options);
      return { ...fit, figure: fit.valueAtRisk(p) };
    },
  ],
  rollingRisk: ["series", true, (data, options, { p }) => library.rollingRisk(data, p, COUNT - 55, options)],
  backtest: [
    "series",
    true,
    (data, options, input) => library.backtest(data, forecasts(input), input.p, options),
  ],
  score: ["series", true, (data, options, input) => library.score(data, forecasts(input), input.p, options)],
  trafficLight: [
    "series",
    true,
    (data, options, input) => library.trafficLight(data, forecasts(input), options),
  ],
  blockMaxima: ["series", true, (data, options) => library.blockMaxima(data, 20, options)],
  stressedPeriod: [
    "series",
    true,
    (data, options, { p }) => ({
      ...library.stressedPeriod(data, { ...options, p, window: COUNT - 55, method: "mle" }),
      // These are places in the array, and the clean array is shorter.
      first: undefined,
      last: undefined,
    }),
  ],
  liquidityShortfall: [
    "series",
    true,
    (data, options, { values, companion, p }) =>
      library.liquidityShortfall([data, companion.filter((_, row) => values[row] !== "")], [10, 10], {
        ...options,
        p: Math.max(p, 1 / (COUNT - 55)),
        method: "mle",
      }),
  ],
  annualLevel: ["series", true, (data, options, { p }) => library.annualLevel(data, 0.1 / p, 4, options)],
  annualLoss: ["sizes", false, (data, _, { p }) => library.annualLoss(data, p, 4)],
  burningCost: ["sizes", false, (data) => library.burningCost(data, 4)],
  fitGarch: ["series", false, (data) => library.fitGarch(data)],
  fitGev: ["maxima", false, (data) => library.fitGev(data)],
  returns: ["prices", false, (data) => library.returns(data, { kind: "difference" })],
  risk: [
    "table",
    true,
    (_, options, input) => {
      const result = library.risk(tableOf(input), { ...options, p: input.p, samples: 20, method: "ewma" });
      return { longRun: result.valueAtRisk?.estimate, ...result };
    },
  ],
  check: ["table", true, (_, options, input) => library.check(tableOf(input), { ...options, p: input.p })],
  verdict: [
    "table",
    true,
    (_, options, input) => library.verdict(tableOf(input), { ...options, p: input.p, method: "ewma" }),
  ],
};

/** The exports that are classes of error, and take no data. */
export const ERROR_CLASSES = ["NoFigure", "Refusal"];

const libraryRoutes = Object.entries(CALLS).map(([name, [takes, hasTail, call]]: [string, never[]]) => ({
  name: `${name}()`,
  takes,
  hasTail,
  hasDates: takes === "table",
  run(input: Input) {
    try {
      const result = (call as CallableFunction)(filled(input.values), { tail: input.tail }, input);
      if (name === "check") return outcomeOfFindings(result);
      if (name === "verdict") return outcomeOfVerdict(result);
      return { ...contentsOf(result), status: result.warnings?.join(" ") };
    } catch (error) {
      return outcomeOfError(error);
    }
  },
}));

const pane: Route = {
  name: "the pane",
  takes: "table",
  hasTail: true,
  hasDates: true,
  run: (input) =>
    paneAnswer(tableOf(input), { p: input.p, tail: input.tail, samples: 20 }).then(
      ({ intervals: { valueAtRisk, shortfall, threshold, observations }, findings }) => ({
        ...contentsOf([valueAtRisk["estimate"], valueAtRisk, shortfall, threshold, observations]),
        status: findings.map(({ message }) => message).join(" "),
      }),
      outcomeOfError,
    ),
};

/** With `--tail` and no `--kind`, the command takes the column's own values, as EVT.VAR does. */
const command: Route = {
  name: "the command",
  takes: "series",
  hasTail: true,
  hasDates: true,
  async run(input) {
    const flags = ["--json", "--p", `${input.p}`, ...(input.tail ? ["--tail", input.tail] : [])];
    const printed = await report(tableOf(input).join("\n"), ...flags);
    if (!printed.startsWith("{")) return { figures: [], errors: [printed] };
    const { risk } = JSON.parse(printed);
    return { ...contentsOf(risk), status: risk.status };
  },
};

export const otherRoutes: Route[] = [...libraryRoutes, pane, command];
