import { typedColumns } from "../../src/table/cells/typed-column";
import { recogniseLayout } from "../../src/table/layout/recognise-layout";

/** The layout of a grid of cells. */
export const layoutOf = (cells, origin = {}) => recogniseLayout(typedColumns(cells), origin);

/** A list of cells as one typed column of this name. */
export const typedColumn = (cells, name) => ({ ...typedColumns(cells.map((cell) => [cell]))[0], name });
