import type { PotIntervalKind } from "../../../core/intervals/pot-figures";
import { INTERVALS } from "../../answer/model-fields";
import type { FormulaBlock } from "../../sheet/formula-block";
import { INTERVAL_HEADER } from "../interval-parts";

/** One call for each kind of interval: of VaR or ES, or of both parameters. */
export function intervalFormulas(
  block: FormulaBlock,
  figure: "VaR" | "ES" | "parameters",
  kinds: PotIntervalKind[],
): void {
  const isRisk = figure !== "parameters";
  const opening = isRisk
    ? `${figure.toUpperCase()}.CI(${block.data},${block.settings("p").p}`
    : `GPDFIT.CI(${block.data}`;
  const cells = block.settings("threshold", "tail", "level", "samples", "seed");
  const formats = isRisk ? Array(3).fill(block.lossFormat) : Array(4).fill("General");
  block.gap();
  block.header(...(isRisk ? [figure] : ["Interval", ""]), ...INTERVAL_HEADER);
  for (const kind of kinds) {
    const call = `=EVT.${opening},${cells.threshold},${cells.tail},${cells.level},"${kind}",${cells.samples},${cells.seed})`;
    block.spill(call, isRisk ? 1 : 2, formats, [INTERVALS[kind]]);
  }
}
