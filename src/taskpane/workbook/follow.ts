import { overlap, SHEET_COLUMNS, SHEET_ROWS } from "../../report/sheet/address";
import type { Area } from "../../report/sheet/cells";
import { parseReference } from "./reference";
import type { Unsubscribe, Workbook } from "./workbook";

/*
 * An address is saved as it was chosen, and a binding says where its cells have gone since. So a move needs no
 * saving, which would clear the user's Undo. Names and tables move by themselves.
 */

/** `anchor` tells one choice of an address from another. The FNV-1a hash keeps a sheet's name out of the id. */
export function bindingId(reference: string, anchor: string): string {
  let hash = 0x811c9dc5;
  for (const letter of `${anchor} ${reference}`)
    hash = Math.imul(hash ^ (letter.codePointAt(0) ?? 0), 0x01000193);
  return `evtRange${hash >>> 0}`;
}

/** Edits come in bursts: a change is reported once they have paused this many milliseconds. */
const PAUSE = 250;

/** What may have changed: the range's own cells, those where new rows would go, or which rows are hidden. */
export type SheetNews = "cells" | "beside" | "hiding";

export interface Follower {
  /** Names the range's binding, and so tells this choice of a range from any other. */
  id: string;
  /** Gives the present place of the cells that were chosen, and watches them there. */
  locate(signal: AbortSignal): Promise<Area>;
  listen(news: SheetNews, listener: () => void): Unsubscribe;
  stop: Unsubscribe;
}

/** The row above may name the columns, and a table grows by the row below. */
function touches(changed: Area, range: Area): boolean {
  return overlap(changed, { ...range, row: range.row - 1, rows: range.rows + 2 });
}

/** New rows go in the range's columns, with any label to their left. A single row grows to the right. */
function isInLine(changed: Area, range: Area): boolean {
  const line =
    range.rows === 1
      ? { row: range.row - 1, rows: 2, columns: SHEET_COLUMNS }
      : { row: 0, rows: SHEET_ROWS, column: range.column - 1, columns: range.columns + 1 };
  return overlap(changed, { ...range, ...line });
}

export function follower(workbook: Workbook, reference: string, id: string): Follower {
  let { bindings } = workbook;
  let last: Area | undefined;
  const listeners = new EventTarget();
  const timers = new Map<SheetNews, ReturnType<typeof setTimeout>>();
  let unwatch: Unsubscribe | undefined;
  const tell = (news: SheetNews): void => {
    clearTimeout(timers.get(news));
    timers.set(
      news,
      setTimeout(() => listeners.dispatchEvent(new Event(news)), PAUSE),
    );
  };
  const notice = (changed: Area | null): void => {
    if (!changed || !last || touches(changed, last)) tell("cells");
    if (!changed || !last || isInLine(changed, last)) tell("beside");
  };
  return {
    id,
    listen(news, listener) {
      listeners.addEventListener(news, listener);
      return () => listeners.removeEventListener(news, listener);
    },
    async locate(signal) {
      const marks = parseReference(reference).kind === "cells" ? bindings : undefined;
      const bound = await marks?.find(id);
      // Undo, or a co-author's choice of another range, can take a binding away.
      const area = bound ?? (marks && last) ?? (await workbook.locate(reference));
      signal.throwIfAborted();
      if (area.sheet !== last?.sheet) {
        unwatch?.();
        unwatch = workbook.watch(area.sheet, notice, () => tell("hiding"));
      }
      last = area;
      // A workbook that takes no binding, being read-only perhaps, is read at the address itself.
      if (!bound) await marks?.add(id, area).catch(() => (bindings = undefined));
      return area;
    },
    stop() {
      timers.forEach((timer) => clearTimeout(timer));
      unwatch?.();
    },
  };
}
