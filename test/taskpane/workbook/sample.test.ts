import { writeSample } from "../../../src/taskpane/workbook/sample";
import { byLabel, evt } from "../../support/evt";
import { MemoryWorkbook } from "../support/memory-workbook";

test("the built-in sample raises no warning", async () => {
  const workbook = new MemoryWorkbook();
  const rows = await workbook.read(await workbook.locate(await writeSample(workbook)));
  expect(byLabel(evt("RISK", rows)).status).toBe("ok");
  expect(evt("CHECK", rows).map(([topic]) => topic)).toEqual(["ok"]);
});
