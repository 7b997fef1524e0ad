import { proxy, type Remote, wrap } from "comlink";
import { orThrow, Refusal } from "../core/errors";
import type { Progress } from "../core/progress";
import type { Jobs, Service } from "./serve";
import { pack, unpack } from "./transport";

export interface RunOptions {
  /** Aborting stops the work, and rejects the call with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: Progress;
}

interface Thread {
  worker: Worker;
  service: Remote<Service>;
}

/** A worker that says nothing for this long has died without an error event. */
const STARTING_MILLISECONDS = 30_000;
const WORKING_MILLISECONDS = 3_600_000;

function workerFailure(): Refusal {
  return new Refusal(
    "The background worker failed, and has been replaced. Calculate again; if it fails again, ask for less at once.",
  );
}

/** Runs jobs off the page's thread, `size` at a time, or in place where no worker can be started. */
export class WorkerPool<Table extends Jobs> {
  private readonly idle: Thread[] = [];
  private readonly waiting: (() => void)[] = [];
  private running = 0;

  constructor(
    private readonly jobs: Table,
    private readonly startWorker: () => Worker,
    private readonly size: number,
  ) {}

  /** Rejects with the job's refusal, with a refusal that says that the worker failed, or with the abort reason. */
  async run<Name extends keyof Table & string>(
    name: Name,
    input: Parameters<Table[Name]>[0],
    options: RunOptions = {},
  ): Promise<ReturnType<Table[Name]>> {
    type Result = ReturnType<Table[Name]>;
    if (this.running < this.size) this.running++;
    else await new Promise<void>((resume) => this.waiting.push(resume));
    try {
      options.signal?.throwIfAborted();
      const thread = this.idle.pop() ?? this.start();
      if (!thread) return this.jobs[name](input, options.onProgress ?? (() => {})) as Result;
      return orThrow(unpack(await this.runOn(thread, name, input, options))) as Result;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  private start(): Thread | undefined {
    try {
      const worker = this.startWorker();
      return { worker, service: wrap<Service>(worker) };
    } catch {
      return undefined;
    }
  }

  /** A busy worker hears no messages, so the only way to stop it is to end it. */
  private async runOn(thread: Thread, name: string, input: unknown, options: RunOptions): Promise<unknown> {
    const { worker, service } = thread;
    const { signal, onProgress } = options;
    let stop: (reason: unknown) => void = () => {};
    const stopped = new Promise<never>((_, reject) => (stop = reject));
    const fail = (): void => stop(workerFailure());
    const abort = (): void => stop(signal?.reason);
    worker.addEventListener("error", fail);
    worker.addEventListener("messageerror", fail);
    signal?.addEventListener("abort", abort);
    let timer = setTimeout(fail, STARTING_MILLISECONDS);
    try {
      await Promise.race([service.isReady(), stopped]);
      clearTimeout(timer);
      timer = setTimeout(fail, WORKING_MILLISECONDS);
      const result = await Promise.race([
        service.run(name, pack(input), onProgress && proxy(onProgress)),
        stopped,
      ]);
      this.idle.push(thread);
      return result;
    } catch (error) {
      worker.terminate();
      throw error;
    } finally {
      clearTimeout(timer);
      worker.removeEventListener("error", fail);
      worker.removeEventListener("messageerror", fail);
      signal?.removeEventListener("abort", abort);
    }
  }
}
