import { fitGpd } from "../../../src";
import reference from "../../reference/calibration.json";
import { byLabel, column, evt, evtCell, expectNear, expectRefusal } from "../../support/evt";
import { evenLosses, gpd, sample } from "../../support/samples";

const cappedAt = (losses, cap) => column(losses.map((loss) => Math.min(loss, cap)));
const fitOf = (cells, threshold = null, method = "censored") =>
  byLabel(evt("GPDFIT", cells, threshold, "right", method));
const claims = evenLosses(1000, 0.5);

test.each(reference.censored)(
  "matches SciPy in any unit: shape $shape, capped at $cap",
  ({ count, shape, cap, threshold, ...expected }) => {
    const losses = evenLosses(count, shape);
    const found = fitOf(cappedAt(losses, cap), threshold);
    expect(found.shape).toBeCloseTo(expected.fit.shape, 6);
    expectNear(found, { scale: expected.fit.scale, loglik: expected.fit.loglik });
    expectNear(found, expected.errors, 1e-5);
    for (const unit of [1, 1e-9, 1e12]) {
      const cells = cappedAt(
        losses.map((loss) => unit * loss),
        unit * cap,
      );
      expectNear(evtCell("VAR", cells, 0.001, unit * threshold, "right", "censored"), unit * expected.var);
    }
  },
);

test("with no cap it is mle, in every row and with its intervals", () => {
  for (const losses of [claims, claims.map(Math.ceil), claims.map((loss) => Math.min(loss, 100))])
    expect(fitOf(column(losses))).toEqual(fitOf(column(losses), null, "mle"));
  const [censored, plain] = ["censored", "mle"].map((method) =>
    fitGpd(claims, { tail: "right", method }).valueAtRiskInterval(0.01),
  );
  expect(censored).toEqual(plain);
});

test("takes the user's word for a cap that only two losses reach", () => {
  const cells = cappedAt(claims, claims.toSorted().at(-2));
  expect(fitOf(cells).status).toMatch(/^2 losses pile up.*before the cap/);
  expect(fitOf(cells).shape).toBeGreaterThan(fitOf(cells, null, "mle").shape);
});

test("recovers the left tail behind a daily price limit that is met to within a tick", () => {
  const losses = evenLosses(5000, 0.2);
  const limited = losses.map((loss, i) => -Math.min(loss, 6 - 0.001 * (i % 7)));
  // The true 99.9% VaR is (1000^0.2 − 1) / 0.2.
  expectNear(evtCell("VAR", column(limited), 0.001, null, "left", "censored"), 14.905, 0.05);
});

test("the cap's refusal and finding name it", () => {
  expectRefusal(evt("VAR", cappedAt(claims, 15), 1e-6, null, "right", "pwm"), /"censored"/);
  expect(byLabel(evt("CHECK", cappedAt(claims, 15), 0.001, null, "right")).capped).toMatch(/"censored"/);
});

test.each([
  [3.8, /leaves 0 losses between the threshold and the cap/],
  [4.8, /too few to show the shape/],
])(
  "a cap at %d leaves too little of the default tail, and the threshold that is offered works",
  (cap, reason) => {
    const ask = (threshold) => evt("VAR", cappedAt(claims, cap), 0.001, threshold, "right", "censored");
    expectRefusal(ask(null), reason);
    const [, offered] = /try "(k\d+)"/.exec(ask(null)[0][0].message);
    expectNear(ask(offered)[0][0], 2 * (Math.sqrt(1000) - 1), 0.1);
  },
);

test("names a second pile, which may be a lower limit", () => {
  const mixed = sample(2000, 4, gpd(0.5)).map((loss, i) => Math.min(loss, i % 2 ? 10 : 20));
  expect(fitOf(column(mixed)).status).toMatch(/pile up at 20\b.*pile up at 10 too/);
});

test("a fit with a cap has no interval, and says so", () => {
  const fit = fitGpd(cappedAt(claims, 15).flat(), { tail: "right", method: "censored" });
  expect(() => fit.valueAtRiskInterval(0.01)).toThrow(/need a fit by "mle"/);
});
