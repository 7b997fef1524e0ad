import { studentUpperQuantile } from "../../core/distributions/student";
import { Random } from "../../core/numerics/random";
import { addressOf } from "../../report/sheet/address";
import type { Entry } from "../../report/sheet/cells";
import { DATE_FORMAT } from "../../report/tables/number-style";
import { serialOf } from "../../table/cells/date-text";
import type { Workbook } from "./workbook";

/** Twenty years of weekdays: enough for yearly maxima, and few enough cells for a formula on the web. */
const DAYS = 5217;
const DEGREES = 4;
const SCALE = 0.007;
const SEED = 1;
const PERCENT = "0.00%";

function returnRows(): Entry[][] {
  const random = new Random(SEED);
  const monday = serialOf(2005, 1, 3);
  return Array.from({ length: DAYS }, (_, day) => [
    { value: monday + day + 2 * Math.floor(day / 5), format: DATE_FORMAT },
    { value: Number((SCALE * studentUpperQuantile(random.uniform(), DEGREES)).toFixed(6)), format: PERCENT },
  ]);
}

function formulaRows(): (Entry | null)[][] {
  const data = `$B$2:$B$${DAYS + 1}`;
  const text = (value: string, bold = false): Entry => ({ value, bold });
  const live = (call: string): Entry => ({ formula: `=EVT.${call}(${data},$E$5,$E$6)`, format: PERCENT });
  const spilled: Entry = { value: "", format: PERCENT };
  return [
    [text("Simulated returns: not market data", true)],
    [text(`Student t with ${DEGREES} degrees of freedom, scale ${SCALE}, seed ${SEED}.`)],
    [],
    [text("Edit these", true)],
    [text("Tail probability"), { value: 0.01 }],
    [text("Threshold"), text("auto"), text('or a loss such as 0.02, or "q95"')],
    [],
    [text("Value at risk"), live("VAR")],
    [text("Expected shortfall"), live("ES")],
    [
      text("True value at risk"),
      { formula: `=${SCALE}*T.INV(1-MIN($E$5,1-$E$5),${DEGREES})`, format: PERCENT },
    ],
    [],
    ["95% interval", "Lower", "Estimate", "Upper"].map((heading) => text(heading, true)),
    [text("Value at risk"), live("VAR.CI"), spilled, spilled],
    [text("Expected shortfall"), live("ES.CI"), spilled, spilled],
  ].map((row) => Array.from({ length: 4 }, (_, column) => row[column] ?? null));
}

/** Adds a sheet of seeded returns with live formulas, and gives the address of its data. */
export async function writeSample(workbook: Workbook): Promise<string> {
  const sheet = await workbook.addSheet("EVT sample", [90, 120, 24, 150, 80, 80, 80]);
  const header = ["Date", "Simulated return"].map((value) => ({ value, bold: true }));
  await workbook.write({ sheet, row: 0, column: 0 }, [header, ...returnRows()]);
  await workbook.write({ sheet, row: 0, column: 3 }, formulaRows());
  return addressOf({ sheet, row: 0, column: 0, rows: DAYS + 1, columns: 2 }, "");
}
