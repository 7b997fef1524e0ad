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
import { addressOf, overlap } from "../../../report/sheet/address";
import type { Draft } from "../../../report/sheet/draft";
import { type OfferedInsertion, useHost } from "../../state/context";
import { useTask } from "../../state/jobs/use-task";
import { Notice } from "../../ui/notice";
import { cellsInTheWay, type Effort, writeDraft, writeToNewSheet } from "../../workbook/insertion";
import { WEB_CELLS } from "../../workbook/workbook";

interface DialogProps {
  insertion: OfferedInsertion;
  /** With the address that was written, unless the user backed out. */
  onClose(address?: string): void;
}

/** Asks where to write, and asks again before any cell is overwritten. */
export function InsertDialog({ insertion: offered, onClose }: DialogProps): ReactNode {
  const { workbook } = useHost();
  const task = useTask();
  const [clash, setClash] = useState<{ draft: Draft; address: string }>();

  const [insertion, setInsertion] = useState(offered);
  const { cells = 0, asValues } = insertion.live ?? {};
  const takeValues = (): void => {
    setClash(undefined);
    setInsertion(asValues ?? insertion);
  };

  const write = (work: (effort: Effort) => Promise<void>): void => {
    setClash(undefined);
    task.start("Writing to the workbook", work);
  };
  const onNewSheet = (): void =>
    write(async (effort) => {
      const draft = await insertion.build({ sheet: insertion.sheetName, row: 0, column: 0 }, effort);
      onClose(await writeToNewSheet(workbook, draft, effort));
    });
  const atSelection = (): void =>
    write(async (effort) => {
      const { sheet, row, column } = await workbook.selection();
      const draft = await insertion.build({ sheet, row, column }, effort);
      const filled = await cellsInTheWay(workbook, draft);
      if (filled && insertion.source && overlap(filled, insertion.source))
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
          <DialogTitle>Insert {insertion.what}</DialogTitle>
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
