import { memo, type ReactNode, useLayoutEffect, useMemo, useRef, useState } from "react";
import { attempt } from "../../core/errors";
import type { Analysis } from "../analysis";
import { Boundary } from "../components/boundary";
import { JobStatus } from "../jobs/job-status";
import { useJob, useLastReady, useStable } from "../jobs/use-job";
import { readFields, type Stored } from "../settings/fields";
import { ExhibitCard } from "./exhibit-card";
import type { Panel, View } from "./view";

interface PanelProps {
  panel: Panel;
  analysis: Analysis;
  options: Stored;
  /** Why the panels above failed. One cause often fails them all, and is worth saying once. */
  earlierFailures: (string | undefined)[];
  onFailure(message: string | undefined): void;
}

function PanelCards({ panel, analysis, options, earlierFailures, onFailure }: PanelProps): ReactNode {
  const job = useJob(
    panel.job,
    attempt(() => panel.input(analysis, options)),
  );
  const result = job.status === "ready" ? job.result : undefined;
  const { data, tail, p, level } = analysis;
  const fresh = useMemo(
    () => (job.status === "ready" ? panel.exhibits(result, analysis, options) : undefined),
    [panel, job.status, result, options, data, tail, p, level],
  );
  const exhibits = useLastReady(job, fresh);
  const latest = useRef(analysis);
  latest.current = analysis;
  const failure = job.status === "failed" && !job.canRetry ? job.message : undefined;
  useLayoutEffect(() => onFailure(failure), [failure]);
  return (
    <div
      className="evt-panel"
      data-status={job.status}
      data-stale={exhibits !== undefined && job.status === "working"}
    >
      {!(failure && earlierFailures.includes(failure)) && <JobStatus job={job} title={panel.title} />}
      {exhibits?.map((exhibit, i) => (
        <ExhibitCard key={i} exhibit={exhibit} latest={latest} isStale={job.status !== "ready"} />
      ))}
    </div>
  );
}

interface BodyProps {
  view: View;
  analysis: Analysis;
  /** The view's options as they were saved. */
  stored: unknown;
  onChange(id: string, changes: Stored): void;
}

export const ViewBody = memo(function ViewBody({ view, analysis, stored, onChange }: BodyProps): ReactNode {
  const options = useStable(readFields(view.fields, stored));
  const [failures, setFailures] = useState<(string | undefined)[]>([]);
  const note = (place: number, message?: string): void =>
    setFailures((known) =>
      known[place] === message ? known : Object.assign([...known], { [place]: message }),
    );
  return (
    <>
      {view.Controls && (
        <Boundary resetBy={[analysis, options]}>
          <view.Controls
            analysis={analysis}
            options={options}
            change={(changes) => onChange(view.id, changes)}
          />
        </Boundary>
      )}
      {view.panels.map((panel, i) => (
        <Boundary key={`${view.id} ${i}`} resetBy={[analysis, options]}>
          <PanelCards
            panel={panel}
            analysis={analysis}
            options={options}
            earlierFailures={failures.slice(0, i)}
            onFailure={(message) => note(i, message)}
          />
        </Boundary>
      ))}
    </>
  );
});
