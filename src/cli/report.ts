import { version } from "../../package.json";
import type { RiskOverview } from "../analysis/overview";
import { confidenceLevel, defaults, tailProbability, tailSide, thresholdRule } from "../analysis/settings";
import { STANDARD_SUMMARY, tailSummary, type TailSummary } from "../analysis/summary";
import { attempt, Refusal } from "../core/errors";
import type { TailSide } from "../core/loss-model";
import { maximum, minimum } from "../core/numerics/summaries";
import { withDeadline } from "../core/work";
import { isLikelySerial } from "../table/date-columns";
import { isoDate } from "../table/date-text";
import { readTable } from "../table/files/table";
import { unsavedFormulas } from "../table/files/xlsx/unsaved";
import type { DecimalMark } from "../table/number-text";
import type { RowOrder } from "../table/order";
import { type ReportData, reportData } from "./report-data";
import { type FileOptions, openFile } from "./report-file";
import { overviewOf } from "./report-risk";

/** As typed on the command line: they are read as text in a cell is. */
export interface ReportOptions extends FileOptions {
  column?: string;
  prices?: boolean;
  differences?: boolean;
  p?: string;
  threshold?: string;
  tail?: string;
  level?: string;
  decimal?: DecimalMark;
}

/** Which part of the file was used, and how. Rows and columns count from 1. */
export interface Source {
  file: string;
  /** A workbook has a sheet, the encoding "xlsx" and no separator. */
  sheet: string | null;
  encoding: string;
  separator: string;
  column: number;
  heading: string;
  /** Whose rows of a panel were used. */
  symbol: string | null;
  firstRow: number;
  lastRow: number;
  values: number;
  missing: number;
  prices: boolean;
  differences: boolean;
  tail: TailSide;
  dates: { first: string; last: string; order?: RowOrder } | null;
}

export interface Report {
  version: string;
  source: Source;
  risk: RiskOverview;
  summary: TailSummary;
  /** What was seen in the file. The summary has these findings too, with those of the fit. */
  notes: string[];
  /** What was analysed, with all that was seen in the file among its findings. */
  analysed: Pick<ReportData, "reading" | "data">;
}

const ASSUMED_ENCODING = "The file was read as windows-1252: --encoding names another code page.";

function dateSpan({ series, column: { dates } }: ReportData): Source["dates"] {
  if (!dates || dates.serials instanceof Refusal) return null;
  const used = dates.serials.filter((serial, row) => !Number.isNaN(serial + series.byRow[row]));
  // Other numbers put the rows in order, but count years or periods rather than days.
  if (used.length === 0 || !used.some(isLikelySerial)) return null;
  const [first, last] = [minimum(used), maximum(used)].map(isoDate);
  return { first, last, order: dates.order };
}

export async function report(file: string, options: ReportOptions): Promise<Report> {
  // An unset shell variable must not pass for the default.
  const empty = (["p", "tail", "level", "column", "sheet"] as const).find(
    (name) => options[name]?.trim() === "",
  );
  if (empty) throw new Refusal(`--${empty} is empty. Give it a value, or leave it out.`);
  const settings = {
    tail: options.tail === undefined ? undefined : tailSide(options.tail, "tail"),
    p: options.p === undefined ? defaults.p : tailProbability(options.p, "p"),
    rule: options.threshold === undefined ? defaults.rule : thresholdRule(options.threshold, "threshold"),
    level: options.level === undefined ? defaults.level : confidenceLevel(options.level, "level"),
  };
  const { tail } = settings;
  const opened = await openFile(file, options);
  const form =
    "separator" in opened
      ? { sheet: null, encoding: opened.encoding, separator: opened.separator }
      : { sheet: opened.name, encoding: "xlsx", separator: "" };
  const layout = readTable(opened, options.decimal);
  const data = attempt(() => reportData(layout, { ...options, tail }));
  if (data instanceof Refusal) {
    const isAssumed = form.encoding === "windows-1252" && options.encoding === undefined;
    const hint = isAssumed ? ASSUMED_ENCODING : unsavedFormulas(opened.cells);
    throw hint ? new Refusal(`${data.message} ${hint}`) : data;
  }
  // Beside the data, they may be the series that was meant.
  const unsaved = options.column === undefined && unsavedFormulas(layout.body);
  const findings = [...data.data.findings, ...(unsaved ? [{ topic: "formulas", message: unsaved }] : [])];
  if (opened.strays) findings.push({ topic: "table", message: opened.strays });
  const series = { ...data.data, findings };
  const summary = tailSummary.run({ ...STANDARD_SUMMARY, ...settings, series }, withDeadline());
  const risk = overviewOf({ ...settings, series, found: summary.threshold });
  const source = {
    file,
    ...form,
    column: data.column.index + 1,
    heading: data.column.heading,
    symbol: data.symbol ?? null,
    firstRow: data.table.first + 1,
    lastRow: data.table.end,
    values: data.series.values.length,
    missing: data.series.missing,
    prices: options.prices ?? false,
    differences: options.differences ?? false,
    tail: tail ?? "left",
    dates: dateSpan(data),
  };
  const notes = findings.map(({ message }) => message);
  return { version, source, risk, summary, notes, analysed: { reading: data.reading, data: series } };
}
