import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { readFields, type Stored } from "../../../report/setup/fields";
import { Notice } from "../../ui/notice";
import { explain } from "../../workbook/failures";
import type { Workbook } from "../../workbook/workbook";
import { useHost } from "../context";
import {
  type Change,
  FORMAT_VERSION,
  type Loaded,
  paneFields,
  SETTINGS_KEY,
  withViewOptions,
} from "./format";

/*
 * Saving wipes the user's Undo in Excel. So changes are saved together, as the user leaves the pane: before they can
 * edit a cell, save the workbook or close it.
 */

/** Milliseconds without a change, after which one is saved although the user has stayed. */
const LONGEST_WAIT = 15_000;
/** The same, where they are elsewhere already. */
const SHORTEST_WAIT = 400;

export interface SettingsStore {
  /** As saved, with any fields that this version does not know. */
  stored: Stored;
  change: Change;
  /** For what is not worth the user's Undo, such as the view on show: it is saved with the next change. */
  note: Change;
  changeView(id: string, changes: Stored): void;
  /** Says so when settings are not being saved. */
  notice: ReactNode;
}

async function keepCopy(workbook: Workbook, text: string): Promise<void> {
  let copy = 1;
  while ((await workbook.loadSetting(`${SETTINGS_KEY}.kept.${copy}`)) !== null) copy++;
  await workbook.saveSetting(`${SETTINGS_KEY}.kept.${copy}`, text);
}

/** Calls `listener` whenever the user may be leaving the pane. */
function watchLeaving(listener: () => void): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  for (const event of ["blur", "pagehide"]) window.addEventListener(event, listener, { signal });
  document.addEventListener("visibilitychange", listener, { signal });
  // A click on the ribbon may leave the focus in the pane. A drag that strays outside is not over yet.
  document.documentElement.addEventListener("pointerleave", ({ buttons }) => buttons === 0 && listener(), {
    signal,
  });
  return () => controller.abort();
}

export function useSettings(loaded: Loaded): SettingsStore {
  const { workbook } = useHost();
  // `edits` counts the changes that are worth saving.
  const [{ stored, edits }, setState] = useState({ stored: loaded.stored, edits: 0 });
  const [unreadable, setUnreadable] = useState(loaded.unreadable);
  const [failure, setFailure] = useState<string>();
  const saving = useRef(Promise.resolve());

  const text = JSON.stringify({ ...stored, version: FORMAT_VERSION });
  const [latest, saved] = [useRef(text), useRef(text)];
  latest.current = text;

  /** Saves go one after another, so an earlier one never lands last. */
  const save = (): void => {
    const write = async (): Promise<void> => {
      const written = latest.current;
      if (unreadable) await keepCopy(workbook, unreadable.text);
      else if (written === saved.current) return;
      await workbook.saveSetting(SETTINGS_KEY, written);
      saved.current = written;
      setUnreadable(undefined);
    };
    saving.current = saving.current.then(write).then(
      () => setFailure(undefined),
      (error: unknown) => setFailure(explain(error)),
    );
  };

  // A field commits as it loses the focus, just before the window does, so the listeners cannot wait for a paint.
  useLayoutEffect(() => {
    if (unreadable || edits === 0) return undefined;
    const stop = (): void => {
      clearTimeout(timer);
      unwatch();
    };
    const saveOnce = (): void => {
      stop();
      save();
    };
    const timer = setTimeout(saveOnce, document.hasFocus() ? LONGEST_WAIT : SHORTEST_WAIT);
    const unwatch = watchLeaving(saveOnce);
    return stop;
  }, [edits]);

  // The range's binding is in the workbook already, and the two must not part.
  const { range, anchor } = readFields(paneFields, stored);
  useEffect(() => {
    if (!unreadable && edits > 0) save();
  }, [range, anchor]);

  const actions = useMemo((): Omit<SettingsStore, "stored" | "notice"> => {
    const update = (next: (stored: Stored) => Stored, edit = 1): void =>
      setState((state) => ({ stored: next(state.stored), edits: state.edits + edit }));
    return {
      change: (changes) => update((present) => ({ ...present, ...changes })),
      note: (changes) => update((present) => ({ ...present, ...changes }), 0),
      changeView: (id, changes) => update((present) => withViewOptions(present, id, changes)),
    };
  }, []);

  const notice = failure ? (
    <Notice intent="warning" title="Settings were not saved" action={["Try again", save]}>
      {failure}
    </Notice>
  ) : (
    unreadable && (
      <Notice intent="info" action={["Save mine, keep a copy", save]}>
        This workbook's pane settings{" "}
        {unreadable.isNewer ? "come from a newer version of EVT" : "are damaged"}. They are left as they are,
        so your changes here are not saved.
      </Notice>
    )
  );
  return { stored, ...actions, notice };
}
