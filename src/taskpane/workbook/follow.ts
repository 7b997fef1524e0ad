import { overlap } from "../../report/sheet/address";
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

/** `locate` gives the present place of the cells that `reference` named when it was chosen, and watches them there. */
export function follower(
  workbook: Workbook,
  reference: string,
  id: string,
  onChange: () => void,
): { locate(signal: AbortSignal): Promise<Area>; stop: Unsubscribe } {
  let { bindings } = workbook;
  let last: Area | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let unwatch: Unsubscribe | undefined;
  const notice = (changed: Area | null): void => {
    // The row above may name the columns, and a table grows by the row below.
    if (changed && last && !overlap(changed, { ...last, row: last.row - 1, rows: last.rows + 2 })) return;
    clearTimeout(timer);
    timer = setTimeout(onChange, PAUSE);
  };
  return {
    async locate(signal) {
      const marks = parseReference(reference).kind === "cells" ? bindings : undefined;
      const bound = await marks?.find(id);
      // Undo, or a co-author's choice of another range, can take a binding away.
      const area = bound ?? (marks && last) ?? (await workbook.locate(reference));
      signal.throwIfAborted();
      if (area.sheet !== last?.sheet) {
        unwatch?.();
        unwatch = workbook.watch(area.sheet, notice);
      }
      last = area;
      // A workbook that takes no binding, being read-only perhaps, is read at the address itself.
      if (!bound) await marks?.add(id, area).catch(() => (bindings = undefined));
      return area;
    },
    stop() {
      clearTimeout(timer);
      unwatch?.();
    },
  };
}
