import { setTimeout as sleep } from "node:timers/promises";

/** Repeats a check until it passes, and after 30 seconds fails with its last error. */
export async function until(check: () => unknown): Promise<void> {
  for (const end = Date.now() + 30_000; ; await sleep(50)) {
    try {
      return void (await check());
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}
