import { grouped } from "../../core/errors";
import { VALUE_NAMES } from "../../table/reading/recognise";
import { formatDate } from "../tables/number-style";
import type { Dataset } from "./dataset";

/** The cells that were used and those that were not. */
export function cellCounts({ series, reading, content }: Dataset): {
  used: number;
  skipped: number;
  reasons: string;
} {
  // In a file the rows round the series may be another symbol's, and do not count as skipped.
  const outside = content ? series.byRow.length - reading.rows.length : 0;
  const counts = {
    "blank or missing": series.missing,
    "header or note": outside + series.textSkipped,
    "zero padding": series.zerosSkipped,
  };
  const reasons = Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([reason, count]) => `${grouped(count)} ${reason}`);
  const skipped = Object.values(counts).reduce((sum, count) => sum + count);
  return { used: reading.rows.length + outside - skipped, skipped, reasons: reasons.join(", ") };
}

export function periodOf({ series: { dates } }: Dataset): string | undefined {
  return dates && `${formatDate(dates[0])} to ${formatDate(dates[dates.length - 1])}`;
}

/** What was recognised, in two short sentences. */
export function summaryOf(data: Dataset): string {
  const { used, skipped, reasons } = cellCounts(data);
  const [{ order }, { textRead }] = [data.reading, data.series];
  const what = `${data.name}: ${grouped(data.series.values.length)} ${VALUE_NAMES[data.kind]}`;
  const facts = [what, periodOf(data), order === "unordered" ? "sorted by date" : order];
  const fromText = textRead > 0 ? ` (${grouped(textRead)} read from text)` : "";
  return `${facts.filter(Boolean).join(", ")}. ${grouped(used)} cells used${fromText}, ${grouped(skipped)} skipped${reasons && ` (${reasons})`}.`;
}

/** The same in a few words. The line has no room for the ending "of prices" or "of levels". */
export function briefSummaryOf({ name, kind, series }: Dataset): string {
  return `${name}: ${grouped(series.values.length)} ${VALUE_NAMES[kind].split(" of ")[0]}`;
}
