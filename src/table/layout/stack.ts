import { grouped, Refusal } from "../../core/errors";
import { isMissing, quoted } from "../cells/cell";
import { firstRow, textAt } from "../cells/typed-column";
import type { Column, Layout, Stack } from "./layout";

export const SYMBOL_HEADING =
  /(?:^|[^a-z])(?:symbol|sym|ticker|tic|isin|cusip|permno|gvkey|sedol|ric|secid|instrument|security|asset|stock|fund|pair|series|variable)(?:[ _]?(?:id|code|name))?\W*$/i;

/** With fewer rows than this for each, a column names rows and not series. */
const FEWEST_ROWS_EACH = 3;

type Table = Pick<Layout, "body" | "first" | "end">;

function groupedBy({ body, first, end }: Table, keys: Column[]): Stack | undefined {
  const places = new Map<string, number>();
  const byRow = new Int32Array(body[0].numbers.length).fill(-1);
  const most = (end - first) / FEWEST_ROWS_EACH;
  const visit = (row: number): boolean => {
    const symbol = keys
      .map(({ index }) => textAt(body[index], row))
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

/** How many rows repeat the date of an earlier row, of the same symbol if there is a `stack`. */
function repeats(serials: Float64Array, stack?: Stack): number {
  const seen: Set<number>[] = [];
  let count = 0;
  serials.forEach((serial, row) => {
    if (Number.isNaN(serial)) return;
    const dates = (seen[(stack?.byRow[row] ?? 0) + 1] ??= new Set());
    if (dates.size === dates.add(serial).size) count++;
  });
  return count;
}

/** The `candidates` that explain why dates repeat, or else one whose heading says that it holds symbols. */
export function findStack(
  table: Table,
  candidates: Column[],
  serials?: Float64Array | Refusal,
): Stack | undefined {
  const isNamed = ({ keys }: Stack): boolean => keys.some(({ heading }) => SYMBOL_HEADING.test(heading));
  const stacks: Stack[] = [];
  for (const column of candidates) {
    const stack = groupedBy(table, [column]);
    if (stack) stacks.push(stack);
  }
  const named = stacks.filter(isNamed);
  const repeated = stacks.length > 0 && serials instanceof Float64Array ? repeats(serials) : 0;
  if (repeated === 0) return named[0];
  const joint =
    stacks.length > 1
      ? groupedBy(
          table,
          stacks.flatMap(({ keys }) => keys),
        )
      : undefined;
  for (const stack of new Set([...named, ...stacks, ...(joint ? [joint] : [])])) {
    // Claims and trades share days too, but then so do some of one kind.
    const isExplained = repeats(serials as Float64Array, stack) <= 0.02 * repeated;
    if (isExplained && (isNamed(stack) || repeated >= 0.1 * (table.end - table.first)))
      return { ...stack, sharesDates: true };
  }
  return named[0];
}

/** 'The rows hold 2 series ("AAA", "BBB"), told apart by column "symbol".' */
export function describeStack({ body }: Table, { keys, symbols }: Stack): string {
  const shown = [...symbols.slice(0, 3).map(quoted), ...(symbols.length > 3 ? ["…"] : [])].join(", ");
  return `The rows hold ${grouped(symbols.length)} series (${shown}), told apart by ${keys.map(({ index }) => body[index].name).join(" and ")}.`;
}

/** Whether the symbols' rows cannot pass for one series. Prices with dates may be those of a renamed stock. */
export function isUnpoolable({ sharesDates }: Stack, isPrices: boolean, isDated: boolean): boolean {
  return isDated ? sharesDates : isPrices;
}
