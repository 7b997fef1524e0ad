import type { Jobs } from "../../worker/serve";
import * as answer from "../answer/jobs";
import * as backtest from "../views/backtest/jobs";
import * as blocks from "../views/blocks/jobs";
import * as fit from "../views/fit/jobs";
import * as intervals from "../views/intervals/jobs";
import * as portfolio from "../views/portfolio/jobs";
import * as threshold from "../views/threshold/jobs";
import type { Job } from "./job";

/** Every value that these modules export is a job. They load in the worker, so they import no React. */
const modules: Record<string, Job<never, unknown>>[] = [
  answer,
  threshold,
  fit,
  intervals,
  blocks,
  backtest,
  portfolio,
];

export const paneJobs: Jobs = Object.fromEntries(
  modules.flatMap((module) => Object.values(module)).map(({ name, run }) => [name, run]),
);
