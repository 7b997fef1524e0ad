/** A request that cannot be answered. The message names the cause and the fix, for the user to read. */
export class Refusal extends Error {
  override name = "Refusal";

  constructor(message: string) {
    // One result can hold a million refusals, and a stack trace for each would exhaust the heap.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** The request is sound but the figure does not exist: an unbounded limit, the mean of too heavy a tail. */
export class NoFigure extends Refusal {
  override name = "NoFigure";
}

/** A computation ran past its deadline. It ends the whole call, so `attempt` lets it through. */
export class Overdue extends Refusal {}

/** A number as messages quote it. */
export function brief(value: number): string {
  return String(Number.isInteger(value) && Math.abs(value) < 1e15 ? value : Number(value.toPrecision(4)));
}

/** A count as messages quote it: 5,000,000. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 cell", or "2,500 cells". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The value, or the refusal in its place. Any other exception is a fault and passes through. */
export function attempt<Value>(compute: () => Value): Value | Refusal {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Refusal && !(error instanceof Overdue)) return error;
    throw error;
  }
}

/** Undoes `attempt`. */
export function orThrow<Value>(outcome: Value | Refusal): Value {
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}

/** "a", "b" or "c" */
export function listed(names: readonly string[]): string {
  return joined(
    names.map((name) => `"${name}"`),
    "or",
  );
}

/** "a, b and c" */
export function joined(items: readonly string[], conjunction = "and"): string {
  return [items.slice(0, -1).join(", "), items.at(-1)].filter(Boolean).join(` ${conjunction} `);
}

/** One field of a result that may have been refused. */
export function fieldOf<Value, Key extends keyof Value>(
  outcome: Value | Refusal,
  key: Key,
): Value[Key] | Refusal {
  return outcome instanceof Refusal ? outcome : outcome[key];
}
