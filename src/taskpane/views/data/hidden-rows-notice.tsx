import { type ReactNode, useState } from "react";
import { type FollowedRange, useHidesValues } from "../../state/data/use-surroundings";
import { Notice } from "../../ui/notice";
import { InSight } from "./in-sight";

/** Says that the figures include values which the sheet does not show. */
export function HiddenRowsNotice({ followed }: { followed: FollowedRange }): ReactNode {
  return useHidesValues(followed) && <DismissibleNotice isRow={followed.range.content.isRow} />;
}

/** Its dismissal is forgotten once nothing is hidden, so the next filter brings it back. */
function DismissibleNotice({ isRow }: { isRow: boolean }): ReactNode {
  const [isDismissed, setDismissed] = useState(false);
  return (
    !isDismissed && (
      <InSight>
        <Notice intent="warning" action={["Dismiss", () => setDismissed(true)]}>
          {isRow ? "Hidden columns" : "Filtered-out or hidden rows"} of the range are included in these
          figures, as they are in formulas. To leave them out, copy only the visible cells to a new sheet and
          select those.
        </Notice>
      </InSight>
    )
  );
}
