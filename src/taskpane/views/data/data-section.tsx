import { Button } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef } from "react";
import { Refusal } from "../../../core/errors";
import { FEWEST_EXCEEDANCES } from "../../../core/threshold/tail";
import { readFields } from "../../../report/setup/fields";
import { dataFields } from "../../../report/setup/settings";
import { briefSummaryOf, summaryOf } from "../../../report/setup/summary";
import { addressOf } from "../../../report/sheet/address";
import { useHost } from "../../state/context";
import { useRange } from "../../state/data/use-range";
import { useTask } from "../../state/jobs/use-task";
import { type Settings, viewOptionsIn } from "../../state/settings/format";
import type { SettingsStore } from "../../state/settings/use-settings";
import { TypedField } from "../../ui/fields";
import { Fold } from "../../ui/fold";
import { Notice } from "../../ui/notice";
import { selectedRange } from "../../workbook/read-range";
import { parseReference } from "../../workbook/reference";
import { writeSample } from "../../workbook/sample";
import type { Workbook } from "../../workbook/workbook";
import { CheckExcel } from "../check/check-excel";
import { HiddenRowsNotice } from "./hidden-rows-notice";
import { NewRowsNotice } from "./new-rows-notice";
import { Recognition } from "./recognition";

/** Choices that were made for one range do not carry over to another. */
function afresh(): Partial<Settings> {
  return { ...readFields(dataFields, {}), threshold: "auto", anchor: String(Date.now()) };
}

/** An address is tied to its sheet, so that showing another sheet does not change the data. */
async function typedRange(workbook: Workbook, typed: string): Promise<string> {
  if (typed.trim() === "") return "";
  const located = await workbook.locate(typed);
  return parseReference(typed).kind === "cells" ? addressOf(located, "") : typed.trim().replace(/^=/, "");
}

/** The selection, if it is large enough to have been meant as data. */
async function openingRange(workbook: Workbook): Promise<string | undefined> {
  const selection = await workbook.selection();
  const used = await workbook.usedPart(selection);
  return used && Math.max(used.rows, used.columns) > FEWEST_EXCEEDANCES
    ? addressOf(selection, "")
    : undefined;
}

type DataProps = { range: string; source: ReturnType<typeof useRange>; store: SettingsStore };

/** The range and how it is read, folded into a line. With no range yet, the welcome. */
export function DataSection({ range, source, store }: DataProps): ReactNode {
  const { change, changeView, stored } = store;
  const { workbook } = useHost();
  const task = useTask();
  const adopt = (label: string, find: () => Promise<Partial<Settings>>): void =>
    task.start(label, async ({ signal }) => {
      const found = await find();
      signal.throwIfAborted();
      change({ ...afresh(), ...found });
      // The years that one range covers say nothing of another.
      if (viewOptionsIn(stored, "capital").span) changeView("capital", { span: null });
    });

  const latest = useRef(range);
  latest.current = range;
  useEffect(() => {
    if (latest.current !== "") return;
    // Nobody asked for this reading, so its failure is not reported: the welcome stays.
    openingRange(workbook).then(
      (found) => latest.current === "" && found && change({ ...afresh(), range: found }),
      () => {},
    );
  }, [workbook, change]);

  const field = (
    <TypedField
      label="Data range"
      text={source.address}
      placeholder="B2:B500, B:B, Table1[Close]"
      read={(typed) => typed}
      onChange={(typed) =>
        adopt("Finding the range", async () => ({ range: await typedRange(workbook, typed) }))
      }
    />
  );
  const selection = (
    <Button
      size="small"
      appearance={range === "" ? "primary" : "secondary"}
      onClick={() => adopt("Reading the selection", () => selectedRange(workbook))}
    >
      Use selection
    </Button>
  );
  if (range === "") {
    const addSample = (): void =>
      adopt("Writing the sample", async () => ({ range: await writeSample(workbook) }));
    return (
      <section aria-label="Data" className="evt-section evt-welcome">
        <h1>How large can a loss get?</h1>
        <p>
          Select a column of returns, P&amp;L or prices, with its dates if you have them. EVT fits the tail
          and gives value at risk and expected shortfall, with the plots to check them.
        </p>
        <div className="evt-row">
          {field}
          {selection}
        </div>
        {task.status}
        <p>No data at hand? The sample is a new sheet of simulated returns, with live formulas to edit.</p>
        <Button disabledFocusable={task.isBusy} onClick={addSample}>
          Add a sample sheet
        </Button>
        <CheckExcel />
      </section>
    );
  }

  const outcome = source.value?.data;
  const data = outcome instanceof Refusal ? undefined : outcome;
  const followed = data && source.value && { ...source, range: source.value };
  const hasFailed = !data && !source.isReading && Boolean(outcome ?? source.status);
  return (
    <section aria-label="Data" className="evt-section" aria-busy={source.isReading}>
      <Fold
        title="Data"
        summary={data ? briefSummaryOf(data) : source.address}
        isNeeded={hasFailed}
        aside={selection}
      >
        {field}
        {data && <p className="evt-note">{summaryOf(data)}</p>}
        {source.value && <Recognition range={source.value} change={change} />}
      </Fold>
      {followed && (
        <>
          <NewRowsNotice followed={followed} store={store} />
          <HiddenRowsNotice followed={followed} />
        </>
      )}
      <div className={data && "evt-floating"}>{task.status}</div>
      <div className={data && "evt-floating"}>{source.status}</div>
      {outcome instanceof Refusal && <Notice intent="error">{outcome.message}</Notice>}
    </section>
  );
}
