import { Ajv } from "ajv";
import { expect, test } from "vitest";
import schema from "../model.schema.json";
import {
  curveValue,
  distribution,
  distributionChain,
  fromStandardNormal,
  huseby2015,
  modelMoments,
  parseModel,
  randomStream,
  sampleModel,
  vanem2019,
} from "../src/index.js";
import versionOne from "./fixtures/model-v1.json";
import versionTwo from "./fixtures/models-v2.json";
import { failure } from "./full-sort.js";
import { joint, standard } from "./joint.js";

type Path = readonly string[];

function changed(json: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const copy = structuredClone(json) as Record<string, unknown>;
  copy[key] = changed(copy[key], rest, value);
  return JSON.parse(JSON.stringify(copy));
}

function paths(json: unknown): Path[] {
  if (typeof json !== "object" || json === null) return [[]];
  const below = Object.entries(json).flatMap(([key, value]) => paths(value).map((path) => [key, ...path]));
  return Array.isArray(json) ? [[], ...below] : [[], ["c"], ["location"], ["$schema"], ...below];
}

test("files of formats 1 and 2 and the presets open unchanged", () => {
  for (const model of [versionOne, ...versionTwo, huseby2015, vanem2019])
    expect(parseModel(model)).toEqual(model);
});

test("the schema and the parser agree on every single change to a model", () => {
  const validate = new Ajv().compile(schema);
  const values = [
    undefined,
    null,
    true,
    -1,
    0,
    1,
    2,
    2.5,
    "",
    " ",
    "power",
    "linear",
    "quadratic",
    "gamma",
    "normal",
    "clayton",
    "inverse-gaussian",
    [],
    {},
  ];
  const verdicts = new Set<boolean>();
  for (const model of [versionOne, ...versionTwo, joint(standard, standard)]) {
    for (const path of paths(model)) {
      for (const value of values) {
        const json = changed(model, path, value);
        let message = "";
        try {
          parseModel(json);
        } catch (error) {
          expect(error).toEqual(failure("invalid-model"));
          message = (error as Error).message;
        }
        // A schema cannot follow references by name.
        if (/earlier variable|first variable/.test(message)) continue;
        expect(validate(json), `${path.join(".")} = ${JSON.stringify(value)}: ${message}`).toBe(
          message === "",
        );
        verdicts.add(message === "");
      }
    }
  }
  expect(verdicts.size).toBe(2);
  for (const count of [1, 7]) {
    const json = joint(...new Array(count).fill(standard));
    expect(validate(json)).toBe(false);
    expect(() => parseModel(json)).toThrow(/2 to 6 variables/);
  }
});

test("messages give the path of the fault", () => {
  const parse = (path: string, value: unknown) => () =>
    parseModel(changed(huseby2015, path.split("."), value));
  expect(parse("variables.1.parameters.mu.of", "Tz")).toThrow(
    /variables\[1\]\.parameters\.mu\.of is "Tz".*"Hs"/,
  );
  expect(parse("variables.0.parameters.scale", "2")).toThrow(/variables\[0\]\.parameters\.scale is "2"/);
  expect(parse("variables.0.parameters.scale", {})).toThrow(/first variable can depend on no other/);
  expect(parse("variables.0.parameters.loc", 1)).toThrow(/unknown key "loc"/);
  expect(parse("variables.1.name", "Hs")).toThrow(/variables\[1\]\.name is "Hs"/);
  expect(parse("variables.1.distribution", "constructor")).toThrow(/one of: normal/);
  expect(() => parseModel({ formatVersion: 3, other: 1 })).toThrow(failure("unsupported-version"));
});

test("curves follow their formulas", () => {
  expect(curveValue({ curve: "linear", a: 1, b: 2 }, 3)).toBe(7);
  expect(curveValue({ curve: "power", a: 1, b: 2, c: 0.5 }, 9)).toBeCloseTo(7, 13);
  expect(curveValue({ curve: "power", a: 1, b: 2, c: 3 }, -2)).toBe(-15);
  expect(curveValue({ curve: "exponential", a: 1, b: 2, c: Math.LN2 }, 3)).toBeCloseTo(17, 13);
  expect(curveValue({ curve: "log-square-root", a: 2, b: 3 }, 4 * 9.81)).toBeCloseTo(3 * Math.LN2, 13);
  expect(curveValue({ curve: "reciprocal", a: 1, b: 14, c: 2 }, 3)).toBe(3);
  expect(() => curveValue({ curve: "power", a: 1, b: 2 }, 3)).toThrow(/no "c"/);
});

test("the inverse Rosenblatt transform keeps its digits in both tails", () => {
  const model = joint(standard, [
    "normal",
    { mean: { curve: "linear", of: "x0", a: 0, b: 0.6 }, standardDeviation: 0.8 },
  ]);
  const points = [
    [0, 0],
    [12, -30],
    [-12, 30],
    [1e-3, 5.6],
  ];
  for (const given of [model, distributionChain(model)]) {
    for (const [i, [x, y]] of fromStandardNormal(given, points).entries()) {
      expect(x).toBeCloseTo(points[i][0], 12);
      expect(y).toBeCloseTo(0.6 * points[i][0] + 0.8 * points[i][1], 12);
    }
  }
  expect(() => fromStandardNormal(model, [[1, 2, 3]])).toThrow(failure("invalid-argument"));
});

test("a chain's non-finite draw is reported with its place", () => {
  const { variables, conditional } = distributionChain(huseby2015);
  const broken = Object.assign(distribution("gumbel", { location: 0, scale: 1 }), {
    upperQuantile: () => Infinity,
  });
  const chain = { variables, conditional: (index: number) => (index === 0 ? conditional(0, []) : broken) };
  expect(() => sampleModel(chain, { samples: 100, seed: 1 })).toThrow(
    failure("invalid-model", /Infinity for Tz at Hs = /),
  );
});

test.each([
  [2, 1e-4],
  [3, 1e-4],
  [4, 1e-3],
  [6, 0.03],
])("moments in %i dimensions are within %d", (dimension, tolerance) => {
  const walk = Array.from({ length: dimension - 1 }, (_, d): [string, object] => [
    "normal",
    { mean: { curve: "linear", of: `x${d}`, a: 1e8, b: 1 }, standardDeviation: 1 },
  ]);
  const { mean, standardDeviation } = modelMoments(joint(["gamma", { shape: 4, scale: 1 }], ...walk));
  for (let d = 0; d < dimension; d++) {
    expect(Math.abs(mean[d] - 4 - 1e8 * d) / Math.sqrt(4 + d)).toBeLessThan(tolerance);
    expect(Math.abs(standardDeviation[d] / Math.sqrt(4 + d) - 1)).toBeLessThan(tolerance);
  }
});

test("a longer sample begins with the shorter one, and another seed gives another", () => {
  const draw = (samples: number, seed: number): number[] => [
    ...sampleModel(vanem2019, { samples, seed }).coordinates.slice(24_000, 27_000),
  ];
  expect(draw(20_000, 1)).toEqual(draw(9000, 1));
  expect(draw(9000, 2).filter((x, i) => i < 10 && x === draw(9000, 1)[i])).toEqual([]);
});

test("neighbouring numbers, streams, seeds and low bits are independent", () => {
  const one = randomStream(0);
  const pairs: ((k: number) => number[])[] = [
    () => [one.next(), one.next()],
    (k) => [randomStream(1, k).next(), randomStream(1, k + 1e6).next()],
    (k) => [randomStream(2 * k).next(), randomStream(2 * k + 1).next()],
    (k) => [randomStream(k).next(), randomStream(k + 2 ** 32).next()],
    () => [one.next()].flatMap((u) => [u, (u * 2 ** 32) % 1]),
  ];
  for (const pair of pairs) {
    const counts = new Array<number>(100).fill(0);
    for (let k = 0; k < 5000; k++) {
      const [u, v] = pair(k);
      counts[10 * Math.floor(10 * u) + Math.floor(10 * v)]++;
    }
    // The 99.9% point of χ² with 99 degrees of freedom.
    expect(counts.reduce((sum, count) => sum + (count - 50) ** 2 / 50, 0)).toBeLessThan(148.3);
  }
});
