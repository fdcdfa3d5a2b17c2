import { expect, test } from "vitest";
import { seeded, times } from "../../../test/random.ts";
import { exp } from "../src/storms/exp.js";
import { sortInPlace } from "../src/storms/sort.js";

const random = seeded(1);

test("exp is the engine's to rounding, inside its table and outside", () => {
  const errors = times(20_000, () => 100 * random.uniform() - 80).map((x) =>
    Math.abs(exp(x) / Math.exp(x) - 1),
  );
  expect(Math.max(...errors)).toBeLessThan(1e-15);
  expect([0, -Infinity, Infinity, Number.NaN].map(exp)).toEqual([1, 0, Infinity, Number.NaN]);
});

test("sorting by buckets is sorting, with ties, bunches and outliers", () => {
  const draws = [
    random.normal,
    () => Math.round(random.normal()) + 5,
    () => Math.exp(20 * random.normal()),
    () => 3,
  ];
  for (const draw of draws) {
    for (const size of [0, 1, 2, 50, 3000]) {
      const values = Float64Array.from(times(size, draw));
      expect(sortInPlace(values.slice())).toEqual(values.sort());
    }
  }
});
