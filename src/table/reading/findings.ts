import { grouped } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import { quoted } from "../cells/cell";
import { rowNumber } from "../cells/range";
import { contentAt } from "../layout/content";
import { HEADINGS, meaningOf, namesLosses, namesYields } from "../layout/heading-words";
import { columnTitle, type Layout, type NumberColumn } from "../layout/layout";
import { pooledMessage } from "../layout/stack";
import { totalsMessage } from "../layout/totals";
import { areYears } from "../series/dates";
import { repeatedDates } from "../series/order";
import { rowsOf, type Series, type SeriesKind, withoutGaps } from "../series/series";
import { hasNegative, hasPositive } from "../series/signs";
import { isAsIs } from "../series/tail-choice";
import type { Fixes } from "./fixes";
import { grossReturnsAdvice } from "./kind";
import { countdownIn, isPrices, type Reading } from "./reading";
import { runningTotalMessage } from "./running-total";

/* What was left out or taken on trust in reading a table, which the figures cannot show. */

/** The marks of a debit and of a credit. They can mean other things too, so they count only under a heading that says so. */
const SHORT_MARKS = [/^(?:dr?|db|s|debit|soll|[-−l])$/, /^(?:cr?|h|credit|haben|[+pgw])$/];
const WORD_MARKS = [/^(?:loss(?:es)?|verlust)$/, /^(?:gains?|profits?|gewinn)$/];
/** Beside these two, a column may have other marks for days without a gain or a loss. */
const MOST_MARKS = 4;

/** A column's different texts in lower case, or none if it has too many to be a column of marks. */
function marksIn(texts: string[]): string[] {
  const marks = new Set<string>();
  return texts.some((text) => text && marks.add(text.toLowerCase()).size > MOST_MARKS) ? [] : [...marks];
}

/** A ledger gives amounts without a sign, and marks each as a debit or a credit, or a loss or a gain, in another column. */
function signsMessage(
  { headings, body, first, end }: Layout,
  { heading, cleaned }: NumberColumn,
): string | undefined {
  const signs = body.find(({ texts }, index) => {
    const marks = marksIn(texts.slice(first, end));
    const hasBoth = (sides: RegExp[]): boolean =>
      sides.every((side) => marks.some((mark) => side.test(mark)));
    const isHeaded = HEADINGS.signs.test(headings[index]) || meaningOf(headings[index]) === "returns";
    return (isHeaded && hasBoth(SHORT_MARKS)) || (!namesLosses(heading) && hasBoth(WORD_MARKS));
  });
  if (!signs || (cleaned && hasNegative(cleaned.values))) return undefined;
  return `The gains and losses, or debits and credits, in ${signs.name} were not told apart, so all the amounts count as positive. Write the losses as negative numbers.`;
}

export function layoutFindings(layout: Layout, column: NumberColumn, holdsPrices: boolean): Finding[] {
  const { index } = column;
  const { cells, origin, first, end, otherTable, isShort, isAside, stack } = layout;
  const row = (place: number): number => rowNumber(origin, place);
  const isCut =
    isAside[index] && end < cells[index].numbers.length && contentAt(cells[index], end) === "number";
  return findingsFrom({
    table:
      otherTable !== undefined
        ? `Only the table in rows ${row(first)} to ${row(end - 1)} was used: there is a second table at row ${row(otherTable)}. To use that one, give it alone.`
        : isCut &&
          `The column goes on past row ${row(end - 1)}, where the table beside it ends, and the rest was left out. Give it alone.`,
    total: totalsMessage(layout, column),
    header:
      isShort === "likely" &&
      `Row ${row(first - 1)} has one name fewer than there are columns, so the first column was taken for row names. If that is wrong, name every column.`,
    panel: [stack && pooledMessage(stack, column, holdsPrices), !holdsPrices && signsMessage(layout, column)],
  });
}

const NOUNS: Record<SeriesKind, string> = {
  returns: "returns or P&L",
  prices: "prices",
  losses: "loss sizes, whose large values are the losses",
};

/** A doubtful guess names its alternative. The user's own word stands, but is questioned if the values clearly differ. */
function kindMessage(
  { column, choices, kind, tail }: Reading,
  { name, values }: Series,
  fixes: Fixes,
): string | undefined {
  if (!column?.guess || isAsIs(tail)) return undefined;
  const { kind: guessed, alternative, evidence, restart } = column.guess;
  if (restart && (restart !== "never" || !isPrices(kind))) return runningTotalMessage(name, restart, fixes);
  const seen = `The values of ${name} ${evidence}`;
  // A spread may cross 0 as often as returns do, so only a heading can tell that it is not a level.
  const mayBeLevels =
    kind === "differences" && guessed === "returns" && meaningOf(column.heading) !== "returns";
  // Loss sizes may drift as prices do, so there too only a heading can contradict the user.
  const mayBeSizes = kind === "losses" && meaningOf(column.heading) !== "prices";
  if (
    choices.kind &&
    !alternative &&
    isPrices(kind) !== (guessed === "prices") &&
    !mayBeLevels &&
    !mayBeSizes
  )
    return `${seen}. If they are ${NOUNS[guessed]}, ${fixes.kind(guessed)}.`;
  if (!choices.kind && alternative && kind === guessed) {
    const other =
      alternative === "prices" && values.some((value) => value <= 0) ? "differences" : alternative;
    return `${seen}. They were read as ${NOUNS[guessed]}. If they are ${other === "differences" ? "levels" : NOUNS[alternative]}, ${fixes.kind(other)}.${grossReturnsAdvice(values)}`;
  }
  if (!choices.kind && kind === "prices" && namesYields(column.heading))
    return `The heading ${quoted(column.heading)} names a yield or a spread, and its log returns were used. For its changes, ${fixes.kind("differences")}; if rises are the losses, ${fixes.tail("right")} too.`;
  if (tail === "right" && !hasPositive(values))
    return `No value of ${name} is positive, so the right tail holds the smallest losses. If losses are written as negative numbers, ${fixes.tail("left")}.`;
  if (tail !== "left" || hasNegative(values)) return undefined;
  return `No value of ${name} is negative, so the left tail holds the smallest gains and no loss. If the large values are the losses, ${fixes.tail("right")}.`;
}

/** This is apart from `readingFindings`, because a portfolio uses all the columns. */
export function columnFindings({ column, alternatives: [other] }: Reading, fixes: Fixes): Finding[] {
  if (!column || !other) return [];
  const advice =
    meaningOf(column.heading) === "losses" && HEADINGS.gains.test(other.heading)
      ? `The gains in ${columnTitle(other)} were left out. If the two columns are one P&L, join them into one, with the losses negative. If you meant only one of them`
      : `If you meant another column, such as ${columnTitle(other)}`;
  const message = `The series was taken from ${columnTitle(column)}. ${advice}, ${fixes.column}.`;
  return [{ topic: "column", message }];
}

export function readingFindings(reading: Reading, series: Series, fixes: Fixes): Finding[] {
  const { dates, order, kind, column, choices } = reading;
  // Several claims can fall on one day, whatever their sign, but one series has one return a day.
  const isReturns = kind === "returns" && column?.guess?.kind === "returns" && hasPositive(series.values);
  const serials = isReturns && dates?.serials instanceof Float64Array && dates.serials;
  const repeats = serials ? repeatedDates(serials, rowsOf(series)) : 0;
  // A year is repeated by nature, where the month and the day stand in other columns.
  const hasRepeats = serials && repeats > 0 && !areYears(withoutGaps(serials));
  const countdown = kind === "returns" && countdownIn(reading);
  return findingsFrom({
    order: [
      isPrices(kind) &&
        !dates &&
        choices.newestFirst === undefined &&
        `With no dates, the first price is taken as the ${order === "newest first" ? "newest" : "oldest"}. If that is wrong, gains and losses are swapped: ${fixes.order}.`,
      countdown &&
        `With no dates, the top row is taken as the oldest, but ${countdown.cells.name} counts down. If the top row is the newest, the forecasts look backward: ${fixes.order}.`,
    ],
    kind: kindMessage(reading, series, fixes),
    dates:
      hasRepeats &&
      `A date is repeated in ${grouped(repeats)} of the rows, and all were used as one series. Keep one row for each date, or add up the P&L of each day.`,
  });
}
