import { Refusal } from "../../core/errors";
import { HEADINGS, meaningOf, namesLosses, namesValues } from "../layout/heading-words";
import type { NumberColumn } from "../layout/layout";
import { orderOf } from "../series/order";
import type { TailChoice } from "../series/tail-choice";
import type { DataKind } from "./fixes";
import type { KindGuess } from "./kind";

/** A column of numbers, with what it seems to hold. A column that cannot be read has no guess. */
export interface GuessedColumn extends NumberColumn {
  guess?: KindGuess;
}

type Test = (column: GuessedColumn) => boolean;

const holdsReturns: Test = ({ guess }) => guess?.kind === "returns";
const isHeadedReturns: Test = ({ heading, guess }) =>
  meaningOf(heading) === "returns" && guess?.kind !== "prices";
const isHeadedLosses: Test = ({ heading, guess, mayBeClaimNumbers }) =>
  namesLosses(heading) && guess?.kind !== "prices" && !mayBeClaimNumbers;

/** The first test that any column passes decides: returns come before the prices that they were made from. */
const PREFERENCES: Test[] = [
  isHeadedReturns,
  isHeadedLosses,
  holdsReturns,
  ({ heading }) => HEADINGS.adjustedPrices.test(heading),
  ({ heading }) => HEADINGS.closingPrices.test(heading),
  ({ heading }) => HEADINGS.plainPrices.test(heading),
  ({ heading }) => meaningOf(heading) === "amounts",
  ({ heading, mayBeClaimNumbers }) => meaningOf(heading) === "losses" && !mayBeClaimNumbers,
];

/** Returns that were made from some prices have the sign of the prices' steps in at least this share of the rows. */
const LEAST_AGREEMENT = 0.9;

/** Whether one column holds the moves of another, whichever way the rows run. */
function holdsMovesOf({ series: moves }: GuessedColumn, { series: prices }: GuessedColumn): boolean {
  if (moves instanceof Refusal || prices instanceof Refusal) return false;
  return [1, -1].some((step) => {
    const signs = moves.byRow.map((move, row) =>
      Math.sign(move * (prices.byRow[row] - prices.byRow[row - step])),
    );
    const agreeing = signs.filter((sign) => sign > 0).length;
    return agreeing > LEAST_AGREEMENT * (agreeing + signs.filter((sign) => sign < 0).length);
  });
}

/** Of the columns that the preferences passed over, those that the user may well have meant instead of `chosen`, likeliest first. */
function alternativesTo(chosen: GuessedColumn, others: GuessedColumn[]): GuessedColumn[] {
  if (isHeadedReturns(chosen)) return [];
  const named = others.filter(({ heading }) => namesValues(heading));
  if (isHeadedLosses(chosen)) return named;
  if (holdsReturns(chosen) && others.some((each) => holdsMovesOf(chosen, each))) return [];
  // The open, high and low of a day stand beside its close, and are no reason for doubt.
  if (chosen.guess?.kind === "prices") return named.filter(({ guess }) => guess?.kind !== "prices");
  return [...new Set([...named, ...others])];
}

/** A column may hold reference numbers if it looks like claim numbers or runs in order. Any other is the likelier series. */
function mayBeReferences({ series, mayBeClaimNumbers }: GuessedColumn): boolean {
  return mayBeClaimNumbers || (!(series instanceof Refusal) && orderOf(series.values) !== "unordered");
}

/**
 * The columns that the user could mean. `candidates` are equally likely, so with more than one the choice of the first
 * is a mere guess. `alternatives` could be meant instead of that first one.
 * `kind` and `tail` are what the user has said of the series.
 */
export function likeliestColumns(
  columns: GuessedColumn[],
  kind?: DataKind,
  tail?: TailChoice,
): Record<"candidates" | "alternatives", GuessedColumn[]> {
  const suits: Test = ({ guess }) => {
    if (kind === undefined) return tail !== "left" || guess?.kind !== "losses";
    return !guess || guess.kind === (kind === "returns" || kind === "losses" ? kind : "prices");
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
  if (preferred.length > 1) {
    const candidates = [
      ...preferred.filter((each) => !mayBeReferences(each)),
      ...preferred.filter(mayBeReferences),
    ];
    return { candidates, alternatives: candidates.slice(1) };
  }
  const others = series.filter((each) => each !== preferred[0]);
  return {
    candidates: preferred,
    alternatives: others.length > 0 ? alternativesTo(preferred[0], others) : [],
  };
}
