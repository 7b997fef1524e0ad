import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from "react";
import { inSlices } from "../../../table/cells/slices";
import { Notice } from "../../ui/notice";
import { overlap } from "../../workbook/address";
import type { WorkbookFailure } from "../../workbook/failures";
import { bindingId, follower } from "../../workbook/follow";
import { type RangeContent, readRange } from "../../workbook/read-range";
import type { Area, Unsubscribe } from "../../workbook/workbook";
import { useHost } from "../context";
import { useTask } from "../jobs/use-task";
import type { DataChoices } from "../settings/format";
import { type OpenRange, openRange } from "./dataset";

/** Edits come in bursts: the range is read again once they have paused this many milliseconds. */
const PAUSE = 250;

interface Loading<Value> {
  value?: Value;
  isReading: boolean;
  /** Progress, or a failure with a way to retry. */
  status: ReactNode;
}

/** The cells of `reference`, read anew whenever they change or move. */
function useContent(reference: string, anchor: string): Loading<RangeContent> {
  const { workbook } = useHost();
  const task = useTask();
  const [content, setContent] = useState<RangeContent>();
  const latest = useRef(content);
  latest.current = content;

  const id = bindingId(reference, anchor);
  const bound = useRef<string>(undefined);

  useEffect(() => {
    if (bound.current && bound.current !== id) workbook.bindings?.release(bound.current);
    if (reference === "") return undefined;
    bound.current = id;
    const locate = follower(workbook, reference, id);
    let timer: ReturnType<typeof setTimeout> | undefined;
    let unwatch: Unsubscribe | undefined;
    let watched: Area | undefined;
    const onChange = (changed: Area | null): void => {
      if (changed && watched && !overlap(changed, watched)) return;
      clearTimeout(timer);
      timer = setTimeout(load, PAUSE);
    };
    const load = (): void =>
      task.start(
        "Reading the range",
        async (effort) => {
          try {
            const located = await locate(effort.signal);
            effort.signal.throwIfAborted();
            if (located.sheet !== watched?.sheet) {
              unwatch?.();
              unwatch = workbook.watch(located.sheet, onChange);
            }
            // The row above may name the columns, and a table grows by the row below.
            watched = { ...located, row: located.row - 1, rows: located.rows + 2 };
            const read = await readRange(workbook, reference, located, effort, latest.current);
            effort.signal.throwIfAborted();
            setContent(read);
          } catch (error) {
            // Figures of cells that are gone must not stay on show. While a cell is being edited, the rest stand.
            if (!effort.signal.aborted && (error as WorkbookFailure).kind !== "editing")
              setContent(undefined);
            throw error;
          }
        },
        () => setContent(undefined),
      );
    load();
    return () => {
      clearTimeout(timer);
      unwatch?.();
    };
  }, [workbook, reference, id]);

  return {
    value: content?.reference === reference ? content : undefined,
    isReading: task.isBusy,
    status: reference !== "" && task.status,
  };
}

/** The range as a series. While new cells or choices are taken in, the value is the last one of the same range. */
export function useRange(
  reference: string,
  choices: DataChoices,
  anchor = "",
): Loading<OpenRange> & { address: string } {
  const { value: content, ...cells } = useContent(reference, anchor);
  const task = useTask();
  const [opened, setOpened] = useState<OpenRange>();
  useLayoutEffect(() => {
    const open = async ({ signal }: { signal: AbortSignal }): Promise<void> => {
      let next: OpenRange | undefined;
      try {
        next = content && (await inSlices(openRange(content, choices), signal));
      } finally {
        if (!signal.aborted) setOpened(next);
      }
    };
    task.start("Reading the range", open, () => setOpened(undefined));
  }, [content, choices]);
  const doubt = content?.isResized && (choices.column !== null || (choices.dates ?? -1) >= 0) && (
    <Notice intent="warning">
      Columns were inserted or deleted inside the range, so the ones that you chose may have moved. Select the
      data again.
    </Notice>
  );
  return {
    address: content?.address ?? reference,
    value: content && opened?.content.reference === reference ? opened : undefined,
    isReading: cells.isReading || (content !== undefined && task.isBusy),
    status: cells.status || (content && task.status) || doubt,
  };
}
