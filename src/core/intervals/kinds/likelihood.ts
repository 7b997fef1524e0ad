import { fittedTail } from "../fitted-tail";
import { likelihoodDrop } from "../interval";
import type { IntervalKind } from "../kind";

export const full = {
  title: "Full likelihood",
  description: "Profile likelihood, allowing for the uncertain rate of exceedances too",
  reachesInside: true,
  forTail: ({ model, level }) => fittedTail(model, "full").limitsAt(likelihoodDrop(level)),
} satisfies IntervalKind;

export const profile = {
  title: "Profile likelihood",
  description: "Profile likelihood, as in the papers and in R: a tail's rate of exceedances is held fixed",
  forFit: (fit, { level }) => fit.limitsAt(likelihoodDrop(level)),
} satisfies IntervalKind;
