import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../../src/build/base";
import { build } from "../../../src/build/run";

/** The folder of a production build of the pane. EVT_SITE names one that is built already. */
export async function paneSite(): Promise<string> {
  if (process.env.EVT_SITE) return process.env.EVT_SITE;
  const site = join(root, ".cache/bench-pane");
  await build({ only: "pane", out: site });
  copyFileSync(join(root, "src/playground/pane.html"), join(site, "pane.html"));
  return site;
}
