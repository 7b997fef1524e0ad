import { type Endpoint, expose } from "comlink";
import { attempt } from "../core/errors";
import type { Progress } from "../core/progress";
import { pack, unpack } from "./transport";

/** Long computations by name. Inputs and results are plain data: arrays, records, typed arrays and refusals. */
export type Jobs = Record<string, (input: never, progress: Progress) => unknown>;

export interface Service {
  isReady(): boolean;
  run(name: string, input: unknown, report?: Progress): unknown;
}

const MILLISECONDS_BETWEEN_REPORTS = 80;

/** The whole of a worker's script: answers a `WorkerPool` that was made with the same jobs. */
export function serveJobs(jobs: Jobs, endpoint?: Endpoint): void {
  const service: Service = {
    isReady: () => true,
    run(name, input, report) {
      let reported = performance.now();
      const progress: Progress = (done) => {
        if (!report || performance.now() - reported < MILLISECONDS_BETWEEN_REPORTS) return;
        reported = performance.now();
        report(done);
      };
      return pack(attempt(() => jobs[name](unpack(input) as never, progress)));
    },
  };
  expose(service, endpoint);
}
