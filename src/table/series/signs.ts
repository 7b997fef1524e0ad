export function hasNegative(values: Float64Array): boolean {
  return values.some((value) => value < 0);
}

export function hasPositive(values: Float64Array): boolean {
  return values.some((value) => value > 0);
}

/** True if the values include both gains and losses, as returns do and claims do not. */
export function hasBothSigns(values: Float64Array): boolean {
  return hasNegative(values) && hasPositive(values);
}
