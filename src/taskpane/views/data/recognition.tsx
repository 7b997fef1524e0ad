import type { ReactNode } from "react";
import { choicesOf, type Control } from "../../../report/setup/fields";
import { type DataChoices, dataFields } from "../../../report/setup/settings";
import { titleOf } from "../../../report/sheet/range-content";
import type { Column } from "../../../table/layout/layout";
import { type DataKind, dataKinds } from "../../../table/reading/fixes";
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
  const chooseColumn = (chosen: number | null): void =>
    change(
      chosen === place(column)
        ? { column: chosen }
        : { column: chosen, kind: null, dates: dates ? null : -1, threshold: "auto", tail: null },
    );
  const chooseKind = (kind: DataKind | null): void =>
    change(kind === reading.kind ? { kind } : { kind, threshold: "auto" });
  const [newestFirst, header] = [order === "newest first", layout.header !== undefined];
  // A doubtful guess is a choice of its own, so that the user can confirm it and keep the other settings.
  const guess = (title: string | false | undefined): [null, string][] =>
    title ? [[null, `Guess: ${title}`]] : [];
  const columnGuess = guess(column && reading.alternatives.length > 0 && titleOf(content, column));
  const kindGuess = guess(!reading.choices.kind && column?.guess?.alternative && dataKinds[reading.kind]);
  const shown = {
    ...reading,
    column: columnGuess.length > 0 ? null : place(column),
    kind: kindGuess.length > 0 ? null : reading.kind,
    dates: place(dates),
    newestFirst,
    header,
  };
  const controls: Control<DataChoices>[] = [
    {
      name: "column",
      choices: [...columnGuess, ...choices(columns)],
      onChange: chooseColumn,
      isHidden: !column,
    },
    { name: "kind", choices: [...kindGuess, ...choicesOf(dataKinds)], onChange: chooseKind },
    { name: "dates", choices: [[-1, "None"], ...choices(others)] },
    { name: "newestFirst", isHidden: !!dates },
    { name: "header" },
  ];
  return <Form fields={dataFields} values={shown} controls={controls} change={change} />;
}
