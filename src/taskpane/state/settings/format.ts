import {
  confidenceLevel,
  defaults,
  settings,
  tailProbability,
  thresholdRule,
  type ValuesOf,
  wholeNumber,
} from "../../../analysis/settings";
import { attempt, Refusal } from "../../../core/errors";
import { intervalKinds } from "../../../core/intervals/kinds";
import { limits } from "../../../core/limits";
import { methods } from "../../../core/methods";
import { dataKinds } from "../../../table/reading/fixes";
import type { TailChoice } from "../../../table/series/tail-choice";
import {
  anyLike,
  choicesOf,
  chosen,
  isStored,
  type LabelledField,
  orAutomatic,
  readFields,
  type Stored,
  typed,
} from "./fields";

export const SETTINGS_KEY = "evt.pane";
/**
 * Rises only when a field changes its meaning or its default: only changed fields are saved. New fields need no new
 * version, as older panes keep them unread.
 */
export const FORMAT_VERSION = 2;

const probability: LabelledField<number> = {
  ...typed("Tail probability", tailProbability, defaults.p),
  // The reader also rounds, and takes a confidence level, so it cannot judge a stored value.
  accepts: (stored) => typeof stored === "number" && stored > 0 && stored <= 0.5,
};

/** The threshold is kept as the user wrote it. */
const threshold: LabelledField<string> = {
  label: "Threshold",
  read(text, name) {
    thresholdRule(text, name);
    return text.trim() || "auto";
  },
  fallback: "auto",
  accepts: (stored) =>
    typeof stored === "string" && !(attempt(() => thresholdRule(stored, "")) instanceof Refusal),
};

const TAILS: Record<TailChoice, string> = {
  left: "Left: falls (long)",
  right: "Right: rises, claims",
  "left as is": "Left as is",
  "right as is": "Right as is",
};

const either = (yes: string, no: string): [boolean, string][] => [
  [true, yes],
  [false, no],
];

/** How the range is read. Null leaves it to recognition; columns count from 0, at the sheet's column A. */
export const dataFields = {
  column: orAutomatic(typed("Series", wholeNumber(0, limits.series), 0)),
  /** −1 is none. */
  dates: orAutomatic(typed("Dates", wholeNumber(-1, limits.series), 0)),
  header: orAutomatic(chosen("Header row", either("Yes", "No"))),
  kind: orAutomatic(chosen("Holds", choicesOf(dataKinds))),
  tail: orAutomatic(chosen("Tail", choicesOf(TAILS))),
  newestFirst: orAutomatic(chosen("Order", either("Newest first", "Oldest first"))),
};

export const modelFields = {
  p: probability,
  threshold,
  level: typed("Confidence level", confidenceLevel, defaults.level),
  interval: chosen("Interval", choicesOf(intervalKinds), "robust"),
  samples: typed("Bootstrap samples", settings.samples.read, defaults.samples),
  seed: typed("Seed", settings.seed.read, defaults.seed),
};

/** The settings that all views share. */
export const sharedFields = { tail: dataFields.tail, ...modelFields };

export const paneFields = {
  range: anyLike(""),
  /** Tells one choice of a range from another of the same address, which is bound anew. */
  anchor: anyLike(""),
  view: anyLike("threshold"),
  /** The interval or the backtest's method is a default of version 1, and the user has yet to keep or replace it. */
  inherited: anyLike(false),
};

export type DataChoices = ValuesOf<typeof dataFields>;
export type ModelSettings = ValuesOf<typeof modelFields>;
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
