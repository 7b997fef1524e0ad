/**
 * Hill's estimate for every k: entry k is the mean of log(x / u) over the k largest losses, where u is the
 * (k + 1)-th largest. The result ends at the last k whose u is positive.
 */
export function hillPath(descending: Float64Array): Float64Array {
  const shapes = new Float64Array(descending.length);
  let sum = 0;
  let k = 1;
  for (; k < descending.length && descending[k] > 0; k++) {
    sum += k * Math.log1p((descending[k - 1] - descending[k]) / descending[k]);
    shapes[k] = sum / k;
  }
  return shapes.subarray(0, k);
}
