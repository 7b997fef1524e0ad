import { useEffect, useState, useSyncExternalStore } from "react";
import type { Scheme } from "../../report/plots/colours";
import type { Workbook } from "../workbook/workbook";

function useMedia(query: string): boolean {
  const [media] = useState(() => matchMedia(query));
  return useSyncExternalStore(
    (listener) => {
      media.addEventListener("change", listener);
      return () => media.removeEventListener("change", listener);
    },
    () => media.matches,
  );
}

/** Office's theme where it tells it, and otherwise the system's. High contrast overrules both. */
export function useScheme(workbook: Workbook): { scheme: Scheme; isDark: boolean } {
  const [hosts, setHosts] = useState<"light" | "dark" | null>(null);
  useEffect(() => workbook.watchTheme(setHosts), [workbook]);
  const [prefersDark, isForced] = [
    useMedia("(prefers-color-scheme: dark)"),
    useMedia("(forced-colors: active)"),
  ];
  const isDark = hosts === null || isForced ? prefersDark : hosts === "dark";
  return { scheme: isForced ? "contrast" : isDark ? "dark" : "light", isDark };
}
