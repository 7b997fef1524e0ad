import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { View } from "../../../report/cards/view";
import type { Stored } from "../../../report/setup/fields";
import type { Setup } from "../../../report/setup/setup";
import { useHost } from "../../state/context";
import { useTask } from "../../state/jobs/use-task";
import { viewOptionsIn } from "../../state/settings/format";

interface ReportProps {
  setup: Setup;
  stored: Stored;
  /** The view on show is reported too. */
  shownView: string;
  disabled: boolean;
  /** With "" at the start. */
  onWritten(address: string): void;
}

export function ReportButton({ setup, stored, shownView, disabled, onWritten }: ReportProps): ReactNode {
  const host = useHost();
  const task = useTask();
  const write = (): void => {
    onWritten("");
    task.start("Writing the report", async (effort) => {
      // It brings the plotting library, which the first figures must not wait for.
      const { writeReport } = await import("./report-sheet");
      const optionsOf = ({ id }: View): Stored => viewOptionsIn(stored, id);
      onWritten(await writeReport(host, { setup, shownView, optionsOf }, effort));
    });
  };
  return (
    <>
      <Button
        size="small"
        disabledFocusable={disabled || task.isBusy}
        aria-label="Write report sheet"
        title="Write report sheet"
        onClick={write}
      >
        Report
      </Button>
      {task.status && <div className="evt-floating">{task.status}</div>}
    </>
  );
}
