import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Stored } from "../../../report/setup/fields";
import type { Setup } from "../../../report/setup/setup";
import { useHost } from "../../state/context";
import { useTask } from "../../state/jobs/use-task";

interface StarterProps {
  setup: Setup;
  stored: Stored;
  disabled: boolean;
  onWritten(address: string): void;
}

/** Writes a sheet of live formulas that suits the data. */
export function StarterButton({ setup, stored, disabled, onWritten }: StarterProps): ReactNode {
  const { workbook } = useHost();
  const task = useTask();
  const write = (): void =>
    task.start("Writing the sheet", async (effort) => {
      const { writeStarter } = await import("./starter-sheet");
      onWritten(await writeStarter(workbook, setup, stored, effort));
    });
  return (
    <>
      <Button
        size="small"
        disabledFocusable={disabled || task.isBusy}
        title="Add a formatted sheet of live formulas on these data"
        onClick={write}
      >
        {setup.hasNextPeriod ? "Risk sheet" : "Claims sheet"}
      </Button>
      {task.status && <div className="evt-floating">{task.status}</div>}
    </>
  );
}
