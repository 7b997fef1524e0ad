import { Refusal } from "../../../core/errors";
import type { ReportChoices } from "../../../report/document/source";
import { reportHtml } from "../../../report/html";
import type { Setup } from "../../../report/setup/setup";
import { asOfDate } from "../../../report/setup/summary";
import type { Host } from "../../state/context";
import type { Effort } from "../../workbook/insertion";
import { paneReport } from "./report-source";

/** A host may ask the user where to save the file before it reads it, so the file's address stays valid this long. */
const VALID_MILLISECONDS = 600_000;
const NAME_LENGTH = 60;

/** "EVT report S&P 500 2004-08-16.html", with no character that a file system may refuse. */
function fileNameOf(setup: Setup): string {
  const name = Array.from(setup.name.replace(/[^\p{L}\p{N}&+-]+/gu, " "))
    .slice(0, NAME_LENGTH)
    .join("")
    .trim();
  return `${["EVT report", name, asOfDate(setup)].filter(Boolean).join(" ")}.html`;
}

/**
 * Hands the report to the browser as a download of one HTML file, and returns the file's name. A page is never told
 * whether a download was saved, so the caller should say where to look for it, and not that it is there.
 */
export async function saveReport({ runner }: Host, choices: ReportChoices, effort: Effort): Promise<string> {
  const link = document.createElement("a");
  if (typeof link.download !== "string" || !URL.createObjectURL)
    throw new Refusal("This Excel cannot save a file from an add-in. Write the report to a sheet instead.");
  const html = reportHtml(await paneReport(runner, choices, effort), document);
  effort.signal.throwIfAborted();
  link.href = URL.createObjectURL(new Blob([html], { type: "text/html;charset=utf-8" }));
  link.download = fileNameOf(choices.setup);
  document.body.appendChild(link).click();
  link.remove();
  setTimeout(() => URL.revokeObjectURL(link.href), VALID_MILLISECONDS);
  return link.download;
}
