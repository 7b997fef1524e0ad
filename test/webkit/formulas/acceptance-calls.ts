import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../browser/support/site";
import type { Call } from "./engines";

const RUNNER = join(root, "../shared/acceptance/run.mjs");

export const noAcceptanceCases = existsSync(RUNNER)
  ? undefined
  : "The acceptance cases were not found in ../shared, beside the checkout.";

/**
 * Runs every group of acceptance cases on the build in `site`, and returns the distinct calls that they made.
 * Whether the cases pass is not judged here, because `.ci/run` runs them as a check of their own.
 */
export function acceptanceCalls(site: string, folder: string): Call[] {
  // The runner loads the build from "dist" in its working folder.
  symlinkSync(site, join(folder, "dist"));
  const file = join(folder, "recorded.json");
  const run = (...names: string[]): string => {
    const command = ["--require", join(__dirname, "recorder.js"), RUNNER, ...names];
    const env = { ...process.env, EVT_CALLS: file };
    const { stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, env, encoding: "utf8" });
    return stdout + stderr;
  };

  // The runner lists all its groups when it is given a name that it does not know.
  const listing = run("?");
  const groups = /Groups: (.+)/.exec(listing)?.[1].split(", ");
  if (!groups) throw new Error(`The acceptance runner did not list its groups.\n${listing}`);
  const output = run(...groups);
  if (!/^acceptance: [1-9]\d* passed/m.test(output))
    throw new Error(`The acceptance cases did not run to their end.\n${output}`);

  const { values, calls } = JSON.parse(readFileSync(file, "utf8"));
  const parsed = values.map((json: string) => JSON.parse(json));
  const distinct = new Map<string, [string, ...number[]]>(calls.map((call) => [call.join(), call]));
  return [...distinct.values()].map(([id, ...places]) => ({
    id,
    args: places.map((place) => parsed[place]),
  }));
}
