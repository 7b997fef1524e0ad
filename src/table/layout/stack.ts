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
const SCALED_UNIT =
  /^(?:(?:usd|eur|gbp|chf|jpy|\p{Sc}) ?(?:k|mn?|mio|bn|'?000s?|thousands?|millions?)|thousands|millions)$/iu;

/** Whether the symbols are several currencies, or units of which some have a scale. Letter case makes no difference. */
function holdsUnits(stack: Stack): boolean {
  const { symbols } = stack;
  if (new Set(symbols.map((symbol) => symbol.toUpperCase())).size < 2) return false;
  return isHeaded(stack, HEADINGS.currencies) || symbols.some((symbol) => SCALED_UNIT.test(symbol));
}

/** The `candidates` that explain why dates repeat, or else one that is headed as symbols are, or one of units. */
export function findStack(
  extent: Extent,
  candidates: FilledColumn[],
  serials?: Float64Array | Refusal,
): Stack | undefined {
  const stacks = candidates.flatMap((column) => groupedBy(extent, [column]) ?? []);
  const named = stacks.filter((stack) => isHeaded(stack, HEADINGS.symbols));
  const units = stacks.find(holdsUnits);
  const byHeading = named[0] ?? (units && { ...units, isUnits: true });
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

/** What is wrong with using all the stack's rows of a column as one series, if anything is. */
export function pooledMessage(
  stack: Stack,
  { heading, dates }: NumberColumn,
  isPrices: boolean,
): string | undefined {
  // Prices without dates may be those of several assets, even if they were converted to one currency.
  if (stack.isUnits && HEADINGS.converted.test(heading) && (dates || !isPrices)) return undefined;
  return `${describeStack(stack)} All were used as one series: give the rows of one alone${stack.isUnits ? ", or convert them to one unit" : ""}.`;
}

/**
 * Whether the symbols' rows cannot pass for one series. Prices with dates may be those of a renamed stock, and prices
 * whose currency never changes back may be those of one stock too.
 */
export function isUnpoolable(
  { sharesDates, isUnits, byRow }: Stack,
  isPrices: boolean,
  isDated: boolean,
): boolean {
  if (isDated) return sharesDates;
  return isPrices && (!isUnits || byRow.some((symbol, row) => symbol >= 0 && symbol < byRow[row - 1]));
}
