import fc from "fast-check";
import { addressOf, SHEET_COLUMNS, SHEET_ROWS } from "../../src/report/sheet/address";
import { parseReference } from "../../src/taskpane/workbook/reference";

const cells = { row: 1, column: 26, rows: 3, columns: 2 };

test.each([
  ["Sheet1", "Sheet1"],
  ["S&P 500", "'S&P 500'"],
  ["Tom's", "'Tom''s'"],
  ["=1+1", "'=1+1'"],
  ["Q1", "'Q1'"],
  ["R1C1", "'R1C1'"],
  ["2024", "'2024'"],
  ["true", "'true'"],
])("the sheet %s is written %s", (sheet, written) => {
  expect(addressOf({ sheet, ...cells })).toBe(`${written}!$AA$2:$AB$4`);
});

test("whole columns have no row numbers", () => {
  expect(addressOf({ sheet: "Data", row: 0, column: 1, rows: SHEET_ROWS, columns: 1 }, "")).toBe("Data!B:B");
});

test("every address reads back as its own area", () => {
  const rectangle = fc.record({
    row: fc.nat(SHEET_ROWS - 10),
    column: fc.nat(SHEET_COLUMNS - 10),
    rows: fc.integer({ min: 1, max: 10 }),
    columns: fc.integer({ min: 1, max: 10 }),
  });
  const property = fc.property(fc.stringMatching(/^[\w '!=+<>&é]{1,20}$/), rectangle, (sheet, area) => {
    expect(parseReference(addressOf({ sheet, ...area }))).toEqual({ kind: "cells", sheet, rectangle: area });
  });
  fc.assert(property, { seed: 1 });
});
