import { volatilityFilters } from "../../../src/core/conditional/filters";
import { horizonRules } from "../../../src/core/conditional/horizon";
import { methods } from "../../../src/core/methods";
import { garchSample } from "../../support/samples";

const values = garchSample(2000, 1).map((value) => 0.01 * value + 0.002);

describe.each(Object.keys(volatilityFilters))("the filter %s", (name) => {
  test("steps through the series to its own residuals and forecast, from any start", () => {
    const fit = volatilityFilters[name].fit(values);
    const moments = { mean: 0, variance: 1 };
    let residual = NaN;
    for (const value of values) {
      residual = (value - moments.mean) / Math.sqrt(moments.variance);
      fit.advance(moments, value - moments.mean);
    }
    expect(residual).toBeCloseTo(fit.residuals.at(-1), 10);
    expect(moments.mean).toBeCloseTo(fit.nextMean, 12);
    expect(Math.sqrt(moments.variance)).toBeCloseTo(fit.nextVolatility, 12);
  });

  test("is a conditional method, and a horizon rule that starts from it", () => {
    expect(methods[name]).toMatchObject({ isConditional: true, thresholdUnit: "volatility" });
    expect(horizonRules[name]).toMatchObject({ method: name, paths: 200_000 });
    const horizon = horizonRules[name].from(methods[name].fit(values, { kind: "auto" }));
    expect(horizon(1).quantile(0.01)).toBe(methods[name].fit(values, { kind: "auto" }).quantile(0.01));
  });

  test("is named when a threshold is in the data's unit", () => {
    expect(() => methods[name].fit(values, { kind: "level", level: 0.02 })).toThrow(`With "${name}"`);
  });
});
