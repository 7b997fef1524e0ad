import { blockSize } from "../../analysis/block-periods";
import { gevModel, maximaFit, type MaximaFit, type SeriesBlock, seriesBlocks } from "../../analysis/blocks";
import { anyNumber, flag } from "../../analysis/settings";
import { gevEstimators } from "../../core/blocks/fit";
import { type Gev, gevSurvival, gevUpperQuantile } from "../../core/distributions/gev";
import { brief, NoFigure, orThrow, Refusal } from "../../core/errors";
import type { Grid, ResultCell } from "../../table/cells/cell";
import { askEach, readModels, seriesRow } from "../broadcast";
import { defineFunction } from "../define";
import { fitLabels, type FitRows, fitTable, forEachSeries, sideBySide } from "../grids";
import { eachCell, oneCell, option, optional, severalSeries } from "../parameter-kinds";
import { dates, periods, severalData, tail } from "../parameters";

const maxima = severalSeries("maxima", "Block maxima, as EVT.BLOCKMAX gives them: a series in each column");
const method = option("method", '"mle" (default) or "pwm"', gevEstimators, "mle");

/** One row for each block that any series has, so that a row is the same period in every column. */
function alignedMaxima(columns: (SeriesBlock[] | Refusal)[]): Grid<ResultCell> {
  const keys = [
    ...new Set(columns.flatMap((blocks) => (blocks instanceof Refusal ? [] : blocks.map(({ key }) => key)))),
  ];
  keys.sort((first, second) => first - second);
  return sideBySide(
    columns.map((blocks) => {
      if (blocks instanceof Refusal) return blocks;
      let next = 0;
      return keys.map((key) => (blocks[next]?.key === key ? blocks[next++].loss : ""));
    }),
  );
}

const blockMax = defineFunction({
  name: "BLOCKMAX",
  description: "The largest loss in each block, such as each calendar year",
  returns:
    "A row for each block, oldest first, and a column for each series, with empty text where a series lacks the block. A first or last block under half the median size is dropped, even if it holds the largest loss, and a short block between others is kept: details, or the task pane, shows both. Weeks start on Monday. With details, three more columns: the block, the date of its largest loss, and its observations.",
  example: '=EVT.BLOCKMAX(B2:B11271, "year", A2:A11271)',
  parameters: [
    severalData,
    oneCell("block", 'A count of values, or "year", "quarter", "month" or "week" with dates', blockSize),
    dates,
    tail,
    optional(oneCell("details", "TRUE adds the block, date and observations. One series only", flag), false),
  ],
  plan({ data, block, tail, details }) {
    if (details && data.length > 1)
      throw new Refusal("details works on one series. Give data as one column.");
    const run = (): Grid<ResultCell> => {
      const columns = forEachSeries(data, (series) => seriesBlocks({ series, size: block, tail }).blocks);
      if (!details) return alignedMaxima(columns);
      return orThrow(columns[0]).map((each) => [each.loss, each.label, each.date ?? "", each.observations]);
    };
    return { run };
  },
});

const FIT_ROWS: FitRows<MaximaFit> = {
  shape: "shape",
  scale: "scale",
  location: "location",
  blocks: "blocks",
  loglik: "logLikelihood",
  "shape se": "shapeError",
  "scale se": "scaleError",
  "location se": "locationError",
};

const gevFit = defineFunction({
  name: "GEVFIT",
  description: "Fits a generalised extreme-value distribution to block maxima",
  returns: `A label column, then a column for each series. Rows: ${fitLabels(FIT_ROWS).join(", ")}. It needs 10 maxima.`,
  example: '=EVT.GEVFIT(EVT.BLOCKMAX(B2:B11271, "year", A2:A11271))',
  parameters: [maxima, method],
  plan({ maxima, method }) {
    const fits = askEach(maximaFit, [[maxima]], (maxima) => ({ maxima, method }));
    return fitTable(FIT_ROWS, fits);
  },
});

const returnLevel = defineFunction({
  name: "RETURNLEVEL",
  description: "The loss that is exceeded in one block out of so many",
  returns: "A loss size in the data's unit, one column for each series.",
  example: "=EVT.RETURNLEVEL(D2:D46, 10)",
  parameters: [maxima, periods, method],
  plan({ maxima, periods, method }) {
    const models = askEach(gevModel, [seriesRow(maxima, { periods })], (maxima) => ({ maxima, method }));
    return readModels(models, [periods], (gev, count) => gevUpperQuantile(gev, 1 / count));
  },
});

function returnPeriodOf(gev: Gev, loss: number): number {
  const survival = gevSurvival(gev, loss);
  if (survival > 0 || gev.shape >= 0) return 1 / survival;
  throw new NoFigure(
    `The fit ends at ${brief(gev.location - gev.scale / gev.shape)}, so the loss ${brief(loss)} has no return period. Try a smaller loss.`,
  );
}

const returnPeriod = defineFunction({
  name: "RETURNPERIOD",
  description: "In one block out of how many a loss is exceeded",
  returns: "A number of blocks, one column for each series: the inverse of EVT.RETURNLEVEL.",
  example: "=EVT.RETURNPERIOD(D2:D46, 10)",
  parameters: [
    maxima,
    eachCell("loss", "A loss size. A range gives a result for each cell", anyNumber),
    method,
  ],
  plan({ maxima, loss, method }) {
    const models = askEach(gevModel, [seriesRow(maxima, { loss })], (maxima) => ({ maxima, method }));
    return readModels(models, [loss], returnPeriodOf);
  },
});

export const blockFunctions = [blockMax, gevFit, returnLevel, returnPeriod];
