import type { ReactNode } from "react";
import type { Stored } from "../../../report/setup/fields";
import { BacktestControls } from "./backtest";
import { BlockControls } from "./blocks";
import { CapitalControls } from "./capital";
import { PortfolioControls } from "./portfolio";
import type { ControlsProps } from "./props";

/** Declared as a method, because TypeScript then accepts a component that takes one view's own options. */
type Controls = { render(props: ControlsProps<Stored>): ReactNode }["render"];

/** By the id of a view, the controls of its options. They stand at the foot of the pane, in place of the slider. */
export const viewControls: Record<string, Controls | undefined> = {
  blocks: BlockControls,
  backtest: BacktestControls,
  portfolio: PortfolioControls,
  capital: CapitalControls,
};
