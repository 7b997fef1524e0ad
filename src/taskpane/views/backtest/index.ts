import { defineView } from "../view";

export const backtestView = defineView({
  id: "backtest",
  title: "Backtest",
  fields: {},
  panels: [],
  isReported: false,
});
