import type { ValuesOf } from "../../../analysis/settings";
import { methods } from "../../../core/methods";
import { anyLike, isStored, readFields, type Stored } from "../../../report/setup/fields";
import { type DataChoices, modelFields, type ModelSettings } from "../../../report/setup/settings";

export const SETTINGS_KEY = "evt.pane";
/**
 * Rises only when a field changes its meaning or its default: only changed fields are saved. New fields need no new
 * version, as older panes keep them unread.
 */
export const FORMAT_VERSION = 2;

export const paneFields = {
  range: anyLike(""),
  /** Tells one choice of a range from another of the same address, which is bound anew. */
  anchor: anyLike(""),
  view: anyLike("threshold"),
  /** The interval or the backtest's method is a default of version 1, and the user has yet to keep or replace it. */
  inherited: anyLike(false),
};

export type Settings = DataChoices & ModelSettings & ValuesOf<typeof paneFields>;

export interface Loaded {
  stored: Stored;
  /** What was found in place of settings that this version can read. It is never written over unasked. */
  unreadable?: { text: string; isNewer: boolean };
}

/** Writes out version 1's defaults where it relied on them, so that the workbook's figures stay as they were. */
function fromVersion1(stored: Stored): Stored {
  const saved = viewOptionsIn(stored, "backtest").method;
  const interval = modelFields.interval.accepts(stored.interval) ? stored.interval : "full";
  const method = Object.keys(methods).includes(saved as string) ? saved : "mle";
  const inherited = interval === "full" || method === "mle";
  return withViewOptions({ ...stored, version: FORMAT_VERSION, interval, inherited }, "backtest", { method });
}

/** Which of version 1's defaults are still in use, and not yet settled by the user. */
export function inheritedIn(stored: Stored): Record<"interval" | "method", boolean> {
  const { inherited } = readFields(paneFields, stored);
  return {
    interval: inherited && stored.interval === "full",
    method: inherited && viewOptionsIn(stored, "backtest").method === "mle",
  };
}

export function parseSettings(saved: unknown): Loaded {
  if (saved === null || saved === undefined) return { stored: {} };
  const text = typeof saved === "string" ? saved : JSON.stringify(saved);
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {
    stored = null;
  }
  if (isStored(stored) && stored.version === FORMAT_VERSION) return { stored };
  if (isStored(stored) && stored.version === 1) return { stored: fromVersion1(stored) };
  return {
    stored: {},
    unreadable: { text, isNewer: isStored(stored) && Number(stored.version) > FORMAT_VERSION },
  };
}

export function viewOptionsIn(stored: Stored, id: string): Stored {
  const options = isStored(stored.views) ? stored.views[id] : undefined;
  return isStored(options) ? options : {};
}

export function withViewOptions(stored: Stored, id: string, changes: Stored): Stored {
  const views = isStored(stored.views) ? stored.views : {};
  return { ...stored, views: { ...views, [id]: { ...viewOptionsIn(stored, id), ...changes } } };
}

export type Change = (changes: Partial<Settings>) => void;
