import { json } from "../cli/support/report";
import { byLabel, column, evt, expectNear } from "../support/evt";
import { normal, student } from "../support/samples";
import {
  claims,
  csv,
  draws,
  isoOf,
  plainVar,
  pricesOf,
  profits,
  returns,
  riskOf,
  serialOf,
  sideBySide,
  topicsOf,
  weekdays,
} from "./support";

const days = weekdays(500);
const prices = pricesOf(returns).slice(1);
const noise = draws(500, 71, normal);
const sizes = draws(500, 72, (random) => Math.round(500 * Math.exp(normal(random))));
const tableOf = (columns, dates: unknown[] = days) => [
  ["Date", ...Object.keys(columns)],
  ...sideBySide(dates, ...Object.values(columns)),
];

describe("a column that was passed over is named, if it could have been meant", () => {
  test.each([
    [{ NAV: prices, Premium: noise }, "Premium", "NAV"],
    [{ Close: prices, "Stop loss": sizes }, "Close", "Stop loss"],
    [{ "Loss ratio": sizes, Paid: claims }, "Paid", "Loss ratio"],
    [{ Claims: sizes, Payment: claims }, "Claims", "Payment"],
  ])("table %# gives one column and names the other", async (columns, used, other) => {
    const message = `taken from column "${used}". If you meant another column, such as column "${other}"`;
    expect(riskOf(tableOf(columns)).status).toContain(message);
    const file = csv(tableOf(columns, days.map(isoOf)));
    expect((await json(file)).risk.status).toContain(message);
    expect((await json(file, "--column", other)).risk.status).not.toContain("another column");
  });

  test("a column of the prices' own changes raises no doubt, in either order of the rows", () => {
    const [header, ...rows] = tableOf({ Close: prices, Chg: returns });
    for (const ordered of [rows, rows.toReversed()])
      expect(topicsOf([header, ...ordered])).not.toContain("column");
  });

  test("the kind chooses among the columns", () => {
    const table = tableOf({ Loss: claims, Close: prices });
    expectNear(riskOf(table, { kind: "prices" }).var, plainVar(returns.slice(1)));
    expectNear(riskOf(table, { kind: "losses" }).var, plainVar(claims, "right"));
  });
});

describe("headings", () => {
  test.each(["Loss/Gain", "(Loss)/Profit", "Net income/loss"])("%s heads P&L", (heading) => {
    const gainful = draws(500, 73, (random) => 1 + student(5)(random));
    expectNear(riskOf(tableOf({ [heading]: gainful })).var, plainVar(gainful));
  });

  test.each(["Loss per year", "Incurred to date"])(
    "%s heads loss sizes, and not dates or labels",
    (heading) => {
      expectNear(riskOf(tableOf({ [heading]: claims, Expense: sizes })).var, plainVar(claims, "right"));
    },
  );

  test("a column of losses that is mostly negative says which values are the losses", () => {
    const written = claims.map((size, row) => (row % 10 === 0 ? size / 4 : -size));
    const found = riskOf(tableOf({ Loss: written }));
    expectNear(found.var, plainVar(written));
    expect(found.data).toContain("negative values taken as the losses");
    expect(riskOf(tableOf({ Loss: claims })).data).not.toContain("negative");
  });

  test("a cumulative loss is not taken for loss sizes", () => {
    let total = 0;
    const table = tableOf({ "Cumulative loss": profits.map((profit) => (total += profit)) });
    expect(() => riskOf(table)).toThrow(/differences/);
  });

  test("a yield that is read as a price names differences", () => {
    expect(riskOf(tableOf({ Yield: prices })).status).toMatch(/set kind to "differences"/);
    expect(topicsOf(tableOf({ Yield: prices }), { kind: "differences" })).not.toContain("kind");
  });
});

test("claims with 14% of refunds name the other reading", () => {
  const values = sizes.map((size, row) => (row % 7 === 0 ? -size / 4 : size));
  expect(riskOf(column(values)).status).toMatch(/refunds.*set kind to "losses"/);
});

test("blank days between losses are days without a loss, and count toward the span", () => {
  const diary = Array.from({ length: 10_957 }, (_, day) => serialOf(1990) + day);
  const cells = diary.map((_, day) => (day % 50 === 0 ? claims[day / 50] : ""));
  const { frequency } = byLabel(evt("ANNUAL.LOSS", column(cells), 0.01, column(diary)));
  expectNear(frequency, 365.25 / 50, 1e-9);
});

describe("faults that the figures cannot show are named", () => {
  test("two currencies in one column", () => {
    const inDollars = claims.map((size) => `$${size}`);
    expect(topicsOf(column(inDollars))).not.toContain("data");
    expect(riskOf(column(inDollars.with(9, "¥9000"))).status).toMatch(/Row 10 .*another currency/);
  });

  test.each(["Currency", "Ccy"])("two currencies in a column headed %s", async (heading) => {
    const currencies = claims.map((_, row) => (row % 5 === 0 ? "JPY" : "USD"));
    const table = tableOf({ [heading]: currencies, Claim: claims }, days.map(isoOf));
    expect(riskOf(table).status).toContain(`2 series ("JPY", "USD"), told apart by column "${heading}"`);
    expect((await json(csv(table), "--column", "USD")).source.values).toBe(400);
    expect(topicsOf(tableOf({ [heading]: currencies, "Claim USD": claims }))).not.toContain("panel");
    expect(topicsOf(tableOf({ [heading]: claims.map(() => "USD"), Claim: claims }))).not.toContain("panel");
  });

  test("a subtotal in German does not hide the total that was left out", () => {
    const labels = claims.map((_, row) => (row === 99 ? "Summe 2012" : `C${row}`));
    const rows = [...sideBySide(labels, claims), ["", claims.reduce((sum, size) => sum + size)]];
    expect(riskOf(rows).status).toMatch(/Row 501 totals the other rows.*Row 100 is labelled as a total/);
  });

  test.each(["Max", "Somme", "Total loss"])("but a row named %s is no subtotal", (name) => {
    const labels = claims.map((_, row) => (row === 99 ? name : `C${row}`));
    expect(topicsOf(sideBySide(labels, claims))).not.toContain("total");
  });

  test("a subtotal among the claims", () => {
    const labels = claims.map((_, row) => (row === 99 ? "Total 2012" : `C${row}`));
    expect(riskOf(sideBySide(labels, claims)).status).toMatch(/Row 100 is labelled as a total/);
  });

  test("a portfolio's repeated dates", () => {
    const fit = (dates) =>
      evt("COPULAFIT", sideBySide(returns, noise), "gaussian", column(dates)).flat().join();
    expect(fit(days)).not.toMatch(/repeated/);
    expect(fit(days.with(7, days[6]))).toMatch(/A date is repeated in 1 of the rows/);
  });

  test("prices whose date is spread over three columns", () => {
    const parts = days.map((day) => isoOf(day).split("-").map(Number));
    const table = [["Year", "Month", "Day", "Close"], ...parts.map((part, row) => [...part, prices[row]])];
    expect(() => riskOf(table)).toThrow(/Join the year, month and day/);
  });
});
