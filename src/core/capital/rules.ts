/* The supervisors' constants. docs/capital.md names the rule behind each. */

/** A year of trading days: the length of a backtest, and of the stressed period. */
export const YEAR_OF_DAYS = 250;
/** What every surface takes where the user says nothing. `p` is that of ES under the FRTB. */
export const capitalDefaults = {
  p: 0.025,
  window: YEAR_OF_DAYS,
  method: "historical",
  regime: "basel",
} as const;
/** The tail probability of the VaR that the multipliers are for. */
export const MULTIPLIER_P = 0.01;

/** By the name that the `regime` argument takes. The multipliers are for up to 4 breaches, 5, …, 9, and 10 or more. */
export const regimes = {
  basel: {
    title: "Basel",
    description: "The VaR multiplier, from 3 to 4",
    multipliers: [3, 3.4, 3.5, 3.65, 3.75, 3.85, 4],
  },
  frtb: {
    title: "FRTB",
    description: "The ES multiplier, from 1.5 to 2",
    multipliers: [1.5, 1.7, 1.76, 1.83, 1.88, 1.92, 2],
  },
};

export type Regime = keyof typeof regimes;

export function multiplierOf(regime: Regime, breaches: number): number {
  return regimes[regime].multipliers[Math.min(10, Math.max(4, breaches)) - 4];
}

/** The most breaches in a year with which a desk passes, by the tail probability of its VaR. */
export const DESK_LIMITS = new Map([
  [0.01, 12],
  [0.025, 30],
]);

/** The days over which the FRTB takes ES, before it adjusts for liquidity. */
export const BASE_HORIZON = 10;

/** In days. The first is that of the P&L itself. */
export const LIQUIDITY_HORIZONS = [BASE_HORIZON, 20, 40, 60, 120];

/** From the ES at each horizon, each square weighted by the days that its horizon adds, in tens: 1, 1, 2, 2, 6. */
export function liquidityAdjusted(shortfalls: number[]): number {
  const scaled = LIQUIDITY_HORIZONS.map(
    (days, i, all) => shortfalls[i] * Math.sqrt((days - (all[i - 1] ?? 0)) / all[0]),
  );
  return Math.hypot(...scaled);
}
