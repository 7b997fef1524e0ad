import { days, inputOf, returns, type Side, signOf, waves } from "./data";
import { DESCRIBES, type Fault, NEEDS_SIZES, takes } from "./fault";
import { expectFlagged, expectResult, expectSame, expectTold } from "./rules";

/* Values that are kept but may not be data. A result with a status names them, and a bare number is refused. */

/** These values have a mean of 0.3 deviations on the side of the losses, so that their total lies far beyond them. */
const drifting = (side: Side) => returns.slice(1).map((value) => value + 0.3 * signOf(side));
const withTotal = (values: number[], factor = 1) => [
  ...values,
  factor * values.reduce((sum, value) => sum + value),
];
const total: Fault = {
  name: "a total under the values",
  // A table leaves out a total that has no date, so the tables get one here.
  input: (side, route) => ({
    values: withTotal(route.takes === "sizes" ? waves.slice(1) : drifting(side)),
    dates: route.hasDates ? days : undefined,
  }),
  rule: [
    "its row is named, with both fixes",
    (outcome) => expectFlagged(outcome, /Row 40[01] .*sum of the other values.*leave it out.*as is/),
  ],
  asIs: [
    "it counts as one more value, and a status still names it",
    async (outcome, route, side) => {
      const values = withTotal(drifting(side), 1 + 2e-6);
      const dates = route.hasDates ? days : undefined;
      await expectSame(route, outcome, inputOf(side, { values, dates, tail: `${side} as is` }), 1e-3);
      expectTold(outcome, /sum of the other/);
    },
  ],
  exempt: { ...DESCRIBES, "It gives one value for each pair of prices, and skips none.": ["returns()"] },
};

const twoUnits: Fault = {
  name: "decimals that change to percent",
  input: () => ({ values: returns.map((value, row) => (row < 250 ? value / 100 : value)) }),
  rule: ["the change is named", (outcome) => expectFlagged(outcome, /change of unit.*one unit/)],
  asIs: ["there is a result", expectResult],
  exempt: {
    ...NEEDS_SIZES,
    ...DESCRIBES,
    "It takes prices, whose moves these values are not.": takes("prices"),
    "Maxima are loss sizes, and only values of both signs are tested for a change of unit.": takes("maxima"),
  },
};

const twoCurrencies: Fault = {
  name: "amounts in two currencies",
  input: (_, route) => ({
    values: (route.takes === "sizes" ? waves : returns).map(
      (value, row) => `${row < 250 ? "$" : "€"}${value.toFixed(4)}`,
    ),
  }),
  rule: ["they are named", (outcome) => expectFlagged(outcome, /in another currency.*one currency.*as is/)],
  asIs: [
    "there is a result, and a status still names them",
    (outcome) => {
      expectResult(outcome);
      expectTold(outcome, /in another currency/);
    },
  ],
  exempt: {
    ...DESCRIBES,
    "Its array holds numbers only.": ({ name, takes }) => name.endsWith("()") && takes !== "table",
  },
};

export const ambiguityFaults: Fault[] = [total, twoUnits, twoCurrencies];
