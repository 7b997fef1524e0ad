import { thresholdRule } from "../../../analysis/settings";
import { Refusal } from "../../../core/errors";
import { isAsIs } from "../../../table/series/tail-choice";
import { isSized } from "../../setup/dataset";
import type { Fields } from "../../setup/fields";
import { dataFields, sharedFields } from "../../setup/settings";
import type { Setup } from "../../setup/setup";
import type { Corner, Entry } from "../../sheet/cells";
import { Draft } from "../../sheet/draft";
import { excelFormat } from "../../tables/number-style";
import { datesEnding, requireNothingKept, returnsFormula, seriesColumns, tailArgument } from "./references";
import { type TableArgument, tableArgument } from "./table-argument";

type Shared = keyof typeof sharedFields;

/** The number format of each cell that a formula's result fills, row by row. */
export type Formats = string[][];

/** `count` rows that have the same formats. */
export function repeated(count: number, formats: string[]): Formats {
  return new Array<string[]>(count).fill(formats);
}

/** A result that has a name and a figure in each row. Rows past those of `formats` have no special format. */
export function namedFigures(count: number, formats: string[] = []): Formats {
  return Array.from({ length: count }, (_, row) => ["General", formats[row] ?? "General"]);
}

/** A threshold as its cell holds it: a loss size is a number, and a rule is text. */
export function thresholdEntry(text: string): number | string {
  const rule = thresholdRule(text, "Threshold");
  return rule.kind === "level" ? rule.level : text;
}

/** A draft of live formulas. Each setting that they use gets a labelled cell of its own, for the user to change. */
export class FormulaDraft extends Draft {
  private readonly written: Partial<Record<Shared, string>> = {};
  private weightCells?: string;

  constructor(
    corner: Corner,
    readonly setup: Setup,
  ) {
    super(corner);
  }

  /** The series as the pane has it, for a formula: oldest first, with prices turned into returns, and then weighted. */
  get data(): string {
    const weights = this.weights();
    const returns = returnsFormula(this.setup, seriesColumns(this.setup));
    return weights ? `EVT.PORTFOLIO(${returns},${weights}${this.dates})` : returns;
  }

  /** The last argument of a function that takes `dates`, with its comma. It is empty without dates. */
  get dates(): string {
    return datesEnding(this.setup);
  }

  /** The `data` and `kind` of a function that reads a table. */
  get wholeTable(): TableArgument {
    return tableArgument(this.setup, () => this.data);
  }

  /** The address of the portfolio's weights or of the position, if there are any. They are added at the first call. */
  weights(): string | undefined {
    const { holdings, position, tail } = this.setup;
    if (this.weightCells || !isSized(this.setup)) return this.weightCells;
    if (position !== undefined && isAsIs(tail))
      throw new Refusal(
        'A formula cannot take a position in values that are kept "as is". Clear the position, or insert values.',
      );
    requireNothingKept(this.setup, seriesColumns(this.setup));
    const sizes = holdings ?? [{ weight: position ?? 1, name: "" }];
    const cells = sizes.map(({ name, weight }) =>
      this.input(
        holdings ? `Weight of ${name}` : dataFields.position.label,
        weight,
        Number.isInteger(weight) ? "#,##0" : "General",
      ),
    );
    return (this.weightCells = cells.length === 1 ? cells[0] : `${cells[0]}:${cells.at(-1)}`);
  }

  /** The Excel format of loss sizes. */
  get lossFormat(): string {
    const { style, threshold, thresholdGrid } = this.setup;
    return excelFormat(style, threshold || thresholdGrid[0]);
  }

  /** Adds a labelled value, and returns its address. */
  input(label: string, value: number | string, format = "General"): string {
    const address = this.cell(1);
    this.row(label, { value, format });
    return address;
  }

  /** Adds settings of a view under their declared labels, and returns their addresses. */
  inputs<Name extends string>(
    fields: Fields<Record<NoInfer<Name>, unknown>>,
    values: Record<NoInfer<Name>, number | string>,
    ...names: Name[]
  ): string[] {
    return names.map((name) => this.input(fields[name].label, values[name]));
  }

  /**
   * The addresses of settings that all views share. Those that are not yet in the draft are added. In a formula's
   * template, such a list reads as arguments with commas between them.
   */
  settings(...names: Shared[]): string[] {
    return names.map((name) => (this.written[name] ??= this.setting(name)));
  }

  /** Starts a table, a row below what came before. */
  section(...header: string[]): void {
    this.gap();
    this.header(...header);
  }

  /** Adds a labelled row of formulas that each give one figure. */
  figures(label: string, format: string, ...formulas: string[]): void {
    this.row(label, ...formulas.map((formula) => ({ formula: `=${formula}`, format })));
  }

  /** Adds a formula, and reserves the cells that its result fills. `labels` go down their left. */
  spill(formula: string, formats: Formats, labels?: (Entry | string)[]): void {
    formats.forEach((own, row) => {
      // A spill may have a million rows, so those that are alike share one list.
      if (row > 1 && own === formats[row - 1] && labels?.[row] === labels?.[row - 1]) {
        this.rows.push(this.rows[this.rows.length - 1]);
        return;
      }
      const cells = own.map((format): Entry => ({ value: "", format }));
      if (row === 0) cells[0] = { formula: `=${formula}`, format: own[0] };
      this.row(...(labels ? [labels[row] ?? null] : []), ...cells);
    });
  }

  /** Adds the pane's warnings as text. A formula sees only the chosen columns, so its status cannot repeat them all. */
  warnings(findings = this.setup.series.findings): void {
    if (findings.length === 0) return;
    this.section("Warnings when these formulas were inserted");
    for (const { message } of findings) this.paragraph(message);
    this.gap();
  }

  private setting(name: Shared): string {
    const { label } = sharedFields[name];
    if (name === "threshold")
      return this.input(label, thresholdEntry(this.setup.thresholdText), this.lossFormat);
    return this.input(label, name === "tail" ? tailArgument(this.setup) : this.setup[name]);
  }
}
