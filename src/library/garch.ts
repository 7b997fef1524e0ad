import { volatilityFit } from "../analysis/forecast";
import { readSeries } from "./arguments";
import { messagesOf } from "./results";
import type { GarchFit, Numbers } from "./types";

/** Fits AR(1)-GARCH(1,1) to returns, oldest first. For VaR and ES from it, use the method "garch". */
export function fitGarch(data: Numbers): GarchFit {
  const { findings, ...fit } = volatilityFit({ series: readSeries(data, "data") });
  return { ...fit, warnings: messagesOf(findings) };
}
