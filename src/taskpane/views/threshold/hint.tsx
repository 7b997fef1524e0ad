import type { ReactNode } from "react";

export function DragHint(): ReactNode {
  return <p className="evt-note">Drag the dashed line on any plot to move the threshold.</p>;
}
