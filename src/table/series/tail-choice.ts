import type { TailSide } from "../../core/loss-model";

/** By the name that the `tail` argument takes. */
export const tailChoices = {
  left: "Losses are the negative values: a long position",
  right: "Large values are the losses: a short position, or claims",
  "left as is": "The left tail of the values exactly as they stand: none is skipped or converted",
  "right as is": "The right tail of the values exactly as they stand: none is skipped or converted",
};

export type TailChoice = keyof typeof tailChoices;

/** The left side is the default. */
export function sideOf(tail: TailChoice | undefined): TailSide {
  return tail === "right" || tail === "right as is" ? "right" : "left";
}

export function isAsIs(tail: TailChoice | undefined): boolean {
  return tail === "left as is" || tail === "right as is";
}

/** The choice that takes the same side as it stands. */
export function asIs(tail: TailChoice | undefined): TailChoice {
  return `${sideOf(tail)} as is`;
}
