import { datesArgument, datesFormula, withSheetDates } from "../../../src/report/cards/formulas/references";
import { formatDate } from "../../../src/report/tables/number-style";
import { offsetShownBy } from "../../../src/taskpane/workbook/excel/date-system";
import { MemoryWorkbook } from "../support/memory-workbook";
import { openData } from "../support/open";

/** 19 October 1987 is 32,069 in the 1900 date system and 30,607 in that of 1904. */
test.each([
  ["1987-10-19", 32_069, 0],
  ["19.10.1987 16:00", 30_607, 1462],
  ["10/19/87", 32_069, 0],
  ["19-Oct-87", 30_607, 1462],
  ["1987年10月19日", 30_607, 1462],
  ["19/10", 30_607, undefined],
  ["19-Oct", 32_069, undefined],
  ["########", 32_069, undefined],
  // 16 October 2012 in the one system, and 17 October 2016 in the other.
  ["16/10/12", 41_198, undefined],
  ["16/10 9:05", 41_198, undefined],
  // A Thai Buddhist year.
  ["19/10/2530", 32_069, undefined],
])("a cell that shows %s for %d has the offset %s", (text, serial, offset) => {
  expect(offsetShownBy(text, serial)).toBe(offset);
});

async function open(firstSerial: number, offset: number) {
  const rows = Array.from({ length: 60 }, (_, day) => [firstSerial + day, Math.sin(day) / 100]);
  const workbook = new MemoryWorkbook([["Date", "Return"], ...rows]);
  return openData(
    Object.assign(workbook, { columnFormats: ["d/m/yy"], dateOffset: async () => offset }),
    "A:B",
  );
}

test("a 1904 workbook's dates are read as the sheet shows them, and its formulas convert them both ways", async () => {
  const data = await open(30_607, 1462);
  expect(formatDate(data.series.dates[0])).toBe("1987-10-19");
  expect(datesFormula(data)).toBe("Data!$A$2:$A$61");
  expect(datesArgument(data)).toBe(
    "LET(dates,Data!$A$2:$A$61,IF(ISNUMBER(dates)*(dates<>0),dates+1462,dates))",
  );
  expect(withSheetDates(data, "F()", "{0,1}")).toBe(
    "LET(result,F(),IF({0,1}*ISNUMBER(result),result-1462,result))",
  );
});

test("any other workbook's are left alone", async () => {
  const data = await open(32_069, 0);
  expect(formatDate(data.series.dates[0])).toBe("1987-10-19");
  expect([datesArgument(data), withSheetDates(data, "F()", "{0,1}")]).toEqual(["Data!$A$2:$A$61", "F()"]);
});
