import { MODEL_NAMES } from "../../analysis/models";
import { CHECK_NAMES } from "../../analysis/verdict/verdict";
import { capitalised } from "../../core/errors";
import { answerCalls, VERDICT_FORMATS, verdictLimit } from "../cards/answer";
import type { Entry } from "../sheet/cells";
import type { CellAt, StarterDraft } from "./starter-draft";

const [RESULT, REASON] = [2, 3];
const BOLD = { bold: true };
const WARNED = "The data had a warning: see the top of this sheet.";

/**
 * Each model's overall result over its checks. In the result of EVT.VERDICT the checks come first, under a header.
 * The formula may not see what the pane warned of, such as a split in one asset, so such data never get a pass here.
 */
export function verdictPart(draft: StarterDraft): void {
  const { series, hasNextPeriod } = draft.setup;
  const verdict = draft.working("EVT.VERDICT", () => answerCalls(draft).verdict, VERDICT_FORMATS);
  const names = Object.values(MODEL_NAMES);
  draft.part("Verdict");
  names.slice(0, hasNextPeriod ? 2 : 1).forEach((name, model) => {
    const dataRow = 1 + model * CHECK_NAMES.length;
    const add = (label: Entry | string, row: number, lines: number, style: Partial<Entry> = {}): void =>
      draft.row(
        label,
        verdict.cell(row, RESULT, style),
        verdict.cell(row, REASON, { ...draft.across(2, lines), ...style }),
      );
    const addWarned: typeof add = (label, row, lines, style = {}) => {
      const [result, reason] = [RESULT, REASON].map((column) => (at: CellAt) => at(row, column));
      const rest = (at: CellAt): string => (row === dataRow ? "" : `&" Otherwise: "&${reason(at)}`);
      draft.row(
        label,
        verdict.derived((at) => `IF(${result(at)}="pass","caution",${result(at)})`, style),
        verdict.derived((at) => `IF(${at(dataRow, RESULT)}="pass","${WARNED}"${rest(at)},${reason(at)})`, {
          ...draft.across(2, lines),
          ...style,
        }),
      );
    };
    const addOfData = series.findings.length > 0 ? addWarned : add;
    addOfData({ value: name, ...BOLD }, 1 + names.length * CHECK_NAMES.length + model, 3, BOLD);
    CHECK_NAMES.forEach((check, i) =>
      (check === "data" ? addOfData : add)(
        `   ${capitalised(check)}`,
        dataRow + i,
        check === "backtest" ? 4 : 3,
      ),
    );
  });
  const limit = verdictLimit(draft.setup);
  if (limit) draft.hint(limit, 2);
}
