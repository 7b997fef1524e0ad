import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { useHost } from "../../state/context";
import { type FollowedRange, useNewRows } from "../../state/data/use-surroundings";
import { useTask } from "../../state/jobs/use-task";
import { viewOptionsIn } from "../../state/settings/format";
import type { SettingsStore } from "../../state/settings/use-settings";
import { Notice } from "../../ui/notice";
import { growRange } from "../../workbook/grow-range";
import { parseReference } from "../../workbook/reference";
import { InSight } from "./in-sight";
import { sentencesOn } from "./new-rows-text";

interface NewRowsProps {
  followed: FollowedRange;
  store: SettingsStore;
}

/** Says that rows of data adjoin the range, and takes them in if the user agrees. */
export function NewRowsNotice({ followed, store }: NewRowsProps): ReactNode {
  const { workbook } = useHost();
  const task = useTask();
  const found = useNewRows(followed);
  const [{ content }, { follower }] = [followed.range, followed];
  // The user's choice to leave rows out is saved, and holds for just those rows of this range.
  const key = [
    follower.id,
    ...found.flatMap(({ side, count, latest, undated }) => [side, count, latest, undated !== undefined]),
  ].join();
  if (found.length === 0 || viewOptionsIn(store.stored, "data").leftOut === key) return null;

  const takeIn = (): void =>
    task.start("Taking in the new rows", async ({ signal }) => {
      const anchor = String(Date.now());
      const grown = await growRange(workbook, content, await follower.locate(signal), found, anchor);
      signal.throwIfAborted();
      store.change({ range: grown, anchor });
    });
  const count = found.reduce((sum, rows) => sum + rows.count, 0);
  const them = count > 1 ? "them" : "it";
  const isNamed = count > 0 && parseReference(content.reference).kind !== "cells";
  return (
    <InSight>
      <Notice intent="warning">
        <div className="evt-stack">
          <p>
            {found.flatMap((rows) => sentencesOn(rows, content)).join(" ")}
            {isNamed &&
              ` Extend ${content.reference} in the sheet, or take ${them} in here, which replaces that name by an address.`}
          </p>
          <div className="evt-actions">
            {count > 0 && (
              <Button size="small" appearance="primary" disabledFocusable={task.isBusy} onClick={takeIn}>
                Take {them} in
              </Button>
            )}
            <Button size="small" onClick={() => store.changeView("data", { leftOut: key })}>
              Leave {them} out
            </Button>
          </div>
        </div>
      </Notice>
      {task.status}
    </InSight>
  );
}
