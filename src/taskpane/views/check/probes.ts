import { studentUpperQuantile } from "../../../core/distributions/student";
import type { Entry } from "../../../report/sheet/cells";
import { WEB_CELLS } from "../../workbook/workbook";

/** A formula whose result shows one thing about the Excel that calculates it. */
export interface Probe {
  title: string;
  formula: string;
  /** One row of cells. */
  expected: (number | "an error")[];
  /** What to do if it fails. `passed` tells how another probe went. */
  advice: string | ((passed: (probe: Probe) => boolean) => string);
}

const SHORT_COUNT = 2000;

/** Quantiles of Student's t with 4 degrees of freedom. The last is the largest loss, so a cut range shows. */
function quantiles(count: number): { value: number }[] {
  return Array.from({ length: count }, (_, i) => ({ value: studentUpperQuantile((i + 0.5) / count, 4) }));
}

/** A filter refuses sorted values, so these are taken in steps of a prime number. They have the size of daily returns. */
function shuffled(sorted: { value: number }[]): { value: number }[] {
  return sorted.map((_, i) => ({ value: sorted[(i * 773) % sorted.length].value / 100 }));
}

/** The prices that have these log returns. */
function pricesOf(returns: { value: number }[]): Entry[] {
  let price = 100;
  return [{ value: price }, ...returns.map(({ value }) => ({ value: (price *= Math.exp(value)) }))];
}

/** The sheet's column H. */
export const DATA_COLUMN = 7;

/** The columns that the probes read, each under its heading. */
export function dataColumns(): Record<string, (Entry | null)[]> {
  const short = quantiles(SHORT_COUNT);
  return {
    Returns: short,
    // Among the values, because the functions skip a long run of zeros at either end.
    "With blanks": short.flatMap((entry, i) => (i % 10 === 5 ? [null, entry] : [entry])),
    "With #N/A": short.flatMap((entry, i) => (i === 5 ? [{ formula: "=NA()" }, entry] : [entry])),
    Long: quantiles(WEB_CELLS + 1),
    Spilled: [{ formula: `=${LONG}` }],
    Shuffled: shuffled(short),
    Prices: pricesOf(shuffled(short)),
  };
}

const SHORT = "H2:H2001";
const WITH_ERROR = "J2:J2002";
const LONG = "K2:K10002";
const SHUFFLED = "M2:M2001";

/** From R and its evd package, by test/reference/excel-check.R. */
const R = {
  valueAtRisk: 3.7716263,
  lower: 3.4417575,
  upper: 4.2188347,
  atOnePerMille: 6.9748125,
  shortfall: 5.1415141,
  atTheCap: 3.7422433,
  pastTheCap: 3.7594437,
  nextDay: 0.035548914,
  nextDayReversed: 0.084188947,
};

const REPORT = "Please report this, with the text below.";
const USE_THE_PANE = "insert values from the pane, which reads a range of any size";

/** Nothing else can pass if this fails. */
export const headline: Probe = {
  title: "The headline formula",
  formula: `=EVT.VAR(${SHORT},0.01)`,
  expected: [R.valueAtRisk],
  advice:
    "Excel is not calculating EVT's functions. Set calculation to Automatic, restart Excel and check again. If it still fails, ask your administrator whether the add-in's functions.json is reachable, and clear Excel's add-in cache.",
};

const array: Probe = {
  title: "10,001 cells as an array",
  formula: `=EVT.VAR(IF(${LONG}="","",${LONG}),0.01)`,
  expected: [R.pastTheCap],
  advice: `A long array, as from IF or SORTBY, fails here. For such series, ${USE_THE_PANE}.`,
};

const spill: Probe = {
  title: "10,001 cells as a spill reference",
  formula: "=EVT.VAR(L2#,0.01)",
  expected: [R.pastTheCap],
  advice: `A long spill given as A2# fails here. For such series, ${USE_THE_PANE}.`,
};

export const probes: Probe[] = [
  headline,
  {
    title: "The name ES",
    formula: `=EVT.ES(${SHORT},0.01)`,
    expected: [R.shortfall],
    advice: "Type EVT.CVAR in place of EVT.ES: it is the same function.",
  },
  {
    title: "A spill",
    formula: `=EVT.VAR(${SHORT},{0.01,0.001})`,
    expected: [R.valueAtRisk, R.atOnePerMille],
    advice: "Ask for one figure in each formula, and insert tables from the pane as values.",
  },
  {
    title: "An error inside a spill",
    formula: `=EVT.VAR(${SHORT},{0.01,7})`,
    expected: [R.valueAtRisk, "an error"],
    advice:
      "One figure that fails can spoil a whole table here. Ask for it in a formula of its own, or insert the table from the pane as values.",
  },
  {
    title: "Blank cells",
    formula: "=EVT.VAR(I2:I2201,0.01)",
    expected: [R.valueAtRisk],
    advice:
      'This Excel seems to send a blank cell as 0, which counts as a return and gives a wrong figure. Give a range with gaps as IF(A2:A999="","",A2:A999), or update Excel. The pane\'s figures are not affected, and it wraps the ranges in its formulas that have gaps.',
  },
  {
    title: "#N/A cells",
    formula: `=EVT.VAR(${WITH_ERROR},0.01)`,
    expected: [R.valueAtRisk],
    advice:
      'This Excel does not pass error cells to a function. Give such a range as IFNA(IF(A2:A999="","",A2:A999),""). The pane\'s own figures are not affected.',
  },
  {
    title: "#N/A cells inside IFNA",
    formula: `=EVT.VAR(IFNA(IF(${WITH_ERROR}="","",${WITH_ERROR}),""),0.01)`,
    expected: [R.valueAtRisk],
    advice:
      "The pane's live formulas fail here on a range with #N/A. Clear those cells, or insert values from the pane.",
  },
  {
    title: "One EVT function inside another",
    formula: "=EVT.VAR(EVT.RETURNS(N2:N2002),0.01)",
    // The returns are a hundredth of the values in the first column, and so is their VaR.
    expected: [R.valueAtRisk / 100],
    advice:
      "The pane's live formulas for prices fail here. Put EVT.RETURNS in a column of its own, and use that column as the data.",
  },
  {
    title: "Rows sorted by SORTBY",
    // The next day's VaR depends on the order of the rows.
    formula: `=EVT.VAR(SORTBY(IF(${SHUFFLED}="","",${SHUFFLED}),ROW(${SHUFFLED}),-1),0.01,"auto","left","ewma")`,
    expected: [R.nextDayReversed],
    advice:
      "The pane's live formulas fail here unless the oldest row is first. Sort the rows by date, oldest first, before you insert formulas.",
  },
  {
    title: "Names given by LET",
    formula: `=LET(returns,${SHORT},result,EVT.VAR(returns,0.01),IF(ISNUMBER(result),result,""))`,
    expected: [R.valueAtRisk],
    advice:
      "Live formulas that use LET fail here, as those with dates do in a 1904 workbook. Insert values from the pane instead.",
  },
  {
    title: "Two columns joined by CHOOSE",
    formula: `=EVT.VAR(CHOOSE({1,2},${SHORT},${SHUFFLED}),0.01)`,
    expected: [R.valueAtRisk, R.valueAtRisk / 100],
    advice:
      "The pane's live formulas fail here where they join columns. Put the dates and the series side by side, or insert values from the pane.",
  },
  {
    title: "Skipped arguments",
    formula: `=EVT.VAR.CI(${SHORT},0.01,,,,"profile")`,
    expected: [R.lower, R.valueAtRisk, R.upper],
    advice: `Give every argument up to the last that you need. ${REPORT}`,
  },
  {
    title: "Options in another letter case",
    formula: `=EVT.VAR(${SHORT},0.01,"AUTO","Left","MLE")`,
    expected: [R.valueAtRisk],
    advice: 'Type options in lower case, as in "left".',
  },
  {
    title: "A method that Excel does not suggest",
    // Excel suggests this pair only by its short name, "ewma".
    formula: `=EVT.VAR(${SHUFFLED},0.01,"auto","left","ewma+mle")`,
    expected: [R.nextDay],
    advice:
      'This Excel takes only the methods that it suggests as you type. For another pair, such as "garch+t", use the pane.',
  },
  {
    title: "10,000 cells",
    formula: "=EVT.VAR(K2:K10001,0.01)",
    expected: [R.atTheCap],
    advice: `This Excel takes fewer cells in a formula. For long series, ${USE_THE_PANE}.`,
  },
  {
    title: "10,001 cells",
    formula: `=EVT.VAR(${LONG},0.01)`,
    expected: [R.pastTheCap],
    advice: (passed: (probe: Probe) => boolean): string => {
      const cause = "This Excel limits the cells that a formula can give to EVT.";
      if (passed(array))
        return `${cause} Give a longer range as IF(A2:A20000="","",A2:A20000), which passes.`;
      if (passed(spill))
        return `${cause} Put =IF(A2:A20000="","",A2:A20000) in C2 and give C2#, which passes.`;
      return `${cause} For longer series use desktop Excel, or ${USE_THE_PANE}.`;
    },
  },
  array,
  spill,
];
