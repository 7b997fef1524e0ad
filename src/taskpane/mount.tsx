import { createRoot } from "react-dom/client";
import type { Workbook } from "./workbook";

/** Shows the pane in `element`, which must have a height of its own. Returns a function that removes it. */
export function mountPane(element: HTMLElement, workbook: Workbook): () => void {
  const root = createRoot(element);
  void workbook.selection().then(({ sheet }) => root.render(<p>{sheet}</p>));
  return () => root.unmount();
}
