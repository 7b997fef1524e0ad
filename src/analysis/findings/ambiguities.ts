import { Refusal } from "../../core/errors";
import { type Finding, findingsFrom } from "../../core/findings";
import type { Series } from "../../table/series/series";
import { hasBothSigns } from "../../table/series/signs";
import { asIs, isAsIs, type TailChoice } from "../../table/series/tail-choice";
import { mayChangeUnit, unitChangeIn } from "./unit-change";

/*
 * Values that were kept, but may not be data in one unit. A result with a status names them, and a bare number is
 * refused. Each message says how to correct the data, and the route adds how to go on if they are right already.
 */

/** For a route that has a `tail`: how to overrule every ambiguity, unless the user has done so. */
export function asIsFix(tail: TailChoice | undefined): string | undefined {
  return isAsIs(tail) ? undefined : `choose the tail "${asIs(tail)}"`;
}

function withFix(message: string, fix: string | undefined): string {
  return fix ? `${message} If the data are right, ${fix}.` : message;
}

/** For a status, which also names a passing change of size, though that is too uncertain to refuse. */
export function ambiguityFindings(series: Series, fix?: string): Finding[] {
  const { ambiguities, values, isChecked } = series;
  if (isChecked) return [];
  const jump = (hasBothSigns(values) || mayChangeUnit(values)) && unitChangeIn(series)?.message;
  return [
    ...ambiguities.map((each) => ({ ...each, message: withFix(each.message, fix) })),
    ...findingsFrom({ jump }),
  ];
}

/** The message of the first ambiguity that would refuse a bare number, if there is one. */
export function firstAmbiguity(series: Series): string | undefined {
  if (series.ambiguities.length > 0) return series.ambiguities[0].message;
  const change = mayChangeUnit(series.values) ? unitChangeIn(series) : undefined;
  return change?.isLasting ? change.message : undefined;
}

/** For a bare number. A series that has been `checked` has its ambiguities among its findings, and passes. */
export function requireUnambiguous(series: Series, fix: string): void {
  const message = !series.isChecked && firstAmbiguity(series);
  if (message) throw new Refusal(withFix(message, fix));
}
