import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  type DistributionChain,
  distribution,
  distributionChain,
  exactExceedance,
  exactQuantiles,
  huseby2015,
  modelTail,
  tailExceedance,
  vanem2019,
} from "../src/index.js";
import { failure } from "./full-sort.js";
import { joint, standard } from "./joint.js";

const normal = distribution("normal", { mean: 0, standardDeviation: 1 });
const atAngle = (angle: number): number[] => [Math.cos(angle), Math.sin(angle)];
/** A circle, and directions ever closer to the first axis, where the integrand becomes a step. */
const directions = [
  ...Array.from({ length: 24 }, (_, i) => atAngle((Math.PI * i) / 12)),
  ...[1e-2, 1e-4, 1e-7, 1e-11, 1e-300].flatMap((b) => [
    [1, b],
    [1, -b],
    [-1, b],
    [-1, -b],
  ]),
];

function worstError(actual: Float64Array, expected: (i: number) => number): number {
  return Math.max(...actual.map((value, i) => Math.abs(value - expected(i))));
}

test("huseby2015 matches its reference table", () => {
  const text = readFileSync(new URL("fixtures/huseby-2015-exact.csv", import.meta.url), "utf8");
  const rows = text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));
  const quantiles = exactQuantiles(huseby2015, {
    directions: rows.map(([degrees]) => atAngle((degrees * Math.PI) / 180)),
    probability: 1 / 29200,
  });
  expect(worstError(quantiles, (i) => rows[i][1])).toBeLessThan(1e-3);
});

test.each([0, 0.7, -0.99, 0.999999])("a bivariate normal with correlation %d gives its ellipse", (rho) => {
  const mean = { curve: "linear", of: "x0", a: 1000, b: 3 * rho };
  const model = joint(standard, ["normal", { mean, standardDeviation: 3 * Math.sqrt(1 - rho * rho) }]);
  for (const probability of [0.9, 0.4, 1e-3, 1e-10]) {
    const levels = directions.map(
      ([a, b]) =>
        1000 * b + normal.upperQuantile(probability) * Math.sqrt(a * a + 6 * rho * a * b + 9 * b * b),
    );
    expect(worstError(exactQuantiles(model, { directions, probability }), (i) => levels[i])).toBeLessThan(
      1e-6,
    );
    expect(worstError(exactExceedance(model, { directions, levels }), () => probability)).toBeLessThan(
      1e-6 * probability,
    );
  }
});

test("bounded variables give their closed forms", () => {
  const exponential: [string, object] = ["weibull", { scale: 1, shape: 1 }];
  const uniform: [string, object] = ["generalized-pareto", { scale: 1, shape: -1 }];
  const sum = distribution("gamma", { shape: 2, scale: 1 });
  const diagonals = [
    [1, 1],
    [-1, -1],
    [1, -1],
  ];
  for (const probability of [0.4, 1e-4, 1e-10]) {
    const options = { directions: diagonals, probability };
    const unbounded = [
      sum.upperQuantile(probability),
      -sum.quantile(probability),
      -Math.log(2 * probability),
    ];
    expect(
      worstError(exactQuantiles(joint(exponential, exponential), options), (i) => unbounded[i]),
    ).toBeLessThan(1e-6);
    const corner = Math.sqrt(2 * probability);
    expect(
      worstError(exactQuantiles(joint(uniform, uniform), options), (i) => [2, 0, 1][i] - corner),
    ).toBeLessThan(1e-7);
  }
  expect([
    ...exactExceedance(joint(uniform, uniform), { directions: diagonals, levels: [2.5, Infinity, 1.1] }),
  ]).toEqual([0, 0, 0]);
});

test("a narrow peak or notch between the nodes is found", () => {
  // Y = X² with almost no noise, so that a X − Y > a²/4 − h² just when X is within h of a/2.
  const model = joint(standard, [
    "normal",
    { mean: { curve: "power", of: "x0", a: 0, b: 1, c: 2 }, standardDeviation: 1e-12 },
  ]);
  for (const a of [0, 0.004, 0.9, 1.997, -3.1]) {
    const level = (a * a) / 4 - 1e-6;
    const inside = normal.cdf(a / 2 + 1e-3) - normal.cdf(a / 2 - 1e-3);
    const [peak, notch] = exactExceedance(model, {
      directions: [
        [a, -1],
        [-a, 1],
      ],
      levels: [level, -level],
    });
    expect(Math.abs(peak / inside - 1)).toBeLessThan(1e-6);
    expect(Math.abs(1 - inside - notch)).toBeLessThan(1e-6);
  }
});

test.each([0.05, 1e-6, 1e-10])("integration and importance sampling agree at p = %d", (probability) => {
  const wind = { ...vanem2019, variables: [vanem2019.variables[0], vanem2019.variables[2]] };
  const heavy = joint(
    ["weibull", { scale: 1, shape: 0.7, location: 0.5 }],
    ["lognormal", { mu: 0, sigma: 1 }],
  );
  const samples = 50_000;
  for (const model of [huseby2015, wind, heavy]) {
    const circle = directions.slice(1, 24).filter((_, i) => i !== 11);
    const levels = exactQuantiles(model, { directions, probability })
      .slice(1, 24)
      .filter((_, i) => i !== 11);
    const tail = modelTail(model, {
      directions,
      depth: 3 * samples * probability,
      samples,
      seed: 1,
      importance: { probability },
    });
    const { weight, squaredWeight } = tailExceedance(tail, { directions: circle, levels });
    const scores = weight.map((sum, i) => (sum - samples * probability) / Math.sqrt(squaredWeight[i]));
    expect(worstError(scores, () => 0)).toBeLessThan(4);
  }
});

test("what cannot be integrated is refused", () => {
  const options = { directions: [[1, 1]], probability: 1e-4 };
  const { variables } = distributionChain(huseby2015);
  const withSurvival = (survival: (x: number) => number): DistributionChain => ({
    variables,
    conditional: () => Object.assign(Object.create(normal), { survival }),
  });
  const noisy = withSurvival((x) => normal.survival(x) * (0.9 + 0.1 * Math.sin(1e9 * x)));
  expect(() => exactQuantiles(noisy, options)).toThrow(failure("solver-failed"));
  expect(() => exactExceedance(noisy, { ...options, levels: [5] })).toThrow(failure("solver-failed"));
  expect(() =>
    exactQuantiles(
      withSurvival(() => Number.NaN),
      options,
    ),
  ).toThrow(failure("invalid-model", /NaN for Tz = .* at Hs = /));
  expect(() => exactQuantiles(vanem2019, options)).toThrow(failure("not-applicable"));
  expect(() => exactQuantiles(huseby2015, { ...options, probability: 1e-14 })).toThrow(
    failure("limit-exceeded"),
  );
  expect(() => exactQuantiles(huseby2015, { ...options, signal: AbortSignal.abort() })).toThrow(
    failure("cancelled"),
  );
});
