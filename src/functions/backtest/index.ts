import type { Declaration } from "../define";
import { backtestFunction } from "./backtest";
import { capital, garchFit, horizon } from "./conditional";
import { rolling } from "./rolling";

export const backtestFunctions: Declaration[] = [garchFit, horizon, capital, rolling, backtestFunction];
