import { symmetric, withLeverage } from "../../../../src/core/conditional/garch/families";
import { fitGarch } from "../../../../src/core/conditional/garch/fit";
import { GarchLikelihood } from "../../../../src/core/conditional/garch/likelihood";
import { bruteForceLogLikelihood, hardSeries } from "../../../support/garch-search";
import { garchSample } from "../../../support/samples";

describe.each([symmetric, withLeverage])("$title", (family) => {
  test("the gradient and Hessian agree with central differences", () => {
    const likelihood = new GarchLikelihood(garchSample(200, 1));
    const point = [0.1, -0.2, 0.2, 0.15, 0.7, 0.05].slice(0, family.lower.length);
    const at = (place) => family.atPoint(place, likelihood.at(family.garchAt(place), family.hasLeverage));
    const { gradient, hessian } = at(point);
    point.forEach((_, i) => {
      const [up, down] = [1e-6, -1e-6].map((step) => at(point.map((x, j) => x + (i === j ? step : 0))));
      expect(gradient[i]).toBeCloseTo((up.value - down.value) / 2e-6, 7);
      hessian[i].forEach((entry, j) =>
        expect(entry).toBeCloseTo((up.gradient[j] - down.gradient[j]) / 2e-6, 7),
      );
    });
  });

  test.each(Object.keys(hardSeries))("no random start climbs higher than the fit: %s", (name) => {
    for (const count of [60, 250, 600]) {
      for (let seed = 1; seed <= 4; seed++) {
        const values = hardSeries[name](count, seed);
        expect(fitGarch(values, family).logLikelihood).toBeGreaterThan(
          bruteForceLogLikelihood(values, 20, family) - 1e-6,
        );
      }
    }
  });
});
