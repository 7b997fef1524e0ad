import type { ReactNode } from "react";
import type { Column } from "../../../table/layout/layout";
import { dataKinds } from "../../../table/reading/fixes";
import type { OpenRange } from "../../state/data/dataset";
import type { Change } from "../../state/settings/format";
import { ChoiceField, choicesOf, FieldGrid, formOf } from "../../ui/fields";
import { titleOf } from "../../workbook/read-range";

const either = (yes: string, no: string) => [[true, yes] as const, [false, no] as const];

type RecognitionProps = { range: OpenRange; change: Change };

/** Shows how the range is read, and lets the user overrule it. */
export function Recognition({ range: { content, reading }, change }: RecognitionProps): ReactNode {
  const { layout, columns, column, dates, order } = reading;
  const others = layout.headings
    .map((heading, index) => ({ index, heading }))
    .filter(({ index }) => index !== column?.index);
  const place = (chosen: Column): number => content.firstColumn + chosen.index;
  const choices = (listed: Column[]): [number, string][] =>
    listed.map((each) => [place(each), titleOf(content, each)]);
  // A threshold in the old unit, or a tail chosen for the old series, would mislead.
  const afresh = { threshold: "auto", tail: null };
  const [newestFirst, header] = [order === "newest first", layout.header !== undefined];
  const form = formOf({ dates: dates ? place(dates) : -1, newestFirst, header }, change);
  return (
    <FieldGrid>
      {column && (
        <ChoiceField
          label="Series"
          value={place(column)}
          choices={choices(columns)}
          onChange={(chosen) => change({ column: chosen, kind: null, dates: dates ? null : -1, ...afresh })}
        />
      )}
      <ChoiceField
        label="Holds"
        value={reading.kind}
        choices={choicesOf(dataKinds)}
        onChange={(kind) => change({ kind, ...afresh })}
      />
      {form.choice("dates", "Dates", [[-1, "None"], ...choices(others)])}
      {!dates && form.choice("newestFirst", "Order", either("Newest first", "Oldest first"))}
      {form.choice("header", "Header row", either("Yes", "No"))}
    </FieldGrid>
  );
}
