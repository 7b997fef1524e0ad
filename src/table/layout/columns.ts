import { attempt, Refusal } from "../../core/errors";
import { firstRow, textAt } from "../cells/typed-column";
import { areYears } from "../series/dates";
import { movesOf, PERSISTENT } from "../series/moves";
import { prepared } from "../series/prepare";
import { requireNumbers, type Series, seriesOfCells } from "../series/series";
import { dateColumnsOf, runsInSteps } from "./date-columns";
import { meaningOf, namesValues } from "./heading-words";
import type { Column, DateColumn, Frame, Layout, NumberColumn } from "./layout";
import { findStack, SYMBOL_HEADING } from "./stack";

/** Of date columns side by side, the first that reads and varies: a vendor's "as of" date does not. */
function bestOf(group: DateColumn[]): DateColumn | undefined {
  const varies = ({ serials }: DateColumn): boolean => {
    if (serials instanceof Refusal) return false;
    const first = serials.find((serial) => serial > 0);
    return serials.some((serial) => serial > 0 && serial !== first);
  };
  return (group.length > 1 && group.find(varies)) || group[0];
}

/** Vendors put series side by side, each after dates of its own. Dates that follow all the numbers serve them too. */
function withDates(columns: Column[], dated: DateColumn[]): (Column & Pick<NumberColumn, "dates">)[] {
  let dates = bestOf(dated);
  let next = 0;
  return columns.map((column) => {
    const start = next;
    while (next < dated.length && dated[next].index < column.index) next++;
    dates = bestOf(dated.slice(start, next)) ?? dates;
    return { ...column, dates };
  });
}

/** Whether a column numbers its rows or never varies, or holds years, reference numbers or volumes. */
function holdsLabels({ heading }: Column, series: Series): boolean {
  const { values } = prepared(series);
  if (runsInSteps(values, 0, 0) || runsInSteps(values, 1, 1)) return true;
  if (meaningOf(heading) === "labels") return values.every((value) => Number.isInteger(value) && value >= 0);
  return (
    !namesValues(heading) &&
    areYears(values) &&
    new Set(values).size < values.length / 4 &&
    movesOf(values).roughness > PERSISTENT
  );
}

/** Reads the dates, the numbers and the symbols of a table. `rows` counts those of the body that hold data. */
export function readColumns(frame: Frame, rows: number): Layout {
  const { body, headings, contents, isAside, first, end, origin } = frame;
  const filled = headings
    .map((heading, index) => ({ index, heading }))
    .filter(({ index }) => firstRow(first, end, (row) => textAt(body[index], row) !== "") < end);
  const numbers = new Map<number, Series | Refusal>();
  for (const { index, heading } of filled.filter((column) => contents[column.index] === "number")) {
    const read = attempt(() => requireNumbers(seriesOfCells(body[index], origin.decimal)));
    const titles = body[index].numbers.length - rows;
    numbers.set(index, read instanceof Refusal ? read : { ...read, heading, missing: read.missing - titles });
  }
  const dated = dateColumnsOf(frame, filled, numbers);
  const others = filled.filter(
    ({ index }) => !dated.some((each) => each.index === index || each.time === index),
  );
  const numeric = withDates(
    others.filter(({ index }) => numbers.has(index)),
    dated,
  );
  const dates = numeric[0]?.dates ?? dated[0];

  const isKey = ({ index, heading }: Column): boolean => {
    const series = numbers.get(index);
    if (!series) return contents[index] === "text" && !isAside[index];
    return (
      SYMBOL_HEADING.test(heading) &&
      !(series instanceof Refusal) &&
      series.values.every((id) => id >= 1 && id % 1 === 0)
    );
  };
  const stack = findStack(frame, others.filter(isKey), dates?.serials);

  const columns = numeric.map((column): NumberColumn => {
    const { index, heading, dates: own } = column;
    const series = numbers.get(index) as Series | Refusal;
    const isSparse = !(series instanceof Refusal) && series.values.length < rows / 4;
    const isNote = isAside[index] ? !own || own === dates : heading === "" && isSparse && numeric.length > 1;
    const isLabel =
      isNote ||
      !!stack?.keys.some((key) => key.index === index) ||
      (!(series instanceof Refusal) && holdsLabels(column, series));
    return { ...column, series, isLabel };
  });
  return { ...frame, dates, columns, stack };
}
