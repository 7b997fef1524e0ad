import type { ReactNode } from "react";

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

/** Scrolls to its content when that appears. The figures stay in sight as the pane scrolls, but the Data line does not. */
export function InSight({ children }: { children: ReactNode }): ReactNode {
  return (
    <div ref={reveal} className="evt-stack">
      {children}
    </div>
  );
}
