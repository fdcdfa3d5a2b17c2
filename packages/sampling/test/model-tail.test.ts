import { expect, test } from "vitest";
import { toRows } from "#base";
import {
  distribution,
  distributionChain,
  huseby2015,
  type Model,
  mergeTails,
  modelTail,
  parseModel,
  type RandomStream,
  randomStream,
  type Sampler,
  sampleModel,
  sampleTail,
  tailExceedance,
  tailQuantiles,
  vanem2019,
} from "../src/index.js";
import versionTwo from "./fixtures/models-v2.json";
import { expectSameBits, expectTail, failure, someDirections, sortedQuantiles } from "./full-sort.js";
import { joint, standard } from "./joint.js";

const variables = [
  { name: "x", unit: "" },
  { name: "y", unit: "" },
];

const models: Record<string, Model> = {
  huseby2015,
  vanem2019,
  "a curve that turns": joint(standard, [
    "gumbel",
    { location: { curve: "power", of: "x0", a: 0, b: -4, c: 2 }, scale: 0.01 },
  ]),
  "a curve with a pole": joint(standard, [
    "normal",
    { mean: { curve: "reciprocal", of: "x0", a: 0, b: 0.001, c: 3 }, standardDeviation: 1 },
  ]),
  "a long chain": joint(
    ["exponentiated-weibull", { scale: 0.2, shape: 0.68, exponent: 7.8 }],
    [
      "lognormal",
      {
        mu: { curve: "log-square-root", of: "x0", a: 3.6, b: 5.8 },
        sigma: { curve: "reciprocal", of: "x0", a: 0, b: 0.32, c: 0.4 },
      },
    ],
    [
      "generalized-pareto",
      {
        scale: 1,
        shape: { curve: "linear", of: "x1", a: -0.5, b: 0.05 },
        location: { curve: "linear", of: "x0", a: 0, b: 1 },
      },
    ],
    ["gamma", { shape: { curve: "linear", of: "x2", a: 0.5, b: 1 }, scale: 2 }],
  ),
  "a rotated model": parseModel(versionTwo[0]),
  "a chain of copulas": parseModel(versionTwo[1]),
  "an inverse Gaussian law whose shape varies": {
    ...joint(standard, [
      "inverse-gaussian",
      { mean: 1, shape: { curve: "exponential", of: "x0", a: 0, b: 0.02, c: 3 } },
    ]),
    formatVersion: 2,
  },
  "a parabola that turns": {
    ...joint(standard, [
      "normal",
      { mean: { curve: "quadratic", of: "x0", a: 0, b: 1, c: -4 }, standardDeviation: 1e-3 },
    ]),
    formatVersion: 2,
  },
  "a chain in code": distributionChain(huseby2015),
  "a sampler": {
    variables,
    sample(random: RandomStream, point: Float64Array): void {
      point[0] = Math.round(1000 * random.next());
      point[1] = random.next() < 0.5 ? 1 / random.next() : random.next();
    },
  },
};

test.each(Object.keys(models))(
  "the tail of %s is that of its whole sample, in any number of parts",
  (name) => {
    const model = models[name];
    const options = {
      directions: someDirections(model.variables.length, 40),
      depth: 9,
      samples: 150_001,
      seed: 7,
    };
    const tail = modelTail(model, options);
    expectSameBits(tail, sampleTail(sampleModel(model, options), options));
    const parts = [0, 1, 2].map((index) => modelTail(model, { ...options, part: { index, count: 3 } }));
    expectSameBits(mergeTails(parts, options), tail);
  },
);

test("skipping changes nothing over several rounds of floors, at small and large depths", () => {
  const sample = sampleModel(huseby2015, { samples: 1e6, seed: 2 });
  for (const depth of [0, 100_000]) {
    const options = { directions: someDirections(2, 60), depth, samples: 1e6, seed: 2 };
    expectSameBits(modelTail(huseby2015, options), sampleTail(sample, options));
  }
});

test("a first block that misleads the guess does not change the result", () => {
  const telltale = randomStream(1, 0).next();
  let wide: RandomStream | undefined;
  const model: Sampler = {
    variables,
    sample(random, point) {
      const u = random.next();
      if (u === telltale) wide = random;
      point[0] = (u - 0.5) * (random === wide ? 9 : 1);
      point[1] = (random.next() - 0.5) * (random === wide ? 9 : 1);
    },
  };
  const options = { directions: someDirections(2, 4), depth: 200, samples: 50_000, seed: 1 };
  const rows = toRows(sampleModel(model, options));
  expectTail(
    modelTail(model, options),
    rows,
    options.directions,
    sortedQuantiles(rows, options.directions, 200),
  );
});

test("a weighted tail equals a full sort, in any number of parts, some empty", () => {
  const directions = someDirections(3, 6);
  const options = { directions, depth: 0.02, samples: 20_000, seed: 3, importance: { probability: 1e-6 } };
  const tail = modelTail(vanem2019, options);
  const parts = [0, 1, 2, 3].map((index) => modelTail(vanem2019, { ...options, part: { index, count: 4 } }));
  expect(parts.map((part) => part.sampleSize)).toEqual([8192, 8192, 3616, 0]);
  expectSameBits(mergeTails(parts, options), tail);
  const whole = modelTail(vanem2019, { ...options, depth: 1e5 });
  const rows = toRows(whole);
  expect(rows.length).toBe(20_000);
  expectTail(tail, rows, directions, sortedQuantiles(rows, directions, 0.02, whole.weights));
});

test.each([
  [2, 0.1],
  [2, 1e-9],
  [3, 1e-6],
  [4, 0.01],
  [5, 1e-4],
  [6, 0.1],
  [6, 1e-6],
])(
  "importance sampling is unbiased in %i dimensions at p = %d, and knows its error",
  (dimension, probability) => {
    const samples = 60_000;
    const directions = someDirections(dimension, 20);
    const model = joint(...new Array(dimension).fill(standard));
    const depth = 3 * samples * probability;
    const tail = modelTail(model, { directions, depth, samples, seed: 1, importance: { probability } });
    const beta = distribution("normal", { mean: 0, standardDeviation: 1 }).upperQuantile(probability);
    const { weight, squaredWeight } = tailExceedance(tail, {
      directions,
      levels: directions.map((u) => beta * Math.hypot(...u)),
    });
    const scores = weight.map((sum, i) => (sum - samples * probability) / Math.sqrt(squaredWeight[i]));
    expect(Math.max(...scores.map(Math.abs))).toBeLessThan(4);
    expect(Math.hypot(...scores) / Math.sqrt(scores.length)).toBeGreaterThan(0.3);
    expect(Math.hypot(...scores) / Math.sqrt(scores.length)).toBeLessThan(1.6);
  },
);

test("at p = 1e-6, importance sampling beats plain sampling of a thousand times as many points", () => {
  const directions = someDirections(3, 100);
  const tail = modelTail(vanem2019, {
    directions,
    depth: 0.05,
    samples: 5e4,
    seed: 1,
    importance: { probability: 1e-6 },
  });
  const [levels] = tailQuantiles(tail, { directions, depths: [0.05] });
  const { weight, squaredWeight } = tailExceedance(tail, { directions, levels });
  expect(Math.min(...weight.map((sum, i) => sum / squaredWeight[i]))).toBeGreaterThan(1000);
});

test("a parameter that leaves its domain is reported, also in the interior", () => {
  const options = { directions: someDirections(2, 8), depth: 5, samples: 1e6, seed: 1 };
  const falling = joint(standard, [
    "normal",
    { mean: 0, standardDeviation: { curve: "linear", of: "x0", a: 4.2, b: -1 } },
  ]);
  expect(() => modelTail(falling, options)).toThrow(
    failure("invalid-model", /"standardDeviation" of x1 is -[\d.]+ at x0 = 4\.\d+ m/),
  );
  const dip = joint(standard, [
    "normal",
    { mean: 0, standardDeviation: { curve: "power", of: "x0", a: -1e-10, b: 1, c: 2 } },
  ]);
  expect(() => modelTail(dip, options)).toThrow(failure("invalid-model", /"standardDeviation" of x1/));
});

test("bad options and oversized work are refused", () => {
  const options = { directions: someDirections(2, 8), depth: 5, samples: 1000, seed: 1 };
  const importance = { probability: 1e-3 };
  const refuses = (change: object, code: string, model: Model = huseby2015): void =>
    expect(() => modelTail(model, { ...options, ...change })).toThrow(failure(code));
  refuses({ importance }, "not-applicable", models["a sampler"]);
  refuses({}, "invalid-model", { variables, sample: (_, point) => point.fill(1, 1) });
  refuses({ samples: 1e12 }, "limit-exceeded");
  refuses({ samples: 1e10, depth: 1e9 }, "limit-exceeded");
  refuses({ samples: 1e10, depth: 9e6 }, "limit-exceeded");
  refuses({ samples: 1e8, importance }, "limit-exceeded");
  refuses({ samples: 0.5 }, "invalid-argument");
  refuses({ seed: Number.NaN }, "invalid-argument");
  refuses({ part: { index: 2, count: 2 } }, "invalid-argument");
  refuses({ importance: { probability: 0 } }, "invalid-argument");
  refuses({ signal: AbortSignal.abort() }, "cancelled");
});
