import type { ComponentType } from "react";
import type { Stored } from "../../../report/setup/fields";
import { BacktestControls } from "./backtest";
import { BlockControls } from "./blocks";
import { CapitalControls } from "./capital";
import { PortfolioControls } from "./portfolio";
import type { ControlsProps } from "./props";

/** By the id of a view, the controls of its options. They stand at the foot of the pane, in place of the slider. */
export const viewControls = {
  blocks: BlockControls,
  backtest: BacktestControls,
  portfolio: PortfolioControls,
  capital: CapitalControls,
} as Record<string, unknown> as Record<string, ComponentType<ControlsProps<Stored>> | undefined>;
