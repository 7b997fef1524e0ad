import { promisify } from "node:util";
import webpack, { type Configuration, type MultiStats } from "webpack";
import { type BuildFlags, configurations } from "./parts";

/** Builds as `npm run build` does, and rejects with webpack's errors. */
export async function build(flags: BuildFlags): Promise<void> {
  // Given a callback, webpack also closes, which writes the cache.
  const stats = await promisify<Configuration[], MultiStats | undefined>(webpack)(configurations(flags));
  if (stats?.hasErrors()) throw new Error(stats.toString("errors-only"));
}

/** Ends a script with the error's message alone. */
export function fail(error: Error): void {
  console.error(error.message);
  process.exitCode = 1;
}
