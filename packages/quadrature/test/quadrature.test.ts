import { meanWidth } from "@envcontour/geometry";
import { describe, expect, test } from "vitest";
import { codeOf, inner, reach, seeded, times } from "../../../test/random.ts";
import { dispersion, quadrature, weighDirections } from "../src/index.ts";

const average = (rule, f) => inner(rule.weights, rule.directions.map(f));
const given = (dimension, count) => {
  const random = seeded(count);
  return weighDirections(times(count, () => random.direction(dimension)));
};
const rules = [
  ["circle 3", quadrature("circle", { dimension: 2, directions: 3 })],
  ["circle 90", quadrature("circle", { dimension: 2, directions: 90 })],
  ...["centroid", "cubed"].flatMap((name) =>
    [
      [2, 4],
      [2, 60],
      [3, 6],
      [3, 24],
      [3, 600],
      [4, 216],
      [5, 160],
    ].map(([dimension, directions]) => [
      `${name} ${directions} in ${dimension}-D`,
      quadrature(name, { dimension, directions }),
    ]),
  ),
  ["given 2-D", given(2, 30)],
  ["given 3-D", given(3, 200)],
  ["given 4-D", given(4, 100)],
];

describe.each(rules)("%s", (_, rule) => {
  const dimension = rule.directions[0].length;
  const random = seeded(1);
  // The distance to the nearest direction is 1-Lipschitz and zero on the rule: the worst case for both figures.
  const distances = times(10_000, () =>
    Math.sqrt(2 - 2 * reach(rule.directions, random.direction(dimension))),
  );
  const farthest = Math.max(...distances);

  test("δ holds", () => {
    expect(farthest).toBeLessThanOrEqual(dispersion(rule.directions) + 1e-12);
    expect(farthest).toBeGreaterThan(0.8 * dispersion(rule.directions));
    expect(dispersion(rule.directions)).toBeLessThanOrEqual(rule.dispersion + 1e-12);
  });

  test("ε holds", () => {
    const mean = distances.reduce((sum, value) => sum + value) / distances.length;
    expect(mean).toBeLessThan(rule.accuracy * (1 + farthest / 2));
    expect(Math.abs(average(rule, () => 1) - 1)).toBeLessThanOrEqual(rule.accuracy);
    for (const axis of times(20, () => random.direction(dimension))) {
      expect(Math.abs(average(rule, (u) => inner(u, axis)))).toBeLessThan(2 * rule.accuracy);
    }
  });
});

test("cubed weights converge to the uniform measure", () => {
  for (const [dimension, directions] of [
    [3, 9600],
    [4, 64_000],
  ]) {
    const rule = quadrature("cubed", { dimension, directions });
    expect(average(rule, () => 1)).toBeCloseTo(1, 11);
    expect(average(rule, (u) => u[0] ** 4)).toBeCloseTo(3 / (dimension * (dimension + 2)), 3);
  }
  expect(quadrature("cubed", { dimension: 3, directions: 600 }).dispersion).toBeLessThan(Math.SQRT2 / 10);
});

test("centroid cells integrate u exactly", () => {
  // |u₁| is linear on each cell when the subdivisions are even; its mean is 1/2, 4/(3π), 3/8.
  for (const [dimension, directions, mean] of [
    [3, 24, 0.5],
    [3, 600, 0.5],
    [4, 512, 4 / (3 * Math.PI)],
    [5, 160, 0.375],
  ]) {
    expect(average(quadrature("centroid", { dimension, directions }), (u) => Math.abs(u[0]))).toBeCloseTo(
      mean,
      12,
    );
  }
  // A whole face, by the sum over its edges of arc length × inward normal / 8π.
  const face = (4 * Math.acos(1 / 3) * Math.SQRT1_2) / (8 * Math.PI);
  expect(quadrature("centroid", { dimension: 3, directions: 6 }).weights[0]).toBeCloseTo(face, 13);
});

test("centroid rules never overstate a mean width, wherever the set lies", () => {
  const random = seeded(2);
  for (const [dimension, directions, slack] of [
    [2, 7, 0.2],
    [2, 360, 1e-4],
    [3, 54, 0.1],
    [3, 600, 0.01],
  ]) {
    const rule = quadrature("centroid", { dimension, directions });
    for (let trial = 0; trial < 30; trial++) {
      const points = times(2 + trial, () => random.vector(dimension).map((value) => value + 100));
      const ratio = (2 * average(rule, (u) => reach(points, u))) / meanWidth(points);
      expect(ratio).toBeLessThanOrEqual(1 + 1e-11);
      expect(ratio).toBeGreaterThan(1 - slack);
    }
  }
});

test("given directions get their share of the sphere", () => {
  const { weights } = weighDirections([
    [0, 1],
    [-1, 0],
    [1, 0],
    [0, -1],
    [Math.SQRT1_2, Math.SQRT1_2],
  ]);
  for (const [i, expected] of [3, 4, 3, 4, 2].entries()) expect(weights[i]).toBeCloseTo(expected / 16, 14);
  const axes = quadrature("cubed", { dimension: 3, directions: 6 }).directions;
  for (const weight of weighDirections(axes).weights) expect(weight).toBeCloseTo(1 / 6, 12);
});

test("bad input is refused", async () => {
  expect(await codeOf(() => quadrature("circle", { dimension: 3, directions: 60 }))).toBe("invalid-argument");
  expect(await codeOf(() => quadrature("cubed", { dimension: 3, directions: 2.5 }))).toBe("invalid-argument");
  expect(await codeOf(() => quadrature("cubed", { dimension: 3, directions: 1e9 }))).toBe("limit-exceeded");
  expect(
    await codeOf(() =>
      weighDirections([
        [1, 0],
        [0, 1],
        [-1, 0],
      ]),
    ),
  ).toBe("invalid-directions");
  expect(
    await codeOf(() =>
      weighDirections([
        [2, 0],
        [0, 1],
        [-0.6, -0.8],
      ]),
    ),
  ).toBe("invalid-directions");
});
