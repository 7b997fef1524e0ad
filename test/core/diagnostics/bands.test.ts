import { thresholdScan } from "../../../src/analysis/scan";
import { seriesFromNumbers } from "../../../src/table/series/series";
import { meanExcesses } from "../../../src/core/diagnostics/mean-excess";
import { quantilePlot } from "../../../src/core/diagnostics/quantile-plot";
import { hillEstimates, pickandsEstimates } from "../../../src/core/diagnostics/tail-index";
import { fitPot } from "../../../src/core/pot/model";
import { losses, scipy } from "../../functions/diagnostics/market";
import { expectNear } from "../../support/evt";
import { gpd, sample } from "../../support/samples";

test("the mean excess band matches SciPy, and one exceedance has none", () => {
  const points = meanExcesses(losses, [3, -1, 1]);
  expectNear(
    points.map(({ band }) => [band.lower, band.upper]),
    scipy.meanExcess.map(([mean, margin]) => [mean - margin, mean + margin]),
    1e-11,
  );
  expect(meanExcesses(Float64Array.of(1, 5), [2])).toEqual([{ level: 2, exceedances: 1, mean: 3 }]);
});

test("the modified scale's limits match SciPy", () => {
  const rows = thresholdScan({
    series: seriesFromNumbers(losses, "data"),
    tail: "right",
    rules: [1.5, 2.5, 3.5].map((level) => ({ kind: "level", level })),
    p: 0.001,
    level: 0.95,
    samples: 0,
    seed: 1,
  });
  const expected = scipy.scan.map(({ cells, modifiedMargin }) => [
    cells[5] - modifiedMargin,
    cells[5] + modifiedMargin,
  ]);
  expectNear(
    rows.map((row) => [row.modifiedScaleLower, row.modifiedScaleUpper]),
    expected,
    1e-5,
  );
});

test.each([
  ["Hill", hillEstimates],
  ["Pickands", pickandsEstimates],
])("the band of %s covers a Pareto shape 95%% of the time", (_, estimates) => {
  const bands = Array.from(
    { length: 1000 },
    (_, seed) =>
      estimates(
        sample(500, seed, (random) => 2 + gpd(0.5)(random)),
        [100],
      )[0],
  );
  expect(Math.abs(bands.filter(({ lower, upper }) => lower < 0.5 && upper > 0.5).length - 950)).toBeLessThan(
    21,
  );
});

describe("the Q-Q plot", () => {
  const model = fitPot(losses, { kind: "level", level: 2.5 });

  test("has SciPy's beta envelope", () => {
    const points = quantilePlot(model).reverse();
    expect(points).toHaveLength(143);
    expectNear(
      [0, 39, 142].map((i) => [points[i].lower, points[i].upper]),
      scipy.envelope,
    );
    expectNear(
      points[0],
      { observed: Math.max(...losses), expected: model.quantile(model.rate / 144) },
      1e-12,
    );
  });

  test("thins a long tail, keeping its largest losses and its smallest", () => {
    expect(quantilePlot(model, 0.95, 6).map(({ rank }) => rank)).toEqual([143, 96, 50, 3, 2, 1]);
  });
});
