import type { ForecastPair, GivenForecast } from "../analysis/given-forecasts";
import type { TailRequest } from "../analysis/request";
import {
  anyNumber,
  type CellReader,
  readSettings,
  type Setting,
  settings,
  tailProbability,
  type ValuesOf,
} from "../analysis/settings";
import { grouped, listed, Refusal } from "../core/errors";
import { type InputCell, quoted } from "../table/cells/cell";
import { onlyLine } from "../table/cells/range";
import { atOnce } from "../table/cells/slices";
import { readCells } from "../table/cells/typed-column";
import type { Choices } from "../table/reading/reading";
import { readTableCells, type RecognisedSeries, recogniseSeries } from "../table/reading/recognise";
import { readDates } from "../table/series/dates";
import { prepared } from "../table/series/prepare";
import { type Series, seriesFromNumbers } from "../table/series/series";
import type { Forecasts } from "./types";

/* JavaScript callers have no type checker, so every argument is checked, by the sheet's own readers where they fit. */

function described(given: unknown): string {
  if (typeof given === "string") return `the text ${quoted(given)}`;
  if (typeof given === "object" && given !== null) return Array.isArray(given) ? "an array" : "an object";
  return typeof given === "number" || given === null || given === undefined
    ? String(given)
    : `a ${typeof given}`;
}

function cellOf(given: unknown, name: string): InputCell | undefined {
  if (given === undefined || typeof given === "string" || Number.isFinite(given)) return given as InputCell;
  throw new Refusal(`${name} is ${described(given)}. Give one finite number, or an option's name.`);
}

export function readValue<Value>(given: unknown, name: string, reader: CellReader<Value>): Value {
  return reader(cellOf(given, name) ?? null, name);
}

export const readP = (p: unknown): number => readValue(p, "p", tailProbability);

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

/** A `Date` at local midnight means that calendar day. Any other is read in UTC, as `new Date("1987-10-19")` is. */
function textOfDate(date: Date): string | null {
  const local = new Date(date.getTime() - 60_000 * date.getTimezoneOffset());
  return (local.getTime() % 86_400_000 === 0 ? local : date).toJSON();
}

const plainDate = (given: unknown): unknown => (given instanceof Date ? textOfDate(given) : given);

/** The date of each of a series' entries, read as in a sheet. */
export function readDateList(given: ArrayLike<unknown>, name: string, series: Series): Float64Array {
  if (given.length !== series.byRow.length) {
    throw new Refusal(
      `${name} is not a date for each of the ${grouped(series.byRow.length)} entries of ${series.name}. Give those dates, or a number of years.`,
    );
  }
  const cells = Array.from(given, (date) => [plainDate(date)]);
  return atOnce(readCells(onlyLine(cells, name), ([column]) => readDates(column)));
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
  const cells = rows.map((row) => row.map(plainDate));
  return recogniseSeries(atOnce(readTableCells(cells, name)), name, choices);
}

type Wanted = Record<string, Setting<unknown>>;

/** A misspelt option is refused: ignored, it would give a plausible wrong number. */
export function readOptions<Own extends Wanted>(given: unknown = {}, wanted: Own): ValuesOf<Own> {
  const names = listed(Object.keys(wanted));
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new Refusal(`options is ${described(given)}. Give an object with ${names}.`);
  }
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(wanted, name));
  if (unknown !== undefined) throw new Refusal(`There is no option ${quoted(unknown)} here. Give ${names}.`);
  return readSettings(wanted, (name) => cellOf((given as Record<string, unknown>)[name], name));
}

/** A request to an analysis: the options, and the data as a series that is prepared for their tail. */
export function readRequest<Own extends Wanted>(
  data: unknown,
  options: unknown,
  wanted: Own,
  name = "data",
): ValuesOf<Own> & TailRequest {
  const chosen = readOptions(options, wanted);
  const { tail, threshold: rule } = chosen as ValuesOf<typeof settings>;
  return { ...chosen, series: prepared(readArray(data, name), tail), rule };
}

/** The forecasts for each of the series' entries. One number stands for all of them. */
export function readForecasts(given: Forecasts, name: string, { byRow }: Series): ForecastPair {
  const read = (figure: keyof Forecasts): GivenForecast => {
    const [own, path] = [given?.[figure], `${name}.${figure}`];
    if (typeof own === "number") return readValue(own, path, anyNumber);
    const forecasts = readNumbers(own, path, true);
    if (forecasts.length === byRow.length) return forecasts;
    throw new Refusal(
      `${path} has ${grouped(forecasts.length)} entries and data has ${grouped(byRow.length)}. Give one for each value.`,
    );
  };
  const valueAtRisk = read("valueAtRisk");
  return {
    valueAtRisk,
    shortfall: given.expectedShortfall === undefined ? undefined : read("expectedShortfall"),
  };
}
