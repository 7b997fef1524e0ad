import { gpdLogLikelihood } from "../../../src/core/distributions/gpd";
import { fitGpd, gpdOptimum } from "../../../src/core/pot/maximum-likelihood";
import reference from "../../reference/likelihood.json";
import { bestGpd } from "../../support/brute-force";
import { expectNear } from "../../support/evt";
import { gpd, hardSample, sample } from "../../support/samples";

const logLikelihoodOf = (excesses) => gpdLogLikelihood(fitGpd(excesses), excesses);

test("reaches SciPy's best log-likelihood on small, tied and mixed samples", () => {
  for (const { excesses, loglik } of [...reference.hard, ...reference.gpd]) {
    expect(logLikelihoodOf(Float64Array.from(excesses))).toBeGreaterThan(loglik - 1e-8);
  }
});

test("is never beaten by a brute-force search", () => {
  for (let seed = 1; seed <= 600; seed++) {
    const excesses = hardSample(seed, gpd);
    expect(logLikelihoodOf(excesses)).toBeGreaterThan(bestGpd(excesses) - 1e-7);
  }
});

test("gives the same fit in any unit and any order", () => {
  for (let seed = 1; seed <= 200; seed++) {
    const excesses = hardSample(seed, gpd);
    const { shape, scale } = fitGpd(excesses);
    for (const unit of [1e-9, 1e12]) {
      const fit = fitGpd(excesses.map((excess) => excess * unit).reverse());
      expect(fit.shape).toBeCloseTo(shape, 8);
      expectNear(fit.scale, scale * unit, 1e-8);
    }
  }
});

test.each([-0.9, -0.4, 0, 1, 4.5])("recovers shape %d from a million quantiles", (shape) => {
  const count = 1_000_000;
  let next = 0;
  const excesses = sample(count, 1, () => gpd(shape, 3)({ uniform: () => (next++ + 0.5) / count }));
  const fit = fitGpd(excesses);
  expect(fit.shape).toBeCloseTo(shape, 3);
  expect(fit.scale).toBeCloseTo(3, 2);
});

test("is exact at shape 0, where the mean square is twice the squared mean", () => {
  const excesses = Float64Array.of(1, 1, 1, 1, 1, 1, 1, 1, 1, 6);
  const { shape, scale } = fitGpd(excesses);
  expect(shape).toBeCloseTo(0, 9);
  expect(scale).toBeCloseTo(1.5, 9);
});

test("ends exactly on a bound", () => {
  expect(fitGpd(new Float64Array(12).fill(2))).toEqual({ shape: -1, scale: 2 });
  expect(fitGpd(sample(200, 1, gpd(9))).shape).toBe(5);
});

test("a fit in reused memory equals one in fresh memory", () => {
  for (let seed = 1; seed <= 30; seed++) {
    // Seeds that are 8 apart give samples of one length.
    fitGpd(hardSample(seed + 8, gpd));
    expect(fitGpd(hardSample(seed, gpd))).toEqual(gpdOptimum(hardSample(seed, gpd)).gpd);
  }
});
