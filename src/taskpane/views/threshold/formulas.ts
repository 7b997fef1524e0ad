import type { FormulaBlock } from "../../sheet/formula-block";

/** The plotted thresholds and the present one in a column, with their scan beside them. */
export function scanFormulas(block: FormulaBlock): void {
  const { p, tail } = block.settings("p", "tail");
  const { threshold } = block.analysis;
  const stops = [...new Set([...block.analysis.stops, threshold])]
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const loss = block.lossFormat;
  block.gap();
  const thresholds = `${block.cell(0, 1)}:${block.cell(0, stops.length)}`;
  const formats = [loss, "#,##0", "0.000", "0.000", "0.000", loss, loss, loss, "0.000"];
  const labels = ["Edit these thresholds", ...stops.map((value) => ({ value, format: loss }))];
  block.spill(
    `=EVT.THRESHOLD.SCAN(${block.data},${p},${thresholds},${tail},0)`,
    stops.length + 1,
    formats,
    labels,
  );
}
