import {
  ArrayValueObject,
  type BaseValueObject,
  BooleanValueObject,
  type ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import type { Nullable } from "@univerjs/presets";
import { CellError, type ResultCell } from "./add-in";

/**
 * An argument as Excel would deliver it. Univer's own conversion makes 0 of blanks and skipped arguments,
 * and text of errors.
 */
export function toArgument(value: BaseValueObject | undefined, takesRange: boolean): unknown {
  if (!value || value.isNull()) return null;
  const grid = value.isArray()
    ? (value as ArrayValueObject).getArrayValue().map((row) => Array.from(row, toCell))
    : [[toCell(value)]];
  if (takesRange) return grid;
  if (grid.length === 1 && grid[0].length === 1) return grid[0][0];
  throw new CellError("#VALUE!", "An argument that takes one value was given several cells.");
}

function toCell(value: Nullable<BaseValueObject>): ResultCell | null {
  if (!value || value.isNull()) return null;
  return value.isError() ? new CellError(String(value.getValue())) : value.getValue();
}

export function fromResult(grid: ResultCell[][]): BaseValueObject {
  const values = grid.map((row) => row.map(fromCell));
  const [rowCount, columnCount] = [values.length, values[0].length];
  if (rowCount * columnCount === 1) return values[0][0];
  const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList: values, rowCount, columnCount, ...nowhere });
}

function fromCell(cell: ResultCell): BaseValueObject {
  if (typeof cell === "number") return NumberValueObject.create(cell);
  if (typeof cell === "string") return StringValueObject.create(cell);
  if (typeof cell === "boolean") return BooleanValueObject.create(cell);
  return ErrorValueObject.create(cell.code as ErrorType);
}
