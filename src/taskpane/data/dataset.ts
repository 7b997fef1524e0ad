import { readDates, rowsByDate } from "../../cells/dates";
import { orderOf, type RowOrder } from "../../cells/layout";
import { returnsOf } from "../../cells/returns";
import {
  readLine,
  readSeries,
  requireNumbers,
  rowsOf,
  type Series,
  seriesWarnings,
} from "../../cells/series";
import { blankWhereMissing } from "../../cells/tables";
import { attempt, Refusal, type Warning } from "../../core/errors";
import { addressOf, columnName } from "../address";
import { type NumberStyle, PERCENT, styleOf } from "../number-style";
import type { Column, DataKind, Reading } from "./reading";
import { bodyArea, seriesFormula } from "./references";

/** A column as returns, P&L or losses. */
export interface Observations {
  /** Oldest row first. `byRow` pairs up with that of any other column, and with the dataset's `rowDates`. */
  series: Series;
  /** The cells as they stand in the sheet, for their counts. */
  cells: Series;
  /** The Excel serial of each of the series' values, if the range has dates. */
  dates?: Float64Array;
  style: NumberStyle;
}

export function isPrices(kind: DataKind): boolean {
  return kind === "prices" || kind === "simple prices";
}

/** The data that the pane analyses, read by the very code that reads a formula's arguments. */
export class Dataset implements Observations {
  /** The column under analysis, and all the columns of numbers. */
  readonly column: Column;
  readonly columns: Column[];
  readonly kind: DataKind;
  readonly order: RowOrder;
  /** The date of each row, oldest first; NaN for a row with none. */
  readonly rowDates?: Float64Array;
  readonly series: Series;
  readonly cells: Series;
  readonly dates?: Float64Array;
  readonly style: NumberStyle;

  /** The data's rows at their places in the sheet, under empty ones, so that a message names the sheet's own row. */
  private readonly sheetRows: unknown[][];
  private readonly top: number;
  /** For each of `sheetRows`, a number that rises with time. */
  private readonly times?: Float64Array;
  /** Places in `sheetRows`, oldest first. */
  private readonly rows: Int32Array;
  private readonly observed = new Map<string, Observations>();

  constructor(readonly reading: Reading) {
    const { content, column, dates, first, end } = reading;
    if (!column)
      throw new Refusal(
        `${addressOf(content.area, "")} holds no column of numbers. Select returns, P&L or prices.`,
      );
    ({ columns: this.columns, kind: this.kind } = reading);
    this.column = column;
    this.top = first + (content.isRow ? content.area.column : content.area.row);
    this.sheetRows = new Array<unknown[]>(this.top).fill([]).concat(content.cells.slice(first, end));

    const serials = dates && this.readDateColumn(dates);
    this.order = serials ? orderOf(serials) : reading.newestFirst ? "newest first" : "oldest first";
    const times = (this.times =
      serials ?? (reading.newestFirst ? Float64Array.from(this.sheetRows, (_, row) => -row) : undefined));
    this.rows = new Int32Array(end - first).map((_, i) => this.top + i);
    if (this.order === "newest first") this.rows.reverse();
    else if (times && this.order === "unordered")
      this.rows.sort((a, b) => (times[a] || Infinity) - (times[b] || Infinity) || a - b);
    this.rowDates = serials && this.oldestFirst(serials);
    ({ series: this.series, cells: this.cells, dates: this.dates, style: this.style } = this.read(column));
  }

  /** The address of the column under analysis. */
  get address(): string {
    return addressOf(bodyArea(this.reading, this.column), "");
  }

  /** Any column of the range. The same request gives the same arrays. Throws a `Refusal` if it cannot be read. */
  read(column: Column, kind = this.kind): Observations {
    const key = `${column.index} ${kind}`;
    const observations = this.observed.get(key) ?? this.observe(column, kind);
    this.observed.set(key, observations);
    return observations;
  }

  /** The expression that gives a formula what `read` gives the pane, for the columns side by side. */
  formulaOf(columns: Column[], kind = this.kind): string {
    return seriesFormula(this.reading, this.order, columns, kind);
  }

  /** The expression for `rowDates`. */
  get datesFormula(): string | undefined {
    return this.reading.dates && this.formulaOf([this.reading.dates], "returns");
  }

  warnings(): Warning[] {
    const warnings = [
      ...seriesWarnings(this.cells),
      ...(this.series.zerosSkipped > 0 && isPrices(this.kind) ? seriesWarnings(this.series) : []),
    ];
    if (isPrices(this.kind) && !this.reading.dates) {
      const row = this.order === "newest first" ? "newest" : "oldest";
      warnings.push({
        topic: "order",
        message: `With no dates, the first price is taken as the ${row}. If that is wrong, gains and losses are swapped: change the order under Data options.`,
      });
    }
    return warnings;
  }

  private nameOf({ index }: Column): string {
    const { area, isRow } = this.reading.content;
    return isRow ? `row ${area.row + 1}` : `column ${columnName(area.column + index)}`;
  }

  private readDateColumn(column: Column): Float64Array {
    const serials = attempt(() =>
      readDates(
        this.sheetRows.map((row) => [row[column.index]]),
        this.nameOf(column),
      ),
    );
    if (serials instanceof Refusal) throw new Refusal(`${serials.message} Or set Dates to None.`);
    return serials;
  }

  private oldestFirst(byRow: Float64Array): Float64Array {
    const ordered = new Float64Array(this.rows.length);
    for (let i = 0; i < ordered.length; i++) ordered[i] = byRow[this.rows[i]];
    return ordered;
  }

  private observe(column: Column, kind: DataKind): Observations {
    const name = this.nameOf(column);
    const line = {
      range: this.sheetRows,
      column: column.index,
      across: false,
      length: this.sheetRows.length,
      name,
    };
    const inSheet = requireNumbers(readLine(line));
    const cells = { ...inSheet, missing: inSheet.missing - this.top };
    // Only for its refusal of a value that has no date.
    if (
      this.rowDates &&
      inSheet.byRow.some((value, row) => !Number.isNaN(value) && Number.isNaN(this.times?.[row]))
    )
      rowsByDate(inSheet, this.times);
    const byRow = isPrices(kind)
      ? returnsOf(inSheet, kind === "prices" ? "log" : "simple", this.times)
      : inSheet.byRow;
    // Read again, as a formula reads the result of EVT.RETURNS: it may skip zeros at the ends.
    const series = { ...readSeries([blankWhereMissing(this.oldestFirst(byRow))], name), across: false };
    const { rowDates } = this;
    const dates = rowDates && new Float64Array(rowsOf(series)).map((row) => rowDates[row]);
    return {
      series,
      cells,
      dates,
      style: isPrices(kind) ? PERCENT : styleOf(this.reading.content.formats[column.index]),
    };
  }
}
