import { execFile } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

/** A function's id, and its arguments as Excel sends them. */
export interface Call {
  id: string;
  args: unknown[];
}

export type Cell = number | string | boolean | { code: string; message: string };
export type Result = Cell[][];

const REPLAY = join(__dirname, "replay.js");
const COMMANDS = { node: [process.execPath, REPLAY], jsc: ["jsc", REPLAY, "--"] };
/** An engine that hangs is ended after this time. */
export const REPLAY_TIMEOUT = 10 * 60_000;

/** Writes the calls to a new file in `folder`, and returns its path. A range that calls share is written once. */
export function saveCalls(calls: Call[], folder: string): string {
  const values = [...new Set(calls.flatMap(({ args }) => args))];
  const packed = calls.map(({ id, args }) => ({ id, places: args.map((value) => values.indexOf(value)) }));
  const file = join(mkdtempSync(join(folder, "calls-")), "calls.json");
  writeFileSync(file, JSON.stringify({ values, calls: packed }));
  return file;
}

/** The result of each saved call, when `engine` runs the given functions.js. */
export async function replayIn(
  engine: keyof typeof COMMANDS,
  script: string,
  callsFile: string,
): Promise<Result[]> {
  const [program, ...options] = COMMANDS[engine];
  const { stdout } = await promisify(execFile)(program, [...options, script, callsFile], {
    maxBuffer: Infinity,
    timeout: REPLAY_TIMEOUT,
  });
  const lines = stdout.split("\n").filter(Boolean);
  const results = lines.map((line) => JSON.parse(line));
  const failure = results.at(-1)?.failure;
  if (failure) throw new Error(`Call ${results.length} failed in ${engine}: ${failure}`);
  return results;
}
