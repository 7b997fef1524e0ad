import type { ReactNode } from "react";
import type { Control } from "../../../report/setup/fields";
import { type DataChoices, dataFields } from "../../../report/setup/settings";
import { titleOf } from "../../../report/sheet/range-content";
import type { Column } from "../../../table/layout/layout";
import type { OpenRange } from "../../state/data/open-range";
import type { Change } from "../../state/settings/format";
import { Form } from "../../ui/fields";

type RecognitionProps = { range: OpenRange; change: Change };

/** Shows how the range is read, and lets the user overrule it. */
export function Recognition({ range: { content, reading }, change }: RecognitionProps): ReactNode {
  const { layout, columns, column, dates, order } = reading;
  const others = layout.headings
    .map((heading, index) => ({ index, heading }))
    .filter(({ index }) => index !== column?.index);
  const place = (chosen?: Column): number => (chosen ? content.firstColumn + chosen.index : -1);
  const choices = (listed: Column[]): [number, string][] =>
    listed.map((each) => [place(each), titleOf(content, each)]);
  // A threshold in the old unit, or a tail chosen for the old series, would mislead.
  const afresh = { threshold: "auto", tail: null };
  const chooseColumn = (chosen: number | null): void =>
    change(
      chosen === place(column)
        ? { column: chosen }
        : { column: chosen, kind: null, dates: dates ? null : -1, ...afresh },
    );
  const [newestFirst, header] = [order === "newest first", layout.header !== undefined];
  // A guess is a choice of its own, so that the user can confirm the column and keep the other settings.
  const guess: [null, string][] =
    column && reading.alternatives.length > 0 ? [[null, `${titleOf(content, column)} (guess)`]] : [];
  const shown = {
    ...reading,
    column: guess.length > 0 ? null : place(column),
    dates: place(dates),
    newestFirst,
    header,
  };
  const controls: Control<DataChoices>[] = [
    { name: "column", choices: [...guess, ...choices(columns)], onChange: chooseColumn, isHidden: !column },
    { name: "kind", onChange: (kind) => change({ kind, ...afresh }) },
    { name: "dates", choices: [[-1, "None"], ...choices(others)] },
    { name: "newestFirst", isHidden: !!dates },
    { name: "header" },
  ];
  return <Form fields={dataFields} values={shown} controls={controls} change={change} />;
}
