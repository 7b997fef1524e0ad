import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Refusal } from "../../src/core/errors";
import { byLabel, evt } from "../support/evt";
import { recentSp500 } from "../support/market-data";
import { gpd, sample } from "../support/samples";

const page = readFileSync(join(__dirname, "../../docs/recipes.md"), "utf8");
const [returnsFormula, ...formulas] = page.match(/^=.*/gm);

const market = recentSp500();
let price = 100;
/** The sheet that the page describes, from row 2. */
const sheet = {
  A: market.dates.slice(1000, 3000),
  B: Array.from(market.returns.slice(1000, 3000), (percent) => (price *= Math.exp(percent / 100))),
  E: Array.from({ length: 1000 }, (_, i) => 40_000 + 4 * i),
  F: Array.from(sample(1000, 1, gpd(0.4, 3)), (excess) => 1 + excess),
};

function cellsIn(address) {
  const [, left, top, right, bottom] = /^(\w)(\d+):(\w)(\d+)$/.exec(address);
  const columns = Object.keys(sheet).filter((name) => name >= left && name <= right);
  expect(columns.map((name) => [2, sheet[name].length + 1])).toEqual(columns.map(() => [+top, +bottom]));
  return sheet[left].map((_, row) => columns.map((name) => sheet[name][row]));
}

/** Calls, ranges, numbers, text and omitted arguments: all that the page uses. */
function valueOf(tokens) {
  if (tokens[0] === "," || tokens[0] === ")") return null;
  const token = tokens.shift();
  if (!token.startsWith("EVT.")) return token.includes(":") ? cellsIn(token) : JSON.parse(token);
  const args = [];
  while (tokens.shift() !== ")") args.push(valueOf(tokens));
  return evt(token.slice(4), ...args);
}

const calculate = (formula) => valueOf(formula.slice(1).match(/[(),]|[^(),\s]+/g));

beforeAll(() => {
  sheet.C = calculate(returnsFormula).flat();
});

test("the page has its recipes", () => {
  expect(formulas.length).toBeGreaterThanOrEqual(8);
});

const isVerdict = (formula) => formula.includes("VERDICT");

test.each(formulas.filter(isVerdict))("%s gives a result for every check", (formula) => {
  for (const [, , result] of calculate(formula).slice(1)) expect(result).toMatch(/^(pass|caution|fail)$/);
});

test.each(formulas.filter((formula) => !isVerdict(formula)))("%s gives figures", (formula) => {
  const result = calculate(formula);
  expect(result.flat().some(Number.isFinite)).toBe(true);
  // Cornish-Fisher has no quantile for so heavy a tail, and says so in its own row.
  const cells = result.filter(([label]) => label !== "cornish-fisher").flat();
  expect(cells.filter((cell) => cell instanceof Refusal)).toEqual([]);
  // The autumn of 2008 holds most of this tail, so the interval of ES that allows for clusters is very wide.
  const status = formula.startsWith("=EVT.RISK") ? /^The data say little about ES[^.]*\.[^.]*\.$/ : /^ok$/;
  expect(byLabel(result).status ?? "ok").toMatch(status);
});
