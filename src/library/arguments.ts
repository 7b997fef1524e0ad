import type { LossRequest, TailRequest } from "../analysis/request";
import {
  type CellReader,
  defaults,
  keyOf,
  tailChoice,
  tailProbability,
  thresholdRule,
} from "../analysis/settings";
import { listed, Refusal } from "../core/errors";
import type { MethodName } from "../core/methods";
import { type InputCell, quoted } from "../table/cells/cell";
import { atOnce } from "../table/cells/slices";
import type { Choices } from "../table/reading/reading";
import { readTableCells, type RecognisedSeries, recogniseSeries } from "../table/reading/recognise";
import { prepared } from "../table/series/prepare";
import { type Series, seriesFromNumbers } from "../table/series/series";
import type { TailChoice } from "../table/series/tail-choice";

/* JavaScript callers have no type checker, so every argument is checked, by the sheet's own readers where they fit. */

function described(given: unknown): string {
  if (typeof given === "string") return `the text ${quoted(given)}`;
  if (typeof given === "object" && given !== null) return Array.isArray(given) ? "an array" : "an object";
  return typeof given === "number" || given === null || given === undefined
    ? String(given)
    : `a ${typeof given}`;
}

export function readValue<Value>(given: unknown, name: string, reader: CellReader<Value>): Value {
  if (given === undefined || typeof given === "string" || Number.isFinite(given)) {
    return reader((given ?? null) as InputCell, name);
  }
  throw new Refusal(`${name} is ${described(given)}. Give one finite number, or an option's name.`);
}

/** A copy. Unlike a range, an array has no blanks or titles. `gaps` lets undefined stand as NaN. */
export function readNumbers(given: unknown, name: string, gaps = false): Float64Array {
  const { length } = (typeof given === "object" ? (given ?? {}) : {}) as ArrayLike<unknown>;
  if (!Number.isInteger(length))
    throw new Refusal(`${name} is ${described(given)}. Give an array of numbers.`);
  if (length === 0) throw new Refusal(`${name} is empty. Give an array of numbers.`);
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const value = (given as ArrayLike<unknown>)[i];
    if (Number.isFinite(value)) values[i] = value as number;
    else if (gaps && (value === undefined || value === null)) values[i] = NaN;
    else
      throw new Refusal(
        `${name}[${i}] is ${described(value)}. Give finite numbers only, and leave out missing ones.`,
      );
  }
  return values;
}

/** An array as a series that is not yet prepared. */
export function readArray(given: unknown, name: string): Series {
  return seriesFromNumbers(readNumbers(given, name), name, false);
}

export function readSeries(given: unknown, name: string, tail?: TailChoice): Series {
  return prepared(readArray(given, name), tail);
}

/** A `Date` at local midnight means that calendar day. Any other is read in UTC, as `new Date("1987-10-19")` is. */
function textOfDate(date: Date): string | null {
  const local = new Date(date.getTime() - 60_000 * date.getTimezoneOffset());
  return (local.getTime() % 86_400_000 === 0 ? local : date).toJSON();
}

/** Numbers, or rows such as [date, price], recognised as in a sheet. */
export function readTable(
  given: unknown,
  name: string,
  choices: Pick<Choices, "kind" | "tail">,
): RecognisedSeries {
  const isRows = Array.isArray(given) && given.length > 1 && given.every(Array.isArray);
  const rows: unknown[][] = isRows ? given : Array.from(readNumbers(given, name), (value) => [value]);
  const ragged = rows.findIndex((row) => row.length !== rows[0].length);
  if (ragged >= 0)
    throw new Refusal(`${name}[${ragged}] differs in length from ${name}[0]. Give rows of one length.`);
  const cells = rows.map((row) => row.map((cell) => (cell instanceof Date ? textOfDate(cell) : cell)));
  return recogniseSeries(atOnce(readTableCells(cells, name)), name, choices);
}

type Options<Readers extends Record<string, CellReader<unknown>>> = {
  [Name in keyof Readers]?: ReturnType<Readers[Name]>;
};

/** A misspelt option is refused: ignored, it would give a plausible wrong number. */
export function readOptions<Readers extends Record<string, CellReader<unknown>>>(
  given: unknown,
  readers: Readers,
): Options<Readers> {
  const names = listed(Object.keys(readers));
  if (given === undefined) return {};
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new Refusal(`options is ${described(given)}. Give an object with ${names}.`);
  }
  const entries = Object.entries(given).flatMap(([name, value]) => {
    if (!Object.hasOwn(readers, name))
      throw new Refusal(`There is no option ${quoted(name)} here. Give ${names}.`);
    return value === undefined ? [] : [[name, readValue(value, name, readers[name])]];
  });
  return Object.fromEntries(entries);
}

export const readP = (p: unknown): number => readValue(p, "p", tailProbability);

/** The data, and the options of a fit by one of the methods in `registry`. */
export function readTailRequest<Name extends MethodName>(
  data: unknown,
  options: unknown,
  registry: Record<Name, unknown>,
): TailRequest & { method: Name | "mle" } {
  const read = readOptions(options, { threshold: thresholdRule, tail: tailChoice, method: keyOf(registry) });
  const { threshold = defaults.rule, tail, method = defaults.method } = read;
  return { series: readSeries(data, "data", tail), tail, rule: threshold, method };
}

/** The data, for a function whose only option is the tail. */
export function readLossRequest(data: unknown, options: unknown): LossRequest {
  const { tail } = readOptions(options, { tail: tailChoice });
  return { series: readSeries(data, "data", tail), tail };
}
