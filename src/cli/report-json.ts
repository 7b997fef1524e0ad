import type { Report, ReportCell } from "./report";

/** A row of the summary by its column names: "full lower" becomes full.lower. A lone value stands by itself. */
function namedRow(header: ReportCell[], row: ReportCell[]): unknown {
  const [, estimate, ...limits] = row;
  if (estimate !== "" && limits.every((cell) => cell === "")) return estimate;
  const named: Record<string, unknown> = estimate === "" ? {} : { estimate };
  for (let column = 2; column < row.length; column += 2) {
    if (row[column] === "") continue;
    const [kind] = String(header[column]).split(" ");
    named[kind] = estimate === "" ? row[column] : { lower: row[column], upper: row[column + 1] };
  }
  return named;
}

/** Scripts depend on these names: add to them, and never rename. */
export function reportJson(report: Report): string {
  const [header, ...rows] = report.summary;
  const summary = Object.fromEntries(rows.map((row) => [row[0], namedRow(header, row)]));
  return JSON.stringify({ ...report, summary }, null, 2);
}
