import type { CellReader } from "../../analysis/settings";
import { attempt } from "../../core/errors";

/** One saved setting. A form offers its `choices`, or else takes typed text and gives it to `read`. */
export interface Field<Value> {
  /** Names it in the form, beside an inserted formula and in the report. */
  label: string;
  fallback: Value;
  /** Whether a stored value is sound. */
  accepts(stored: unknown): boolean;
  choices?: [value: Value, text: string][];
  /** A reader of analysis/settings.ts, whose refusal shows under the field. */
  read?(text: string, name: string): Value;
  placeholder?: string;
  /** It may be an amount of money, so a form groups its digits. */
  isAmount?: boolean;
}

export type Fields<Values> = { [Name in keyof Values]: Field<Values[Name]> };

/** A field as a form shows it. Whatever is given beside its name overrules the declaration and the saved value. */
export type Control<Values> = {
  [Name in keyof Values]: Partial<Field<Values[Name]>> & {
    name: Name;
    value?: Values[Name];
    text?: string;
    isHidden?: boolean;
    onChange?(value: Values[Name]): void;
    /** The other settings that change with it. */
    implies?(value: Values[Name]): Partial<Values>;
  };
}[keyof Values];

export type Stored = Record<string, unknown>;

export function isStored(value: unknown): value is Stored {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A field that no form shows. It takes any text, or any flag, like its default. */
export function anyLike<Value>(fallback: Value): Field<Value> {
  return { label: "", fallback, accepts: (stored) => typeof stored === typeof fallback };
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
): Field<Value> {
  return { label, choices, fallback, accepts: (stored) => choices.some(([value]) => value === stored) };
}

/** A setting that is typed. A stored value is sound if its reader, from analysis/settings.ts, takes it unchanged. */
export function typed<Value>(label: string, read: CellReader<Value>, fallback: Value): Field<Value> {
  const accepts = (stored: unknown): boolean =>
    (typeof stored === "string" || typeof stored === "number") && attempt(() => read(stored, "")) === stored;
  return { label, read, fallback, accepts };
}

/** A typed setting that may be an amount of money. */
export function typedAmount(label: string, read: CellReader<number>, fallback: number): Field<number> {
  return { ...typed(label, read, fallback), isAmount: true };
}

/** Null, the default, leaves the choice to the pane. The user gets it back by emptying a typed setting. */
export function orAutomatic<Value>({ read, accepts, ...field }: Field<Value>): Field<Value | null> {
  return {
    ...field,
    read: read && ((text, name) => (text.trim() === "" ? null : read(text, name))),
    fallback: null,
    accepts: (stored) => stored === null || accepts(stored),
  };
}

/** Each field's stored value where it is sound, and its default elsewhere. */
export function readFields<Values>(fields: Fields<Values>, stored: unknown): Values {
  const source = isStored(stored) ? stored : {};
  const entries = Object.entries<Field<unknown>>(fields).map(([name, field]) => [
    name,
    field.accepts(source[name]) ? source[name] : field.fallback,
  ]);
  return Object.fromEntries(entries) as Values;
}
