import { promisify } from "node:util";
import webpack, { type Configuration, type MultiStats } from "webpack";
import { type BuildFlags, configurations } from "./parts";

/** Runs webpack, and rejects with its errors. */
export async function compile(bundles: Configuration[]): Promise<void> {
  const compiler = webpack(bundles);
  const stats = (await promisify(compiler.run.bind(compiler))()) as MultiStats;
  // Closing writes the cache.
  await promisify(compiler.close.bind(compiler))();
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
}

/** Builds as `npm run build` does. */
export function build(flags: BuildFlags): Promise<void> {
  return compile(configurations(flags));
}
