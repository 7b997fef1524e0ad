import { column } from "./evt";

/** A case of test/reference/likelihood.json as a column whose right tail above 0 is its excesses. */
export const tailData = ({ excesses, observations }) =>
  column([...excesses, ...new Array(observations - excesses.length).fill(-1)]);
