import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { anyNumber } from "../../analysis/settings";
import { Refusal } from "../../core/errors";
import { MOST_ASSETS } from "../../core/portfolio/holdings";
import { heldAssets, type PortfolioOptions, weightedColumns } from "../../report/cards/portfolio/options";
import type { Setup } from "../../report/setup/setup";
import { addressOf } from "../../report/sheet/address";
import { formatBriefly } from "../../report/tables/number-style";
import { atOnce } from "../../table/cells/slices";
import { readWeights } from "../../table/series/weights";
import { useHost } from "../state/context";
import { useTask } from "../state/jobs/use-task";
import { TypedField } from "../ui/fields";
import { Fold } from "../ui/fold";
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

interface WeightsProps {
  setup: Setup;
  options: PortfolioOptions;
  change(changes: Partial<PortfolioOptions>): void;
}

function Weights({ setup, options, change }: WeightsProps): ReactNode {
  const { workbook } = useHost();
  const task = useTask();
  const assets = weightedColumns(setup, options);
  const save = (weights: ArrayLike<number>): void =>
    change({ weights: assets.map(({ name }, i) => [name, weights[i]]) });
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
        {setup.side === "right" && " With the right tail, a positive weight loses on large values."}
      </p>
      <div className="evt-fields">
        {assets.slice(0, MOST_ASSETS).map(({ name, weight }, place) => (
          <TypedField
            key={name}
            label={name}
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
        <Button size="small" onClick={() => change({ weights: [] })}>
          Equal weights
        </Button>
      </div>
      {task.status}
    </div>
  );
}

/** The Portfolio view's controls, folded into a line: the weights, and below them `children`. */
export function WeightsFold({ children, ...props }: WeightsProps & { children: ReactNode }): ReactNode {
  const summary = heldAssets(props.setup, props.options)
    .map(({ name, weight }) => `${name} ${formatBriefly(weight)}`)
    .join(", ");
  return (
    <Fold title="Weights and model" summary={summary}>
      <Weights {...props} />
      {children}
    </Fold>
  );
}
