import { checked } from "../../../analysis/findings/series";
import { attempt, orThrow, Refusal } from "../../../core/errors";
import { atRows } from "../../../core/numerics/variables";
import { columnStyleOf, type Dataset, datasetOf } from "../../../report/setup/dataset";
import { portfolioDataset, positionDataset } from "../../../report/setup/holdings";
import type { DataChoices } from "../../../report/setup/settings";
import { heldAssets, type NamedWeight } from "../../../report/setup/weights";
import { type RangeContent, titleOf } from "../../../report/sheet/range-content";
import { withStyledAmounts } from "../../../report/tables/number-style";
import type { Steps } from "../../../table/cells/slices";
import type { GuessedColumn } from "../../../table/reading/choose-column";
import { layoutFindings, readingFindings } from "../../../table/reading/findings";
import { PANE_FIXES } from "../../../table/reading/fixes";
import { type Choices, isPrices, type Reading, readingOf } from "../../../table/reading/reading";
import { seriesOf, valuesOf } from "../../../table/reading/series-of";
import { type Series, seriesFromNumbers } from "../../../table/series/series";

/** Returns are left as they stand, because a portfolio prepares its columns together. */
function assetOf(reading: Reading, column: GuessedColumn): Series {
  const read = valuesOf(reading, column, PANE_FIXES, isPrices(reading.kind) ? "left" : "left as is");
  const findings = [
    ...layoutFindings(reading.layout, column, isPrices(reading.kind)),
    ...read.findings,
    // The portfolio finds a total or a code by itself, but no longer sees the text of the cells.
    ...orThrow(column.series).ambiguities,
    ...readingFindings({ ...reading, column }, read, PANE_FIXES),
  ];
  // Messages give the sheet's own row numbers, unless the rows have been put in another order.
  const top = reading.order === "oldest first" ? (read.top ?? 0) + reading.layout.first : 0;
  return { ...seriesFromNumbers(atRows(read.byRow, reading.rows), read.name), top, findings };
}

/** How a range was read, which the user can overrule even when it gives no series. */
export interface OpenRange {
  content: RangeContent;
  reading: Reading;
  isPortfolio: boolean;
  data: Dataset | Refusal;
}

/** Each step is a few passes over a column, and the page gets a turn between them. */
export function* openRange(
  content: RangeContent,
  choices: DataChoices & { weights?: NamedWeight[] },
): Steps<OpenRange> {
  // Saved columns count from the sheet's column A, and a table's from its own first.
  const inRange = (column: number | null) => (column === null ? undefined : column - content.firstColumn);
  const chosen: Choices = {
    column: inRange(choices.column),
    dates: choices.dates === -1 ? "none" : inRange(choices.dates),
    header: choices.header ?? undefined,
    newestFirst: choices.newestFirst ?? undefined,
  };
  // The user chooses the column before its kind and its tail, so changing those must not change the column.
  let first = readingOf(content.layout, chosen);
  const { weights = [], position } = choices;
  const isPortfolio = choices.isPortfolio === true;
  if (isPortfolio) {
    // A portfolio takes its kind and its dates from a column that it holds, and leaves no doubt about which is meant.
    const held = heldAssets({ reading: first, content }, weights).map(({ column }) => column);
    const column = held.find((each) => each === first.column) ?? held.at(0) ?? first.column;
    first = readingOf(content.layout, { ...chosen, column: column?.index });
  }
  yield;
  const said = { kind: choices.kind ?? undefined, tail: choices.tail ?? undefined };
  const reading =
    said.kind || said.tail
      ? {
          ...readingOf(content.layout, { ...chosen, ...said, column: first.column?.index }),
          alternatives: first.alternatives,
        }
      : first;
  yield;
  const read = attempt(() => seriesOf(reading, PANE_FIXES));
  if (read instanceof Refusal) return { content, reading, isPortfolio, data: read };
  yield;
  const column = reading.column as GuessedColumn;
  const style = columnStyleOf(reading.kind, content.formats[column.index]);
  const { series } = withStyledAmounts(style, () => checked({ series: read, tail: reading.tail }));
  yield;
  const data = {
    ...datasetOf(reading, series, titleOf(content, column), content.formats[column.index]),
    content,
  };
  // The Portfolio view asks for every column while it renders, when it cannot give the page a turn.
  for (const each of reading.columns) {
    yield;
    data.assets.set(
      each.index,
      attempt(() => assetOf(reading, each)),
    );
  }
  const hasPosition = position !== null && data.hasNextPeriod;
  if (!isPortfolio && !hasPosition) return { content, reading, isPortfolio, data };
  yield;
  const held = (): Dataset =>
    isPortfolio ? portfolioDataset(data, weights) : positionDataset(data, position ?? 1);
  return { content, reading, isPortfolio, data: attempt(held) };
}
