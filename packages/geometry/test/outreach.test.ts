import { expect, test } from "vitest";
import { seeded, times } from "../../../test/random.ts";
import { outreaches } from "../src/index.js";

test.each([
  ["scattered", (point) => point],
  ["on a sphere", (point) => point.map((value) => value / Math.hypot(...point))],
  ["flat and tied", ([x, y]) => [Math.round(x), Math.round(y), 7]],
  ["all the same", () => [1, -2, 3]],
])("many outreaches of many points, %s, are those of trying each point", (_, shape) => {
  const random = seeded(3);
  const points = times(700, () => shape(random.vector(3)));
  const directions = [[0, 0, -1], [1, 0, 0], ...times(400, () => random.vector(3))];
  const expected = directions.map(([a, b, c]) =>
    Math.max(...points.map(([x, y, z]) => x * a + y * b + z * c)),
  );
  expect(outreaches(points, directions)).toEqual(expected);
});
