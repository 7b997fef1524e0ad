import type { FormulaBlock } from "../../sheet/formula-block";
import { definePanel, defineView, type Exhibit } from "../view";
import { contributions } from "./contributions";
import { Controls } from "./controls";
import { tailDependence } from "./dependence";
import { lossDistribution } from "./distribution";
import { copulaFormulas, riskFormulas } from "./formulas";
import { portfolioJob } from "./jobs";
import { fields, heldAssets, lossStyle, portfolioInput } from "./options";

const simulation = definePanel({
  title: "Simulating the portfolio",
  job: portfolioJob,
  input: portfolioInput,
  exhibits(result, { data, p }, options) {
    const assets = heldAssets(data, options);
    const style = lossStyle(data, assets);
    const formulas = (block: FormulaBlock): void =>
      riskFormulas(block, assets, options, result.risk.valueAtRiskError);
    const exhibits: Exhibit[] = [{ ...lossDistribution(result, p, options.draws, style), formulas }];
    if (assets.length > 1) {
      exhibits.push(
        { ...contributions(result, assets, style), formulas },
        {
          ...tailDependence(result, assets, options.family === "gaussian"),
          formulas: (block) => copulaFormulas(block, assets, options),
        },
      );
    }
    const subject = assets.length > 3 ? `${assets.length} assets` : assets.map(({ name }) => name).join(", ");
    return exhibits.map((exhibit) => ({ ...exhibit, subject }));
  },
});

export const portfolioView = defineView({
  id: "portfolio",
  title: "Portfolio",
  fields,
  Controls,
  panels: [simulation],
  isReported: false,
});
