import { type Remote, wrap } from "comlink";
import type { Service } from "./serve";

export interface Thread {
  worker: Worker;
  service: Remote<Service>;
}

/** A worker that says nothing for this long has died without an error event. */
export const STARTING_MILLISECONDS = 30_000;
/** The wait between a failed load and the next try. It doubles each time that a try fails. */
const FIRST_PAUSE_MILLISECONDS = 60_000;

/**
 * Starts workers, and remembers when their script does not load. After such a failure no caller waits for a load:
 * the script is tried again in the background, less and less often, in case the network has come back.
 */
export class WorkerLoader {
  private failure?: { pause: number; retryAt: number };
  /** The worker that a try in the background has loaded. */
  private spare?: Thread;

  constructor(private readonly startWorker: () => Worker) {}

  /** A worker that answers, or undefined if there is none to be had. It rejects only with the signal's reason. */
  async next(signal?: AbortSignal): Promise<Thread | undefined> {
    if (this.failure) {
      if (Date.now() >= this.failure.retryAt) void this.retry(2 * this.failure.pause);
      return undefined;
    }
    const { spare } = this;
    this.spare = undefined;
    const thread = spare ?? (await this.load(signal));
    if (thread) {
      this.failure = undefined;
      return thread;
    }
    signal?.throwIfAborted();
    this.failure ??= { pause: FIRST_PAUSE_MILLISECONDS, retryAt: Date.now() + FIRST_PAUSE_MILLISECONDS };
    return undefined;
  }

  private async retry(pause: number): Promise<void> {
    this.failure = { pause, retryAt: Date.now() + pause };
    const thread = await this.load();
    if (thread) [this.spare, this.failure] = [thread, undefined];
  }

  /** Undefined if the worker is blocked, its script is missing or faulty, or the signal is aborted. */
  private async load(signal?: AbortSignal): Promise<Thread | undefined> {
    let worker: Worker;
    try {
      worker = this.startWorker();
    } catch {
      return undefined;
    }
    const service = wrap<Service>(worker);
    const finished = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const isReady = await new Promise<boolean>((settle) => {
      const giveUp = (): void => settle(false);
      worker.addEventListener("error", giveUp, { signal: finished.signal });
      signal?.addEventListener("abort", giveUp, { signal: finished.signal });
      timer = setTimeout(giveUp, STARTING_MILLISECONDS);
      service.isReady().then(settle, giveUp);
    });
    clearTimeout(timer);
    finished.abort();
    if (isReady) return { worker, service };
    worker.terminate();
    return undefined;
  }
}
