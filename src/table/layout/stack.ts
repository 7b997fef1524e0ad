import { grouped, Refusal } from "../../core/errors";
import { isMissing, quoted } from "../cells/cell";
import { firstRow, textAt } from "../cells/typed-column";
import { repeatedDates, rowsByDate } from "../series/order";
import { HEADINGS } from "./heading-words";
import type { Extent, FilledColumn, NumberColumn, Stack } from "./layout";

/** With fewer rows than this for each, a column names rows and not series. */
const FEWEST_ROWS_EACH = 3;

function groupedBy({ first, end }: Extent, keys: FilledColumn[]): Stack | undefined {
  const places = new Map<string, number>();
  const byRow = new Int32Array(keys[0].cells.numbers.length).fill(-1);
  const most = (end - first) / FEWEST_ROWS_EACH;
  const visit = (row: number): boolean => {
    const symbol = keys
      .map(({ cells }) => textAt(cells, row))
      .join(" ")
      .trim();
    // A pivot table writes each symbol once, beside its first row.
    if (symbol === "") byRow[row] = row > first ? byRow[row - 1] : -1;
    else byRow[row] = places.get(symbol) ?? places.set(symbol, places.size).size - 1;
    return places.size > most;
  };
  firstRow(first, end, visit);
  const symbols = [...places.keys()];
  const isStack = symbols.filter((symbol) => !isMissing(symbol)).length > 1 && places.size <= most;
  return isStack ? { keys, symbols, byRow, sharesDates: false } : undefined;
}

function isHeaded({ keys }: Stack, pattern: RegExp): boolean {
  return keys.some(({ heading }) => pattern.test(heading));
}

/** A unit with a scale, such as "EUR k", "$m" or "thousands". */
const SCALED_UNIT = /^(?:(?:[A-Z]{3} |\p{Sc} ?)(?:k|mn?|mio|bn|'?000s?)|(?:\S+ )?(?:thousand|million)s?)$/iu;

/** The stack with what its symbols say of the amounts, if they say anything. */
function withMarks(stack: Stack): Stack | undefined {
  if (new Set(stack.symbols.map((symbol) => symbol.toUpperCase())).size < 2) return undefined;
  if (isHeaded(stack, HEADINGS.signs)) return { ...stack, marks: "signs" };
  const isUnits =
    isHeaded(stack, HEADINGS.currencies) || stack.symbols.some((symbol) => SCALED_UNIT.test(symbol));
  return isUnits ? { ...stack, marks: "units" } : undefined;
}

/** The `candidates` that explain why dates repeat, or else one that is headed as symbols are, or marks the amounts. */
export function findStack(
  extent: Extent,
  candidates: FilledColumn[],
  serials?: Float64Array | Refusal,
): Stack | undefined {
  const stacks = candidates.flatMap((column) => groupedBy(extent, [column]) ?? []);
  const named = stacks.filter((stack) => isHeaded(stack, HEADINGS.symbols));
  const byHeading = named[0] ?? stacks.map(withMarks).find(Boolean);
  if (stacks.length === 0 || !(serials instanceof Float64Array)) return byHeading;
  const repeats = (stack?: Stack): number => repeatedDates(serials, rowsByDate(serials), stack?.byRow);
  const repeated = repeats();
  if (repeated === 0) return byHeading;
  const allKeys = stacks.flatMap(({ keys }) => keys);
  const joint = stacks.length > 1 ? groupedBy(extent, allKeys) : undefined;
  for (const stack of new Set([...named, ...stacks, ...(joint ? [joint] : [])])) {
    // Claims and trades share days too, but then so do some of one kind.
    const isExplained = repeats(stack) <= 0.02 * repeated;
    if (isExplained && (isHeaded(stack, HEADINGS.symbols) || repeated >= 0.1 * (extent.end - extent.first)))
      return { ...stack, sharesDates: true };
  }
  return byHeading;
}

/** 'The rows hold 2 series ("AAA", "BBB"), told apart by column "symbol".' */
export function describeStack({ keys, symbols }: Stack): string {
  const shown = [...symbols.slice(0, 3).map(quoted), ...(symbols.length > 3 ? ["…"] : [])].join(", ");
  return `The rows hold ${grouped(symbols.length)} series (${shown}), told apart by ${keys.map(({ cells }) => cells.name).join(" and ")}.`;
}

/** What is wrong with using all the stack's rows of `column` as one series, if anything is. */
export function pooledMessage(stack: Stack, { heading, cleaned }: NumberColumn): string | undefined {
  if (stack.marks === "units" && HEADINGS.converted.test(heading)) return undefined;
  if (stack.marks !== "signs")
    return `${describeStack(stack)} All were used as one series: give the rows of one alone${stack.marks ? ", or convert them to one unit" : ""}.`;
  if (cleaned?.values.some((value) => value < 0)) return undefined;
  return `The debits and credits in ${stack.keys[0].cells.name} were not told apart, so all the amounts count as positive. Write the losses as negative numbers.`;
}

/** Whether the symbols' rows cannot pass for one series. Prices with dates may be those of a renamed stock. */
export function isUnpoolable({ sharesDates, marks }: Stack, isPrices: boolean, isDated: boolean): boolean {
  return isDated ? sharesDates : isPrices && !marks;
}
