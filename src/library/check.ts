import { dataCheck } from "../analysis/check";
import { dataKind, defaults, tailChoice, tailProbability, thresholdRule } from "../analysis/settings";
import type { Finding } from "../core/findings";
import { readOptions, readTable } from "./arguments";
import type { Numbers, TableOptions, Threshold } from "./types";

export type { Finding };

/** A table such as [date, price] rows, in any order and with or without a header. A date is a `Date` or its text. */
export type Rows = readonly (readonly (number | string | Date | null)[])[];

export interface CheckOptions extends TableOptions {
  /** Default 0.01. */
  p?: number;
  threshold?: Threshold;
}

/** What you should know about the data and their fitted tail, as EVT.CHECK lists it. Empty for sound data. */
export function check(data: Numbers | Rows, options?: CheckOptions): Finding[] {
  const readers = { p: tailProbability, threshold: thresholdRule, tail: tailChoice, kind: dataKind };
  const { p = defaults.p, threshold = defaults.rule, ...choices } = readOptions(options, readers);
  return dataCheck({ ...readTable(data, "data", choices), p, rule: threshold });
}
