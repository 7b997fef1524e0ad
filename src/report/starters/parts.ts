import { MODEL_NAMES } from "../../analysis/models";
import { defaults } from "../../analysis/settings";
import { answerCalls, methodTitle, riskFormats, tailModelName } from "../cards/answer";
import { bodyArea, datesFormula, holdsText } from "../cards/formulas/references";
import { RISKS } from "../cards/layers";
import { isSized, rangeContentOf } from "../setup/dataset";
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
  draft.hint(
    "If the figures show errors, the formula that failed has the reason: see Workings, at the foot.",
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
  return isSerial ? `MAX(IF(ISNUMBER(${draft.data}),${formula}))` : undefined;
}

/** An expression for how many numbers in the data's column lie outside the range, as a row that is added above it does. */
function unreadCount({ setup }: StarterDraft): string | undefined {
  if (rangeContentOf(setup).isRow) return undefined;
  const body = bodyArea(setup, setup.column);
  return `(COUNT(${addressOf({ ...body, row: 0, rows: SHEET_ROWS })})-COUNT(${addressOf(body)}))`;
}

/** The status of EVT.RISK. Numbers that it was not given come first, and are never beside an "ok". */
function warningsFormula(status: string, unread: string | undefined): string {
  if (!unread) return status;
  const text = `"Not in these figures: "&${unread}&" of the numbers in the data's column. If they are data, take them in with the pane and write this sheet again. "`;
  return `IF(${unread}=0,${status},${text}&IF(${status}="ok","",${status}))`;
}

/** Gives the result of EVT.RISK, for the figures to use. */
export function dataPart(draft: StarterDraft): Working {
  const risk = draft.working("EVT.RISK", () => answerCalls(draft).risk, riskFormats(draft));
  const asOf = asOfFormula(draft);
  draft.part("Data");
  if (asOf) {
    const look = { format: DATE_FORMAT, bold: true, align: "left" } as const;
    draft.row(
      "As of",
      risk.derived((at) => `IF(ISERROR(${at(0, 0)}),${at(0, 0)},${asOf})`, look),
    );
  }
  if (isSized(draft.setup)) {
    // EVT.RISK sees only that its series has failed. This cell shows the error itself, which names the cause.
    const formula = `=LET(series,${draft.data},IF(COUNT(series)=0,INDEX(series,1,1),COUNT(series)))`;
    draft.row("Periods of P&L", { formula, format: "#,##0", align: "left" });
  } else
    draft.row("What was read", risk.cell(RISK_ROWS.data, 1, { ...draft.across(1, 2), format: "General" }));
  draft.row(
    "Warnings",
    risk.derived((at) => warningsFormula(at(RISK_ROWS.status, 1), unreadCount(draft)), {
      ...draft.across(1, 4),
      bold: true,
    }),
  );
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
