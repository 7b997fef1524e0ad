import project from "../../../../package.json";
import type { Entry } from "../../../report/sheet/cells";
import type { WorkbookFailure } from "../../workbook/failures";
import type { Effort } from "../../workbook/insertion";
import type { SheetValue, Workbook } from "../../workbook/workbook";
import { DATA_COLUMN, dataColumns, headline, type Probe, probes } from "./probes";

export interface Verdict {
  title: string;
  passed: boolean;
  /** For a failure: what the cells showed. */
  seen?: string;
  advice?: string;
}

export interface CheckResult {
  sheet: string;
  verdicts: Verdict[];
  /** The platform, the versions and the verdicts, and nothing of the user's. */
  text: string;
}

export const PATIENCE_SECONDS = 30;
const POLLING_MS = 300;
/** R's optimiser gives about seven digits. One return more or less moves a figure a hundred times as much. */
const TOLERANCE = 2e-6;
/** The sheet has a row for each probe: its title, its verdict, what is expected, and from here on its result. */
const RESULT = { row: 1, column: 3, rows: probes.length, columns: 3 };
const COLUMN_WIDTHS = [230, 60, 230, 90, 90, 90, 24, 90, 90, 90, 90, 90, 90, 90];

/** Any other error may be #BUSY! in the language of Excel's interface, and is waited out. */
const FINAL_ERROR = /^#(VALUE|N\/A|NAME|CALC|SPILL|REF|NUM|DIV\/0|NULL|BLOCKED)/;

const isBusy = ([first]: SheetValue[]): boolean =>
  first === "" || (typeof first === "object" && !FINAL_ERROR.test(first.basicValue));

function matches({ expected }: Probe, cells: SheetValue[]): boolean {
  return expected.every((wanted, i) => {
    const cell = cells[i];
    if (wanted === "an error") return typeof cell === "object";
    return typeof cell === "number" && Math.abs(cell / wanted - 1) < TOLERANCE;
  });
}

function resultText(cells: SheetValue[]): string {
  const shown = (cell: SheetValue): string =>
    typeof cell === "object" ? cell.basicValue : typeof cell === "number" ? cell.toFixed(5) : String(cell);
  return cells.map(shown).join(" and ");
}

const pause = (milliseconds: number): Promise<undefined> =>
  new Promise((resume) => setTimeout(() => resume(undefined), milliseconds));

/** Fills the sheet, and returns the probes whose formulas the host would not take. */
async function enterProbes(workbook: Workbook, sheet: string, signal: AbortSignal): Promise<Set<Probe>> {
  const headings = ["Probe", "Verdict", "Expected", "Result"].map((value) => ({ value, bold: true }));
  const rows = probes.map(({ title, expected }) => [
    { value: title },
    null,
    { value: resultText(expected) },
    null,
  ]);
  await workbook.write({ sheet, row: 0, column: 0 }, [headings, ...rows]);
  for (const [i, [heading, entries]] of Object.entries(dataColumns()).entries()) {
    signal.throwIfAborted();
    const column: (Entry | null)[][] = [{ value: heading, bold: true }, ...entries].map((entry) => [entry]);
    await workbook.write({ sheet, row: 0, column: DATA_COLUMN + i }, column);
  }
  const refused = new Set<Probe>();
  // One at a time, so that a formula that Excel cannot parse fails its own probe alone.
  for (const [i, probe] of probes.entries()) {
    signal.throwIfAborted();
    const cell = { sheet, row: RESULT.row + i, column: RESULT.column };
    await workbook.write(cell, [[{ formula: probe.formula }]]).catch((error: WorkbookFailure) => {
      if (error.kind !== "other") throw error;
      refused.add(probe);
    });
  }
  return refused;
}

/** Each probe's cells, once none is busy or the time is up. */
async function awaitResults(
  workbook: Workbook,
  sheet: string,
  refused: Set<Probe>,
  { signal, onProgress }: Effort,
): Promise<SheetValue[][]> {
  let isLate = false;
  const timeUp = pause(PATIENCE_SECONDS * 1000).then(() => void (isLate = true));
  let results: SheetValue[][] = probes.map(() => [""]);
  while (!isLate) {
    // A busy Excel may not answer the read either.
    results = (await Promise.race([workbook.read({ sheet, ...RESULT }), timeUp])) ?? results;
    signal.throwIfAborted();
    const done = probes.filter((probe, i) => refused.has(probe) || !isBusy(results[i])).length;
    if (done === probes.length) break;
    onProgress(done / probes.length);
    await pause(POLLING_MS);
  }
  return results;
}

function verdictsOf(results: SheetValue[][], refused: Set<Probe>): Verdict[] {
  const passed = (probe: Probe): boolean => matches(probe, results[probes.indexOf(probe)]);
  return probes.map((probe, i) => {
    const { title, expected, advice } = probe;
    if (passed(probe)) return { title, passed: true };
    const shown = resultText(results[i].filter((cell) => cell !== "")) || "nothing";
    const isStuck = !refused.has(probe) && isBusy(results[i]);
    const seen = refused.has(probe)
      ? "Excel did not take the formula."
      : isStuck
        ? `It still showed ${shown} after ${PATIENCE_SECONDS} seconds.`
        : `Expected ${resultText(expected)}; got ${shown}.`;
    // When no function runs, the other failures say nothing of their own.
    if (probe !== headline && !passed(headline)) return { title, passed: false, seen };
    const remedy = typeof advice === "string" ? advice : advice(passed);
    const retry = isStuck && probe !== headline ? "Check again when Excel is idle. If it stays busy: " : "";
    return { title, passed: false, seen, advice: retry + remedy };
  });
}

/** Enters the probes on a new sheet and reads them back. No other sheet is read or written. */
export async function runCheck(workbook: Workbook, effort: Effort): Promise<CheckResult> {
  const sheet = await workbook.addSheet("EVT check", COLUMN_WIDTHS);
  const refused = await enterProbes(workbook, sheet, effort.signal);
  const results = await awaitResults(workbook, sheet, refused, effort);
  const verdicts = verdictsOf(results, refused);

  // Replacing a formula that is still busy cancels it. The verdicts stand even if the sheet takes no more.
  const marks = verdicts.map(({ passed }, i) => [
    { value: passed ? "Pass" : "Fail", bold: !passed },
    null,
    isBusy(results[i]) ? { value: probes[i].formula } : null,
  ]);
  await Promise.race([
    workbook.write({ sheet, row: RESULT.row, column: 1 }, marks).catch(() => undefined),
    pause(2000),
  ]);

  const host = workbook.host();
  const lines = [
    `EVT for Excel ${project.version}`,
    `Platform: ${host.platform}`,
    `Version: ${host.version}`,
    `Engine: ${navigator.userAgent}`,
    ...verdicts.map(({ title, passed, seen }) => (passed ? `Pass: ${title}` : `FAIL: ${title}. ${seen}`)),
  ];
  return { sheet, verdicts, text: lines.join("\n") };
}
