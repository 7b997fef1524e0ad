export interface Maximum {
  at: number;
  value: number;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** Brent's search for a maximum strictly between `low` and `high`, located to within `tolerance`. */
export function maximise(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance: number,
  start = low + GOLDEN * (high - low),
  atStart = f(start),
): Maximum {
  let best = start;
  let second = start;
  let third = start;
  let atBest = atStart;
  let atSecond = atStart;
  let atThird = atStart;
  let step = 0;
  let earlierStep = 0;
  for (;;) {
    const middle = (low + high) / 2;
    const least = tolerance + 2 * Number.EPSILON * Math.abs(best);
    if (!(Math.abs(best - middle) > 2 * least - (high - low) / 2)) return { at: best, value: atBest };
    const near = (best - second) * (atBest - atThird);
    const far = (best - third) * (atBest - atSecond);
    const toVertex = ((best - second) * near - (best - third) * far) / (2 * (far - near));
    const vertex = best + toVertex;
    if (Math.abs(toVertex) < Math.abs(earlierStep) / 2 && vertex > low && vertex < high) {
      earlierStep = step;
      step = Math.min(vertex - low, high - vertex) < 2 * least ? (best < middle ? least : -least) : toVertex;
    } else {
      earlierStep = (best < middle ? high : low) - best;
      step = GOLDEN * earlierStep;
    }
    const x = best + (Math.abs(step) >= least ? step : step > 0 ? least : -least);
    const value = f(x);
    if (value > atBest) {
      if (x < best) high = best;
      else low = best;
      third = second;
      atThird = atSecond;
      second = best;
      atSecond = atBest;
      best = x;
      atBest = value;
      continue;
    }
    if (x < best) low = x;
    else high = x;
    if (value >= atSecond || second === best) {
      third = second;
      atThird = atSecond;
      second = x;
      atSecond = value;
    } else if (value >= atThird || third === best || third === second) {
      third = x;
      atThird = value;
    }
  }
}

/** The highest point from `low` to `high`, ends included: a grid of `pieces`, each of its peaks refined. */
export function maximiseOnGrid(
  f: (x: number) => number,
  low: number,
  high: number,
  pieces: number,
  tolerance: number,
): Maximum {
  const grid = Array.from({ length: pieces + 1 }, (_, i) =>
    i === pieces ? high : low + (i * (high - low)) / pieces,
  );
  const values = grid.map((x) => f(x));
  let best = { at: low, value: values[0] };
  for (let i = 0; i <= pieces; i++) {
    const [before, after] = [Math.max(0, i - 1), Math.min(pieces, i + 1)];
    if ((i > 0 && values[i] <= values[before]) || values[i] < values[after]) continue;
    const peak = maximise(f, grid[before], grid[after], tolerance, grid[i], values[i]);
    if (peak.value > best.value) best = peak;
  }
  return best;
}
