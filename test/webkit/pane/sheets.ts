import type { Cell } from "../../browser/support/office/range";
import { jointSample } from "../../support/assets";
import { recentSp500 } from "../../support/market-data";
import { gpd, sample } from "../../support/samples";

export type Rows = (Cell | Cell["value"])[][];

const date = (serial: number): Cell => ({ value: serial, format: "yyyy-mm-dd" });
const serialOf = (iso: string): number => Date.parse(iso) / 86_400_000 + 25_569;

const { dates, returns } = recentSp500();
/** Six years are enough for every view, and keep the backtest short. */
const DAYS = 1500;
const tradingDays = dates.slice(0, DAYS).map((iso) => date(serialOf(iso)));

function prices(): Rows {
  let price = 100;
  return [["Date", "Close"], ...tradingDays.map((day, i) => [day, (price *= Math.exp(returns[i] / 100))])];
}

function assets(): Rows {
  const inPercent = (value: number): Cell => ({ value: value / 100, format: "0.00%" });
  return [
    ["Date", "Equity", "Credit", "Gold"],
    ...jointSample(DAYS, 3, 5).map((row, i) => [tradingDays[i], ...row.map(inPercent)]),
  ];
}

/** Claims of 1,000 or more, about one in every three days for twelve years. */
function claims(): Rows {
  let day = serialOf("2010-01-01");
  const gaps = sample(1500, 6, gpd(0.01, 3));
  const sizes = Array.from(sample(1500, 7, gpd(0.4, 2000)));
  return [
    ["Date of loss", "Claim"],
    ...sizes.map((size, i) => [date(Math.floor((day += gaps[i]))), Math.round(1000 + size)]),
  ];
}

export const sheets = {
  "dated prices": prices(),
  "several assets": assets(),
  "dated claims": claims(),
};
