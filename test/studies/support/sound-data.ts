import { column, evt } from "../../support/evt";
import { garchSample, gpd, normal, sample, student } from "../../support/samples";

/*
 * Seeded data with no fault. Each maker takes a count and a seed. It gives the `table` and the `tail` for EVT.CHECK,
 * and the `bare` range and its `bareTail` for EVT.VAR, which takes one column and needs "right" for claims.
 */

const percent = (values) => values.map((value) => value / 100);
const garch = (count, seed) =>
  percent(garchSample(count, seed, { noise: (random) => student(6)(random) / Math.sqrt(1.5) }));

/** Excel's serial for Monday, 4 January 2010. */
const FIRST_DAY = 40_182;
const weekday = (i) => FIRST_DAY + 7 * Math.floor(i / 5) + (i % 5);

const plain =
  (draw, tail = null) =>
  (count, seed) => {
    const table = column(draw(count, seed));
    return { table, tail, bare: () => table, bareTail: tail };
  };
const wholeAmounts = (draw) => (count, seed) => sample(count, seed, draw).map(Math.round);

const claims = (draw) => (count, seed) => ({
  ...plain(wholeAmounts(draw), "right")(count, seed),
  tail: null,
});

/** The claims fall on random days of ten years. */
const datedClaims = (draw) => (count, seed) => {
  const amounts = wholeAmounts(draw)(count, seed);
  const days = sample(count, -seed, (random) => FIRST_DAY + Math.floor(3652 * random.uniform())).sort();
  const table = [["Date", "Claim"], ...Array.from(amounts, (amount, i) => [days[i], amount])];
  return { table, tail: null, bare: () => table.map((row) => [row[1]]), bareTail: "right" };
};

/** Prices to the cent from 100, under a ticker, which does not say that they are prices. */
const prices = (draw) => (count, seed) => {
  let price = 100;
  const quotes = Array.from(draw(count, seed), (move) => Math.round(100 * (price *= Math.exp(move))) / 100);
  const table = [["Date", "ACME"], ...quotes.map((quote, i) => [weekday(i), quote])];
  return { table, tail: null, bare: () => evt("RETURNS", column(quotes)), bareTail: null };
};

const lognormal = (random) => Math.exp(8 + 1.2 * normal(random));
const pareto = (random) => 1000 * random.uniform() ** -0.6;
const gains = (deviations) => (random) => 1e4 * (deviations + student(5)(random) / Math.sqrt(5 / 3));
/** A seller of options earns a small premium on 96 days in 100, and on the others has a large loss. */
const premiums = (random) =>
  random.uniform() < 0.04 ? -gpd(0.3, 10_000)(random) : 1000 * Math.exp(0.5 * normal(random));

export const soundData = {
  Normal: plain((count, seed) => percent(sample(count, seed, normal)), "left"),
  "t(3)": plain((count, seed) => percent(sample(count, seed, student(3))), "left"),
  "t(4), in dollars": plain(
    wholeAmounts((random) => 1e5 * student(4)(random)),
    "left",
  ),
  "t(4), percent to 2 places": plain(
    (count, seed) => sample(count, seed, student(4)).map((value) => Math.round(70 * value) / 100),
    "left",
  ),
  "GARCH with t(6) shocks": plain(garch, "left"),
  "Claims, GPD of shape 0.6": plain((count, seed) => sample(count, seed, gpd(0.6, 5000)), "right"),
  "Lognormal claims, no tail": claims(lognormal),
  "Lognormal claims, no tail, headed and dated": datedClaims(lognormal),
  "Pareto claims, no tail": claims(pareto),
  "Pareto claims, no tail, headed and dated": datedClaims(pareto),
  "P&L, mean of 1 deviation": plain(wholeAmounts(gains(1))),
  "P&L, mean of 1.5 deviations": plain(wholeAmounts(gains(1.5))),
  "P&L, mean of 2 deviations": plain(wholeAmounts(gains(2))),
  "P&L, small gains and rare large losses": plain(wholeAmounts(premiums)),
  "Prices, t(4) returns": prices((count, seed) => percent(sample(count, seed, student(4)))),
  "Prices, GARCH returns": prices(garch),
};
