import { backtestFunctions } from "./backtest";
import { blockFunctions } from "./blocks";
import { dataFunctions } from "./data";
import type { Declaration, Family } from "./define";
import { diagnosticsFunctions } from "./diagnostics";
import { intervalFunctions } from "./intervals";
import { parametricFunctions } from "./parametric";
import { portfolioFunctions } from "./portfolio";
import { potFunctions } from "./pot";
import { summary } from "./summary";

/** Every worksheet function, in the order of the reference. */
export const families: Family[] = [
  { title: "Peaks over threshold", functions: potFunctions },
  { title: "Preparing data", functions: dataFunctions },
  { title: "Block maxima", functions: blockFunctions },
  { title: "Intervals", functions: [...intervalFunctions, summary] },
  { title: "Diagnostics and tail payoffs", functions: diagnosticsFunctions },
  { title: "Today's risk and backtests", functions: backtestFunctions },
  { title: "Portfolios and trends", functions: portfolioFunctions },
  { title: "What-if on the parameters", functions: parametricFunctions },
];

export const declarations: Declaration[] = families.flatMap(({ functions }) => functions);

export function functionNamed(name: string): Declaration {
  const found = declarations.find((declaration) => declaration.name === name);
  if (!found) throw new Error(`There is no function EVT.${name}`);
  return found;
}
