import { chosenOverview, joinOverview, longRunOverview, nextOverview } from "../../../analysis/overview";
import { orThrow, Refusal } from "../../../core/errors";
import { bodyArea } from "../../../report/cards/formulas/references";
import { type Fact, reportContents, type ReportRequest } from "../../../report/contents";
import { chosenRequest, longRunRequest, nextRequest } from "../../../report/setup/setup";
import { addressOf } from "../../../report/sheet/address";
import { styled } from "../../../report/tables/card-table";
import { COUNT } from "../../../report/tables/number-style";
import type { Host } from "../../state/context";
import { type Effort, writeToNewSheet } from "../../workbook/insertion";
import { COLUMN_WIDTHS, ReportDraft } from "./report-draft";

/** Adds a sheet of values and pictures from which a validator can redo the analysis, and returns its address. */
export async function writeReport(
  { workbook, runner }: Host,
  { setup, views, optionsOf }: Pick<ReportRequest, "setup" | "views" | "optionsOf">,
  effort: Effort,
): Promise<string> {
  const { signal, onProgress } = effort;
  const steps = 3 + views.flatMap(({ panels }) => panels).length;
  let step = 0;
  const run: ReportRequest["run"] = async (analysis, ask) => {
    const done = step++;
    onProgress(done / steps);
    try {
      return await runner.run(analysis, ask(), {
        signal,
        onProgress: (share) => onProgress((done + share) / steps),
      });
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  };
  const longRun = orThrow(await run(longRunOverview, () => longRunRequest(setup)));
  orThrow(longRun.valueAtRisk);
  const next = await run(nextOverview, () => nextRequest(setup));
  const overview = joinOverview(
    longRun,
    next instanceof Refusal ? { valueAtRisk: next, shortfall: next, findings: [] } : next,
    orThrow(await run(chosenOverview, () => chosenRequest(setup))),
  );
  const origin: Fact[] = [
    ["Range", addressOf(bodyArea(setup, setup.column), "")],
    ["Numbers read from text", styled(setup.series.textRead, COUNT)],
  ];
  const draft = new ReportDraft({ sheet: "EVT report", row: 0, column: 0 });
  const blocks = await reportContents({ setup, overview, origin, views, optionsOf, run });
  for (const block of blocks) await draft.add(block, setup.threshold);
  return writeToNewSheet(workbook, draft, effort, COLUMN_WIDTHS);
}
