import { Refusal } from "../errors";

/** Refuses a sample that is too small or too uniform to fit `law` to. */
export function requireSpread(values: Float64Array, fewest: number, law: string): void {
  if (values.length < fewest) {
    throw new Refusal(`${law} needs ${fewest} values and data has ${values.length}. Give more data.`);
  }
  if (values.every((value) => value === values[0])) {
    throw new Refusal(`${law} cannot be fitted: all the values are equal. Check the data range.`);
  }
}
