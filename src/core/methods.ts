import { classicalMethods } from "./classical/methods";
import { conditionalMethods } from "./conditional/methods";
import type { Method } from "./method";
import { gpdEstimators } from "./pot/estimators";
import { fitPot } from "./pot/model";
import { mapEntries } from "./registry";

const potMethods = mapEntries(gpdEstimators, ({ title, description, passes }, name): Method => ({
  title,
  description,
  thresholdUnit: "loss",
  passes,
  fit: (losses, rule) => fitPot(losses, rule, name),
}));

const table = { ...potMethods, ...classicalMethods, ...conditionalMethods };

export type MethodName = keyof typeof table;

/** Every method, by the name that the `method` argument takes. The first is the default. */
export const methods: Record<MethodName, Method> = table;
