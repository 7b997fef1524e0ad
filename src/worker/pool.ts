import { proxy } from "comlink";
import { orThrow, Overdue, Refusal } from "../core/errors";
import { limits } from "../core/limits";
import { mean } from "../core/numerics/summaries";
import type { Progress } from "../core/progress";
import { withDeadline, WORK_PER_SECOND } from "../core/work";
import { nextTurn } from "../table/cells/slices";
import { STARTING_MILLISECONDS, type Thread, WorkerLoader } from "./loader";
import type { Jobs, Stage } from "./serve";
import { assembler, partsOf } from "./transport";

export interface RunOptions {
  /** Aborting stops the work, and rejects the call with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: Progress;
  /** The job's work, if it can be divided: see `divisible`. With enough of it, every worker takes a share. */
  divisibleWork?: number;
}

/** A job stops itself at the deadline when it next reports progress. This ends one that reports none. */
const WORKING_MILLISECONDS = 60_000 * limits.minutes + 30_000;
const IN_PLACE_MILLISECONDS = 50;
/** With less work than this, starting more workers takes longer than it saves. */
const LEAST_DIVIDED_WORK = 0.25 * WORK_PER_SECOND;
/** How much of a divided job's progress its shares make. */
const SHARES_PROGRESS = 0.95;

const FAILED =
  "The background worker failed, and has been replaced. Calculate again; if it fails again, ask for less at once.";
const EXPIRED = `This was stopped at the limit of ${limits.minutes} minutes. Use fewer samples, rows or result cells.`;

/** Runs jobs off the page's thread, `size` at a time, or in place where no worker can be started or loaded. */
export class WorkerPool<Served extends Jobs> {
  private readonly idle: Thread[] = [];
  private readonly waiting: (() => void)[] = [];
  private readonly loader: WorkerLoader;
  private running = 0;

  constructor(
    private readonly jobs: Served,
    startWorker: () => Worker,
    private readonly size: number,
  ) {
    this.loader = new WorkerLoader(startWorker);
  }

  /** For a job that should be short: runs it in place, and starts it again in a worker if it proves long. */
  runSoon<Name extends keyof Served & string>(
    name: Name,
    input: Parameters<Served[Name]>[0],
    signal?: () => AbortSignal,
  ): ReturnType<Served[Name]> | Promise<ReturnType<Served[Name]>> {
    try {
      return this.jobs[name](input, withDeadline(undefined, IN_PLACE_MILLISECONDS)) as ReturnType<
        Served[Name]
      >;
    } catch (error) {
      if (!(error instanceof Overdue)) throw error;
      return this.run(name, input, { signal: signal?.() });
    }
  }

  /** Rejects with the job's refusal, with a refusal that says that the worker failed, or with the abort reason. */
  async run<Name extends keyof Served & string>(
    name: Name,
    input: Parameters<Served[Name]>[0],
    options: RunOptions = {},
  ): Promise<ReturnType<Served[Name]>> {
    const divides = this.size > 1 && (options.divisibleWork ?? 0) >= LEAST_DIVIDED_WORK;
    const result = divides ? this.runDivided(name, input, options) : this.runStage(name, input, options);
    return (await result) as ReturnType<Served[Name]>;
  }

  /** The first share to fail ends the others. All stages keep one deadline, from when the first is under way. */
  private async runDivided(name: string, input: never, { signal, onProgress }: RunOptions): Promise<unknown> {
    signal?.throwIfAborted();
    const all = new AbortController();
    signal?.addEventListener("abort", () => all.abort(signal.reason), { signal: all.signal });
    let timed: Progress | undefined;
    const report: Progress = (done) => {
      try {
        (timed ??= withDeadline(onProgress))(done);
      } catch (error) {
        all.abort(error);
      }
    };
    const runStage = (stage: Stage, ofStage: Progress): Promise<unknown> =>
      this.runStage(name, input, { signal: all.signal, onProgress: ofStage }, stage);
    const doneOfEach = new Float64Array(this.size);
    const shares = Array.from(doneOfEach, (_, place) =>
      runStage({ share: { place, count: this.size } }, (done) => {
        doneOfEach[place] = done;
        report(SHARES_PROGRESS * mean(doneOfEach));
      }),
    );
    try {
      const results = await Promise.all(shares);
      return await runStage({ results }, (done) => report(SHARES_PROGRESS + (1 - SHARES_PROGRESS) * done));
    } finally {
      all.abort();
    }
  }

  private async runStage(name: string, input: never, options: RunOptions, stage?: Stage): Promise<unknown> {
    if (this.running < this.size) this.running++;
    else await new Promise<void>((resume) => this.waiting.push(resume));
    try {
      options.signal?.throwIfAborted();
      const thread = this.idle.pop() ?? (await this.loader.next(options.signal));
      if (thread) return orThrow(await this.runOn(thread, name, [input, stage], options));
      await nextTurn();
      options.signal?.throwIfAborted();
      return this.jobs[name](input, withDeadline(options.onProgress), stage);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  /** A busy worker hears no messages, so the only way to stop it is to end it. */
  private async runOn(thread: Thread, name: string, input: unknown, options: RunOptions): Promise<unknown> {
    const { worker, service } = thread;
    const { signal, onProgress } = options;
    let stop: (reason: unknown) => void = () => {};
    const stopped = new Promise<never>((_, reject) => (stop = reject));
    const fail = (): void => stop(new Refusal(FAILED));
    const unlessStopped = <Value>(reply: Promise<Value>): Promise<Value> => Promise.race([reply, stopped]);
    const finished = new AbortController();
    worker.addEventListener("error", fail, { signal: finished.signal });
    worker.addEventListener("messageerror", fail, { signal: finished.signal });
    signal?.addEventListener("abort", () => stop(signal.reason), { signal: finished.signal });
    let timer = setTimeout(fail, STARTING_MILLISECONDS);
    try {
      signal?.throwIfAborted();
      await unlessStopped(service.isReady());
      clearTimeout(timer);
      timer = setTimeout(() => stop(new Overdue(EXPIRED)), WORKING_MILLISECONDS);
      for (const part of partsOf(input)) await unlessStopped(service.put(part));
      const assemble = assembler();
      let part = await unlessStopped(service.run(name, onProgress && proxy(onProgress)));
      for (; !part.isLast; part = await unlessStopped(service.take())) assemble(part);
      this.idle.push(thread);
      return assemble(part);
    } catch (error) {
      worker.terminate();
      throw error;
    } finally {
      clearTimeout(timer);
      finished.abort();
    }
  }
}
