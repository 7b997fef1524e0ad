import { interpolate } from "../../../src/core/numerics/interpolant";
import { expectNear } from "../../support/evt";

test("a cubic is reproduced, and a smooth function nearly so, inside the table and out", () => {
  const cubic = (x) => 50 + x - 3 * x ** 2 + x ** 3;
  const [exact, near] = [interpolate(cubic, -1, 2, 7), interpolate(Math.exp, -1, 2, 300)];
  for (let x = -1.5; x < 2.5; x += 0.013) {
    expectNear(exact(x), cubic(x), 1e-14);
    expectNear(near(x), Math.exp(x), 1e-9);
  }
});
