/**
 * The pairs in which the product breaks a rule today. They run as `test.failing`, so a pair that is corrected fails
 * until it is taken off this list. `tail` is matched against "left", "right", "left as is" and "right as is".
 */
export const knownFailures: { why: string; fault: RegExp; tail: RegExp; routes: string[] }[] = [
  {
    why: 'A figure beyond a cap is refused even with "as is", and the refusal does not offer that tail.',
    fault: /a cap/,
    tail: /as is/,
    routes: [
      ...["RISK", "VAR", "ES", "CVAR", "VAR.CI", "ES.CI", "SUMMARY", "THRESHOLD.SCAN", "COMPARE", "TAILPROB"],
      ...["PAYOFF", "HORIZON", "ROLLING", "CAPITAL", "STRESS", "ES.LIQUIDITY", "ANNUAL.LEVEL", "the pane"],
      ...["the command", "valueAtRisk()", "expectedShortfall()", "fitGpd()", "rollingRisk()"],
      ...["stressedPeriod()", "liquidityShortfall()", "annualLevel()"],
    ],
  },
  {
    why: "A trend and a portfolio fit a GPD to capped losses without a word, though GPDFIT names the cap.",
    fault: /a cap/,
    tail: /^(left|right)$/,
    routes: ["GPDFIT.TREND", "PORTFOLIO.RISK"],
  },
  {
    why: "Claims with refunds and no tail are taken for P&L without a word, though VAR refuses them.",
    fault: /no tail/,
    tail: /^(left|right)$/,
    routes: ["ES.LIQUIDITY", "liquidityShortfall()"],
  },
  {
    why: "Windows and blocks are taken from sorted rows without a word, though STRESS refuses such rows.",
    fault: /sorted/,
    tail: /^(left|right)$/,
    routes: ["ROLLING", "BLOCKMAX", "rollingRisk()", "blockMaxima()"],
  },
  {
    why: 'Sorted rows are refused even with "as is".',
    fault: /sorted/,
    tail: /as is/,
    routes: ["EXTREMALINDEX", "DECLUSTER", "STRESS", "stressedPeriod()"],
  },
  {
    why: "The library's returns has guards of its own: it keeps padding, and its refusal does not mention a code.",
    fault: /single 99|zeros/,
    tail: /^(left|right)$/,
    routes: ["returns()"],
  },
];
