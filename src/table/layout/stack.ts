import { grouped, Refusal } from "../../core/errors";
import { isMissing, quoted } from "../cells/cell";
import { firstRow, textAt } from "../cells/typed-column";
import { repeatedDates, rowsByDate } from "../series/order";
import { HEADINGS } from "./heading-words";
import type { Extent, FilledColumn, Stack } from "./layout";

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

/** The `candidates` that explain why dates repeat, or else one that is headed as symbols or currencies are. */
export function findStack(
  extent: Extent,
  candidates: FilledColumn[],
  serials?: Float64Array | Refusal,
): Stack | undefined {
  const stacks = candidates.flatMap((column) => groupedBy(extent, [column]) ?? []);
  const named = stacks.filter((stack) => isHeaded(stack, HEADINGS.symbols));
  const byHeading = named[0] ?? stacks.find((stack) => isHeaded(stack, HEADINGS.currencies));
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

/** Whether the rows differ only in their currency, and `heading` says that the amounts were converted to one. */
export function isConverted(stack: Stack, heading: string): boolean {
  return !stack.sharesDates && isHeaded(stack, HEADINGS.currencies) && HEADINGS.converted.test(heading);
}

/** 'The rows hold 2 series ("AAA", "BBB"), told apart by column "symbol".' */
export function describeStack({ keys, symbols }: Stack): string {
  const shown = [...symbols.slice(0, 3).map(quoted), ...(symbols.length > 3 ? ["…"] : [])].join(", ");
  return `The rows hold ${grouped(symbols.length)} series (${shown}), told apart by ${keys.map(({ cells }) => cells.name).join(" and ")}.`;
}

/** Whether the symbols' rows cannot pass for one series. Prices with dates may be those of a renamed stock. */
export function isUnpoolable({ sharesDates }: Stack, isPrices: boolean, isDated: boolean): boolean {
  return isDated ? sharesDates : isPrices;
}
