// The library. What is exported here stays: see docs/library.md.
export { NoFigure, Refusal } from "./core/errors";
export * from "./library/capital";
export * from "./library/forecasts";
export * from "./library/tables";
export * from "./library/tails";
export type * from "./library/types";
