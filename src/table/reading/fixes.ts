import type { TailChoice } from "../series/tail-choice";

/** "prices" become log returns, "simple prices" simple ones, and "differences" their changes; "losses" are sizes, such as claims. */
export const dataKinds = {
  returns: "Returns or P&L",
  prices: "Prices: log returns",
  "simple prices": "Prices: simple returns",
  differences: "Levels: differences",
  losses: "Loss sizes or claims",
};

export type DataKind = keyof typeof dataKinds;

/** How the user of one surface overrules a guess. Each text is a command that completes "If …, ". */
export interface Fixes {
  kind(kind: DataKind): string;
  tail(tail: TailChoice): string;
  /** Chooses another column. */
  column: string;
  /** Says which way time runs. */
  order: string;
  /** A whole sentence that follows the refusal of dates that cannot be read. */
  dates?: string;
}

/** For EVT.RISK and EVT.CHECK, and their counterparts in the library. */
export const TABLE_FIXES: Fixes = {
  kind: (kind) => `set kind to "${kind}"`,
  tail: (tail) => `set tail to "${tail}"`,
  column: "give that column alone, with or without its dates",
  order: "give a column of dates beside the values",
};

/** For the functions that have no `kind`, and take their data as returns or loss sizes. */
export const SERIES_FIXES: Fixes = {
  ...TABLE_FIXES,
  kind: (kind) =>
    kind === "differences" ? 'use EVT.RETURNS with the kind "difference"' : "use EVT.RETURNS first",
};

export const PANE_FIXES: Fixes = {
  kind: (kind) => `choose "${dataKinds[kind]}" under Data`,
  tail: (tail) => `choose the tail "${tail}" under Settings`,
  column: "choose it as the Series under Data",
  order: "change the order under Data",
  dates: "Or set Dates to None, and choose the order.",
};

export const COMMAND_FIXES: Fixes = {
  kind: (kind) => (kind === "prices" || kind === "differences" ? `give --${kind}` : `give --kind ${kind}`),
  tail: (tail) => `give --tail ${tail.includes(" ") ? `"${tail}"` : tail}`,
  column: "name it with --column",
  order: "add a column of dates",
};
