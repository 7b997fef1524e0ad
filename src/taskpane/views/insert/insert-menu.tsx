import type { ReactNode } from "react";
import { FormulaDraft } from "../../../report/cards/formulas/formula-draft";
import type { Card } from "../../../report/cards/view";
import { rangeContentOf } from "../../../report/setup/dataset";
import type { Setup } from "../../../report/setup/setup";
import { addChartData } from "../../../report/sheet/chart-data";
import type { Draft } from "../../../report/sheet/draft";
import { type OfferedInsertion, useInsert } from "../../state/context";
import { type Action, ActionMenu } from "../../ui/fields";

type Offer = [menuText: string, insertion: (setup: Setup) => OfferedInsertion];

/** The ways in which a card can go into the workbook. */
function offersOf(card: Card): Offer[] {
  const { title, subject, explanation, chart, table, findings = [], formulas, formulaColumns = 1 } = card;
  const offer = (text: string, fill: (draft: FormulaDraft) => void | Promise<void>): Offer => [
    text,
    (setup) => ({
      what: `${title}: ${text.toLowerCase()}`,
      sheetName: `EVT ${title}`,
      source: rangeContentOf(setup.data).area,
      async build(corner): Promise<Draft> {
        const draft = new FormulaDraft(corner, setup);
        await fill(draft);
        return draft;
      },
    }),
  ];
  const titled = (text: string, fill: (draft: FormulaDraft) => void): Offer =>
    offer(text, (draft) => {
      draft.header(`${title}: ${subject ?? draft.setup.data.name}`);
      fill(draft);
    });

  const values =
    table &&
    titled("Values", (draft) => {
      draft.table(table);
      for (const { message } of findings) draft.paragraph(`Warning: ${message}`);
    });
  const picture =
    chart &&
    offer("Picture", async (draft) => {
      const { pictureOf } = await import("../../workbook/picture");
      draft.picture(await pictureOf(chart, title, explanation, draft.setup.threshold));
    });
  const points = chart && offer("Plot data", (draft) => addChartData(draft, chart, draft.setup.threshold));
  const live = formulas && titled("Live formulas", formulas);
  const sized: Offer | undefined = live && [
    live[0],
    (setup) => ({
      ...live[1](setup),
      live: {
        cells: formulaColumns * setup.data.reading.rows.length,
        asValues: (values ?? points)?.[1](setup),
      },
    }),
  ];
  return [sized, values, picture, points].filter((each) => each !== undefined);
}

export function InsertMenu({ card, disabled }: { card: Card; disabled: boolean }): ReactNode {
  const insert = useInsert();
  const items = offersOf(card).map(([text, insertion]): Action => [text, () => insert(insertion)]);
  if (items.length === 0) return null;
  return (
    <ActionMenu items={items} appearance="subtle" disabled={disabled} aria-label={`Insert ${card.title}`}>
      Insert
    </ActionMenu>
  );
}
