import { grouped } from "../../core/errors";
import { VALUE_NAMES } from "../../table/reading/recognise";
import { formatDate, formatNumber, MONEY } from "../tables/number-style";
import type { Dataset } from "./dataset";
import type { WeightedColumn } from "./weights";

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

/** A list of more assets than this would not fit on a line. */
const MOST_NAMED = 4;

export function portfolioSubject(assets: WeightedColumn[]): string {
  return `Portfolio of ${assets.length > MOST_NAMED ? `${assets.length} assets` : assets.map(({ name }) => name).join(", ")}`;
}

/** What the figures are of: a column, a position in it, or a portfolio. */
export function subjectOf({ name, holdings, position }: Dataset): string {
  if (holdings) return portfolioSubject(holdings);
  return position === undefined ? name : `${name}, position ${formatNumber(position, MONEY)}`;
}

/** The date of the latest value. */
export function asOfDate({ series: { dates } }: Dataset): string | undefined {
  return dates && formatDate(dates[dates.length - 1]);
}

/** The subject with its as-of date, as it stands over the figures. Another subject may end on another date, so it gets none. */
export function subjectLine(data: Dataset, subject = subjectOf(data)): string {
  if (subject !== subjectOf(data)) return subject;
  const date = asOfDate(data);
  return `${subject}, ${date ? `as of ${date}` : "no dates"}`;
}

/** What the series' values are. */
function valueName({ kind, holdings }: Dataset): string {
  return holdings ? "periods of P&L" : VALUE_NAMES[kind];
}

/** What was recognised, in two short sentences. */
export function summaryOf(data: Dataset): string {
  const { used, skipped, reasons } = cellCounts(data);
  const [{ order }, { textRead }] = [data.reading, data.series];
  const what = `${data.name}: ${grouped(data.series.values.length)} ${valueName(data)}`;
  const facts = [what, periodOf(data), order === "unordered" ? "sorted by date" : order];
  if (data.holdings)
    return `${facts.filter(Boolean).join(", ")}. Each is the sum of weight × value over the ${VALUE_NAMES[data.kind]}.`;
  const fromText = textRead > 0 ? ` (${grouped(textRead)} read from text)` : "";
  return `${facts.filter(Boolean).join(", ")}. ${grouped(used)} cells used${fromText}, ${grouped(skipped)} skipped${reasons && ` (${reasons})`}.`;
}

/** The same in a few words. The line has no room for the ending "of prices" or "of levels". */
export function briefSummaryOf(data: Dataset): string {
  return `${data.name}: ${grouped(data.series.values.length)} ${valueName(data).split(" of ")[0]}`;
}
