import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
} from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { grouped, Refusal } from "../../../core/errors";
import { FormulaDraft } from "../../../report/cards/formulas/formula-draft";
import { rangeContentOf } from "../../../report/setup/dataset";
import type { Setup } from "../../../report/setup/setup";
import { addressOf, overlap } from "../../../report/sheet/address";
import type { Corner } from "../../../report/sheet/cells";
import type { Draft } from "../../../report/sheet/draft";
import { type Offer, useHost } from "../../state/context";
import { useTask } from "../../state/jobs/use-task";
import { Notice } from "../../ui/notice";
import { cellsInTheWay, type Effort, writeDraft, writeToNewSheet } from "../../workbook/insertion";
import { WEB_CELLS } from "../../workbook/workbook";

interface DialogProps {
  offer: Offer;
  /** The setup when the user chose the offer. */
  setup: Setup;
  /** With the address that was written, unless the user backed out. */
  onClose(address?: string): void;
}

/** Asks where to write, and asks again before any cell is overwritten. */
export function InsertDialog({ offer: chosen, setup, onClose }: DialogProps): ReactNode {
  const { workbook } = useHost();
  const task = useTask();
  const [clash, setClash] = useState<{ draft: Draft; address: string }>();

  const [offer, setOffer] = useState(chosen);
  const { columns = 0, asValues } = offer.live ?? {};
  const cells = columns * setup.reading.rows.length;
  const takeValues = (): void => {
    setClash(undefined);
    setOffer(asValues ?? offer);
  };

  /** Formulas refer to their own cells, so the draft is built for its corner. */
  const build = async (corner: Corner): Promise<Draft> => {
    const draft = new FormulaDraft(corner, setup);
    await offer.fill(draft);
    return draft;
  };
  const write = (work: (effort: Effort) => Promise<void>): void => {
    setClash(undefined);
    task.start("Writing to the workbook", work);
  };
  const onNewSheet = (): void =>
    write(async (effort) => {
      const draft = await build({ sheet: `EVT ${offer.cardTitle}`, row: 0, column: 0 });
      onClose(await writeToNewSheet(workbook, draft, effort));
    });
  const atSelection = (): void =>
    write(async (effort) => {
      const { sheet, row, column } = await workbook.selection();
      const draft = await build({ sheet, row, column });
      const filled = await cellsInTheWay(workbook, draft);
      if (filled && overlap(filled, rangeContentOf(setup).area))
        throw new Refusal("This would overwrite the data range itself. Select a cell beside the data.");
      if (filled) setClash({ draft, address: addressOf(filled, "") });
      else onClose(await writeDraft(workbook, draft, effort));
    });
  const overwrite = (draft: Draft): void =>
    write(async (effort) => onClose(await writeDraft(workbook, draft, effort, { clearing: true })));

  return (
    <Dialog open onOpenChange={() => onClose()}>
      <DialogSurface className="evt-dialog">
        <DialogBody>
          <DialogTitle>{`Insert ${offer.cardTitle}: ${offer.text.toLowerCase()}`}</DialogTitle>
          <DialogContent className="evt-stack">
            {cells > WEB_CELLS && workbook.host().platform === "web" && (
              <Notice intent="warning" action={asValues && ["Insert values instead", takeValues]}>
                These formulas read {grouped(cells)} cells. In Excel on the web, one that reads over{" "}
                {grouped(WEB_CELLS)} will probably give #CALC!. Values have no such limit.
              </Notice>
            )}
            <p>Put it on a new sheet, or select its top left cell in the workbook now.</p>
            {clash && (
              <Notice intent="warning" action={["Overwrite", () => overwrite(clash.draft)]}>
                {clash.address} is not empty. Select another cell, or overwrite it: Undo may not bring it
                back.
              </Notice>
            )}
            {task.status}
          </DialogContent>
          <DialogActions fluid>
            <Button appearance="primary" disabledFocusable={task.isBusy} onClick={onNewSheet}>
              On a new sheet
            </Button>
            <Button disabledFocusable={task.isBusy} onClick={atSelection}>
              At the selected cell
            </Button>
            <Button onClick={() => onClose()}>Close</Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}
