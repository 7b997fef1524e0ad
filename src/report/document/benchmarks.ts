import { comparison } from "../../analysis/comparison";
import { defaults } from "../../analysis/settings";
import { Refusal } from "../../core/errors";
import { statusOf } from "../../core/findings";
import type { MethodName } from "../../core/methods";
import { methodTitle } from "../cards/answer";
import { riskNames } from "../cards/layers";
import { findingsBeyond } from "../cards/view";
import { riskRequest } from "../setup/setup";
import { styled } from "../tables/card-table";
import { type Block, table } from "./blocks";
import type { ReportSource } from "./source";

/** The long run's own method, and three that do not rest on extreme value theory. */
const NAMES: MethodName[] = [defaults.method, "historical", "normal", "t"];

/** The long run's figures beside those of the usual other methods. */
export async function benchmarkBlocks({ setup, overview, run }: ReportSource): Promise<Block[]> {
  // A symmetric distribution is no benchmark for loss sizes.
  const names = setup.hasNextPeriod ? NAMES : NAMES.slice(0, 2);
  const rows = await run(comparison, () => ({ ...riskRequest(setup), names }));
  if (rows instanceof Refusal) return [];
  return [
    table("Benchmarks: the long-run figures beside those of other methods, on the same losses.", {
      header: ["Method", ...riskNames(setup.p)],
      rows: rows.map(({ method, valueAtRisk, shortfall }) => [
        methodTitle(setup, method),
        styled(valueAtRisk, setup.style),
        styled(shortfall, setup.style),
      ]),
      notes: rows.slice(1).flatMap(({ method, findings }) => {
        const own = findingsBeyond(findings, overview.findings);
        return own.length > 0 ? `${methodTitle(setup, method)}: ${statusOf(own)}` : [];
      }),
    }),
  ];
}
