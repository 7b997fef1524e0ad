import { version } from "../../../package.json";
import { checked } from "../../analysis/findings/series";
import { anyMethod } from "../../analysis/method-names";
import { OVERVIEW_DEFAULTS, riskOverview, type RiskOverview } from "../../analysis/overview";
import { readSettings, settings } from "../../analysis/settings";
import { STANDARD_SUMMARY, tailSummary, type TailSummary } from "../../analysis/summary";
import { type Evidence, verdictEvidence } from "../../analysis/verdict/verdict";
import { type ConditionalName, type FilterChoice, pairName } from "../../core/conditional/methods";
import { attempt, orThrow, Refusal } from "../../core/errors";
import { findingsFrom } from "../../core/findings";
import { partsOf } from "../../core/methods";
import { maximum, minimum } from "../../core/numerics/summaries";
import type { TailName } from "../../core/tail-methods";
import { withDeadline } from "../../core/work";
import { isoDate } from "../../table/cells/date-text";
import type { DecimalMark } from "../../table/cells/number-text";
import { readTable } from "../../table/files/table";
import { unsavedFormulas } from "../../table/files/xlsx/unsaved";
import type { NumberColumn } from "../../table/layout/layout";
import type { DataKind } from "../../table/reading/fixes";
import { isLikelySerial } from "../../table/series/dates";
import { orderOf, type RowOrder } from "../../table/series/order";
import { prepared } from "../../table/series/prepare";
import type { Series } from "../../table/series/series";
import type { TailChoice } from "../../table/series/tail-choice";
import { type ReportData, reportData } from "./data";
import { type FileOptions, openFile } from "./file";

/** As typed on the command line: they are read as text in a cell is. */
export interface ReportOptions extends FileOptions {
  column?: string;
  prices?: boolean;
  differences?: boolean;
  kind?: string;
  p?: string;
  threshold?: string;
  tail?: string;
  level?: string;
  method?: string;
  decimal?: DecimalMark;
  /** False leaves the backtest out of the verdict. */
  backtest?: boolean;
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
  /** What the values were read as, whether a flag said so or not. */
  kind: DataKind;
  tail: TailChoice;
  dates: { first: string; last: string; order?: RowOrder } | null;
}

export interface Report {
  version: string;
  source: Source;
  /** The filter and the tail that were chosen, and the next period's method, which they make. */
  model: { filter: FilterChoice; tailModel: TailName; method: ConditionalName };
  risk: RiskOverview;
  /** What the verdict is drawn from. */
  evidence: Evidence;
  summary: TailSummary;
  /** What was seen in the file. The summary has these findings too, with those of the fit. */
  notes: string[];
  /** What was analysed, with all that was seen in the file among its findings. */
  analysed: Pick<ReportData, "reading" | "series">;
}

const NO_BACKTEST = "The backtest was left out by --no-backtest.";
const ASSUMED_ENCODING = "The file was read as windows-1252: --encoding names another code page.";

function dateSpan({ dates }: NumberColumn, series: Series): Source["dates"] {
  if (!dates || dates.serials instanceof Refusal) return null;
  const used = dates.serials.filter((serial, row) => !Number.isNaN(serial + series.byRow[row]));
  // Other numbers put the rows in order, but count years or periods rather than days.
  if (used.length === 0 || !used.some(isLikelySerial)) return null;
  const [first, last] = [minimum(used), maximum(used)].map(isoDate);
  return { first, last, order: orderOf(dates.serials) };
}

export async function report(file: string, options: ReportOptions): Promise<Report> {
  // An unset shell variable must not pass for the default.
  const empty = (["p", "tail", "kind", "level", "method", "column", "sheet"] as const).find(
    (name) => options[name]?.trim() === "",
  );
  if (empty) throw new Refusal(`--${empty} is empty. Give it a value, or leave it out.`);
  const typed = {
    ...options,
    kind: options.prices ? "prices" : options.differences ? "differences" : options.kind,
  };
  const { tail, kind, ...chosen } = readSettings(settings, (name) => typed[name as keyof typeof typed]);
  const method = anyMethod(options.method ?? OVERVIEW_DEFAULTS.method, "--method");
  const { filter = OVERVIEW_DEFAULTS.method, tail: tailModel } = partsOf(method);
  // A tail given with no word on the kind has always meant the column's own values.
  const isUnconverted = tail !== undefined && options.kind === undefined;
  const opened = await openFile(file, options);
  const form =
    "separator" in opened
      ? { sheet: null, encoding: opened.encoding, separator: opened.separator }
      : { sheet: opened.name, encoding: "xlsx", separator: "" };
  const layout = readTable(opened, options.decimal);
  const data = attempt(() => reportData(layout, { column: options.column, kind, tail, isUnconverted }));
  if (data instanceof Refusal) {
    const isAssumed = form.encoding === "windows-1252" && options.encoding === undefined;
    const hint = isAssumed ? ASSUMED_ENCODING : unsavedFormulas(opened.cells);
    throw hint ? new Refusal(`${data.message} ${hint}`) : data;
  }
  const { table, column, reading } = data;
  // Beside the data, they may be the series that was meant.
  const formulas = options.column === undefined && unsavedFormulas(opened.cells, layout.first, layout.end);
  const findings = [...data.series.findings, ...findingsFrom({ formulas, table: opened.strays })];
  const request = checked({
    ...chosen,
    rule: chosen.threshold,
    series: { ...data.series, findings },
    tail: reading.tail,
  });
  const summary = tailSummary({ ...STANDARD_SUMMARY, ...request }, withDeadline());
  const { patience } = STANDARD_SUMMARY;
  const model = { filter, tailModel, method: pairName(filter, tailModel) };
  const asked = { ...OVERVIEW_DEFAULTS, ...request, ...model, found: summary.threshold, patience };
  const risk = riskOverview(asked);
  const skipped = options.backtest === false ? new Refusal(NO_BACKTEST) : undefined;
  const evidence = verdictEvidence({ ...asked, skipped }, withDeadline());
  const cells = prepared(orThrow(column.series), tail);
  const source = {
    file,
    ...form,
    column: column.index + 1,
    heading: column.heading,
    symbol: data.symbol ?? null,
    firstRow: table.first + 1,
    lastRow: table.end,
    values: cells.values.length,
    missing: cells.missing,
    prices: reading.kind === "prices" || reading.kind === "simple prices",
    differences: reading.kind === "differences",
    kind: reading.kind,
    tail: reading.tail,
    dates: dateSpan(column, cells),
  };
  const notes = findings.map(({ message }) => message);
  return {
    version,
    source,
    model,
    risk,
    evidence,
    summary,
    notes,
    analysed: { reading, series: request.series },
  };
}
