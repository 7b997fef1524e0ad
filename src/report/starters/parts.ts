import { MODEL_NAMES } from "../../analysis/models";
import { defaults } from "../../analysis/settings";
import { CHECK_NAMES } from "../../analysis/verdict/verdict";
import { capitalised } from "../../core/errors";
import { answerCalls, methodTitle, riskFormats, tailModelName, VERDICT_FORMATS } from "../cards/answer";
import { bodyArea, datesFormula, holdsText } from "../cards/formulas/references";
import { RISKS } from "../cards/layers";
import { rangeContentOf } from "../setup/dataset";
import { nextMethod } from "../setup/setup";
import { addressOf, SHEET_ROWS } from "../sheet/address";
import type { Entry } from "../sheet/cells";
import { DATE_FORMAT } from "../tables/number-style";
import type { StarterDraft, Working } from "./starter-draft";

/* The parts that the daily risk sheet and the claims sheet share. */

/** The rows of the result of EVT.RISK. Those of the figures are followed by that of ES. */
const RISK_ROWS = { longRun: 1, next: 3, threshold: 5, exceedances: 6, observations: 7, data: 8, status: 9 };

export function titlePart(draft: StarterDraft, title: string): void {
  const { setup } = draft;
  const cells = addressOf(bodyArea(setup, setup.column), "");
  const growth = setup.spareRows ? ", so they take in the rows that you add below the data" : "";
  draft.row({ value: title, bold: true, fontSize: 16 });
  draft.hint(
    `The shaded cells are inputs. The formulas read ${cells} and the columns that go with it${growth}.`,
    2,
  );
  draft.warnings();
}

export function inputsPart(draft: StarterDraft): void {
  draft.part("Inputs");
  draft.editable("1% gives VaR and ES at 99%.", () => draft.settings("p"), "0.0##%");
  draft.editable('"auto", a loss size, or a rule such as "q95".', () => draft.settings("threshold"));
  const kind = draft.setup.holdings ? "A share or an amount of money" : "An amount of money";
  draft.editable(`${kind}, negative if short.`, () => draft.weights());
}

/** The latest date that has a value. Only dates that are Excel's own serial numbers can be compared in a formula. */
function asOfFormula(draft: StarterDraft): string | undefined {
  const { dates, layout } = draft.setup.reading;
  const formula = datesFormula(draft.setup);
  const isSerial = dates && layout.origin.knownDates?.includes(dates.index) && !holdsText(draft.setup, dates);
  return isSerial ? `=MAX(IF(ISNUMBER(${draft.data}),${formula}))` : undefined;
}

/** A row that is added outside the range must not be missed without a word. */
function unreadFormula({ setup }: StarterDraft): string | undefined {
  if (rangeContentOf(setup).isRow) return undefined;
  const body = bodyArea(setup, setup.column);
  const count = `COUNT(${addressOf({ ...body, row: 0, rows: SHEET_ROWS })})-COUNT(${addressOf(body)})`;
  return `=IF(${count}=0,"None",${count}&" in the column of the data. To take them in, write this sheet again.")`;
}

/** Gives the result of EVT.RISK, for the figures to use. */
export function dataPart(draft: StarterDraft): Working {
  const risk = draft.working("EVT.RISK", () => answerCalls(draft).risk, riskFormats(draft));
  const [asOf, unread] = [asOfFormula(draft), unreadFormula(draft)];
  draft.part("Data");
  if (asOf) draft.row("As of", { formula: asOf, format: DATE_FORMAT, bold: true, align: "left" });
  draft.row("What was read", risk.cell(RISK_ROWS.data, 1, { ...draft.across(1, 2), format: "General" }));
  if (unread) draft.row("Numbers outside the range", { ...draft.across(1, 1), formula: unread });
  draft.row("Warnings", risk.cell(RISK_ROWS.status, 1, { ...draft.across(1, 3), format: "General" }));
  return risk;
}

const BOLD = { bold: true };

/** The long run's VaR or ES with its limits. EVT.RISK has only the robust interval, so another takes a call of its own. */
function longRunCells(draft: StarterDraft, risk: Working, place: number): Entry[] {
  const row = RISK_ROWS.longRun + place;
  if (draft.setup.interval === "robust")
    return [risk.cell(row, 1, BOLD), risk.cell(row, 2), risk.cell(row, 3)];
  const name = `EVT.${RISKS[place][0].toUpperCase()}.CI`;
  const call = (): string =>
    `${name}(${draft.data},${draft.settings("p", "threshold", "tail", "level", "interval", "samples", "seed")}${draft.dates})`;
  const interval = draft.working(name, call, [Array(3).fill(draft.lossFormat)]);
  return [interval.cell(0, 1, BOLD), interval.cell(0, 0), interval.cell(0, 2)];
}

/** VaR and ES by each of the pane's models, with the threshold under them. */
export function figuresPart(draft: StarterDraft, risk: Working, title: string): void {
  const { setup } = draft;
  draft.part(title, "Estimate", "Lower limit", "Upper limit");
  RISKS.forEach(([name], i) =>
    draft.row(`${name}: ${methodTitle(setup, defaults.method)}`, ...longRunCells(draft, risk, i)),
  );
  for (const [name] of setup.tailModel === defaults.method ? [] : RISKS) {
    const call = (): string =>
      `EVT.${name.toUpperCase()}(${draft.data},${draft.settings("p", "threshold", "tail", "tailModel")})`;
    const figure = draft.working(`EVT.${name.toUpperCase()}`, call, [[draft.lossFormat]]);
    draft.row(`${name}: ${MODEL_NAMES.longRun} (${tailModelName(setup.tailModel)})`, figure.cell(0, 0, BOLD));
  }
  (setup.hasNextPeriod ? RISKS : []).forEach(([name], i) => {
    const cells = [1, 2, 3].map((column) => risk.cell(RISK_ROWS.next + i, column, column === 1 ? BOLD : {}));
    draft.row(`${name}: ${methodTitle(setup, nextMethod(setup))}`, ...cells);
  });
  draft.row("Threshold as a loss", risk.cell(RISK_ROWS.threshold, 1));
  draft.row("Losses above the threshold", risk.cell(RISK_ROWS.exceedances, 1));
  draft.row("Observations", risk.cell(RISK_ROWS.observations, 1));
  draft.hint(
    "VaR is the loss that is exceeded with the tail probability. ES is the average loss when it is exceeded.",
  );
}

/** Each model's overall result over its checks. In the result of EVT.VERDICT the checks come first, under a header. */
export function verdictPart(draft: StarterDraft): void {
  const verdict = draft.working("EVT.VERDICT", () => answerCalls(draft).verdict, VERDICT_FORMATS);
  const names = Object.values(MODEL_NAMES);
  const add = (label: Entry | string, row: number, lines: number, style: Partial<Entry> = {}): void =>
    draft.row(
      label,
      verdict.cell(row, 2, style),
      verdict.cell(row, 3, { ...draft.across(2, lines), ...style }),
    );
  draft.part("Verdict");
  names.slice(0, draft.setup.hasNextPeriod ? 2 : 1).forEach((name, model) => {
    add({ value: name, ...BOLD }, 1 + names.length * CHECK_NAMES.length + model, 3, BOLD);
    CHECK_NAMES.forEach((check, i) =>
      add(`   ${capitalised(check)}`, 1 + model * CHECK_NAMES.length + i, check === "backtest" ? 4 : 3),
    );
  });
}
