import { describe, expect, test } from "vitest";
import { toRows } from "#base";
import {
  type Copula,
  componentModel,
  curveValue,
  distribution,
  distributionChain,
  exactExceedance,
  exactQuantiles,
  fromStandardNormal,
  type JointModel,
  modelMoments,
  modelTail,
  parseModel,
  randomStream,
  sampleModel,
  tailQuantiles,
} from "../src/index.js";
import versionTwo from "./fixtures/models-v2.json";
import { failure, someDirections, sortedQuantiles } from "./full-sort.js";
import { joint, standard } from "./joint.js";

const [rotated, chained] = versionTwo.map(parseModel);
const normal = distribution("normal", { mean: 0, standardDeviation: 1 });

function joined(family: Copula["family"], parameter: number, ...laws: [string, object][]): JointModel {
  const [first, second] = joint(...laws).variables;
  return { formatVersion: 2, variables: [first, { ...second, copula: { family, of: "x0", parameter } }] };
}

function simpson(f: (x: number) => number, from: number, to: number, steps = 20_000): number {
  let sum = 0;
  for (let i = 0; i <= steps; i++)
    sum += (i % steps === 0 ? 1 : i % 2 ? 4 : 2) * f(from + ((to - from) * i) / steps);
  return (sum * (to - from)) / (3 * steps);
}

test.each([0.02, 1, 15, 1e4])(
  "the inverse Gaussian law with shape %d times its mean integrates its density",
  (ratio) => {
    const [mean, shape] = [3, 3 * ratio];
    const law = distribution("inverse-gaussian", { mean, shape });
    const density = (x: number) =>
      Math.sqrt(shape / (2 * Math.PI * x ** 3)) * Math.exp((-shape * (x - mean) ** 2) / (2 * mean ** 2 * x));
    const mass = (from: number, to: number) =>
      simpson((t) => Math.exp(t) * density(Math.exp(t)), Math.log(from), Math.log(to));
    for (const p of [1e-100, 1e-17, 1e-6, 0.05, 0.5]) {
      const [low, high] = [law.quantile(p), law.upperQuantile(p)];
      expect(mass(law.quantile(p * 1e-14), low) / p).toBeCloseTo(1, 8);
      expect(mass(high, law.upperQuantile(p * 1e-14)) / p).toBeCloseTo(1, 8);
      expect(law.cdf(low) / p).toBeCloseTo(1, 9);
      expect(law.survival(high) / p).toBeCloseTo(1, 9);
      expect(law.pdf(high) / density(high)).toBeCloseTo(1, 9);
    }
    expect([law.cdf(0), law.survival(-1), law.cdf(Infinity), law.survival(Infinity), law.pdf(0)]).toEqual([
      0, 1, 1, 0, 0,
    ]);
    expect([law.quantile(0), law.quantile(1)]).toEqual([0, Infinity]);
  },
);

test("inverse Gaussian quantiles invert the distribution, also where it is very skewed", () => {
  const random = randomStream(1);
  const drawn = Array.from({ length: 3000 }, () => [
    10 ** (10 * random.next() - 4),
    10 ** (-200 * random.next() ** 3) / 2,
  ]);
  for (const [shape, p] of [[0.003165785385720865, 0.15218495718089758], ...drawn]) {
    const law = distribution("inverse-gaussian", { mean: 1, shape });
    expect(law.cdf(law.quantile(p)) / p).toBeCloseTo(1, 7);
    expect(law.survival(law.upperQuantile(p)) / p).toBeCloseTo(1, 7);
  }
});

test("with exponent 5, a median m is the scale m / 2.0445^(1 / shape)", () => {
  const law = distribution("exponentiated-weibull-median", { median: 3, shape: 1.7, exponent: 5 });
  const same = distribution("exponentiated-weibull", {
    scale: 3 / 2.0445 ** (1 / 1.7),
    shape: 1.7,
    exponent: 5,
  });
  expect(law.quantile(0.5)).toBeCloseTo(3, 13);
  for (const formula of ["pdf", "cdf", "survival", "quantile", "upperQuantile"] as const)
    expect(law[formula](0.7) / same[formula](0.7)).toBeCloseTo(1, 3);
});

test("the later curves follow their formulas", () => {
  expect(curveValue({ curve: "quadratic", a: 1, b: 2, c: 3 }, 2)).toBe(17);
  expect(curveValue({ curve: "logistic", a: 1, b: 6, c: Math.LN2, d: 4 }, 5)).toBeCloseTo(3, 13);
  expect(() => curveValue({ curve: "logistic", a: 1, b: 6, c: 1 }, 5)).toThrow(/no "d"/);
});

describe("copulas", () => {
  const uniform: [string, object] = ["generalized-pareto", { scale: 1, shape: -1 }];
  const closedForms = {
    gumbel: (u: number, v: number, t: number) =>
      Math.exp(-(((-Math.log(u)) ** t + (-Math.log(v)) ** t) ** (1 / t))),
    clayton: (u: number, v: number, t: number) => (u ** -t + v ** -t - 1) ** (-1 / t),
  };
  const cases = [
    ["gaussian", -0.6, (2 / Math.PI) * Math.asin(-0.6)],
    ["gaussian", 0.9, (2 / Math.PI) * Math.asin(0.9)],
    ["gumbel", 1, 0],
    ["gumbel", 1.25, 0.2],
    ["gumbel", 5, 0.8],
    ["clayton", 0.5, 0.2],
    ["clayton", 8, 0.8],
  ] as const;

  test.each(cases.slice(2))("%s %d is the derivative of its closed form", (family, theta) => {
    const chain = distributionChain(joined(family, theta, uniform, uniform));
    const copula = closedForms[family as "gumbel"];
    for (const u of [0.03, 0.4, 0.95]) {
      for (const v of [0.02, 0.5, 0.9]) {
        const slope = (copula(u + 1e-6, v, theta) - copula(u - 1e-6, v, theta)) / 2e-6;
        expect(chain.conditional(1, [u]).cdf(v)).toBeCloseTo(slope, 7);
      }
    }
  });

  test.each(cases)(
    "%s %d keeps its digits in all four corners, and its density is the slope",
    (family, parameter) => {
      const model = joined(family, parameter, standard, standard);
      for (const x of [-8, -2, 0.3, 8]) {
        const law = distributionChain(model).conditional(1, [x]);
        for (const p of [1e-20, 1e-6, 0.3]) {
          const [low, high] = [law.quantile(p), law.upperQuantile(p)];
          expect(law.cdf(low) / p).toBeCloseTo(1, 7);
          expect(law.survival(high) / p).toBeCloseTo(1, 7);
          expect((law.cdf(low + 1e-6) - law.cdf(low - 1e-6)) / 2e-6 / law.pdf(low)).toBeCloseTo(1, 5);
          expect(fromStandardNormal(model, [[x, normal.upperQuantile(p)]])[0][1]).toBeCloseTo(high, 9);
        }
        expect([law.cdf(-Infinity), law.survival(Infinity), law.pdf(Infinity)].map(Math.abs)).toEqual([
          0, 0, 0,
        ]);
      }
    },
  );

  test.each(cases)(
    "a sample of %s %d has its Kendall's τ, and the margin is unchanged",
    (family, parameter, tau) => {
      const period = { mu: 1.6, sigma: 0.25 };
      const model = joined(family, parameter, ["weibull", { scale: 1, shape: 1.5 }], ["lognormal", period]);
      // Pairs that share no row are independent, so the standard error is under 0.005.
      const rows = toRows(sampleModel(model, { samples: 80_000, seed: 3 }));
      let sum = 0;
      for (let i = 0; i < rows.length; i += 2)
        sum += Math.sign((rows[i][0] - rows[i + 1][0]) * (rows[i][1] - rows[i + 1][1]));
      expect(Math.abs(sum / 40_000 - tau)).toBeLessThan(0.015);
      const [high, low] = exactQuantiles(model, {
        directions: [
          [0, 1],
          [0, -1],
        ],
        probability: 1e-6,
      });
      expect(high).toBeCloseTo(distribution("lognormal", period).upperQuantile(1e-6), 5);
      expect(-low).toBeCloseTo(distribution("lognormal", period).quantile(1e-6), 5);
    },
  );

  test("a Gaussian copula of normal laws is the normal law", () => {
    const directions = someDirections(2, 10);
    const found = exactQuantiles(joined("gaussian", 0.7, standard, standard), {
      directions,
      probability: 1e-7,
    });
    for (const [i, [a, b]] of directions.entries())
      expect(found[i]).toBeCloseTo(normal.upperQuantile(1e-7) * Math.sqrt(a * a + 1.4 * a * b + b * b), 5);
  });
});

describe("rotations", () => {
  test("two normal components give the turned ellipse", () => {
    const model: JointModel = {
      ...joint(["normal", { mean: 5, standardDeviation: 2 }], standard),
      formatVersion: 2,
      rotation: { degrees: 30, components: ["p", "q"] },
    };
    const [c, s] = [Math.sqrt(3) / 2, 0.5];
    const directions = someDirections(2, 10);
    const levels = exactQuantiles(model, { directions, probability: 1e-5 });
    for (const [i, [a, b]] of directions.entries()) {
      const spread = Math.hypot(2 * (a * c + b * s), b * c - a * s);
      expect(levels[i]).toBeCloseTo(5 * (a * c + b * s) + normal.upperQuantile(1e-5) * spread, 5);
    }
    for (const share of exactExceedance(model, { directions, levels }))
      expect(share / 1e-5).toBeCloseTo(1, 4);
    const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 4));
    expect(fromStandardNormal(model, [[1, 2]])).toEqual([near(7 * c - 2 * s, 7 * s + 2 * c)]);
    expect(modelMoments(model)).toEqual({
      mean: near(5 * c, 5 * s),
      standardDeviation: near(Math.hypot(2 * c, s), Math.hypot(2 * s, c)),
    });
  });

  test("the components' laws are never passed off as the variables'", () => {
    expect(() => distributionChain(rotated)).toThrow(failure("not-applicable", /componentModel/));
    expect(distributionChain(componentModel(rotated)).variables.map(({ name }) => name)).toEqual([
      "C1",
      "C2",
    ]);
    const [first, second] = rotated.variables;
    const mean = { curve: "linear", of: "Hs", a: 0, b: 1 };
    const variables = [first, { ...second, parameters: { ...second.parameters, mean } }];
    expect(() => parseModel({ ...rotated, variables })).toThrow(/mean.of is "Hs".*"C1"/);
    expect(() => parseModel({ ...chained, rotation: rotated.rotation })).toThrow(/Give two/);
  });
});

test.each([
  ["a rotation", rotated],
  ["a Gumbel copula", joined("gumbel", 1.5, ["weibull", { scale: 1, shape: 1.5, location: 0.2 }], standard)],
  [
    "a Clayton copula",
    joined("clayton", 1.5, ["weibull", { scale: 1, shape: 0.9, location: 0.2 }], standard),
  ],
])("with %s, integration, importance sampling and counting agree", (_, model) => {
  const directions = someDirections(2, 6);
  const [samples, probability] = [100_000, 0.005];
  const depth = samples * probability;
  const weighted = modelTail(model, { directions, depth, samples, seed: 1, importance: { probability } });
  for (const levels of [
    tailQuantiles(weighted, { directions, depths: [depth] })[0],
    sortedQuantiles(toRows(sampleModel(model, { samples, seed: 2 })), directions, depth),
  ]) {
    // Four standard errors of a count of 500.
    for (const share of exactExceedance(model, { directions, levels }))
      expect(Math.abs(share / probability - 1)).toBeLessThan(0.18);
  }
});

test("version 1 has none of this, so that a release which reads only that never meets it", () => {
  const [wind, current, , height] = chained.variables;
  const quadratic = { curve: "quadratic", of: "x0", a: 1, b: 0, c: 1 };
  for (const [model, path] of [
    [rotated, "rotation"],
    [{ variables: [wind, current] }, "variables[1].copula"],
    [{ variables: [wind, { ...height, copula: undefined }] }, "variables[1].distribution"],
    [joint(standard, ["gumbel", { location: 0, scale: quadratic }]), "variables[1].parameters.scale.curve"],
  ] as const) {
    expect(() => parseModel({ ...model, formatVersion: 1 })).toThrow(`the number 2, which ${path} needs`);
    expect(parseModel({ ...model, formatVersion: 2 }).formatVersion).toBe(2);
  }
});
