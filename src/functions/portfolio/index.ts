import type { Declaration } from "../define";
import { copulaFit } from "./copula";
import { portfolio, portfolioRisk } from "./portfolios";
import { gevTrend, gpdTrend } from "./trends";

export const portfolioFunctions: Declaration[] = [portfolio, copulaFit, portfolioRisk, gpdTrend, gevTrend];
