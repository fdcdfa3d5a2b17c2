import { hausdorffDistance, inflate, meanWidth } from "@envcontour/geometry";
import { quadrature } from "@envcontour/quadrature";
import { describe, expect, test } from "vitest";
import { codeOf, reach, seeded, times } from "../../../test/random.ts";
import { functionRequirement, minimalContour, paperGuarantees, shortfallBound } from "../src/index.ts";
import { backend } from "./setting.ts";

const ellipse = (u) => Math.hypot(...u.map((value, d) => (d === 0 ? 2 : 1) * value));

// Optima are half mean widths. The 2-by-1 ellipse has perimeter 9.6884…; the prolate spheroid's is in closed form.
describe.each([
  ["an ellipse", 2, 90, ellipse, 2, 2, 9.688448220547675 / (2 * Math.PI)],
  [
    "Example 5.2",
    2,
    50,
    ([x, y]) => Math.abs(Math.abs(x) - Math.abs(y)),
    1,
    Math.SQRT2,
    (2 * Math.SQRT2) / Math.PI,
  ],
  ["a spheroid", 3, 3174, ellipse, 2, 2, 1 + Math.asinh(Math.sqrt(3)) / (2 * Math.sqrt(3))],
])(
  "the paper's guarantees for %s",
  (_, dimension, directions, values, largestRequirement, lipschitz, optimum) => {
    test("hold", async () => {
      const rule = quadrature("centroid", { dimension, directions });
      const bounds = paperGuarantees({ dimension, ...rule, largestRequirement, lipschitz });
      const contour = await minimalContour(functionRequirement(values, { dimension, directions }), {
        backend,
        set: "outer",
      });
      const radius = Math.max(...contour.vertices.map((vertex) => Math.hypot(...vertex)));
      const random = seeded(1);
      const shortfall = (vertices) =>
        Math.max(
          ...times(3000, () => random.direction(dimension)).map((u) => values(u) - reach(vertices, u)),
        );
      expect(bounds.applies).toBe(true);
      expect(shortfall(contour.vertices)).toBeLessThanOrEqual(
        shortfallBound({ dispersion: rule.dispersion, lipschitz, radius }),
      );
      expect(radius).toBeLessThan(Math.min(bounds.discreteRadius, bounds.continuousRadius));
      expect(optimum - contour.objective).toBeLessThan(bounds.optimumAbove);
      expect(contour.objective - optimum).toBeLessThan(bounds.optimumBelow);
      expect(contour.certificate.lowerBound).toBeLessThanOrEqual(2 * optimum);
      // The grid can miss a peak of C by δ, and no more is lost than C falls in that distance.
      expect(contour.certificate.lowerBound).toBeGreaterThan(2 * optimum - lipschitz * rule.dispersion);

      const inflated = inflate(contour.vertices, {
        directions: rule.directions,
        amount: bounds.inflation,
      }).vertices;
      expect(shortfall(inflated)).toBeLessThan(0);
      expect(meanWidth(inflated) / 2 - optimum).toBeLessThan(bounds.excessAfterInflation);
      expect(contour.meanWidth / 2 + bounds.inflation - optimum).toBeLessThan(bounds.excessAfterRounding);
      expect(optimum - contour.objective).toBeLessThan(bounds.coveringSlack);
    });
  },
);

test("the guarantees have the paper's constants", () => {
  const bounds = paperGuarantees({
    dimension: 4,
    accuracy: 0.01,
    dispersion: 0.02,
    largestRequirement: 3,
    lipschitz: 5,
    slack: 1,
  });
  const expected = {
    continuousRadius: 32,
    discreteRadius: 96,
    optimumAbove: 2.98,
    optimumBelow: 0.48,
    inflation: 2.02,
    excessAfterInflation: 10.64,
    excessAfterRounding: 4.58,
    coveringSlack: 3.94,
  };
  for (const [name, value] of Object.entries(expected)) expect(bounds[name]).toBeCloseTo(value, 12);
});

test("a coarse rule is told that the bounds do not apply", async () => {
  const input = {
    dimension: 3,
    ...quadrature("cubed", { dimension: 3, directions: 600 }),
    largestRequirement: 1,
    lipschitz: 1,
  };
  expect(paperGuarantees(input)).toMatchObject({
    applies: false,
    reason: expect.stringContaining("do not apply"),
  });
  expect(await codeOf(() => paperGuarantees({ ...input, lipschitz: Number.NaN }))).toBe("invalid-argument");
});

test.each([
  [2, [12, 24, 48, 96], 40_000],
  [3, [24, 96, 384, 1536], 60_000],
])("contours converge to the ellipsoid in %i-D (Theorem 6.9)", async (dimension, counts, fine) => {
  const surface = quadrature("centroid", { dimension, directions: fine / 4 }).directions.map((u) =>
    u.map((value, d) => ((d === 0 ? 4 : 1) * value) / ellipse(u)),
  );
  const distances = [];
  for (const directions of counts) {
    const { vertices } = await minimalContour(functionRequirement(ellipse, { dimension, directions }), {
      backend,
      set: "outer",
    });
    distances.push(hausdorffDistance(vertices, surface));
  }
  for (let i = 1; i < counts.length; i++) expect(distances[i]).toBeLessThan(distances[i - 1] / 2);
  expect(distances.at(-1)).toBeLessThan(0.01);
});
