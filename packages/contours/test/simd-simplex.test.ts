import { expect, test } from "vitest";
import { ascendingOrder } from "#base";
import { DenseSimplex } from "#simplex";
import { seeded, times } from "../../../test/random.ts";
import { simdSimplex } from "../src/programme/simd-simplex.js";

test("the SIMD simplex gives the plain one's bits, in optimal, empty and unbounded problems", () => {
  const random = seeded(4);
  const statuses = new Set();
  for (let trial = 0; trial < 150; trial++) {
    const dimension = 2 + (trial % 5);
    const count = [3, 8, 33, 400][trial % 4];
    // Rounded normals repeat and are coplanar, as those of grids are.
    const grain = trial % 3 === 0 ? 0.5 : 1e-12;
    const normals = Float64Array.from(
      times(count, () => random.direction(dimension)).flat(),
      (value) => grain * Math.round(value / grain),
    );
    const both = [simdSimplex(normals, dimension, 1e-10), new DenseSimplex(normals, dimension, 1, 1e-10)];
    for (let turn = 0; turn < 12; turn++) {
      const objective = random.direction(dimension);
      const offsets = times(count, () => 1 + [0, 0.1, 1][turn % 3] * random.normal());
      const skip = turn % 2 ? Math.floor(count * random.uniform()) : -1;
      const [fast, plain] = both.map((simplex) => {
        simplex.setOffsets(offsets);
        simplex.reset(objective);
        const status = simplex.maximize(objective, skip);
        const { value, entering, basis, point, multipliers, column } = simplex;
        const lists = [basis, point, multipliers, status === "empty" ? column : []];
        return { status, value, entering, lists: lists.map((list) => Array.from(list, (x) => x + 0)) };
      });
      expect(fast).toEqual(plain);
      statuses.add(plain.status);
    }
  }
  expect([...statuses].sort()).toEqual(["empty", "optimal", "unbounded"]);
});

test("the ascending order is that of a stable sort", () => {
  const random = seeded(5);
  for (const count of [0, 1, 7, 900]) {
    const keys = times(
      count,
      () =>
        [Math.round(random.normal()), random.normal(), -Infinity][
          count % 3 ? 0 : Math.floor(3 * random.uniform())
        ],
    );
    const expected = [...keys.keys()].sort((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]));
    expect([...ascendingOrder(Float64Array.from(keys))]).toEqual(expected);
  }
});
