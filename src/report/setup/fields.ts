import type { CellReader } from "../../analysis/settings";
import { attempt } from "../../core/errors";

/** One saved setting: its default, and which stored values are sound. */
export interface Field<Value> {
  fallback: Value;
  accepts(stored: unknown): boolean;
}

/** How a form offers a value: as a list of choices, or else as text to type. */
export interface Control<Value> {
  label: string;
  choices?: [value: Value, text: string][];
  /** A reader of analysis/settings.ts, whose refusal shows under the field. */
  read?(text: string, name: string): Value;
  placeholder?: string;
}

/** A field that the user sets. Its label names it in the form, beside an inserted formula and in the report. */
export type LabelledField<Value> = Field<Value> & Control<Value>;

export type Fields<Values> = { [Name in keyof Values]: LabelledField<Values[Name]> };

export type Stored = Record<string, unknown>;

export function isStored(value: unknown): value is Stored {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A field that takes any text, or any flag, like its default. */
export function anyLike<Value>(fallback: Value): Field<Value> {
  return { fallback, accepts: (stored) => typeof stored === typeof fallback };
}

/** A registry, or a table of titles, as the choices of a setting. */
export function choicesOf<Name extends string>(
  entries: Record<Name, string | { title: string }>,
): [Name, string][] {
  return Object.entries<string | { title: string }>(entries).map(([name, entry]) => [
    name as Name,
    typeof entry === "string" ? entry : entry.title,
  ]);
}

/** A setting that is chosen from a list. The first choice is the default, unless another is given. */
export function chosen<Value>(
  label: string,
  choices: [Value, string][],
  fallback = choices[0][0],
): LabelledField<Value> {
  return { label, choices, fallback, accepts: (stored) => choices.some(([value]) => value === stored) };
}

/** A setting that is typed. A stored value is sound if its reader, from analysis/settings.ts, takes it unchanged. */
export function typed<Value>(label: string, read: CellReader<Value>, fallback: Value): LabelledField<Value> {
  const accepts = (stored: unknown): boolean =>
    (typeof stored === "string" || typeof stored === "number") && attempt(() => read(stored, "")) === stored;
  return { label, read, fallback, accepts };
}

/** Null, the default, leaves the choice to the pane. The user gets it back by emptying a typed setting. */
export function orAutomatic<Value>({
  label,
  choices,
  read,
  accepts,
}: LabelledField<Value>): LabelledField<Value | null> {
  return {
    label,
    choices,
    read: read && ((text, name) => (text.trim() === "" ? null : read(text, name))),
    fallback: null,
    accepts: (stored) => stored === null || accepts(stored),
  };
}

/** Each field's stored value where it is sound, and its default elsewhere. */
export function readFields<Values>(
  fields: { [Name in keyof Values]: Field<Values[Name]> },
  stored: unknown,
): Values {
  const source = isStored(stored) ? stored : {};
  const entries = Object.entries<Field<unknown>>(fields).map(([name, field]) => [
    name,
    field.accepts(source[name]) ? source[name] : field.fallback,
  ]);
  return Object.fromEntries(entries) as Values;
}
