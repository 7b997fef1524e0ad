import { NoFigure } from "../../src/core/errors";
import { SHEET_ROWS } from "../../src/taskpane/address";
import { Block } from "../../src/taskpane/sheet/block";
import { addChartData } from "../../src/taskpane/sheet/chart-data";
import { cellsInTheWay, writeBlock, writeToNewSheet } from "../../src/taskpane/sheet/insertion";
import { MemoryWorkbook } from "./support/memory-workbook";
import { effort } from "./support/open";

const corner = { sheet: "Data", row: 0, column: 0 };

test("a plot's data holds every point, and layers share their x column", async () => {
  const x = Float64Array.from({ length: 30_000 }, (_, i) => i);
  const block = new Block(corner);
  const layers = [
    { kind: "band", label: "Band", colour: "model", x, low: x.map(() => NaN), high: x.map(() => Infinity) },
    { kind: "line", label: "Square", colour: "model", x, y: x.map((value) => value ** 2) },
  ];
  addChartData(block, { x: { label: "x" }, y: { label: "y" }, layers, thresholdOn: "x" }, 7);
  const workbook = new MemoryWorkbook();
  expect(await writeBlock(workbook, block, effort)).toBe("Data!A1:E30001");
  const rows = workbook.sheets.get("Data");
  expect(rows[0]).toEqual(["x", "Band: lower", "Band: upper", "Square", "Threshold"]);
  expect(rows[1]).toEqual([0, undefined, "no limit", 0, 7]);
  expect(rows[30_000]).toEqual([29_999, undefined, "no limit", 29_999 ** 2]);
});

test("a missing figure is written with its reason, and text is never a formula", () => {
  const block = new Block(corner);
  block.table({ rows: [["=1+1", new NoFigure("Unbounded.")]] });
  expect(block.rows).toEqual([[{ value: "=1+1" }, { value: "n/a (1)" }], [{ value: "(1) Unbounded." }]]);
});

test("a cell anywhere in the block's rectangle is in the way, and the sheet's edge is refused", async () => {
  const workbook = new MemoryWorkbook([[], ["", "", "mine"]]);
  const blockAt = (row) => {
    const block = new Block({ ...corner, row });
    block.row("a", "b", "c");
    block.row("d");
    return block;
  };
  expect(await cellsInTheWay(workbook, blockAt(0))).toMatchObject({ row: 1, column: 2 });
  expect(await cellsInTheWay(workbook, blockAt(2))).toBeNull();
  await expect(cellsInTheWay(workbook, blockAt(SHEET_ROWS - 1))).rejects.toThrow(/do not fit there/);
});

test("an insertion that is cancelled while it is built leaves no sheet", async () => {
  const workbook = new MemoryWorkbook();
  const controller = new AbortController();
  const build = (at) => (controller.abort(), new Block(at));
  const writing = writeToNewSheet(
    workbook,
    { what: "", sheetName: "New", build },
    { ...effort, signal: controller.signal },
  );
  await expect(writing).rejects.toBe(controller.signal.reason);
  expect([...workbook.sheets.keys()]).toEqual(["Data"]);
});
