import { YEAR_OF_DAYS } from "../../core/capital/rules";
import { grouped } from "../../core/errors";
import { yearOf } from "../../table/cells/date-text";
import type { Setup } from "../setup/setup";
import type { Sentence } from "./blocks";
import { moment } from "./wording";

/** The first and the last stretch may be partial, so fewer than this many are not compared. */
const FEWEST_STRETCHES = 4;

/**
 * Says where events fell most thickly: in which calendar year, or without dates in which block of 250 observations.
 * `places` are theirs, rising, among the observations from `first` on. Too short a record gets no sentence.
 */
export function busiestStretch(setup: Setup, places: number[], first: number, events: string): Sentence {
  const { dates } = setup.series;
  const last = setup.losses.length - 1;
  const stretchOf = (place: number): number =>
    dates ? yearOf(dates[place]) : Math.floor((place - first) / YEAR_OF_DAYS);
  if (places.length < 2 || stretchOf(last) - stretchOf(first) + 1 < FEWEST_STRETCHES) return undefined;
  const counts = new Map<number, number>();
  for (const stretch of places.map(stretchOf)) counts.set(stretch, (counts.get(stretch) ?? 0) + 1);
  const [[stretch, most], next] = [...counts].sort((a, b) => b[1] - a[1]);
  if (next?.[1] === most) {
    return `No ${dates ? "calendar year" : `block of ${YEAR_OF_DAYS} observations`} has more than ${grouped(most)} of the ${events}.`;
  }
  if (dates) return `The calendar year with the most ${events} is ${stretch}, with ${grouped(most)}.`;
  const start = first + stretch * YEAR_OF_DAYS;
  return `In blocks of ${YEAR_OF_DAYS} observations, the block from ${moment(setup, start)} has the most ${events}, with ${grouped(most)}.`;
}
