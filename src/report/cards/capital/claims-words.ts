import { brief, grouped } from "../../../core/errors";
import type { Setup } from "../../setup/setup";
import { formatBriefly } from "../../tables/number-style";
import type { CapitalOptions } from "./options";

/* The phrases that the headline and the cards of loss sizes share. */

export const returnPeriod = ({ years }: CapitalOptions): string =>
  `${Number.isInteger(years) ? grouped(years) : brief(years)}-year`;

/** What the layer pays, as in "50 in excess of 20 of each loss". It is empty for whole losses. */
export function layerTerms({ style }: Setup, options: CapitalOptions): string {
  const part = (retention: number, limit: number | null, whole: string): string[] => {
    const most = limit === null ? "everything" : formatBriefly(limit, style);
    if (retention > 0) return [`${most} in excess of ${formatBriefly(retention, style)} of ${whole}`];
    return limit === null ? [] : [`up to ${most} of ${whole}`];
  };
  const { retention, limit, yearlyRetention, yearlyLimit } = options;
  return [
    ...part(retention, limit, "each loss"),
    ...part(yearlyRetention, yearlyLimit, "the year's total"),
  ].join(", and then ");
}

/** A span to a tenth of a year, or to two digits if it is shorter than a year: "11 years". */
export function yearsText(years: number): string {
  const shown = Number(years < 1 ? years.toPrecision(2) : years.toFixed(1));
  return `${Number.isInteger(shown) ? grouped(shown) : shown} ${shown === 1 ? "year" : "years"}`;
}
