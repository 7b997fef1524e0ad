import { INTERVAL_PARTS, OVERVIEW_DEFAULTS, OVERVIEW_FIGURES } from "../../analysis/overview";
import { SUMMARY_COUNTS, SUMMARY_FACTS, SUMMARY_FIGURES } from "../../analysis/summary";
import { CHECK_NAMES, type Verdict, verdictOf } from "../../analysis/verdict/verdict";
import { fieldOf, grouped, type Refusal } from "../../core/errors";
import { statusOf } from "../../core/findings";
import { VALUE_NAMES } from "../../table/reading/recognise";
import type { Report, Source } from "./report";

const SEPARATORS: Record<string, string> = {
  "": "one column",
  ",": "commas",
  ";": "semicolons",
  "\t": "tabs",
  " ": "spaces",
};

const RISK_LABELS: Record<keyof typeof OVERVIEW_FIGURES, string> = {
  var: "VaR, long run",
  es: "ES, long run",
  "next var": "VaR, next period",
  "next es": "ES, next period",
};

function aligned(rows: string[][], rightFrom = Infinity): string {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (text: string, column: number): string =>
    column >= rightFrom ? text.padStart(widthOf(column)) : text.padEnd(widthOf(column));
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

function sourceRows(source: Source): string[][] {
  const { sheet, encoding, separator, heading, symbol, dates } = source;
  const use = source.kind === "returns" ? "" : `: ${VALUE_NAMES[source.kind]}`;
  const text = `${encoding}, ${SEPARATORS[separator] ?? `separator ${separator}`}`;
  return [
    ["file", `${source.file} (${sheet === null ? text : `sheet ${JSON.stringify(sheet)}`})`],
    ["column", `${source.column}${heading && `, ${JSON.stringify(heading)}`}${use}`],
    ...(symbol === null ? [] : [["symbol", JSON.stringify(symbol)]]),
    [
      "rows",
      `${source.firstRow} to ${source.lastRow}: ${grouped(source.values)} values, ${grouped(source.missing)} missing`,
    ],
    ...(dates ? [["dates", `${dates.first} to ${dates.last}, ${dates.order}`]] : []),
    ["tail", source.tail],
  ];
}

/** What each model is fit for, over its checks. A model that does not apply has no checks to show. */
function verdictText(verdict: Verdict): string {
  const blocks = verdict.map(({ name, overall, uses, checks }) => {
    const rows = CHECK_NAMES.map((check) => ["", check, checks[check].result, checks[check].reason]);
    return [`${name}: ${overall.reason}`, ...(uses.length > 0 ? [aligned(rows)] : [])].join("\n");
  });
  return ["Verdict", ...blocks].join("\n");
}

/**
 * EVT.RISK's figures and findings, the verdict, what was read, and then EVT.SUMMARY, with its figures turned to run across so that
 * it fits a terminal. Errors become footnotes.
 */
export function reportText({ version, source, model, risk, evidence, summary }: Report): string {
  const errors: string[] = [];
  const shown = (figure: number | Refusal): string => {
    if (typeof figure === "number")
      return Number.isInteger(figure) || Math.abs(figure) >= 1e6 ? figure.toFixed(0) : figure.toPrecision(6);
    if (!errors.includes(figure.message)) errors.push(figure.message);
    return `n/a [${errors.indexOf(figure.message) + 1}]`;
  };
  const { chosen } = risk;
  const nextMethod = model.method === OVERVIEW_DEFAULTS.method ? "" : `, ${model.method}`;
  const answer = [
    [`at p = ${summary.p}, level ${summary.level}`, ...INTERVAL_PARTS],
    ...Object.entries(OVERVIEW_FIGURES).map(([label, key]) => [
      RISK_LABELS[label as keyof typeof RISK_LABELS] + (label.startsWith("next") ? nextMethod : ""),
      ...INTERVAL_PARTS.map((part) => shown(fieldOf(risk[key], part))),
    ]),
  ];
  if (chosen) {
    const rows = (["var", "es"] as const).map((label) => [
      `${RISK_LABELS[label]}, ${chosen.method}`,
      shown(chosen[OVERVIEW_FIGURES[label]]),
    ]);
    // They go under the header and the fitted GPD's two rows.
    answer.splice(3, 0, ...rows);
  }
  const findings = [
    ...(risk.note ? [risk.note] : []),
    ...risk.findings.map(({ message }) => `Warning: ${message}`),
  ];
  const keys = Object.values(SUMMARY_FIGURES);
  const figures = [
    ["figure", ...Object.keys(SUMMARY_FIGURES)],
    ["estimate", ...keys.map((key) => shown(summary[key]))],
    ...summary.byKind.flatMap((each) =>
      (["lower", "upper"] as const).map((side) => [
        `${each.kind} ${side}`,
        ...keys.map((key) => shown(fieldOf(each[key], side))),
      ]),
    ),
  ];
  const counts = Object.entries(SUMMARY_COUNTS).map(([label, key]) => [
    label,
    summary.byKind
      .flatMap(({ kind, resamples }) => (resamples ? `${kind} ${resamples[key]}` : []))
      .join(", "),
  ]);
  const facts = [
    ...SUMMARY_FACTS.map((key) => [key, key === "threshold" ? shown(summary[key]) : String(summary[key])]),
    ...counts.filter(([, text]) => text !== ""),
    ["status", statusOf(summary.findings)],
  ];
  const tables = [
    aligned(answer, 1),
    ...(findings.length > 0 ? [findings.join("\n")] : []),
    verdictText(verdictOf(evidence)),
    aligned(sourceRows(source)),
    `The long run's fit, with other kinds of interval:\n${aligned(figures, 1)}`,
    aligned(facts),
  ];
  const remarks = errors.map((error, i) => `[${i + 1}] ${error}`).join("\n");
  return [`EVT for Excel ${version}`, ...tables, remarks].join("\n\n").trimEnd();
}
