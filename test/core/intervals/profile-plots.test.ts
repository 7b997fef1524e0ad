import { fittedMaxima } from "../../../src/core/intervals/fitted-maxima";
import { potJointRegion, potProfileCurve } from "../../../src/core/intervals/fitted-tail";
import { jointRegion, profileCurve } from "../../../src/core/intervals/profile-plots";
import { fitPot } from "../../../src/core/pot/model";
import reference from "../../reference/likelihood.json";
import { expectNear } from "../../support/evt";
import { tailData } from "../../support/likelihood-cases";

const known = reference.gpd[3];
const model = fitPot(Float64Array.from(tailData(known).flat()), { kind: "level", level: 0 });
const figure = { name: "var", p: known.p };

/** The GPD log-likelihood as textbooks give it, in the shape and VaR. */
function relativeLikelihood(shape, valueAtRisk) {
  const scale = (valueAtRisk * shape) / ((model.rate / known.p) ** shape - 1);
  const terms = known.excesses.map(
    (excess) => Math.log(scale) + (1 + 1 / shape) * Math.log1p((shape * excess) / scale),
  );
  return -terms.reduce((sum, term) => sum + term) - known.loglik;
}

const atCutOff = ({ points, cutOff }) =>
  points.filter(({ relative }) => relative === cutOff).map(({ value }) => value);

test("a profile curve meets its cut-off at SciPy's limits, and ascends", () => {
  const curve = potProfileCurve(model, figure, "full", 0.95);
  expectNear(curve.cutOff, -3.841458821 / 2);
  expectNear(atCutOff(curve), [known["var full"][0], known["var full"][2]]);
  curve.points.slice(1).forEach(({ value }, i) => expect(value).toBeGreaterThan(curve.points[i].value));

  const { maxima, periods, level } = reference.gev[2];
  expectNear(
    atCutOff(profileCurve(fittedMaxima(Float64Array.from(maxima)), { name: "level", periods }, 0.95)),
    [level[0], level[2]],
  );
});

test("the joint region's edge lies at the χ² cut-off for two figures", () => {
  const slices = potJointRegion(model, figure, "profile", 0.95);
  expect(slices).toHaveLength(49);
  for (const { shape, low, high } of slices) {
    for (const edge of [low, high]) expect(relativeLikelihood(shape, edge)).toBeCloseTo(-5.991464547 / 2, 5);
  }
});

test.each(reference.gev)(
  "at the level of equal drop, the GEV's joint region spans SciPy's single limits %#",
  (gev) => {
    const fit = fittedMaxima(Float64Array.from(gev.maxima));
    const slices = jointRegion(fit, { name: "level", periods: gev.periods }, 1 - Math.exp(-3.841458821 / 2));
    expectNear([slices[0].shape, slices.at(-1).shape], [gev.shape[0], gev.shape[2]]);
    // The slices are a grid, so their extremes fall a little short.
    const span = [Math.min(...slices.map(({ low }) => low)), Math.max(...slices.map(({ high }) => high))];
    expectNear(span, [gev.level[0], gev.level[2]], 1e-3);
  },
);
