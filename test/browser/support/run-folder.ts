import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Jest's global setup: gives all test files of one run a folder to share, for `builtSite`. */
export default function createRunFolder(): void {
  const folder = mkdtempSync(join(tmpdir(), "evt-test-"));
  process.env.EVT_TEST_RUN = folder;
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
}
