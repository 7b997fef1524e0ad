import { useMemo } from "react";
import { thresholdRule } from "../../analysis/settings";
import { thresholdLevel } from "../../analysis/tail";
import { Refusal } from "../../core/errors";
import type { Dataset } from "../../report/setup/dataset";
import type { ModelSettings } from "../../report/setup/settings";
import { type Setup, setupOf, thresholdRequest } from "../../report/setup/setup";
import { type RunningJob, useHeld, useJob, useStable } from "./jobs/use-job";

/** While a rule searches for its threshold, the setup is the last one that was complete, if any. */
export function useSetup(
  data: Dataset | undefined,
  settings: ModelSettings,
): { setup?: Setup; search: RunningJob<number> } {
  // Any rule but a search must answer at once, for the slider to follow the pointer.
  const isSearch = thresholdRule(settings.threshold, "Threshold").kind === "search";
  const ask = () => thresholdRequest(data, settings.threshold);
  const search = useJob(thresholdLevel, ask, isSearch ? undefined : Infinity);
  const failure =
    search.status === "failed" ? search.message : "There is no threshold yet. Compute it, or choose another.";
  const found = useStable(search.status === "ready" ? search.result : new Refusal(failure));
  const present = useMemo(() => data && setupOf(data, settings, found), [data, settings, found]);
  return { setup: useHeld(present, search.status === "working", data?.losses), search };
}
