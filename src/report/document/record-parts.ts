import type { TrackRecord } from "../../analysis/backtest";
import type { Refusal } from "../../core/errors";
import { atRows, rowsWhere } from "../../core/numerics/variables";
import { ONE_DECIMAL, pValueCell, ZONES } from "../cards/backtest/record-parts";
import { dots, line, lossAxis, riskName, spikes, timeline } from "../cards/layers";
import type { Chart } from "../plots/chart";
import type { Setup } from "../setup/setup";
import { type CardTable, rowOf, styled, type TableCell } from "../tables/card-table";
import { COUNT } from "../tables/number-style";

export function forecastsChart({ valueAtRisk }: TrackRecord, setup: Setup): Chart {
  const { losses } = setup;
  const { axis, x } = timeline(setup);
  const rows = rowsWhere(losses.length, (row) => !Number.isNaN(valueAtRisk[row]));
  const breaches = rowsWhere(losses.length, (row) => losses[row] > valueAtRisk[row]);
  const layers = [
    spikes("Loss", "data", atRows(x, rows), atRows(losses, rows)),
    line(riskName("VaR", setup.p), "model", atRows(x, rows), atRows(valueAtRisk, rows)),
    dots("Breach", "alert", atRows(x, breaches), atRows(losses, breaches)),
  ];
  return { x: axis, y: lossAxis(setup), layers };
}

export function testsTable(records: [title: string, TrackRecord | Refusal][]): CardTable {
  const results = records.map(([, record]) => record);
  const row = (label: string, cell: (tests: TrackRecord["tests"]) => TableCell): TableCell[] =>
    rowOf(label, results, ({ tests }) => cell(tests));
  return {
    header: ["", ...records.map(([title]) => title)],
    rows: [
      row("Forecasts", ({ observations }) => styled(observations, COUNT)),
      row("Breaches", ({ breaches }) => styled(breaches, COUNT)),
      row("Expected", ({ expected }) => styled(expected, ONE_DECIMAL)),
      row("Zone", ({ zone }) => ZONES[zone]),
      row("Kupiec, p-value", ({ kupiec }) => pValueCell(kupiec)),
      row("Independence, p-value", ({ independence }) => pValueCell(independence)),
      row("Conditional coverage, p-value", ({ conditionalCoverage }) => pValueCell(conditionalCoverage)),
      row("Acerbi-Székely, p-value", ({ shortfallTests }) => pValueCell(shortfallTests?.acerbiSzekely)),
      row("McNeil-Frey, p-value", ({ shortfallTests }) => pValueCell(shortfallTests?.mcNeilFrey)),
    ],
  };
}
