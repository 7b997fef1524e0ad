import { type ReactNode, useState } from "react";
import type { Effort } from "../../workbook/insertion";
import { JobStatus } from "./job-status";
import { useWork } from "./use-job";

export interface Task {
  /** Starts work, stopping any that is under way. */
  start(label: string, work: (effort: Effort) => Promise<void>): void;
  isBusy: boolean;
  /** Its progress with a way to cancel, or why it ended with a way to retry. */
  status: ReactNode;
}

/** A job on the workbook that the user starts. */
export function useTask(): Task {
  const [task, setTask] = useState<{ label: string; work(effort: Effort): Promise<void> }>();
  const job = useWork(async (effort) => task?.work(effort), [task]);
  return {
    start: (label, work) => setTask({ label, work }),
    isBusy: task !== undefined && job.status === "working",
    status: task && job.status !== "ready" && <JobStatus job={job} title={task.label} restart="Try again" />,
  };
}
