import { Refusal } from "../../core/errors";
import { meaningOf } from "../layout/heading-words";
import type { NumberColumn } from "../layout/layout";
import { orderOf } from "../series/order";
import type { SeriesKind } from "../series/series";
import type { TailChoice } from "../series/tail-choice";
import type { DataKind } from "./fixes";
import type { KindGuess } from "./kind";

/** A column of numbers, with what it seems to hold. A column that cannot be read has no guess. */
export interface GuessedColumn extends NumberColumn {
  guess?: KindGuess;
}

type Test = (column: GuessedColumn) => boolean;

const isHeaded =
  (kind: SeriesKind): Test =>
  ({ heading, guess }) =>
    meaningOf(heading) === kind && guess?.kind !== "prices";

const holdsReturns: Test = ({ guess }) => guess?.kind === "returns";

/** The first test that any column passes decides: returns come before the prices that they were made from. */
const PREFERENCES: Test[] = [
  isHeaded("returns"),
  isHeaded("losses"),
  holdsReturns,
  ({ heading }) => /^\W*adj/i.test(heading),
  ({ heading }) => /close|last/i.test(heading),
  ({ heading }) => /^\W*(?:price|nav)\W*$/i.test(heading),
];

/** Reference numbers without a heading run in order, so a column that does not is the likelier series. */
function isInOrder({ series }: GuessedColumn): boolean {
  return !(series instanceof Refusal) && orderOf(series.values) !== "unordered";
}

/**
 * The columns that the user could mean, the likeliest first. With more than one, the choice is a mere guess. `kind`
 * and `tail` are what the user has said of the series.
 */
export function likeliestColumns(
  columns: GuessedColumn[],
  kind?: DataKind,
  tail?: TailChoice,
): GuessedColumn[] {
  const suits: Test = ({ guess }) => {
    if (kind === undefined) return tail !== "left" || guess?.kind !== "losses";
    return (kind === "returns") === (guess?.kind === "returns") || !guess;
  };
  const narrowed = (some: GuessedColumn[], test: Test): GuessedColumn[] =>
    some.some(test) ? some.filter(test) : some;
  const series = narrowed(
    narrowed(columns, ({ isLabel }) => !isLabel),
    suits,
  );
  const test = PREFERENCES.find((each) => series.some(each));
  // A column that cannot be read may hold returns too.
  const preferred = series.filter((each) => !test || test(each) || (test === holdsReturns && !each.guess));
  return preferred.length > 1
    ? [...preferred.filter((each) => !isInOrder(each)), ...preferred.filter(isInOrder)]
    : preferred;
}
