import { hausdorffDistance } from "@envcontour/geometry";
import { distribution, exactQuantiles, huseby2015, modelTail, vanem2019 } from "@envcontour/sampling";
import { describe, expect, test } from "vitest";
import { codeOf, inner, reach, seeded, times } from "../../../test/random.ts";
import {
  comparisonContour,
  delegatedModelRequirement,
  exceedanceTarget,
  minimalContour,
  modelRequirement,
  sampleRequirement,
} from "../src/index.ts";
import { backend, rowsOf } from "./setting.ts";

/** Φ⁻¹(1 − 10⁻³) and Φ⁻¹(1 − 10⁻⁶). */
const BETA = { 3: 3.090232306167813, 6: 4.753424308822899 };
const normal = (name, mean) => ({
  name,
  unit: "",
  distribution: "normal",
  parameters: { mean, standardDeviation: 1 },
});
/** x standard normal and y = x + noise, so ⟨(x, y), u⟩ has standard deviation ‖(u₁ + u₂, u₂)‖. */
const correlated = {
  formatVersion: 1,
  variables: [normal("x", 0), normal("y", { curve: "linear", of: "x", a: 0, b: 1 })],
};
const deviation = ([a, b]) => Math.hypot(a + b, b);
const around = (count) => times(count, (i) => [Math.cos(i), Math.sin(i)]);

test("p is the state duration over the return period, in years of 365.25 days", async () => {
  expect(exceedanceTarget({ returnPeriod: 10, stateDurationHours: 3 }).probability).toBeCloseTo(
    1 / 29220,
    18,
  );
  expect(exceedanceTarget({ probability: 1 / 8766, stateDurationHours: 1 }).returnPeriod).toBeCloseTo(1, 12);
  for (const options of [
    {},
    { returnPeriod: 1 },
    { probability: 0.6 },
    { probability: 0.1, returnPeriod: 1 },
    { returnPeriod: -1, stateDurationHours: 1 },
  ]) {
    expect(await codeOf(() => exceedanceTarget(options))).toBe("invalid-argument");
  }
});

describe("the exact estimator", () => {
  test("is the default in 2-D, matches the reference, and holds between its directions", async () => {
    const probability = 1 / 29200;
    const requirement = modelRequirement(huseby2015, { probability, scale: "none" });
    expect(requirement.estimation).toEqual({ estimator: "exact" });
    for (const [angle, value] of rowsOf("huseby-2015-exact.csv"))
      expect(Math.abs(requirement.values[angle] - value)).toBeLessThan(1e-3);
    const contour = await minimalContour(requirement, { backend });
    expect(contour.certificate.scope).toBe("dense-grid");
    const directions = around(2000);
    const exact = exactQuantiles(huseby2015, { directions, probability });
    expect(Math.max(...directions.map((u, i) => exact[i] - reach(contour.vertices, u)))).toBeLessThan(1e-6);
  });

  test("gives a bivariate normal's ellipse", async () => {
    const { vertices } = await minimalContour(modelRequirement(correlated, { probability: 1e-6 }), {
      backend,
    });
    const excess = around(3000).map((u) => reach(vertices, u) - BETA[6] * deviation(u));
    expect(Math.min(...excess)).toBeGreaterThan(-1e-6);
    expect(Math.max(...excess)).toBeLessThan(2e-3);
  });
});

describe("sampling", () => {
  test.each([
    ["plain", 1e-3, BETA[3]],
    ["importance", 1e-6, BETA[6]],
  ])("%s errs by about its stated standard error", (estimator, probability, beta) => {
    const scores = times(30, (seed) =>
      modelRequirement(correlated, {
        probability,
        estimator,
        samples: 30_000,
        seed,
        directions: 6,
        scale: "none",
      }),
    ).flatMap(({ directions, values, standardErrors }) =>
      directions.map((u, i) => (values[i] - beta * deviation(u)) / standardErrors[i]),
    );
    const spread = Math.sqrt(inner(scores, scores) / scores.length);
    expect(spread).toBeGreaterThan(0.75);
    expect(spread).toBeLessThan(1.5);
  });

  test.each([
    ["plain", 1e-3, BETA[3]],
    ["importance", 1e-6, BETA[6]],
  ])("%s with a confidence covers the true quantile that often", (estimator, probability, beta) => {
    const covered = times(100, (seed) =>
      modelRequirement(correlated, {
        probability,
        estimator,
        samples: 12_000,
        seed,
        directions: 4,
        scale: "none",
        confidence: 0.9,
      }),
    ).flatMap(({ directions, values }) => directions.map((u, i) => values[i] >= beta * deviation(u)));
    expect(covered.filter(Boolean).length / covered.length).toBeGreaterThan(0.86);
    expect(covered.filter(Boolean).length / covered.length).toBeLessThan(0.98);
  });

  test("the confidence picks the binomial's order statistic", async () => {
    // P(Binomial(1000, 0.02) ≤ 12) = 0.0376 and P(… ≤ 13) = 0.0642, so the 13th largest is the 95% bound.
    const points = times(1000, (i) => [i + 1, (i * 7) % 1000]);
    const options = { probability: 0.02, directions: 4, scale: "none" };
    expect(sampleRequirement(points, options).values[0]).toBe(980);
    expect(sampleRequirement(points, { ...options, confidence: 0.95 }).values[0]).toBe(988);
    expect(
      await codeOf(() => sampleRequirement(points, { ...options, probability: 0.002, confidence: 0.95 })),
    ).toBe("too-few-samples");
  });

  test("importance is the default above 2-D, unless only a count is given", () => {
    const options = { probability: 1e-3, directions: 24 };
    expect(modelRequirement(vanem2019, options).estimation.estimator).toBe("importance");
    expect(modelRequirement(vanem2019, { ...options, samples: 20_000 }).estimation).toEqual({
      estimator: "plain",
      samples: 20_000,
      seed: 1,
    });
  });

  test("may be delegated, with the same result", async () => {
    const options = { probability: 1e-3, samples: 20_000, directions: 24 };
    const delegated = await delegatedModelRequirement(vanem2019, {
      ...options,
      draw: async (request) => modelTail(vanem2019, request),
    });
    expect(delegated.values).toEqual(modelRequirement(vanem2019, options).values);
  });

  test("takes a user's own sampler", async () => {
    const variables = [
      { name: "x", unit: "" },
      { name: "y", unit: "" },
    ];
    const square = { variables, sample: (random, point) => point.set([random.next(), random.next()]) };
    const { vertices } = await minimalContour(
      modelRequirement(square, { probability: 0.02, samples: 200_000 }),
      { backend },
    );
    // A corner triangle with legs 0.2 has area 0.02.
    expect(reach(vertices, [1, 1])).toBeCloseTo(1.8, 2);
    expect(await codeOf(() => modelRequirement(square, { probability: 0.02, estimator: "exact" }))).toBe(
      "not-applicable",
    );
  });
});

test("metres and feet give the same contour", async () => {
  const random = seeded(1);
  const points = times(3000, () => [Math.exp(random.normal()), random.normal()]);
  const solve = (rows) => minimalContour(sampleRequirement(rows, { probability: 0.01 }), { backend });
  const [metres, feet] = [await solve(points), await solve(points.map(([x, y]) => [x / 0.3048, y + 50]))];
  expect(
    hausdorffDistance(
      metres.vertices,
      feet.vertices.map(([x, y]) => [x * 0.3048, y - 50]),
    ),
  ).toBeLessThan(1e-6);
});

test("bad samples and models are refused, and thin ones get a warning", async () => {
  const random = seeded(2);
  const points = times(500, () => random.vector(2));
  expect(await codeOf(() => sampleRequirement(points, { probability: 0.0019 }))).toBe("too-few-samples");
  expect(sampleRequirement(points, { probability: 0.002 }).warnings).toMatchObject([{ code: "few-samples" }]);
  expect(sampleRequirement(points, { probability: 0.02 }).warnings).toEqual([]);
  expect(() =>
    sampleRequirement(
      points.map(([x]) => [x, 0.1]),
      { probability: 0.02 },
    ),
  ).toThrow(/"x2" is constant/);
  expect(
    await codeOf(() =>
      sampleRequirement(
        { dimension: 2, coordinates: Float64Array.of(1, 2, Number.NaN, 4) },
        { probability: 0.4 },
      ),
    ),
  ).toBe("invalid-data");
  const shrinking = {
    ...normal("y", 0),
    parameters: { mean: 0, standardDeviation: { curve: "linear", of: "x", a: 1, b: -0.5 } },
  };
  expect(
    await codeOf(() =>
      modelRequirement({ formatVersion: 1, variables: [normal("x", 0), shrinking] }, { probability: 1e-3 }),
    ),
  ).toBe("invalid-model");
  expect(await codeOf(() => modelRequirement(huseby2015, { probability: 1e-3, directions: 1e6 }))).toBe(
    "limit-exceeded",
  );
});

describe("comparison methods", () => {
  const requirement = modelRequirement(correlated, { probability: 1e-6, directions: 120 });

  // For a normal law all three are ellipses; outside radius r lies probability exp(−r² / 2).
  test.each([
    ["iform", BETA[6]],
    ["isorm", Math.sqrt(-2 * Math.log(1e-6))],
    ["highest-density", Math.sqrt(-2 * Math.log(1e-6))],
  ])("%s is the known ellipse of a normal law", (method, radius) => {
    const contour = comparisonContour(requirement, { method, model: correlated });
    for (const [x, y] of contour.vertices) expect(Math.hypot(x, y - x)).toBeCloseTo(radius, 2);
    const area = contour.vertices.reduce(
      (sum, [x, y], i, all) =>
        sum + (x * all.at(i + 1 - all.length)[1] - y * all.at(i + 1 - all.length)[0]) / 2,
      0,
    );
    expect(area / (Math.PI * radius ** 2)).toBeCloseTo(1, 2);
    expect(contour.certificate.scope).toBe("none");
    expect(contour.certificate.lowerBound).toBeUndefined();
  });

  test("IFORM reaches the first variable's quantile in 3-D, on a closed surface", () => {
    const contour = comparisonContour(
      modelRequirement(vanem2019, { probability: 1e-3, samples: 20_000, directions: 96 }),
      { method: "iform", model: vanem2019 },
    );
    expect(reach(contour.vertices, [1, 0, 0])).toBeCloseTo(0.856 + 1.798 * Math.log(1000) ** (1 / 1.214), 9);
    expect(contour.faces).toHaveLength(2 * contour.vertices.length - 4);
  });

  test("the highest-density outline of a skewed model has one density, with p outside", () => {
    const { vertices } = comparisonContour(
      modelRequirement(huseby2015, { probability: 0.01, directions: 12 }),
      { method: "highest-density", model: huseby2015 },
    );
    const height = distribution("weibull", { scale: 2.259, shape: 1.285, location: 0.701 });
    const period = (h) =>
      distribution("lognormal", {
        mu: 1.069 + 0.898 * h ** 0.243,
        sigma: 0.025 + 0.263 * Math.exp(-0.148 * h),
      });
    const density = ([h, t]) => height.pdf(h) * period(h).pdf(t);
    const level = density(vertices[90]);
    for (const vertex of vertices) expect(density(vertex) / level).toBeCloseTo(1, 1);
    const { uniform } = seeded(3);
    const outside = times(100_000, () => height.quantile(uniform())).filter(
      (h) => density([h, period(h).quantile(uniform())]) < level,
    );
    expect(Math.abs(outside.length - 1000)).toBeLessThan(100);
  });

  test("those that need a model say so", async () => {
    expect(await codeOf(() => comparisonContour(requirement, { method: "iform" }))).toBe("not-applicable");
  });
});
