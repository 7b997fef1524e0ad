import { loadFunctions } from "./add-in";
import { dockPane } from "./dock";
import { registerFormulas } from "./formulas";
import { openFile } from "./open-file";
import { sampleWorkbook } from "./sample";
import { createSpreadsheet } from "./spreadsheet";
import { univerWorkbook } from "./workbook";

const element = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

/** Runs a task, and shows its warning or its failure above the sheet. */
async function reporting(
  what: string,
  task: () => Promise<string | undefined> | Promise<void>,
): Promise<void> {
  const notice = element("notice");
  notice.hidden = true;
  const text = await task().catch((error) => `${what}: ${error instanceof Error ? error.message : error}`);
  notice.textContent = text ?? "";
  notice.hidden = !text;
}

void reporting("The playground could not start", async () => {
  const [functions, prices] = await Promise.all([loadFunctions(), fetch("sp500-2000.csv")]);
  const spreadsheet = createSpreadsheet(
    element("sheet"),
    sampleWorkbook(new Uint8Array(await prices.arrayBuffer())),
  );
  const { api, book } = spreadsheet;
  registerFormulas(spreadsheet, functions);
  // The pane opens on the selection: here the dates and prices.
  const sheet = book.getActiveSheet();
  sheet.getRange(0, 0, sheet.getLastRow() + 1, 2).activate();
  const workbook = univerWorkbook(spreadsheet);

  const picker = element<HTMLInputElement>("file");
  element("open").onclick = () => picker.click();
  picker.onchange = () => {
    const file = picker.files?.[0];
    // So that choosing the same file again counts as a change.
    picker.value = "";
    if (file) void reporting(`${file.name} could not be opened`, () => openFile(file, workbook, book));
  };

  await dockPane(element("pane"), element("splitter"), workbook);
  // For the browser's console and for tests.
  Object.assign(window, { playground: { univer: api, workbook } });
});
