import { defaults, thresholdRule } from "../../../analysis/settings";
import { attempt, Refusal } from "../../../core/errors";
import { intervalKinds, type IntervalName } from "../../../core/intervals/kinds";
import { limits } from "../../../core/limits";
import { methods } from "../../../core/methods";
import { type DataKind, dataKinds } from "../../../table/reading/fixes";
import { type TailChoice, tailChoices } from "../../../table/series/tail-choice";
import {
  type Field,
  flag,
  isStored,
  numberIn,
  oneOf,
  orAutomatic,
  readFields,
  type Stored,
  text,
  wholeIn,
} from "./fields";

export const SETTINGS_KEY = "evt.pane";
/**
 * Rises only when a field changes its meaning or its default: only changed fields are saved. New fields need no new
 * version, as older panes keep them unread.
 */
export const FORMAT_VERSION = 2;

const threshold: Field<string> = {
  fallback: "auto",
  accepts: (stored) =>
    typeof stored === "string" && !(attempt(() => thresholdRule(stored, "")) instanceof Refusal),
};

/** How the range is read. Null leaves it to recognition; columns count from 0, at the sheet's column A. */
export const dataFields = {
  column: orAutomatic(wholeIn(0, 0, limits.series)),
  /** −1 is none. */
  dates: orAutomatic(wholeIn(0, -1, limits.series)),
  header: orAutomatic(flag(true)),
  kind: orAutomatic(oneOf(Object.keys(dataKinds) as DataKind[])),
  tail: orAutomatic(oneOf(Object.keys(tailChoices) as TailChoice[])),
  newestFirst: orAutomatic(flag(false)),
};

export const modelFields = {
  p: numberIn(defaults.p, Number.MIN_VALUE, 0.5),
  threshold,
  level: numberIn(defaults.level, 0.5, 0.999999),
  interval: { ...oneOf(Object.keys(intervalKinds) as IntervalName[]), fallback: "robust" as IntervalName },
  samples: wholeIn(defaults.samples, 10, limits.samples),
  seed: wholeIn(defaults.seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
};

export const paneFields = {
  range: text(""),
  /** Tells one choice of a range from another of the same address, which is bound anew. */
  anchor: text(""),
  view: text("threshold"),
  /** The interval or the backtest's method is a default of version 1, and the user has yet to keep or replace it. */
  inherited: flag(false),
};

export type ValuesOf<Declared> = {
  [Name in keyof Declared]: Declared[Name] extends Field<infer Value> ? Value : never;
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
  const chosen = viewOptionsIn(stored, "backtest").method;
  const interval = modelFields.interval.accepts(stored.interval) ? stored.interval : "full";
  const method = Object.keys(methods).includes(chosen as string) ? chosen : "mle";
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
