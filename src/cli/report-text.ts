import { grouped } from "../core/errors";
import type { Report, ReportCell, Source } from "./report";

const SEPARATORS: Record<string, string> = {
  "": "one column",
  ",": "commas",
  ";": "semicolons",
  "\t": "tabs",
};

function aligned(rows: string[][], rightFrom = Infinity): string {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (text: string, column: number): string =>
    column >= rightFrom ? text.padStart(widthOf(column)) : text.padEnd(widthOf(column));
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

function sourceRows(source: Source): string[][] {
  const { separator, heading, dates } = source;
  return [
    ["file", `${source.file} (${source.encoding}, ${SEPARATORS[separator] ?? `separator ${separator}`})`],
    [
      "column",
      `${source.column}${heading && `, ${JSON.stringify(heading)}`}${source.prices ? ": prices, as log returns" : ""}`,
    ],
    [
      "rows",
      `${source.firstRow} to ${source.lastRow}: ${grouped(source.values)} values, ${grouped(source.missing)} missing`,
    ],
    ...(dates ? [["dates", `${dates.first} to ${dates.last}, ${dates.order}`]] : []),
    ["tail", source.tail],
  ];
}

/** The summary, with the figures turned to run across so that it fits a terminal. Errors become footnotes. */
export function reportText({ version, source, summary, notes }: Report): string {
  const errors: string[] = [];
  const shown = (cell: ReportCell): string => {
    if (typeof cell === "number")
      return Number.isInteger(cell) || Math.abs(cell) >= 1e6 ? cell.toFixed(0) : cell.toPrecision(6);
    if (typeof cell !== "object") return String(cell);
    if (!errors.includes(cell.error)) errors.push(cell.error);
    return `n/a [${errors.indexOf(cell.error) + 1}]`;
  };
  const [header] = summary;
  const end = summary.findIndex(([label]) => label === "threshold");
  const figures = header.map((_, column) => summary.slice(0, end).map((row) => shown(row[column])));
  const facts = summary.slice(end).flatMap(([label, value, ...byKind]) => {
    if (value !== "")
      return [[shown(label), label === "p" || label === "level" ? String(value) : shown(value)]];
    const counts = byKind.flatMap((count, i) =>
      count === "" ? [] : [`${shown(header[i + 2]).split(" ")[0]} ${shown(count)}`],
    );
    return counts.length > 0 ? [[shown(label), counts.join(", ")]] : [];
  });
  const remarks = [
    ...errors.map((error, i) => `[${i + 1}] ${error}`),
    ...notes.map((note) => `Note: ${note}`),
  ];
  return [
    `EVT for Excel ${version}`,
    aligned(sourceRows(source)),
    aligned(figures, 1),
    aligned(facts),
    remarks.join("\n"),
  ]
    .join("\n\n")
    .trimEnd();
}
