import type { IWorkbookData } from "@univerjs/presets";
import type { Entry } from "../report/sheet/cells";
import { readCsv } from "../table/files/read";
import { cellMatrix } from "./cells";
import { entriesOf } from "./open-file";

const PERCENT = "0.00%";

const label = (value: string): Entry => ({ value });
const heading = (value: string): Entry => ({ value, bold: true });
const blank = (format: string): Entry => ({ value: "", format });
/** Aligns a text with the numbers above or below it. */
const right = (entry: Entry): Entry => ({ ...entry, align: "right" });
const times = <Item>(count: number, item: Item): Item[] => Array<Item>(count).fill(item);

/** The formulas in columns E to H. The dates and prices are in `prices`, and their returns in `returns`. */
function analysis(prices: string, returns: string): (Entry | null)[][] {
  const live = (formula: string, format = PERCENT): Entry => ({ formula: `=EVT.${formula}`, format });
  const percents = (count: number): Entry[] => times(count, blank(PERCENT));
  return [
    [heading("Edit these")],
    [label("Tail probability"), { value: 0.01, format: "0.0#%" }],
    [label("Threshold"), right(label("auto")), label("  or try 0.02, q95, k250")],
    [],
    [heading("One-day loss")],
    [label("Value at risk"), { ...live(`VAR(${returns}, F2, F3)`), bold: true }],
    [label("Expected shortfall"), { ...live(`ES(${returns}, F2, F3)`), bold: true }],
    [],
    [heading("The whole answer, from the dates and prices")],
    [{ formula: `=EVT.RISK(${prices}, F2, F3)` }, ...percents(3).map(right)],
    ...times(4, [null, ...percents(3)]),
    ...[PERCENT, "#,##0", "#,##0"].map((format) => [null, blank(format)]),
    // Its rows "data" and "status".
    [],
    [],
    [],
    [
      heading("VaR by threshold and p"),
      ...[0.01, 0.001, 0.0001].map((value) => ({ value, format: "0.0#%", bold: true })),
    ],
    [label("q90"), live(`VAR(${returns}, F21:H21, E22:E24)`), ...percents(2)],
    [label("q95"), ...percents(3)],
    [label("q98"), ...percents(3)],
    [],
    [heading("The fitted tail")],
    [{ formula: `=EVT.GPDFIT(${returns}, F3)` }, blank("0.0000")],
    ...["0.0000", "0.0000", "#,##0", "#,##0", "0.0", "0.0000", "0.0000"].map((format) => [
      null,
      blank(format),
    ]),
    [],
    [],
    [label("Prices: S&P 500 closes from the vega-datasets package.")],
  ];
}

/** The opening workbook: the prices of sp500-2000.csv with live formulas, and an empty sheet. */
export function sampleWorkbook(bytes: Uint8Array): Partial<IWorkbookData> {
  const csv = readCsv(bytes);
  const [date, close] = ["date", "close"].map((name) => csv.cells[0].indexOf(name));
  const days = entriesOf(csv).slice(1) as Entry[][];
  const lastRow = days.length + 1;
  const prices: (Entry | null)[][] = [
    ["Date", "S&P 500", "Log return"].map(heading).map(right),
    ...days.map((day, i) => [
      day[date],
      { ...day[close], format: "#,##0.00" },
      i === 0 ? { formula: `=EVT.RETURNS(B2:B${lastRow})`, format: PERCENT } : blank(PERCENT),
    ]),
  ];
  analysis(`A1:B${lastRow}`, `C2:C${lastRow}`).forEach((line, row) => prices[row].push(null, ...line));

  const size = { rowCount: 20_000, columnCount: 26 };
  const columnData = [96, 88, 88, 24, 190, 88, 88, 88].map((w) => ({ w }));
  return {
    name: "EVT playground",
    sheetOrder: ["sample", "own"],
    sheets: {
      sample: { id: "sample", name: "S&P 500", ...size, columnData, cellData: cellMatrix(prices) },
      own: { id: "own", name: "Your data", ...size },
    },
  };
}
