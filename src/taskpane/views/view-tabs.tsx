import { Tab, TabList } from "@fluentui/react-components";
import { memo, type ReactNode, useDeferredValue } from "react";
import type { Analysis } from "../analysis";
import { useStable } from "../jobs/use-job";
import { viewOptionsIn } from "../settings/format";
import type { SettingsStore } from "../settings/use-settings";
import { views } from ".";
import { ViewBody } from "./view-body";

const Tabs = memo(function Tabs({
  shown,
  change,
}: {
  shown: string;
  change: SettingsStore["change"];
}): ReactNode {
  return (
    <TabList
      size="small"
      className="evt-tabs"
      aria-label="Views"
      selectedValue={shown}
      onTabSelect={(_, { value }) => change({ view: String(value) })}
    >
      {views.map(({ id, title }) => (
        <Tab key={id} value={id}>
          {title}
        </Tab>
      ))}
    </TabList>
  );
});

export function ViewTabs({
  analysis,
  shown,
  store,
}: {
  analysis: Analysis;
  shown: string;
  store: SettingsStore;
}): ReactNode {
  const view = views.find(({ id }) => id === shown) ?? views[0];
  const stored = useStable(viewOptionsIn(store.stored, view.id));
  // The answer repaints first, and the plots follow as fast as they can.
  const deferred = useDeferredValue(analysis);
  return (
    <>
      <Tabs shown={view.id} change={store.change} />
      <div role="tabpanel" aria-label={view.title} className="evt-stack" aria-busy={deferred !== analysis}>
        <ViewBody key={view.id} view={view} analysis={deferred} stored={stored} onChange={store.changeView} />
      </div>
    </>
  );
}
