import { Refusal } from "../../../src/core/errors";
import { column, evt, evtCell, expectNear, expectRefusal } from "../../support/evt";
import { recentSp500 } from "../../support/market-data";
import { SOME_METHODS } from "../../support/methods";

const returns = Array.from(recentSp500().returns.slice(1900, 2300));

test.each(SOME_METHODS)("a row is VAR and ES on the window before it: %s", (method) => {
  const rows = evt("ROLLING", column(returns.slice(0, 312)), 0.01, 300, "q90", null, method);
  expect(rows.slice(0, 300)).toEqual(Array(300).fill(["", ""]));
  for (let row = 300; row < 312; row++) {
    const window = column(returns.slice(row - 300, row));
    expect(rows[row]).toEqual(["VAR", "ES"].map((name) => evtCell(name, window, 0.01, "q90", null, method)));
  }
});

test("the window counts values, and the row after the last holds the next forecast", () => {
  const cells = column(["P&L", -1, null, -3, 2, "#N/A", -5, null, null]);
  const rows = evt("ROLLING", cells, 0.5, 2, null, null, "historical");
  expectNear(rows, [...Array(4).fill(["", ""]), [1, 3], [-2, 3], [-2, 3], [-2, 5], ["", ""]]);
});

test("a row of data gives two rows", () => {
  expect(evt("ROLLING", [[1, 3, 2, 5]], 0.5, 2, null, "right", "historical")).toEqual([
    ["", "", 1, 2],
    ["", "", 3, 3],
  ]);
});

test("a window that fails spoils only its row", () => {
  const rows = evt("ROLLING", column(returns), 0.01, 100, 3);
  for (let row = 100; row < returns.length; row++) {
    const exceedances = returns.slice(row - 100, row).filter((value) => value < -3).length;
    expect(rows[row][0] instanceof Refusal).toBe(exceedances < 10);
  }
  expectRefusal(rows[100][0], /a fit needs 10/);
  expect(rows.at(-1)[0]).toBeGreaterThan(3);
});

test("refuses a window that cannot work, and work past the limit", () => {
  expectRefusal(evt("ROLLING", column(returns), 0.01, 401), /only 400 values/);
  expectRefusal(evt("ROLLING", column(returns), 0.01, 12), /No window of 12 values/);
  expectRefusal(evt("ROLLING", column(returns), 0.01, 2.5), /window is 2.5/);
  const long = column(Array.from({ length: 200_000 }, (_, i) => returns[i % 400]));
  expectRefusal(evt("ROLLING", long, 0.01, 50_000, null, null, "garch"), /minutes/);
});
