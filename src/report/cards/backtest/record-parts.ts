import type { TrackRecord } from "../../../analysis/backtest";
import type { TestResult, Zone } from "../../../core/backtest/coverage";
import { Refusal } from "../../../core/errors";
import { atRows, rowsWhere } from "../../../core/numerics/variables";
import type { Axis } from "../../plots/chart";
import type { Setup } from "../../setup/setup";
import { styled, type TableCell } from "../../tables/card-table";
import { P_VALUE, PLAIN } from "../../tables/number-style";
import { timeline } from "../layers";

/* What the cards of one method and of several have in common. */

export const ONE_DECIMAL = { ...PLAIN, decimals: 1, grouping: true };

export const ZONES: Record<Zone, TableCell> = {
  green: { content: "Green", tone: "success" },
  yellow: { content: "Yellow", tone: "warning" },
  red: { content: "Red", tone: "danger" },
};

export const VERDICTS: Record<string, TableCell> = {
  pass: { content: "Pass", tone: "success" },
  fail: { content: "Fail", tone: "danger" },
};

export function pValueCell(test: TestResult | Refusal | undefined): TableCell {
  if (test === undefined || test instanceof Refusal) return test ?? "";
  return styled(test.pValue, P_VALUE);
}

type Periods = { axis: Axis; x: Float64Array; breaches: Float64Array };

/** The periods that have a forecast. `breaches` is the count up to and including each. */
export function periodsOf({ valueAtRisk }: TrackRecord, setup: Setup): Periods {
  const { losses } = setup;
  const { axis, x } = timeline(setup);
  const rows = rowsWhere(losses.length, (row) => !Number.isNaN(valueAtRisk[row]));
  const breaches = new Float64Array(rows.length);
  for (let i = 0, count = 0; i < rows.length; i++)
    breaches[i] = count += Number(losses[rows[i]] > valueAtRisk[rows[i]]);
  return { axis, x: atRows(x, rows), breaches };
}
