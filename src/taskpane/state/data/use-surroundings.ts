import { useEffect, useState } from "react";
import { bodyArea } from "../../../report/cards/formulas/references";
import { Refusal } from "../../../core/errors";
import type { Follower, SheetNews } from "../../workbook/follow";
import { findNewRows, type NewRows } from "../../workbook/new-rows";
import { useHost } from "../context";
import type { OpenRange } from "./open-range";

/* What the sheet shows of an open range besides its values. No figure waits for these reads. */

export interface FollowedRange {
  range: OpenRange;
  follower: Follower;
  /** The range is being read again, and may no longer be where `range` says. */
  isReading: boolean;
}

/**
 * The answer to `ask`, which is asked again after each reading and at each piece of such `news`. The last answer stands
 * meanwhile, and also after a failure, which is left for the reading of the range itself to report.
 */
function useAnswer<Answer>(
  { range, follower, isReading }: FollowedRange,
  news: SheetNews,
  ask: (signal: AbortSignal) => Promise<Answer>,
): Answer | undefined {
  const [last, setLast] = useState<{ follower: Follower; answer: Answer }>();
  useEffect(() => {
    if (isReading) return undefined;
    let controller: AbortController | undefined;
    const renew = (): void => {
      controller?.abort();
      const { signal } = (controller = new AbortController());
      ask(signal).then(
        (answer) => signal.aborted || setLast({ follower, answer }),
        () => undefined,
      );
    };
    renew();
    const stop = follower.listen(news, renew);
    return () => {
      stop();
      controller?.abort();
    };
  }, [follower, range, isReading]);
  return last?.follower === follower ? last.answer : undefined;
}

export function useNewRows(followed: FollowedRange): NewRows[] {
  const { workbook } = useHost();
  const { content, reading } = followed.range;
  return useAnswer(followed, "beside", (signal) => findNewRows(workbook, content, reading, signal)) ?? [];
}

/** Whether a filter or the user hides some of the series' values. */
export function useHidesValues(followed: FollowedRange): boolean {
  const { workbook } = useHost();
  const { content, data } = followed.range;
  const ask = async (): Promise<boolean | undefined> =>
    !(data instanceof Refusal) &&
    workbook.hidesCells?.(bodyArea(data, data.column), content.isRow ? "columns" : "rows");
  return useAnswer(followed, "hiding", ask) ?? false;
}
