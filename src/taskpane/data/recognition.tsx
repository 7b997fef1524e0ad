import type { ReactNode } from "react";
import { grouped } from "../../core/errors";
import { ChoiceField, FieldGrid } from "../components/fields";
import { formatDate } from "../number-style";
import type { Settings } from "../settings/format";
import { type Dataset, isPrices } from "./dataset";
import type { Column, DataKind, Reading } from "./reading";

export const KINDS: Record<DataKind, string> = {
  returns: "Returns or P&L",
  prices: "Prices: log returns",
  "simple prices": "Prices: simple returns",
  losses: "Loss sizes or claims",
};

/** The cells that were used and those that were not. Zero counts are left out, but for "used" and "skipped". */
export function cellCounts({ cells, reading }: Dataset): { used: number; skipped: number; reasons: string } {
  const titles = reading.content.cells.length - (reading.end - reading.first) + cells.textSkipped;
  const counts = {
    "blank or missing": cells.missing,
    "header or note": titles,
    "zero padding": cells.zerosSkipped,
  };
  const reasons = Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([reason, count]) => `${grouped(count)} ${reason}`);
  return {
    used: cells.values.length,
    skipped: cells.missing + titles + cells.zerosSkipped,
    reasons: reasons.join(", "),
  };
}

export function periodOf({ dates }: Dataset): string | undefined {
  return dates && `${formatDate(dates[0])} to ${formatDate(dates[dates.length - 1])}`;
}

/** What was recognised, in two short sentences. */
export function summaryOf(data: Dataset): string {
  const { used, skipped, reasons } = cellCounts(data);
  const { kind, order, cells, series } = data;
  const what = isPrices(kind)
    ? `prices, as ${grouped(series.values.length)} ${kind === "prices" ? "log" : "simple"} returns`
    : kind === "losses"
      ? "loss sizes"
      : "returns or P&L";
  const facts = [what, periodOf(data), order === "unordered" ? "sorted by date" : order].filter(Boolean);
  const fromText = cells.textRead > 0 ? ` (${grouped(cells.textRead)} read from text)` : "";
  return `${data.column.name}: ${facts.join(", ")}. ${grouped(used)} cells used${fromText}, ${grouped(skipped)} skipped${reasons && ` (${reasons})`}.`;
}

interface RecognitionProps {
  reading: Reading;
  change(changes: Partial<Settings>): void;
}

/** Shows how the range is read, and lets the user overrule it. */
export function Recognition({ reading, change }: RecognitionProps): ReactNode {
  const { all, columns, column, dates, content } = reading;
  const place = (chosen: Column): number => content.area.column + chosen.index;
  const choices = (listed: Column[]): [number, string][] => listed.map((each) => [place(each), each.name]);
  // A threshold in the old unit, or a tail chosen for the old series, would mislead.
  const afresh = { threshold: "auto", tail: null };
  return (
    <FieldGrid>
      {column && (
        <ChoiceField
          label="Series"
          value={place(column)}
          choices={choices(columns)}
          onChange={(chosen) => change({ column: chosen, kind: null, ...afresh })}
        />
      )}
      <ChoiceField
        label="Holds"
        value={reading.kind}
        choices={Object.entries(KINDS) as [DataKind, string][]}
        onChange={(kind) => change({ kind, ...afresh })}
      />
      <ChoiceField
        label="Dates"
        value={dates ? place(dates) : -1}
        choices={[[-1, "None"], ...choices(all.filter((each) => each !== column))]}
        onChange={(chosen) => change({ dates: chosen })}
      />
      {!dates && (
        <ChoiceField
          label="Order"
          value={reading.newestFirst}
          choices={[
            [false, "Oldest first"],
            [true, "Newest first"],
          ]}
          onChange={(newestFirst) => change({ newestFirst })}
        />
      )}
      <ChoiceField
        label="Header row"
        value={reading.hasHeader}
        choices={[
          [true, "Yes"],
          [false, "No"],
        ]}
        onChange={(header) => change({ header })}
      />
    </FieldGrid>
  );
}
