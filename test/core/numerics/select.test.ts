import fc from "fast-check";
import { largestSorted } from "../../../src/core/numerics/select";
import { normal, sample } from "../../support/samples";

const bySorting = (values, count) => values.slice().sort().reverse().slice(0, count);

test("agrees with sorting, ties included", () => {
  const property = fc.property(
    fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1 }),
    fc.nat(),
    (list, pick) => {
      const [values, count] = [Float64Array.from(list), pick % (list.length + 1)];
      expect(largestSorted(values, count)).toEqual(bySorting(values, count));
    },
  );
  fc.assert(property, { seed: 1 });
});

test("agrees with sorting on long series whose order misleads the sampled cut", () => {
  const noise = sample(20_000, 1, normal);
  const orders = [
    noise,
    noise.slice().sort(),
    noise.map(Math.round).map((value) => value + 0),
    noise.map((value, i) => (i % 27 ? value : value + 100)),
    noise.map((value, i) => (i % 27 ? value + 100 : value)),
    noise.map(() => 1),
  ];
  for (const values of orders) {
    for (const count of [1, 158, 2000, 19_999]) {
      expect(largestSorted(values, count).join()).toBe(bySorting(values, count).join());
    }
  }
});

test("a later selection does not change an earlier one", () => {
  const first = largestSorted(Float64Array.of(3, 1, 2), 2);
  largestSorted(Float64Array.of(9, 8, 7), 2);
  expect([...first]).toEqual([3, 2]);
});
