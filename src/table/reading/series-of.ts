import { orThrow, Refusal } from "../../core/errors";
import { CELL, quotedAt, typeAt } from "../cells/typed-column";
import type { Layout, NumberColumn } from "../layout/layout";
import { describeStack, isUnpoolable } from "../layout/stack";
import { requireNoUndatedSubtotal } from "../layout/totals";
import { inRows } from "../series/order";
import { prepared, withoutPadding } from "../series/prepare";
import { returnsOf } from "../series/returns";
import { requireNumbers, type Series } from "../series/series";
import { asIs, isAsIs, sideOf } from "../series/tail-choice";
import type { GuessedColumn } from "./choose-column";
import { columnFindings, layoutFindings, readingFindings } from "./findings";
import type { Fixes } from "./fixes";
import { objectionTo } from "./objection";
import { countdownIn, isPrices, type Reading, returnKindOf } from "./reading";
import { runningTotalMessage } from "./running-total";

/** Refuses a column that has other dates of its own: its rows do not pair up with those of the chosen column. */
function requireSameDates({ layout, column: chosen, dates }: Reading, column: NumberColumn): void {
  const own = column.dates;
  if (!dates || !own || own === chosen?.dates || own.index === dates.index) return;
  const times = orThrow(dates.serials);
  if (own.serials instanceof Float64Array && own.serials.every((date, row) => Object.is(date, times[row])))
    return;
  const [its, other, these] = [column, own, dates].map(({ index }) => layout.body[index].name);
  throw new Refusal(
    `${column.heading || `The series in ${its}`} has dates of its own, in ${other}, which differ from those in ${these}. Put the series against one column of dates.`,
  );
}

/** Refuses a table whose series run across the sheet. */
export function requireSeveralRows({ first, end, columns, origin }: Layout): void {
  if (end - first !== 1 || columns.length < 2) return;
  throw new Refusal(
    `${origin.name ?? "The table"} has only one row of values, so its series seems to run across. Give each series down a column.`,
  );
}

/** Refuses a reading that gives no series, whichever column is asked for. */
function requireReadable(reading: Reading, fixes: Fixes): Float64Array | undefined {
  const { layout, dates, kind, tail } = reading;
  const times = dates?.serials;
  requireSeveralRows(layout);
  // The search reads every label, so it is made only where some row lacks a date.
  if (times instanceof Refusal || times?.subarray(layout.first, layout.end).includes(NaN))
    requireNoUndatedSubtotal(layout, reading.column, dates);
  if (times instanceof Refusal) throw new Refusal(`${times.message} ${fixes.dates ?? ""}`.trim());
  if (layout.stack && isUnpoolable(layout.stack, isPrices(kind), times !== undefined)) {
    const valuations =
      kind === "losses" ? " If each is one claim at several dates, keep only its latest row." : "";
    throw new Refusal(`${describeStack(layout.stack)} Give the rows of one alone.${valuations}`);
  }
  const countdown = isPrices(kind) && countdownIn(reading);
  if (countdown) {
    throw new Refusal(
      `There are no dates, and ${countdown.cells.name} counts down, so the prices may be newest first. Leave that column out if the top price is the oldest, or ${fixes.order}.`,
    );
  }
  if (!isAsIs(tail) || !isPrices(kind)) return times;
  throw new Refusal(
    `The tail "${tail}" takes the values as they stand, but the kind "${kind}" turns them into returns. For their returns, ${fixes.tail(sideOf(tail))}. For the values themselves, ${fixes.kind("returns")}.`,
  );
}

/** A column's values, oldest first, with prices turned into returns. Its counts are those of the cells. */
export function valuesOf(reading: Reading, column: GuessedColumn, fixes: Fixes, tail = reading.tail): Series {
  const { rows, kind, choices } = reading;
  const times = requireReadable(reading, fixes);
  requireSameDates(reading, column);
  const dates = reading.isCalendar ? times : undefined;
  const kept = prepared(orThrow(column.series), tail, times);
  const series = times ? { ...kept, dates: dates && kept.dates } : inRows(kept, rows);
  const returnKind = returnKindOf(kind);
  if (!returnKind) return series;
  const restart = !choices.kind && column.guess?.restart;
  if (restart) {
    throw new Refusal(
      `${runningTotalMessage(series.name, restart, fixes)} For the values themselves, ${fixes.tail(asIs(tail))}.`,
    );
  }
  const asTheyStand = choices.kind ? "" : `; for the values themselves, ${fixes.tail(asIs(tail))}`;
  const byRow = returnsOf(series, returnKind, times, fixes.kind("differences") + asTheyStand);
  return inRows({ ...series, byRow, heading: undefined, extremes: undefined }, rows, dates);
}

/** The refusal of a table that has no column of numbers. It quotes a text such as "1.2K", if the middle row has one. */
export function noNumbers({ cells, origin }: Layout): Refusal {
  const row = cells[0].numbers.length >> 1;
  const unread = cells
    .filter(
      (each) => typeAt(each, row) === CELL.text && /^(?:[A-Z]{3} )?[^\p{L}\d]*\d/u.test(each.texts[row]),
    )
    .at(-1);
  const hasErrors = cells.some((each) =>
    [CELL.error, CELL.missing].some((type) => type === typeAt(each, row)),
  );
  const other = hasErrors
    ? "Errors stand in their place: correct the formula or the source that they come from."
    : "Give returns, P&L or prices, with each series in a column.";
  const fix = unread
    ? `Text such as ${quotedAt(unread, row)} is not read as a number: give one plain number in each cell, such as -1234.5.`
    : other;
  return new Refusal(`${origin.name ?? "The table"} holds no column of numbers. ${fix}`);
}

/** The chosen column, ready to analyse, with all that may have been misread among its findings. */
export function seriesOf(reading: Reading, fixes: Fixes): Series {
  const { layout, column, kind, tail, choices } = reading;
  if (!column) throw noNumbers(layout);
  // A formula that is given the result of EVT.RETURNS would skip the zeros that pad its ends.
  const series = requireNumbers(withoutPadding(valuesOf(reading, column, fixes), tail));
  const objection = choices.isUnconverted && !choices.kind && objectionTo(series, tail, fixes);
  if (objection) throw new Refusal(objection.message);
  return {
    ...series,
    kind: kind === "losses" ? kind : "returns",
    findings: [
      ...layoutFindings(layout, column, isPrices(kind)),
      ...series.findings,
      ...columnFindings(reading, fixes),
      ...readingFindings(reading, series, fixes),
    ],
  };
}
