import { seriesFormula, tailArgument } from "../../state/data/references";
import type { Setup } from "../../state/setup";
import { excelFormat } from "../../ui/number-style";
import { Draft } from "../../workbook/draft";
import type { Corner, Entry } from "../../workbook/workbook";

type Setting = "p" | "threshold" | "tail" | "level" | "interval" | "samples" | "seed";

/** A draft of live formulas. Each setting that they use gets a labelled cell of its own, for the user to change. */
export class FormulaDraft extends Draft {
  private readonly written: Partial<Record<Setting, string>> = {};

  constructor(
    corner: Corner,
    readonly setup: Setup,
  ) {
    super(corner);
  }

  /** The series as the pane has it, for a formula: prices turned into returns, oldest first. */
  get data(): string {
    return seriesFormula(this.setup.data);
  }

  /** The Excel format of loss sizes. */
  get lossFormat(): string {
    const { data, threshold, thresholdGrid } = this.setup;
    return excelFormat(data.style, threshold || thresholdGrid[0]);
  }

  /** Adds a labelled value, and returns its address. */
  input(label: string, value: number | string, format = "General"): string {
    const address = this.cell(1);
    this.row(label, { value, format });
    return address;
  }

  /** The addresses of the pane's own settings. Those that are not yet in the draft are added. */
  settings<Name extends Setting>(...names: Name[]): Record<Name, string> {
    for (const name of names) this.written[name] ??= this.setting(name);
    return this.written as Record<Name, string>;
  }

  /** A function of the data and of these settings, as a formula. */
  call(name: string, ...settings: Setting[]): string {
    const cells = this.settings(...settings);
    return `=EVT.${name}(${[this.data, ...settings.map((setting) => cells[setting])].join(",")})`;
  }

  /** Starts a table, a row below what came before. */
  section(...header: string[]): void {
    this.gap();
    this.header(...header);
  }

  /**
   * Adds a formula whose result fills `rows` rows, and a column for each format; `labels` go down its left.
   * Returns the address of the result.
   */
  spill(formula: string, rows: number, formats: string[], labels?: (Entry | string)[]): string {
    const left = labels ? 1 : 0;
    const address = `${this.cell(left)}:${this.cell(left + formats.length - 1, rows - 1)}`;
    const blanks = formats.map((format): Entry => ({ value: "", format }));
    const labelled = (row: number, cells: Entry[]) => (labels ? [labels[row] ?? null, ...cells] : cells);
    this.row(...labelled(0, [{ formula, format: formats[0] }, ...blanks.slice(1)]));
    for (let row = 1; row < rows; row++) {
      // A spill may have a million rows, so those that are alike share one list.
      if (row > 1 && labels?.[row] === labels?.[row - 1]) this.rows.push(this.rows[this.rows.length - 1]);
      else this.row(...labelled(row, blanks));
    }
    return address;
  }

  private setting(name: Setting): string {
    const { rule, thresholdText } = this.setup;
    if (name === "threshold")
      return this.input("Threshold", rule.kind === "level" ? rule.level : thresholdText, this.lossFormat);
    if (name === "tail") return this.input("Tail", tailArgument(this.setup.data));
    const labels = {
      p: "Tail probability",
      level: "Confidence level",
      interval: "Interval",
      samples: "Bootstrap samples",
      seed: "Seed",
    };
    return this.input(labels[name], this.setup[name]);
  }
}
