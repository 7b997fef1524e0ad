import { backtestView } from "./backtest";
import { blocksView } from "./blocks";
import { fitView } from "./fit";
import { intervalsView } from "./intervals";
import { portfolioView } from "./portfolio";
import { thresholdView } from "./threshold";
import type { View } from "./view";

/** The tabs, in order. A view's jobs are listed in ../jobs/table.ts. */
export const views: View[] = [thresholdView, fitView, intervalsView, blocksView, backtestView, portfolioView];
