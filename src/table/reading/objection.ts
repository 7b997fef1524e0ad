import { meaningOf, sideOfLosses } from "../layout/heading-words";
import type { Series } from "../series/series";
import { hasNegative } from "../series/signs";
import { asIs, isAsIs, type TailChoice } from "../series/tail-choice";
import { SERIES_FIXES } from "./fixes";
import { FEWEST_FOR_LEVELS, grossReturnsAdvice, guessKind } from "./kind";
import { runningTotalIn, runningTotalMessage } from "./running-total";

/** Why a series may not be what its tail takes it for. */
export interface Objection {
  message: string;
  /** Without this, a result that has a status may still be given, with the finding in it. */
  isFatal: boolean;
}

/**
 * The guard for data that are taken as they stand, as in EVT.VAR. It objects to just those series that EVT.RISK would
 * read in another way. `tail` is undefined when the user gave none.
 */
export function objectionTo(
  series: Series,
  tail: TailChoice | undefined,
  fixes = SERIES_FIXES,
): Objection | undefined {
  if (series.kind || isAsIs(tail)) return undefined;
  const { values, name, heading } = series;
  const object = (isFatal: boolean, message: string): Objection => ({ message, isFatal });
  if (tail === undefined && !hasNegative(values)) {
    return object(
      true,
      `There is no loss in the left tail: ${name} has no negative value. For prices ${fixes.kind("prices")}; for claims or loss sizes ${fixes.tail("right")}; for the smallest values ${fixes.tail("left as is")}.${grossReturnsAdvice(values)}`,
    );
  }
  const restart = runningTotalIn(series);
  if (restart)
    return object(
      tail !== "right",
      `${runningTotalMessage(name, restart, fixes)} For the values themselves, ${fixes.tail(asIs(tail))}.`,
    );
  // "P&L" may head a running total, so there the values decide.
  const meaning = meaningOf(heading);
  const { kind, alternative, evidence } = guessKind(
    { values, heading: meaning === "returns" ? undefined : heading },
    tail,
  );
  // "Price" may head spot prices that jump, and "High" temperatures. Their peaks can be the question.
  const mayBePeaks = meaning === "prices" && alternative === "losses";
  if (kind === "prices" && !mayBePeaks && values.length >= FEWEST_FOR_LEVELS) {
    return object(
      tail !== "right",
      `The values of ${name} ${evidence}. For the risk of a position, ${fixes.kind("prices")}; if they reach 0, ${fixes.kind("differences")}. For the tail of the values themselves, ${fixes.tail(asIs(tail))}.`,
    );
  }
  const side = sideOfLosses(heading);
  if (tail === undefined && side === "right") {
    return object(
      false,
      `The heading of ${name} says that gains are negative. If the positive values are the losses, ${fixes.tail("right")}. If the negative values are, ${fixes.tail("left")}.`,
    );
  }
  if (tail || side || mayBePeaks || meaning === "returns" || (kind !== "losses" && alternative !== "losses"))
    return undefined;
  return object(
    false,
    `The values of ${name} ${evidence}. If the large values are the losses, ${fixes.tail("right")}. If the negative values are, ${fixes.tail("left")} or "left as is".`,
  );
}
