import { describe, expect, test } from "vitest";
import { dot, toCloud } from "#base";
import {
  directionalQuantiles,
  exceedanceDepth,
  mergeTails,
  sampleTail,
  tailExceedance,
  tailQuantiles,
} from "../src/index.js";
import {
  expectSameBits,
  expectTail,
  failure,
  gaussians,
  someDirections,
  sortedQuantiles,
} from "./full-sort.js";

/** Coordinate `d` of point `i`, from a fresh normal number and one that the point's coordinates share. */
const shapes: Record<string, (z: number, shared: number, d: number, i: number) => number> = {
  round: (z) => z,
  skewed: (z, shared) => Math.exp(0.5 * z + 0.4 * shared),
  "heavy-tailed": (z, shared) => z / shared ** 3,
  binned: (z, _, d) => (d === 1 ? Math.max(-1, Math.round(z)) : Math.round(10 * z) / 10),
  thin: (z, shared, d) => (d + 1) * shared + 1e-9 * z,
  flat: (z, _, d) => (d === 1 ? 3 : z),
  clustered: (z, shared, d) => 0.01 * z + Math.round(shared) ** (d + 1),
  sorted: (z, _, d, i) => (d === 0 ? i : z * i),
  "far from the origin": (z) => 1e15 + 8 * z,
  "nearly all identical": (z, shared) => (shared > 3.5 ? z : 0.1),
  tiny: (z) => 1e-300 * z,
};

function cloud(shape: string, dimension: number, count: number, seed: number): number[][] {
  const gaussian = gaussians(seed);
  return Array.from({ length: count }, (_, i) => {
    const shared = gaussian();
    const row = [];
    for (let d = 0; d < dimension; d++) row.push(shapes[shape](gaussian(), shared, d, i));
    return row;
  });
}

describe.each(Object.keys(shapes))("a %s cloud", (shape) => {
  test.each([
    [1, 25_000, 3],
    [2, 30_000, 7],
    [3, 26_000, 0],
    [3, 5000, 500],
    [6, 4000, 12],
    [2, 40, 40],
  ])("in %i dimensions, %i points at depth %i, equals a full sort", (dimension, count, depth) => {
    const rows = cloud(shape, dimension, count, depth);
    const directions = someDirections(dimension, dimension === 6 ? 2 : 6, count);
    const levels = sortedQuantiles(rows, directions, depth);
    const tail = sampleTail(rows, { directions, depth });
    expectTail(tail, rows, directions, levels);
    expect([...tailQuantiles(tail, { directions, depths: [depth] })[0]]).toEqual(levels);
  });

  test("gives weighted quantiles and exceedances in any direction", () => {
    for (const dimension of [2, 3, 4]) {
      const rows = cloud(shape, dimension, 600, 3);
      const weights = Float64Array.from(rows, (_, i) => ((i * 7919) % 13) / 8);
      const tail = { ...toCloud(rows, "points"), weights, sampleSize: 600, depth: 1000 };
      const directions = someDirections(dimension, 30);
      const depths = [0, 30.5, 1000];
      const quantiles = tailQuantiles(tail, { directions, depths }).map((values) => [...values]);
      expect(quantiles).toEqual(depths.map((depth) => sortedQuantiles(rows, directions, depth, weights)));
      const levels = quantiles[1];
      const sums = (power: number): number[] =>
        directions.map((u, i) =>
          rows.reduce((sum, row, k) => sum + (dot(row, u) > levels[i] ? weights[k] ** power : 0), 0),
        );
      const { weight, squaredWeight } = tailExceedance(tail, { directions, levels });
      expect([[...weight], [...squaredWeight]]).toEqual([sums(1), sums(2)]);
    }
  });
});

test("directions need not surround the origin, and may repeat", () => {
  const rows = cloud("skewed", 3, 60_000, 1);
  const directions = [
    [1, 0.2, 0],
    [1, 0.2, 0],
    [300, 0, 0],
    [1e-6, 1e-6, 0],
  ];
  expectTail(
    sampleTail(rows, { directions, depth: 5 }),
    rows,
    directions,
    sortedQuantiles(rows, directions, 5),
  );
});

test("a million identical points all stay", () => {
  const coordinates = new Float64Array(2e6).fill(1.5);
  const tail = sampleTail({ dimension: 2, coordinates }, { directions: someDirections(2, 360), depth: 10 });
  expect(tail.coordinates.length).toBe(2e6);
  expect(tailQuantiles(tail, { directions: [[1, 1]], depths: [10] })[0][0]).toBe(3);
});

test("merged tails equal the tail of the union, and the input is left alone", () => {
  const rows = cloud("binned", 2, 5000, 2);
  const options = { directions: someDirections(2, 30), depth: 20 };
  const whole = toCloud(rows, "points");
  const parts = [rows.slice(4000), rows.slice(0, 7), rows.slice(7, 4000)].map((part) =>
    sampleTail(part, options),
  );
  expectSameBits(mergeTails(parts, options), sampleTail(whole, options));
  expect(whole).toEqual(toCloud(rows, "points"));
  expect(() => mergeTails([parts[0], { ...parts[1], depth: 3 }], options)).toThrow(/Tail 2 differs/);
});

test("the depth is guarded against rounding, but not rounded up", () => {
  for (let k = 1; k < 100; k++) expect(exceedanceDepth(100, k / 100)).toBe(k);
  for (let k = 1; k < 200; k++) expect(exceedanceDepth(k * 175_320, 1 / 20 / 8766)).toBe(k);
  expect(exceedanceDepth(29_200 * 342_465 - 1, 1 / 29_200)).toBe(342_464);
});

test("directionalQuantiles leaves n p points beyond, and refuses too few", () => {
  const rows = cloud("skewed", 2, 30_000, 4);
  const directions = someDirections(2, 10);
  expect([...directionalQuantiles(rows, { directions, probability: 1e-3 })]).toEqual(
    sortedQuantiles(rows, directions, 30),
  );
  expect(() => directionalQuantiles(rows, { directions, probability: 1e-5 })).toThrow(
    failure("too-few-samples", /100000/),
  );
});

test("bad input is refused, wherever it hides", () => {
  const points = toCloud(cloud("round", 3, 50_000, 1), "points");
  const options = { directions: someDirections(3, 10), depth: 2 };
  for (const value of [Number.NaN, Infinity, -1e200]) {
    for (const d of [0, 1, 2]) {
      const coordinates = points.coordinates.with(3 * 41_234 + d, value);
      expect(() => sampleTail({ dimension: 3, coordinates }, options)).toThrow(
        failure("invalid-data", /Row 41235 /),
      );
    }
  }
  for (const directions of [[], [[0, 0, 0]], [[1, 0]], [[1, Number.NaN, 0]]]) {
    expect(() => sampleTail(points, { directions, depth: 2 })).toThrow(failure("invalid-directions"));
  }
  expect(() => sampleTail(points, { ...options, depth: -1 })).toThrow(/depth is -1/);
  expect(() => sampleTail(points, { ...options, signal: AbortSignal.abort() })).toThrow(failure("cancelled"));
  const tail = sampleTail(points, options);
  expect(() => tailQuantiles(tail, { ...options, depths: [3] })).toThrow(/beyond the tail's own/);
  expect(() => tailExceedance(tail, { ...options, levels: [1] })).toThrow(/Give 16 levels/);
});
