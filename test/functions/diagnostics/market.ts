import { column } from "../../support/evt";
import { recentSp500 } from "../../support/market-data";

/** Made by test/reference/diagnostics.py, from the same returns: threshold 2.5 and p = 0.001 unless it says otherwise. */
export { default as scipy } from "../../reference/diagnostics.json";

export const { returns } = recentSp500();
export const losses = returns.map((value) => -value);
export const data = column(returns);
