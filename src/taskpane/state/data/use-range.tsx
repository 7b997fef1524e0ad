import { type ReactNode, useEffect, useMemo, useReducer, useRef } from "react";
import type { DataChoices } from "../../../report/setup/settings";
import type { RangeContent } from "../../../report/sheet/range-content";
import { inSlices } from "../../../table/cells/slices";
import { Notice } from "../../ui/notice";
import type { WorkbookFailure } from "../../workbook/failures";
import { bindingId, type Follower, follower } from "../../workbook/follow";
import type { Effort } from "../../workbook/insertion";
import { readRange } from "../../workbook/read-range";
import { useHost } from "../context";
import { JobStatus } from "../jobs/job-status";
import { type RunningJob, useHeld, useWork } from "../jobs/use-job";
import { type OpenRange, openRange } from "./open-range";

/** The cells of `reference`, the job that reads them anew whenever they change or move, and what follows them. */
function useContent(
  reference: string,
  anchor: string,
): [RangeContent | undefined, RunningJob<unknown>, Follower] {
  const { workbook } = useHost();
  const id = bindingId(reference, anchor);
  const bound = useRef<string>(undefined);
  useEffect(() => {
    if (bound.current) workbook.bindings?.release(bound.current);
    bound.current = reference === "" ? undefined : id;
  }, [id]);

  const [changes, countChange] = useReducer((count) => count + 1, 0);
  const range = useMemo(() => follower(workbook, reference, id), [id]);
  useEffect(() => range.listen("cells", () => countChange()), [range]);
  useEffect(() => range.stop, [range]);

  const read = async (effort: Effort): Promise<RangeContent | undefined> =>
    reference === ""
      ? undefined
      : readRange(workbook, reference, await range.locate(effort.signal), effort, content);
  const job = useWork(read, [range, changes]);
  // Figures of cells that are gone must not stay on show. While a cell is being edited, the rest stand.
  const isEditing = job.status === "failed" && (job.error as WorkbookFailure).kind === "editing";
  const content = useHeld(job.result, job.status === "working" || isEditing, reference);
  return [content, job, range];
}

/** The range as a series. While new cells or choices are taken in, the value is the last one of the same range. */
export function useRange(
  reference: string,
  choices: DataChoices,
  anchor = "",
): { address: string; value?: OpenRange; isReading: boolean; status: ReactNode; follower: Follower } {
  const [content, reading, followed] = useContent(reference, anchor);
  const opening = useWork(
    async ({ signal }) => content && inSlices(openRange(content, choices), signal),
    [content, choices],
  );
  const opened = useHeld(opening.result, opening.status === "working", reference);
  const pending = [reading, opening].find(({ status }) => status !== "ready");
  const warning = content?.isResized && (choices.column !== null || (choices.dates ?? -1) >= 0) && (
    <Notice intent="warning">
      Columns were inserted or deleted inside the range, so the ones that you chose may have moved. Select the
      data again.
    </Notice>
  );
  return {
    address: content?.address ?? reference,
    follower: followed,
    value: content && opened,
    isReading: reading.status === "working" || (content !== undefined && opening.status === "working"),
    status: pending ? <JobStatus job={pending} title="Reading the range" restart="Try again" /> : warning,
  };
}
