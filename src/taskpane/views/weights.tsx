import { Button } from "@fluentui/react-components";
import { type ReactNode, use } from "react";
import { anyNumber } from "../../analysis/settings";
import { Refusal } from "../../core/errors";
import { MOST_ASSETS } from "../../core/portfolio/holdings";
import type { Dataset } from "../../report/setup/dataset";
import type { Setup } from "../../report/setup/setup";
import { hasWeights, heldAssets, weightedColumns } from "../../report/setup/weights";
import { addressOf } from "../../report/sheet/address";
import { formatBriefly, PLAIN } from "../../report/tables/number-style";
import { atOnce } from "../../table/cells/slices";
import { sideOf } from "../../table/series/tail-choice";
import { readWeights } from "../../table/series/weights";
import { useHost } from "../state/context";
import { useTask } from "../state/jobs/use-task";
import { HoldingsContext } from "../state/settings/holdings";
import { TypedField } from "../ui/fields";
import { Fold } from "../ui/fold";
import { Notice } from "../ui/notice";
import type { Workbook } from "../workbook/workbook";

async function selectedWeights(workbook: Workbook, count: number): Promise<Float64Array> {
  const selection = await workbook.selection();
  const used = await workbook.usedPart(selection);
  // Room for a heading and a note; anything larger is not worth reading.
  const fits = used && Math.min(used.rows, used.columns) === 1 && used.rows * used.columns <= count + 2;
  const weights = fits ? atOnce(readWeights(await workbook.read(used), "the selection")) : undefined;
  if (weights?.length === count) return weights;
  throw new Refusal(
    `${addressOf(selection, "")} is not one row or column of ${count} numbers. Select a weight for each asset, in the order of the columns.`,
  );
}

type Table = Pick<Dataset, "reading" | "content">;

export function Weights({ table }: { table: Table }): ReactNode {
  const { workbook } = useHost();
  const { weights: saved, weigh } = use(HoldingsContext);
  const task = useTask();
  const assets = weightedColumns(table, saved);
  const save = (weights: ArrayLike<number>): void => weigh(assets.map(({ name }, i) => [name, weights[i]]));
  const fromSelection = (): void =>
    task.start("Reading the weights", async ({ signal }) => {
      const weights = await selectedWeights(workbook, assets.length);
      signal.throwIfAborted();
      save(weights);
    });
  return (
    <div role="group" aria-label="Weights" className="evt-stack">
      <p className="evt-note">
        Weights: a share or an amount of money for each asset, negative if short and 0 if not held.
        {sideOf(table.reading.tail) === "right" &&
          " With the right tail, a positive weight loses on large values."}
      </p>
      <div className="evt-fields">
        {assets.slice(0, MOST_ASSETS).map(({ name, weight }, place) => (
          <TypedField
            key={name}
            label={name}
            isAmount
            text={String(Number(weight.toPrecision(Math.abs(weight) < 1 ? 6 : 15)))}
            read={(text) => (text.trim() === "" ? 0 : anyNumber(text, "The weight"))}
            onChange={(typed) => save(assets.map((asset, i) => (i === place ? typed : asset.weight)))}
          />
        ))}
      </div>
      <div className="evt-actions">
        <Button size="small" onClick={fromSelection}>
          Weights from selection
        </Button>
        <Button size="small" onClick={() => weigh([])}>
          Equal weights
        </Button>
      </div>
      {task.status}
    </div>
  );
}

/** The Portfolio view's controls, folded into a line: the weights, and below them `children`. */
export function WeightsFold({ table, children }: { table: Table; children: ReactNode }): ReactNode {
  const summary = heldAssets(table, use(HoldingsContext).weights)
    .map(({ name, weight }) => `${name} ${formatBriefly(weight, { ...PLAIN, grouping: true })}`)
    .join(", ");
  return (
    <Fold title="Weights and model" summary={summary}>
      <Weights table={table} />
      {children}
    </Fold>
  );
}

type OfferProps = { setup: Setup; isOnItsView: boolean; isUnsettled: boolean };

/** Says so where a portfolio is in sight or has saved weights, while the other views analyse a single column. */
export function PortfolioOffer({ setup, isOnItsView, isUnsettled }: OfferProps): ReactNode {
  const { weights, weigh } = use(HoldingsContext);
  if (setup.holdings || !(isOnItsView || (isUnsettled && hasWeights(setup, weights)))) return null;
  return (
    <Notice intent="info" action={["Use the portfolio in every view", () => weigh(weights)]}>
      {isOnItsView
        ? `The other views show ${setup.name} alone, and not this portfolio.`
        : `Weights are saved for these columns, but this view shows ${setup.name} alone.`}
    </Notice>
  );
}
