import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "../../browser/support/browser";
import { StandInExcel } from "../../browser/support/office/excel";
import { Book } from "../../browser/support/office/workbook";
import { readView, settle, watchPage } from "./in-page";
import type { Rows } from "./sheets";

export const PANE_SIZE = { width: 350, height: 650 };

export type ShownView = ReturnType<typeof readView>;

/** Opens the production page in the stand-in Excel, with the rows selected, and waits for the pane's answer. */
export async function openPane(browser: Browser, rows: Rows): Promise<StandInExcel> {
  const book = new Book();
  const sheet = book.Worksheets.Add("Data").fill(rows);
  book.selection = [sheet.GetRangeByIndexes(0, 0, rows.length, rows[0].length)];
  const excel = await StandInExcel.open(browser, {
    book,
    shown: true,
    context: { viewport: PANE_SIZE },
    prepare: (page) => page.addInitScript(watchPage),
  });
  await excel.page.evaluate(settle, ".evt-figure");
  return excel;
}

export const tabsOf = ({ page }: StandInExcel): Promise<string[]> =>
  page.evaluate(() => [...document.querySelectorAll('[role="tab"]')].map(({ textContent }) => textContent));

/** Clicks each tab in turn, and returns what its view shows. With EVT_SCREENSHOTS, it saves a picture in that folder. */
export async function tour(excel: StandInExcel, title: string): Promise<ShownView[]> {
  const { page } = excel;
  const views = [];
  for (const [place, tab] of (await tabsOf(excel)).entries()) {
    await page.click(`(//*[@role="tab"])[${place + 1}]`);
    await page.evaluate(settle, '[role="tabpanel"]');
    views.push(await page.evaluate(readView));
    const folder = process.env.EVT_SCREENSHOTS;
    if (!folder) continue;
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `${title}, ${tab}.png`), await page.screenshot());
  }
  return views;
}
